//! `bench --prover`, with shell scripts for provers.

use crate::sandbox::*;

fn run(script: &str, options: &str) -> (Sandbox, Ran) {
    let sandbox = Sandbox::with(&[("d/x.p", UNSATISFIABLE), ("prover.sh", script)]);
    let ran = sandbox.run(&format!(
        "bench d --prover 'mock=bash prover.sh {{problem}} {{time}}' {options} -o r.csv"
    ));
    (sandbox, ran)
}

fn row_of(script: &str, options: &str) -> Row {
    let (sandbox, ran) = run(script, &format!("--only-provers {options}"));
    ran.succeeds();
    sandbox.rows("r.csv").remove(0)
}

#[test]
fn a_prover_gets_a_row_beside_the_strategies() {
    let (sandbox, ran) =
        run(r#"test -f "$1" -a "$2" = 8 && echo '# SZS status Unsatisfiable'"#, "-t 7.5");
    ran.succeeds();
    assert_eq!(sandbox.statuses("r.csv"), ["x Unsatisfiable"; 3]);
    assert_eq!(
        sandbox.rows("r.csv")[0]["options"],
        " --time-limit 7.5 --prover 'mock=bash prover.sh {problem} {time}'"
    );
}

#[test]
fn answers_that_contradict_each_other_exit_with_1() {
    run("echo '% SZS status Satisfiable for x'", "").1.fails(1, "another run says the opposite");
}

#[test]
fn valid_evidence_says_which_of_two_answers_is_wrong() {
    let agreeing = "--prover 'right=sh -c \"echo SZS status Unsatisfiable\" {problem}'";
    let (sandbox, ran) =
        run("echo '% SZS status Satisfiable'", &format!("--strategy scl-sup --check {agreeing}"));
    let cause = "scl-sup has valid evidence for the opposite";
    assert_eq!(
        ran.fails(1, cause).err,
        format!("sclsup: wrong answer on d/x.p: mock says Satisfiable, but {cause}\n")
    );
    assert_eq!(
        sandbox.run("report r.csv --section wrong --format csv").succeeds().out,
        format!("problem,strategy,status,cause\nx,mock,Satisfiable,{cause}\n")
    );
}

#[test]
fn a_crash_is_a_row() {
    let row = row_of("echo 'assertion failed' >&2; kill -ABRT $$", "");
    assert_eq!(row["status"], "Error");
    assert!(row["detail"].contains("SIGABRT") && row["detail"].contains("assertion failed"));
    assert_eq!(row_of("exit 3", "")["status"], "Error");
}

#[test]
fn the_limits_hold_for_a_prover() {
    assert_eq!(
        row_of("sleep 600; echo '% SZS status Unsatisfiable'", "-t 0.2")["status"],
        "Timeout"
    );
    assert_eq!(row_of("yes", "-t 0.2")["status"], "Timeout");
    if cfg!(target_os = "linux") {
        let hungry = "head -c 2000000000 /dev/zero | tail; sleep 600";
        assert_eq!(row_of(hungry, "-t 600 --memory-limit 50")["status"], "MemoryOut");
    }
}

#[test]
fn no_process_outlives_its_run() {
    for (ending, limit) in [("wait", 1), ("echo '% SZS status Unsatisfiable'", 600)] {
        // The lock is free again when the last process that has it open is gone.
        let (sandbox, ran) = run(
            &format!("exec 3>lock; flock 3; sleep 600 & {ending}"),
            &format!("--only-provers -t {limit}"),
        );
        ran.succeeds();
        eventually(|| std::fs::File::open(sandbox.path("lock")).unwrap().try_lock().is_ok());
    }
}

#[test]
fn no_shell_sees_a_file_name() {
    let name = "-a b'; touch hacked; $(touch hacked) {time}.p";
    let sandbox = Sandbox::with(&[(name, "% SZS status Satisfiable\n")]);
    sandbox
        .run(&format!("bench --only-provers --prover 'cat=cat {{problem}}' -o r.csv -- \"{name}\""))
        .succeeds();
    assert_eq!(sandbox.rows("r.csv")[0]["status"], "Satisfiable");
    assert!(!sandbox.path("hacked").exists());
}

#[test]
fn a_bad_command_is_refused_before_any_run() {
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE)]);
    sandbox
        .run("bench x.p --prover 'a=no-such-prover {problem}'")
        .fails(2, "cannot find the program");
    sandbox.run("bench x.p --prover 'a=cat'").fails(2, "no {problem}");
    sandbox.run("bench x.p --prover 'sup-mo=cat {problem}'").fails(2, "is taken");
    assert!(!sandbox.path("results").exists());
}

