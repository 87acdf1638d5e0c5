//! The refutation of SUP-MO or SCL-SUP.
//!
//! The proof writes each derived clause as a set. A chain of inferences on the copies of one literal
//! is then a single resolution step, and Factoring no step at all, so the size of a proof does not
//! depend on the multiplicities.

use super::{Event, Observer};
use crate::ground::{ClauseId, ClauseSet, Grounder, Lit, Ranking};
use crate::logic::Literal;
use crate::proof::{Derivation, Evidence, Rule, StepId};
use rustc_hash::FxHashMap;

/// Records the premises of each clause that an engine stores. The conclusions follow at the end.
pub struct Recorder {
    derivation: Derivation,
    /// The number of clauses in N⁰, which come first.
    initial: usize,
    /// The steps of the clauses of N⁰ that were used. Those are few, so this is no table of all.
    leaves: FxHashMap<ClauseId, StepId>,
    /// The step of each clause that was stored since.
    stored: Vec<StepId>,
}

impl Recorder {
    pub fn new(derivation: Derivation, initial: &ClauseSet) -> Self {
        Self {
            derivation,
            initial: initial.len(),
            leaves: FxHashMap::default(),
            stored: Vec::new(),
        }
    }

    fn step_of(&mut self, clause: ClauseId) -> StepId {
        let instance = || self.derivation.record_pending(Rule::Instantiation, &[]);
        match clause.index().checked_sub(self.initial) {
            Some(position) => self.stored[position],
            None => *self.leaves.entry(clause).or_insert_with(instance),
        }
    }
}

impl Observer for Recorder {
    fn follows_trail(&self) -> bool {
        false
    }

    fn see(&mut self, event: Event, _: &ClauseSet) {
        if let Event::Stored { premise, producer } = event {
            let mut step = self.step_of(premise);
            if let Some(producer) = producer {
                let premises = [step, self.step_of(producer)];
                step = self.derivation.record_pending(Rule::Resolution, &premises);
            }
            self.stored.push(step);
        }
    }
}

/// The end of a run that derived ⊥.
pub struct Refutation {
    pub recorder: Recorder,
    pub clauses: ClauseSet,
    pub ranking: Ranking,
    pub empty: ClauseId,
}

impl Refutation {
    /// Supplies the conclusions of the steps that ⊥ depends on, and the origins of their leaves.
    pub fn into_evidence(mut self, grounder: &Grounder) -> Evidence {
        let root = self.recorder.step_of(self.empty);
        let Self { recorder, clauses, ranking, .. } = self;
        let Recorder { mut derivation, initial, leaves, stored } = recorder;
        // A factor shares the step of its premise, so each step is taken only with its first clause.
        let mut is_open = derivation.ancestors(root);
        let mut take = |(_, step): &(ClauseId, StepId)| std::mem::take(&mut is_open[step.index()]);
        let mut leaves: Vec<_> = leaves.into_iter().filter(&mut take).collect();
        leaves.sort_unstable();
        let derived: Vec<_> = clauses.ids().skip(initial).zip(stored).filter(take).collect();

        let sets = leaves.iter().map(|&(clause, _)| clauses.literals(clause));
        let (instances, problem) = (find_instances(sets, grounder, &ranking), grounder.problem());
        for (clause, step) in leaves {
            let (input, instance) =
                instances[clauses.literals(clause)].expect("a clause of N⁰ is an instance");
            let general = derivation.of_clause(problem, input);
            let set =
                derivation.record_instance(general, problem.clause(input).variables, instance);
            derivation.identify(step, set);
        }
        for (clause, step) in derived {
            let literals = clauses.literals(clause).iter().map(|&literal| ranking.literal(literal));
            derivation.conclude(step, &literals.collect::<Vec<_>>());
        }
        Evidence::Refutation(derivation, root)
    }
}

/// For each of `leaves`, an instance with just those literals, and the clause that it is one of.
/// Looking them up afterwards spares every search the memory for the origins.
fn find_instances<'l, 'g>(
    leaves: impl Iterator<Item = &'l [Lit]>,
    grounder: &'g Grounder,
    ranking: &Ranking,
) -> FxHashMap<&'l [Lit], Option<(usize, &'g [Literal])>> {
    let mut found: FxHashMap<&[Lit], _> = leaves.map(|leaf| (leaf, None)).collect();
    ranking.for_each_set(grounder, |set, input, span| {
        if let Some(slot) = found.get_mut(set) {
            slot.get_or_insert((input, &grounder.instances().literals()[span]));
        }
    });
    found
}
