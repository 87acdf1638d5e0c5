//! The command line: one file a command.

mod bench;
mod bench_again;
mod bound_table;
mod check;
mod clausify;
mod diff;
mod features;
mod ground;
mod ignored;
mod jobs;
mod output;
mod prove;
mod report;
mod scramble;
mod simulate;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use output::{Exit, print, warn};
use std::io;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  sclsup prove problems/paper/example-12.p
  sclsup bench problems -t 5 -o results/mine.csv
  sclsup help bench";

/// A benchmarking prover for first-order TPTP, with SCL, superposition, and the strategies SCL-SUP and SUP-MO
#[derive(Debug, Parser)]
#[command(name = "sclsup", version, args_override_self = true, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    Prove(prove::Args),
    Bench(Box<bench::Args>),
    Report(report::Args),
    Diff(diff::Args),
    Simulate(simulate::Args),
    Ground(ground::Args),
    Clausify(clausify::Args),
    Check(check::Args),
    Features(features::Args),
    Scramble(scramble::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(sclsup completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Serve the runs of a batch
    #[command(hide = true)]
    Worker {
        /// The process of the batch
        batch: u32,
    },
    /// Run other provers for a batch
    #[command(hide = true)]
    Keeper,
    /// Write a scrambled copy for a batch
    #[command(hide = true)]
    Scrambler {
        /// The process of the batch
        batch: u32,
    },
    /// Print the values that scripts/fit may try, as JSON
    #[command(hide = true)]
    FitChoices,
}

/// Runs the program.
pub fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args_os());
    let cli = Cli::try_parse_from(&arguments).unwrap_or_else(|error| {
        prove::report_usage_error(&arguments, &error);
        error.exit()
    });
    ExitCode::from(match dispatch(cli.command).unwrap_or_else(|error| fail(&error)) {
        Exit::Success => 0,
        Exit::Negative => 1,
        Exit::Bad => 2,
        Exit::Signal(signal) => 128 + signal as u8,
    })
}

fn dispatch(command: Command) -> Result<Exit> {
    if matches!(
        command,
        Command::Prove(_)
            | Command::Ground(_)
            | Command::Clausify(_)
            | Command::Scramble(_)
            | Command::Worker { .. }
            | Command::Scrambler { .. }
    ) {
        crate::limits::huge_pages::defer();
    }
    match command {
        Command::Prove(args) => prove::run(args),
        Command::Bench(args) => bench::run(*args),
        Command::Report(args) => report::run(args),
        Command::Diff(args) => diff::run(args),
        Command::Simulate(args) => simulate::run(args),
        Command::Ground(args) => ground::run(args),
        Command::Clausify(args) => clausify::run(args),
        Command::Check(args) => check::run(args),
        Command::Features(args) => features::run(args),
        Command::Scramble(args) => scramble::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "sclsup", &mut script);
            print(|out| out.write_all(&script)).map(|()| Exit::Success)
        }
        Command::FitChoices => {
            print(|out| writeln!(out, "{}", crate::run::fit_choices())).map(|()| Exit::Success)
        }
        Command::Worker { batch } => crate::bench::worker::serve(batch).map(|()| Exit::Success),
        Command::Scrambler { batch } => {
            crate::bench::worker::serve_as_scrambler(batch).map(|()| Exit::Success)
        }
        Command::Keeper => crate::bench::worker::serve_as_keeper().map(|()| Exit::Success),
    }
}

fn fail(error: &anyhow::Error) -> Exit {
    let cause = error.root_cause().downcast_ref::<io::Error>();
    if cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe) {
        return Exit::Signal(signal_hook::consts::SIGPIPE);
    }
    let is_too_large = cause.is_some_and(|cause| cause.kind() == io::ErrorKind::FileTooLarge);
    warn(format_args!("{error:#}{}", if is_too_large { "; is `ulimit -f` too low?" } else { "" }));
    Exit::Bad
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_has_examples() {
        Cli::command().debug_assert();
        for command in Cli::command().get_subcommands().filter(|command| !command.is_hide_set()) {
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            assert!(help.contains(&format!("sclsup {}", command.get_name())), "{command}");
        }
    }
}
