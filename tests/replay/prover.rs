//! Runs the binary and reads what it prints.

use crate::problems::Problem;
use crate::syntax;
use crate::term::Clause;
use std::io::Write;
use std::process::{Command, Stdio};

#[derive(Clone)]
pub struct Run {
    pub options: String,
    pub output: String,
    pub trace: String,
}

pub fn prove(problem: &Problem, options: &str) -> Run {
    let options = format!("--no-preprocess --precedence {} {options}", problem.kbo.0.join(","));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trace.jsonl");
    let mut child = Command::new(env!("CARGO_BIN_EXE_sclsup"))
        .args(["prove", "-", "-t", "600", "--trace"])
        .arg(&path)
        .args(options.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(problem.text.as_bytes()).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    Run { options, output, trace: std::fs::read_to_string(path).unwrap() }
}

impl Run {
    pub fn option(&self, name: &str) -> Option<&str> {
        self.options.split_whitespace().skip_while(|&word| word != name).nth(1)
    }

    pub fn status(&self) -> &str {
        let line = self.output.lines().find_map(|line| line.strip_prefix("% SZS status "));
        line.expect("a status").split(' ').next().unwrap()
    }

    pub fn answer(&self) -> Option<&str> {
        Some(self.status()).filter(|status| ["Satisfiable", "Unsatisfiable"].contains(status))
    }

    pub fn count(&self, name: &str) -> Option<usize> {
        let line = self.output.lines().find(|line| line.starts_with(&format!("% {name} ")))?;
        line.split_once(" : ")?.1.parse().ok()
    }

    pub fn expect_count(&self, name: &str, replayed: usize) -> crate::Verdict {
        let printed = self.count(name);
        require!(printed == Some(replayed), "the count of {name} is {printed:?}, not {replayed}");
        Ok(())
    }

    /// Replaying is slow, so of a run that was cut off only the start is replayed.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.trace.lines().take(if self.status() == "ResourceOut" { 300 } else { usize::MAX })
    }

    pub fn saturation(&self) -> Vec<Clause> {
        let lines =
            self.output.lines().skip_while(|l| !l.starts_with("% SZS output start Saturation"));
        let lines = lines.take_while(|line| !line.starts_with("% SZS output end"));
        let clauses = lines.filter_map(|line| line.splitn(3, ", ").nth(2)?.strip_suffix(")."));
        clauses.map(syntax::clause).collect()
    }

    /// Panics with all that is needed to repeat the run.
    #[track_caller]
    pub fn accepted<T>(&self, problem: &Problem, verdict: crate::Verdict<T>) -> T {
        match verdict {
            Ok(value) => value,
            Err(why) => panic!("{why}\nprove - {}\n{}{}", self.options, problem.text, self.output),
        }
    }
}
