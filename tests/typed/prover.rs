//! Runs the program on a folder of problems, and reads its result file.

use crate::problems::Problem;
use std::collections::HashMap;
use std::fs;
use std::process::{Command, Output};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Refuted,
    /// With a model that the checker has verified.
    Model,
    /// With a saturated set, or with a model that the checker has no method for.
    Unverified,
}

pub struct Batch<'a> {
    problems: &'a [Problem],
    folder: tempfile::TempDir,
}

impl<'a> Batch<'a> {
    pub fn new(problems: &'a [Problem]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (index, problem) in problems.iter().enumerate() {
            fs::write(folder.path().join(format!("{index}.p")), &problem.text).unwrap();
        }
        Self { problems, folder }
    }

    /// The answer to each problem, if there is one. Fails on a crash, or on evidence that is not
    /// valid, with all that is needed to repeat the run.
    pub fn run(&self, flags: &str) -> Vec<Option<Answer>> {
        let output =
            self.sclsup(&format!("bench . --check -t 600 -j 1 -o rows.csv --overwrite {flags}"));
        let errors = String::from_utf8_lossy(&output.stderr);
        // The status 1 stands for a wrong answer, about which the rows say more.
        assert!(matches!(output.status.code(), Some(0 | 1)), "{flags}\n{errors}");

        let mut reader = csv::Reader::from_path(self.folder.path().join("rows.csv")).unwrap();
        let rows: Vec<HashMap<String, String>> = reader.deserialize().map(Result::unwrap).collect();
        assert_eq!(rows.len(), self.problems.len(), "{flags}\n{errors}");
        let mut answers = vec![None; rows.len()];
        for row in rows {
            let index: usize = row["problem"].parse().unwrap();
            answers[index] = match (row["status"].as_str(), row["check"].as_str()) {
                ("Unsatisfiable" | "Theorem" | "ContradictoryAxioms", "valid") => {
                    Some(Answer::Refuted)
                }
                ("Satisfiable" | "CounterSatisfiable", "valid") => Some(Answer::Model),
                ("Satisfiable" | "CounterSatisfiable", "unverifiable") => Some(Answer::Unverified),
                ("GaveUp" | "ResourceOut" | "MemoryOut", _) => None,
                (status, check) => {
                    let (detail, text) = (&row["detail"], &self.problems[index].text);
                    panic!("{status}, check `{check}`: {detail}\nwith {flags}\n{text}{errors}")
                }
            };
        }
        assert!(output.status.success(), "{flags}\n{errors}");
        answers
    }

    /// What the checker says of the finite model of one problem, as a model of another.
    pub fn check_model_of(&self, own: usize, other: usize) -> String {
        let model = self.sclsup(&format!("prove --strategy finite-model --model {own}.p"));
        fs::write(self.folder.path().join("model.txt"), model.stdout).unwrap();
        String::from_utf8(self.sclsup(&format!("check {other}.p model.txt")).stdout).unwrap()
    }

    fn sclsup(&self, arguments: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sclsup"));
        command.current_dir(self.folder.path()).args(arguments.split_whitespace()).output().unwrap()
    }
}
