//! The search options as flags: which ones reproduce a run, and which ones a run would ignore.
//!
//! Names, order and spellings all come from the declaration of [`SearchOptions`]. An option is known
//! here by the name of its field, and a group of options by the name of its struct.

use super::Strategy;
use crate::clausify::AxiomOptions;
use crate::strategy::SearchOptions;
use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches, Id, ValueEnum};
use serde_json::Value;
use std::sync::LazyLock;

static DECLARATION: LazyLock<Command> =
    LazyLock::new(|| SearchOptions::augment_args(Command::new("options")));

/// The option or the group of options with this name.
fn declared(name: &str) -> Vec<&'static Arg> {
    let group = DECLARATION.get_groups().find(|group| group.get_id() == name);
    let is_member = |id: &Id| group.is_some_and(|group| group.get_args().any(|it| it == id));
    let arguments = DECLARATION.get_arguments();
    let found: Vec<_> =
        arguments.filter(|it| it.get_id() == name || is_member(it.get_id())).collect();
    assert!(!found.is_empty(), "no option is called {name}");
    found
}

impl SearchOptions {
    /// The options that `strategy` names, and then those that no strategy names, as all read them.
    fn arguments_of(&self, strategy: Strategy) -> Vec<&'static Arg> {
        let named_by = |&strategy: &Strategy| {
            strategy.search().options_read(self).into_iter().flat_map(declared)
        };
        let named: Vec<&Arg> = Strategy::value_variants().iter().flat_map(named_by).collect();
        let common = DECLARATION.get_arguments().filter(|argument| !named.contains(argument));
        named_by(&strategy).chain(common).collect()
    }

    /// The flags that give these options to `strategy`. Defaults are spelt out, in case they change.
    pub fn flags(&self, strategy: Strategy) -> Vec<(&'static str, String)> {
        let values = serde_json::to_value(strategy.with_defaults(self)).unwrap_or_default();
        let flags = |argument: &'static Arg| {
            let values = spellings(argument, &values[argument.get_id().as_str()]);
            values.into_iter().map(move |value| (long_name(argument), value))
        };
        self.arguments_of(strategy).into_iter().flat_map(flags).collect()
    }
}

/// Flags as a shell would take them, quoted only where it must be.
pub fn command_line(flags: &[(&str, String)]) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-+=,./:".contains(c);
    let flag = |(name, value): &(&str, String)| {
        // After a space, a value that starts with a dash would be read as a flag, and an optional
        // one as a path.
        let separator = if value.starts_with('-') || *name == "preprocess" { '=' } else { ' ' };
        match value.chars().all(is_plain) {
            true if value.is_empty() => format!("--{name}"),
            true => format!("--{name}{separator}{value}"),
            false => format!("--{name}{separator}'{}'", value.replace('\'', r"'\''")),
        }
    };
    flags.iter().map(flag).collect::<Vec<_>>().join(" ")
}

fn long_name(argument: &Arg) -> &str {
    argument.get_long().expect("every option has a long name")
}

/// The value of each flag that it takes to set `argument` to `value`. A switch has an empty one.
fn spellings(argument: &Arg, value: &Value) -> Vec<String> {
    let has_optional_value = argument.get_num_args().is_some_and(|it| it.min_values() == 0);
    match value {
        Value::Null | Value::Bool(false) => Vec::new(),
        Value::Array(items) if items.is_empty() && !has_optional_value => Vec::new(),
        // Each pair, such as a symbol and its weight, gets a flag of its own.
        Value::Array(pairs) if pairs.iter().any(Value::is_array) => {
            pairs.iter().map(|pair| spelling(argument, pair, "=")).collect()
        }
        _ => vec![spelling(argument, value, ",")],
    }
}

fn spelling(argument: &Arg, value: &Value, separator: &str) -> String {
    match value {
        Value::Array(items) => {
            let items: Vec<_> =
                items.iter().map(|item| spelling(argument, item, separator)).collect();
            items.join(separator)
        }
        Value::String(text) => {
            // A variant `FirstOrder` is `first-order` on the command line.
            let choices = argument.get_possible_values();
            let mut names = choices.iter().map(|choice| choice.get_name());
            let name = names.find(|name| name.replace('-', "").eq_ignore_ascii_case(text));
            name.unwrap_or(text).to_owned()
        }
        // A file is spelt by its path.
        Value::Object(file) => file["path"].as_str().unwrap_or_default().to_owned(),
        Value::Number(number) => number.to_string(),
        _ => String::new(),
    }
}

