//! Superposition on first-order clauses. Without equality it is ordered resolution with selection.
//!
//! The loop takes a *given* clause from the passive ones, simplifies it by the active ones and
//! them by it, and draws all inferences between it and them. Passive clauses simplify nothing.
//!
//! Invariant: the conclusion of every inference between active clauses is passive, active or
//! redundant, unless `is_complete` is false. With nothing passive, the active clauses are saturated.

mod active;
mod clauses;
mod eligible;
mod features;
mod guide;
mod infer;
mod options;
mod passive;
mod search;
mod simplify;
mod weight;

pub use options::{Numbers, Prefers, Selects, SupOptions};
pub use search::SupSearch;

use super::counts::counted;
use super::tracer::{Application, Tracer};
use super::{Counts, Redundancy, Selection};
use crate::limits::{Budget, Stop, check_ids};
use crate::logic::Problem;
use crate::logic::Weight;
use crate::logic::order::LiteralOrder;
use crate::logic::unify::Unifier;
use crate::proof::{Derivation, Rule, StepId};
use active::Active;
use clauses::{ClauseId, Clauses, Draft, Origin};
use guide::Guide;
use passive::{Passive, Waiting};
use weight::Weigher;

#[derive(Clone, Debug)]
pub struct Settings {
    pub selection: Selection,
    /// A clause with a heavier atom is dropped.
    pub bound: Option<Weight>,
    pub options: SupOptions,
}

#[derive(Debug)]
pub enum Ending {
    /// This clause is ⊥.
    Refuted(ClauseId),
    Saturated(Vec<ClauseId>),
    /// Nothing is left to infer, but a clause was dropped.
    Incomplete,
}

/// Why the loop is left early.
enum Exit {
    Refuted(ClauseId),
    Stop(Stop),
}

impl From<Stop> for Exit {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

#[derive(Debug, Default)]
struct Tally {
    superposition_left: u64,
    factoring: u64,
    redundant: u64,
    dropped: u64,
    given: u64,
    given_literals: u64,
}

pub struct Sup {
    pub problem: Problem,
    pub clauses: Clauses,
    pub derivation: Derivation,
    pub tracer: Option<Tracer>,
    pub guide: Option<Guide>,
    /// With more memory than about this, the run ends in [`Stop::Size`].
    pub most_bytes: usize,
    settings: Settings,
    order: LiteralOrder,
    weigher: Weigher,
    active: Active,
    passive: Passive,
    unifier: Unifier,
    draft: Draft,
    is_complete: bool,
    budget: Budget,
    /// Not yet paid to the budget.
    work: u64,
    tally: Tally,
}

impl Sup {
    /// `problem` must be [complete](crate::preprocess::complete).
    pub fn new(problem: Problem, order: LiteralOrder, settings: Settings, budget: Budget) -> Self {
        let is_goal = goals(&problem);
        let literals = |only_goals: bool| {
            let (problem, is_goal) = (&problem, &is_goal);
            let clauses = problem.active().filter(move |&clause| is_goal[clause] || !only_goals);
            clauses.flat_map(|clause| problem.clause(clause).literals).copied()
        };
        let mut weigher =
            Weigher::new(&problem.terms, literals(true), settings.options.clause_weights.0);
        if !settings.options.full_weights {
            weigher.abbreviate(&problem.terms, literals(false));
        }
        Self {
            weigher,
            passive: Passive::new(settings.options.picks.0),
            problem,
            clauses: Clauses::default(),
            derivation: Derivation::default(),
            tracer: None,
            guide: None,
            most_bytes: usize::MAX,
            settings,
            order,
            active: Active::default(),
            unifier: Unifier::default(),
            draft: Draft::default(),
            is_complete: true,
            budget,
            work: 0,
            tally: Tally::default(),
        }
    }

    pub fn run(&mut self) -> Result<Ending, Stop> {
        match self.saturate() {
            Ok(()) if self.is_complete => Ok(Ending::Saturated(self.active.clauses(&self.clauses))),
            Ok(()) => Ok(Ending::Incomplete),
            Err(Exit::Refuted(empty)) => Ok(Ending::Refuted(empty)),
            Err(Exit::Stop(stop)) => Err(stop),
        }
    }

    fn saturate(&mut self) -> Result<(), Exit> {
        self.take_input()?;
        loop {
            if self.follow_guide()? && self.admit() {
                self.give()?;
            }
            let Some((age, waiting)) = self.passive.pop() else { return Ok(()) };
            let is_needed = match waiting {
                Waiting::Deferred(inference) => self.resume(inference, age) && self.admit(),
                Waiting::Built(id) => {
                    self.clauses.draft(id, &mut self.draft);
                    true
                }
            };
            if is_needed && self.give()? {
                self.passive.pass_turn();
            }
            self.pay()?;
        }
    }

