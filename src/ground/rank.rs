//! Sorts ground atoms once, so that everything after it compares integers.

use crate::limits::{Budget, Stop};
use crate::logic::order::{AtomOrdering, kbo, lpo};
use crate::logic::precedence::Precedence;
use crate::logic::{TermId, Terms};

/// `atoms` in ascending order.
pub fn rank(
    terms: &Terms,
    precedence: &Precedence,
    ordering: AtomOrdering,
    atoms: &[TermId],
    budget: &Budget,
) -> Result<Vec<TermId>, Stop> {
    let mut atoms = atoms.to_vec();
    match ordering {
        AtomOrdering::Lpo => atoms.sort_unstable_by(|&s, &t| lpo(terms, precedence, s, t)),
        AtomOrdering::Kbo => {
            let is_argument = |&term: &TermId| {
                terms.is_ground(term) && !terms.signature[terms.symbol(term)].is_predicate()
            };
            let mut arguments: Vec<TermId> = terms.ids().filter(is_argument).collect();
            let rank_bits = bits(arguments.len());
            let mut sorter =
                KboSorter { terms, precedence, ranks: vec![0; terms.len()], rank_bits };
            sorter.sort(&mut arguments, budget)?;
            sorter.sort(&mut atoms, budget)?;
        }
    }
    Ok(atoms)
}

fn bits(values: usize) -> u32 {
    usize::BITS - values.leading_zeros()
}

/// Sorts terms by KBO, the lighter ones first. An argument is lighter than its term, so it has a
/// rank by the time the term is sorted. Most comparisons then need only one integer, which packs
/// the root symbol and the ranks of the arguments. The full KBO breaks the ties.
struct KboSorter<'a> {
    terms: &'a Terms,
    precedence: &'a Precedence,
    ranks: Vec<u32>,
    rank_bits: u32,
}

impl KboSorter<'_> {
    fn sort(&mut self, items: &mut [TermId], budget: &Budget) -> Result<(), Stop> {
        let terms = self.terms;
        items.sort_by_key(|&term| terms.weight(term));
        let mut keyed: Vec<(u64, TermId)> = Vec::new();
        let mut next_rank = 0;
        for layer in items.chunk_by_mut(|&s, &t| terms.weight(s) == terms.weight(t)) {
            budget.check()?;
            keyed.clear();
            keyed.extend(layer.iter().map(|&term| (self.key(term), term)));
            keyed.sort_unstable_by_key(|entry| entry.0);
            for ties in keyed.chunk_by_mut(|a, b| a.0 == b.0) {
                budget.check()?;
                ties.sort_unstable_by(|a, b| kbo(terms, self.precedence, a.1, b.1));
            }
            for (slot, &(_, term)) in layer.iter_mut().zip(&keyed) {
                *slot = term;
                self.ranks[term.index()] = next_rank;
                next_rank += 1;
            }
        }
        Ok(())
    }

    /// The sort key. Its highest bits are the precedence of the root symbol, and the ranks of as
    /// many arguments as fit follow.
    fn key(&self, term: TermId) -> u64 {
        let mut free = u64::BITS - bits(self.terms.signature.len());
        let mut key = u64::from(self.precedence.level(self.terms.symbol(term))) << free;
        for argument in self.terms.arguments(term) {
            let Some(rest) = free.checked_sub(self.rank_bits) else { break };
            free = rest;
            key |= u64::from(self.ranks[argument.index()]) << free;
        }
        key
    }
}
