//! `--sup-guide`: a driver around the given-clause loop, which knows nothing of it.
//!
//! Lifted SUP-MO runs beside the loop, on the input and its own conclusions. Each of those is the
//! next given clause. The two share the terms and the proof, which they hand to each other in turns.

use super::clause::{Clause, Origin};
use super::collect::is_half_full;
use super::commit::store;
use super::context::{Context, Exit};
use super::saturation::Sup;
use crate::ground::Duplicates;
use crate::limits::{Budget, Stop};
use crate::logic::order::AtomOrdering;
use crate::logic::{Problem, Terms};
use crate::proof::{Derivation, Rule};
use crate::strategy::SearchOptions;
use crate::strategy::lifted::{self, Engine, Event, Inference, LiftedSupMo, Observer, Verdict};
use crate::strategy::tracer::Application;

/// The guide ends after this much work. That bounds its memory, and the time for which it can hold
/// up the loop.
const MOST_WORK: u64 = 20_000_000;
/// The loop does this much work for each unit of the guide's.
const LOOP_WORK_PER_UNIT: u64 = 4;

/// The conclusion of the guide's last step, if that was an inference.
#[derive(Default)]
struct LastConclusion(Option<(Inference, Clause)>);

impl Observer for LastConclusion {
    fn follows_trail(&self) -> bool {
        false
    }

    fn see(&mut self, event: Event, _: &Terms) {
        if let Event::Inference { rule, conclusion, .. } = event {
            let literals = conclusion.entries.iter().map(|entry| entry.literal).collect();
            let clause = Clause::input(literals, conclusion.bindings.len(), conclusion.step);
            self.0 = Some((rule, clause));
        }
    }
}

pub struct Guide {
    engine: LiftedSupMo,
    /// It counts the guide's work alone.
    budget: Budget,
    is_bound_fixed: bool,
}

impl Guide {
    /// The guide uses KBO with the weights of the search and the user's precedence, and selects nothing.
    pub fn new(
        problem: &mut Problem,
        derivation: &mut Derivation,
        options: &SearchOptions,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let options = SearchOptions {
            ordering: AtomOrdering::Kbo,
            duplicates: Some(Duplicates::Merge),
            selection: None,
            ..options.clone()
        };
        let mut engine: LiftedSupMo =
            lifted::start(problem, std::mem::take(derivation), &options, budget)?.0;
        engine.run().exchange(&mut problem.terms, derivation);
        let budget = budget.share(MOST_WORK);
        engine.run().construction.budget = budget.clone();
        Ok(Self { engine, budget, is_bound_fixed: options.bound.is_some() })
    }

    /// Takes turns with the loop for as long as the guide goes on, or until no clause is passive.
    /// The guide holds ids of terms and steps, so nothing is freed meanwhile, and it ends before
    /// memory gets short.
    pub fn lead(mut self, sup: &mut Sup) -> Result<(), Exit> {
        while !is_half_full(sup) {
            // The guide's work is rationed, so the loop does not wait for its next conclusion.
            while self.budget.work_spent() <= Some(sup.context.work / LOOP_WORK_PER_UNIT) {
                let mut last = LastConclusion::default();
                let goes_on = self.step(&mut sup.context, &mut last)?;
                if let Some((rule, clause)) = last.0 {
                    give(sup, rule, clause)?;
                    break;
                }
                if !goes_on {
                    return Ok(());
                }
            }
            if !sup.step()? {
                break;
            }
        }
        Ok(())
    }

    /// Returns false if the guide has ended or outgrown its limits.
    fn step(&mut self, context: &mut Context, last: &mut LastConclusion) -> Result<bool, Stop> {
        context.spend_work()?;
        self.engine.run().exchange(&mut context.terms, &mut context.recorder.derivation);
        let goes_on = self.engine.step(last).map(|verdict| match verdict {
            None => true,
            Some(Verdict::Satisfied) if !self.is_bound_fixed => {
                let construction = &mut self.engine.run().construction;
                let next = construction.next_bound().filter(|&next| next < lifted::HEAVIEST);
                construction.bound = next.unwrap_or(construction.bound);
                next.is_some()
            }
            Some(_) => false,
        });
        self.engine.run().exchange(&mut context.terms, &mut context.recorder.derivation);
        match goes_on {
            Err(Stop::Size | Stop::TermDepth | Stop::TermWeight) => Ok(false),
            result => result,
        }
    }
}

fn give(sup: &mut Sup, rule: Inference, clause: Clause) -> Result<(), Exit> {
    let counted_as = match rule {
        Inference::SuperpositionLeft | Inference::SuperpositionRight => Rule::Superposition,
        Inference::Factoring => Rule::Factoring,
        Inference::EqualityResolution => Rule::EqualityResolution,
        Inference::EqualityFactoring => Rule::EqualityFactoring,
    };
    sup.context.statistics.count(counted_as, rule == Inference::SuperpositionLeft);
    sup.context.trace(Application::Guide(&clause.literals));
    let mut clause =
        Clause { origin: Origin::Generated, age: sup.context.age, generation: 1, ..clause };
    let derivation = &mut sup.context.recorder.derivation;
    if derivation.has_conclusions() && clause.literals.len() > 1 {
        // The guide's step lists the literals in another order, and the checker of some
        // simplifications follows the order of their parent.
        clause.step = derivation.record(Rule::Factoring, &[clause.step], &clause.literals);
    }
    // Splitting may have to bring the clause back, for which it needs a record of it.
    let id = store(&mut sup.context, &mut clause)?;
    let clause = sup.context.clauses.load(id);
    if let Some(given) = sup.prepare_given(clause)? {
        sup.give(given)?;
    }
    sup.add_unprocessed()
}
