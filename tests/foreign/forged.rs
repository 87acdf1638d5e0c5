//! Proofs of what is not so. Each has one fault, and its other steps hold.

use super::*;

const COUNTERMODEL: &str = "it does not follow: there is a countermodel";

#[track_caller]
fn assert_invalid(problem: &str, steps: &[String], cause: &str) {
    assert_says(after_leaves(problem, &steps.concat()), "invalid", cause);
}

#[test]
fn a_leaf_must_be_in_the_problem() {
    let problem = "fof(a,axiom,![X]:?[Y]:p(X,Y)). cnf(b,axiom,~q(c)). fof(g,conjecture,q(c)).";
    for (leaf, kind) in [
        ("axiom,?[Y]:![X]:p(X,Y),file(x,a)", "axiom"),
        ("axiom,![X]:p(X,X),file(x,a)", "axiom"),
        ("axiom,~q(X),file(x,b)", "axiom"),
        ("axiom,$false,file(x,unknown)", "axiom"),
        ("axiom,q(c),file(x,g)", "axiom"),
        ("negated_conjecture,q(c)", "axiom"),
        ("conjecture,~q(c),file(x,b)", "conjecture"),
        ("conjecture,![X]:q(X),file(x,g)", "conjecture"),
    ] {
        let output = log("Theorem", &format!("fof(l,{leaf}).\n{}", end("l")));
        assert_eq!(
            verdict(problem, &output),
            format!("invalid: line 4: l: the problem has no such {kind}")
        );
    }
}

#[test]
fn the_conjecture_is_only_ever_negated() {
    let problem = "fof(a,axiom,~p). fof(g,conjecture,p).";
    assert_invalid(problem, &[end("a,g")], "end: it uses the conjecture g");
    assert_invalid(
        problem,
        &["fof(c,plain,p,g).".into(), end("a,c")],
        "c: it uses the conjecture g",
    );
    assert_invalid(problem, &[negate("n", "p", "g"), end("a,n")], COUNTERMODEL);
    assert_invalid(problem, &[negate("n", "p", "a"), end("a,n")], "it negates a, which is no");
    let twice = negate("n", "p", "inference(assume_negation,[status(cth)],[g])");
    assert_invalid(problem, &[twice, end("a,n")], "n: it uses the conjecture g");
    let own = "fof(c,conjecture,~p,inference(copy,[status(thm)],[a])).".into();
    assert_invalid(problem, &[own, negate("n", "p", "c"), end("a,n")], "it negates c, which is no");
    assert_invalid("fof(g,conjecture,$false).", &[], "no step derives $false");
}

#[test]
fn the_negation_is_that_of_the_whole_conjecture() {
    let two = "fof(a,axiom,p). fof(g,conjecture,p). fof(h,conjecture,q).";
    assert_invalid(two, &[negate("n", "~p", "g"), end("a,n")], "conjunction of all conjectures");
    assert_invalid(two, &[negate("n", "~p", "g,g"), end("a,n")], "conjunction of all conjectures");
    assert_invalid(two, &[negate("n", "~p & ~q", "g,h"), end("a,n")], COUNTERMODEL);
    let clause = "cnf(a,axiom,p(c)). cnf(g,conjecture,p(X)).";
    assert_invalid(clause, &[negate("n", "~p(X)", "g"), end("a,n")], COUNTERMODEL);
}

#[test]
fn a_step_must_follow_from_its_own_parents() {
    for (premise, conclusion) in [
        ("p(c)", "p(X)"),
        ("?[X]:p(X)", "p(c)"),
        ("![X]:?[Y]:r(X,Y)", "?[Y]:![X]:r(X,Y)"),
        ("![X]:?[Y]:r(X,Y)", "?[X]:r(X,X)"),
        ("![X]:(p(X) | q(X))", "![X]:p(X) | ![X]:q(X)"),
        ("?[X]:p(X) & ?[X]:q(X)", "?[X]:(p(X) & q(X))"),
        ("![X]:(p(X) & ?[X]:q(X))", "![X]:q(X)"),
        ("![X]:r(X,X)", "r(X,Y)"),
        ("p(c) | p(d)", "?[X]:(p(X) & X = c)"),
        ("![X]:((?[Y]:r(X,Y)) & (?[Z]:r(Z,X)))", "![X]:?[Y]:(r(X,Y) & r(Y,X))"),
        ("p(c) => q(c)", "p(c) <= q(c)"),
        ("p(c) <~> q(c)", "p(c) <=> q(c)"),
        ("f(c) = f(d)", "c = d"),
    ] {
        let denial = if conclusion.contains('[') {
            conclusion.to_owned()
        } else {
            format!("![X,Y]:({conclusion})")
        };
        let problem = format!("fof(a,axiom,{premise}). fof(b,axiom,~({denial})).");
        assert_invalid(&problem, &[thm("s", conclusion, "a"), end("s,b")], "s: it does not follow");
    }
}

