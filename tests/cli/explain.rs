//! `prove --explain`, on refutations.

mod reader;

use crate::sandbox::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use reader::Findings;
use std::collections::BTreeSet;

const GROUPS: &str = "
    fof(in_unit, axiom, ![A]: m(e,A) = A).
    fof(in_inverse, axiom, ![A]: m(i(A),A) = e).
    fof(in_associative, axiom, ![A,B,C]: m(m(A,B),C) = m(A,m(B,C))).
    fof(in_divide, axiom, ![A,B]: d(A,B) = m(A,i(B))).";

/// The same `count` values in every run.
fn samples<T: Strategy>(strategy: T, count: usize) -> Vec<T::Value> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

fn explanation(problem: &str, options: &str) -> String {
    let sandbox = Sandbox::with(&[("x.p", problem)]);
    let out = sandbox.run(&format!("prove x.p --explain {options}")).succeeds().out;
    out.split_once("\n%\n").unwrap().1.to_owned()
}

/// Verifies the explanation of a refutation, if there is one, and holds it against the TSTP proof.
fn verified(problem: &str, options: &str) -> Option<Findings> {
    let sandbox = Sandbox::with(&[("x.p", problem)]);
    let ran = sandbox.run(&format!("prove x.p --explain --proof {options}"));
    // This is shown if the test fails.
    println!("{problem}\n{options}\n{}{}", ran.out, ran.err);
    assert!(matches!(ran.code, Some(0 | 1)));
    if !matches!(ran.szs().0, "Theorem" | "Unsatisfiable" | "ContradictoryAxioms") {
        return None;
    }
    let findings = reader::verify(&ran.out);
    let leaves = ran.out.lines().filter_map(|line| line.split_once("file('x.p', "));
    let names =
        BTreeSet::from_iter(leaves.map(|(_, name)| name.trim_end_matches(")).").to_owned()));
    assert_eq!(findings.inputs, names);
    sandbox.write("out", &ran.out);
    sandbox.run("check x.p out").succeeds();
    Some(findings)
}

#[test]
fn a_proof_has_the_users_names_and_no_clausification() {
    let problem = "
        fof(insurance, axiom, ![Owner,Thing]: (owns(Owner,Thing) => insured(Thing))).
        fof(unused, axiom, rains).
        fof(cars, axiom, ![P]: (drives(P) => ?[Car]: owns(P,Car))).
        fof(claim, conjecture, ![Person]: (drives(Person) => ?[T]: insured(T))).";
    let text = explanation(problem, "--strategy sup");
    for line in [
        "% Axiom insurance: ! [Owner,Thing] : (owns(Owner,Thing) => insured(Thing))\n",
        "%   Let car(P) be the Car that is said to exist, if any.\n",
        "%   In particular: drives(P) => owns(P,car(P))\n",
        "% Suppose that the conjecture fails for Person. Call this value person.\n",
        "%   (1) drives(person) ",
    ] {
        assert!(text.contains(line), "{line}{text}");
    }
    assert!(["unused", "sk0", "X0", "clausif"].iter().all(|it| !text.contains(it)), "{text}");
}

#[test]
fn contradictory_axioms_are_called_so() {
    let axioms = "fof(a, axiom, p). fof(b, axiom, ~p).";
    for (goal, claim) in [
        ("fof(c, conjecture, q).", "% The axioms alone are contradictory, so the conjecture"),
        ("cnf(c, negated_conjecture, q).", "% The axioms alone are contradictory, without the"),
        ("", "% The axioms are contradictory."),
    ] {
        let text = explanation(&format!("{axioms} {goal}"), "");
        assert!(text.starts_with(claim), "{text}");
    }
}

#[test]
fn an_existential_goal_is_one_chain_with_its_instance() {
    let problem = "
        cnf(u, axiom, ap(ap(u,X),Y) = ap(Y,ap(ap(X,X),Y))).
        fof(fixed_point, conjecture, ![F]: ?[Point]: Point = ap(F,Point)).";
    let expected = "\
% Goal: ap(ap(u,u),f) = ap(f,ap(ap(u,u),f))
% Proof:
%     ap(ap(u,u),f)
%   = { by axiom u }
%     ap(f,ap(ap(u,u),f))
%
% This contradicts assumption (1), with Point := ap(ap(u,u),f).
%
";
    let text = explanation(problem, "--strategy sup");
    assert!(text.ends_with(expected), "{text}");
}

#[test]
fn the_rest_of_the_output_stays_as_it_is() {
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE), ("y.p", SATISFIABLE)]);
    let run = |options: &str| repeatable(sandbox.run(&format!("prove --strategy sup {options}")));
    let (plain, explained) = (run("x.p --proof"), run("x.p --proof --explain"));
    assert!(explained.starts_with(&plain) && explained.len() > plain.len());
    assert!(run("y.p --explain").iter().all(|line| line.starts_with('%')));
}

#[test]
fn odd_inputs_are_explained_too() {
    for problem in [
        "cnf(in_1, axiom, $false).",
        "fof(in_1, conjecture, $true).",
        "cnf(in_1, conjecture, p(X) | ~p(X)).",
        "fof(in_1, conjecture, ![X]: X = X).",
        "fof(in_1, axiom, \"a\" = c). fof(in_2, axiom, c = \"b\" | p). fof(in_3, axiom, ~p).",
        "fof(in_1, axiom, ![X]: p(X)). fof(in_2, conjecture, ![A]: p(A)). fof(in_3, conjecture, ![B]: p(f(B))).",
    ] {
        for strategy in ["sup", "scl", "scl-sup"] {
            verified(problem, &format!("--strategy {strategy}")).unwrap();
        }
    }
}

