//! Repetitions, scrambled copies, the CPU clock, and what a batch records of its provenance.

use crate::sandbox::*;

const HEADED: &str = "% Status : Theorem\n% Rating : 0.25 v9.0.0\n% SPC : FOF_THM_RFO_SEQ\n\
    include('a.ax').\nfof(goal,conjecture,mortal(socrates) & \"a\" != \"b\").\n";
const AXIOMS: &str = "fof(men,axiom,![X]:(man(X)=>mortal(X))).\nfof(he,axiom,man(socrates)).\n";

fn with_problem() -> Sandbox {
    let echo = "cat \"$1\"; echo '% SZS status Theorem' >&2";
    Sandbox::with(&[("d/x.p", HEADED), ("d/a.ax", AXIOMS), ("echo.sh", echo)])
}

/// These cells of each row, sorted.
fn cells(sandbox: &Sandbox, file: &str, columns: &str) -> Vec<String> {
    let line = |row: &Row| columns.split(' ').map(|it| &*row[it]).collect::<Vec<_>>().join(" ");
    let mut lines: Vec<_> = sandbox.rows(file).iter().map(line).collect();
    lines.sort();
    lines
}

#[test]
fn every_contestant_gets_the_copy_that_the_seed_names() {
    let sandbox = with_problem();
    let flags = "--strategy sup --prover 'a/b=sh echo.sh {problem}' --check --keep-output kept";
    sandbox.shell("gzip d/a.ax").succeeds();
    sandbox.run(&format!("bench d {flags} --repeat 2 --scramble --seed 5 -o r.csv")).succeeds();
    assert_eq!(
        cells(&sandbox, "r.csv", "strategy repetition seed check"),
        ["a/b 1 5 ", "a/b 2 6 ", "sup 1 5 valid", "sup 2 6 valid"]
    );
    let shared = cells(&sandbox, "r.csv", "path status expected spc rating clock");
    assert_eq!(shared, ["d/x.p Theorem Theorem FOF_THM_RFO_SEQ 0.25 wall"; 4]);
    let copy = |seed: &str| sandbox.run(&format!("scramble d/x.p --seed {seed}")).succeeds().out;
    assert!(copy("5").lines().skip(1).ne(copy("6").lines().skip(1)));
    for row in sandbox.rows("r.csv") {
        let (copy, output) = (copy(&row["seed"]), sandbox.read(&row["output"]));
        assert!(!copy.contains("socrates") && copy.contains("\"a\""), "{copy}");
        if row["strategy"] == "sup" {
            sandbox.write("copy.p", copy);
            sandbox.run(&format!("check copy.p {}", row["output"])).succeeds();
            assert!(output.contains("\n% given "), "{output}");
        } else {
            assert_eq!(output, copy + "% SZS status Theorem\n");
        }
    }
}

#[test]
fn a_problem_that_cannot_be_scrambled_costs_its_rows_and_a_full_disk_costs_none() {
    let sandbox = with_problem();
    sandbox.write("d/bad.p", "\ncnf(a,axiom,p q).");
    sandbox.write("d/typed.p", "thf(a,axiom,$less @ 1 @ 2).");
    sandbox.shell("head -c 200M /dev/zero | tr '\\0' ' ' | gzip -1 > d/huge.p.gz").succeeds();
    let bench = "$SCLSUP bench d --strategy sup --scramble --memory-limit 100 -o r.csv";
    sandbox.shell(&format!("TMPDIR=absent {bench}")).fails(2, "cannot write a scrambled copy");
    assert!(sandbox.rows("r.csv").is_empty());
    sandbox.shell(&format!("mkdir tmp; TMPDIR=tmp {bench} --resume && rmdir tmp")).succeeds();
    let statuses = ["bad SyntaxError", "huge MemoryOut", "typed Inappropriate", "x Theorem"];
    assert_eq!(sandbox.statuses("r.csv"), statuses);
    let details = cells(&sandbox, "r.csv", "problem detail");
    assert!(details[0].starts_with("bad cannot scramble it: d/bad.p:2:15"), "{details:?}");
    assert!(details[2].starts_with("typed the scrambled d/typed.p:"), "{details:?}");
    sandbox.run("bench d --scramble --precedence a,b").fails(2, "renames the symbols");
}

