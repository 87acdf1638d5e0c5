//! Hashes under which a term is found again after its variables were renamed.

use crate::logic::{Head, SymbolId, TermId, Terms};
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

/// A hash whose bits are mixed well enough for the sum of several to stand for their multiset.
pub fn mix(value: impl Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(value).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let hash = (hash ^ hash >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    hash ^ hash >> 29
}

/// It ignores the order of the sides of an equation, and tells apart neither the variables nor the
/// terms whose symbol `is_blank`.
pub fn shape(terms: &Terms, term: TermId, is_blank: &impl Fn(SymbolId) -> bool) -> u64 {
    let of = |term| shape(terms, term, is_blank);
    match (terms.head(term), terms.sides(term)) {
        (_, Some([left, right])) => mix(of(left).wrapping_add(of(right))),
        (Head::Symbol(symbol), _) if !is_blank(symbol) => {
            terms.arguments(term).iter().fold(mix(symbol), |hash, &it| mix((hash, of(it))))
        }
        _ => 0,
    }
}
