//! Bits that a clause shares with all that it subsumes, to rule most pairs out at once.

use crate::logic::{Head, Literal, TermId, Terms};

/// How deep below the predicate the symbols count.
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

    /// `None` if this clause can do nothing to `special`, and else whether it may subsume it.
    #[inline]
    pub fn may_simplify(self, special: Self) -> Option<bool> {
        let missing = self.signs & !special.signs;
        let fits = self.paths & !special.paths == 0
            && self.length <= special.length
            && (missing == 0
                || (missing.is_power_of_two()
                    && special.signs >> (missing.trailing_zeros() ^ 1) & 1 == 1));
        fits.then_some(missing == 0)
    }
}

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
