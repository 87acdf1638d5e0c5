//! Redundancy (Def. 1), by brute force.

use crate::ground::instances;
use crate::kbo::Kbo;
use crate::sat::entails;
use crate::term::{Clause, Literal, Term, merged};

/// Sorted downwards, ranks compare as the multiset extension does.
fn key(clause: &[Literal], rank: impl Fn(Literal) -> usize) -> Vec<usize> {
    let mut ranks: Vec<_> = clause.iter().map(|&literal| rank(literal)).collect();
    ranks.sort_unstable_by(|a, b| b.cmp(a));
    ranks
}

/// Whether `instance`, which `trail` defines, is redundant under the order that `trail` induces:
/// L1 ≺ comp(L1) ≺ L2 ≺ comp(L2) ≺ ... ≺ the undefined literals.
pub fn under_trail(trail: &[Literal], clauses: &[Clause], instance: &[Literal]) -> bool {
    let position = |l: Literal| trail.iter().position(|entry| entry.atom == l.atom);
    let rank = |l| position(l).map_or(usize::MAX, |at| 2 * at + usize::from(trail[at] != l));
    // An instance with an undefined literal is larger, so the trail's own terms are enough.
    let mut terms: Vec<Term> = Vec::new();
    for term in trail.iter().flat_map(|l| &l.atom.args).flat_map(|arg| arg.subterms()) {
        if !terms.contains(&term) {
            terms.push(term);
        }
    }
    let limit = key(instance, rank);
    let mut smaller = instances(clauses, &terms, |l| !l.atom.ground || rank(l) <= limit[0]);
    smaller.retain(|clause| key(clause, rank) <= limit);
    entails(&smaller, instance)
}

/// The conclusion of an inference from the ground `clauses` that does not follow from those below
/// its larger premise. Without that limit every conclusion would follow, from its own premises.
pub fn missing_inference(clauses: &[Clause], kbo: &Kbo) -> Option<Clause> {
    let literals = merged(&clauses.concat());
    let rank = |l| literals.iter().filter(|&&other| kbo.above(l, other)).count();
    let mut sorted = clauses.to_vec();
    sorted.iter_mut().for_each(|c| c.sort_by_cached_key(|&l| std::cmp::Reverse(rank(l))));
    sorted.sort_by_cached_key(|clause| key(clause, rank));
    sorted.dedup();
    sorted.iter().enumerate().find_map(|(index, clause)| {
        let (&maximal, rest) = clause.split_first()?;
        let smaller = &sorted[..index];
        let conclusions: Vec<Clause> = if maximal.positive {
            Vec::from_iter(rest.contains(&maximal).then(|| rest.to_vec()))
        } else {
            let sides = smaller.iter().filter(|c| c[0] == !maximal && c.get(1) != Some(&!maximal));
            sides.map(|side| [&side[1..], rest].concat()).collect()
        };
        conclusions.into_iter().find(|conclusion| !entails(smaller, conclusion))
    })
}
