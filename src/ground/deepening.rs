//! Iterative deepening: grounds at one bound after another, until one of them gives an answer.

use super::{Duplicates, GroundSet, Grounder, Grounding, Ranking, rank};
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::logic::order::{AtomOrdering, kbo, lpo};
use crate::logic::precedence::{Heuristic, Precedence, frequencies};
use crate::logic::{Origin, TermId, Weight};
use std::cmp::Ordering;
use std::ops::ControlFlow;

/// The options that determine the ground clause set N⁰.
#[derive(Clone, Copy, Debug, Default)]
pub struct GroundOptions<'a> {
    /// If given, this is the only bound to try. Otherwise the bound grows.
    pub bound: Option<Weight>,
    pub ordering: AtomOrdering,
    pub precedence: &'a [String],
    pub heuristic: Heuristic,
    pub duplicates: Duplicates,
    pub grounding: Grounding,
}

impl GroundOptions<'_> {
    pub fn precedence(&self, problem: &Problem) -> Precedence {
        let (signature, counts) = (&problem.terms.signature, || symbol_counts(problem));
        Precedence::by_frequencies(signature, counts, self.heuristic, self.precedence)
    }
}

/// How often each symbol occurs in the active clauses, and in the axioms a ≠ b that are still to come.
fn symbol_counts(problem: &Problem) -> Vec<i64> {
    let Problem { terms, unpaired_objects: objects, .. } = problem;
    let literals = problem.active().flat_map(|clause| problem.clause(clause).literals);
    let mut counts = frequencies(terms, literals.map(|literal| literal.atom()));
    if let Some(equality) = terms.signature.equality() {
        let others = objects.len() as i64 - 1;
        objects.iter().for_each(|object| counts[object.index()] += others);
        counts[equality.index()] += objects.len() as i64 * others / 2;
        for axiom in problem.clauses().filter(|clause| clause.origin == Origin::Distinctness) {
            terms.for_each_symbol(axiom.literals[0].atom(), &mut |it| counts[it.index()] -= 1);
        }
    }
    counts
}

/// How a search at growing bounds ended.
pub enum Deepened<T> {
    /// The search at one bound ended the run with this result.
    Solved(T),
    /// These true atoms make a model of the whole problem.
    Model(Vec<TermId>),
    /// There is a model at the user's bound, but it may falsify an instance that was cut off.
    CutOff,
}

/// The grounder, and the current bound.
pub struct Deepening {
    pub grounder: Grounder,
    /// Whether the user gave the bound.
    is_fixed: bool,
    /// Whether each bound is estimated while it is grounded.
    watches_feasibility: bool,
    grounding: Grounding,
    ordering: AtomOrdering,
    duplicates: Duplicates,
    precedence: Precedence,
    bound: Weight,
    /// No bound below this gives an instance that the last finished one lacks.
    least: Weight,
    /// The smallest bound that was found hopeless. It is tried again only when no other is left.
    hopeless: Weight,
    /// By how much the bound was last raised.
    step: Weight,
    /// The number of instances before the last raise.
    instances_before: usize,
    /// How many instances the raise before the last one added for each unit of weight.
    earlier_yield: usize,
}

impl Deepening {
    /// `problem` must be [complete](crate::preprocess::complete). If no variable can stand for a
    /// function term, the default first bound cuts nothing off.
    pub fn new(problem: Problem, options: GroundOptions, budget: &Budget) -> Result<Self, Stop> {
        let precedence = options.precedence(&problem);
        let grounder = Grounder::new(problem, options.grounding, budget)?;
        let bound = options.bound.or(grounder.heaviest_atom()).unwrap_or(1).min(Weight::MAX - 1);
        Ok(Self {
            grounder,
            is_fixed: options.bound.is_some(),
            watches_feasibility: false,
            grounding: options.grounding,
            ordering: options.ordering,
            duplicates: options.duplicates,
            precedence,
            bound,
            least: 1,
            hopeless: Weight::MAX,
            step: 1,
            instances_before: 0,
            earlier_yield: 0,
        })
    }

    /// The same with another precedence, such as one that was taken from fewer clauses.
    pub fn with_precedence(self, precedence: Precedence) -> Self {
        Self { precedence, ..self }
    }

    pub fn bound(&self) -> Weight {
        self.bound
    }

    /// Makes the instances at the current bound. Unless the bound is fixed, it is raised until it
    /// gives a new instance or cuts nothing off.
    pub fn extend(&mut self, budget: &Budget) -> Result<(), Stop> {
        self.extend_to_bound(budget)?;
        while !self.is_fixed
            && self.grounder.instances().len() == self.instances_before
            && let Some(lightest_missing_weight) = self.grounder.lightest_missing_weight()
        {
            self.raise(lightest_missing_weight)?;
            self.extend_to_bound(budget)?;
        }
        Ok(())
    }