#[test]
fn resuming_makes_the_missing_repetitions_and_refuses_other_copies() {
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE)]);
    let bench = |flags: &str| {
        sandbox
            .run(&format!("bench x.p --strategy sup-mo -j 1 -o r.csv --each-bound b.csv {flags}"))
    };
    bench("--repeat 3 --scramble").succeeds();
    let before = sandbox.read("r.csv");
    sandbox.shell("sed -i 3d r.csv").succeeds();
    bench("--resume --repeat 4 --scramble").succeeds();
    for file in ["r.csv", "b.csv"] {
        assert_eq!(cells(&sandbox, file, "repetition seed"), ["1 1", "2 2", "3 3", "4 4"]);
    }
    assert!(sandbox.read("r.csv").contains(before.lines().last().unwrap()));
    for file in ["r.csv", "b.csv"] {
        let compared = if file == "r.csv" { "1 compared." } else { "4 compared." };
        let changes = sandbox.run(&format!("diff --exact {file} {file}")).succeeds().out;
        assert!(changes.contains(compared), "{changes}");
    }
    bench("--resume --repeat 4").fails(2, "made with --scramble --seed 1");
    bench("--resume --scramble --seed 2").fails(2, "made with --scramble --seed 1");
    bench("--resume --scramble --clock cpu").fails(2, "--clock cpu");
    bench("--overwrite").succeeds();
    bench("--resume --scramble").fails(2, "made without --scramble");
}

#[test]
fn the_result_file_is_enough_to_resume_from_anywhere() {
    let sandbox = Sandbox::with(&[("work/d/x.p", HEADED), ("lib/a.ax", AXIOMS), ("else/y", "")]);
    let start =
        "cd work; TPTP=../lib $SCLSUP bench --strategy sup --repeat 2 -oout/r.csv --overwrite -- d";
    sandbox.shell(start).succeeds();
    for (folder, file) in [("work", "out/r.csv"), ("else", "../work/out/r.csv")] {
        sandbox.shell("sed -i '$d' work/out/r.csv").succeeds();
        sandbox.shell(&format!("cd {folder}; $SCLSUP bench -o {file} --resume -j 1")).succeeds();
        let rows = cells(&sandbox, "work/out/r.csv", "path repetition status");
        assert_eq!(rows, ["d/x.p 1 Theorem", "d/x.p 2 Theorem"]);
    }
    for repeat in [3, 4, 3] {
        sandbox.run(&format!("bench -o work/out/r.csv --resume --repeat {repeat}")).succeeds();
    }
    sandbox.run("bench -o work/out/r.csv --resume --dry-run").fails(0, "--repeat 3 --dry-run");
    assert_eq!(sandbox.rows("work/out/r.csv").len(), 4);

    sandbox.run("bench -o absent.csv --resume").fails(2, "cannot resume absent.csv");
    assert!(!sandbox.path("absent.csv").exists());
    sandbox
        .shell("cp work/out/r.csv . && $SCLSUP bench -o r.csv --resume")
        .fails(2, "r.csv.meta.jsonl");
    sandbox.run("bench -o r.csv").fails(2, "<PATH>");
}

#[test]
fn a_changed_prover_is_refused_unless_forced() {
    let script = |version| {
        format!(
            "#!/bin/sh\ntest $1 = --version && echo 'Mine {version}' || echo '% SZS status Theorem'\n"
        )
    };
    for command in ["./mine", "nice -n 1 timeout {time} sh mine"] {
        let sandbox = with_problem();
        sandbox.write("mine", script("1.0"));
        let provers = format!("--only-provers --prover 'm={command} {{problem}}'");
        sandbox.shell(&format!("chmod +x mine; $SCLSUP bench d {provers} -o r.csv")).succeeds();
        sandbox.shell("touch mine; $SCLSUP bench -o r.csv --resume").succeeds();
        sandbox.write("mine", script("1.1"));
        let before = sandbox.read("r.csv");
        sandbox.run("bench -o r.csv --resume --repeat 2").fails(2, "was Mine 1.0, digest");
        assert_eq!(sandbox.read("r.csv"), before);
        sandbox.run("bench -o r.csv --resume --repeat 2 --force").fails(0, "has changed");
        assert_eq!(
            cells(&sandbox, "r.csv", "repetition prover_version"),
            ["1 Mine 1.0", "2 Mine 1.1"]
        );
        sandbox.run("bench -o r.csv --resume").succeeds();
        sandbox.write("mine", script("1.2"));
        sandbox.run("bench -o r.csv --resume").fails(2, "--force");
    }
}