#[test]
fn a_skolem_symbol_must_be_fresh() {
    let problem = "fof(a,axiom,?[X]:p(X)). fof(b,axiom,~p(c)). fof(d,axiom,?[X]:~p(X)).";
    assert_invalid(
        problem,
        &[skolemize("s", "p(c)", "a"), end("s,b")],
        "c is not fresh: the problem",
    );
    assert_invalid(problem, &[skolemize("s", "p('c')", "a"), end("s,b")], "c is not fresh");
    assert_invalid(problem, &[skolemize("s", "p(c)", "a,b"), end("s,b")], COUNTERMODEL);
    let first = skolemize("s", "p(k)", "a");
    assert_invalid(
        problem,
        &[first.clone(), skolemize("t", "~p(k)", "d"), end("s,t")],
        "s introduces it too",
    );
    assert_invalid(problem, &[first, define("t", "k = c"), end("s,t,b")], COUNTERMODEL);
    let unused = "fof(a,axiom,?[X]:p(X)). fof(g,conjecture,p(c)).";
    let steps = [skolemize("s", "p(c)", "a"), negate("n", "~p(c)", "g"), end("s,n")];
    assert_invalid(unused, &steps, "c is not fresh");
}

#[test]
fn a_skolem_term_must_have_its_arguments_and_one_quantifier() {
    let problem = "fof(a,axiom,![X]:?[Y]:X != Y).";
    assert_invalid(problem, &[skolemize("s", "![X]:X != k", "a"), end("s")], COUNTERMODEL);
    assert_invalid(problem, &[skolemize("s", "![X,Z]:X != k(Z)", "a"), end("s")], COUNTERMODEL);
    let two = "fof(a,axiom,?[X]:p(X) & ?[X]:~p(X)).";
    assert_invalid(two, &[skolemize("s", "p(k) & ~p(k)", "a"), end("s")], COUNTERMODEL);
    let negative = "fof(a,axiom,~![X]:p(X)). fof(b,axiom,?[X]:p(X)).";
    assert_invalid(negative, &[skolemize("s", "![X]:~p(X)", "a"), end("s,b")], COUNTERMODEL);
    let inner = "fof(a,axiom,![X]:?[Y]:(X != Y & ?[Z]:Z = Y)).";
    assert_invalid(
        inner,
        &[skolemize("s", "![X]:(X != f(X) & k = f(X))", "a"), end("s")],
        COUNTERMODEL,
    );
    // Here, one symbol has two terms, for which no countermodel is sought.
    let crossed = "fof(a,axiom,![X,Y]:?[Z]:(Z = X & (p(Y) | ~p(Y)))). fof(b,axiom,c != d).";
    let steps = skolemize("s", "![X,Y]:(k(X,Y) = X & k(Y,X) = X)", "a") + &end("s,b");
    assert_says(
        after_leaves(crossed, &steps),
        "not checked",
        "s: it was neither proved nor refuted",
    );
}

#[test]
fn a_definition_must_be_of_a_fresh_symbol() {
    let problem = "fof(a,axiom,p). fof(b,axiom,~q).";
    assert_invalid(problem, &[define("d", "p <=> q"), end("a,b,d")], COUNTERMODEL);
    assert_invalid(
        problem,
        &[define("d", "n <=> p"), define("e", "n <=> q"), end("a,b,d,e")],
        COUNTERMODEL,
    );
    assert_invalid(
        problem,
        &[define("d", "n | ~p"), define("e", "~n | q"), end("a,b,d,e")],
        COUNTERMODEL,
    );
    let declared =
        "fof(d,definition,p <=> q,introduced(definition,[new_symbols(definition,[p])],[])).";
    assert_invalid(problem, &[declared.into(), end("a,b,d")], "d: p is not fresh");
}

#[test]
fn meanings_must_not_rest_on_each_other() {
    let problem = "fof(a,axiom,![X]:?[Y]:X != Y).";
    assert_invalid(problem, &[define("d", "n <=> ~n"), end("d")], "in a circle");
    assert_invalid(
        problem,
        &[define("d", "n <=> m"), define("e", "m <=> ~n"), end("d,e")],
        "in a circle",
    );
    let steps = [
        thm("i", "?[Y]:l != Y", "a"),
        skolemize("s", "l != k", "i"),
        define("d", "l = k"),
        end("s,d"),
    ];
    assert_invalid(problem, &steps, "in a circle");
    let swap = "fof(a,axiom,![X]:f(X) != X).";
    assert_invalid(swap, &[define("d", "k = f(k)"), end("a,d")], COUNTERMODEL);
}