    fn extend_to_bound(&mut self, budget: &Budget) -> Result<(), Stop> {
        if self.watches_feasibility {
            let has_smaller_bound = !self.is_fixed && self.least < self.bound;
            self.grounder.watch_feasibility(self.bound, has_smaller_bound, budget);
        }
        self.grounder.extend(self.bound, budget)
    }

    /// The order on ground atoms.
    pub fn compare(&self, s: TermId, t: TermId) -> Ordering {
        let terms = &self.grounder.problem().terms;
        match self.ordering {
            AtomOrdering::Kbo => kbo(terms, &self.precedence, s, t),
            AtomOrdering::Lpo => lpo(terms, &self.precedence, s, t),
        }
    }

    /// N⁰ at the current bound.
    pub fn ground(&mut self, budget: &Budget) -> Result<GroundSet, Stop> {
        self.extend(budget)?;
        let Self { grounder, precedence, .. } = self;
        let terms = &grounder.problem().terms;
        let ranking = Ranking(rank(terms, precedence, self.ordering, grounder.atoms(), budget)?);
        GroundSet::new(terms, ranking, grounder.instances(), self.duplicates, budget)
    }

    /// Grounds and solves at growing bounds. `announce` is called with each bound before it is
    /// grounded. `solve` then gets N⁰, and either ends the run, or continues it with the true atoms
    /// of a model of N⁰. A bound that is hopeless within the limits of `budget` gives way to a
    /// smaller one, or else ends the run in [`Stop::Hopeless`].
    pub fn run<T>(
        &mut self,
        budget: &Budget,
        mut announce: impl FnMut(Weight),
        mut solve: impl FnMut(&Self, GroundSet) -> Result<ControlFlow<T, Vec<TermId>>, Stop>,
    ) -> Result<Deepened<T>, Stop> {
        self.watches_feasibility = true;
        loop {
            announce(self.bound);
            let set = match self.ground(budget) {
                Err(Stop::Hopeless { .. }) if self.grounder.calls_for_smaller_bound() => {
                    self.lower(budget)?;
                    continue;
                }
                set => set?,
            };
            let true_atoms = match solve(self, set)? {
                ControlFlow::Break(result) => return Ok(Deepened::Solved(result)),
                ControlFlow::Continue(true_atoms) => true_atoms,
            };
            if let Some(ending) = self.check_model(true_atoms, budget)? {
                return Ok(ending);
            }
        }
    }

    /// Tests whether the model of the last grounding with these true atoms is a model of the
    /// problem. If that is not certain and the bound is not fixed, raises it and returns `None`.
    pub fn check_model<T>(
        &mut self,
        true_atoms: Vec<TermId>,
        budget: &Budget,
    ) -> Result<Option<Deepened<T>>, Stop> {
        match self.grounder.lightest_missing_weight() {
            None => Ok(Some(Deepened::Model(true_atoms))),
            Some(_) if self.grounder.is_satisfied_beyond_bound(&true_atoms, budget)? => {
                Ok(Some(Deepened::Model(true_atoms)))
            }
            Some(_) if self.is_fixed => Ok(Some(Deepened::CutOff)),
            Some(lightest_missing_weight) => self.raise(lightest_missing_weight).map(|()| None),
        }
    }

    /// Replaces a hopeless bound with the least one that is left, from which it grows again.
    fn lower(&mut self, budget: &Budget) -> Result<(), Stop> {
        let finished = self.bound.saturating_sub(self.step).min(self.least - 1);
        (self.hopeless, self.bound, self.step) = (self.bound, self.least, self.least - finished);
        self.grounder.restart(self.grounding, budget)
    }

    /// Raises the bound to `lightest_missing_weight` or beyond.
    fn raise(&mut self, lightest_missing_weight: Weight) -> Result<(), Stop> {
        if lightest_missing_weight == Weight::MAX {
            return Err(Stop::TermWeight);
        }
        // If each unit of weight multiplies the number of instances, a bound that is one too large
        // can exhaust the memory. If each unit only adds a few, as with the terms s(s(…)), steps of
        // one take quadratic time. So the step doubles while the growth is slow, up to a quarter of
        // the bound, and is halved otherwise.
        let instances = self.grounder.instances().len();
        let latest_yield = (instances - self.instances_before) / self.step as usize;
        let is_slow = latest_yield <= self.earlier_yield + self.earlier_yield / 4;
        let step = if is_slow { 2 * self.step.min(self.bound / 8) } else { self.step / 2 };
        let bound =
            self.bound.saturating_add(step).min(self.hopeless - 1).max(lightest_missing_weight);
        self.least = lightest_missing_weight;
        (self.step, self.bound) = (bound - self.bound, bound);
        (self.instances_before, self.earlier_yield) = (instances, latest_yield);
        Ok(())
    }
}