#[test]
fn an_equation_between_variables_keeps_its_type() {
    let problem = "
        tff(t, type, t: $tType). tff(f, type, f: t > $i).
        tff(in_1, axiom, p & ![X: t, Y: t]: X = Y).
        tff(in_2, conjecture, ![X: t, Y: t]: f(X) = f(Y)).";
    let text = explanation(problem, "--strategy sup");
    assert!(text.contains("In particular: X = Y, for X: t\n") && !text.contains("Goal"), "{text}");
}

#[test]
fn chains_are_valid_link_by_link() {
    let word = select(&["X", "Y", "Z", "e"][..]).prop_map(String::from);
    let word = word.prop_recursive(2, 6, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|t| format!("i({t})")),
            (select(&["m", "d"][..]), inner.clone(), inner)
                .prop_map(|(f, s, t)| format!("{f}({s},{t})")),
        ]
    });
    let options =
        select(&["", "--sup-goal-terms keep", "--sup-definitions keep", "--ordering lpo"][..]);
    let mut links = 0;
    for (number, (s, t, options)) in samples((word.clone(), word, options), 30).iter().enumerate() {
        let (more, goal) = match number % 5 {
            0 => ("", format!("i(m({s},{t})) = d(i({t}),{s})")),
            1 => ("", format!("?[W]: m({s},W) = {t}")),
            2 => ("fof(in_square, axiom, ![A]: m(A,A) = e).", format!("m({s},{t}) = d({t},{s})")),
            3 => ("cnf(in_swap, axiom, m(A,B) = m(B,A)).", format!("d(m({s},{t}),{s}) = {t}")),
            _ => ("", format!("(m(X,{s}) = m(Y,{s}) => m({t},X) = m({t},Y))")),
        };
        let problem = format!("{GROUPS} {more} fof(in_goal, conjecture, ![X,Y,Z]: {goal}).");
        let findings = verified(&problem, &format!("--strategy sup {options}")).unwrap();
        assert!(findings.has_goal || findings.links == 0 && findings.steps <= 3, "{findings:?}");
        links += findings.links;
    }
    assert!(links > 300, "{links}");
}

#[test]
fn equations_are_lemmas_in_a_proof_that_has_more() {
    let problem = format!(
        "{GROUPS} fof(in_rule, axiom, ![A]: (p(m(A,i(A))) => q(A))). fof(in_fact, axiom, p(e)).
         fof(in_goal, conjecture, q(a))."
    );
    let findings = verified(&problem, "--strategy sup").unwrap();
    assert!(findings.links > 3 && findings.steps > 1 && !findings.has_goal, "{findings:?}");
}

#[test]
fn every_strategy_cites_only_its_inputs_and_earlier_steps() {
    let term = || select(&["a", "b", "X", "Y"][..]);
    let atom = prop_oneof![
        4 => (select(&["p", "q", "~p", "~q"][..]), term()).prop_map(|(p, t)| format!("{p}({t})")),
        2 => (select(&["r", "~r"][..]), term(), term()).prop_map(|(r, s, t)| format!("{r}({s},{t})")),
        1 => (term(), select(&["=", "!="][..]), term()).prop_map(|(s, is, t)| format!("{s} {is} {t}")),
    ];
    let formula = atom.prop_recursive(3, 8, 2, |inner| {
        let sign = select(&["|", "|", "&", "=>", "<=>"][..]);
        (inner.clone(), sign, inner).prop_map(|(a, sign, b)| format!("({a} {sign} {b})"))
    });
    let prefix = select(&["![X,Y]:", "![X,Y]:", "![X,Y]:", "?[X]:![Y]:"][..]);
    let strategies = [
        "sup",
        "sup --sup-splitting avatar",
        "scl",
        "scl-sup",
        "sup-mo --duplicates merge",
        "lifted-sup-mo",
    ];
    let mut steps = 0;
    for (formulas, strategy) in
        samples(vec((prefix, formula), 5..9), 90).iter().zip(strategies.iter().cycle())
    {
        let line = |(number, (prefix, body)): (usize, &(&str, String))| {
            let (role, prefix) =
                if number == 0 { ("conjecture", "![X]:?[Y]:") } else { ("axiom", *prefix) };
            format!("fof(in_{number}, {role}, {prefix} {body}).\n")
        };
        let problem = String::from_iter(formulas.iter().enumerate().map(line));
        steps +=
            verified(&problem, &format!("-t 2 --strategy {strategy}")).map_or(0, |it| it.steps);
    }
    assert!(steps > 150, "{steps}");
}

#[test]
fn a_long_proof_is_explained() {
    let link = |n| format!("cnf(in_{n}, axiom, ~p{n} | p{}).\n", n + 1);
    let links = String::from_iter((0..20_000).map(link));
    let problem = format!("cnf(in_first, axiom, p0).\n{links}cnf(in_last, axiom, ~p20000).");
    let text = explanation(&problem, "--strategy scl");
    assert_eq!(reader::verify(&format!("%\n{text}")).inputs.len(), 20_002);
}
