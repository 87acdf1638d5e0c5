//! Iterative deepening: grounds at one bound after another, until one of them gives an answer.

use super::{Duplicates, GroundSet, Grounder, Grounding, Ranking, rank};
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::logic::order::{AtomOrdering, kbo, lpo};
use crate::logic::precedence::{Heuristic, Precedence};
use crate::logic::{TermId, Weight};
use std::cmp::Ordering;
use std::ops::ControlFlow;

/// What decides N⁰.
#[derive(Clone, Copy, Debug, Default)]
pub struct GroundOptions<'a> {
    /// The only bound to try.
    pub bound: Option<Weight>,
    pub ordering: AtomOrdering,
    pub precedence: &'a [String],
    pub heuristic: Heuristic,
    pub duplicates: Duplicates,
    pub grounding: Grounding,
}

impl GroundOptions<'_> {
    pub fn precedence(&self, problem: &Problem) -> Precedence {
        let literals = problem.active().flat_map(|clause| problem.clause(clause).literals);
        let atoms = literals.map(|literal| literal.atom());
        Precedence::new(&problem.terms, atoms, self.heuristic, self.precedence)
    }
}

/// What a model of the last grounding means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Judgement {
    /// It satisfies what was cut off too: it is a model of the problem.
    Model,
    /// An instance that was cut off may be false, and the user's bound allows no more.
    CutOff,
    /// An instance that was cut off may be false, and the bound is now larger.
    Raised,
}

/// How [`Deepening::run`] ended.
pub enum Deepened<T> {
    /// The solver ended it, with this result.
    Solved(T),
    /// These true atoms make a model of the whole problem.
    Model(Vec<TermId>),
    /// There is a model at the user's bound, but it may falsify an instance that was cut off.
    CutOff,
}

/// The grounder, and the current bound.
pub struct Deepening {
    pub grounder: Grounder,
    is_fixed: bool,
    ordering: AtomOrdering,
    duplicates: Duplicates,
    precedence: Precedence,
    bound: Weight,
    /// The last raise of the bound.
    step: Weight,
    /// The instances before the last raise, and how many the raise before it added for each unit.
    instances_before: usize,
    earlier_yield: usize,
}

impl Deepening {
    /// `problem` must be [complete](crate::preprocess::complete). Without function terms, the first bound is the last.
    pub fn new(problem: Problem, options: GroundOptions, budget: &Budget) -> Result<Self, Stop> {
        let precedence = options.precedence(&problem);
        let grounder = Grounder::new(problem, options.grounding, budget)?;
        let bound = options.bound.or(grounder.heaviest_atom()).unwrap_or(1).min(Weight::MAX - 1);
        Ok(Self {
            grounder,
            is_fixed: options.bound.is_some(),
            ordering: options.ordering,
            duplicates: options.duplicates,
            precedence,
            bound,
            step: 1,
            instances_before: 0,
            earlier_yield: 0,
        })
    }

    pub fn bound(&self) -> Weight {
        self.bound
    }

    /// Makes the instances at the current bound. A growing bound passes over weights that add none.
    pub fn extend(&mut self, budget: &Budget) -> Result<(), Stop> {
        self.grounder.extend(self.bound, budget)?;
        while !self.is_fixed
            && self.grounder.instances().len() == self.instances_before
            && let Some(lightest_cut) = self.grounder.lightest_cut()
        {
            self.raise(lightest_cut)?;
            self.grounder.extend(self.bound, budget)?;
        }
        Ok(())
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

    /// Grounds at growing bounds. `announce` hears of each bound before it is grounded. `solve` then
    /// gets N⁰, and either ends the run, or continues it with the true atoms of a model of N⁰.
    pub fn run<T>(
        &mut self,
        budget: &Budget,
        mut announce: impl FnMut(Weight),
        mut solve: impl FnMut(&Self, GroundSet) -> Result<ControlFlow<T, Vec<TermId>>, Stop>,
    ) -> Result<Deepened<T>, Stop> {
        loop {
            announce(self.bound);
            let set = self.ground(budget)?;
            let true_atoms = match solve(self, set)? {
                ControlFlow::Break(result) => return Ok(Deepened::Solved(result)),
                ControlFlow::Continue(true_atoms) => true_atoms,
            };
            match self.judge(&true_atoms, budget)? {
                Judgement::Model => return Ok(Deepened::Model(true_atoms)),
                Judgement::CutOff => return Ok(Deepened::CutOff),
                Judgement::Raised => {}
            }
        }
    }

    /// Moves on, after the last grounding had a model with these true atoms.
    pub fn judge(&mut self, true_atoms: &[TermId], budget: &Budget) -> Result<Judgement, Stop> {
        match self.grounder.lightest_cut() {
            None => Ok(Judgement::Model),
            Some(_) if self.grounder.is_satisfied_beyond_bound(true_atoms, budget)? => {
                Ok(Judgement::Model)
            }
            Some(_) if self.is_fixed => Ok(Judgement::CutOff),
            Some(lightest_cut) => self.raise(lightest_cut).map(|()| Judgement::Raised),
        }
    }

    fn raise(&mut self, lightest_cut: Weight) -> Result<(), Stop> {
        if lightest_cut == Weight::MAX {
            return Err(Stop::TermWeight);
        }
        // Where each unit of weight multiplies the instances, one too many is fatal. Where it
        // only adds some, as along a counter, steps of one would take quadratic time.
        let instances = self.grounder.instances().len();
        let latest_yield = (instances - self.instances_before) / self.step as usize;
        let is_slow = latest_yield <= self.earlier_yield + self.earlier_yield / 4;
        let step = if is_slow { 2 * self.step.min(self.bound / 8) } else { self.step / 2 };
        let bound = self.bound.saturating_add(step).clamp(lightest_cut, Weight::MAX - 1);
        (self.step, self.bound) = (bound - self.bound, bound);
        (self.instances_before, self.earlier_yield) = (instances, latest_yield);
        Ok(())
    }
}
