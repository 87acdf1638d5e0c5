//! Gives each quantifier variables of its own.
//!
//! Expanding an equivalence and miniscoping both copy quantifiers. Two existential copies need
//! different Skolem terms, and two universal ones may end up in one clause.

use super::variables::substitute;
use crate::limits::{Budget, Stop};
use crate::logic::{Formula, Literal, Terms};
use rustc_hash::FxHashMap;

/// The first quantifier of a variable keeps it. The others get numbers from `unused` up.
pub fn rename_apart(
    terms: &mut Terms,
    formula: &mut Formula,
    unused: usize,
    budget: &Budget,
) -> Result<(), Stop> {
    Renamer { terms, current: FxHashMap::default(), first_new: unused, unused, budget }
        .walk(formula)
}

struct Renamer<'a> {
    terms: &'a mut Terms,
    /// For each variable that was bound so far, its number under its latest quantifier.
    current: FxHashMap<usize, usize>,
    first_new: usize,
    unused: usize,
    budget: &'a Budget,
}

impl Renamer<'_> {
    fn walk(&mut self, formula: &mut Formula) -> Result<(), Stop> {
        self.budget.check()?;
        match formula {
            Formula::Literal(literal) if self.unused > self.first_new => {
                let mut image = |terms: &mut Terms, old, own_type| {
                    Some(terms.typed_variable(self.current[&old], own_type))
                };
                *literal = Literal::new(
                    substitute(self.terms, literal.atom(), &mut image),
                    literal.is_negative(),
                );
            }
            Formula::Quantified(_, variables, _) => {
                for variable in variables {
                    let old = *variable;
                    if self.current.contains_key(&old) {
                        *variable = self.unused;
                        self.unused += 1;
                    }
                    self.current.insert(old, *variable);
                }
            }
            _ => {}
        }
        formula.operands_mut().iter_mut().try_for_each(|operand| self.walk(operand))
    }
}
