//! The options of `sup`. The search is refutationally complete under every setting.

use clap::{Args, ValueEnum};
use serde::{Deserialize, Serialize};
use std::fmt::{self, Display};
use std::str::FromStr;

/// In which clauses a literal is selected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Selects {
    /// In every clause with a negative literal
    Always,
    /// Where a negative literal is maximal
    #[default]
    IfNegative,
    /// Where several literals are maximal
    IfSeveral,
    /// Always, unless the literal has only variables as arguments and a positive one is the greatest
    IfDeep,
}

/// The negative literals that the selection looks at first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Prefers {
    /// Those without variables
    #[default]
    Ground,
    /// Those whose predicate is not also positive in the clause
    NonRecursive,
}

/// `N` numbers with commas between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Numbers<const N: usize>(pub [u32; N]);

const LARGEST_NUMBER: u32 = 100;

impl<const N: usize> FromStr for Numbers<N> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |part: &str| part.trim().parse().ok().filter(|&n| n <= LARGEST_NUMBER);
        let numbers = text.split(',').map(number).collect::<Option<Vec<u32>>>();
        let numbers = numbers.and_then(|numbers| numbers.try_into().ok());
        numbers.map(Self).ok_or(format!("expected {N} whole numbers up to {LARGEST_NUMBER}"))
    }
}

impl<const N: usize> Display for Numbers<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.map(|number| number.to_string()).join(","))
    }
}

impl<const N: usize> From<Numbers<N>> for String {
    fn from(numbers: Numbers<N>) -> Self {
        numbers.to_string()
    }
}

impl<const N: usize> TryFrom<String> for Numbers<N> {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

const PICKS: Numbers<3> = Numbers([1, 1, 1]);
const WEIGHTS: Numbers<4> = Numbers([3, 2, 3, 0]);
const DEFER_AFTER: u32 = 2_000;

#[derive(Clone, Debug, PartialEq, Args, Serialize, Deserialize)]
#[command(next_help_heading = "The strategy sup")]
pub struct SupOptions {
    /// In which clauses --selection applies
    #[arg(long = "sup-selects", value_name = "WHERE", value_enum, default_value_t)]
    pub selects: Selects,

    /// The literals that --selection looks at first
    #[arg(long = "sup-prefers", value_name = "LITERALS", value_enum, default_value_t)]
    pub prefers: Prefers,

    /// How many given clauses in a round are the lightest, the lightest goal, and the oldest
    #[arg(long = "sup-picks", value_name = "L,G,O", default_value_t = PICKS, value_parser = picks)]
    pub picks: Numbers<3>,

    /// For that choice: the weight of a variable, a symbol of the goal, another symbol, and a literal
    #[arg(long = "sup-weights", value_name = "V,G,S,L", default_value_t = WEIGHTS, value_parser = weights)]
    pub clause_weights: Numbers<4>,

    /// For that choice: weigh the input's ground terms in full, and not as one symbol
    #[arg(long = "sup-full-weights")]
    pub full_weights: bool,

    /// Once more than N clauses have become passive, a heavy conclusion is built only if it is selected [default: 2000]
    #[arg(long = "sup-defer-after", value_name = "N")]
    pub defer_after: Option<u32>,

    /// Every other given clause is the one whose instance SUP-MO derives next on the bounded grounding
    #[arg(long = "sup-guide")]
    pub guide: bool,
}

impl SupOptions {
    pub(super) fn defer_after(&self) -> u32 {
        self.defer_after.unwrap_or(DEFER_AFTER)
    }
}

impl Default for SupOptions {
    fn default() -> Self {
        let (selects, prefers) = Default::default();
        Self {
            selects,
            prefers,
            picks: PICKS,
            clause_weights: WEIGHTS,
            full_weights: false,
            defer_after: None,
            guide: false,
        }
    }
}

fn picks(text: &str) -> Result<Numbers<3>, String> {
    match text.parse()? {
        Numbers([_, _, 0]) => Err("the oldest needs a turn, or a clause might wait forever".into()),
        picks => Ok(picks),
    }
}

fn weights(text: &str) -> Result<Numbers<4>, String> {
    match text.parse()? {
        Numbers(weights) if weights[..3].contains(&0) => Err("only a literal may weigh 0".into()),
        weights => Ok(weights),
    }
}
