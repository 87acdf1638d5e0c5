//! A filter for subsumption. A substitution only adds symbols, so every feature of a clause is also
//! a feature of the clauses that it subsumes. Features are hashed to bits, and comparing those rules
//! out most pairs of clauses without any matching.

use crate::logic::{Head, Literal, TermId, Terms};

/// Symbols that are deeper below the predicate than this make no feature.
const DEPTH: usize = 3;

#[derive(Clone, Copy, Debug)]
pub struct Features {
    length: u32,
    /// Two neighbouring bits for each predicate, one for each sign.
    signs: u64,
    /// One bit for each path from a predicate down to a symbol.
    paths: u64,
}

impl Features {
    pub fn of(terms: &Terms, literals: &[Literal]) -> Self {
        let (mut signs, mut paths) = (0, 0);
        for literal in literals {
            let predicate = terms.symbol(literal.atom()).index() % 32;
            signs |= 1 << (2 * predicate + usize::from(literal.is_negative()));
            paths |= paths_below(terms, literal.atom(), 0, DEPTH);
        }
        Self { length: literals.len() as u32, signs, paths }
    }

    /// `None` if this clause can neither subsume nor shorten `special`. Otherwise it says whether
    /// subsumption is possible, or only subsumption resolution.
    #[inline]
    pub fn may_simplify(self, special: Self) -> Option<bool> {
        // Subsumption resolution allows one signed predicate that `special` has with the other sign.
        let missing = self.signs & !special.signs;
        let fits = self.paths & !special.paths == 0
            && self.length <= special.length
            && (missing == 0
                || (missing.is_power_of_two()
                    && special.signs >> (missing.trailing_zeros() ^ 1) & 1 == 1));
        fits.then_some(missing == 0)
    }
}

/// The bits of the paths to the symbols of `term`. `path` is the hash of the path down to `term`.
fn paths_below(terms: &Terms, term: TermId, path: u64, depth: usize) -> u64 {
    let Head::Symbol(symbol) = terms.head(term) else { return 0 };
    let path =
        (path.rotate_left(23) ^ (symbol.index() as u64 + 1)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let arguments =
        terms.arguments(term).iter().zip(0..).take(if depth == 0 { 0 } else { usize::MAX });
    arguments.fold(1 << (path >> 58), |bits, (&argument, place)| {
        bits | paths_below(terms, argument, path.wrapping_add(place), depth - 1)
    })
}
