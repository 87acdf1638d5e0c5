//! The sequence of bounds that a run tries.

use super::{Duplicates, GroundSet, Grounder, Grounding, Ranking, rank};
use crate::input::Problem;
use crate::limits::{Budget, Stop};
use crate::logic::Weight;
use crate::logic::order::AtomOrdering;
use crate::logic::precedence::Precedence;

/// What decides N⁰.
#[derive(Clone, Copy, Debug, Default)]
pub struct GroundOptions<'a> {
    /// The only bound to try.
    pub bound: Option<Weight>,
    pub ordering: AtomOrdering,
    pub precedence: &'a [String],
    pub duplicates: Duplicates,
    pub grounding: Grounding,
}

/// What a model of the last grounding means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rung {
    /// Nothing that could be false was cut off: it is a model of the problem.
    Complete,
    /// Instances were cut off, and the user's bound allows no more.
    CutOff,
    /// Instances may have been cut off, and the bound is now larger.
    Raised,
}

pub struct Ladder {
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

impl Ladder {
    /// `problem` must be [complete](Problem::complete). A finite grounding is tried whole at once.
    pub fn new(problem: Problem, options: GroundOptions, budget: &Budget) -> Result<Self, Stop> {
        let precedence = Precedence::new(&problem.terms.signature, options.precedence);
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

    /// N⁰ at the current bound. A growing bound passes over weights that add no instance.
    pub fn ground(&mut self, budget: &Budget) -> Result<GroundSet, Stop> {
        self.grounder.extend(self.bound, budget)?;
        while !self.is_fixed
            && self.grounder.instances().len() == self.instances_before
            && self.raise(budget)? == Rung::Raised
        {
            self.grounder.extend(self.bound, budget)?;
        }
        let Self { grounder, precedence, .. } = self;
        let terms = &grounder.problem().terms;
        let ranking = Ranking(rank(terms, precedence, self.ordering, grounder.atoms(), budget)?);
        GroundSet::new(terms, ranking, grounder.instances(), self.duplicates, budget)
    }

    /// Moves on, after the last grounding had a model.
    pub fn raise(&mut self, budget: &Budget) -> Result<Rung, Stop> {
        let Some(lightest_cut) = self.grounder.lightest_cut() else { return Ok(Rung::Complete) };
        if self.is_fixed {
            let is_cut_off = self.grounder.has_heavier_instance(budget)?;
            return Ok(if is_cut_off { Rung::CutOff } else { Rung::Complete });
        }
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
        Ok(Rung::Raised)
    }
}
