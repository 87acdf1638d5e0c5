//! What a report compares: a strategy with its options, in one version of the program.
//!
//! Each is one column of the grid in `grid`. The columns of a result file are something else, and
//! are declared with `crate::columns`.

use crate::limits::Clock;
use crate::logic::Weight;
use crate::results::Identity;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::hash::Hash;

/// The flags that are no options of the search, and leave a finished run of the paper's rules as it is.
pub const NEUTRAL: [&str; 10] = [
    "strategy",
    "clock",
    "time-limit",
    "memory-limit",
    "work-limit",
    "include-dir",
    "jobs",
    "check",
    "proof",
    "model",
];

#[derive(Clone, Debug)]
pub struct Column {
    /// The strategy, and what sets this column apart from the strategy's others.
    pub name: String,
    /// The name, unless the user chose another.
    pub label: String,
    pub strategy: String,
    pub version: String,
    pub options: String,
    /// The time that the limit was on.
    pub clock: Clock,
    /// What another prover says of its version.
    pub prover_version: Option<String>,
    /// The time limit that the user chose to score by.
    pub lowered_limit: Option<f64>,
    /// The value of each flag, by its name without the dashes. The values of a repeated flag are
    /// joined by commas.
    flags: BTreeMap<String, String>,
}

impl Column {
    pub fn new(identity: &Identity) -> Self {
        let Identity { strategy, version, options, clock, prover_version, .. } = identity.clone();
        // Text that was pasted from a page may have no-break spaces.
        let options = options.replace('\u{a0}', " ");
        let (mut flags, clock) = (flags(&options), clock.unwrap_or_default());
        // Runs by different clocks are different settings, whether or not the options say so.
        if clock != Clock::default() {
            flags.insert("clock".to_owned(), clock.to_string());
        }
        let (name, label, lowered_limit) = (strategy.clone(), strategy.clone(), None);
        Self {
            name,
            label,
            strategy,
            version,
            options,
            clock,
            prover_version,
            lowered_limit,
            flags,
        }
    }

    pub fn flag(&self, name: &str) -> Option<&str> {
        self.flags.get(name).map(String::as_str)
    }

    pub fn flag_names(&self) -> impl Iterator<Item = &str> {
        self.flags.keys().map(String::as_str)
    }

    /// Which of our strategies made the runs, or `None` for a `--prover`. The `--strategy` flag in
    /// the options decides. The `strategy` cell is only a fallback, as a user may have renamed it.
    pub fn own_strategy(&self) -> Option<&str> {
        let strategy = self.flag("strategy").unwrap_or(&self.strategy);
        self.flag("prover").is_none().then_some(strategy)
    }

    /// Whether it is `lifted-sup-mo`, and was not told to use the axioms as its twins do.
    pub fn may_build_in_equality(&self) -> bool {
        self.own_strategy() == Some("lifted-sup-mo") && self.flag("equality") != Some("axioms")
    }

    pub fn time_limit(&self) -> Option<f64> {
        let seconds = self.lowered_limit.or_else(|| self.flags.get("time-limit")?.parse().ok());
        seconds.filter(|seconds: &f64| seconds.is_finite() && *seconds > 0.0)
    }

    pub fn has_options_of(&self, other: &Self) -> bool {
        self.flags == other.flags
    }

    /// What two columns share if they are one, apart from the version of another prover.
    pub fn key(&self) -> impl Hash + Eq + use<> {
        (self.strategy.clone(), self.version.clone(), self.flags.clone())
    }

    /// The options, as far as they can change a finished run's inferences.
    pub fn search_options(&self) -> Vec<(&String, &String)> {
        self.flags.iter().filter(|(name, _)| !NEUTRAL.contains(&name.as_str())).collect()
    }

    pub fn differs_in_strategy_only(&self, other: &Self) -> bool {
        let is_other = |(name, _): &(&String, &String)| *name != "strategy";
        self.flags.iter().filter(is_other).eq(other.flags.iter().filter(is_other))
    }