/// The row of the preset `preset`, whose program is a script that stands in for the real one.
fn row_of_preset(preset: &str, program: &str, script: &str, problem: &str) -> Row {
    let script = format!("#!/bin/sh\n{script}");
    let sandbox = Sandbox::with(&[("x.p", problem), ("script", &script)]);
    let bench = format!("$SCLSUP bench x.p --strategy scl-sup --prover {preset} -o r.csv");
    sandbox.shell(&format!("install script {program} && PATH=$PWD:$PATH {bench}")).succeeds();
    sandbox.rows("r.csv").into_iter().find(|row| row["strategy"] == preset).unwrap()
}

#[test]
fn e_has_answered_when_its_sat_solver_aborts() {
    let abort = "echo '*** picosat: compiled without trace support; please' >&2; kill -ABRT $$";
    assert_eq!(row_of_preset("e", "eprover", abort, UNSATISFIABLE)["status"], "Unsatisfiable");
    assert_eq!(row_of(abort, "")["status"], "Error");
    assert_eq!(row_of("echo '% SZS status Unsatisfiable'; kill -SEGV $$", "")["status"], "Error");
}

#[test]
fn an_answer_of_spass_to_another_question_does_not_count() {
    let status = |problem| {
        let mut row =
            row_of_preset("spass", "SPASS", "echo 'SPASS beiseite: Completion found.'", problem);
        row.remove("status").unwrap()
    };
    assert_eq!(status("cnf(a,axiom,p(X)). cnf(g,conjecture,p(a))."), "Inappropriate");
    assert_eq!(status("cnf(a,axiom,1 = 2)."), "Inappropriate");
    assert_eq!(status("fof(a,axiom,p(a)). fof(q,question,?[X]:p(X))."), "Inappropriate");
    assert_eq!(status(SATISFIABLE), "Satisfiable");
    assert_eq!(status("fof(g,conjecture,p)."), "Satisfiable");
}

#[test]
fn proving_one_of_several_conjectures_does_not_count() {
    let one = "fof(a,axiom,p). fof(g,conjecture,p).";
    let status = |problem: &str| {
        row_of_preset("e", "eprover", "echo '# SZS status Theorem'", problem)["status"].clone()
    };
    assert_eq!(status(one), "Theorem");
    assert_eq!(status(&format!("{one} fof(h,conjecture,q).")), "Inappropriate");
}

#[test]
fn vampire_runs_a_schedule_with_fixed_seeds_and_no_proof() {
    for (preset, schedule) in [("vampire", "casc"), ("vampire-sat", "casc_sat")] {
        let row = row_of_preset(
            preset,
            "vampire",
            r#"echo "% (7)SZS status GaveUp for $*""#,
            SATISFIABLE,
        );
        let mode = format!("--input_syntax tptp --mode portfolio --schedule {schedule} ");
        for part in [&mode, "--proof off", "--random_seed 1", "portfolio_workers off"] {
            assert!(row["detail"].contains(part), "{row:?}");
        }
    }
}

#[test]
fn the_preset_sclsup_runs_this_build_as_a_process() {
    let row = row_of_preset("sclsup", "sclsup", "exit 9", UNSATISFIABLE);
    assert_eq!((&*row["status"], &*row["parse_s"]), ("Unsatisfiable", ""));
}

