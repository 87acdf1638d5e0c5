//! The memory that the encoding needs, as a polynomial in the sizes of the sorts.
//!
//! It is an upper bound, as it counts the instances that a known literal makes true.

use super::clause::{FlatProblem, RelationId};
use crate::logic::sorts::Sort;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// What the SAT solver keeps for an atom, for a clause with its two watches, and for a literal.
pub const BYTES_PER_ATOM: usize = 120;
pub const BYTES_PER_CLAUSE: usize = 36;
pub const BYTES_PER_LITERAL: usize = 4;

/// A function with more values than this gets no clause for each pair of them.
pub const MOST_VALUES_IN_PAIRS: usize = 100;

pub struct Estimate {
    /// Each coefficient, with the sorts whose sizes multiply it.
    monomials: Vec<(Vec<Sort>, f64)>,
}

impl Estimate {
    /// The `fixed` constants have known values.
    pub fn new(flat: &FlatProblem, fixed: &FxHashSet<RelationId>) -> Self {
        let mut monomials: BTreeMap<Vec<Sort>, f64> = BTreeMap::new();
        let mut add = |mut sorts: Vec<Sort>, bytes: usize| {
            sorts.sort_unstable();
            *monomials.entry(sorts).or_default() += bytes as f64;
        };
        for clause in &flat.clauses {
            let bytes = BYTES_PER_CLAUSE + BYTES_PER_LITERAL * clause.literals.len();
            add(clause.open_sorts(&flat.objects), bytes);
        }
        let objects = flat.objects_by_sort();
        let binary_clause = BYTES_PER_CLAUSE + 2 * BYTES_PER_LITERAL;
        for (id, relation) in flat.relations.iter().enumerate().skip(flat.objects.len()) {
            add(relation.sorts.clone(), BYTES_PER_ATOM);
            let Some(sort) = relation.value_sort().filter(|_| !fixed.contains(&id)) else {
                continue;
            };
            if objects[sort].len() > MOST_VALUES_IN_PAIRS {
                add(relation.sorts.clone(), BYTES_PER_ATOM + 3 * binary_clause);
            } else {
                // Each unordered pair of values has a binary clause.
                add([&relation.sorts[..], &[sort]].concat(), binary_clause / 2);
            }
        }
        Self { monomials: monomials.into_iter().collect() }
    }

    pub fn bytes(&self, sizes: &[usize]) -> f64 {
        let product = |sorts: &[Sort]| sorts.iter().map(|&it| sizes[it] as f64).product::<f64>();
        self.monomials.iter().map(|(sorts, bytes)| bytes * product(sorts)).sum()
    }

    /// About how many operations [`Self::bytes`] takes.
    pub fn work(&self) -> u64 {
        self.monomials.iter().map(|(sorts, _)| 1 + sorts.len() as u64).sum()
    }
}
