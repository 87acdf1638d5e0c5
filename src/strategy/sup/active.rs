//! The active clauses, and the indexes that find partners for inferences and simplifications.
//!
//! Invariant: the indexes hold exactly the active clauses, so what they return needs no filter.

use super::features::Features;
use super::store::{ClauseId, ClauseStore};
use crate::logic::index::LiteralIndex;
use crate::logic::matching::Matcher;
use crate::logic::subsumption::{Simplification, Subsumer};
use crate::logic::{Literal, Terms};
use std::cmp::Reverse;

/// The literal at a position of a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub clause: ClauseId,
    pub position: u32,
}

/// An entry of a subsumption index. The features rule most entries out without a look at the clause.
#[derive(Clone, Copy, Debug)]
struct Candidate {
    clause: ClauseId,
    features: Features,
}

#[derive(Debug)]
struct ActiveClause {
    clause: ClauseId,
    /// The positions of the literals that an inference may be on.
    eligible: Vec<u32>,
    /// The literals, those with the most symbols first, because they are the least likely to match.
    by_size: Vec<Literal>,
    /// The number of the last forward query that tested this clause, so that none tests it twice.
    last_query: u64,
}

#[derive(Debug, Default)]
pub struct Active {
    /// Every clause that was ever active, in the order of activation.
    activated: Vec<ActiveClause>,
    /// For the generating rules.
    pub eligible_literals: LiteralIndex<Occurrence>,
    /// The unit clauses.
    pub units: LiteralIndex<ClauseId>,
    /// The unit clauses again, by [`signed_predicate`].
    units_by_predicate: Vec<Vec<ClauseId>>,
    /// For forward subsumption: each clause that is no unit, under its largest literal. One is
    /// enough, because every literal of a subsuming clause has to match.
    subsuming: LiteralIndex<Candidate>,
    /// For backward subsumption: each clause under all of its literals.
    subsumable: LiteralIndex<Candidate>,
    matcher: Matcher,
    subsumer: Subsumer,
    /// How many forward queries there have been.
    queries: u64,
    work: u64,
}

fn signed_predicate(terms: &Terms, literal: Literal) -> usize {
    2 * terms.symbol(literal.atom()).index() + usize::from(literal.is_negative())
}

impl Active {
    /// The positions of the eligible literals of an active clause.
    pub fn eligible(&self, clauses: &ClauseStore, id: ClauseId) -> &[u32] {
        &self.activated[clauses[id].active.expect("the clause is active") as usize].eligible
    }

    /// The active clauses, in the order of their activation.
    pub fn ids(&self, clauses: &ClauseStore) -> impl Iterator<Item = ClauseId> {
        let ids = self.activated.iter().map(|entry| entry.clause);
        ids.filter(|&id| clauses[id].active.is_some())
    }

    /// The unit clauses with the predicate and the sign of `literal`.
    pub fn units_with_predicate_of(&self, terms: &Terms, literal: Literal) -> &[ClauseId] {
        self.units_by_predicate.get(signed_predicate(terms, literal)).map_or(&[], Vec::as_slice)
    }

    pub fn insert(
        &mut self,
        terms: &Terms,
        clauses: &mut ClauseStore,
        clause: ClauseId,
        eligible: Vec<u32>,
    ) {
        clauses[clause].active = Some(self.activated.len() as u32);
        let literals = clauses.literals(clause);
        let candidate = Candidate { clause, features: Features::of(terms, literals) };
        let mut by_size = literals.to_vec();
        by_size.sort_by_cached_key(|literal| {
            let mut symbols = terms.weight(literal.atom());
            terms.for_each_variable(literal.atom(), &mut |_| symbols -= 1);
            Reverse((symbols, terms.symbol(literal.atom())))
        });
        for &position in &eligible {
            self.eligible_literals
                .entries(terms, literals[position as usize])
                .push(Occurrence { clause, position });
        }
        for &literal in literals {
            self.subsumable.entries(terms, literal).push(candidate);
            self.work += 20 + u64::from(terms.weight(literal.atom()).min(100));
        }
        if let [unit] = *literals {
            self.units.entries(terms, unit).push(clause);
            self.units_by_predicate.resize(2 * terms.signature.len(), Vec::new());
            self.units_by_predicate[signed_predicate(terms, unit)].push(clause);
        } else {
            self.subsuming.entries(terms, by_size[0]).push(candidate);
        }
        self.activated.push(ActiveClause { clause, eligible, by_size, last_query: 0 });
    }

