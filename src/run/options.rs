//! The options of a run. Each is declared here once, for the command line, the worker processes
//! and the CSV's `options` column.

use crate::engine::scl::SclOptions;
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

fn list(values: &[impl ValueEnum]) -> String {
    values.iter().map(spelling).collect::<Vec<_>>().join(",")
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

    /// Symbols in ascending order, above all others
    #[arg(long, value_name = "a,b,p,q", value_delimiter = ',', value_parser = symbol_name)]
    pub precedence: Vec<String>,

    /// How the symbols that --precedence does not name ascend
    #[arg(long = "precedence-heuristic", value_name = "NAME", value_enum, default_value_t)]
    pub heuristic: Heuristic,

    /// A symbol's KBO weight; may be repeated [default: 1]
    #[arg(long = "weight", value_name = "f=2", value_delimiter = ',', value_parser = symbol_weight)]
    pub weights: Vec<(String, Weight)>,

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

    /// Where includes are looked for after the including file's folder [default: $TPTP]
    #[arg(long, value_name = "DIR")]
    pub include_dir: Option<PathBuf>,

    #[command(flatten)]
    pub scl: SclOptions,

    #[command(flatten)]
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

    /// The flags that give these options to `strategy`. Defaults are spelt out, in case they change.
    pub fn flags(&self, strategy: Strategy) -> Vec<(&'static str, String)> {
        let Self {
            bound,
            ordering,
            precedence,
            heuristic,
            preprocess,
            no_preprocess,
            weights,
            duplicates,
            grounding,
            selection,
            include_dir,
            scl,
            sup,
        } = self;
        let mut flags =
            vec![("ordering", spelling(ordering)), ("precedence-heuristic", spelling(heuristic))];
        let (grounding, mut preprocess) =
            (("grounding", spelling(grounding)), preprocess.as_deref());
        match strategy {
            Strategy::SclSup | Strategy::SupMo => flags.extend([
                ("duplicates", spelling(duplicates)),
                grounding,
                ("selection", spelling(&selection.unwrap_or_default())),
            ]),
            Strategy::Scl | Strategy::Auto => {
                let SclOptions { clauses, decisions, without } = scl;
                flags.extend([
                    grounding,
                    ("scl-clauses", spelling(clauses)),
                    ("scl-decisions", spelling(decisions)),
                ]);
                flags.extend((!without.is_empty()).then(|| ("scl-without", list(without))));
            }
            Strategy::Sup => {
                let SupOptions { selects, prefers, picks, clause_weights, full_weights, guide } =
                    sup;
                flags.extend([
                    ("selection", spelling(&self.sup_selection())),
                    ("sup-selects", spelling(selects)),
                    ("sup-prefers", spelling(prefers)),
                    ("sup-picks", picks.to_string()),
                    ("sup-weights", clause_weights.to_string()),
                ]);
                flags.extend(full_weights.then(|| ("sup-full-weights", String::new())));
                flags.extend(
                    guide.then(|| [("sup-guide", String::new()), grounding]).into_iter().flatten(),
                );
            }
        }
        if matches!(strategy, Strategy::Scl | Strategy::Sup) && !no_preprocess {
            preprocess = Some(self.techniques(strategy));
        }
        flags.extend(preprocess.map(|named| ("preprocess", list(named))));
        flags.extend(no_preprocess.then(|| ("no-preprocess", String::new())));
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
