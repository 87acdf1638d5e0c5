//! Ground atoms and literals as integers whose order is the paper's ≺.

/// An atom's rank in the order on atoms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom(pub u32);

impl Atom {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn literal(self, negative: bool) -> Lit {
        Lit(self.0 << 1 | u32::from(negative))
    }

    #[inline]
    pub fn positive(self) -> Lit {
        self.literal(false)
    }

    #[inline]
    pub fn negative(self) -> Lit {
        self.literal(true)
    }
}

/// `2 * rank + negative`: on one atom, the negative literal is the larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(pub u32);

impl Lit {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn atom(self) -> Atom {
        Atom(self.0 >> 1)
    }

    #[inline]
    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }

    /// The complement.
    #[inline]
    pub fn comp(self) -> Self {
        Self(self.0 ^ 1)
    }
}
