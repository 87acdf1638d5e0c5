//! The periodic work before a decision: clause deletion, simplification, restarts, and the switch
//! from first-order to ground learned clauses.

use super::{Application, Clauses, Scl};
use crate::limits::{Budget, Stop};

/// With [`Clauses::Auto`], learned clauses are ground after this many steps of matching and
/// lifting.
const FIRST_ORDER_STEPS: u64 = 20_000;

impl Scl {
    /// Does whatever is due. Returns true if propagation must run again before the next decision.
    pub(super) fn reduce_and_restart(&mut self, budget: &Budget) -> Result<bool, Stop> {
        for clause in self.cdcl.reduce_if_due() {
            if self.tracer.is_some() {
                let literals = self.atoms.literals(self.cdcl.arena.literals(clause));
                self.trace(Application::Forget(&literals));
            }
        }
        let stops_lifting = self.is_lifting
            && self.clauses == Clauses::Auto
            && self.matcher.steps > FIRST_ORDER_STEPS;
        if stops_lifting {
            self.is_lifting = false;
            self.forget_all_but(0);
        } else if !self.is_lifting {
            // A first-order lemma can make Backtrack undo part of level 0, which rules this out.
            self.cdcl.simplify_if_due(self.deepening.grounder.instances().len());
        }
        let restarts =
            if stops_lifting { self.techniques.restarts } else { self.cdcl.is_restart_due() };
        if restarts {
            self.restart();
            self.ground_ahead(budget)?;
        }
        Ok(restarts || stops_lifting)
    }
}
