//! The options that change the inference rules of both strategies. The default is the paper's
//! rules.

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
