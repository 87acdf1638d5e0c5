//! The options of a run. Each is declared here once, for the command line, the worker processes
//! and the CSV's `options` column.

use crate::engine::scl::{Decisions, SclOptions};
use crate::engine::sup::SupOptions;
use crate::engine::{Rules, Selection};
use crate::ground::{Duplicates, GroundOptions, Grounding, Ladder};
use crate::input::{Problem, ReadOptions};
use crate::limits::{Budget, Stop};
use crate::logic::order::AtomOrdering;
use crate::logic::precedence::Heuristic;
use crate::logic::{Weight, is_lower_word};
use crate::preprocess::{Technique, preprocess};
use clap::{Args, ValueEnum, value_parser};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::path::PathBuf;

const MAX_SYMBOL_WEIGHT: Weight = 1_000_000;

/// How to search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Strategy {
    /// SCL, simulating superposition (Defs. 8 and 10 of the paper)
    SclSup,
    /// Superposition, driven by the model operator (Def. 5 of the paper)
    SupMo,
    /// The strategies scl and sup in turns, chosen by the problem's features
    #[default]
    Auto,
    /// SCL on first-order clauses, driven by propagation (Section 2 of the paper)
    Scl,
    /// Superposition on first-order clauses, with redundancy elimination
    Sup,
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&spelling(self))
    }
}

fn spelling(value: &impl ValueEnum) -> String {
    value.to_possible_value().expect("no value is hidden").get_name().to_owned()
}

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

    /// Leave the clauses as they are
    #[arg(long, conflicts_with = "preprocess")]
    pub no_preprocess: bool,

    /// Which negative literal of each clause is selected [default: largest for sup, else none]
    #[arg(long, value_enum)]
    pub selection: Option<Selection>,

    /// Keep the instances whose atoms all have a KBO weight of at most W [default: grows until there is an answer]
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

    #[command(flatten)]
    #[serde(flatten)]
    pub scl: SclOptions,

    #[command(flatten)]
    #[serde(flatten)]
    pub sup: SupOptions,
}

impl SearchOptions {
    pub fn read_options(&self) -> ReadOptions<'_> {
        ReadOptions { include_dir: self.include_dir.as_deref(), weights: &self.weights }
    }

    pub fn rules(&self) -> Rules {
        Rules { duplicates: self.duplicates, selection: self.selection.unwrap_or_default() }
    }

    pub fn sup_selection(&self) -> Selection {
        self.selection.unwrap_or(Selection::Largest)
    }

    /// The techniques that `strategy` preprocesses with.
    pub fn techniques(&self, strategy: Strategy) -> &[Technique] {
        match (self.preprocess.as_deref(), strategy) {
            _ if self.no_preprocess => &[],
            (None, Strategy::SclSup | Strategy::SupMo) => &[],
            (None, Strategy::Sup) => &[
                Technique::Simplify,
                Technique::Pure,
                Technique::Components,
                Technique::Projection,
            ],
            (None | Some([]), _) => Technique::value_variants(),
            (Some(named), _) => named,
        }
    }

    pub fn ground_options(&self) -> GroundOptions<'_> {
        let Self { bound, ordering, ref precedence, heuristic, duplicates, grounding, .. } = *self;
        GroundOptions { bound, ordering, precedence, heuristic, duplicates, grounding }
    }

    /// Completes and preprocesses a problem that was just read, and readies its grounding for the
    /// ground strategies.
    pub fn ladder(&self, mut problem: Problem, budget: &Budget) -> Result<Ladder, Stop> {
        problem.complete(budget)?;
        preprocess(&mut problem, self.techniques(Strategy::SclSup), budget)?;
        Ladder::new(problem, self.ground_options(), budget)
    }

    /// The options that `strategy` reads, besides those that all do.
    pub(super) fn read_by(&self, strategy: Strategy) -> Vec<&'static str> {
        let order = ["ordering", "heuristic"].into_iter();
        match strategy {
            Strategy::SclSup | Strategy::SupMo => {
                order.chain(["duplicates", "grounding", "selection"]).collect()
            }
            Strategy::Scl | Strategy::Auto => order.chain(["grounding", "SclOptions"]).collect(),
            Strategy::Sup => order
                .chain(["selection", "SupOptions"])
                .chain(self.sup.guide.then_some("grounding"))
                .collect(),
        }
    }

    /// The options that `strategy` reads, but that cannot do all that they say, each with the reason.
    pub(super) fn caveats(&self, strategy: Strategy) -> Vec<(&'static str, &'static str)> {
        let (options, reason): (Vec<&str>, _) = match strategy {
            Strategy::Auto => (vec!["ordering", "heuristic"], "auto chooses it itself for sup"),
            Strategy::Scl if self.scl.decisions != Decisions::Order => {
                let ordering = (self.ordering != AtomOrdering::default()).then_some("ordering");
                let heuristic = (self.heuristic != Heuristic::default()).then_some("heuristic");
                let options = [ordering, heuristic, Some("precedence")].into_iter().flatten();
                (options.collect(), "scl uses the order only with --scl-decisions order")
            }
            Strategy::Sup if self.selection == Some(Selection::None) => {
                let selects = (self.sup.selects != Default::default()).then_some("selects");
                let prefers = (self.sup.prefers != Default::default()).then_some("prefers");
                (
                    selects.into_iter().chain(prefers).collect(),
                    "with --selection none, nothing is selected",
                )
            }
            _ => (Vec::new(), ""),
        };
        options.into_iter().map(|option| (option, reason)).collect()
    }

    /// These options, with the defaults that depend on `strategy` filled in.
    pub(super) fn with_defaults_of(&self, strategy: Strategy) -> Self {
        let mut options = self.clone();
        options.selection = Some(match strategy {
            Strategy::Sup => self.sup_selection(),
            _ => self.selection.unwrap_or_default(),
        });
        if matches!(strategy, Strategy::Scl | Strategy::Sup) && !self.no_preprocess {
            options.preprocess = Some(self.techniques(strategy).to_vec());
        }
        options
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
