//! Other provers: how they are called, and what their output means.

use crate::limits::system::MIB;
use crate::limits::watchdog::Allowance;
use crate::status::Status;
use std::ffi::OsString;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;
use std::str::FromStr;

const PRESETS: [(&str, &str); 3] = [
    ("e", "eprover --auto --silent --cpu-limit={time} {problem}"),
    ("vampire", "vampire --mode casc --proof off --time_limit {time} {problem}"),
    ("spass", "SPASS -TPTP -PGiven=0 -PProblem=0 -TimeLimit={time} {problem}"),
];

#[derive(Clone, Debug)]
pub struct Prover {
    pub name: String,
    pub command: String,
    words: Vec<String>,
}

impl FromStr for Prover {
    type Err = String;

    /// Reads `NAME=COMMAND`, or the name of a preset.
    fn from_str(text: &str) -> Result<Self, String> {
        let preset = PRESETS.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        let (name, command) =
            (preset.map(|&(_, command)| (text, command)).or(text.split_once('=')))
                .filter(|(name, _)| !name.trim().is_empty())
                .ok_or("expected NAME=COMMAND, or one of the presets e, vampire and spass")?;
        let words = shlex::split(command).ok_or("a quote in the command is never closed")?;
        let program = words.first().ok_or("the command is empty")?;
        if !words.iter().any(|word| word.contains("{problem}")) {
            return Err("the command has no {problem}".to_owned());
        }
        if !is_installed(program) {
            return Err(format!("cannot find the program `{program}`"));
        }
        Ok(Self { name: name.trim().to_owned(), command: command.to_owned(), words })
    }
}

fn is_installed(program: &str) -> bool {
    let runs = |path: &Path| {
        path.metadata().is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
    };
    if program.contains('/') {
        return runs(Path::new(program));
    }
    let folders = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&folders).any(|folder| runs(&folder.join(program)))
}

impl Prover {
    /// The command is split into words before the file name goes in, so no shell ever sees that.
    pub fn invocation(&self, problem: &Path, allowance: Allowance) -> Command {
        // The prefix keeps a name from being taken for an option.
        let problem = Path::new(".").join(problem);
        let time = allowance.time.as_secs_f64().ceil().to_string();
        let memory = (allowance.memory_bytes / MIB).to_string();
        let mut words = self.words.iter().map(|word| {
            let word = word.replace("{time}", &time).replace("{memory}", &memory);
            word.split("{problem}")
                .map(OsString::from)
                .collect::<Vec<_>>()
                .join(problem.as_os_str())
        });
        let mut command = Command::new(words.next().expect("the command is not empty"));
        command.args(words);
        command
    }
}

/// Lines are cut to this many bytes, so that no output can fill the memory.
const LINE_BYTES: usize = 300;

/// What matters of a prover's output.
#[derive(Debug, Default)]
pub struct Transcript {
    line: Vec<u8>,
    pub last_line: String,
    /// The status, with a detail if it is no answer.
    pub result: Option<(Status, String)>,
}

impl Transcript {
    pub fn feed(&mut self, bytes: &[u8]) {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend(piece.iter().take(LINE_BYTES - self.line.len()));
            if piece.ends_with(b"\n") {
                self.end_line();
            }
        }
    }

    pub fn end_line(&mut self) {
        let line = String::from_utf8_lossy(self.line.trim_ascii()).replace(char::is_control, " ");
        self.line.clear();
        if let Some(status) = status_in(&line) {
            let detail =
                if status.is_answer() { String::new() } else { format!("it said: {line}") };
            match self.result {
                Some((earlier, _)) if earlier.contradicts(status) => {
                    self.result =
                        Some((Status::Error, format!("it said both {earlier} and {status}")));
                }
                Some((Status::Error, _)) => {}
                // A portfolio reports each attempt, and may go on after the one that succeeded.
                Some((earlier, _)) if earlier.is_answer() => {}
                _ => self.result = Some((status, detail)),
            }
        }
        if !line.is_empty() {
            self.last_line = line;
        }
    }
}

fn status_in(line: &str) -> Option<Status> {
    if let Some(rest) = line.trim_start_matches(['%', '#', ' ']).strip_prefix("SZS status ") {
        return Some(rest.split([' ', ':']).next()?.parse().unwrap_or(Status::GaveUp));
    }
    Some(match line.strip_prefix("SPASS beiseite: ")? {
        "Proof found." => Status::Unsatisfiable,
        "Completion found." => Status::Satisfiable,
        rest if rest.starts_with("Ran out of time") => Status::Timeout,
        _ => Status::GaveUp,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn status_of(output: &str) -> Option<Status> {
        let mut transcript = Transcript::default();
        output.as_bytes().chunks(7).for_each(|chunk| transcript.feed(chunk));
        transcript.end_line();
        transcript.result.map(|(status, _)| status)
    }

    #[test]
    fn each_preset_has_its_own_way_to_answer() {
        assert_eq!(
            status_of("# Proof found!\n# SZS status Unsatisfiable\n"),
            Some(Status::Unsatisfiable)
        );
        assert_eq!(
            status_of("% SZS status Timeout for x\n% SZS status Theorem for x"),
            Some(Status::Theorem)
        );
        assert_eq!(
            status_of("SPASS V 3.9\nSPASS beiseite: Completion found.\r\n"),
            Some(Status::Satisfiable)
        );
        assert_eq!(status_of("% SZS status Unknown for x\n"), Some(Status::GaveUp));
        assert_eq!(status_of("cnf('SZS status Theorem',axiom,p).\n"), None);
        assert_eq!(
            status_of("% SZS status Theorem\n% SZS status Satisfiable\n% SZS status Satisfiable"),
            Some(Status::Error)
        );
    }
}
