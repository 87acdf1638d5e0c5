//! Herbrand models of typed problems, true and false.

use super::formula_models::evidence;
use super::{Checked, Rejection, assert_rejected, verdict};

const SYMBOLS: &str = "
    tff(t, type, a: $tType). tff(t, type, b: $tType). tff(t, type, c: a). tff(t, type, d: a).
    tff(t, type, e: b). tff(t, type, k: b). tff(t, type, f: a > b). tff(t, type, s: b > b).
    tff(t, type, p: a > $o). tff(t, type, q: b > $o). tff(t, type, g: $o > $o).
    tff(t, type, r: !> [A: $tType] : (A > $o)). tff(t, type, list: $tType > $tType).";

/// `formulas` are the domains, and then `distinct`, `true_atoms` and `false_atoms`.
fn model(formulas: &[&str], steps: &str) -> String {
    let (domains, others) = formulas.split_at(formulas.len() - 3);
    let mut text = String::new();
    for (number, domain) in (1..).zip(domains) {
        text += &format!("tff(domain_{number}, interpretation, {domain}).\n");
    }
    for (name, body) in ["distinct", "true_atoms", "false_atoms"].iter().zip(others) {
        text += &format!("tff({name}, interpretation, ({body})).\n");
    }
    evidence("Satisfiable", &text, steps)
}

/// The verdict on a model of one first-order `axiom` in negation normal form.
fn satisfy(symbols: &str, axiom: &str, formulas: &[&str]) -> Result<Checked, Rejection> {
    let output = model(formulas, &format!("tff(c1, axiom, {axiom}, file(f, x))."));
    verdict(&format!("{symbols} tff(x, axiom, {axiom})."), &output)
}

/// The model must hold, and each replacement in it must be rejected for its cause.
#[track_caller]
fn assert_forgeries(symbols: &str, axiom: &str, formulas: &[&str], cases: &[(&str, &str, &str)]) {
    assert_eq!(satisfy(symbols, axiom, formulas).err(), None);
    for (old, new, cause) in cases {
        let forged = Vec::from_iter(formulas.iter().map(|it| it.replace(old, new)));
        let forged = Vec::from_iter(forged.iter().map(String::as_str));
        assert_rejected(satisfy(symbols, axiom, &forged), cause);
    }
}

#[test]
fn a_variable_ranges_over_the_domain_of_its_type() {
    let formulas = [
        "! [X: a] : (X = c)",
        "! [X: b] : (X = e | ? [X0: b] : X = s(X0))",
        "! [Y0: b] : e != s(Y0)",
        "p(c) & q(e)",
        "! [X0: a] : (p(X0) => ((X0 = c))) & ! [X0: b] : (q(X0) => ((X0 = e)))",
    ];
    let cases = [
        ("(X = c)", "(X = c | X = d)", "d is not a declared symbol"),
        ("(X = c)", "(X = c | X = e)", "ill typed"),
        ("! [X: a] : (X = c)", "! [X: b] : (X = e)", "b has two domains"),
        (" | ? [X0: b] : X = s(X0)", "", "the domain leaves out s/1"),
        ("e != s(Y0)", "c != s(Y0)", "ill typed"),
        ("p(c) & q(e)", "p(e) & q(e)", "ill typed"),
    ];
    assert_forgeries(SYMBOLS, "(! [X: a] : p(X) & p(c) & q(e) & ~q(s(e)))", &formulas, &cases);
    let all = "(! [X: b] : q(X) & p(c) & (q(e) | q(s(e))))";
    assert_rejected(satisfy(SYMBOLS, all, &formulas), "this instance of c1 is false: q(s(");
}

#[test]
fn every_type_has_an_element() {
    let endless = ["! [X: b] : (? [X0: b] : X = s(X0))", "$true", "$true", "! [X0: b] : ~q(X0)"];
    let axiom = "! [X: b] : (q(s(X)) & ~q(X))";
    assert_rejected(satisfy(SYMBOLS, axiom, &endless), "the domain of b is empty");
    let none = ["$true", "$true", "$true"];
    assert_rejected(satisfy(SYMBOLS, "! [X: a,Y: a] : X != Y", &none), "a has no domain");
}

#[test]
fn equality_is_a_congruence_on_each_type() {
    let formulas = [
        "! [X: a] : (X = c | X = d)",
        "! [X: b] : (X = e | ? [X0: a] : X = f(X0))",
        "e != f(c)",
        "c = c & d = d & c = d & d = c & e = e & f(c) = f(c) & f(d) = f(d) & f(c) = f(d) & f(d) = f(c)",
        "$true",
    ];
    let cases = [
        (" & f(c) = f(d) & f(d) = f(c)", "", "the congruence of = is false"),
        (" & e = e", "", "the reflexivity of = is false: e = e"),
        ("e != f(c)", "f(d) != f(c)", "both true and false"),
        ("e != f(c)", "$distinct(e,f(c),f(d))", "both true and false"),
        ("e != f(c)", "e != e", "cannot differ from itself"),
        ("e != f(c)", "! [X0: a,Y0: a] : (f(X0) = f(Y0) => (X0 = Y0))", "both true and false"),
    ];
    assert_forgeries(SYMBOLS, "(! [X: a,Y: a] : X = Y & c = d & f(c) != e)", &formulas, &cases);
    let small = "(! [X: b,Y: b] : X = Y & c = d & f(c) != e)";
    assert_rejected(satisfy(SYMBOLS, small, &formulas), "this instance of c1 is false");
}

