use crate::sandbox::*;

#[test]
fn small_problems_get_the_right_status_from_both_strategies() {
    for (text, status) in [
        (UNSATISFIABLE, "Unsatisfiable"),
        (SATISFIABLE, "Satisfiable"),
        ("cnf(a,axiom,p(X)). cnf(b,axiom,~p(Y)).", "Unsatisfiable"),
        ("cnf(a,axiom,$false | ~$true).", "Unsatisfiable"),
        ("cnf(a,axiom,p(a)). cnf(b,axiom,~p(a,a)).", "Satisfiable"),
        ("cnf(a,axiom,fof(cnf)). cnf(b,axiom,~'fof'('cnf')).", "Unsatisfiable"),
        (
            r#"cnf(a,axiom,p('X')). cnf(b,axiom,~p(a) | p(1)). cnf(c,axiom,~p("X")). cnf(d,axiom,~p('1'))."#,
            "Satisfiable",
        ),
        ("cnf(a,axiom,p(a)). cnf(g,conjecture,p(X)).", "CounterSatisfiable"),
        ("cnf(a,axiom,p(X)). cnf(g,conjecture,q | p(f(Y))).", "Theorem"),
        ("cnf(a,axiom,a = b). cnf(b,axiom,p(f(a))). cnf(c,axiom,~p(f(b))).", "Unsatisfiable"),
        (r#"cnf(a,axiom,"a" = "b")."#, "Unsatisfiable"),
        ("cnf(a,axiom,c = 1). cnf(b,axiom,c = 2).", "Unsatisfiable"),
        ("cnf(a,axiom,1 = +1). cnf(b,axiom,'1' = '2').", "Satisfiable"),
        ("cnf(a,axiom,X = Y). cnf(g,conjecture,a = b).", "Theorem"),
        // The bound must grow, and then see that nothing more can follow.
        (
            "cnf(a,axiom,p(a)). cnf(b,axiom,~p(X) | p(f(X))). cnf(c,axiom,~p(f(f(f(f(a)))))).",
            "Unsatisfiable",
        ),
        ("cnf(a,axiom,p(a)). cnf(b,axiom,~p(X) | q(f(f(X)))).", "Satisfiable"),
    ] {
        let sandbox = Sandbox::with(&[("x.p", text)]);
        for strategy in ["scl-sup", "sup-mo"] {
            assert_eq!(
                sandbox.run(&format!("prove x.p --strategy {strategy}")).szs(),
                (status, 0),
                "{text}"
            );
        }
    }
}

#[test]
fn the_header_does_not_steer_the_answer() {
    let sandbox = Sandbox::with(&[("x.p", &format!("% Status : Satisfiable\n{UNSATISFIABLE}"))]);
    assert!(sandbox.run("prove x.p").out.starts_with("% SZS status Unsatisfiable for x\n"));
}

#[test]
fn a_model_at_a_bound_that_cuts_instances_off_is_no_answer() {
    let sandbox = Sandbox::with(&[(
        "x.p",
        "cnf(a,axiom,p(f(a))). cnf(b,axiom,~p(X) | q(f(X))). cnf(c,axiom,~q(X)).",
    )]);
    assert_eq!(sandbox.run("prove x.p --strategy scl-sup --bound 3").szs(), ("GaveUp", 1));
    assert_eq!(sandbox.run("prove x.p --strategy scl-sup --bound 4").szs(), ("Unsatisfiable", 0));
    assert_eq!(
        sandbox.run("prove x.p --strategy scl-sup --bound 4 --weight f=2").szs(),
        ("GaveUp", 1)
    );
    assert_eq!(
        sandbox.run("prove x.p --strategy scl-sup --weight f=1000").szs(),
        ("Unsatisfiable", 0)
    );
}

#[test]
fn astronomical_counts_are_in_scientific_notation() {
    let ran = Sandbox::with(&[("x.p", &slow_for_sup_mo())])
        .run("prove x.p --strategy scl-sup")
        .succeeds();
    assert_eq!(ran.statistic("resolve"), "7.730663e47");
}

#[test]
fn standard_input_is_read() {
    let sandbox =
        Sandbox::with(&[("x.p", &format!("# a clausifier's banner\n{UNSATISFIABLE}# done"))]);
    assert!(
        sandbox
            .shell("$SCLSUP prove - < x.p")
            .out
            .starts_with("% SZS status Unsatisfiable for stdin\n")
    );
}

#[test]
fn bad_input_and_usage_exit_with_2() {
    let sandbox = Sandbox::with(&[
        ("cut.p", "cnf(a,axiom,p).\ncnf(b,"),
        ("thf.p", "thf(a,axiom,p)."),
        ("empty.p", ""),
    ]);
    assert_eq!(sandbox.run("prove cut.p").fails(2, "cut.p:2:7").szs().0, "SyntaxError");
    assert_eq!(
        sandbox.run("prove thf.p").fails(2, "only CNF, FOF, TFF and TCF are read").szs().0,
        "Inappropriate"
    );
    assert_eq!(
        sandbox.run("prove absent.p").fails(2, "cannot read absent.p").szs().0,
        "InputError"
    );
    assert_eq!(sandbox.run("prove empty.p").fails(0, "holds no clause").szs().0, "Satisfiable");
    sandbox.run("prove empty.p --weight f=0").fails(2, "from 1 to");
    sandbox.run("prove empty.p -t 0").fails(2, "above 0");
}

#[test]
fn ground_prints_tptp_and_dimacs() {
    let sandbox = Sandbox::with(&[(
        "x.p",
        "cnf(a,axiom,p(a)). cnf(b,axiom,~p(X) | q(X) | q(a)). cnf(c,axiom,~q(b)).",
    )]);
    let body = |options: &str| {
        let out = sandbox.run(&format!("ground x.p {options}")).succeeds().out;
        out.split_once('\n').unwrap().1.to_owned()
    };
    assert_eq!(body(""), "cnf(c1, plain, p(a)).\ncnf(c2, plain, q(a) | q(a) | ~p(a)).\n");
    assert_eq!(
        body("--format dimacs --grounding full --duplicates merge"),
        "c 1 p(a)\nc 2 p(b)\nc 3 q(a)\nc 4 q(b)\np cnf 4 4\n1 0\n3 -1 0\n4 3 -2 0\n-4 0\n"
    );
    sandbox.write("endless.p", ENDLESS);
    sandbox.run("ground endless.p -t 0.05").fails(1, "time limit");
    assert!(sandbox.run("ground endless.p --bound 6").succeeds().out.contains("may be cut off"));
}

#[test]
fn completions_name_the_options() {
    assert!(Sandbox::with(&[]).run("completions bash").succeeds().out.contains("--time-limit"));
}
