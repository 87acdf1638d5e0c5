//! An index that finds the patterns which a ground atom may match.
//!
//! A pattern is an atom with variables. `p(a, f(X), Y)` requires the term `a` as the first argument
//! and the root symbol `f` in the second. The patterns of a predicate are grouped by which
//! positions they constrain in which way. A lookup hashes, for each group, what the atom has at
//! those positions, and gets the patterns with the same hash.

use crate::logic::{Head, SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::{Hash, Hasher};

/// What a pattern fixes of the argument at a position: the whole term, or its root symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Constraint {
    Term(usize),
    Root(usize),
}

/// The patterns of one predicate with the same constraints, by a hash of the terms and symbols that
/// they require.
#[derive(Debug)]
struct Group {
    constraints: Vec<Constraint>,
    patterns: FxHashMap<u64, Vec<usize>>,
}

impl Group {
    fn key(&self, terms: &Terms, atom: TermId) -> u64 {
        let (arguments, mut hasher) = (terms.arguments(atom), FxHasher::default());
        for &constraint in &self.constraints {
            match constraint {
                Constraint::Term(position) => arguments[position].hash(&mut hasher),
                Constraint::Root(position) => terms.symbol(arguments[position]).hash(&mut hasher),
            }
        }
        hasher.finish()
    }
}

#[derive(Debug, Default)]
pub struct PatternIndex(FxHashMap<SymbolId, Vec<Group>>);

impl PatternIndex {
    pub fn insert(&mut self, terms: &Terms, pattern: TermId, number: usize) {
        let constraint = |(position, &argument)| match terms.head(argument) {
            Head::Variable(_) => None,
            Head::Symbol(_) if terms.is_ground(argument) => Some(Constraint::Term(position)),
            Head::Symbol(_) => Some(Constraint::Root(position)),
        };
        let constraints: Vec<Constraint> =
            terms.arguments(pattern).iter().enumerate().filter_map(constraint).collect();
        let groups = self.0.entry(terms.symbol(pattern)).or_default();
        let index =
            groups.iter().position(|group| group.constraints == constraints).unwrap_or_else(|| {
                groups.push(Group { constraints, patterns: FxHashMap::default() });
                groups.len() - 1
            });
        let key = groups[index].key(terms, pattern);
        groups[index].patterns.entry(key).or_default().push(number);
    }

    /// Yields the number of each pattern that `atom` matches, once. It may yield others too, so the
    /// caller still has to match.
    pub fn candidates(&self, terms: &Terms, atom: TermId) -> impl Iterator<Item = usize> {
        let groups = self.0.get(&terms.symbol(atom)).into_iter().flatten();
        groups
            .filter_map(move |group| group.patterns.get(&group.key(terms, atom)))
            .flatten()
            .copied()
    }
}
