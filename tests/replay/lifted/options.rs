//! The options of a run, for the reference and for the binary.

use std::fmt;

#[derive(Clone, Copy)]
pub struct Options {
    pub strategy: &'static str,
    pub duplicates: &'static str,
    pub selection: &'static str,
    pub ordering: &'static str,
    pub bound: Option<usize>,
}

pub const SUP_MO: Options = Options {
    strategy: "lifted-sup-mo",
    duplicates: "keep",
    selection: "none",
    ordering: "kbo",
    bound: None,
};
pub const SCL_SUP: Options = Options { strategy: "lifted-scl-sup", ..SUP_MO };

impl Options {
    /// Goes through all combinations of duplicates, selection and `orderings`.
    pub fn varied(self, seed: u64, orderings: &[&'static str]) -> Self {
        let seed = seed as usize;
        Self {
            duplicates: ["keep", "merge"][seed % 2],
            selection: ["none", "largest", "none", "smallest"][seed / 2 % 4],
            ordering: orderings[seed / 8 % orderings.len()],
            ..self
        }
    }

    pub fn merges(&self) -> bool {
        self.duplicates == "merge"
    }
}

impl fmt::Display for Options {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { strategy, duplicates, selection, ordering, bound } = self;
        write!(f, "--strategy {strategy} --duplicates {duplicates} --selection {selection} ")?;
        write!(f, "--ordering {ordering}")?;
        bound.map_or(Ok(()), |bound| write!(f, " --bound {bound}"))
    }
}
