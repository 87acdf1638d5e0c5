//! The lifted strategies, as a user runs them.

use crate::sandbox::*;

const BOTH: [&str; 2] = ["lifted-scl-sup", "lifted-sup-mo"];

fn problem(clauses: &[&str]) -> Sandbox {
    let line = |(number, clause)| format!("cnf(c{number}, axiom, {clause}).\n");
    Sandbox::with(&[("x.p", &String::from_iter(clauses.iter().enumerate().map(line)))])
}

/// The status, and what the run has printed. Its evidence must be valid.
fn checked(sandbox: &Sandbox, flags: &str) -> (String, String) {
    let ran =
        sandbox.run(&format!("prove x.p --work-limit 20M --proof --model --strategy {flags}"));
    if ran.code == Some(0) && !ran.out.contains("as a predicate with axioms") {
        sandbox.write("evidence", &ran.out);
        sandbox.run("check x.p evidence").succeeds();
    }
    (ran.szs().0.to_owned(), ran.out.clone())
}

#[test]
fn a_proof_is_first_order() {
    let sandbox = problem(&["p(f(X)) | ~q(X)", "~p(f(X)) | r(X)", "q(a)", "~r(a)"]);
    for strategy in BOTH {
        let (status, output) = checked(&sandbox, strategy);
        assert_eq!(status, "Unsatisfiable");
        assert!(output.contains("r(X0) | ~q(X0), inference(resolution"), "{output}");
    }
}

#[test]
fn a_set_with_only_infinite_herbrand_models_is_found_saturated() {
    let sandbox = problem(&["p(a)", "~p(X) | p(f(X))", "~p(b)"]);
    for strategy in BOTH {
        let (status, output) = checked(&sandbox, strategy);
        assert!(status == "Satisfiable" && output.contains("start Saturation"), "{output}");
    }
}

#[test]
fn a_model_that_the_bound_has_cut_is_no_answer() {
    let sandbox = problem(&["p(a)", "~p(X) | p(f(X))", "~p(f(f(f(a))))"]);
    for strategy in BOTH {
        assert_eq!(checked(&sandbox, &format!("{strategy} --bound 4")).0, "GaveUp");
        assert_eq!(checked(&sandbox, &format!("{strategy} --bound 5")).0, "Unsatisfiable");
    }
}

#[test]
fn the_look_beyond_a_fixed_bound_ends_although_a_join_is_cut_off_at_every_weight() {
    let sandbox = problem(&["r(a)", "p(f(f(X))) | r(Y)"]);
    let (status, output) = checked(&sandbox, "lifted-sup-mo --preprocess=sorts --bound 4");
    assert_eq!(status, "Satisfiable");
    assert!(
        output.lines().any(|line| line.starts_with("% bound ") && line.ends_with(": 4")),
        "{output}"
    );
}

#[test]
fn a_rewrite_system_is_printed_as_a_finite_model() {
    for clauses in
        [&["f(f(X)) = X", "f(a) = b", "a != b"][..], &["f(a) = g(b)", "p(f(a))", "~p(g(a))"]]
    {
        let (status, output) = checked(&problem(clauses), "lifted-sup-mo");
        assert!(status == "Satisfiable" && output.contains("start FiniteModel"), "{output}");
    }
}

#[test]
fn inferred_sorts_do_not_hide_a_bound_on_the_domain() {
    let finite = ["X = a | X = b", "p(c)", "q(d)", "~p(d)", "~p(e)", "~q(e)"];
    let growing = ["X = a", "b != c", "p(d)", "~p(X) | ~p(Y) | p(g(X,Y))", "~p(e)"];
    // The sort of the variable Y has a term for each of the infinitely many of the other sort.
    let unbounded = ["Y = h(X)", "~p(X) | q(h(X))", "p(c)", "~p(X) | p(f(X))", "~p(d)"];
    for clauses in [&finite[..], &growing, &unbounded] {
        let (status, _) = checked(&problem(clauses), "lifted-sup-mo --preprocess=sorts");
        assert_eq!(status, "Unsatisfiable", "{clauses:?}");
    }
}

#[test]
fn a_model_of_the_well_sorted_instances_is_no_answer_at_a_fixed_bound() {
    let sandbox = problem(&["q(Y,Y)", "q(a,a)", "~r(c,a)", "a = b", "~s(f(f(f(c))))"]);
    let (status, output) = checked(&sandbox, "lifted-sup-mo --preprocess=sorts --bound 3");
    assert!(status == "Satisfiable" && output.contains("start Saturation"), "{output}");
}

#[test]
fn a_heavy_ground_term_is_reached_by_its_name() {
    let term = (0..12).fold("a".to_owned(), |inner, _| format!("g({inner},b)"));
    let sandbox = problem(&["g(X,Y) = g(Y,X)", "p(g(b,X))", &format!("~p({term})")]);
    assert_eq!(checked(&sandbox, "lifted-sup-mo --preprocess").0, "Unsatisfiable");
    let without = checked(&sandbox, "lifted-sup-mo --preprocess --lifted-without names").0;
    assert_eq!(without, "ResourceOut");
}

#[test]
fn the_report_holds_the_lifted_strategies_against_each_other_and_their_twins() {
    let sandbox = problem(&["p(a) | p(b)", "~p(X) | p(f(X))", "~p(b)", "~p(f(f(a)))"]);
    let strategies = "scl-sup,sup-mo,lifted-scl-sup,lifted-sup-mo";
    let options = "--duplicates merge --equality axioms --each-bound b.csv -o r.csv";
    sandbox.run(&format!("bench x.p --strategy {strategies} {options}")).succeeds();
    let table = |file, section| {
        sandbox.run(&format!("report {file} --section {section} --format csv")).succeeds().out
    };
    let pairs = table("r.csv", "simulation");
    assert!(pairs.contains("lifted-scl-sup / lifted-sup-mo,both,1,0,"), "{pairs}");
    let twins = table("b.csv", "twins");
    for start in [
        "scl-sup,lifted-scl-sup,all,inferences,3,",
        "sup-mo,lifted-sup-mo,largest,memory (bytes),1,",
    ] {
        assert!(twins.lines().any(|line| line.starts_with(start)), "{twins}");
    }
}
