//! The rule `translate` and the definitions of function symbols, as printed and tampered with.

use super::typed_proofs::assert_forgeries;

const SYMBOLS: &str = "
    tff(t, type, a: $tType). tff(t, type, c: a). tff(t, type, d: a). tff(t, type, p: a > $o).
    tff(t, type, f: $o > a). tff(all, axiom, p(c) | p(d) | p(f($true))).";

fn definition(name: &str, symbols: &str, formula: &str) -> String {
    let source = format!("introduced(definition, [new_symbols(definition, [{symbols}])], [])");
    format!("tff({name}, definition, {formula}, {source}).\n")
}

/// Tests the lines that lead from the axiom `statement` to `result`, after the `declarations`.
#[track_caller]
fn assert_translation(
    [statement, declarations, result]: [&str; 3],
    definitions: &[(&str, &str)],
    forgeries: &[(&str, &str, &str)],
) {
    let mut lines = format!("{declarations} tff(leaf, axiom, {statement}, file(f, x)).\n");
    let mut parents = "leaf".to_owned();
    for (number, (symbols, formula)) in (1..).zip(definitions) {
        lines += &definition(&format!("d{number}"), symbols, formula);
        parents += &format!(", d{number}");
    }
    lines += &format!("tff(z, plain, {result}, inference(translate, [status(thm)], [{parents}])).");
    assert_forgeries(&format!("{SYMBOLS} tff(x, axiom, {statement})."), &lines, forgeries);
}

#[test]
fn a_conditional_term_has_its_branches_in_order() {
    let cases = "! [X0: a] : ((p(X0) => g(X0) = c) & (~p(X0) => g(X0) = d))";
    let swapped = "! [X0: a] : ((p(X0) => g(X0) = d) & (~p(X0) => g(X0) = c))";
    let forgeries = [
        (cases, swapped, "z: d1 does not define the next part"),
        ("(~p(X0) =>", "(p(X0) =>", "d1: it has none of the forms"),
        ("g(X0) = d", "g(c) = d", "d1: it has none of the forms"),
        ("g(X0) = d", "g(X0) = g(c)", "d1: a symbol is defined by itself"),
        ("p(X0) =>", "p(g(X0)) =>", "d1: a symbol is defined by itself"),
        ("g(X0) =", "g(c) =", "d1: the arguments of g must be"),
        ("[g]", "[h]", "d1: new_symbols must name"),
        ("p(g(X0))", "p(g(c))", "z: it is not what its rule gives"),
        ("[leaf, d1]", "[leaf]", "z: it cites too few"),
        ("[leaf, d1]", "[leaf, d1, d1]", "z: it has no use for"),
        ("[leaf, d1]", "[d1]", "z: its first parent must be a leaf"),
        ("translate", "simplify", "leaf is not among the earlier formulas"),
        ("z, plain", "z, conjecture", "z: it must be a conjecture exactly if"),
        ("$ite(p(X0),c,d)", "$ite(p(X0),d,c)", "line 3"),
        (
            "tff(d1",
            "tcf(u, axiom, g(c) = g(c), introduced(tautology, [], [])). tff(d1",
            "not a new",
        ),
    ];
    let parts =
        ["! [X0: a] : p($ite(p(X0),c,d))", "tff(t, type, g: a > a).", "! [X0: a] : p(g(X0))"];
    assert_translation(parts, &[("g", cases)], &forgeries);
}

#[test]
fn formulas_and_boolean_terms_stand_for_each_other() {
    let parts = [
        "! [X0: $o,X1: a] : $ite(X0,p(f((p(c) | p(d)))),(X0 = p(c)))",
        "tff(t, type, n: $o). tff(t, type, g: $o).",
        "! [X0: $o] : ((X0 = $true => p(f(g))) & (X0 != $true => (X0 = $true <=> p(c))))",
    ];
    let definitions =
        [("n", "(n <=> (p(c) | p(d)))"), ("g", "((n => g = $true) & (~n => g = $false))")];
    let forgeries = [
        ("(n <=> (p(c) |", "(n <=> (p(c) &", "d1 does not define"),
        ("(n <=>", "(~n <=>", "d1 does not define"),
        ("g = $false", "g = $true", "d2 does not define"),
        ("d1, d2", "d2, d1", "d2 does not define"),
        ("<=> p(c))", "=> p(c))", "z: it is not what"),
        ("! [X0: $o] :", "? [X0: $o] :", "z: it is not what"),
    ];
    assert_translation(parts, &definitions, &forgeries);
}