#[test]
fn there_are_exactly_two_truth_values() {
    let (domain, reflexive) =
        ("! [X: $o] : (X = $true | X = $false)", "$true = $true & $false = $false");
    let atoms = format!("{reflexive} & g($true)");
    let formulas = [domain, "$true != $false", &atoms, "! [X0: $o] : (g(X0) => ((X0 = $true)))"];
    assert_forgeries(SYMBOLS, "g($true)", &formulas, &[]);
    let one = ["! [X: $o] : (X = $true)", "$true", "$true = $true", "$true"];
    assert_rejected(
        satisfy(SYMBOLS, "! [X: $o,Y: $o] : X = Y", &one),
        "must have $true and $false",
    );
    let merged = format!("{reflexive} & $true = $false & $false = $true");
    let merged = [domain, "$true", &merged, "$true"];
    assert_rejected(satisfy(SYMBOLS, "! [X: $o,Y: $o] : X = Y", &merged), "two distinct constants");

    let axiom = "? [X: $o] : (g(X) & ~g($true) & ~g($false))";
    let steps = format!(
        "tff(t, type, sk: $o). tff(c1, axiom, {axiom}, file(f, x)).
        tff(c2, plain, (g(sk) & ~g($true) & ~g($false)),
            inference(skolemize, [status(esa), new_symbols(skolem, [sk]), skolemize(X, sk)], [c1]))."
    );
    let atoms = format!("{reflexive} & sk = sk & g(sk)");
    let closure = "! [X0: $o] : (g(X0) => ((X0 = sk)))";
    let three = ["! [X: $o] : (X = $true | X = $false | X = sk)", "$true", &atoms, closure];
    let problem = format!("{SYMBOLS} tff(x, axiom, {axiom}).");
    assert_rejected(verdict(&problem, &model(&three, &steps)), "the axiom of $o is false");
}

#[test]
fn a_statement_is_true_only_with_its_translation_and_its_definitions() {
    let problem = format!("{SYMBOLS} tff(x, axiom, $let(u: a, u := c, p(u))).");
    let steps = "tff(t, type, n: a). tff(c1, axiom, $let(u: a, u := c, p(u)), file(f, x)).
        tff(c2, definition, n = c, introduced(definition, [new_symbols(definition, [n])], [])).
        tff(c3, plain, p(n), inference(translate, [status(thm)], [c1, c2])).";
    let with = |atoms, cases, steps| {
        let closure = format!("! [X0: a] : (p(X0) => ({cases}))");
        verdict(&problem, &model(&["! [X: a] : (X = c | X = n)", "$true", atoms, &closure], steps))
    };
    let (atoms, cases) = ("c = c & n = n & c = n & n = c & p(c) & p(n)", "(X0 = c) | (X0 = n)");
    assert_eq!(with(atoms, cases, steps).err(), None);
    assert_rejected(with("c = c & n = n & p(n)", "(X0 = n)", steps), "c2 is false: n = c");
    let (untranslated, _) = steps.split_once("tff(c3").unwrap();
    assert_rejected(with(atoms, cases, untranslated), "does not show that the axiom x is true");
}

#[test]
fn a_type_variable_ranges_over_all_types() {
    let symbols = "tff(t, type, a: $tType). tff(t, type, c: a). tff(t, type, i: $i).
        tff(t, type, r: !> [A: $tType] : (A > $o)).";
    let axiom = "(! [A: $tType,X: A] : r(A,X) & (r(a,c) | i = i))";
    let formulas = [
        "! [X: a] : (X = c)",
        "! [X: $i] : (X = i)",
        "$true",
        "c = c & i = i & ! [X0: a] : r(a,X0) & ! [X0: $i] : r($i,X0)",
        "$true",
    ];
    let cases = [
        (" & ! [X0: $i] : r($i,X0)", "", "the model leaves out a symbol of r($i,"),
        ("! [X0: $i] : r($i,X0)", "r($i,i)", "false_atoms leaves out r"),
        (
            "! [X0: $i] : r($i,X0)",
            "! [A: $tType,X0: A] : r(A,X0)",
            "a type argument has a variable",
        ),
    ];
    assert_forgeries(symbols, axiom, &formulas, &cases);
    let lists = format!("{symbols} tff(t, type, list: $tType > $tType).");
    assert!(matches!(satisfy(&lists, axiom, &formulas), Err(Rejection::Unsupported(_))));
}

#[test]
fn arithmetic_has_no_herbrand_model() {
    let formulas = ["! [X: $int] : (X = 1)", "$true", "$less(1,1)", "$true"];
    assert_rejected(satisfy("", "$less(1,1)", &formulas), "arithmetic");
}
