//! Outputs that are broken or too large.

use super::*;

const PROBLEM: &str = "fof(a,axiom,p(c)). fof(b,axiom,![X]:~p(X)).";

#[test]
fn a_proof_that_is_cut_anywhere_is_refused() {
    let steps = format!("{PROBLEM}\n{}", end("a,b"));
    assert_eq!(verdict(PROBLEM, &log("Unsatisfiable", &steps)), "valid");
    for length in 0..steps.trim_end().len() {
        let verdict = verdict(PROBLEM, &log("Unsatisfiable", &steps[..length]));
        assert!(
            verdict.contains("cannot be read") || verdict.contains("no step derives"),
            "{verdict}"
        );
    }
}

#[test]
fn there_must_be_one_whole_refutation() {
    let whole = log("Unsatisfiable", &format!("{PROBLEM}\n{}", end("a,b")));
    assert_says(verdict(PROBLEM, &whole.repeat(2)), "not checked", "several refutations");
    assert_says(
        verdict(PROBLEM, &whole.replace("output end", "")),
        "invalid",
        "no `SZS output end`",
    );
    assert_says(verdict(PROBLEM, "# SZS status Unsatisfiable"), "invalid", "SZS output start");
}

#[test]
fn deep_nesting_is_refused() {
    let nested = |open: &str, inner: &str, close: &str| {
        open.repeat(200_000) + inner + &close.repeat(200_000)
    };
    for step in [
        thm("s", &nested("(", "q", ")"), "a"),
        thm("s", &nested("~ ", "q", ""), "a"),
        thm("s", &nested("![X]:", "q", ""), "a"),
        thm("s", &nested("f(", "c", ")"), "a"),
        thm("s", "q", &nested("inference(r,[],[", "a", "])")),
    ] {
        assert_says(after_leaves(PROBLEM, &(step + &end("a,b"))), "not checked", "nested deeper");
    }
}

#[test]
fn a_long_chain_of_steps_needs_no_stack() {
    let step = |number: usize| thm(&format!("s{number}"), "p(c)", &format!("s{}", number + 1));
    let steps = String::from_iter((0..20_000).map(step)) + &thm("s20000", "p(c)", "a");
    assert_eq!(after_leaves(PROBLEM, &(steps + &end("s0,b"))), "valid");
}
