//! Lifted SUP-MO: superposition, with the one inference that the minimal false closure calls for.
//!
//! A ground clause with several copies of its eligible literal starts a *chain* of inferences, as in
//! ground SUP-MO, of which only the last conclusion is stored. A conclusion of premises with variables
//! always joins N, because one of its other instances may be the next minimal false one.

use super::closure::Closure;
use super::construction::{Call, Finding};
use super::observer::{Event, Inference, Observer};
use super::run::{Engine, GroundAtoms, Run, Verdict};
use crate::limits::Stop;
use crate::logic::Count;
use crate::strategy::Counts;
use crate::strategy::counts::counted;

/// The premises of the next inference of a chain.
struct Chain {
    premise: Closure,
    producer: Option<Closure>,
}

#[derive(Debug, Default)]
struct Statistics {
    /// The applications of each [`Inference`].
    inferences: [u64; 5],
    learned_literals: u64,
}

impl Statistics {
    fn counts(&self, has_equality: bool) -> Counts {
        let count = |rule: Inference| counted(self.inferences[rule as usize]);
        let on_equations = |rule| count(rule).filter(|_| has_equality);
        Counts {
            superposition_left: count(Inference::SuperpositionLeft),
            factoring: count(Inference::Factoring),
            superposition_right: on_equations(Inference::SuperpositionRight),
            equality_resolution: on_equations(Inference::EqualityResolution),
            equality_factoring: on_equations(Inference::EqualityFactoring),
            learned: counted(self.inferences.iter().sum()),
            learned_literals: counted(self.learned_literals),
            ..Counts::default()
        }
    }
}

pub struct LiftedSupMo {
    run: Run,
    chain: Option<Chain>,
    statistics: Statistics,
}

impl Engine for LiftedSupMo {
    const KNOWS_EQUALITY: bool = true;

    fn new(run: Run, _: Option<GroundAtoms>) -> Self {
        Self { run, chain: None, statistics: Statistics::default() }
    }

    #[inline]
    fn step(&mut self, observer: &mut dyn Observer) -> Result<Option<Verdict>, Stop> {
        if let Some(empty) = self.run.empty_clause {
            return Ok(Some(Verdict::Refuted(empty)));
        }
        if let Some(Chain { premise, producer }) = self.chain.take() {
            let construction = &mut self.run.construction;
            construction.budget.spend(construction.terms.take_work())?;
            return self.infer(premise, producer, observer);
        }
        match self.run.advance()?.finding {
            None => Ok(None),
            Some(Finding::Complete) => Ok(Some(Verdict::Satisfied)),
            Some(Finding::False(closure)) => {
                let premise = self.run.calculus().merge(closure)?;
                self.infer(premise, None, observer)
            }
        }
    }

    fn counts(&self) -> Counts {
        self.statistics.counts(self.run.construction.order.equality.is_some())
    }

    fn counts_at_start() -> Counts {
        Statistics::default().counts(false)
    }

    fn run(&mut self) -> &mut Run {
        &mut self.run
    }

    fn into_run(self) -> Run {
        self.run
    }
}

impl LiftedSupMo {
    /// Makes the inference on the minimal false closure. Within a chain, its `producer` is known.
    fn infer(
        &mut self,
        premise: Closure,
        mut producer: Option<Closure>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Verdict>, Stop> {
        let run = &mut self.run;
        let call = run.construction.call_of(&premise);
        let (rule, conclusion) = match call {
            Call::Production => unreachable!("the minimal false closure does not produce"),
            Call::Resolution(position) => {
                let producer = match &producer {
                    Some(known) => known,
                    None => producer.insert(run.producer(premise.entries[position].ground.larger)?),
                };
                let resolvent =
                    run.calculus().resolution(&premise, position, producer, &Count::ONE);
                (Inference::SuperpositionLeft, resolvent?)
            }
            Call::Factoring => {
                (Inference::Factoring, run.calculus().factoring(&premise, &Count::ONE)?)
            }
            Call::Superposition { position, subterm, left_side } => {
                let producer = producer.insert(run.producer(left_side)?);
                let rule = if premise.entries[position].ground.is_negative {
                    Inference::SuperpositionLeft
                } else {
                    Inference::SuperpositionRight
                };
                (rule, run.calculus().superposition(&premise, subterm, producer)?)
            }
            Call::EqualityResolution(position) => (
                Inference::EqualityResolution,
                run.calculus().equality_resolution(&premise, position)?,
            ),
            Call::EqualityFactoring(partner) => (
                Inference::EqualityFactoring,
                run.calculus().equality_factoring(&premise, partner)?,
            ),
        };
        let conclusion = run.calculus().merge(conclusion)?;
        self.statistics.inferences[rule as usize] += 1;
        self.statistics.learned_literals += conclusion.entries.len() as u64;
        let event = Event::Inference {
            rule,
            premise: &premise,
            producer: producer.as_ref(),
            conclusion: &conclusion,
        };
        observer.see(event, run.terms());
        if conclusion.entries.is_empty() {
            return Ok(Some(Verdict::Refuted(conclusion.step)));
        }

        let is_ground = premise.is_ground() && producer.as_ref().is_none_or(Closure::is_ground);
        let has_copies_left = match call {
            Call::Resolution(position) => !premise.entries[position].copies.is_one(),
            Call::Factoring => !conclusion.is_strict(run.construction.rules.duplicates),
            _ => false,
        };
        if is_ground && has_copies_left {
            self.chain = Some(Chain { premise: conclusion, producer });
        } else {
            run.construction.add_closure(&conclusion)?;
        }
        Ok(None)
    }
}
