//! The options of a run. Each is declared here once, for the command line, the worker processes
//! and the CSV's `options` column.

use super::Selection;
use super::finite_model::FiniteOptions;
use super::paper::Rules;
use super::scl::SclOptions;
use super::sup::SupOptions;
use crate::clausify::AxiomOptions;
use crate::ground::{Duplicates, GroundOptions, Grounding};
use crate::input::{ReadOptions, read_text};
use crate::limits::Work;
use crate::logic::order::AtomOrdering;
use crate::logic::precedence::Heuristic;
use crate::logic::{Weight, is_lower_word};
use crate::preprocess::Technique;
use clap::{Args, ValueEnum, value_parser};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

const MAX_SYMBOL_WEIGHT: Weight = 1_000_000;

#[derive(Clone, Debug, Default, Args, Serialize, Deserialize)]
#[command(next_help_heading = "Search")]
pub struct SearchOptions {
    /// The order on atoms; the bound is always by KBO weight
    #[arg(long, value_enum, default_value_t)]
    pub ordering: AtomOrdering,

    /// How the symbols that --precedence does not name ascend
    #[arg(long = "precedence-heuristic", value_name = "NAME", value_enum, default_value_t)]
    pub heuristic: Heuristic,

    /// Whether clauses are multisets or sets
    #[arg(long, value_enum, default_value_t)]
    pub duplicates: Duplicates,

    /// Which instances are made; the inferences are the same
    #[arg(long, value_enum, default_value_t)]
    pub grounding: Grounding,

    /// Rewrite the clauses first, with all techniques or with those named [default: off for scl-sup and sup-mo]
    #[arg(long, value_name = "TECHNIQUES", value_enum, value_delimiter = ',', num_args = 0..=1, require_equals = true)]
    pub preprocess: Option<Vec<Technique>>,

    /// Use none of the techniques of --preprocess
    #[arg(long, conflicts_with = "preprocess")]
    pub no_preprocess: bool,

    /// Which negative literal of each clause is selected [default: largest for sup, else none]
    #[arg(long, value_enum)]
    pub selection: Option<Selection>,

    /// Keep the instances whose atoms all have a KBO weight of at most W [default: grows until there is an answer; none for sup]
    #[arg(long, value_name = "W", value_parser = value_parser!(Weight).range(..i64::from(Weight::MAX)))]
    pub bound: Option<Weight>,

    /// Symbols in ascending order, above all others
    #[arg(long, value_name = "a,b,p,q", value_delimiter = ',', value_parser = symbol_name)]
    pub precedence: Vec<String>,

    /// A symbol's KBO weight; may be repeated [default: 1]
    #[arg(long = "weight", value_name = "f=2", value_delimiter = ',', value_parser = symbol_weight)]
    pub weights: Vec<(String, Weight)>,

    /// Where includes are looked for after the including file's folder [default: $TPTP]
    #[arg(long, value_name = "DIR")]
    pub include_dir: Option<PathBuf>,

    /// End the search after N units of work, such as 20M; unlike a time limit, this repeats exactly
    #[arg(long, value_name = "N")]
    pub work_limit: Option<Work>,

    /// The schedule of auto [default: the built-in one]
    #[arg(long, value_name = "FILE", value_parser = ScheduleFile::load)]
    pub schedule: Option<ScheduleFile>,

    /// Refuse a schedule whose text has another hash; a result file's options have it
    #[arg(long, value_name = "HASH", requires = "schedule")]
    pub schedule_digest: Option<String>,

    #[command(flatten)]
    #[serde(flatten)]
    pub scl: SclOptions,

    #[command(flatten)]
    #[serde(flatten)]
    pub sup: SupOptions,

    #[command(flatten)]
    #[serde(flatten)]
    pub finite: FiniteOptions,

    #[command(flatten)]
    #[serde(flatten)]
    pub axioms: AxiomOptions,
}

/// The file of `--schedule`. It is read once, so that all runs of a batch have the same text.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ScheduleFile {
    pub path: String,
    pub text: String,
}

impl ScheduleFile {
    fn load(path: &str) -> Result<Self, String> {
        let text = read_text(Path::new(path)).map_err(|error| error.to_string())?;
        Ok(Self { path: path.to_owned(), text })
    }

    pub fn digest(&self) -> String {
        format!("{:016x}", xxhash_rust::xxh3::xxh3_64(self.text.as_bytes()))
    }
}

impl SearchOptions {
    pub fn read_options(&self) -> ReadOptions<'_> {
        ReadOptions { include_dir: self.include_dir.as_deref(), weights: &self.weights }
    }

    pub fn rules(&self) -> Rules {
        Rules { duplicates: self.duplicates, selection: self.selection.unwrap_or_default() }
    }

    /// The techniques to preprocess with. `--preprocess` without a list means all.
    pub fn techniques(&self) -> &[Technique] {
        match self.preprocess.as_deref() {
            _ if self.no_preprocess => &[],
            None => &[],
            Some([]) => Technique::value_variants(),
            Some(named) => named,
        }
    }

    /// Turns on preprocessing with these techniques, unless the user has chosen otherwise.
    pub fn preprocess_by_default(&mut self, techniques: &[Technique]) {
        if !self.no_preprocess {
            let chosen = if self.preprocess.is_some() { self.techniques() } else { techniques };
            self.preprocess = Some(chosen.to_vec());
        }
    }

    pub fn ground_options(&self) -> GroundOptions<'_> {
        let Self { bound, ordering, ref precedence, heuristic, duplicates, grounding, .. } = *self;
        GroundOptions { bound, ordering, precedence, heuristic, duplicates, grounding }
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
