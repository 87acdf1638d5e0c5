//! The declared names of a typed problem.
//!
//! A function symbol or a predicate enters the signature only when a formula uses it. Generated
//! problems declare thousands that they never use, and each would make the Herbrand universe larger.

use crate::logic::{Declaration, Kind, Signature, SymbolId, TermId};
use compact_str::CompactString;
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Default)]
pub struct Symbols {
    /// As without types, one name at two arities is two symbols.
    entries: FxHashMap<CompactString, Vec<Entry>>,
}

pub struct Entry {
    pub declaration: Arc<Declaration>,
    /// Whether it has the default type, because it was used before any declaration.
    pub is_default: bool,
    symbol: Option<SymbolId>,
}

impl Entry {
    pub fn symbol(&mut self, name: &str, signature: &mut Signature) -> SymbolId {
        let is_predicate = self.declaration.result == TermId::BOOLEAN;
        let kind = if is_predicate { Kind::Predicate } else { Kind::Function };
        *self.symbol.get_or_insert_with(|| signature.declare(name, kind, self.declaration.clone()))
    }
}

impl Symbols {
    pub fn get(&mut self, name: &str, arity: usize) -> Option<&mut Entry> {
        self.entries.get_mut(name)?.iter_mut().find(|entry| entry.declaration.arity() == arity)
    }

    /// The arity with which `name` was first declared, if it was.
    pub fn declared_arity(&self, name: &str) -> Option<usize> {
        let declared = self.entries.get(name)?.iter().find(|entry| !entry.is_default);
        declared.map(|entry| entry.declaration.arity())
    }

    /// `name` has no entry of this arity yet.
    pub fn add(&mut self, name: &str, declaration: Declaration, is_default: bool) {
        let entry = Entry { declaration: declaration.into(), is_default, symbol: None };
        self.entries.entry(name.into()).or_default().push(entry);
    }

    /// Keeps new symbols from getting the names that were declared and never used.
    pub fn reserve_unused(mut self, signature: &mut Signature) {
        self.entries.retain(|_, entries| entries.iter().all(|entry| entry.symbol.is_none()));
        signature.reserve(self.entries.into_keys().collect());
    }
}
