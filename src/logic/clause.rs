//! First-order literals. A clause is a slice of them, read as a multiset.

use super::{TermId, Terms};
use rustc_hash::FxHashSet;

/// An atom and a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(u32);

impl Literal {
    #[inline]
    pub fn new(atom: TermId, negative: bool) -> Self {
        Self(atom.0 << 1 | u32::from(negative))
    }

    #[inline]
    pub fn atom(self) -> TermId {
        TermId(self.0 >> 1)
    }

    /// The complement.
    #[inline]
    pub fn comp(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The literal itself, or else its complement.
    pub fn with_sign(self, is_positive: bool) -> Self {
        if is_positive { self } else { self.comp() }
    }

    #[inline]
    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Terms {
    /// The variables of `literals`, each once. The type variables come first, and otherwise the
    /// order is that of first occurrence.
    pub fn variables_in(&self, literals: &[Literal]) -> Vec<TermId> {
        let (mut variables, mut seen) = (Vec::new(), FxHashSet::default());
        for literal in literals {
            self.for_each_variable_term(literal.atom(), &mut |_, variable| {
                if seen.insert(variable) {
                    variables.push(variable);
                }
            });
        }
        variables.sort_by_key(|&variable| !self.is_type(variable));
        variables
    }
}

/// The first copy of each literal, in order.
pub fn without_repeats(literals: &[Literal]) -> Vec<Literal> {
    let mut seen = FxHashSet::default();
    literals.iter().copied().filter(|&literal| seen.insert(literal)).collect()
}

/// Whether literals without repeats have an atom with both signs.
pub fn is_tautology(set: &[Literal]) -> bool {
    let mut atoms = FxHashSet::default();
    !set.iter().all(|literal| atoms.insert(literal.atom()))
}
