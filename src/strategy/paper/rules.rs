//! The variations of the calculi that both strategies follow.

use crate::ground::Duplicates;
use crate::strategy::Selection;

#[derive(Clone, Copy, Debug, Default)]
pub struct Rules {
    pub duplicates: Duplicates,
    pub selection: Selection,
}

impl From<Duplicates> for Rules {
    fn from(duplicates: Duplicates) -> Self {
        Self { duplicates, selection: Selection::None }
    }
}
