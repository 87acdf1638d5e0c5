//! Literal selection.

use crate::ground::Lit;
use serde::{Deserialize, Serialize};

/// Which negative literal of a clause is selected. A clause with a selected literal is never
/// productive and never factored, and is resolved on that literal only.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize)]
pub enum Selection {
    /// No literal, as in the paper
    #[default]
    None,
    /// The largest negative literal
    Largest,
    /// The smallest negative literal
    Smallest,
}

impl Selection {
    /// Where the selected literal is among `literals`, which descend.
    #[inline]
    pub fn position(
        self,
        literals: impl DoubleEndedIterator<Item = Lit> + ExactSizeIterator,
    ) -> Option<usize> {
        match (self, literals) {
            (Self::None, _) => None,
            (Self::Largest, mut literals) => literals.position(Lit::is_negative),
            (Self::Smallest, mut literals) => literals.rposition(Lit::is_negative),
        }
    }
}
