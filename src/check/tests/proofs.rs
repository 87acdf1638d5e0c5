//! Refutations, sound and unsound.

use super::{Checked, Rejection, assert_rejected, output, verdict};
use crate::limits::watchdog::with_deep_stack;
use crate::limits::{MAX_TERM_DEPTH, Stop};

pub fn refute(problem: &str, proof: &str) -> Result<Checked, Rejection> {
    let status = if problem.contains(", conjecture,") { "Theorem" } else { "Unsatisfiable" };
    verdict(problem, &output(status, "CNFRefutation", proof))
}

/// Whether the `steps` hold. A last step, `$false` from the problem, makes them a refutation.
pub fn holds(problem: &str, steps: &str) -> bool {
    let problem = format!("{problem} cnf(end, axiom, $false).");
    match refute(&problem, &format!("{steps}\ncnf(end, axiom, $false, file('', end)).")) {
        Ok(_) => true,
        Err(Rejection::Invalid { cause, .. }) if !cause.starts_with("expected") => false,
        Err(other) => panic!("{other}"),
    }
}

pub fn follows(rule: &str, premises: &[&str], conclusion: &str) -> bool {
    let leaves = premises.iter().enumerate();
    let leaves: String =
        leaves.map(|(n, it)| format!("cnf({n}, axiom, {it}, file(f, {n})).")).collect();
    let parents: Vec<usize> = (0..premises.len()).collect();
    let step =
        format!("cnf(c, plain, {conclusion}, inference({rule}, [status(thm)], {parents:?})).");
    holds(&leaves, &format!("{leaves}{step}"))
}

const PROBLEM: &str = "
    cnf(rule, axiom, ~p(X) | q(X) | $false | q(Y)).
    cnf(fact, hypothesis, p('a')).
    cnf(fact, hypothesis, r).
    cnf(goal, conjecture, q(a) | s(Z)).";

const PROOF: &str = "\
cnf(c1, axiom, ~p(X0) | q(X0) | q(X1), file('test.p', rule)).
cnf(c2, plain, ~p(a) | q(a) | q(a), inference(instantiation, [status(thm)], [c1])).
cnf(c3, plain, q(a) | ~p(a), inference(factoring, [status(thm)], [c2])).
cnf(c4, hypothesis, p(a), file('test.p', fact)).
cnf(c5, plain, q(a), inference(resolution, [status(thm)], [c3, c4])).
cnf(c6, conjecture, q(a) | s(X0), file('test.p', goal)).
cnf(c7, negated_conjecture, ~q(a), inference(negate_conjecture, [status(ecs)], [c6])).
cnf(c8, plain, $false, inference(resolution, [status(thm)], [c7, c5])).";

#[test]
fn each_corruption_of_a_valid_proof_is_rejected_at_its_line() {
    assert!(matches!(refute(PROBLEM, PROOF), Ok(Checked::Proof { steps: 8, .. })));
    let cases = [
        ("c5, plain, q(a)", "c5, plain, q(b)", "line 7: c5: it does not follow from c3 and c4"),
        ("c5, plain, q(a)", "c5, plain, q(a) | r", "line 7: c5: it does not follow"),
        ("c5, plain, q(a)", "c5, plain, $false", "line 7: c5: it does not follow"),
        ("c5, plain, q(a)", "c5, plain, q(a) | $true", "line 7: c5: only the conjecture"),
        ("c5, plain", "c5, conjecture", "line 7: c5: a conjecture must be the problem's"),
        ("c5, plain", "c4, plain", "line 7: c4: an earlier step has this name"),
        ("[c3, c4]", "[c3, c9]", "line 7: c5: its parent c9 is not among"),
        ("[c3, c4]", "[c3, c5]", "line 7: c5: its parent c5 is not among"),
        ("[c3, c4]", "[c3]", "line 7: c5: resolution has the wrong number of parents"),
        ("factoring", "magic", "line 5: c3: the rule magic is not known"),
        ("factoring, [status(thm)", "factoring, [status(esa)", "line 5: c3: its status"),
        ("status(ecs)", "status(cth)", "line 9: c7: its status"),
        ("[c6]", "[c5]", "line 9: c7: its one parent must be the conjecture"),
        ("[c7, c5]", "[c7, c6]", "line 10: c8: the conjecture may only be"),
        ("c6, conjecture", "c6, axiom", "line 8: c6: the problem has no such axiom"),
        ("q(a) | s(X0)", "q(a)", "line 8: c6: the problem has no such conjecture"),
        ("s(X0)", "s(X0) | $true", "line 8: c6: the problem has no such conjecture"),
        ("hypothesis, p(a)", "hypothesis, p(X)", "line 6: c4: the problem has no such"),
        ("hypothesis, p(a)", "axiom, p(a)", "line 6: c4: the problem has no such"),
        ("', fact", "', rule", "line 6: c4: the problem has no such"),
        ("q(X0) | q(X1)", "q(X0) | q(X0)", "line 3: c1: the problem has no such"),
        ("[c7, c5])).", "[c7, c5]))", "line 11: expected `.`, found the end"),
    ];
    for (old, new, cause) in cases {
        assert_rejected(refute(PROBLEM, &PROOF.replace(old, new)), cause);
    }
    let (unfinished, _) = PROOF.rsplit_once('\n').unwrap();
    assert_rejected(refute(PROBLEM, unfinished), "does not end by deriving $false");
    assert_rejected(refute(PROBLEM, ""), "does not end by deriving $false");
}

