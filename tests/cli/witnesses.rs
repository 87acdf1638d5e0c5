//! The elements for which a model makes the conjecture false, and their check.

use crate::sandbox::*;

const UNTYPED: &str = "fof(a, axiom, r(a,b) & ~r(b,a) & ! [X] : r(X,X)).
    fof(g, conjecture, ! [Left] : ! [Right] : (r(Left,Right) => r(Right,Left))).";
const CLAUSE: &str = "cnf(a, axiom, r(X,X)). cnf(g, conjecture, ~r(Left,Right) | r(Right,Left)).";
const TYPED: &str = "tff(t, type, t: $tType). tff(r, type, r: (t * t) > $o). tff(a, axiom, ! [X: t] : r(X,X)).
    tff(b, axiom, p(other)). tff(g, conjecture, ! [Left: t, Right: t] : (r(Left,Right) => r(Right,Left))).";

fn line(output: &str) -> &str {
    output.lines().find(|line| line.starts_with("% Witnesses: ")).expect(output)
}

#[test]
fn they_have_the_users_names_and_others_in_their_place_are_invalid() {
    for problem in [UNTYPED, CLAUSE, TYPED] {
        for strategy in ["finite-model", "scl", "scl-sup", "lifted-scl-sup"] {
            let sandbox = Sandbox::with(&[("x.p", problem)]);
            let honest =
                sandbox.run(&format!("prove x.p --model --strategy {strategy}")).succeeds().out;
            let values = line(&honest).strip_prefix("% Witnesses: Left = ").expect(&honest);
            let (left, right) = values.split_once(", Right = ").expect(&honest);
            let verdict = |claim: &str| {
                sandbox
                    .write("out", honest.replace(line(&honest), &format!("% Witnesses: {claim}")));
                sandbox.run("check x.p out").out
            };
            assert!(
                verdict(&format!("Right = {right}, Left = {left}")).starts_with("valid"),
                "{honest}"
            );
            for (claim, cause) in [
                (format!("Left = {right}, Right = {left}"), "true for these witnesses"),
                (format!("Left = {left}, Right = {left}"), "true for these witnesses"),
                (format!("Left = {left}, Right = nobody"), "nobody is no element"),
                (format!("Left = {left}, X = {right}"), "X is not an outer variable"),
                (format!("Left = {left}, Left = {right}"), "named twice"),
            ] {
                assert!(verdict(&claim).contains(cause), "{strategy} {claim}: {}", verdict(&claim));
            }
        }
    }
}

#[test]
fn a_finite_model_has_them_whatever_follows_the_outer_quantifiers() {
    for conjecture in [
        "fof(g, conjecture, ! [X] : ((? [Y] : r(X,Y)) => ? [Z] : ! [W] : r(Z,W))).",
        "fof(g, conjecture, ! [X,Unused] : (p(X) <=> ! [X] : q(X))).",
        "tff(g, conjecture, ! [X: $i, B: $o] : ($ite(B, X, a) = a)).",
    ] {
        let sandbox = Sandbox::with(&[("x.p", conjecture)]);
        let output = sandbox.run("prove x.p --model --strategy finite-model").succeeds().out;
        assert!(line(&output).contains(": X = "));
        sandbox.write("out", output);
        sandbox.run("check x.p out").succeeds();
    }
}

#[test]
fn an_explained_model_ends_with_them() {
    for (strategy, sentence) in
        [("finite-model", "false for Left = e"), ("scl", "false for Left = sk0, Right = sk1.")]
    {
        let ran = Sandbox::with(&[("x.p", UNTYPED)])
            .run(&format!("prove x.p --explain --strategy {strategy}"));
        assert!(ran.out.lines().last().unwrap().contains(sentence), "{ran:?}");
    }
}
