//! Certificates that are written by hand: an honest one beside each forgery.

use super::verdict;
use crate::check::Rejection;

/// The verdict on `set`, whose clauses are c1, c2 and so on, with these `lines` of a certificate.
fn judge(problem: &[&str], set: &[&str], lines: &str) -> Result<(), String> {
    let clauses = |all: &[&str], role| {
        String::from_iter((1..).zip(all).map(|(n, it)| format!("cnf(c{n}, {role}, {it}).\n")))
    };
    let order = if lines.starts_with("order") { "" } else { "order: kbo; " };
    let output = format!(
        "% SZS status Satisfiable for x\n% SZS output start Saturation for x\n{}% SZS output end Saturation for x\n\
         % Certificate start\n% {order}{lines}\n% Certificate end\n",
        clauses(set, "plain")
    );
    match verdict(&clauses(problem, "axiom"), &output) {
        Ok(_) => Ok(()),
        Err(Rejection::Invalid { cause, .. }) => Err(cause),
        Err(other) => panic!("{other}"),
    }
}

#[track_caller]
fn assert_fault(verdict: Result<(), String>, cause: &str) {
    assert!(verdict.as_ref().is_err_and(|it| it.contains(cause)), "{verdict:?}");
}

#[test]
fn a_set_that_lacks_a_conclusion_of_any_rule_is_invalid() {
    let order = "symbol: c/0; symbol: b/0; symbol: a/0; symbol: q/1; symbol: p/1;";
    for (rule, premises, conclusions) in [
        ("resolution", &["p(a)", "~p(X) | q(X)"][..], &["q(a)"][..]),
        ("factoring", &["p(X) | p(Y)"], &["p(X)"]),
        ("superposition", &["f(a) = b", "p(f(X))"], &["p(b)"]),
        ("superposition", &["f(a) = b", "f(X) != c"], &["b != c"]),
        ("superposition", &["f(f(X)) = g(X)"], &["g(f(X)) = f(g(X))"]),
        ("equality resolution", &["f(X) != f(a) | q(X)"], &["q(a)"]),
        (
            "equality factoring",
            &["f(X) = b | f(Y) = c"],
            &["f(X) = c | b != c", "f(X) = c | b = c", "f(X) = c"],
        ),
    ] {
        assert_fault(judge(premises, premises, order), rule);
        assert_eq!(judge(premises, &[premises, conclusions].concat(), order), Ok(()), "{rule}");
    }
}

#[test]
fn the_order_and_the_selection_decide_which_inferences_there_are() {
    let set = ["p(a)", "~p(X) | q(X)"];
    assert_eq!(judge(&set, &set, "symbol: p/1; symbol: q/1;"), Ok(()));
    assert_fault(judge(&set, &set, "symbol: q/1; symbol: p/1;"), "resolution on c1 and c2: q(a)");
    assert_fault(judge(&set, &set, "symbol: p/1 weight 2; symbol: q/1;"), "resolution");
    assert_eq!(judge(&set, &set, "order: lpo; symbol: p/1 weight 2; symbol: q/1;"), Ok(()));
    assert_fault(
        judge(&set, &set, "symbol: p/1; symbol: q/1; selected: c2 literal 1;"),
        "resolution",
    );
}

#[test]
fn an_incomplete_calculus_is_refused() {
    let set = ["p | q", "~p", "~q"];
    assert_fault(judge(&set, &set, "selected: c1 literal 1;"), "no negative literal");
    assert_fault(judge(&set, &set, "selected: c2 literal 2;"), "no negative literal");
    assert_fault(judge(&set, &set, "symbol: p/0 weight 0;"), "a positive number");
    assert_fault(judge(&set, &["$false"], ""), "is empty");
}

#[test]
fn a_factor_is_not_subsumed_by_its_premise() {
    let set = ["p(X) | p(Y)", "~p(X) | ~p(Y)"];
    assert!(judge(&set, &set, "").is_err());
    assert!(judge(&set, &set, "selected: c2 literal 1;").is_err());
}

#[test]
fn distinct_objects_take_part_in_inferences() {
    assert_fault(judge(&["p(1/2)"], &["p(1/2)", "~p(2/4)"], ""), "2/4 is not in the problem");
    assert_fault(judge(&["1 = 2", "q"], &["q"], "definition: 1 = 2;"), "does not define");
    assert_fault(judge(&["X = a", "p(1,2)"], &["X = a", "p(X,Y)"], ""), "superposition");
    assert_fault(judge(&["1 = 2"], &["1 = 2"], ""), "superposition");
    assert_eq!(judge(&["f(X) = 1", "f(a) != 2"], &["f(X) = 1"], ""), Ok(()));
}

#[test]
fn every_input_clause_must_follow() {
    assert_fault(judge(&["p(a)", "~p(X)"], &["p(a)"], ""), "does not imply a clause of c2");
    assert_eq!(judge(&["X != f(a) | p(X)", "p(b) | q"], &["f(a) = b", "p(b)"], ""), Ok(()));
}

#[test]
fn a_definition_must_be_of_a_free_symbol_and_not_circular() {
    let problem = ["f(X) = g(X,X)", "p(f(a))"];
    assert_eq!(judge(&problem, &["p(g(a,a))"], "definition: f(X) = g(X,X);"), Ok(()));
    assert_fault(judge(&problem, &["p(g(a,a))"], ""), "does not imply");
    for (set, lines) in [
        ("~p(f(a))", "definition: f(X) = g(X,X);"),
        ("q", "definition: f(X) = g(f(X),X);"),
        ("q", "definition: f(X) = h(X); definition: h(X) = f(X);"),
        ("q", "definition: f(X) = a; definition: f(X) = b;"),
        ("q", "definition: f(X) = Y;"),
        ("q", "definition: g(X,X) = X;"),
        ("q", "definition: f(a) = b;"),
    ] {
        assert_fault(judge(&problem, &[set], lines), "does not define");
    }
}

#[test]
fn a_lemma_must_follow_and_then_undoes_a_split() {
    let (problem, set) = (["p(X) | q(Y)"], ["p(X) | ~n", "q(Y) | n"]);
    let order = "symbol: n/0; symbol: p/1; symbol: q/1;";
    assert_eq!(judge(&problem, &set, &format!("{order} lemma: p(X) | ~n;")), Ok(()));
    assert_fault(judge(&problem, &set, order), "does not imply a clause");
    assert_fault(
        judge(&problem, &set[1..], &format!("{order} lemma: p(X) | ~n;")),
        "does not imply a lemma",
    );
}

#[test]
fn three_laws_saturate_an_associative_and_commutative_symbol() {
    let laws = ["m(X,Y) = m(Y,X)", "m(m(X,Y),Z) = m(X,m(Y,Z))", "m(X,m(Y,Z)) = m(Y,m(X,Z))"];
    assert_eq!(judge(&laws, &laws, ""), Ok(()));
    assert_fault(judge(&laws[..2], &laws[..2], ""), "superposition");
}
