//! Sets of variables, and the parts of a clause or a formula that they connect.

use crate::logic::{TermId, Terms};
use rustc_hash::FxHashMap;

/// Sorted, without repetitions.
pub fn sorted_set<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut set = Vec::from_iter(items);
    set.sort_unstable();
    set.dedup();
    set
}

/// The variables of a term from left to right, each as often as it occurs.
pub fn occurrences(terms: &Terms, term: TermId) -> Vec<usize> {
    let mut variables = Vec::new();
    terms.for_each_variable(term, &mut |variable| variables.push(variable));
    variables
}

/// The numbers of the arguments of a term, which are all variables.
pub fn argument_numbers(terms: &Terms, term: TermId) -> Vec<usize> {
    terms.arguments(term).iter().map(|&argument| terms.number_of(argument)).collect()
}

/// The positions of `sets`, in the finest partition in which no two parts share a variable.
pub fn components(sets: &[impl AsRef<[usize]>]) -> Vec<Vec<usize>> {
    let mut holders = FxHashMap::<usize, Vec<usize>>::default();
    for (position, set) in sets.iter().enumerate() {
        for &variable in set.as_ref() {
            holders.entry(variable).or_default().push(position);
        }
    }
    let (mut parts, mut is_placed) = (Vec::new(), vec![false; sets.len()]);
    for first in 0..sets.len() {
        let (mut part, mut pending) = (Vec::new(), vec![first]);
        while let Some(position) = pending.pop() {
            if !is_placed[position] {
                is_placed[position] = true;
                part.push(position);
                for variable in sets[position].as_ref() {
                    pending.extend(holders.remove(variable).unwrap_or_default());
                }
            }
        }
        if !part.is_empty() {
            parts.push(part);
        }
    }
    parts
}
