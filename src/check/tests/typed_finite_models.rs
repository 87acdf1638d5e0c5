//! Finite models of typed problems, right and forged.

use super::{assert_rejected, output, verdict};
use crate::check::{Checked, Rejection};

const DECLARATIONS: &str = "tff(t1, type, room: $tType).
    tff(t2, type, hall: room).
    tff(t3, type, owner: room > $i).
    tff(t4, type, lit: (room * $o) > $o).";

const AXIOMS: &str = r#"tff(one, axiom, ! [X, Y] : X = Y).
    tff(two, axiom, ? [R: room] : R != hall).
    tff(own, axiom, owner(hall) = "ann")."#;

const TABLES: &str = r#"tff(e1, type, r1: room).
    tff(e2, type, r2: room).
    tff(d1, fi_domain, ! [X: $i] : (X = "ann")).
    tff(d2, fi_domain, ! [X: room] : (X = r1 | X = r2)).
    tff(d3, fi_domain, (r1 != r2)).
    tff(f1, fi_functors, (hall = r1)).
    tff(f2, fi_functors, (! [X: room] : owner(X) = "ann")).
    tff(p1, fi_predicates, (lit(r1,$true) & ~lit(r1,$false)
        & ! [X: room, B: $o] : ((X != r1) => ~lit(X,B))))."#;