#[test]
fn a_local_symbol_keeps_its_scope() {
    // The inner value sees the outer `c`, and the second conjunct sees the problem's.
    let parts = [
        "($let(c: a, c := d, $let(c: a, c := f(p(c)), p(c))) & p(c))",
        "tff(t, type, g: a). tff(t, type, b: $o). tff(t, type, h: a).",
        "(p(h) & p(c))",
    ];
    let truth = "((p(g) => b = $true) & (~p(g) => b = $false))";
    let forgeries = [
        ("p(g) =>", "p(c) =>", "d2 does not define"),
        ("(p(h) & p(c))", "(p(g) & p(c))", "z: it is not what"),
        ("(p(h) & p(c))", "(p(h) & p(g))", "z: it is not what"),
        ("g = d", "c = d", "d1: c is not a new function symbol"),
    ];
    assert_translation(parts, &[("g", "g = d"), ("b", truth), ("h", "h = f(b)")], &forgeries);
}

#[test]
fn a_parameter_is_not_confused_with_a_free_variable() {
    let parts = [
        "! [X0: a] : $let(q: a > $o, q(X1) := (p(X0) => p(X1)), q(c))",
        "tff(t, type, n: (a * a) > $o).",
        "! [X0: a] : n(X0,c)",
    ];
    let forgeries = [
        ("n(X0,X1)", "n(X1,X0)", "d1 does not define"),
        ("<=> (p(X0) => p(X1))", "<=> (p(X1) => p(X0))", "d1 does not define"),
        ("n(X0,c)", "n(c,X0)", "z: it is not what"),
    ];
    let definition = "! [X0: a,X1: a] : (n(X0,X1) <=> (p(X0) => p(X1)))";
    assert_translation(parts, &[("n", definition)], &forgeries);
}

#[test]
fn a_tuple_defines_different_symbols() {
    let parts = [
        "$let([u: a, v: a], [u,v] := [c,d], (p(u) => p(v)))",
        "tff(t, type, g: a). tff(t, type, h: a).",
        "(p(g) => p(h))",
    ];
    let forgeries = [
        ("[g,h] =", "[g,g] =", "d1: g is not a new"),
        ("[g,h] = [c,d]", "[g,h] = [h,d]", "d1: a symbol is defined by itself"),
        ("[g,h] = [c,d]", "[g,h] = [d,c]", "d1 does not define"),
        ("(p(g) => p(h))", "(p(h) => p(g))", "z: it is not what"),
    ];
    assert_translation(parts, &[("g, h", "[g,h] = [c,d]")], &forgeries);
}

#[test]
fn a_definition_has_every_variable_as_an_argument() {
    let lines = "tff(t, type, g: a > a).".to_owned() + &definition("d", "g", "! [X: a] : g(X) = X");
    let forgeries = [
        ("! [X: a] : g(X) = X", "! [X: a,Y: a] : g(X) = Y", "the arguments of g must be"),
        ("! [X: a]", "? [X: a]", "none of the forms"),
        ("g(X) = X", "g(X) != X", "none of the forms"),
        ("g(X) = X", "X = g(X)", "a variable cannot be defined"),
    ];
    assert_forgeries(SYMBOLS, &lines, &forgeries);
}

#[test]
fn a_translated_conjecture_is_only_negated_and_only_with_the_others() {
    let problem = format!(
        "{SYMBOLS} tff(g, conjecture, (p(c) <= p(d))). tff(h, conjecture, $distinct(c,d))."
    );
    let lines = "tff(c1, conjecture, (p(c) <= p(d)), file(f, g)).
        tff(c2, conjecture, (p(d) => p(c)), inference(translate, [status(thm)], [c1])).
        tff(c3, conjecture, $distinct(c,d), file(f, h)).
        tff(c4, conjecture, c != d, inference(translate, [status(thm)], [c3])).
        tff(c5, plain, ~ ((p(d) => p(c)) & c != d), inference(negate_conjecture, [status(cth)], [c2, c4])).";
    let forgeries = [
        ("c2, conjecture", "c2, plain", "c2: it must be a conjecture"),
        ("c2, conjecture, (p(d) => p(c))", "c2, conjecture, (p(c) => p(d))", "c2: it is not what"),
        ("[c2, c4]", "[c2]", "c5: its parents must be all the conjectures"),
        ("[c2, c4]", "[c1, c3]", "c5: its parent c1 is not among"),
        (
            "negate_conjecture, [status(cth)], [c2, c4]",
            "simplify, [status(thm)], [c2]",
            "may only be",
        ),
        ("c3, conjecture", "c3, axiom", "line 5"),
    ];
    assert_forgeries(&problem, lines, &forgeries);
}