#[test]
fn a_prover_gets_the_problem_and_its_includes_unpacked() {
    let sandbox = Sandbox::with(&[
        ("d/x.p", "include('Axioms/a.ax').\n"),
        ("library/Axioms/a.ax", "include('b.ax').\n"),
        ("library/Axioms/b.ax", "% SZS status Satisfiable\n"),
        ("prover.sh", r#"grep -q include "$1" && cat "$TPTP/Axioms/a.ax" "$TPTP/Axioms/b.ax""#),
    ]);
    let bench = "TPTP=library $SCLSUP bench d --only-provers --prover 'mock=sh prover.sh {problem}' -o r.csv";
    sandbox.shell(&format!("gzip d/x.p library/Axioms/b.ax && {bench}")).succeeds();
    assert_eq!(sandbox.statuses("r.csv"), ["x Satisfiable"]);
}

/// A script that prints a proof of `UNSATISFIABLE` whose last step has these parents.
fn printing_a_proof(parents: &str) -> String {
    format!(
        "echo '# SZS status Unsatisfiable\n# SZS output start CNFRefutation\n\
         cnf(a,axiom,p(a),file(x,a)). cnf(b,axiom,~p(X1),file(x,b)).\n\
         cnf(c,plain,$false,inference(sr,[status(thm)],[{parents}])).\n\
         # SZS output end CNFRefutation'"
    )
}

#[test]
fn the_proof_that_a_command_prints_is_checked() {
    let (sandbox, ran) = run(&printing_a_proof("a,b"), "--only-provers --check");
    assert!(ran.succeeds().out.contains("verified"));
    assert_eq!(sandbox.rows("r.csv")[0]["check"], "valid");
    let report = sandbox.run("report r.csv --section summary --format csv").succeeds().out;
    assert!(report.contains(",verified\nmock,") && report.ends_with(",1\n"), "{report}");

    let (sandbox, ran) = run(&printing_a_proof("a"), "--only-provers --check");
    ran.fails(1, "its evidence is invalid");
    assert!(sandbox.rows("r.csv")[0]["detail"].contains("c: it does not follow"));
    assert_eq!(row_of(&printing_a_proof("a"), "")["check"], "");
    assert_eq!(row_of("echo '# SZS status Unsatisfiable'", "--check")["check"], "");
}

#[test]
fn a_preset_prints_its_evidence_in_a_run_that_is_not_measured() {
    let row_with = |proof: &str| {
        let script = format!(
            "#!/bin/sh\ncase \"$*\" in *--proof-object*) sleep 2; {proof};;\n\
             *) echo '# SZS status Unsatisfiable';; esac"
        );
        let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE), ("eprover", &script)]);
        let bench = "bench x.p --only-provers --prover e --check -o r.csv";
        sandbox
            .shell(&format!("chmod +x eprover && PATH=\"$PWD:$PATH\" \"$SCLSUP\" {bench}"))
            .succeeds();
        sandbox.rows("r.csv").remove(0)
    };
    let row = row_with(&printing_a_proof("a,b"));
    assert_eq!(row["check"], "valid");
    assert!(row["wall_s"].parse::<f64>().unwrap() < 2.0);
    let row = row_with("echo '# SZS status GaveUp'");
    assert_eq!([&row["status"], &row["check"]], ["Unsatisfiable", "unverifiable"]);
    assert!(row["detail"].contains("it ended as GaveUp"));
}

#[test]
fn our_own_preset_has_its_models_checked_too() {
    let sandbox = Sandbox::with(&[("d/x.p", UNSATISFIABLE), ("d/y.p", SATISFIABLE)]);
    sandbox.run("bench d --only-provers --prover sclsup --check -o r.csv").succeeds();
    let checks = Vec::from_iter(sandbox.rows("r.csv").iter().map(|row| row["check"].clone()));
    assert_eq!(checks, ["valid"; 2]);
}
