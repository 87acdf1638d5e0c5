//! Subsumption resolution, sound and unsound.

use super::proofs::follows;

const RULE: &str = "subsumption_resolution";

#[test]
fn the_side_premise_cuts_one_literal() {
    for (main, side, conclusion) in [
        ("p(a)", "~p(X)", "$false"),
        ("p | q | r", "~q | p", "r | p"),
        ("p(X) | q(X,Y) | r(Y)", "~p(Y) | q(Y,X)", "q(X0,X1) | r(X1)"),
        ("p(X) | q(X,Y) | r(Y)", "~p(Y) | q(Y,X)", "r(X0) | q(X1,X0)"),
        ("~p(a) | q(a) | ~p(a)", "p(X) | p(Y) | q(X) | q(Z)", "q(a)"),
        ("e(a,b) | e(a,c) | e(c,d) | s(d)", "e(X,Y) | e(Y,Z) | ~s(Z)", "e(a,b) | e(a,c) | e(c,d)"),
        // Cutting either literal gives a variant, and only one may be cut.
        ("p(X,Y) | p(Y,Z)", "p(X,Y) | ~p(Y,Z)", "p(X,Y)"),
        ("p(X,Y) | p(Y,Z)", "~p(X,Y) | p(Y,Z)", "p(X,Y)"),
    ] {
        assert!(follows(RULE, &[main, side], conclusion), "{main}, {side}: {conclusion}");
    }
}

#[test]
fn wrong_uses_are_refused() {
    for (main, side, conclusion) in [
        // The main premise's variables are fixed.
        ("p(X) | q(X)", "~p(a)", "q(X)"),
        ("p(X) | q(X)", "~p(a)", "q(a)"),
        ("p(X,Y) | q", "~p(X,X)", "q"),
        ("p(X) | q(Y)", "~p(X) | q(X)", "q(Y)"),
        // The side premise has the wrong sign, or a literal too many.
        ("p(a) | q", "p(X)", "q"),
        ("p(a) | q", "~p(X) | p(X)", "q"),
        ("p(a) | q", "~p(X) | r", "q"),
        ("p(a) | q", "~p(X) | r(Y)", "q"),
        // The conclusion is not what remains.
        ("p(a) | p(b) | q", "~p(X)", "q"),
        ("p(a) | q", "~p(X)", "p(a)"),
        ("p(a) | q", "~p(X)", "p(a) | q"),
        ("p(a) | q(X,X)", "~p(X)", "q(X,Y)"),
        ("p(a) | q(X,Y)", "~p(X)", "q(X,X)"),
        ("~p(X)", "p(a) | q", "q"),
        ("$false", "p", "$false"),
    ] {
        assert!(!follows(RULE, &[main, side], conclusion), "{main}, {side}: {conclusion}");
    }
    assert!(!follows(RULE, &["p | q"], "q"));
}
