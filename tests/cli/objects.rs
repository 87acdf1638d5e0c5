//! Many numbers or distinct objects, whose pairs nothing may build.

use crate::sandbox::*;

const SETTINGS: [&str; 11] = [
    "scl-sup",
    "sup-mo --preprocess",
    "lifted-scl-sup",
    "lifted-sup-mo",
    "scl",
    "scl --scl-clauses ground --no-preprocess",
    "sup",
    "sup --equality axioms",
    "sup --sup-guide",
    "finite-model",
    "auto",
];

/// The clauses `rest`, and the fact that each of the numbers below `count` is a key.
fn with_keys(count: usize, rest: &[&str]) -> String {
    let keys = (0..count).map(|number| format!("key({number})"));
    let clauses = keys.chain(rest.iter().map(|&clause| clause.to_owned()));
    clauses.enumerate().map(|(name, clause)| format!("cnf(c{name}, axiom, {clause}).\n")).collect()
}

/// Runs a setting with less memory and work than the pairs would need, and checks its evidence.
fn checked_status(sandbox: &Sandbox, setting: &str) -> String {
    let limits = "-t 600 --memory-limit 200 --work-limit 20M";
    let ran = sandbox.run(&format!("prove x.p --strategy {setting} {limits} --proof --model"));
    assert!(ran.out.len() < 2_000_000, "{setting}");
    if ran.code == Some(0) && !ran.out.contains("as a predicate with axioms") {
        sandbox.write("evidence", &ran.out);
        sandbox.run("check x.p evidence").succeeds();
    }
    ran.szs().0.to_owned()
}

#[test]
fn every_strategy_finds_the_one_pair_that_a_refutation_needs() {
    let rest = ["~owner(X,Z) | ~owner(Y,Z) | X = Y", "owner(2991,car)", "owner(17,car)"];
    let sandbox = Sandbox::with(&[("x.p", &with_keys(3000, &rest))]);
    // The entries of owner and the instances of its clause are too many for a table.
    for setting in SETTINGS.into_iter().filter(|&it| it != "finite-model") {
        assert_eq!(checked_status(&sandbox, setting), "Unsatisfiable", "{setting}");
    }
}

#[test]
fn every_strategy_finds_a_model_in_which_a_constant_is_one_of_the_objects() {
    let rest = ["mine = 17 | mine = 2991", "~key(X) | ~lost(X)", "lost(other)"];
    let sandbox = Sandbox::with(&[("x.p", &with_keys(3000, &rest))]);
    for setting in SETTINGS {
        assert_eq!(checked_status(&sandbox, setting), "Satisfiable", "{setting}");
    }
}

#[test]
fn an_equation_with_a_variable_meets_the_axioms_of_the_objects() {
    let sandbox = Sandbox::with(&[("x.p", &with_keys(3000, &["X = a | X = b"]))]);
    for setting in ["sup", "sup --sup-splitting none", "finite-model", "auto"] {
        assert_eq!(checked_status(&sandbox, setting), "Unsatisfiable", "{setting}");
    }
    sandbox.write("x.p", with_keys(3000, &["X = a"]));
    // Every instance of transitivity is relevant here, which is too many for a strategy that grounds.
    for setting in ["sup", "sup --equality axioms", "sup --sup-guide", "finite-model"] {
        assert_eq!(checked_status(&sandbox, setting), "Unsatisfiable", "{setting}");
    }
}

/// The expected counts are those of a build that adds the axioms of all pairs.
#[test]
fn the_ground_strategies_count_as_if_all_pairs_had_their_axioms() {
    let rest = [
        "a = 3 | a = 140 | 7 = 9",
        "b = 5 | b = 140 | b = a",
        "~key(a) | a = 5 | b = 3 | 8 != 6",
        "b = 77 | a = 77 | a = 5",
        "a != b | p(a,a,b)",
    ];
    let sandbox = Sandbox::with(&[("x.p", &with_keys(150, &rest))]);
    for (flags, expected) in [
        ("", ["4835", "60", "64"]),
        ("--precedence-heuristic rare-first", ["4835", "64", "79"]),
        ("--precedence-heuristic frequent-first --preprocess", ["4824", "51", "55"]),
    ] {
        let ran = sandbox.run(&format!("prove x.p --strategy scl-sup -t 600 {flags}")).succeeds();
        let counts = ["ground_clauses", "conflict", "resolve"].map(|name| ran.statistic(name));
        assert_eq!(counts, expected, "{flags}");
    }
}