const PAIRS: &str = "tff(e3, type, t1: [room,$i]).
    tff(e4, type, t2: [room,$i]).
    tff(d4, fi_domain, ! [X: [room,$i]] : (X = t1 | X = t2)).
    tff(d5, fi_domain, ($distinct(t2,t1))).
    tff(f3, fi_functors, ([r1,\"ann\"] = t2 & [r2,\"ann\"] = t1)).";

fn check_model(problem: &str, model: &str) -> Result<Checked, Rejection> {
    let has_conjecture = problem.contains("conjecture");
    let status = if has_conjecture { "CounterSatisfiable" } else { "Satisfiable" };
    verdict(problem, &output(status, "FiniteModel", model))
}

/// The verdict on the model of the rooms, with `old` replaced by `new`.
fn forged(old: &str, new: &str) -> Result<Checked, Rejection> {
    let model = [DECLARATIONS, TABLES, PAIRS].concat();
    assert!(model.contains(old), "{old}");
    let uses = "tff(uses, axiom, lit(hall, $true)).";
    check_model(&[DECLARATIONS, AXIOMS, uses].concat(), &model.replace(old, new))
}

#[test]
fn each_type_has_its_own_domain() {
    let checked = forged("", "").unwrap();
    assert_eq!(checked.to_string(), "valid: Satisfiable, by a finite model with 5 elements");
    forged("fi_domain", "interpretation-domains").unwrap();
    forged("fi_functors", "interpretation-mappings").unwrap();
    assert_rejected(forged("hall = r1", "hall = r2"), "the formula uses is false");
}

#[test]
fn a_forged_declaration_or_domain_is_rejected() {
    for (old, new, cause) in [
        ("hall: room", "hall: $i", "hall is not new"),
        ("owner: room > $i", "owner: room", "owner is not new"),
        ("room: $tType", "room: $tType > $tType", "room is not new"),
        ("r2: room", "r1: room", "r1 is not new"),
        ("r2: room", "r2: $i", "a new constant of this type"),
        ("tff(t1, type, room: $tType).", "", "a declared type"),
        ("tff(t2, type, hall: room).", "", "a declared symbol"),
        ("tff(e1,", "tff(e0, type, r0: room). tff(e1,", "r0 is neither"),
        ("X = r1 | X = r2", "X = hall | X = r2", "a new constant of this type"),
        ("X = r1 | X = r2", "X = r1 | X = \"bob\"", "a new constant of this type"),
        ("X = r1 | X = r2", "X = r1 | X = r2 | X = r1", "listed twice"),
        ("(X = r1 | X = r2)", "($false)", "expected `X`"),
        ("[X: $i] : (X = \"ann\")", "[X: $o] : (X = $true)", "$o has a domain already"),
        ("(r1 != r2)", "($true)", "two elements of room may be equal"),
        ("(r1 != r2)", "(r1 != r1)", "two different elements"),
        ("(r1 != r2)", "(r1 != \"ann\")", "an element of room"),
        ("$distinct(t2,t1)", "$distinct(t2,t2)", "each element of its type once"),
        ("\"ann\"", "\"bob\"", "the domain lacks the problem's \"ann\""),
    ] {
        assert_rejected(forged(old, new), cause);
    }
}

#[test]
fn a_forged_table_is_rejected() {
    for (old, new, cause) in [
        ("hall = r1", "$true", "hall has no table"),
        ("hall = r1", "hall = \"ann\"", "an element of room"),
        ("hall = r1", "hall = r1 & hall = r2", "two values for hall"),
        ("hall = r1", "~hall = r1", "no entry for hall"),
        ("hall = r1", "hall = r1 & r1 = r2", "a declared symbol"),
        ("f1, fi_functors", "f1, fi_predicates", "no entry for hall"),
        ("! [X: room] : owner(X)", "owner(r1)", "no entry for owner(r2)"),
        ("! [X: room] : owner(X)", "! [X: $i] : owner(X)", "do not fit the type of owner"),
        ("! [X: room] : owner(X)", "! [X: room, Y: room] : owner(X)", "be one argument"),
        ("& ~lit(r1,$false)", "", "no entry for lit(r1,$false)"),
        ("(X != r1)", "(X != $true)", "an element of room"),
        ("] = t1", "] = t2", "is not the product"),
        ("[r1,\"ann\"] = t2 & [r2,\"ann\"] = t1", "$true", "is not the product"),
    ] {
        assert_rejected(forged(old, new), cause);
    }
}

#[test]
fn statements_are_evaluated_as_they_are_written() {
    let model = [DECLARATIONS, TABLES, PAIRS].concat();
    for truth in [
        "! [B: $o] : (lit(hall, B) = B)",
        "! [R: room] : (lit(R, R = hall) <~> (R != hall))",
        "! [R: room] : (lit(R, ? [S: room] : S != R) <= (R = hall))",
        "! [R: room] : ($ite(R = hall, R, hall) = hall)",
        "? [R: room] : $ite(R = hall, $false, ~ lit(R, $true))",
        "? [R: room] : ($distinct(R, hall) ~& $distinct(hall, hall))",
        "! [R: room] : $let(hall: room, hall := R, $let(hall: room, hall := hall, hall = R))",
        "? [R: room] : $let([hall: room, u: room], [hall := R, u := hall], u != hall)",
        "! [R: room] : $let(f: room > $o, f(S) := (S = R), f(R) & ? [S: room] : ~ f(S))",
        "! [R: room] : $let(f: $o > room, f(B) := R, f($true) = R)",
        "! [P: [room,$i]] : $let([u: room, v: $i], [u, v] := P, P = [u, owner(u)])",
        "? [P: [room,$i]] : $let([u: room, v: $i], [u, v] := P, u != hall)",
    ] {
        let with = |role| {
            let problem = format!("{DECLARATIONS} {AXIOMS} tff(u, axiom, lit(hall, $true)).");
            check_model(&format!("{problem} tff(s, {role}, {truth})."), &model)
        };
        assert!(with("axiom").is_ok(), "{truth}: {:?}", with("axiom"));
        assert_rejected(with("conjecture"), "the conjecture s is true");
    }
}

#[test]
fn a_type_variable_ranges_over_the_types_of_the_model() {
    let declaration = "tff(t, type, p: !> [X0: $tType] : (X0 > $o)).";
    let with = |statement: &str, tables: &str| {
        let domains = "tff(t, type, w: $tType). tff(t, type, w1: w).
            tff(d, fi_domain, ! [X: $i] : (X = \"e\")). tff(d, fi_domain, ! [X: w] : (X = w1)).";
        let model = format!("{declaration} {domains} tff(p, fi_predicates, ({tables})).");
        check_model(&format!("{declaration} {statement}"), &model)
    };
    let all = "tff(all, axiom, ! [A: $tType, X: A] : p(A, X)).";
    with(all, "p($i,\"e\") & p(w,w1)").unwrap();
    assert_rejected(with(all, "p($i,\"e\") & ~p(w,w1)"), "the formula all is false");
    assert_rejected(with(all, "p($i,\"e\")"), "p(w) has no table");
    assert_rejected(with(all, "p($i,\"e\") & p(w,\"e\")"), "do not fit");
    with(&all.replace("axiom", "conjecture"), "p($i,\"e\") & ~p(w,w1)").unwrap();

    let single = "tff(single, axiom, ! [A: $tType, X: A, Y: A] : (X = Y & p(A, X))).";
    with(single, "p($i,\"e\") & p(w,w1)").unwrap();
    let unused = format!("tff(b, type, b: $tType). {single}");
    assert_rejected(with(&unused, "p($i,\"e\") & p(w,w1)"), "the type b has no domain");
    let booleans = format!("{single} tff(b, axiom, p($o, $true)).");
    let tables = "p($i,\"e\") & p(w,w1) & ! [B: $o] : p($o,B)";
    assert_rejected(with(&booleans, tables), "the formula single is false");

    let lists = format!("tff(l, type, list: $tType > $tType). {all}");
    let unchecked = with(&lists, "p($i,\"e\") & p(w,w1)").unwrap_err().to_string();
    assert!(unchecked.starts_with("not checked: the problem quantifies over types"), "{unchecked}");
}

#[test]
fn no_model_has_arithmetic() {
    let problem = "tff(a, axiom, ! [X: $int, Y: $int] : X = Y).";
    assert_rejected(check_model(problem, ""), "arithmetic has no finite model");
}
