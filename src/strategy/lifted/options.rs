//! The options that only lifted SUP-MO has.

use crate::options::{Readers::Only, Strategy::LiftedSupMo, options};
use clap::ValueEnum;
use serde::{Deserialize, Serialize};

/// What `--preprocess` does besides its techniques, if equality is built in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Addition {
    /// Weigh each symbol by its distance from the goal
    Weights,
    /// Replace heavy ground terms by new constants
    Names,
}

options! {
    #[command(next_help_heading = "The strategy lifted-sup-mo")]
    pub struct LiftedOptions {
        readers = Only(&[LiftedSupMo]);
        /// Leave out what --preprocess adds for built-in equality
        #[arg(long, value_name = "ADDITIONS", value_enum, value_delimiter = ',')]
        lifted_without: Vec<Addition>;
    }
}
