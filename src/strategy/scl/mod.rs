//! SCL(FOL), the calculus of the paper's Section 2, with a regular strategy that propagates first.
//!
//! ```text
//! Propagate   (Γ; N; U; β; k; ⊤) ⇒ (Γ, Lσ^(C∨L)δ·σ; N; U; β; k; ⊤)     Cσ is false, Lσ undefined
//! Decide      (Γ; N; U; β; k; ⊤) ⇒ (Γ, Lσ^(k+1); N; U; β; k+1; ⊤)      Lσ is undefined
//! Conflict    (Γ; N; U; β; k; ⊤) ⇒ (Γ; N; U; β; k; D·σ)                Dσ is false
//! ```
//!
//! `instances` finds the closures as the trail grows, `core` watches their ground instances, and
//! `learn` has the rules that follow Conflict. A decision is tentative until all that it makes
//! false is known. If that is a whole clause, the clause propagates the complement instead, and so
//! the run is reasonable (Def. 2).

mod atoms;
mod closures;
mod core;
mod instances;
mod learn;
mod lemmas;
mod matcher;
mod options;
mod proof;
mod restarts;
mod search;
mod tally;
mod tidy;

#[cfg(test)]
pub use options::Extension;
pub use options::{Clauses, SclOptions};
pub use search::SclSearch;

use self::core::{Analysis, Core};
use super::tracer::{Application, Tracer};
use crate::ground::{Cursor, Deepening, Judgement, Lit};
use crate::limits::{Budget, Stop};
use crate::logic::TermId;
use crate::logic::closure::Lifter;
use crate::proof::{Derivation, StepId};
use atoms::Atoms;
use closures::{ClosureId, Closures};
use matcher::Matcher;
use options::Techniques;
use restarts::Restarts;
use rustc_hash::FxHashMap;
use tally::Tally;
use tidy::Exploited;

#[derive(Debug)]
enum Ending {
    /// With the step that concludes ⊥, if a proof is wanted.
    Refuted(Option<StepId>),
    /// The true atoms.
    Satisfied(Vec<TermId>),
    /// The trail is a model at the user's bound, and perhaps of no more.
    CutOff,
}

struct Scl {
    deepening: Deepening,
    closures: Closures,
    core: Core,
    atoms: Atoms,
    matcher: Matcher,
    lifter: Lifter,
    restarts: Restarts,
    analysis: Analysis,
    clauses: Clauses,
    techniques: Techniques,
    derivation: Derivation,
    tracer: Option<Tracer>,
    /// Whether conflicts are resolved on closures, or on their ground instances.
    is_lifting: bool,
    is_function_free: bool,
    /// For literals of level 0: a closure with just that literal.
    units: FxHashMap<Lit, ClosureId>,
    /// The grounder's instances that the core has.
    cursor: Cursor,
    /// An instance that is ⊥.
    empty: Option<ClosureId>,
    /// How much of the trail the grounder has seen, and how much is counted and traced.
    announced: usize,
    committed: usize,
    /// How many atoms were given to the grounder before they were true.
    supposed: usize,
    exploited: Exploited,
    tally: Tally,
}

impl Scl {
    /// `deepening` has not grounded yet.
    fn new(
        mut deepening: Deepening,
        options: &SclOptions,
        derivation: Derivation,
        tracer: Option<Tracer>,
    ) -> Self {
        deepening.grounder.go_on_demand();
        let problem = deepening.grounder.problem();
        let has_variables = problem.active().any(|clause| problem.clause(clause).variables > 0);
        let techniques = Techniques::from(options);
        Self {
            is_function_free: deepening.grounder.heaviest_atom().is_some(),
            deepening,
            closures: Closures::default(),
            core: Core::new(techniques),
            atoms: Atoms::default(),
            matcher: Matcher::new(techniques.deletion),
            lifter: Lifter::default(),
            restarts: Restarts::default(),
            analysis: Analysis::default(),
            clauses: options.clauses,
            techniques,
            derivation,
            tracer,
            is_lifting: has_variables && options.clauses != Clauses::Ground,
            units: FxHashMap::default(),
            cursor: Cursor::default(),
            empty: None,
            announced: 0,
            committed: 0,
            supposed: 0,
            exploited: Exploited::default(),
            tally: Tally::default(),
        }
    }

    fn run(&mut self, budget: &Budget) -> Result<Ending, Stop> {
        self.instantiate_at_bound(budget)?;
        loop {
            self.settle(budget)?;
            if let Some(empty) = self.empty {
                return Ok(self.conflict_with_empty_clause(empty));
            }
            let Some(conflict) = self.core.conflict.take() else {
                self.commit(self.core.trail.len());
                if !self.tidy(budget)?
                    && !self.decide(budget)?
                    && let Some(ending) = self.grow(budget)?
                {
                    return Ok(ending);
                }
                continue;
            };
            let last = self.core.trail.literals()[conflict.position];
            if self.core.trail.reason(last).is_none() {
                self.cut(conflict.position);
                self.core.force(last.comp(), conflict.clause);
                continue;
            }
            self.commit(conflict.position + 1);
            if let Some(ending) = self.resolve_conflict(conflict, budget)? {
                return Ok(ending);
            }
        }
    }

    fn decide(&mut self, budget: &Budget) -> Result<bool, Stop> {
        if !self.techniques.activity
            && let Some(ascending) = self.atoms.sort(&self.deepening)
        {
            budget.spend(ascending.len() as u64)?;
            self.core.queue.fix_order(ascending);
        }
        Ok(self.core.decide())
    }

    /// The trail satisfies all instances within β. Raises β unless that ends the run.
    fn grow(&mut self, budget: &Budget) -> Result<Option<Ending>, Stop> {
        let positive = self.core.trail.literals().iter().filter(|literal| !literal.is_negative());
        let model: Vec<TermId> =
            positive.map(|&literal| self.atoms.literal(literal).atom()).collect();
        match self.deepening.judge(&model, budget)? {
            Judgement::Model => return Ok(Some(Ending::Satisfied(model))),
            Judgement::CutOff => return Ok(Some(Ending::CutOff)),
            Judgement::Raised => {}
        }
        let kept = self.core.trail.end_of(0);
        self.cut(kept);
        self.instantiate_at_bound(budget)?;
        self.tell(Application::Grow { bound: self.deepening.bound(), kept });
        Ok(None)
    }

    /// Cuts the trail back to the end of `level`.
    fn restart(&mut self, level: usize) {
        let kept = self.core.trail.end_of(level);
        if kept < self.core.trail.len() {
            self.cut(kept);
            self.tell(Application::Restart { kept });
        }
    }

    fn cut(&mut self, kept: usize) {
        self.core.cut(kept);
        self.matcher.cut(&self.deepening.grounder.problem().terms, kept);
        self.announced = self.announced.min(kept);
        self.committed = self.committed.min(kept);
    }
}
