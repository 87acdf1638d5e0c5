//! The refutation of SUP-MO or SCL-SUP.
//!
//! The proof writes each derived clause as a set. A chain of inferences on the copies of one literal
//! is then a single resolution step, and Factoring no step at all, so the size of a proof does not
//! depend on the multiplicities.

use super::writer::{Step, Writer};
use crate::engine::{Event, Observer};
use crate::ground::{ClauseId, ClauseSet, Grounder, Lit, Ranking};
use crate::logic::{Literal, disjunction};
use rustc_hash::FxHashMap;
use std::io::{self, Write};

/// For each clause that an engine stores, in order: its premise, and the producer that it was
/// resolved with.
#[derive(Debug, Default)]
pub struct Derivations(Vec<(ClauseId, Option<ClauseId>)>);

impl Observer for Derivations {
    fn follows_trail(&self) -> bool {
        false
    }

    fn see(&mut self, event: Event, _: &ClauseSet) {
        if let Event::Stored { premise, producer } = event {
            self.0.push((premise, producer));
        }
    }
}

pub struct Refutation {
    pub clauses: ClauseSet,
    pub derivations: Derivations,
    pub empty: ClauseId,
}

impl Refutation {
    fn parents(&self, clause: ClauseId) -> Option<(ClauseId, Option<ClauseId>)> {
        let initial = self.clauses.len() - self.derivations.0.len();
        Some(self.derivations.0[clause.index().checked_sub(initial)?])
    }

    /// The clauses that ⊥ depends on, parents first.
    fn needed(&self) -> Vec<ClauseId> {
        let mut is_needed = vec![false; self.clauses.len()];
        is_needed[self.empty.index()] = true;
        for clause in self.clauses.ids().rev() {
            if is_needed[clause.index()]
                && let Some((premise, producer)) = self.parents(clause)
            {
                is_needed[premise.index()] = true;
                is_needed[producer.unwrap_or(premise).index()] = true;
            }
        }
        self.clauses.ids().filter(|clause| is_needed[clause.index()]).collect()
    }

    pub fn write(
        &self,
        out: &mut dyn Write,
        grounder: &Grounder,
        ranking: &Ranking,
    ) -> io::Result<()> {
        let (problem, needed) = (grounder.problem(), self.needed());
        let leaves = needed.iter().filter(|&&clause| self.parents(clause).is_none());
        let instances =
            find_instances(leaves.map(|&leaf| self.clauses.literals(leaf)), grounder, ranking);
        let mut writer = Writer::new(out, problem);
        let mut steps: FxHashMap<ClauseId, Step> = FxHashMap::default();
        for clause in needed {
            let literals = self.clauses.literals(clause);
            let step = match self.parents(clause) {
                None => {
                    let (input, instance) =
                        instances[literals].expect("a clause of N⁰ is an instance");
                    let step = writer.input(input)?;
                    writer.instance(step, problem.clause(input).variables, instance)?
                }
                Some((premise, None)) => steps[&premise],
                Some((premise, Some(producer))) => {
                    let shown =
                        literals.iter().map(|&literal| ranking.show(&problem.terms, literal));
                    writer.inference(
                        "resolution",
                        disjunction(shown),
                        &[steps[&premise], steps[&producer]],
                    )?
                }
            };
            steps.insert(clause, step);
        }
        Ok(())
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