#[test]
fn a_definition_must_not_constrain_the_old_symbols() {
    let problem = "fof(a,axiom,p(c) & ~p(d)).";
    assert_invalid(problem, &[define("d", "![X]:k = X"), end("a,d")], COUNTERMODEL);
    let choice = "fof(d,plain,![X]:(?[Y]:Y != X => k != X),introduced(choice_axiom,[])).";
    assert_invalid(problem, &[choice.into(), end("a,d")], COUNTERMODEL);
    for kind in ["tautology", "theory", "lemma"] {
        let step = format!("fof(d,axiom,c = d,introduced({kind},[],[])).");
        assert_invalid(problem, &[step, end("a,d")], COUNTERMODEL);
    }
    for formula in [
        "![X]:(n <=> p(X))",
        "![X,Y]:(n(X) <=> p(Y))",
        "n & ~n",
        "![X]:(n(f(X)) <=> p(X)) & f(c) = f(d)",
    ] {
        assert_says(
            after_leaves(problem, &(define("d", formula) + &end("a,d"))),
            "not checked",
            " d: ",
        );
    }
}

#[test]
fn what_claims_no_consequence_is_not_believed() {
    let problem = "fof(a,axiom,p).";
    for source in [
        "introduced(assumption,[])",
        "inference(consistent_polarity_flipping,[],[a])",
        "inference(flip,[status(esa)],[a])",
        "inference(guess,[status(sat)],[a])",
    ] {
        let steps = format!("fof(s,plain,~p,{source}).{}", end("a,s"));
        assert_says(after_leaves(problem, &steps), "not checked", "s: it was not shown to follow");
    }
    assert_invalid(
        problem,
        &["fof(s,plain,~p,inference(resolution,[],[a])).".into(), end("a,s")],
        COUNTERMODEL,
    );
}

#[test]
fn a_step_with_only_infinite_countermodels_is_not_checked() {
    let problem = "fof(a,axiom,![X]:s(X) != z & ![X,Y]:(s(X) = s(Y) => X = Y)).";
    assert_says(after_leaves(problem, &end("a")), "not checked", "end: it was neither proved nor");
}

#[test]
fn the_steps_must_form_a_derivation_of_the_empty_clause() {
    let problem = "fof(a,axiom,p).";
    assert_invalid(problem, &[end("end")], "end: it lies on a cycle");
    assert_invalid(problem, &[thm("s", "~p", "end"), end("a,s")], "it lies on a cycle");
    assert_invalid(problem, &[end("a,s")], "its parent s is not among the steps");
    assert_invalid(problem, &[thm("a", "~p", "a"), end("a")], "an earlier step has this name");
    assert_invalid(problem, &[thm("s", "p | $false", "a")], "no step derives $false");
    assert_invalid(problem, &[end("")], COUNTERMODEL);
}

#[test]
fn a_proof_brings_no_objects_and_no_types_of_its_own() {
    let problem = "fof(a,axiom,![X,Y]:X = Y).";
    for formula in ["1 = 2", r#""x" = "y""#] {
        let steps = thm("s", formula, "a") + &end("s");
        assert_says(after_leaves(problem, &steps), "not checked", "that the problem lacks");
    }
    let typed = "tff(t,type,t:$tType). tff(a,axiom,![X:t,Y:t]:X = Y). tff(b,axiom,c != d).";
    assert_invalid(typed, &[end("a,b")], COUNTERMODEL);
    assert_invalid(
        typed,
        &["tff(c,type,c:t).".into(), thm("s", "c = d", "a"), end("s,b")],
        COUNTERMODEL,
    );
    let erased = log(
        "Unsatisfiable",
        &format!("fof(a,axiom,![X,Y]:X = Y).fof(b,axiom,c != d).{}", end("a,b")),
    );
    assert_says(verdict(typed, &erased), "invalid", "a: the problem has no such axiom");
    let ill_typed = thm("s", "![X:t]:X = c", "a") + &end("s,b");
    assert_says(after_leaves(typed, &ill_typed), "not checked", "ill typed");
}

#[test]
fn the_status_must_fit() {
    let problem = "fof(a,axiom,p). fof(g,conjecture,p).";
    let steps = format!("{problem}{}{}", negate("n", "~p", "g"), end("a,n"));
    assert_eq!(verdict(problem, &log("Theorem", &steps)), "valid");
    for (status, cause) in [
        ("ContradictoryAxioms", "n: it uses the conjecture"),
        ("Unsatisfiable", "shows Theorem here"),
        ("CounterSatisfiable", "shows Theorem here"),
        ("GaveUp", "no `SZS status` line with an answer"),
        ("Theorem\n# SZS status CounterSatisfiable", "follows the status Theorem"),
    ] {
        assert_says(verdict(problem, &log(status, &steps)), "invalid", cause);
    }
}
