//! The options of a run. [`crate::options`] says how to read a declaration.

use super::finite_model::FiniteOptions;
use super::lifted::LiftedOptions;
use super::paper::Rules;
use super::scl::{Decisions, SclOptions};
use super::selection::Selection;
use super::sup::SupOptions;
use crate::clausify::AxiomOptions;
use crate::ground::{Duplicates, GroundOptions, Grounding};
use crate::input::{ReadOptions, read_text};
use crate::limits::Work;
use crate::logic::order::AtomOrdering;
use crate::logic::precedence::Heuristic::{self, *};
use crate::logic::{Weight, is_lower_word};
use crate::options::{Caveat, Caveat::*, Declaration, Problems::*, Readers::*};
use crate::options::{Strategy, Strategy::*, options};
use crate::preprocess::Technique::{self, Pure, Simplify};
use crate::preprocess::TypeOptions;
use clap::{Args, Command, ValueEnum, value_parser};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

const MAX_SYMBOL_WEIGHT: Weight = 1_000_000;

/// The strategies that have an order on atoms.
const ORDERED: &[Strategy] = &[SclSup, SupMo, LiftedSclSup, LiftedSupMo, Auto, Scl, Sup];

options! {
    #[command(next_help_heading = "Search")]
    pub struct SearchOptions {
        readers = All;
        /// The order on atoms
        ///
        /// The bound is always by KBO weight.
        #[arg(long, value_enum, default_value_t, hide_short_help = false)]
        ordering: AtomOrdering => read_by(Only(ORDERED)).harmless()
            .caveats(&[AutoChooses, SclIgnoresOrder]).fit(Sup, Any, 3, [AtomOrdering::Lpo]);
        /// How the symbols that --precedence does not name ascend
        #[arg(long = "precedence-heuristic", value_name = "NAME", value_enum, default_value_t)]
        heuristic: Heuristic => read_by(Only(ORDERED)).harmless()
            .caveats(&[AutoChooses, SclIgnoresOrder])
            .fit(Sup, Any, 1, [FrequentFirst, FrequentFirst, FrequentFirst, FrequentFirst,
                FrequentFirst, Arity, Arity, UnaryLast, ReverseOccurrence, RareFirst]);
        /// Whether clauses are multisets or sets [default: keep, or merge for the lifted strategies]
        #[arg(long, value_enum)]
        duplicates: Option<Duplicates> => read_by(Only(&[SclSup, SupMo, LiftedSclSup, LiftedSupMo]));
        /// Which instances are made; the inferences are the same
        #[arg(long, value_enum, default_value_t)]
        grounding: Grounding => read_by(GuideAnd(&[SclSup, SupMo, LiftedSclSup, LiftedSupMo, Auto, Scl]))
            .harmless().caveats(&[GuideDoesNotGround]);
        /// Rewrite the clauses first, with all techniques or with those named [default: off for scl-sup, sup-mo and their lifted forms]
        #[arg(long, value_name = "TECHNIQUES", value_enum, value_delimiter = ',', num_args = 0..=1, require_equals = true)]
        preprocess: Option<Vec<Technique>> => harmless()
            .fit(Sup, NonUnit, 6, [vec![Simplify, Pure]]).fit(Scl, Any, 4, [vec![Simplify, Pure]]);
        /// Use none of the techniques of --preprocess
        #[arg(long)]
        no_preprocess: bool, excludes preprocess => harmless()
            .fit(Sup, NonUnit, 5, [true]).fit(Scl, Any, 3, [true]).fit(FiniteModel, Any, 2, [true]);
        /// Which negative literal of each clause is selected [default: largest for sup, else none]
        #[arg(long, value_enum)]
        selection: Option<Selection> => read_by(Only(&[SclSup, SupMo, LiftedSclSup, LiftedSupMo, Sup]))
            .fit(Sup, NonUnit, 7, [Selection::Smallest, Selection::Smallest, Selection::None]);
        /// Keep the instances whose atoms all have a KBO weight of at most W
        ///
        /// [default: grows until there is an answer; none for sup]
        #[arg(long, value_name = "W", value_parser = value_parser!(Weight).range(..i64::from(Weight::MAX)), hide_short_help = false)]
        bound: Option<Weight> => harmless().caveats(&[NoOrderOrBound]);
        /// Symbols in ascending order, above all others
        #[arg(long, value_name = "a,b,p,q", value_delimiter = ',', value_parser = symbol_name, hide_short_help = false)]
        precedence: Vec<String> => harmless().caveats(&[SclIgnoresOrder, NoOrderOrBound]);
        /// A symbol's KBO weight; may be repeated [default: 1]
        #[arg(long = "weight", value_name = "f=2", value_delimiter = ',', value_parser = symbol_weight)]
        weights: Vec<(String, Weight)> => harmless().for_whole_run().caveats(&[NoOrderOrBound]);
        /// Where includes are looked for [default: $TPTP]
        ///
        /// The including file's folder comes first.
        #[arg(long, value_name = "DIR", hide_short_help = false)]
        include_dir: Option<PathBuf> => read_by(AllProvers).for_whole_run();
        /// End the search after N units of work, such as 20M; unlike a time limit, this repeats exactly with one job
        #[arg(long, value_name = "N")]
        work_limit: Option<Work> => for_whole_run();
    }
    and scl: SclOptions;
    and sup: SupOptions;
    and lifted: LiftedOptions;
    and finite: FiniteOptions;
    and auto: AutoOptions;
    and axioms: AxiomOptions;
    and types: TypeOptions;
}

