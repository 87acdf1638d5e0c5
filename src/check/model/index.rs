//! Finds the true atoms of a predicate that have given subterms at given positions.
//!
//! A lookup may return too many atoms, as it goes by hash, but never too few.

use super::interpretation::AtomSet;
use crate::logic::{SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};
use std::cell::OnceCell;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

/// Above this many indexed atoms, the indexes of earlier clauses are dropped.
const MOST_ENTRIES: usize = 1 << 24;

/// The argument to take at each level, from the atom down.
pub type Position = Vec<usize>;

/// The hash of the subterms, or `None` if one is missing.
#[inline]
pub fn key(subterms: impl Iterator<Item = Option<TermId>>) -> Option<u64> {
    let mut hasher = FxHasher::default();
    for subterm in subterms {
        subterm?.hash(&mut hasher);
    }
    Some(hasher.finish())
}

pub struct Index<'a> {
    atoms: &'a [TermId],
    positions: Vec<Position>,
    /// The table is built at the first lookup, because most searches end before their last step.
    table: OnceCell<Table>,
}

struct Table {
    /// Ordered by key.
    atoms: Vec<TermId>,
    ranges: FxHashMap<u64, Range<u32>>,
}

impl Index<'_> {
    pub fn get(&self, terms: &Terms, key: u64) -> &[TermId] {
        if self.positions.is_empty() {
            return self.atoms;
        }
        let table = self.table.get_or_init(|| self.build(terms));
        let range = table.ranges.get(&key).cloned().unwrap_or_default();
        &table.atoms[range.start as usize..range.end as usize]
    }

    fn build(&self, terms: &Terms) -> Table {
        let descend = |term, &argument: &usize| terms.arguments(term).get(argument).copied();
        let keyed = self.atoms.iter().filter_map(|&atom| {
            let subterms = self.positions.iter().map(|path| path.iter().try_fold(atom, descend));
            Some((key(subterms)?, atom))
        });
        let mut keyed: Vec<(u64, TermId)> = keyed.collect();
        keyed.sort_unstable();
        let mut ranges = FxHashMap::default();
        for (row, &(key, _)) in (0..).zip(&keyed) {
            ranges.entry(key).or_insert(row..row).end += 1;
        }
        Table { atoms: keyed.iter().map(|&(_, atom)| atom).collect(), ranges }
    }
}

/// The indexes and statistics of the true atoms, shared by all clauses.
pub struct Indexes<'a> {
    pub atoms: &'a AtomSet,
    indexes: FxHashMap<(SymbolId, Vec<Position>), Rc<Index<'a>>>,
    entries: usize,
    varieties: FxHashMap<(SymbolId, usize), usize>,
}

impl<'a> Indexes<'a> {
    pub fn new(atoms: &'a AtomSet) -> Self {
        Self { atoms, indexes: FxHashMap::default(), entries: 0, varieties: FxHashMap::default() }
    }

    pub fn index(&mut self, predicate: SymbolId, positions: Vec<Position>) -> Rc<Index<'a>> {
        if self.entries > MOST_ENTRIES {
            self.indexes.clear();
            self.entries = 0;
        }
        let atoms = self.atoms.of(predicate);
        let index =
            self.indexes.entry((predicate, positions)).or_insert_with_key(|(_, positions)| {
                self.entries += atoms.len();
                Rc::new(Index { atoms, positions: positions.clone(), table: OnceCell::new() })
            });
        Rc::clone(index)
    }

    /// How many different terms the true atoms of `predicate` have as this argument.
    pub fn variety(&mut self, terms: &Terms, predicate: SymbolId, argument: usize) -> usize {
        *self.varieties.entry((predicate, argument)).or_insert_with(|| {
            let values = self.atoms.of(predicate).iter().map(|&it| terms.arguments(it)[argument]);
            values.collect::<FxHashSet<_>>().len()
        })
    }
}
