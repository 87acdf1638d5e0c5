//! The flags of `prove` as a piece of text: in `bench --config`, in a schedule, and in the library.

use super::{given::GivenOptions, limits::Limits};
use crate::options::Strategy;
use clap::{ColorChoice, Command, CommandFactory, FromArgMatches, Parser};
use std::num::NonZeroUsize;
use std::str::FromStr;
use std::sync::{LazyLock, Mutex, PoisonError};

/// Those flags of `prove` that decide how a problem is solved. The others only shape its output.
#[derive(Clone, Debug, Parser)]
#[command(no_binary_name = true, args_override_self = true, disable_help_flag = true)]
#[command(color = ColorChoice::Never)]
pub struct Setting {
    #[arg(long, value_enum)]
    pub strategy: Option<Strategy>,

    #[arg(long)]
    pub proof: bool,

    #[arg(long)]
    pub model: bool,

    #[arg(long, value_name = "N")]
    pub answers: Option<NonZeroUsize>,

    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,

    #[command(flatten)]
    pub limits: Limits,

    #[command(flatten)]
    pub options: GivenOptions,
}

impl FromStr for Setting {
    type Err = String;

    /// Reads flags that are quoted as for a shell.
    fn from_str(flags: &str) -> Result<Self, String> {
        // Building the parser takes much longer than using it.
        static PARSER: LazyLock<Mutex<Command>> = LazyLock::new(|| Setting::command().into());
        // Text that was pasted from a page may have no-break spaces.
        let words = shlex::split(&flags.replace('\u{a0}', " "));
        let words = words.ok_or("a quote in the flags is never closed")?;
        let mut parser = PARSER.lock().unwrap_or_else(PoisonError::into_inner);
        let matches = parser.try_get_matches_from_mut(words);
        matches.and_then(|it| Self::from_arg_matches(&it)).map_err(|error| one_line(&error))
    }
}

/// The message of `error`, without the usage of a command that does not exist.
pub fn one_line(error: &clap::Error) -> String {
    let text = error.to_string();
    let lines = text.trim_start_matches("error: ").lines().map(str::trim);
    let lines = lines.take_while(|line| !line.starts_with("Usage:")).filter(|it| !it.is_empty());
    lines.collect::<Vec<_>>().join(" ").replace(" tip: ", "; ")
}
