//! FOF problems, through every command.

use crate::sandbox::*;

const DRINKER: &str = "fof(drinker, conjecture, ? [X] : (d(X) => ! [Y] : d(Y))).";
const STRATEGIES: [&str; 5] = ["scl-sup", "sup-mo", "scl", "sup", "auto"];

#[test]
fn every_strategy_gives_the_same_status_with_and_without_evidence() {
    let cases = [
        (DRINKER, "Theorem"),
        ("fof(a, axiom, ? [X] : p(X)). fof(g, conjecture, ! [X] : p(X)).", "CounterSatisfiable"),
        ("fof(a, axiom, ! [X] : (p(X) <~> p(X))). fof(g, conjecture, q).", "ContradictoryAxioms"),
        ("cnf(a, axiom, p(X)). fof(g, question, ? [X] : p(X)).", "Theorem"),
        ("fof(a, axiom, p). fof(g, conjecture, p). fof(h, conjecture, q).", "CounterSatisfiable"),
        ("fof(a, axiom, p & (p => q)). fof(n, negated_conjecture, ~q).", "Unsatisfiable"),
        ("fof(a, axiom, (p <=> q) | $true).", "Satisfiable"),
    ];
    for (text, status) in cases {
        let sandbox = Sandbox::with(&[("x.p", text)]);
        for strategy in STRATEGIES {
            assert_eq!(
                sandbox.run(&format!("prove x.p --strategy {strategy}")).szs(),
                (status, 0),
                "{text}"
            );
        }
        sandbox
            .run(&format!("bench x.p --check --strategy {} -o r.csv", STRATEGIES.join(",")))
            .succeeds();
        for row in sandbox.rows("r.csv") {
            assert_eq!((&*row["status"], &*row["check"]), (status, "valid"), "{text}");
            assert_eq!(row["input_formulas"], text.matches("fof(").count().to_string());
            assert!(!row["clausify_s"].is_empty());
        }
    }
}

#[test]
fn clausify_prints_a_problem_with_the_same_answer() {
    let sandbox =
        Sandbox::with(&[("x.p", &format!("fof(h, hypothesis, r). fof(l, lemma, s). {DRINKER}"))]);
    let clauses = "cnf(c1, hypothesis, r).\ncnf(c2, axiom, s).\n\
        cnf(c3, negated_conjecture, d(X0)).\ncnf(c4, negated_conjecture, ~d(sk0)).\n";
    assert_eq!(sandbox.run("clausify x.p").succeeds().out, clauses);
    assert_eq!(
        sandbox.shell("$SCLSUP clausify - < x.p | $SCLSUP prove -").szs(),
        ("Unsatisfiable", 0)
    );
    assert!(sandbox.run("ground x.p").succeeds().out.contains("~d(sk0)"));
    sandbox.run("simulate x.p").succeeds();
    sandbox.write("bad.p", "fof(a, axiom, p(X)).");
    sandbox.run("clausify bad.p").fails(2, "bad.p:1:17");
}

#[test]
fn clausify_keeps_distinct_objects_and_tells_symbols_apart() {
    let sandbox = Sandbox::with(&[
        (
            "two.p",
            r#"fof(a, axiom, p("a","b") => p("a","b")). fof(g, conjecture, ? [X,Y] : X != Y)."#,
        ),
        ("names.p", "fof(a, axiom, p & ~p(p) & p_1 & 'A'('A'))."),
    ]);
    assert_eq!(
        sandbox.shell("$SCLSUP clausify two.p | $SCLSUP prove -").szs(),
        ("Unsatisfiable", 0)
    );
    let ran = sandbox.run("clausify names.p").succeeds();
    assert!(ran.out.contains("~p_2(p_0)") && ran.out.contains("'A'('A_0')"), "{}", ran.out);
    assert!(ran.err.contains("`p` names several symbols"));
}

#[test]
fn several_conjectures_draw_a_warning_from_every_command() {
    let sandbox = Sandbox::with(&[(
        "x.p",
        "fof(first, conjecture, p | ~p). fof(second, conjecture, q | ~q).",
    )]);
    sandbox.write("out", sandbox.run("prove x.p --proof").out);
    for command in
        ["prove x.p", "bench x.p", "clausify x.p", "ground x.p", "simulate x.p", "check x.p out"]
    {
        let warnings = sandbox.run(command).succeeds().err;
        assert!(
            warnings.contains("second") && warnings.lines().count() == 1,
            "{command}: {warnings}"
        );
    }
}

#[test]
fn a_run_on_fewer_axioms_can_only_prove() {
    let theory = "fof(a, axiom, p => q). fof(b, axiom, p). fof(c, axiom, r <=> (s & t)).";
    let sandbox = Sandbox::with(&[
        ("theorem.p", &format!("{theory} fof(g, conjecture, q).")),
        ("open.p", &format!("{theory} fof(g, conjecture, u).")),
    ]);
    for strategy in STRATEGIES {
        for choice in ["--sine 1", "--remove-unused-definitions"] {
            let prove = |file| format!("prove {file} --strategy {strategy} {choice}");
            sandbox
                .shell(&format!(
                    "$SCLSUP {} --proof | $SCLSUP check theorem.p -",
                    prove("theorem.p")
                ))
                .succeeds();
            let ran = sandbox.run(&prove("open.p"));
            assert_eq!(ran.szs(), ("GaveUp", 1));
            assert!(ran.statistic("detail").contains("others were dropped"));
        }
    }
    assert!(sandbox.run("clausify open.p --sine 1").out.starts_with("% Some axioms were dropped"));
    assert!(sandbox.run("ground open.p --sine 1").out.contains("proves nothing"));
}

#[test]
fn wide_and_deep_formulas_are_proved_and_checked() {
    let links: Vec<String> = (0..100_000).map(|n| format!("(p{n} => p{})", n + 1)).collect();
    let wide = format!("fof(a, axiom, p0 & {}). fof(g, conjecture, p100000).", links.join(" & "));
    let nest: String = (0..3000).map(|n| format!("(p{n} & (q | ")).collect();
    let deep = format!("fof(a, axiom, {nest}r{}). fof(g, conjecture, p0).", "))".repeat(3000));
    let sandbox = Sandbox::with(&[("wide.p", &wide), ("deep.p", &deep)]);
    for file in ["wide.p", "deep.p"] {
        sandbox
            .shell(&format!("$SCLSUP prove {file} --proof -t 600 | $SCLSUP check {file} - -t 600"))
            .succeeds();
    }
    assert_eq!(sandbox.run("clausify wide.p -t 0.001").code, Some(1));
}
