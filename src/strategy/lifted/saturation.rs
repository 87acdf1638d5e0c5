//! Tests whether N is saturated, so that a run can end although every model of it is infinite.

use super::construction::Construction;
use crate::limits::Stop;
use crate::logic::{Literal, Origin, Problem};
use crate::preprocess::add_constant;
use crate::proof::Evidence;
use crate::strategy::sup::{self, Equality};
use crate::strategy::{Resources, SearchOptions};

pub struct SaturationTest {
    /// The problem with all its clauses retired. It lacks the many terms that the search builds.
    problem: Problem,
    options: SearchOptions,
    resources: Resources,
    /// The size of N when it was last tested. The same set is not tested twice.
    tested: Option<usize>,
}

impl SaturationTest {
    pub fn new(
        problem: &Problem,
        options: &SearchOptions,
        has_builtin_equality: bool,
        resources: Resources,
    ) -> Self {
        let mut own = SearchOptions {
            ordering: options.ordering,
            heuristic: options.heuristic,
            precedence: options.precedence.clone(),
            selection: options.selection,
            ..SearchOptions::default()
        };
        own.sup.equality = (!has_builtin_equality).then_some(Equality::Axioms);
        let mut problem = problem.clone();
        (0..problem.len()).for_each(|clause| problem.retire(clause));
        Self { problem, options: own, resources, tested: None }
    }

    /// The saturated set as evidence, with a problem that has its terms.
    pub fn test(
        &mut self,
        construction: &Construction,
    ) -> Result<Option<(Evidence, Problem)>, Stop> {
        let size = construction.clauses().len();
        if self.tested.replace(size) == Some(size) {
            return Ok(None);
        }
        let mut problem = self.problem.clone();
        add_constant(&mut problem);
        for clause in construction.clauses() {
            construction.budget.spend(8 * clause.len() as u64)?;
            let mut copied = |literal: &Literal| {
                let atom = problem.terms.copy(&construction.terms, literal.atom());
                Literal::new(atom, literal.is_negative())
            };
            let literals = Vec::from_iter(clause.iter().map(&mut copied));
            problem.add(&literals, Origin::Other);
        }
        sup::saturated_as_it_is(problem, &self.options, self.resources, &construction.budget)
    }
}
