//! `prove --format json` and `--given-clauses`.

use crate::sandbox::*;
use serde_json::{Value, json};

const QUESTION: &str =
    "fof(idle,axiom,q(b)). fof(fact,axiom,p(a)). fof(rule,axiom,![X]: (p(X) => r(X))).
    fof(goal,question,?[X]: r(X)).";

/// The one object on standard output, and the exit status.
fn report(problem: &str, flags: &str) -> (Value, i32) {
    let ran = Sandbox::with(&[("x.p", problem)]).run(&format!("prove --format json {flags}"));
    (serde_json::from_str(&ran.out).expect(&ran.out), ran.code.unwrap())
}

#[test]
fn a_proof_has_its_inputs_its_answers_and_on_request_its_evidence() {
    let (plain, code) = report(QUESTION, "x.p");
    assert_eq!((&plain["status"], &plain["problem"], code), (&json!("Theorem"), &json!("x"), 0));
    assert_eq!(
        (&plain["used"], &plain["answers"]),
        (&json!(["fact", "rule", "goal"]), &json!([["a"]]))
    );
    assert_eq!(plain["statistics"]["input_formulas"], 4);
    assert!(plain.get("evidence").is_none() && plain.get("witnesses").is_none());

    let (full, _) = report(QUESTION, "x.p --proof --explain");
    let sandbox = Sandbox::with(&[("x.p", QUESTION), ("out", full["evidence"].as_str().unwrap())]);
    assert!(sandbox.run("check x.p out").succeeds().out.contains("1 answer"));
    assert!(full["explanation"].as_str().unwrap().contains("rule"));
}

#[test]
fn a_disjunctive_answer_has_a_shape_of_its_own() {
    let (report, _) = report("fof(a,axiom,p(a) | p(b)). fof(q,question,?[X]: p(X)).", "x.p");
    assert_eq!(report["answers"][0]["one_of"].as_array().unwrap().len(), 2);
}

#[test]
fn a_countermodel_has_its_witnesses() {
    let (report, _) =
        report("fof(g,conjecture,![A,B]: m(A,B) = m(B,A)).", "x.p --strategy finite-model");
    assert!(
        report["witnesses"]["A"].is_string()
            && report["witnesses"]["A"] != report["witnesses"]["B"]
    );
    assert!(report.get("used").is_none());
}

#[test]
fn every_failure_is_an_object_too() {
    for (problem, flags, status, cause, code) in [
        ("fof(a,axiom,p(.", "x.p", "SyntaxError", "x.p:1:", 2),
        ("", "absent.p", "InputError", "absent.p", 2),
        ("", "x.p --no-such-flag", "UsageError", "--no-such-flag", 2),
        ("", "x.p --trace -", "UsageError", "one object", 2),
        ("", "x.p --schedule absent.txt", "UsageError", "absent.txt", 2),
        (ENDLESS, "x.p --strategy scl --work-limit 10k", "ResourceOut", "work", 1),
    ] {
        let (report, exit) = report(problem, flags);
        assert_eq!((&report["status"], exit), (&json!(status), code), "{report}");
        assert!(report["detail"].as_str().unwrap().contains(cause), "{report}");
    }
}

#[test]
fn the_given_clauses_are_those_of_the_same_search_and_know_the_proof() {
    let sandbox = Sandbox::with(&[(
        "x.p",
        &format!("{}cnf(idle,axiom,unused(a)).", implications(PERMUTATION)),
    )]);
    let plain = sandbox.run("prove x.p --strategy sup --no-preprocess").succeeds();
    let logged = sandbox
        .run("prove x.p --strategy sup --no-preprocess --given-clauses given.jsonl")
        .succeeds();
    let lines = Vec::from_iter(
        sandbox.read("given.jsonl").lines().map(|it| serde_json::from_str::<Value>(it).unwrap()),
    );
    assert_eq!(lines.len().to_string(), logged.statistic("given"));
    assert_eq!(repeatable(plain), repeatable(logged));

    let idle = lines.iter().find(|it| it["clause"] == "unused(a)").unwrap();
    assert_eq!(
        (&idle["in_proof"], &idle["features"]["size"], &idle["features"]["is_input"]),
        (&json!(false), &json!(2), &json!(true))
    );
    let derived = |it: &&Value| it["features"]["is_input"] == false;
    for in_proof in [true, false] {
        assert!(lines.iter().filter(derived).any(|it| it["in_proof"] == in_proof));
    }
}

#[test]
fn a_search_without_a_proof_logs_its_given_clauses_too() {
    let sandbox = Sandbox::with(&[("x.p", &implications("a"))]);
    let ran = sandbox.run("prove x.p --strategy sup --work-limit 100k --given-clauses given.jsonl");
    assert_eq!(ran.szs(), ("ResourceOut", 1));
    let log = sandbox.read("given.jsonl");
    assert!(log.lines().count() > 3 && !log.contains("\"in_proof\":true"));
}
