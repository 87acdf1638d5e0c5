//! `bench --config`, and the greedy cover of its settings.

use crate::sandbox::*;

const CONFIGS: &str = "\u{FEFF}# Two settings.\r\nrefuter=--strategy sup --ordering lpo\r\n\r\n\
    finder = --strategy finite-model --finite-up-to 2 -t 500\r\n";

/// Only `refuter` solves the first problem, and only `finder` the second.
fn sandbox() -> Sandbox {
    let (theorem, other) = (implications("i(a,a)"), implications("a"));
    Sandbox::with(&[("d/theorem.p", &theorem), ("d/other.p", &other), ("c.txt", CONFIGS)])
}

const BENCH: &str =
    "bench d --only-configs --config @c.txt --work-limit 100k -t 600 --check -o r.csv";

#[test]
fn each_setting_has_its_name_and_the_flags_that_repeat_it() {
    let sandbox = sandbox();
    let plain = "--preprocess=pure --config 'plain=--strategy sup --no-preprocess'";
    sandbox.run(&format!("{BENCH} {plain}")).succeeds();
    let rows = sandbox.rows("r.csv");
    let names: Vec<_> = rows.iter().map(|row| &row["strategy"]).collect();
    assert_eq!(names, ["finder", "plain", "refuter"].repeat(2));
    assert!(rows[0]["options"].contains("--time-limit 500"), "{rows:?}");
    assert!(rows[2]["options"].contains("--time-limit 600"), "{rows:?}");
    for row in rows {
        let command = format!("bench {} {} -o again.csv --overwrite", row["path"], row["options"]);
        sandbox.run(&command).succeeds();
        let again = &sandbox.rows("again.csv")[0];
        for column in ["options", "status", "work", "generated"] {
            assert_eq!(again[column], row[column]);
        }
    }
}

#[test]
fn report_and_diff_know_the_settings_by_name() {
    let sandbox = sandbox();
    sandbox.run(BENCH).succeeds();
    let cover = sandbox.run("report r.csv --section cover --format csv").succeeds().out;
    let mut steps: Vec<Vec<_>> = cover.lines().skip(1).map(|it| it.split(',').collect()).collect();
    assert_eq!(steps.iter().map(|step| step[5]).collect::<Vec<_>>(), ["1", "2"], "{cover}");
    steps.sort();
    assert_eq!([steps[0][0], steps[1][0]], ["finder", "refuter"]);

    sandbox.write("c.txt", CONFIGS.replace("lpo", "lpo --work-limit 1"));
    sandbox.run(&BENCH.replace("r.csv", "worse.csv")).succeeds();
    let diff = sandbox.run("diff r.csv worse.csv");
    assert!(diff.code == Some(1) && diff.out.contains("refuter"), "{diff:?}");
}

#[test]
fn a_setting_with_evidence_is_still_a_run_of_the_paper() {
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE)]);
    let report = |flags: &str| {
        let configs = format!("--config 'x=--strategy scl-sup {flags}' --strategy sup-mo,sup");
        sandbox.run(&format!("bench x.p {configs} -t 600 --overwrite -o r.csv")).succeeds();
        ["simulation", "redundancy"]
            .map(|section| sandbox.run(&format!("report r.csv --section {section}")).succeeds().out)
    };
    assert_eq!(report("--proof --model --jobs 2"), report(""));
}

#[test]
fn resuming_adds_a_setting_but_refuses_a_changed_one() {
    let sandbox = sandbox();
    sandbox.run(BENCH).succeeds();
    let before = sandbox.read("r.csv");
    sandbox.run(&format!("{BENCH} --resume --config more=")).succeeds();
    assert!(sandbox.read("r.csv").starts_with(&before) && sandbox.rows("r.csv").len() == 6);
    sandbox.write("c.txt", CONFIGS.replace("lpo", "kbo"));
    sandbox.run(&format!("{BENCH} --resume")).fails(2, "refuter");
}

#[test]
fn a_bad_setting_is_refused_with_its_place() {
    let sandbox = sandbox();
    for (line, cause) in [
        ("--strategy=sup", "expected NAME=FLAGS"),
        ("x=--strategy best", "best"),
        ("x=--schedule absent.txt", "absent.txt"),
        ("x=--include-dir d", "--include-dir applies to a whole batch"),
        ("x=--precedence 'a", "quot"),
    ] {
        sandbox.write("c.txt", format!("{CONFIGS}{line}"));
        sandbox.run(BENCH).fails(2, "c.txt: line 5").fails(2, cause);
    }
    sandbox.write("c.txt", CONFIGS);
    sandbox.run(&format!("{BENCH} --config finder=")).fails(2, "finder");
    assert!(!sandbox.path("r.csv").exists());
}