#[test]
fn a_false_conjecture_is_not_a_refutation() {
    let proof = "cnf(c1, conjecture, $false, file(f, goal)).";
    assert_rejected(refute("cnf(goal, conjecture, $false).", proof), "does not end");
}

#[test]
fn a_leaf_is_a_variant_in_any_order_and_spelling() {
    let problem = r#"cnf('a b', axiom, 'p'(X,Y,+1) | ~p(Y,X,-0) | 'it\'s'("x\"y")). "#;
    let leaf = |clause| holds(problem, &format!("cnf(c, axiom, {clause}, file(f, 'a b'))."));
    assert!(leaf(r#"('it\'s'("x\"y") | ~p(A,B,0) | /* twice */ ~p(A,B,+0) | p(B,A,1))"#));
    assert!(!leaf(r#"'it\'s'("x\"y") | ~p(A,B,0) | p(A,B,1)"#));
    assert!(!leaf(r#"'it\'s'("x\"y") | ~p(A,A,0) | p(A,A,1)"#));
}

#[test]
fn each_rule_gives_exactly_its_conclusion() {
    let (instance, factor, resolvent) = ("instantiation", "factoring", "resolution");
    let cases: [(&str, &[&str], &str, bool); 30] = [
        (instance, &["p(X) | p(Y) | q(X)"], "q(new) | p(f(X)) | p(new)", true),
        (instance, &["p(X) | p(Y)"], "p(a)", true),
        (instance, &["p(X) | p(Y)"], "p(a) | p(b) | p(c)", false),
        (instance, &["p(X) | q(X)"], "p(a) | q(b)", false),
        (instance, &["p(X) | q(X)"], "p(a)", false),
        (instance, &["p(X)"], "~p(a)", false),
        (instance, &["p(a)"], "p(X)", false),
        (instance, &["p(X)"], "$false", false),
        (factor, &["p | q | p"], "q | p", true),
        (factor, &["p | q | p"], "p", false),
        (factor, &["p(X,a) | p(b,Y) | q(X,Y,Z)"], "p(b,a) | q(b,a,X)", true),
        (factor, &["p(X) | p(Y)"], "p(a)", false),
        (factor, &["p(X) | p(f(X))"], "p(f(X))", false),
        (factor, &["p(X) | ~p(a)"], "p(a)", false),
        (resolvent, &["p | q", "~p | q | r"], "r | q", true),
        (resolvent, &["p | q", "~p | ~q"], "p | ~p", true),
        (resolvent, &["p | q", "~p | ~q"], "$false", false),
        (resolvent, &["p | ~p", "~p"], "$false", false),
        (resolvent, &["p | q", "p | r"], "q | r", false),
        (resolvent, &["p(X) | q(X)", "~p(f(X)) | r(X)"], "q(f(Y)) | r(Y)", true),
        (resolvent, &["p(X) | q(X)", "~p(f(X)) | r(X)"], "q(f(Y)) | r(Z)", false),
        (resolvent, &["p(X) | q(X)", "~p(f(X)) | r(X)"], "q(f(a)) | r(a)", false),
        (resolvent, &["p(X,X)", "~p(Y,f(Y))"], "$false", false),
        (resolvent, &["p(X,f(X),Z,Z)", "~p(f(Y),Y,a,a)"], "$false", false),
        (resolvent, &["p(X) | p(a)", "~p(a)"], "p(a)", true),
        (resolvent, &["p(X) | p(a)", "~p(a)"], "$false", true),
        (resolvent, &["~p(X) | ~p(X) | q(X)", "p(f(Y)) | r(Y)"], "~p(f(X)) | q(f(X)) | r(X)", true),
        (resolvent, &["~p(X) | ~p(X) | q(X)", "p(f(Y)) | r(Y)"], "~p(f(X)) | q(f(X))", false),
        (resolvent, &["~p(X) | ~p(X) | q(X)", "p(f(Y)) | r(Y)"], "~p(X) | q(X) | r(Y)", false),
        (resolvent, &["~p(X) | q(X)", "p(f(Y)) | r(Y)"], "~p(f(X)) | q(f(X)) | r(X)", false),
    ];
    for (rule, premises, conclusion, expected) in cases {
        assert_eq!(follows(rule, premises, conclusion), expected, "{premises:?} to {conclusion}");
    }
}

#[test]
fn an_exponentially_large_unifier_is_found() {
    let list = |item: fn(usize) -> String| (0..80).map(item).collect::<Vec<_>>().join(",");
    let (doubled, next) = (list(|n| format!("f(X{n},X{n})")), list(|n| format!("X{}", n + 1)));
    let twice = list(|n| format!("Y{n}"));
    let premises = [format!("p({doubled},{next})"), format!("~p({twice},{twice})")];
    assert!(follows("resolution", &[&premises[0], &premises[1]], "$false"));
}

#[test]
fn an_equality_axiom_is_judged_by_its_meaning() {
    let cases = [
        ("X = X", true),
        ("X != Y | Y = X", true),
        ("X != Y | Y != Z | X = Z", true),
        ("X != Y | f(Z,X) = f(Z,Y)", true),
        ("X != Y | ~p(X) | p(Y)", true),
        ("1 != \"one\"", true),
        ("$false", false),
        ("X = Y", false),
        ("X != Y | Z != W | X = W", false),
        ("f(X) != f(Y) | X = Y", false),
        ("X != Y | f(X) = g(Y)", false),
        ("X != Y | f(X,Z) = f(Z,Y)", false),
        ("X != Y | ~p(X) | q(Y)", false),
        ("X != Y | p(X) | p(Y)", false),
        ("p != q | ~p | q", false),
        ("a != 1", false),
        ("X != 1", false),
        ("1 != +1", false),
        // With this, the satisfiable `X = 1` could be refuted.
        ("1 != 2", false),
    ];
    for (clause, expected) in cases {
        let source = "introduced(tautology, [equality_axiom(congruence)], [])";
        let step = format!("cnf(c, axiom, {clause}, {source}).");
        assert_eq!(holds("cnf(a, axiom, r(a, 1, \"one\")).", &step), expected, "{clause}");
    }
}

#[test]
fn one_injective_map_to_new_constants_negates_the_conjecture() {
    let cases: [(&str, &[&str], bool); 14] = [
        ("p(X) | ~q(X,Y)", &["~p(sk0)", "q(sk0,sk1)"], true),
        ("p(X) | p(Y) | q(X)", &["~p(sk1)", "~p(sk0)", "~q(sk0)"], true),
        ("p(X) | p(Y) | q(X)", &["~p(sk0)", "~p(sk1)", "~q(sk1)"], true),
        ("p(X) | p(Y) | q(X)", &["~p(u)", "~p(v)", "~q(v)"], true),
        ("p(X) | $true", &["$false"], true),
        ("p(X)", &["$false"], false),
        ("p(X) | q(X)", &["~p(sk0)", "~q(sk0_1)"], false),
        ("p(X) | q(Y)", &["~p(sk0)", "~q(sk0)"], false),
        ("p(X)", &["p(sk0)"], false),
        ("p(X)", &["~p(taken)"], false),
        ("p(X)", &["~p(X)"], false),
        ("p(X)", &["~p(7)"], false),
        ("p(X)", &["~p(f(sk0))"], false),
        ("p | q", &["~p | ~q"], false),
    ];
    for (conjecture, units, expected) in cases {
        let goal = format!("cnf(g, conjecture, {conjecture}, file(f, g)).");
        let source = "inference(negate_conjecture, [status(ecs)], [g])";
        let unit = |(n, unit)| format!("cnf({n}, negated_conjecture, {unit}, {source}).");
        let steps: String = units.iter().enumerate().map(unit).collect();
        let problem = format!("cnf(a, axiom, r(taken)). {goal}");
        assert_eq!(holds(&problem, &format!("{goal}{steps}")), expected, "{conjecture}: {units:?}");
    }
}

#[test]
fn terms_are_read_up_to_the_limit_of_depth() {
    let atom = |depth| format!("p({}a{})", "f(".repeat(depth - 2), ")".repeat(depth - 2));
    with_deep_stack(|| {
        assert!(follows("instantiation", &["p(X)"], &atom(MAX_TERM_DEPTH)));
        let step = format!("cnf(c, axiom, {}, file(f, a)).", atom(50 * MAX_TERM_DEPTH));
        assert_eq!(refute("", &step), Err(Rejection::Limit(Stop::TermDepth)));
    });
}
