//! The total order on symbols that KBO and LPO extend to terms.

use super::{Head, Signature, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// How the symbols that the user does not name ascend. Predicates are above function symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Heuristic {
    /// From the first to occur to the last
    #[default]
    Occurrence,
    /// From the last to occur to the first
    ReverseOccurrence,
    /// From the most frequent to the rarest
    FrequentFirst,
    /// From the rarest to the most frequent
    RareFirst,
    /// By arity, and then from the most frequent to the rarest
    Arity,
    /// The same, but with the symbols of one argument above all others
    UnaryLast,
}

#[derive(Clone, Debug)]
pub struct Precedence {
    /// For each symbol, its position in the ascending order.
    levels: Vec<u32>,
    highest_level: u32,
}

impl Precedence {
    /// The symbols of `named` ascend in that order, above all others. `heuristic` orders the others,
    /// and symbols that share a name, by how they occur in `atoms`; ties go by first occurrence.
    pub fn new(
        terms: &Terms,
        atoms: impl Iterator<Item = TermId>,
        heuristic: Heuristic,
        named: &[String],
    ) -> Self {
        Self::by_frequencies(&terms.signature, || frequencies(terms, atoms), heuristic, named)
    }

    /// The same, where `frequencies` says how often each symbol occurs.
    pub fn by_frequencies(
        signature: &Signature,
        frequencies: impl FnOnce() -> Vec<i64>,
        heuristic: Heuristic,
        named: &[String],
    ) -> Self {
        let scores: Vec<i64> = match heuristic {
            Heuristic::Occurrence => vec![0; signature.len()],
            Heuristic::ReverseOccurrence => (0..signature.len() as i64).rev().collect(),
            Heuristic::FrequentFirst | Heuristic::Arity | Heuristic::UnaryLast => {
                frequencies().iter().map(|count| -count).collect()
            }
            Heuristic::RareFirst => frequencies(),
        };
        let by_arity = |arity: usize| match heuristic {
            Heuristic::UnaryLast if arity == 1 => usize::MAX,
            Heuristic::Arity | Heuristic::UnaryLast => arity,
            _ => 0,
        };
        let places: FxHashMap<&str, usize> = named.iter().map(String::as_str).zip(1..).collect();
        let mut ascending: Vec<SymbolId> = signature.iter().map(|(id, _)| id).collect();
        ascending.sort_by_cached_key(|&id| {
            (
                places.get(&*signature[id].name).copied(),
                signature[id].is_predicate(),
                by_arity(signature[id].arity),
                scores[id.index()],
            )
        });
        let mut levels = vec![0; ascending.len()];
        for (level, id) in (0..).zip(ascending) {
            levels[id.index()] = level;
        }
        Self { highest_level: levels.len() as u32, levels }
    }

    /// The symbols in ascending order, but for those that were added to `signature` later.
    pub fn ascending(&self, signature: &Signature) -> Vec<SymbolId> {
        let mut symbols =
            Vec::from_iter(signature.iter().map(|(id, _)| id).take(self.levels.len()));
        symbols.sort_by_key(|&symbol| self.level(symbol));
        symbols
    }

    /// No symbol has a higher level than this.
    pub fn highest_level(&self) -> u32 {
        self.highest_level
    }

    /// Moves `symbols` below all others, in their order.
    pub fn lower(&mut self, symbols: &[SymbolId]) {
        self.highest_level += symbols.len() as u32;
        self.levels.iter_mut().for_each(|level| *level += symbols.len() as u32);
        (0..).zip(symbols).for_each(|(level, symbol)| self.levels[symbol.index()] = level);
    }

    #[inline]
    pub fn level(&self, symbol: SymbolId) -> u32 {
        self.levels[symbol.index()]
    }
}

/// For each symbol, how often it occurs in `atoms`.
pub fn frequencies(terms: &Terms, atoms: impl Iterator<Item = TermId>) -> Vec<i64> {
    let mut by_term = vec![0i64; terms.len()];
    atoms.for_each(|atom| by_term[atom.index()] += 1);
    let mut by_symbol = vec![0; terms.signature.len()];
    // A term comes after its arguments, so going backwards passes each count down once.
    for term in terms.ids().rev() {
        if let Head::Symbol(symbol) = terms.head(term) {
            let count = by_term[term.index()];
            by_symbol[symbol.index()] += count;
            terms.arguments(term).iter().for_each(|argument| by_term[argument.index()] += count);
        }
    }
    by_symbol
}