    /// The goals come first, and their units are active at once, so that no refutation by them waits.
    fn take_input(&mut self) -> Result<(), Exit> {
        let is_goal = goals(&self.problem);
        let mut inputs: Vec<usize> = self.problem.active().collect();
        inputs.sort_by_key(|&input| !is_goal[input]);
        for input in inputs {
            let clause = self.problem.clause(input);
            let (literals, variables) = (clause.literals.to_vec(), clause.variables);
            let (origin, is_goal) = (Origin::Input(input as u32), is_goal[input]);
            self.draft = Draft { literals, variables, origin, birth: 0, is_goal, stored: None };
            if !is_goal || self.draft.literals.len() > 1 {
                self.keep()?;
            } else if self.admit() {
                self.give()?;
            }
            self.pay()?;
        }
        Ok(())
    }

    /// Makes the draft active, unless it is redundant. Says whether it did.
    fn give(&mut self) -> Result<bool, Exit> {
        if !self.simplify_forward(true)? {
            return Ok(false);
        }
        let given = self.store()?;
        if !matches!(self.draft.origin, Origin::Input(_)) {
            self.tally.given += 1;
            self.tally.given_literals += self.draft.literals.len() as u64;
        }
        let terms = &self.problem.terms;
        let eligible =
            eligible::eligible(terms, &mut self.order, &self.settings, &self.draft.literals);
        self.work += (eligible.len() * self.draft.literals.len()) as u64;
        self.active.insert(terms, &mut self.clauses, given, eligible);
        self.simplify_backward(given)?;
        self.generate(given)?;
        let bytes = self.problem.terms.bytes()
            + self.clauses.bytes()
            + self.passive.bytes()
            + self.active.bytes();
        if bytes > self.most_bytes { Err(Stop::Size.into()) } else { Ok(true) }
    }

    /// The draft's id, which it gets now if it has none.
    fn store(&mut self) -> Result<ClauseId, Stop> {
        match self.draft.stored {
            Some(id) => Ok(id),
            None => {
                let step = self.record_step()?;
                Ok(*self.draft.stored.insert(self.clauses.push(&self.draft, step)?))
            }
        }
    }

    /// Records the inference that made the draft, if a proof is wanted.
    fn record_step(&mut self) -> Result<StepId, Stop> {
        let rule = match self.draft.origin {
            _ if !self.derivation.is_recording() => return Ok(StepId::default()),
            Origin::Input(input) => {
                return Ok(self.derivation.of_clause(&self.problem, input as usize));
            }
            Origin::SuperpositionLeft(_) => Rule::Resolution,
            Origin::Factoring(_) => Rule::Factoring,
            Origin::SubsumptionResolution(_) => Rule::SubsumptionResolution,
        };
        check_ids(self.derivation.ids_used())?;
        let premises =
            self.draft.origin.premises().iter().map(|&premise| self.clauses[premise].step);
        Ok(self.derivation.record(rule, &premises.collect::<Vec<_>>(), &self.draft.literals))
    }

    #[inline]
    fn pay(&mut self) -> Result<(), Stop> {
        check_ids(self.problem.terms.ids_used().max(self.passive.len() as usize))?;
        self.budget.spend(4 + std::mem::take(&mut self.work) + self.active.take_work())
    }

    /// The clauses that became active count as learned.
    pub fn counts(&self) -> (Counts, Redundancy) {
        let Tally { superposition_left, factoring, redundant, dropped, given, given_literals } =
            self.tally;
        let counts = Counts {
            superposition_left: counted(superposition_left),
            factoring: counted(factoring),
            learned: counted(given),
            learned_literals: counted(given_literals),
            ..Counts::default()
        };
        let generated = superposition_left + factoring;
        let [generated, kept, redundant] =
            [generated, generated - redundant - dropped, redundant].map(Some);
        (counts, Redundancy { generated, kept, redundant })
    }
}

/// By clause: whether the search is directed at it. Where the negated conjecture is none or most of
/// the problem it says nothing, and the clauses without a positive literal stand in for it.
fn goals(problem: &Problem) -> Vec<bool> {
    let is_goal = (0..problem.len()).map(|clause| problem.is_goal(clause)).collect::<Vec<_>>();
    let marked = problem.active().filter(|&clause| is_goal[clause]).count();
    if marked > 0 && 2 * marked <= problem.active().count() {
        return is_goal;
    }
    problem.clauses().map(|clause| clause.literals.iter().all(|l| l.is_negative())).collect()
}
