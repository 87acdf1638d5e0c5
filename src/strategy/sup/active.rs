//! The clauses that were given, and the indexes over them.
//!
//! Invariant: the indexes hold exactly the active clauses, so what they return needs no filter.

use super::clauses::{ClauseId, Clauses};
use super::features::Features;
use crate::logic::index::LiteralIndex;
use crate::logic::subsumption::{Simplification, Subsumer};
use crate::logic::{Literal, Terms};
use std::cmp::Reverse;

/// A literal of a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub clause: ClauseId,
    pub position: u32,
}

#[derive(Clone, Copy, Debug)]
struct Candidate {
    clause: ClauseId,
    features: Features,
}

#[derive(Debug)]
pub struct Member {
    pub clause: ClauseId,
    pub eligible: Vec<u32>,
    /// The literals with the most symbols first, as those are the hardest to match.
    by_size: Vec<Literal>,
    /// The last search that tested it.
    tested: u64,
}

#[derive(Debug, Default)]
pub struct Active {
    /// Also those that have left.
    members: Vec<Member>,
    /// The eligible literals.
    pub partners: LiteralIndex<Place>,
    pub units: LiteralIndex<ClauseId>,
    /// By signed predicate.
    units_by_predicate: Vec<Vec<ClauseId>>,
    /// The longer clauses by their first literal, and all clauses by every literal.
    subsuming: LiteralIndex<Candidate>,
    subsumable: LiteralIndex<Candidate>,
    subsumer: Subsumer,
    searches: u64,
    work: u64,
}

fn signed_predicate(terms: &Terms, literal: Literal) -> usize {
    2 * terms.symbol(literal.atom()).index() + usize::from(literal.is_negative())
}

impl Active {
    pub fn member(&self, clauses: &Clauses, id: ClauseId) -> &Member {
        &self.members[clauses[id].active.expect("the clause is active") as usize]
    }

    pub fn clauses(&self, clauses: &Clauses) -> Vec<ClauseId> {
        let ids = self.members.iter().map(|member| member.clause);
        ids.filter(|&id| clauses[id].active.is_some()).collect()
    }

    /// The unit clauses with the predicate and the sign of `literal`.
    pub fn units_like(&self, terms: &Terms, literal: Literal) -> &[ClauseId] {
        self.units_by_predicate.get(signed_predicate(terms, literal)).map_or(&[], Vec::as_slice)
    }

    pub fn insert(
        &mut self,
        terms: &Terms,
        clauses: &mut Clauses,
        clause: ClauseId,
        eligible: Vec<u32>,
    ) {
        clauses[clause].active = Some(self.members.len() as u32);
        let literals = clauses.literals(clause);
        let candidate = Candidate { clause, features: Features::of(terms, literals) };
        let mut by_size = literals.to_vec();
        by_size.sort_by_cached_key(|literal| {
            let mut symbols = terms.weight(literal.atom());
            terms.for_each_variable(literal.atom(), &mut |_| symbols -= 1);
            Reverse((symbols, terms.symbol(literal.atom())))
        });
        for &position in &eligible {
            self.partners
                .entries(terms, literals[position as usize])
                .push(Place { clause, position });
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
        self.members.push(Member { clause, eligible, by_size, tested: 0 });
    }

    pub fn remove(&mut self, terms: &Terms, clauses: &mut Clauses, clause: ClauseId) {
        let member =
            &self.members[clauses[clause].active.take().expect("the clause is active") as usize];
        let literals = clauses.literals(clause);
        for &position in &member.eligible {
            self.partners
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
            self.subsuming.entries(terms, member.by_size[0]).retain(|c| c.clause != clause);
        }
    }

    /// A unit clause that subsumes or shortens `literals`.
    pub fn forward_by_unit(
        &mut self,
        terms: &Terms,
        clauses: &Clauses,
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
                    self.subsumer.generalizes(terms, clauses.literals(unit)[0], variables, query)
                });
                found.is_some()
            });
            Some((found?, simplification))
        })
    }

    /// A longer clause that subsumes or shortens `literals`.
    pub fn forward_by_clause(
        &mut self,
        terms: &Terms,
        clauses: &Clauses,
        literals: &[Literal],
    ) -> Option<(ClauseId, Simplification)> {
        let Self { members, subsuming, subsumer, searches, work, .. } = self;
        let (features, mut found) = (Features::of(terms, literals), None);
        *searches += 1;
        let mut test = |candidate: &Candidate| {
            let may_subsume = candidate.features.may_simplify(features)?;
            let clause = &clauses[candidate.clause];
            let member = &mut members[clause.active? as usize];
            if std::mem::replace(&mut member.tested, *searches) == *searches {
                return None;
            }
            let simplification = subsumer.test(
                terms,
                &member.by_size,
                clause.variables as usize,
                literals,
                may_subsume,
            )?;
            Some((candidate.clause, simplification))
        };
        let mut queries = literals.iter().copied().chain(literals.iter().map(|l| l.comp()));
        queries.any(|query| {
            subsuming.any_generalization(terms, query, |candidates| {
                *work += candidates.len() as u64 / 4;
                found = candidates.iter().find_map(&mut test);
                found.is_some()
            })
        });
        found
    }

    /// The other active clauses that `given` subsumes or shortens.
    pub fn backward(
        &mut self,
        terms: &Terms,
        clauses: &Clauses,
        given: ClauseId,
    ) -> Vec<(ClauseId, Simplification)> {
        let Self { members, subsumable, subsumer, work, .. } = self;
        let general =
            &members[clauses[given].active.expect("the clause is active") as usize].by_size;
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
                subsumer.test(terms, general, variables, clauses.literals(clause), may_subsume)?,
            ))
        };
        candidates.into_iter().filter_map(test).collect()
    }

    /// The work since the last call.
    pub fn take_work(&mut self) -> u64 {
        let searches = self.partners.take_work()
            + self.units.take_work()
            + self.subsuming.take_work()
            + self.subsumable.take_work();
        searches + std::mem::take(&mut self.subsumer.work) + std::mem::take(&mut self.work)
    }

    pub fn bytes(&self) -> usize {
        self.partners.bytes()
            + self.units.bytes()
            + self.subsuming.bytes()
            + self.subsumable.bytes()
            + 200 * self.members.len()
    }
}
