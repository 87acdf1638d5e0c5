//! The options of `sup`.

use crate::engine::Selection;
use crate::logic::Weight;
use clap::Args;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Args, Serialize, Deserialize)]
#[command(next_help_heading = "The strategy sup")]
pub struct SupOptions {
    /// Give next the clause whose instance SUP-MO derives next on the bounded grounding
    #[arg(long = "sup-guide")]
    pub guide: bool,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub selection: Selection,
    pub spares_productive: bool,
    pub bound: Option<Weight>,
    pub turns: [u32; 3],
    pub weights: [u32; 4],
    pub knob: [u32; 8],
}
