//! SUP-MO on the bounded grounding, as a guide: each of its steps is lifted to the first-order
//! clauses that its premises are instances of, and the conclusion is given next.

use super::clauses::{ClauseId, Draft, Origin};
use super::{Application, Exit, Sup};
use crate::ground::{self, ClauseSet, Deepening, Duplicates, GroundSet, Judgement, Lit, Ranking};
use crate::limits::{Budget, Stop};
use crate::logic::closure::{Closure, Lifter, OwnedClosure};
use crate::logic::{Literal, without_repeats};
use crate::strategy::paper::{Engine, Event, Observer, Rules, SupMo, Verdict};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The guide retires when its instances have more literals than this.
const MOST_LITERALS: usize = 1_000_000;

/// The premise and the producer of the last step.
#[derive(Default)]
struct LastStep(Option<[ground::ClauseId; 2]>);

impl Observer for LastStep {
    fn follows_trail(&self) -> bool {
        false
    }

    fn see(&mut self, event: Event, _: &ClauseSet) {
        if let Event::Stored { premise, producer: Some(producer) } = event {
            self.0 = Some([premise, producer]);
        }
    }
}

/// SUP-MO at one bound.
struct Run {
    engine: SupMo,
    ranking: Ranking,
    /// For each clause of N⁰: a clause of the problem, and where the instance is.
    instances: FxHashMap<Vec<Lit>, (usize, Range<usize>)>,
    lifted: FxHashMap<ground::ClauseId, (ClauseId, OwnedClosure)>,
}

pub struct Guide {
    /// Its problem is a copy of the prover's, so the input clauses are the same in both arenas.
    deepening: Deepening,
    run: Option<Run>,
    lifter: Lifter,
}

impl Guide {
    /// `deepening` merges duplicates.
    pub fn new(mut deepening: Deepening) -> Self {
        deepening.grounder.limit(Some(MOST_LITERALS));
        Self { deepening, run: None, lifter: Lifter::default() }
    }

    /// The next Superposition Left, at this bound or a larger one.
    fn step(&mut self, budget: &Budget) -> Result<Option<[ground::ClauseId; 2]>, Stop> {
        loop {
            budget.spend(10)?;
            let run = match &mut self.run {
                Some(run) => run,
                None => self.run.insert(Run::new(&mut self.deepening, budget)?),
            };
            let mut last = LastStep::default();
            match (run.engine.step(&mut last)?, last.0) {
                (_, Some(step)) => return Ok(Some(step)),
                (None, None) => {}
                (Some(Verdict::Refuted(_)), None) => return Ok(None),
                (Some(Verdict::Satisfied), None) => {
                    let model = run.ranking.terms(&run.engine.true_atoms());
                    if self.deepening.judge(&model, budget)? != Judgement::Raised {
                        return Ok(None);
                    }
                    self.run = None;
                }
            }
        }
    }
}

impl Run {
    fn new(deepening: &mut Deepening, budget: &Budget) -> Result<Self, Stop> {
        let GroundSet { ranking, clauses } = deepening.ground(budget)?;
        let mut instances = FxHashMap::default();
        ranking.for_each_set(&deepening.grounder, |set, clause, span| {
            instances.insert(set.to_vec(), (clause, span));
        });
        let engine = SupMo::new(clauses, ranking.len(), Rules::from(Duplicates::Merge));
        Ok(Self { engine, ranking, instances, lifted: FxHashMap::default() })
    }
}

impl Sup {
    /// Makes the draft the lifting of the guide's next step. Says whether there is one.
    pub(super) fn follow_guide(&mut self) -> Result<bool, Exit> {
        let Some(mut guide) = self.guide.take() else { return Ok(false) };
        let [premise, producer] = match guide.step(&self.budget) {
            Ok(Some(step)) => step,
            Ok(None) | Err(Stop::Size | Stop::TermDepth | Stop::TermWeight) => return Ok(false),
            Err(stop) => return Err(stop.into()),
        };
        let (negative, conflict) = self.lifted(&mut guide, premise)?;
        let (positive, reason) = self.lifted(&mut guide, producer)?;
        let run = guide.run.as_mut().expect("it has made a step");
        let pivot = run.ranking.literal(run.engine.clauses().literals(producer)[0]);
        guide.lifter.start(conflict.borrow());
        guide.lifter.resolve(&self.problem.terms, reason.borrow(), pivot);
        self.tally.superposition_left += 1;
        let origin = Origin::SuperpositionLeft([positive, negative]);
        let resolvent = self.record(&mut guide.lifter, origin)?;
        let (id, closure) = self.factorize(&mut guide.lifter, resolvent)?;
        let conclusion = run.engine.clauses().ids().next_back().expect("the step was stored");
        run.lifted.insert(conclusion, (id, closure));
        self.guide = Some(guide);
        self.clauses.draft(id, &mut self.draft);
        if let Some(tracer) = &self.tracer {
            tracer
                .see(Application::Guide { conclusion: &self.draft.literals }, &self.problem.terms);
        }
        Ok(true)
    }

    /// A first-order clause with a ground one as its instance, literal for literal.
    fn lifted(
        &mut self,
        guide: &mut Guide,
        clause: ground::ClauseId,
    ) -> Result<(ClauseId, OwnedClosure), Stop> {
        let Guide { deepening, run, lifter } = guide;
        let run = run.as_mut().expect("it has made a step");
        if let Some(known) = run.lifted.get(&clause) {
            return Ok(known.clone());
        }
        let (input, span) = run.instances[run.engine.clauses().literals(clause)].clone();
        let general = self.problem.clause(input);
        let ground = &deepening.grounder.instances().literals()[span];
        lifter.start(Closure { literals: general.literals, variables: general.variables, ground });
        let instance = self.record(lifter, Origin::Input(input as u32))?;
        let factor = self.factorize(lifter, instance)?;
        run.lifted.insert(clause, factor.clone());
        Ok(factor)
    }

    /// The ground clauses are sets, so literals with one instance are merged, whatever their sign.
    fn factorize(
        &mut self,
        lifter: &mut Lifter,
        mut last: (ClauseId, OwnedClosure),
    ) -> Result<(ClauseId, OwnedClosure), Stop> {
        while lifter.factorize(&self.problem.terms) {
            let closure = lifter.closure(&mut self.problem.terms);
            last = if without_repeats(&closure.literals) == self.clauses.literals(last.0) {
                (last.0, closure)
            } else {
                self.tally.factoring += 1;
                self.record(lifter, Origin::Factoring(last.0))?
            };
        }
        Ok(last)
    }

    fn record(
        &mut self,
        lifter: &mut Lifter,
        origin: Origin,
    ) -> Result<(ClauseId, OwnedClosure), Stop> {
        let closure = lifter.closure(&mut self.problem.terms);
        let literals: Vec<Literal> = without_repeats(&closure.literals);
        let is_goal = origin.premises().iter().any(|&premise| self.clauses[premise].is_goal);
        let (variables, birth) = (closure.variables, self.passive.len());
        self.work += 20 * literals.len() as u64;
        self.draft = Draft { literals, variables, origin, birth, is_goal, stored: None };
        self.tell_derivation();
        Ok((self.store()?, closure))
    }
}
