//! Symbols. A name, an arity and a kind together make one symbol.

use compact_str::CompactString;
use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::hash::BuildHasher;
use std::ops::Index;

/// A KBO weight. The weight of a term saturates at `Weight::MAX`, which is above every bound.
pub type Weight = u32;

/// Symbols are numbered in the order of their first occurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolId(pub(super) u32);

impl SymbolId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Predicate,
    /// The predicate `=`.
    Equality,
    /// A function symbol or a constant.
    Function,
    /// A number or a "distinct object": a constant that is unequal to every other of this kind.
    Distinct,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    /// As TPTP spells it, with quotes exactly where it needs them.
    pub name: CompactString,
    pub arity: usize,
    pub kind: Kind,
    pub weight: Weight,
}

impl Symbol {
    pub fn is_predicate(&self) -> bool {
        matches!(self.kind, Kind::Predicate | Kind::Equality)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Signature {
    symbols: Vec<Symbol>,
    table: HashTable<SymbolId>,
    /// KBO weights by name. They are fixed first, because terms cache their weights.
    weights: FxHashMap<String, Weight>,
}

impl Signature {
    /// An empty signature whose symbols will weigh 1, except those named in `weights`.
    pub fn with_weights(weights: &[(String, Weight)]) -> Self {
        Self { weights: weights.iter().cloned().collect(), ..Self::default() }
    }

    pub fn find(&self, name: &str, arity: usize, kind: Kind) -> Option<SymbolId> {
        let same = |&id: &SymbolId| {
            let symbol = &self[id];
            symbol.arity == arity && symbol.kind == kind && *symbol.name == *name
        };
        self.table.find(hash(name), same).copied()
    }

    pub fn intern(&mut self, name: &str, arity: usize, kind: Kind) -> SymbolId {
        if let Some(id) = self.find(name, arity, kind) {
            return id;
        }
        let id = SymbolId(self.symbols.len() as u32);
        let weight = self.weights.get(name).copied().unwrap_or(1);
        self.symbols.push(Symbol { name: name.into(), arity, kind, weight });
        self.table.insert_unique(hash(name), id, |id| hash(&self.symbols[id.index()].name));
        id
    }

    /// The first symbol that has the name of `symbol`.
    pub fn first_of_name(&self, symbol: SymbolId) -> SymbolId {
        let name = &self[symbol].name;
        let namesakes = self.table.iter_hash(hash(name)).filter(|&&id| self[id].name == *name);
        namesakes.copied().min().unwrap_or(symbol)
    }

    /// A new symbol: `stem`, with a number added if any symbol has that name.
    pub fn fresh(&mut self, stem: &str, arity: usize, kind: Kind) -> SymbolId {
        let mut name = stem.to_owned();
        let mut number = 0;
        while self.table.find(hash(&name), |&id| *self[id].name == *name).is_some() {
            number += 1;
            name = format!("{stem}_{number}");
        }
        self.intern(&name, arity, kind)
    }

    /// Gives each symbol that shares its name with an earlier one a name of its own. Returns the
    /// symbols that were renamed, with their old names.
    pub fn make_names_unique(&mut self) -> Vec<(SymbolId, CompactString)> {
        let mut taken: FxHashSet<CompactString> =
            self.symbols.iter().map(|it| it.name.clone()).collect();
        let (mut seen, mut renamed) = (FxHashSet::default(), Vec::new());
        self.table.clear();
        for id in (0..self.symbols.len() as u32).map(SymbolId) {
            let Symbol { name, arity, .. } = &mut self.symbols[id.index()];
            if !seen.insert(name.clone()) {
                // A suffix goes inside the quotes, if the name has them.
                let (stem, quote) = name.split_at(name.len() - usize::from(name.ends_with('\'')));
                let mut candidates =
                    (*arity..).map(|number| format!("{stem}_{number}{quote}").into());
                let new = candidates.find(|it: &CompactString| taken.insert(it.clone()));
                renamed.push((id, std::mem::replace(name, new.expect("some name is free"))));
            }
            let hash_of = |id: &SymbolId| hash(&self.symbols[id.index()].name);
            self.table.insert_unique(hash_of(&id), id, hash_of);
        }
        renamed
    }

    /// No term may have been built with `symbol` yet.
    pub fn set_weight(&mut self, symbol: SymbolId, weight: Weight) {
        self.symbols[symbol.index()].weight = weight;
    }

    pub(super) fn set_weights(&mut self, weights: &[Weight]) {
        self.symbols.iter_mut().zip(weights).for_each(|(symbol, &weight)| symbol.weight = weight);
    }

    pub fn equality(&self) -> Option<SymbolId> {
        self.find("=", 2, Kind::Equality)
    }

    /// The numbers and distinct objects, in ascending order.
    pub fn objects(&self) -> Vec<SymbolId> {
        self.iter().filter(|(_, symbol)| symbol.kind == Kind::Distinct).map(|(id, _)| id).collect()
    }

    /// Whether all terms are constants or variables.
    pub fn has_no_functions(&self) -> bool {
        self.symbols.iter().all(|symbol| symbol.is_predicate() || symbol.arity == 0)
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (SymbolId, &Symbol)> {
        (0..).map(SymbolId).zip(&self.symbols)
    }
}

fn hash(name: &str) -> u64 {
    FxBuildHasher.hash_one(name)
}

impl Index<SymbolId> for Signature {
    type Output = Symbol;

    fn index(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id.index()]
    }
}
