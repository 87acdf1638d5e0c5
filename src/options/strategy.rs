//! The names of the strategies. The command line, the library and the result files follow from them.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};
use std::fmt;

// A strategy's name is that of its variant, in lower case with hyphens, and its help is the comment.
/// How to search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Strategy {
    /// SCL, simulating superposition (Defs. 8 and 10 of the paper)
    SclSup,
    /// Superposition, driven by the model operator (Def. 5 of the paper)
    SupMo,
    /// The strategies scl, sup and finite-model in turns, chosen by the problem's features
    #[default]
    Auto,
    /// SCL on first-order clauses, driven by propagation (Section 2 of the paper)
    Scl,
    /// Superposition on first-order clauses, with redundancy elimination
    Sup,
    /// A search for a model with few elements, by SAT solving
    FiniteModel,
    /// SCL-SUP on first-order clauses, without a grounding
    LiftedSclSup,
    /// SUP-MO on first-order clauses, without a grounding and with rules for equality
    LiftedSupMo,
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.to_possible_value().expect("no strategy is hidden").get_name())
    }
}