    pub fn remove(&mut self, terms: &Terms, clauses: &mut ClauseStore, clause: ClauseId) {
        let entry =
            &self.activated[clauses[clause].active.take().expect("the clause is active") as usize];
        let literals = clauses.literals(clause);
        for &position in &entry.eligible {
            self.eligible_literals
                .entries(terms, literals[position as usize])
                .retain(|p| p.clause != clause);
        }
        for &literal in literals {
            let entries = self.subsumable.entries(terms, literal);
            self.work += 20 + entries.len() as u64 / 4;
            entries.retain(|candidate| candidate.clause != clause);
        }
        if let [unit] = *literals {
            self.units.entries(terms, unit).retain(|&other| other != clause);
            self.units_by_predicate[signed_predicate(terms, unit)].retain(|&other| other != clause);
        } else {
            self.subsuming.entries(terms, entry.by_size[0]).retain(|c| c.clause != clause);
        }
    }

    /// An active unit clause that subsumes `literals`, or else one that shortens them.
    pub fn find_simplifying_unit(
        &mut self,
        terms: &Terms,
        clauses: &ClauseStore,
        literals: &[Literal],
    ) -> Option<(ClauseId, Simplification)> {
        let subsuming = literals.iter().map(|&literal| (literal, Simplification::Subsumed));
        let shortening =
            literals.iter().enumerate().map(|(at, l)| (l.comp(), Simplification::Shortened(at)));
        subsuming.chain(shortening).find_map(|(query, simplification)| {
            let mut found = None;
            self.units.any_generalization(terms, query, |units| {
                found = units.iter().copied().find(|&unit| {
                    let variables = clauses[unit].variables as usize;
                    let pattern = clauses.literals(unit)[0].atom();
                    self.matcher.generalizes(terms, pattern, variables, query.atom())
                });
                found.is_some()
            });
            Some((found?, simplification))
        })
    }

    /// An active clause of several literals that subsumes or shortens `literals`.
    pub fn find_simplifying_non_unit(
        &mut self,
        terms: &Terms,
        clauses: &ClauseStore,
        literals: &[Literal],
    ) -> Option<(ClauseId, Simplification)> {
        let Self { activated, subsuming, subsumer, queries, work, .. } = self;
        let (features, mut found) = (Features::of(terms, literals), None);
        *queries += 1;
        let mut test = |candidate: &Candidate| {
            let may_subsume = candidate.features.may_simplify(features)?;
            let clause = &clauses[candidate.clause];
            let entry = &mut activated[clause.active? as usize];
            if std::mem::replace(&mut entry.last_query, *queries) == *queries {
                return None;
            }
            let simplification = subsumer.simplification(
                terms,
                &entry.by_size,
                clause.variables as usize,
                literals,
                may_subsume,
            )?;
            Some((candidate.clause, simplification))
        };
        // In subsumption resolution, the indexed literal may be the one that matches a complement.
        let mut targets = literals.iter().copied().chain(literals.iter().map(|l| l.comp()));
        targets.any(|query| {
            subsuming.any_generalization(terms, query, |candidates| {
                *work += candidates.len() as u64 / 4;
                found = candidates.iter().find_map(&mut test);
                found.is_some()
            })
        });
        found
    }

    /// The other active clauses that `given` subsumes or shortens.
    pub fn find_simplified_by(
        &mut self,
        terms: &Terms,
        clauses: &ClauseStore,
        given: ClauseId,
    ) -> Vec<(ClauseId, Simplification)> {
        let Self { activated, subsumable, subsumer, work, .. } = self;
        let general =
            &activated[clauses[given].active.expect("the clause is active") as usize].by_size;
        let (features, mut candidates) = (Features::of(terms, general), Vec::new());
        for query in [general[0], general[0].comp()] {
            subsumable.instances(terms, query, |entries| {
                *work += entries.len() as u64 / 4;
                let others = entries.iter().filter(|entry| entry.clause != given);
                candidates.extend(
                    others.filter_map(|e| Some((e.clause, features.may_simplify(e.features)?))),
                );
            });
        }
        candidates.sort_unstable();
        candidates.dedup();
        let variables = clauses[given].variables as usize;
        let test = |(clause, may_subsume)| {
            Some((
                clause,
                subsumer.simplification(
                    terms,
                    general,
                    variables,
                    clauses.literals(clause),
                    may_subsume,
                )?,
            ))
        };
        candidates.into_iter().filter_map(test).collect()
    }

    /// The units of work done since the last call.
    pub fn take_work(&mut self) -> u64 {
        let lookups = self.eligible_literals.take_work()
            + self.units.take_work()
            + self.subsuming.take_work()
            + self.subsumable.take_work();
        lookups + self.subsumer.take_work() + std::mem::take(&mut self.work)
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        self.eligible_literals.bytes()
            + self.units.bytes()
            + self.subsuming.bytes()
            + self.subsumable.bytes()
            + 200 * self.activated.len()
    }
}
