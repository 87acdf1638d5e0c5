//! The total order on symbols that KBO and LPO extend to terms.

use super::{Signature, SymbolId};
use rustc_hash::FxHashMap;

#[derive(Clone, Debug)]
pub struct Precedence {
    /// By symbol.
    levels: Vec<u32>,
}

impl Precedence {
    /// The symbols of `named` ascend in that order, above all others.
    ///
    /// The others, and symbols that share a name, ascend by first occurrence, with the predicates
    /// above the function symbols.
    pub fn new(signature: &Signature, named: &[String]) -> Self {
        let places: FxHashMap<&str, usize> = named.iter().map(String::as_str).zip(1..).collect();
        let mut ascending: Vec<SymbolId> = signature.iter().map(|(id, _)| id).collect();
        ascending.sort_by_cached_key(|&id| {
            let symbol = &signature[id];
            (places.get(&*symbol.name).copied(), symbol.is_predicate())
        });
        let mut levels = vec![0; ascending.len()];
        for (level, id) in (0..).zip(ascending) {
            levels[id.index()] = level;
        }
        Self { levels }
    }

    #[inline]
    pub fn level(&self, symbol: SymbolId) -> u32 {
        self.levels[symbol.index()]
    }
}