    /// Those of this column's flags that are not `common`.
    fn contrast_with(&self, common: &BTreeMap<String, String>) -> Vec<String> {
        let own = self.flags.iter().filter(|&(name, value)| common.get(name) != Some(value));
        let spell = |(name, value): (&String, &String)| match value.as_str() {
            "" => name.clone(),
            value => format!("{name}={value}"),
        };
        own.map(spell).collect()
    }

    /// Those of this column's flags in which the `other` differs from it.
    pub fn contrast(&self, other: &Self) -> Vec<String> {
        self.contrast_with(&other.flags)
    }
}

/// The columns that rows with these identities belong to, and for each identity its column's index.
pub fn distinct<'a>(identities: impl Iterator<Item = &'a Identity>) -> (Vec<Column>, Vec<usize>) {
    let all: Vec<Column> = identities.map(Column::new).collect();
    let mut prover_versions: FxHashMap<_, BTreeSet<String>> = FxHashMap::default();
    for column in &all {
        prover_versions.entry(column.key()).or_default().extend(column.prover_version.clone());
    }
    let (mut columns, mut indices, mut known) = (Vec::new(), Vec::new(), FxHashMap::default());
    for mut column in all {
        // A row that is older than `prover_version` joins the others, if they leave no doubt.
        let versions = &prover_versions[&column.key()];
        if versions.len() == 1 {
            column.prover_version = versions.first().cloned();
        }
        let key = (column.key(), column.prover_version.clone());
        let index = *known.entry(key).or_insert(columns.len());
        if index == columns.len() {
            columns.push(column);
        }
        indices.push(index);
    }
    name(&mut columns);
    (columns, indices)
}

/// Gives each column a name of its own.
fn name(columns: &mut [Column]) {
    // For each strategy, the flags that all its columns share, and its versions.
    let mut shared: BTreeMap<String, (_, BTreeSet<String>)> = BTreeMap::new();
    let mut namesakes: FxHashMap<_, usize> = FxHashMap::default();
    for column @ Column { strategy, version, flags, .. } in &*columns {
        *namesakes.entry(column.key()).or_default() += 1;
        let first = || (flags.clone(), BTreeSet::new());
        let (common, versions) = shared.entry(strategy.clone()).or_insert_with(first);
        common.retain(|name, value| flags.get(name) == Some(value));
        versions.insert(version.clone());
    }
    let mut taken = BTreeSet::new();
    for (index, column) in columns.iter_mut().enumerate() {
        let (common, versions) = &shared[&column.strategy];
        let mut words = vec![column.strategy.clone()];
        if versions.len() > 1 {
            words.push(column.version.clone());
        }
        if namesakes[&column.key()] > 1 {
            words.extend(column.prover_version.clone());
        }
        words.extend(column.contrast_with(common));
        column.name = words.join(" ");
        if taken.contains(&column.name) {
            column.name += &format!(" ({})", index + 1);
        }
        taken.insert(column.name.clone());
        column.label.clone_from(&column.name);
    }
}

/// The value of `--bound`, and the other options.
pub fn split_bound(options: &str) -> (Option<Weight>, String) {
    let (mut bound, mut others) = (None, Vec::new());
    let mut words = options.split([' ', '\u{a0}']);
    while let Some(word) = words.next() {
        match if word == "--bound" { words.next() } else { word.strip_prefix("--bound=") } {
            Some(value) => bound = value.parse().ok(),
            None => others.push(word),
        }
    }
    (bound, others.join(" "))
}

fn flags(options: &str) -> BTreeMap<String, String> {
    let words = shlex::split(options)
        .unwrap_or_else(|| options.split_whitespace().map(String::from).collect());
    let mut flags: BTreeMap<String, String> = BTreeMap::new();
    let mut name = "options";
    for word in &words {
        let value;
        (name, value) = match word.strip_prefix("--") {
            Some(flag) => flag.split_once('=').unwrap_or((flag, "")),
            None if word == "-t" => ("time-limit", ""),
            None => (name, word.as_str()),
        };
        let values = flags.entry(name.to_owned()).or_default();
        if !values.is_empty() && !value.is_empty() {
            values.push(',');
        }
        values.push_str(value);
    }
    flags
}