/// The search options of a command line, which knows the ones that the user wrote.
#[derive(Clone, Debug)]
pub struct GivenOptions {
    pub values: SearchOptions,
    given: Vec<&'static Arg>,
}

impl GivenOptions {
    /// A warning for each given option that would not take effect with any of `strategies`, or
    /// would not take its full effect with one of them.
    pub fn warnings(&self, strategies: &[Strategy]) -> Vec<String> {
        let warning = |&argument: &&'static Arg| {
            let (id, name) = (argument.get_id(), long_name(argument));
            let reads =
                |strategy: &&Strategy| self.values.arguments_of(**strategy).contains(&argument);
            let readers: Vec<&Strategy> = strategies.iter().filter(reads).collect();
            let mut caveats =
                readers.iter().flat_map(|&&strategy| strategy.search().caveats(&self.values));
            if let Some((_, reason)) = caveats.find(|caveat| id == caveat.0) {
                return Some(format!("--{name} may have no effect: {reason}"));
            }
            // Other provers are told where the includes are, but nothing else.
            let names: Vec<String> = strategies.iter().map(Strategy::to_string).collect();
            let whom =
                if names.is_empty() { "other provers".to_owned() } else { names.join(" or ") };
            (readers.is_empty() && id != "include_dir").then(|| {
                format!("--{name} has no effect on {whom}; name a --strategy that reads it")
            })
        };
        self.given.iter().filter_map(warning).collect()
    }

    /// `base`, with the options that were given in the place of its own.
    pub fn replacing(&self, base: &SearchOptions) -> SearchOptions {
        let mut options = self.merge(base, |_, _| true);
        options.no_preprocess &= !self.has("preprocess");
        options.preprocess.take_if(|_| self.has("no_preprocess"));
        options
    }

    /// `base`, with the options that were given where it has the default. The preprocessing and the
    /// choice of axioms each count as one option.
    pub fn completing(&self, base: &SearchOptions) -> SearchOptions {
        static DEFAULTS: LazyLock<Value> = LazyLock::new(|| values(&SearchOptions::default()));
        let mut options = self.merge(base, |name, value| DEFAULTS[name] == *value);
        if base.preprocess.is_some() || base.no_preprocess {
            (options.preprocess, options.no_preprocess) =
                (base.preprocess.clone(), base.no_preprocess);
        }
        if base.axioms != AxiomOptions::default() {
            options.axioms.clone_from(&base.axioms);
        }
        options
    }

    /// `yields` says whether an option of `base`, with its name and value, may be replaced.
    fn merge(&self, base: &SearchOptions, yields: impl Fn(&str, &Value) -> bool) -> SearchOptions {
        let (mut own, mut merged) = (values(&self.values), values(base));
        for name in self.given.iter().map(|argument| argument.get_id().as_str()) {
            if yields(name, &merged[name]) {
                merged[name] = own[name].take();
            }
        }
        let include_dir = self.values.include_dir.clone().or_else(|| base.include_dir.clone());
        let merged = serde_json::from_value(merged).expect("options read what they write");
        SearchOptions { include_dir, ..merged }
    }

    /// Whether the user wrote the option with this field name.
    pub fn has(&self, name: &str) -> bool {
        self.given.contains(&declared(name)[0])
    }
}

/// The options by name, but for `include_dir`, which need not be Unicode.
fn values(options: &SearchOptions) -> Value {
    let options = SearchOptions { include_dir: None, ..options.clone() };
    serde_json::to_value(options).expect("all other options have a JSON form")
}

impl FromArgMatches for GivenOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let is_given = |argument: &&Arg| {
            matches.value_source(argument.get_id().as_str()) == Some(ValueSource::CommandLine)
        };
        let given = DECLARATION.get_arguments().filter(is_given).collect();
        Ok(Self { values: SearchOptions::from_arg_matches(matches)?, given })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|parsed| *self = parsed)
    }
}

impl Args for GivenOptions {
    fn augment_args(command: Command) -> Command {
        SearchOptions::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        SearchOptions::augment_args_for_update(command)
    }
}
