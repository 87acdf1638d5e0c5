//! Finds the leaves of a clausification among the problem's formulas.

use crate::check::formula::{Formula, Formulas};
use crate::check::source::leaf_role;
use crate::limits::Stop;
use crate::logic::{self, Problem, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// A name and a role. Many formulas may share them.
type Label<'a> = (&'a str, &'a str);

pub struct Inputs<'a> {
    /// The formulas whose label no line has cited yet. A proof cites few axioms of a large theory.
    uncited: FxHashMap<Label<'a>, Vec<&'a logic::Formula>>,
    /// The canonical variants of the others.
    cited: FxHashSet<(Label<'a>, Formula)>,
}

impl<'a> Inputs<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut uncited = FxHashMap::<_, Vec<_>>::default();
        for input in problem.formulas.iter() {
            let label = (problem.cite(input.label).1, leaf_role(input.label.role));
            uncited.entry(label).or_default().extend(input.formula());
        }
        Self { uncited, cited: FxHashSet::default() }
    }

    /// Whether `wanted` is the canonical variant of an input formula with this name and role.
    pub fn contains(
        &mut self,
        name: &'a str,
        role: &'a str,
        wanted: Formula,
        formulas: &mut Formulas,
        terms: &mut Terms,
    ) -> Result<bool, Stop> {
        let role = leaf_role(role);
        for input in self.uncited.remove(&(name, role)).unwrap_or_default() {
            self.cited.insert(((name, role), canonical(formulas, terms, input)?));
        }
        Ok(self.cited.contains(&((name, role), wanted)))
    }
}

/// The canonical variant of a formula of the problem.
pub fn canonical(
    formulas: &mut Formulas,
    terms: &mut Terms,
    input: &logic::Formula,
) -> Result<Formula, Stop> {
    let formula = formulas.import(terms, input)?;
    formulas.canonical(terms, formula)
}