#[test]
fn a_prover_that_changes_during_the_batch_gets_no_more_rows() {
    let sandbox = with_problem();
    sandbox.write("self.sh", "echo '% SZS status Theorem'; echo '#' >> self.sh\n");
    let bench = "bench d --only-provers --prover 's=sh self.sh {problem}' --repeat 2 -j 1 -o r.csv";
    sandbox.run(bench).fails(2, "self.sh has changed since the batch began");
    assert_eq!(cells(&sandbox, "r.csv", "repetition prover_version"), ["1 "]);
}

#[test]
fn the_cpu_clock_counts_all_processes_and_no_sleep() {
    let sandbox = with_problem();
    sandbox.write("nap.sh", "sleep 1; echo '% SZS status Theorem'");
    sandbox.write("sleep.sh", "sleep 1000");
    let provers = "--prover 'nap=sh nap.sh {problem}' --prover 'sleep=sh sleep.sh {problem}'";
    let bench = "--clock cpu -t 0.2 -j 4 -o r.csv --overwrite";
    sandbox.run(&format!("bench d --only-provers {provers} {bench}")).succeeds();
    let asleep = "sleep cpu Timeout the wall limit was reached before the limit on CPU time";
    assert_eq!(
        cells(&sandbox, "r.csv", "strategy clock status detail"),
        ["nap cpu Theorem ", asleep]
    );

    // Its children end too soon to be listed.
    sandbox.write("busy.sh", "while :; do sh -c :; done");
    sandbox.write("slow.p", slow_for_sup_mo());
    let provers = "--strategy sup-mo --prover 'busy=sh busy.sh {problem}'";
    sandbox.run(&format!("bench slow.p {provers} {bench}")).succeeds();
    for row in sandbox.rows("r.csv") {
        let seconds = |column: &str| row[column].parse::<f64>().unwrap();
        assert!(row["status"] == "Timeout" && row["options"].contains("--clock cpu"), "{row:?}");
        // On a crowded machine, the wall limit can come first.
        assert!(
            seconds("cpu_s") >= 0.2 && seconds("cpu_s") < 1.0 || seconds("wall_s") > 5.8,
            "{row:?}"
        );
    }
    sandbox.run("bench d --clock user").fails(2, "wall, cpu");
}

#[test]
fn kept_output_tells_namesakes_apart_and_its_loss_costs_no_row() {
    let sandbox = Sandbox::with(&[("a/x.p", SATISFIABLE), ("b/x.p", UNSATISFIABLE)]);
    let contestants = "--strategy scl --config '..=--strategy sup --proof' --prover sclsup";
    sandbox.run(&format!("bench a b {contestants} --keep-output kept -o r.csv")).succeeds();
    for row in sandbox.rows("r.csv") {
        let output = sandbox.read(&row["output"]);
        assert!(output.starts_with(&format!("% SZS status {} for x", row["status"])), "{output}");
        assert_eq!(
            output.contains("CNFRefutation"),
            row["strategy"] == ".." && row["path"] == "b/x.p"
        );
        assert!(row["output"].starts_with("kept/") && !row["output"].contains("/../"));
        assert_eq!(row["prover_version"].starts_with("sclsup "), row["strategy"] == "sclsup");
    }
    sandbox.write("loud.sh", "head -c 1000000 /dev/zero; echo; echo '% SZS status Satisfiable'");
    let bench =
        "$SCLSUP bench a --only-provers --prover 'l=sh loud.sh {problem}' --keep-output kept";
    sandbox.shell(&format!("ulimit -f 100; {bench} -o l.csv")).fails(2, "cannot keep its output");
    assert!(sandbox.rows("l.csv").is_empty());
}

#[test]
fn a_preset_that_limits_its_own_wall_time_gets_all_its_cpu_time() {
    let sandbox = with_problem();
    sandbox.write("bin/SPASS", "#!/bin/sh\necho \"$@\"");
    sandbox.shell("chmod +x bin/SPASS && cp bin/SPASS bin/eprover").succeeds();
    for (clock, seconds) in [("wall", 10), ("cpu", 45)] {
        let flags =
            format!("--only-provers --prover e --prover spass --clock {clock} -o {clock}.csv");
        sandbox.shell(&format!("PATH=$PWD/bin:$PATH $SCLSUP bench d {flags}")).succeeds();
        let details = cells(&sandbox, &format!("{clock}.csv"), "strategy detail");
        assert!(details[0].contains("--cpu-limit=10 "), "{details:?}");
        assert!(details[1].contains(&format!("-TimeLimit={seconds} ")), "{details:?}");
    }
}
