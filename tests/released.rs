//! A program that was written against the library of a release must keep compiling and working.

use clap::ValueEnum;
use sclsup::{Outcome, Prover, Status, Strategy};
use std::time::Duration;

const PROBLEM: &str = "cnf(a, axiom, p(a)). cnf(b, axiom, ~p(X)).";

#[test]
fn every_strategy_keeps_its_name_and_its_place() {
    use Strategy::*;
    let released =
        [(SclSup, "scl-sup"), (SupMo, "sup-mo"), (Auto, "auto"), (Scl, "scl"), (Sup, "sup")];
    for (place, (strategy, name)) in released.into_iter().enumerate() {
        assert_eq!((strategy.to_string(), strategy as usize), (name.to_owned(), place));
        assert_eq!(Strategy::from_str(name, false), Ok(strategy));
        let json = serde_json::to_string(&strategy).unwrap();
        assert_eq!(json, format!("\"{strategy:?}\""));
        assert_eq!(
            Prover::new().strategy(strategy).prove_text(PROBLEM).status(),
            Status::Unsatisfiable
        );
    }
    assert_eq!(Strategy::default(), Auto);
}

#[test]
fn every_method_keeps_its_signature() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("x.p"), PROBLEM).unwrap();
    let prover = Prover::default()
        .strategy(Strategy::SupMo)
        .time_limit(Duration::from_secs(600))
        .bound(7)
        .precedence(["a", "p"])
        .include_dir(folder.path());
    let outcome: Outcome = prover.clone().prove_file(folder.path().join("x.p"));
    assert!(outcome.status().is_answer() && outcome.detail().is_empty());
    assert_eq!(outcome.statistic("bound").as_deref(), Some("7"));
    assert_eq!(prover.prove_text("include('x.p').").statistic("resolve"), None);
    assert_eq!("CounterSatisfiable".parse(), Ok(Status::CounterSatisfiable));
}

#[test]
fn a_deep_formula_needs_none_of_the_callers_stack() {
    let text = format!("fof(a, axiom, {}q{}).", "(p ~& ".repeat(9000), ")".repeat(9000));
    let prove = move || Prover::new().prove_text(text).status();
    let caller = std::thread::Builder::new().stack_size(256 << 10).spawn(prove).unwrap();
    assert_eq!(caller.join().unwrap(), Status::Satisfiable);
}
