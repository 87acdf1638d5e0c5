//! Steps the two lifted engines, and copies their events into the arena of the check.

use super::failure::{Checked, Failure};
use crate::limits::{Budget, Stop};
use crate::logic::{Count, Literal, Problem, TermId, Terms, Weight};
use crate::proof::Derivation;
use crate::strategy::lifted::{self, Engine, Event, LiftedSclSup, LiftedSupMo, Observer, Verdict};
use crate::strategy::{Counts, SearchOptions};
use std::fmt;

/// How a sequence of lifted SCL-SUP ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiftedCase {
    Factor,
    Learn,
    Backtrack,
    Refute,
    Selected,
    /// The construction is complete at the current bound.
    Complete,
}

impl LiftedCase {
    pub const ALL: [Self; 6] =
        [Self::Factor, Self::Learn, Self::Backtrack, Self::Refute, Self::Selected, Self::Complete];
}

impl fmt::Display for LiftedCase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Factor => "Factor",
            Self::Learn => "Learn",
            Self::Backtrack => "Backtrack",
            Self::Refute => "Refute",
            Self::Selected => "Case (S)",
            Self::Complete => "Complete",
        })
    }
}

/// A clause with a substitution. Its literals are distinct, and each has its multiplicity.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Closure {
    pub literals: Vec<(Literal, Count)>,
    pub bindings: Vec<TermId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Move {
    Decide(Literal),
    Skip(Literal),
    Propagate(Closure),
    Conflict(Closure),
    Factorize(Closure, Count),
    Resolve(Closure, Count),
    Backtrack(Closure),
    Learn(Closure),
    Gamma(Closure, Count),
    Restart(usize),
}

#[derive(Clone, Debug)]
pub struct Inference {
    pub premise: Closure,
    /// It is there for Superposition Left, and not for Factoring.
    pub producer: Option<Closure>,
    pub conclusion: Closure,
}

/// What the two engines do in one sequence.
#[derive(Clone, Debug, Default)]
pub struct Sequence {
    pub moves: Vec<Move>,
    pub inferences: Vec<Inference>,
    /// Those of SCL-SUP and of SUP-MO, if their runs at this bound have ended.
    pub verdicts: [Option<Verdict>; 2],
}

impl Sequence {
    /// How many inferences of SUP-MO the moves stand for.
    fn steps(&self) -> Option<Count> {
        self.moves.iter().find_map(|taken| match taken {
            Move::Resolve(_, steps) | Move::Gamma(_, steps) => Some(steps.clone()),
            Move::Learn(_) => Some(Count::ONE),
            _ => None,
        })
    }
}

struct Copier<'a> {
    terms: &'a mut Terms,
    sequence: &'a mut Sequence,
}

impl Copier<'_> {
    fn literal(&mut self, from: &Terms, literal: Literal) -> Literal {
        Literal::new(self.terms.copy(from, literal.atom()), literal.is_negative())
    }

    fn closure(&mut self, from: &Terms, closure: &lifted::Closure) -> Closure {
        let entries = closure.entries.iter();
        let literals =
            entries.map(|it| (self.literal(from, it.literal), it.copies.clone())).collect();
        let bindings = closure.bindings.iter().map(|&it| self.terms.copy(from, it)).collect();
        Closure { literals, bindings }
    }
}

impl Observer for Copier<'_> {
    fn follows_trail(&self) -> bool {
        true
    }

    fn see(&mut self, event: Event, from: &Terms) {
        let taken = match event {
            Event::Inference { premise, producer, conclusion, .. } => {
                let producer = producer.map(|it| self.closure(from, it));
                let [premise, conclusion] = [premise, conclusion].map(|it| self.closure(from, it));
                return self.sequence.inferences.push(Inference { premise, producer, conclusion });
            }
            Event::Decide(literal) => Move::Decide(self.literal(from, literal)),
            Event::Skip(literal) => Move::Skip(self.literal(from, literal)),
            Event::Propagate(reason) => Move::Propagate(self.closure(from, reason)),
            Event::Conflict(it) => Move::Conflict(self.closure(from, it)),
            Event::Factorize { conclusion, times } => {
                Move::Factorize(self.closure(from, conclusion), times.clone())
            }
            Event::Resolve { conclusion, times } => {
                Move::Resolve(self.closure(from, conclusion), times.clone())
            }
            Event::Backtrack(it) => Move::Backtrack(self.closure(from, it)),
            Event::Learn(it) => Move::Learn(self.closure(from, it)),
            Event::Gamma { factor, steps } => {
                Move::Gamma(self.closure(from, factor), steps.clone())
            }
            Event::Restart { kept } => Move::Restart(kept),
            Event::Grow(_) => return,
        };
        self.sequence.moves.push(taken);
    }
}

pub struct Engines {
    scl_sup: LiftedSclSup,
    sup_mo: LiftedSupMo,
    /// How many inferences SUP-MO has been asked for.
    steps: Count,
}

impl Engines {
    /// `problem` must have the axioms of equality, and `options` must not build it in.
    pub fn new(problem: &Problem, options: &SearchOptions, budget: &Budget) -> Result<Self, Stop> {
        let scl_sup =
            lifted::start(&mut problem.clone(), Derivation::default(), options, budget)?.0;
        let sup_mo = lifted::start(&mut problem.clone(), Derivation::default(), options, budget)?.0;
        Ok(Self { scl_sup, sup_mo, steps: Count::ZERO })
    }

    /// Has SCL-SUP make one sequence, and SUP-MO the inferences that it stands for.
    pub fn next_sequence(&mut self, terms: &mut Terms, max_steps: u64) -> Checked<Sequence> {
        let mut sequence = Sequence::default();
        while sequence.verdicts[0].is_none() && sequence.steps().is_none() {
            sequence.verdicts[0] =
                self.scl_sup.step(&mut Copier { terms, sequence: &mut sequence })?;
        }
        let steps = sequence.steps();
        self.steps += steps.as_ref().unwrap_or(&Count::ZERO);
        if self.steps > max_steps.into() {
            return Err(Failure::Steps(self.steps.clone()));
        }
        // Where SCL-SUP has made no step, the first inference of SUP-MO would be one too many.
        let wanted = steps.and_then(|steps| steps.to_u64()).unwrap_or(1);
        while sequence.verdicts[1].is_none() && (sequence.inferences.len() as u64) < wanted {
            sequence.verdicts[1] =
                self.sup_mo.step(&mut Copier { terms, sequence: &mut sequence })?;
        }
        Ok(sequence)
    }

    pub fn bound(&mut self) -> Weight {
        self.scl_sup.run().construction.bound
    }

    /// After a complete construction, the least bound at which either engine may go on.
    pub fn next_bound(&mut self) -> Option<Weight> {
        let runs = [self.scl_sup.run(), self.sup_mo.run()];
        runs.into_iter().filter_map(|run| run.construction.next_bound()).min()
    }

    pub fn raise_bound(&mut self, bound: Weight) {
        for run in [self.scl_sup.run(), self.sup_mo.run()] {
            run.construction.bound = bound;
        }
    }

    /// Those of SCL-SUP and of SUP-MO.
    pub fn counts(&self) -> [Counts; 2] {
        [self.scl_sup.counts(), self.sup_mo.counts()]
    }
}
