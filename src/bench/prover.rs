//! Other provers, and how they are called.

use super::build::{Build, find_program};
use crate::limits::Clock;
use crate::limits::system::MIB;
use crate::limits::watchdog::Allowance;
use std::ffi::OsString;
use std::path::Path;
use std::str::FromStr;

/// The name of our own preset, and the first word of its command.
const OURSELVES: &str = "sclsup";

/// Vampire's `--mode casc` would override `--proof off`, and its workers would draw their own seeds.
macro_rules! vampire {
    ($schedule:literal) => {
        concat!(
            "vampire --input_syntax tptp --mode portfolio --schedule ",
            $schedule,
            " --cores 1 --proof off --random_seed 1 --randomize_seed_for_portfolio_workers off",
            " --time_limit {time} {problem}"
        )
    };
}

const PRESETS: [(&str, &str); 5] = [
    ("e", "eprover --auto --silent --cpu-limit={time} {problem}"),
    ("spass", "SPASS -TPTP -PGiven=0 -PProblem=0 -TimeLimit={time} {problem}"),
    ("vampire", vampire!("casc")),
    ("vampire-sat", vampire!("casc_sat")),
    (OURSELVES, "sclsup prove --time-limit {time} --memory-limit {memory} {problem}"),
];

#[derive(Clone, Debug)]
pub struct Prover {
    pub name: String,
    pub command: String,
    /// Empty before [`Self::identify`].
    pub build: Build,
    preset: Option<&'static str>,
    program: OsString,
    arguments: Vec<String>,
}

impl FromStr for Prover {
    type Err = String;

    /// Reads `NAME=COMMAND`, or the name of a preset.
    fn from_str(text: &str) -> Result<Self, String> {
        let preset = PRESETS.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        let (name, command) =
            (preset.map(|&(_, command)| (text, command)).or(text.split_once('=')))
                .filter(|(name, _)| !name.trim().is_empty())
                .ok_or_else(|| {
                    let presets = PRESETS.map(|(name, _)| name).join(", ");
                    format!("expected NAME=COMMAND, or one of the presets {presets}")
                })?;
        let words = shlex::split(command).ok_or("a quote in the command is never closed")?;
        let (program, arguments) = words.split_first().ok_or("the command is empty")?;
        if !arguments.iter().any(|word| word.contains("{problem}")) {
            return Err("the command has no {problem}".to_owned());
        }
        let preset = preset.map(|&(name, _)| name);
        let program = if preset == Some(OURSELVES) {
            // The preset measures this build, and not another that happens to be on the PATH.
            let own = std::env::current_exe();
            own.map_err(|error| format!("cannot find this program's file: {error}"))?.into()
        } else if find_program(program.as_ref()).is_some() {
            program.into()
        } else {
            return Err(format!("cannot find the program `{program}`"));
        };
        let (name, command) = (name.trim().to_owned(), command.to_owned());
        let (build, arguments) = (Build::default(), arguments.to_vec());
        Ok(Self { name, command, build, preset, program, arguments })
    }
}

impl Prover {
    /// Finds out its build, for which it may be started once.
    pub fn identify(&mut self, allowance: Allowance) {
        let (program, arguments) = self.invocation(Path::new(""), allowance);
        self.build = Build::of(&[vec![program], arguments].concat());
    }

    /// The program and its arguments. The command is split into words before the file name goes in,
    /// so no shell ever sees that.
    pub fn invocation(&self, problem: &Path, allowance: Allowance) -> (OsString, Vec<OsString>) {
        // The prefix keeps a name from being taken for an option.
        let problem = Path::new(".").join(problem);
        // These limit their own wall time, so on a crowded machine they would not use their CPU time.
        let counts_wall_time = matches!(self.preset, Some("spass" | "vampire" | "vampire-sat"));
        let time = if counts_wall_time { allowance.wall_limit() } else { allowance.time };
        let time = time.as_secs_f64().ceil().to_string();
        let memory = (allowance.memory_bytes / MIB).to_string();
        let arguments = self.arguments.iter().map(|word| {
            let word = word.replace("{time}", &time).replace("{memory}", &memory);
            word.split("{problem}")
                .map(OsString::from)
                .collect::<Vec<_>>()
                .join(problem.as_os_str())
        });
        let mut arguments: Vec<OsString> = arguments.collect();
        if self.preset == Some(OURSELVES) && allowance.clock == Clock::Cpu {
            arguments.push("--clock=cpu".into());
        }
        (self.program.clone(), arguments)
    }

    /// The same preset, told to print its evidence in TSTP, if it is one that can.
    pub fn with_evidence(&self) -> Option<Self> {
        let mut prover = self.clone();
        let flags: &[&str] = match self.preset? {
            "e" => &["--proof-object"],
            "vampire" | "vampire-sat" => {
                let value = self.arguments.iter().position(|word| word == "--proof")? + 1;
                prover.arguments[value] = "tptp".to_owned();
                &["--output_axiom_names", "on"]
            }
            OURSELVES => &["--proof", "--model"],
            _ => return None,
        };
        let before_problem = prover.arguments.len() - 1;
        prover.arguments.splice(before_problem..before_problem, flags.iter().map(|&it| it.into()));
        Some(prover)
    }

    /// Whether it is our own preset, whose models can be checked too.
    pub fn is_ourselves(&self) -> bool {
        self.preset == Some(OURSELVES)
    }

    /// Whether the command names this program, directly or after a wrapper such as `nice`.
    pub fn calls(&self, program: &str) -> bool {
        let mut words = self.arguments.iter().map(Path::new).chain([Path::new(&self.program)]);
        words.any(|word| word.file_stem().is_some_and(|stem| stem == program))
    }
}
