//! Refutations in the styles of other provers, through the library. All were written for these tests.

mod accepted;
mod forged;
mod malformed;

use sclsup::Prover;

/// A log as E prints it. The steps start on line 4.
fn log(status: &str, steps: &str) -> String {
    format!(
        "# Proof found!\n# SZS status {status}\n# SZS output start CNFRefutation\n{steps}\n\
         # SZS output end CNFRefutation\n"
    )
}

fn verdict(problem: &str, output: &str) -> String {
    Prover::new().check_text(problem, output).map_or_else(|it| it.to_string(), |()| "valid".into())
}

/// The verdict on a proof whose leaves are the statements of `problem`, and that goes on with `steps`.
fn after_leaves(problem: &str, steps: &str) -> String {
    let status = if problem.contains(",conjecture,") { "Theorem" } else { "Unsatisfiable" };
    verdict(problem, &log(status, &format!("{problem}\n{steps}")))
}

/// A step that claims to be a consequence of `parents`.
fn thm(name: &str, formula: &str, parents: &str) -> String {
    format!("fof({name},plain,{formula},inference(spm,[status(thm)],[{parents}])).\n")
}

fn skolemize(name: &str, formula: &str, parent: &str) -> String {
    format!("fof({name},plain,{formula},inference(skolemize,[status(esa)],[{parent}])).\n")
}

fn negate(name: &str, formula: &str, parents: &str) -> String {
    let source = format!("inference(assume_negation,[status(cth)],[{parents}])");
    format!("fof({name},negated_conjecture,{formula},{source}).\n")
}

fn define(name: &str, formula: &str) -> String {
    format!("fof({name},plain,{formula},introduced(definition)).\n")
}

fn end(parents: &str) -> String {
    thm("end", "$false", parents)
}

#[track_caller]
fn assert_says(verdict: String, start: &str, cause: &str) {
    assert!(
        verdict.starts_with(start) && verdict.contains(cause),
        "{verdict}\nlacks: {start} {cause}"
    );
}
