//! What `prove` prints besides its answer. The checker has tests of its own.

use crate::sandbox::*;
use serde_json::Value;

#[test]
fn a_trace_has_a_line_for_each_counted_rule_at_the_last_bound() {
    let sandbox = Sandbox::with(&[]);
    for (strategy, rules) in [
        ("sup-mo", &["superposition_left", "factoring"][..]),
        (
            "scl-sup",
            &["decide", "propagate", "conflict", "skip", "factorize", "resolve", "backtrack"],
        ),
    ] {
        let ran = sandbox
            .run(&format!(
                "prove '{PROBLEMS}/parity/parity-unsat-4.p' --strategy {strategy} --trace t"
            ))
            .succeeds();
        let lines: Vec<Value> =
            sandbox.read("t").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        assert!(lines.iter().all(|line| rules.contains(&line["rule"].as_str().unwrap())));
        for &rule in rules {
            let times = lines
                .iter()
                .filter(|line| line["rule"] == rule)
                .map(|line| line["times"].as_u64().unwrap_or(1));
            assert_eq!(times.sum::<u64>().to_string(), ran.statistic(rule), "{rule}");
        }
    }
}

#[test]
fn a_trace_spells_literals_and_multiplicities_exactly() {
    let sandbox = Sandbox::with(&[
        ("x.p", &slow_for_sup_mo()),
        ("q.p", r#"cnf(a,axiom,p("\"")). cnf(b,axiom,~p(X) | ~p(X))."#),
    ]);
    let trace = sandbox.run("prove x.p --strategy scl-sup --trace -").succeeds().out;
    assert!(trace.contains("{\"rule\":\"backtrack\",\"clause\":{\"~p0\":515377520732011331036461129765621272702107522001}}\n"));
    let trace = sandbox.run("prove q.p --strategy scl-sup --trace -").succeeds().out;
    let conflict: Value = serde_json::from_str(trace.lines().nth(1).unwrap()).unwrap();
    assert_eq!(conflict["clause"][r#"~p("\"")"#], 2);
    sandbox.run("prove q.p --trace ./q.p").fails(2, "would overwrite the problem");
    sandbox.shell("$SCLSUP prove - --trace q.p < q.p").fails(2, "would overwrite the problem");
}

#[test]
fn a_proof_has_only_what_the_empty_clause_needs() {
    let text = "cnf(idle,axiom,r). cnf(a,axiom,p(X) | p(Y)). cnf(g,conjecture,p(Z)).";
    let out = Sandbox::with(&[("x.p", text)])
        .run("prove x.p --strategy scl-sup --proof --model")
        .succeeds()
        .out;
    let proof = "% SZS output start CNFRefutation for x
cnf(c1, conjecture, p(X0), file('x.p', g)).
fof(c2, negated_conjecture, ~ ! [X0] : (p(X0)), inference(negate_conjecture, [status(cth)], [c1])).
fof(c3, negated_conjecture, ? [X0] : (~p(X0)), inference(negation_normal_form, [status(thm)], [c2])).
fof(c4, negated_conjecture, (~p(sk0)), inference(skolemize, [status(esa), new_symbols(skolem, [sk0]), skolemize(X0, sk0)], [c3])).
cnf(c5, negated_conjecture, ~p(sk0), inference(clausify, [status(thm)], [c4])).
cnf(c6, axiom, p(X0) | p(X1), file('x.p', a)).
cnf(c7, plain, p(sk0) | p(sk0), inference(instantiation, [status(thm)], [c6])).
cnf(c8, plain, p(sk0), inference(factoring, [status(thm)], [c7])).
cnf(c9, plain, $false, inference(resolution, [status(thm)], [c5, c8])).
% SZS output end CNFRefutation for x
";
    assert!(out.ends_with(proof), "{out}");
}

#[test]
fn a_proof_stays_small_where_multiplicities_do_not() {
    let sandbox = Sandbox::with(&[("x.p", &slow_for_sup_mo())]);
    sandbox
        .shell("$SCLSUP prove x.p --strategy scl-sup --proof > out && $SCLSUP check x.p out")
        .succeeds();
    assert!(sandbox.read("out").len() < 30_000);
}

#[test]
fn a_long_chain_of_simplifications_is_printed() {
    let links: String =
        (0..100_000).map(|n| format!("cnf(c,axiom,~p{n} | p{}).\n", n + 1)).collect();
    let sandbox =
        Sandbox::with(&[("x.p", &format!("cnf(a,axiom,p0). {links} cnf(z,axiom,~p100000)."))]);
    let out =
        sandbox.run("prove x.p --strategy scl-sup --preprocess=simplify --proof").succeeds().out;
    assert_eq!(out.matches("inference(resolution").count(), 100_001);
}

#[test]
fn evidence_that_outgrows_its_limits_is_cut_short_and_says_so() {
    // The search shares subterms, but written out, the last one has 2^30 leaves.
    let link = |n| format!("cnf(c,axiom,~p{n}(X) | p{}(f(X,X))).\n", n + 1);
    let links: String = (0..30).map(link).collect();
    let sandbox =
        Sandbox::with(&[("x.p", &format!("cnf(a,axiom,p0(a)). {links} cnf(z,axiom,~p30(X))."))]);
    let prove = "$SCLSUP prove x.p --strategy scl-sup --bound 4000000000 --proof -t 3";
    let ran = sandbox.shell(&format!("set -o pipefail; {prove} | tail -c 200")).succeeds();
    assert!(ran.out.contains("\n% The evidence is incomplete, because "), "{ran:?}");
    assert!(ran.err.contains("the evidence is incomplete") && !ran.out.contains("SZS output end"));
}

#[test]
fn a_model_is_only_printed_on_request() {
    let sandbox = Sandbox::with(&[("x.p", SATISFIABLE)]);
    assert!(!sandbox.run("prove x.p --strategy scl-sup --proof").out.contains("SZS output"));
    assert!(
        sandbox
            .run("prove x.p --strategy scl-sup --model")
            .out
            .contains("fof(true_atoms, interpretation, (\n    p(a)\n  & q(a))).")
    );
}
