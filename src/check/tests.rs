//! The checker against hand-made evidence and brute force. `tests/check.rs` runs the command.

mod brute_force;
mod brute_force_sorts;
mod chains;
mod choice;
mod clause_trees;
mod clausification;
mod definitions;
mod dice;
mod equality_rules;
mod finite_models;
mod formula_models;
mod formula_rules;
mod leaves;
mod long_clauses;
mod models;
mod proofs;
mod random_finite_models;
mod random_formulas;
mod random_steps;
mod saturations;
mod sorts;
mod subsumption;
mod symmetry;
mod translation;
mod typed_finite_models;
mod typed_models;
mod typed_proofs;

use super::{Checked, Rejection, check};
use crate::input::{self, ReadOptions, Source};
use crate::limits::{Budget, Stop};
use std::fmt::Debug;
use std::path::Path;

fn check_within(problem: &str, output: &str, budget: &Budget) -> Result<Checked, Rejection> {
    let source = Source::new(Path::new("test.p"), problem.into()).unwrap();
    let problem = input::read(&source, ReadOptions::default(), &Budget::default()).unwrap();
    check(problem, output.as_bytes(), budget)
}

fn verdict(problem: &str, output: &str) -> Result<Checked, Rejection> {
    check_within(problem, output, &Budget::default())
}

/// The body starts on line 3.
fn output(status: &str, form: &str, body: &str) -> String {
    format!(
        "% SZS status {status} for test\n% SZS output start {form} for test\n{body}\n\
         % SZS output end {form} for test\n"
    )
}

#[track_caller]
fn assert_rejected(verdict: Result<impl Debug, Rejection>, cause: &str) {
    let text = verdict.expect_err(cause).to_string();
    assert!(text.starts_with("invalid: ") && text.contains(cause), "{text}\nlacks: {cause}");
}

const EMPTY_CLAUSE: &str = "cnf(a, axiom, $false).";
const ONE_STEP: &str = "cnf(c1, axiom, $false, file('test.p', a)).";

#[test]
fn the_status_must_fit_the_evidence_and_the_problem() {
    let with = |problem, status, form| verdict(problem, &output(status, form, ONE_STEP));
    let checked = with(EMPTY_CLAUSE, "Unsatisfiable", "CNFRefutation").unwrap();
    assert_eq!(checked.to_string(), "valid: Unsatisfiable, by a refutation with 1 step");
    assert_rejected(with(EMPTY_CLAUSE, "Satisfiable", "CNFRefutation"), "needs a Model");
    assert_rejected(with(EMPTY_CLAUSE, "Unsatisfiable", "Model"), "needs a CNFRefutation");
    assert_rejected(with(EMPTY_CLAUSE, "Theorem", "CNFRefutation"), "has no conjecture");
    assert_rejected(with(EMPTY_CLAUSE, "Timeout", "CNFRefutation"), "not an answer");
    assert_rejected(with(EMPTY_CLAUSE, "Solved", "CNFRefutation"), "not a known SZS status");
    let conjecture = "cnf(a, axiom, $false). cnf(b, conjecture, p).";
    assert_rejected(with(conjecture, "Unsatisfiable", "CNFRefutation"), "should be Theorem");
}

#[test]
fn a_saturated_set_is_unverifiable_if_it_fits_the_status() {
    let with = |problem, status| verdict(problem, &output(status, "Saturation", ONE_STEP));
    assert_eq!(with(EMPTY_CLAUSE, "Satisfiable"), Err(Rejection::Saturation(None)));
    assert_eq!(
        with("cnf(b, conjecture, p).", "CounterSatisfiable"),
        Err(Rejection::Saturation(None))
    );
    assert_rejected(with(EMPTY_CLAUSE, "Unsatisfiable"), "needs a CNFRefutation");
    let mixed = output("Satisfiable", "Saturation", "").replace("end Saturation", "end Model");
    assert_rejected(verdict(EMPTY_CLAUSE, &mixed), "needs a Saturation");
}

#[test]
fn there_must_be_one_answer_and_one_whole_section() {
    let good = output("Unsatisfiable", "CNFRefutation", ONE_STEP);
    let lines: Vec<&str> = good.lines().collect();
    let cases = [
        (String::new(), "no `% SZS status` line"),
        (lines[0].to_owned(), "no `% SZS output start` line"),
        (lines[..3].join("\n"), "no `% SZS output end` line"),
        ([lines[0], lines[3], lines[2], lines[1]].join("\n"), "ends before it starts"),
        (format!("{good}% SZS status Satisfiable for test"), "line 5: a second `% SZS status`"),
        (good.replacen("for test", "for other", 1), "the status is for \"other\""),
    ];
    for (output, cause) in cases {
        assert_rejected(verdict(EMPTY_CLAUSE, &output), cause);
    }
}

#[test]
fn a_limit_is_not_a_fault_of_the_evidence() {
    let budget = Budget::default();
    budget.end(Stop::Time);
    let output = output("Unsatisfiable", "CNFRefutation", ONE_STEP);
    assert_eq!(check_within(EMPTY_CLAUSE, &output, &budget), Err(Rejection::Limit(Stop::Time)));
}
