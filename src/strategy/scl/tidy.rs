//! What happens from time to time before a decision: deletion, restarts, and the turn to ground clauses.

use super::{Application, Clauses, Scl};
use crate::limits::{Budget, Stop};

/// With [`Clauses::Auto`], the matching and lifting steps after which learned clauses are ground.
const FIRST_ORDER_STEPS: u64 = 20_000;

/// The state in which level 0 was last used to shorten the watches.
#[derive(Debug, Default)]
pub struct Exploited {
    trail: usize,
    instances: usize,
    resolve: u64,
}

impl Scl {
    /// Says whether there may be more to propagate.
    pub(super) fn tidy(&mut self, budget: &Budget) -> Result<bool, Stop> {
        for clause in self.core.reduce() {
            if self.tracer.is_some() {
                let literals = self.atoms.literals(self.core.arena.literals(clause));
                self.tell(Application::Forget(&literals));
            }
        }
        let turns_ground = self.is_lifting
            && self.clauses == Clauses::Auto
            && self.matcher.steps > FIRST_ORDER_STEPS;
        if turns_ground {
            self.is_lifting = false;
            self.forget_all_but(0);
        } else if !self.is_lifting && self.core.trail.level() == 0 {
            self.exploit_level_0();
        }
        let restarts =
            self.techniques.restarts && (turns_ground || self.restarts.is_due(self.tally.conflict));
        if restarts {
            self.restart(0);
            self.ground_ahead(budget)?;
        }
        Ok(restarts || turns_ground)
    }

    /// It reads all clauses, so it waits for news, and until the search has done as much.
    fn exploit_level_0(&mut self) {
        let (trail, instances) = (self.core.trail.len(), self.deepening.grounder.instances().len());
        let (last, resolve) = (&self.exploited, self.tally.resolve);
        if (trail, instances) != (last.trail, last.instances)
            && resolve >= last.resolve + self.core.arena.len() as u64 / 16
        {
            self.core.exploit_level_0();
            self.exploited = Exploited { trail, instances, resolve };
        }
    }
}
