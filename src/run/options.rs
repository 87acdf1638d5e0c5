//! The options of a run. Each is declared here once, for the command line, the worker processes
//! and the CSV's `options` column.

use crate::ground::{Duplicates, GroundOptions, Grounding};
use crate::input::ReadOptions;
use crate::limits::system::{MIB, memory_share_mib};
use crate::limits::watchdog::Allowance;
use crate::logic::order::AtomOrdering;
use crate::logic::{Weight, is_lower_word};
use clap::{Args, ValueEnum, value_parser};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

const MAX_SYMBOL_WEIGHT: Weight = 1_000_000;

/// How to search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Strategy {
    /// SCL, simulating superposition (Defs. 8 and 10 of the paper)
    SclSup,
    /// Superposition, driven by the model operator (Def. 5 of the paper)
    SupMo,
    /// The prover's choice, which is scl-sup
    #[default]
    Auto,
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&spelling(self))
    }
}

fn spelling(value: &impl ValueEnum) -> String {
    value.to_possible_value().expect("no value is hidden").get_name().to_owned()
}

/// Which negative literals are selected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Selection {
    /// No literal, as in the paper
    #[default]
    None,
}

#[derive(Clone, Debug, Default, Args, Serialize, Deserialize)]
#[command(next_help_heading = "Search")]
pub struct SearchOptions {
    /// Keep the instances whose atoms all have a KBO weight of at most W [default: grows until there is an answer]
    #[arg(long, value_name = "W", value_parser = value_parser!(Weight).range(..i64::from(Weight::MAX)))]
    pub bound: Option<Weight>,

    /// The order on atoms; the bound is always by KBO weight
    #[arg(long, value_enum, default_value_t)]
    pub ordering: AtomOrdering,

    /// Symbols in ascending order, above all others [default: function symbols, then predicates, each by first occurrence]
    #[arg(long, value_name = "a,b,p,q", value_delimiter = ',', value_parser = symbol_name)]
    pub precedence: Vec<String>,

    /// A symbol's KBO weight; may be repeated [default: 1]
    #[arg(long = "weight", value_name = "f=2", value_delimiter = ',', value_parser = symbol_weight)]
    pub weights: Vec<(String, Weight)>,

    /// Whether clauses are multisets or sets
    #[arg(long, value_enum, default_value_t)]
    pub duplicates: Duplicates,

    /// Which instances are made; the inferences are the same
    #[arg(long, value_enum, default_value_t)]
    pub grounding: Grounding,

    /// Literal selection
    #[arg(long, value_enum, default_value_t)]
    pub selection: Selection,

    /// Where includes are looked for after the including file's folder [default: $TPTP]
    #[arg(long, value_name = "DIR")]
    pub include_dir: Option<PathBuf>,
}

impl SearchOptions {
    pub fn read_options(&self) -> ReadOptions<'_> {
        ReadOptions { include_dir: self.include_dir.as_deref(), weights: &self.weights }
    }

    pub fn ground_options(&self) -> GroundOptions<'_> {
        let Self { bound, ordering, ref precedence, duplicates, grounding, .. } = *self;
        GroundOptions { bound, ordering, precedence, duplicates, grounding }
    }

    /// The flags that give these options. Defaults are spelt out, in case they change.
    pub fn flags(&self) -> Vec<(&'static str, String)> {
        let Self {
            bound,
            ordering,
            precedence,
            weights,
            duplicates,
            grounding,
            selection,
            include_dir,
        } = self;
        let mut flags = vec![
            ("ordering", spelling(ordering)),
            ("duplicates", spelling(duplicates)),
            ("grounding", spelling(grounding)),
            ("selection", spelling(selection)),
        ];
        flags.extend(bound.map(|bound| ("bound", bound.to_string())));
        flags.extend((!precedence.is_empty()).then(|| ("precedence", precedence.join(","))));
        flags.extend(weights.iter().map(|(name, weight)| ("weight", format!("{name}={weight}"))));
        flags.extend(include_dir.iter().map(|dir| ("include-dir", dir.display().to_string())));
        flags
    }
}

/// A symbol as the signature spells it: `'cat'` is `cat`.
fn symbol_name(text: &str) -> Result<String, String> {
    let text = text.trim();
    let unquoted = text.strip_prefix('\'').and_then(|text| text.strip_suffix('\''));
    match unquoted.filter(|name| is_lower_word(name)).unwrap_or(text) {
        "" => Err("a symbol's name is empty".to_owned()),
        name => Ok(name.to_owned()),
    }
}

fn symbol_weight(text: &str) -> Result<(String, Weight), String> {
    let (name, weight) = text.rsplit_once('=').ok_or("expected SYMBOL=WEIGHT")?;
    match weight.trim().parse() {
        Ok(weight @ 1..=MAX_SYMBOL_WEIGHT) => Ok((symbol_name(name)?, weight)),
        _ => Err(format!("a weight is a whole number from 1 to {MAX_SYMBOL_WEIGHT}")),
    }
}

#[derive(Clone, Copy, Debug, Default, Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Wall clock for one run, reading and grounding included [default: 10 for bench, else 60]
    #[arg(short = 't', long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,

    /// Resident memory for one run [default: three quarters of the machine's, divided among the jobs]
    #[arg(long, value_name = "MIB", value_parser = value_parser!(u64).range(1..=u64::MAX / MIB))]
    pub memory_limit: Option<u64>,
}

impl Limits {
    pub const DEFAULT_TIME: Duration = Duration::from_secs(60);

    /// For each of `jobs` runs at a time.
    pub fn allowance(&self, jobs: usize) -> Allowance {
        Allowance {
            time: self.time_limit.unwrap_or(Self::DEFAULT_TIME),
            memory_bytes: self.memory_limit.unwrap_or_else(|| memory_share_mib(jobs)) * MIB,
        }
    }

    /// The flags that give these limits. The default for memory is the machine's, not the run's.
    pub fn flags(&self) -> Vec<(&'static str, String)> {
        let time = self.time_limit.map(|time| ("time-limit", time.as_secs_f64().to_string()));
        time.into_iter()
            .chain(self.memory_limit.map(|mib| ("memory-limit", mib.to_string())))
            .collect()
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds <= 1e9 => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("expected a number of seconds, above 0 and at most 1e9"),
    }
}
