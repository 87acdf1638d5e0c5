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