options! {
    #[command(next_help_heading = "The strategy auto")]
    pub struct AutoOptions {
        readers = Only(&[Auto]);
        /// The schedule of auto [default: the built-in one]
        #[arg(long, value_name = "FILE", value_parser = ScheduleFile::load)]
        schedule: Option<ScheduleFile> => for_whole_run();
        /// Refuse a schedule whose text has another hash; a result file's options have it
        #[arg(long, value_name = "HASH")]
        schedule_digest: Option<String>, needs schedule;
    }
}

/// The file of `--schedule`. It is read once, so that all runs of a batch have the same text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    /// All options, in the order of their declaration.
    pub fn declared() -> &'static [Declaration] {
        static DECLARED: LazyLock<Vec<Declaration>> = LazyLock::new(|| {
            SearchOptions::declarations(&SearchOptions::augment_args(Command::new("options")))
        });
        &DECLARED
    }

    /// Whether `strategy` reads `option`, if it has these options.
    pub fn is_read(&self, option: &Declaration, strategy: Strategy) -> bool {
        match option.readers {
            All | AllProvers => true,
            Only(readers) => readers.contains(&strategy),
            GuideAnd(readers) => readers.contains(&strategy) || (strategy == Sup && self.sup.guide),
        }
    }

    /// Whether `caveat` holds for an option of `strategy`, which may have been given its default.
    pub fn meets(&self, caveat: Caveat, strategy: Strategy, is_default: bool) -> bool {
        match (caveat, strategy) {
            (AutoChooses, Auto) | (NoOrderOrBound, FiniteModel) => true,
            (SclIgnoresOrder, Scl) => !is_default && self.scl.decisions != Decisions::Order,
            (NothingSelected, Sup) => !is_default && self.selection == Some(Selection::None),
            (GuideDoesNotGround, Sup) => !is_default,
            (AxiomsUnderLpo, LiftedSupMo) => {
                self.ordering == AtomOrdering::Lpo && self.sup.has_builtin_equality()
            }
            _ => false,
        }
    }

    pub fn read_options(&self) -> ReadOptions<'_> {
        ReadOptions {
            include_dir: self.include_dir.as_deref(),
            weights: &self.weights,
            keeps_names: false,
        }
    }

    pub fn rules(&self) -> Rules {
        let duplicates = self.duplicates.unwrap_or_default();
        Rules { duplicates, selection: self.selection.unwrap_or_default() }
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
        let Self { bound, ordering, ref precedence, heuristic, grounding, .. } = *self;
        let duplicates = self.rules().duplicates;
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
