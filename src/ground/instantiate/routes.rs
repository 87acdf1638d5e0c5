//! Finds the patterns that a ground atom may match, without trying those that ask for other symbols.

use crate::logic::{Head, SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::{Hash, Hasher};

/// What a pattern asks of the argument at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Demand {
    Term(usize),
    Root(usize),
}

/// The patterns of one predicate that make the same demands, by a hash of what they ask for.
#[derive(Debug)]
struct Group {
    demands: Vec<Demand>,
    patterns: FxHashMap<u64, Vec<usize>>,
}

impl Group {
    fn key(&self, terms: &Terms, atom: TermId) -> u64 {
        let (arguments, mut hasher) = (terms.arguments(atom), FxHasher::default());
        for &demand in &self.demands {
            match demand {
                Demand::Term(position) => arguments[position].hash(&mut hasher),
                Demand::Root(position) => terms.symbol(arguments[position]).hash(&mut hasher),
            }
        }
        hasher.finish()
    }
}

#[derive(Debug, Default)]
pub struct Routes(FxHashMap<SymbolId, Vec<Group>>);

impl Routes {
    pub fn insert(&mut self, terms: &Terms, pattern: TermId, number: usize) {
        let demand = |(position, &argument)| match terms.head(argument) {
            Head::Variable(_) => None,
            Head::Symbol(_) if terms.is_ground(argument) => Some(Demand::Term(position)),
            Head::Symbol(_) => Some(Demand::Root(position)),
        };
        let demands: Vec<Demand> =
            terms.arguments(pattern).iter().enumerate().filter_map(demand).collect();
        let groups = self.0.entry(terms.symbol(pattern)).or_default();
        let index = groups.iter().position(|group| group.demands == demands).unwrap_or_else(|| {
            groups.push(Group { demands, patterns: FxHashMap::default() });
            groups.len() - 1
        });
        let key = groups[index].key(terms, pattern);
        groups[index].patterns.entry(key).or_default().push(number);
    }

    /// The numbers of the patterns that `atom` matches, each once, and perhaps of others.
    pub fn candidates(&self, terms: &Terms, atom: TermId) -> impl Iterator<Item = usize> {
        let groups = self.0.get(&terms.symbol(atom)).into_iter().flatten();
        groups
            .filter_map(move |group| group.patterns.get(&group.key(terms, atom)))
            .flatten()
            .copied()
    }
}
