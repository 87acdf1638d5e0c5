//! Symbols. A name, an arity and a kind together make one symbol.

use super::id::{SymbolId, TermId};
use compact_str::CompactString;
use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::hash::BuildHasher;
use std::ops::Index;
use std::sync::Arc;

/// The name of the symbols that build tuples and their types.
pub const TUPLE: &str = "[]";

/// A KBO weight. The weight of a term saturates at `Weight::MAX`, which is above every bound.
pub type Weight = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Predicate,
    /// The predicate `=`.
    Equality,
    /// A function symbol or a constant.
    Function,
    /// A number, a "distinct object" or a truth value: a constant that is unequal to every other of
    /// this kind.
    Distinct,
    /// A type, or a type constructor such as `list`.
    Type,
}

/// The type of a function symbol or a predicate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    /// How many type arguments come before the others. In the types below, they are the variables
    /// from 0 up.
    pub parameters: usize,
    pub arguments: Vec<TermId>,
    /// `$o` for a predicate.
    pub result: TermId,
    /// The polymorphic symbol and the type arguments that this symbol stands for, if it does.
    pub instance_of: Option<(SymbolId, Vec<TermId>)>,
}

impl Declaration {
    pub fn new(parameters: usize, arguments: Vec<TermId>, result: TermId) -> Self {
        Self { parameters, arguments, result, instance_of: None }
    }

    pub fn arity(&self) -> usize {
        self.parameters + self.arguments.len()
    }
}

#[derive(Clone, Debug)]
pub struct Symbol {
    /// As TPTP spells it, with quotes exactly where it needs them.
    pub name: CompactString,
    pub arity: usize,
    pub kind: Kind,
    pub weight: Weight,
    /// `None` for `=`, for a type, and for a symbol that has the default type or no type at all.
    pub declaration: Option<Arc<Declaration>>,
}

impl Symbol {
    pub fn is_predicate(&self) -> bool {
        matches!(self.kind, Kind::Predicate | Kind::Equality)
    }

    /// Whether it builds terms that are neither atoms nor types.
    pub fn is_function(&self) -> bool {
        matches!(self.kind, Kind::Function | Kind::Distinct)
    }

    /// How many of its arguments are types. With any, it is polymorphic.
    pub fn parameters(&self) -> usize {
        self.declaration.as_ref().map_or(0, |declaration| declaration.parameters)
    }

    pub fn is_tuple(&self) -> bool {
        self.name == TUPLE
    }

    /// Whether the TPTP defines it, so that it needs no declaration.
    pub fn is_built_in(&self) -> bool {
        self.is_tuple()
            || self.name.starts_with('$')
            || matches!(self.kind, Kind::Equality | Kind::Distinct)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Signature {
    symbols: Vec<Symbol>,
    table: HashTable<SymbolId>,
    /// KBO weights by name. They are fixed first, because terms cache their weights.
    weights: FxHashMap<String, Weight>,
    /// The names that a problem declares and never uses. No new symbol gets one.
    reserved: Arc<FxHashSet<CompactString>>,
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
        self.add(name, arity, kind, None)
    }

    /// Adds a symbol with a type. Others may have its name, as `$sum` has for each type of numbers.
    pub fn declare(&mut self, name: &str, kind: Kind, declaration: Arc<Declaration>) -> SymbolId {
        self.add(name, declaration.arity(), kind, Some(declaration))
    }

    fn add(
        &mut self,
        name: &str,
        arity: usize,
        kind: Kind,
        declaration: Option<Arc<Declaration>>,
    ) -> SymbolId {
        let id = SymbolId(self.symbols.len() as u32);
        let weight = self.weights.get(name).copied().unwrap_or(1);
        self.symbols.push(Symbol { name: name.into(), arity, kind, weight, declaration });
        self.table.insert_unique(hash(name), id, |id| hash(&self.symbols[id.index()].name));
        id
    }

    /// The first symbol that has the name of `symbol`.
    pub fn first_of_name(&self, symbol: SymbolId) -> SymbolId {
        self.named(&self[symbol].name).min().unwrap_or(symbol)
    }

    /// The symbols that have this name, in no particular order.
    pub fn named(&self, name: &str) -> impl Iterator<Item = SymbolId> {
        self.table.iter_hash(hash(name)).copied().filter(move |&id| self[id].name == name)
    }

    pub fn reserve(&mut self, names: FxHashSet<CompactString>) {
        self.reserved = Arc::new(names);
    }

    /// A new symbol: `stem`, with a number added if any symbol has that name.
    pub fn fresh(&mut self, stem: &str, arity: usize, kind: Kind) -> SymbolId {
        self.add(&self.fresh_name(stem), arity, kind, None)
    }

    pub fn fresh_name(&self, stem: &str) -> String {
        let mut name = stem.to_owned();
        let mut number = 0;
        while self.named(&name).next().is_some() || self.reserved.contains(&*name) {
            number += 1;
            name = format!("{stem}_{number}");
        }
        name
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
        self.symbols.iter().all(|symbol| !symbol.is_function() || symbol.arity == 0)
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
