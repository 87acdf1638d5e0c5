use crate::sandbox::*;

const COLUMNS: &str = "format,version,problem,path,strategy,options,status,expected,detail,wall_s,\
    cpu_s,parse_s,ground_s,solve_s,peak_memory_bytes,input_clauses,bound,atoms,ground_clauses,\
    superposition_left,factoring,decide,propagate,conflict,skip,factorize,resolve,backtrack,learned,\
    learned_literals,max_trail,simulated_steps,check,generated,kept,redundant,answered_by,\
    memory_limit_mib,jobs,machine,digest,input_formulas,clausify_s,counts_of,finished_bound,\
    finished_s,bound_number,superposition_right,equality_resolution,equality_factoring,rewriting,\
    splitting,given,domain_size,work,answered_with,\
    repetition,seed,clock,spc,rating,prover_version,prover_digest,output\n";

fn without_measurements(mut rows: Vec<Row>) -> Vec<Row> {
    rows.iter_mut().for_each(|row| {
        row.retain(|column, _| {
            !["_s", "_bytes", "_mib", "jobs"].iter().any(|end| column.ends_with(end))
        })
    });
    rows
}

#[test]
fn the_suite_is_solved_and_checked_alike_with_any_number_of_jobs() {
    let sandbox = Sandbox::with(&[]);
    for jobs in [1, 3] {
        let ran = sandbox.run(&format!(
            "bench '{PROBLEMS}' --duplicates merge --check -t 600 -j {jobs} -o {jobs}.csv"
        ));
        assert_eq!(ran.succeeds().err, "", "there is no progress bar in a pipe");
    }
    assert!(sandbox.read("1.csv").starts_with(COLUMNS));
    let rows = without_measurements(sandbox.rows("1.csv"));
    assert_eq!(rows, without_measurements(sandbox.rows("3.csv")));
    assert!(rows.len() >= 80);
    for pair in rows.chunks(2) {
        let (scl, sup) = (&pair[0], &pair[1]);
        assert_eq!([&scl["status"], &sup["status"]], [&scl["expected"]; 2]);
        assert_eq!([&scl["check"], &sup["check"]], ["valid"; 2]);
        assert_eq!(scl["resolve"], sup["superposition_left"]);
        assert_eq!([&scl["factoring"], &sup["decide"]], [""; 2]);
    }
}

#[test]
fn every_file_is_a_row_and_the_summary_counts_them_apart() {
    let sandbox = Sandbox::with(&[
        ("d/a.p", UNSATISFIABLE),
        ("d/b.tptp", "cnf(a,axiom,"),
        ("d/e/c.p", "thf(a,axiom,p)."),
        ("d/e/d.p", "tff(a,axiom,p(1))."),
        ("d/e/slow.p", &slow_for_sup_mo()),
        ("d/notes.txt", "not a problem"),
        ("lists/l.txt", "\u{FEFF}../d/a.p\r\n\r\n# comment\r\nabsent.p\r\n"),
    ]);
    let ran =
        sandbox.run("bench d @lists/l.txt --strategy sup-mo --work-limit 100k -o r.csv").succeeds();
    let statuses = [
        "a Unsatisfiable",
        "b SyntaxError",
        "c Inappropriate",
        "d TypeError",
        "slow ResourceOut",
        "absent InputError",
    ];
    assert_eq!(sandbox.statuses("r.csv"), statuses);
    assert!(sandbox.rows("r.csv")[1..].iter().all(|row| !row["detail"].is_empty()));
    let mut table =
        ran.out.lines().map(|line| line.split_whitespace().take(11).collect::<Vec<_>>().join(" "));
    let head = "strategy runs solved Satisfiable Unsatisfiable Timeout MemoryOut GaveUp Inappropriate errors wrong";
    assert_eq!(
        [table.next().unwrap(), table.next().unwrap()],
        [head, "sup-mo 6 1 0 1 0 0 1 1 3 0"]
    );
    sandbox.run("bench absent").fails(2, "cannot read absent");
    sandbox.run("bench lists").fails(2, "no problem found");
}

#[test]
fn pipes_neither_fake_an_answer_nor_spoil_the_file() {
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE), ("empty.p", "")]);
    sandbox.shell("$SCLSUP bench <(cat x.p) -o r.csv").fails(2, "not a regular file");
    sandbox
        .shell("$SCLSUP bench x.p empty.p -o /dev/stdout > r.csv")
        .fails(0, "empty.p holds no clause");
    assert_eq!(sandbox.rows("r.csv").len(), 4);
}

#[test]
fn an_answer_against_the_header_exits_with_1() {
    let sandbox = Sandbox::with(&[("x.p", &format!("% Status : Satisfiable\n{UNSATISFIABLE}"))]);
    sandbox.run("bench x.p -o r.csv").fails(1, "the header says Satisfiable");
}

#[test]
#[cfg(target_os = "linux")]
fn a_worker_that_dies_costs_one_row() {
    let sandbox = Sandbox::with(&[("a.p", &slow_for_sup_mo()), ("b.p", UNSATISFIABLE)]);
    let child = sandbox.start("bench a.p b.p --strategy sup-mo -j 1 -t 600 -o r.csv");
    let worker =
        || sandbox.shell(&format!("cat /proc/{}/task/*/children", child.id())).out.trim().parse();
    eventually(|| worker().is_ok());
    signal(worker().unwrap(), "KILL");
    Ran::from(child.wait_with_output().unwrap()).succeeds();
    assert_eq!(sandbox.statuses("r.csv"), ["a Error", "b Unsatisfiable"]);
    assert!(sandbox.rows("r.csv")[0]["detail"].contains("SIGKILL"));

    // The row that the system caused is run again, where a time limit can end it.
    sandbox.write("r.csv", sandbox.read("r.csv").replace("limit 600", "limit 0.2"));
    let other = sandbox.rows("r.csv").remove(1);
    sandbox
        .run("bench a.p b.p --strategy sup-mo -j 1 -t 0.2 -o r.csv --resume")
        .fails(0, "killed by SIGKILL: a.p");
    assert_eq!(sandbox.statuses("r.csv"), ["a Timeout", "b Unsatisfiable"]);
    assert_eq!(sandbox.rows("r.csv")[1], other);
}

#[test]
fn a_file_is_only_replaced_on_request() {
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE), ("r.csv", "precious")]);
    sandbox.run("bench x.p -o r.csv").fails(2, "r.csv exists");
    sandbox.run("bench x.p -o r.csv --resume").fails(2, "cannot resume");
    assert_eq!(sandbox.read("r.csv"), "precious");
    sandbox.run("bench x.p -o r.csv --overwrite").succeeds();
    assert_eq!(sandbox.rows("r.csv").len(), 2);
    let provenance: serde_json::Value =
        serde_json::from_str(&sandbox.read("r.csv.meta.jsonl")).unwrap();
    assert_eq!(provenance["command"], "sclsup bench x.p -o r.csv --overwrite");
    assert!(provenance["cores"].as_u64().unwrap() > 0);
    sandbox
        .shell("$SCLSUP bench x.p && $SCLSUP bench x.p && test $(ls results/*.csv | wc -l) = 2")
        .succeeds();
}

#[test]
fn resume_finishes_a_file_that_was_cut_at_any_point() {
    let sandbox = Sandbox::with(&[
        ("d/a.p", UNSATISFIABLE),
        ("d/b,\n\".p", "cnf(a,axiom,"),
        ("d/c.p", SATISFIABLE),
    ]);
    sandbox.run("bench d -j 1 -o whole.csv").succeeds();
    let (whole, expected) =
        (sandbox.read("whole.csv"), without_measurements(sandbox.rows("whole.csv")));
    for length in (0..whole.len()).step_by(23).chain([whole.len() - 1, whole.len()]) {
        sandbox.write("r.csv", &whole[..length]);
        sandbox.run("bench d -o r.csv --resume").succeeds();
        assert_eq!(without_measurements(sandbox.rows("r.csv")), expected, "cut at {length}");
    }
    assert_eq!(sandbox.read("r.csv"), whole, "nothing is run twice");
    sandbox.run("bench ./d/../d -o r.csv --resume").succeeds();
    sandbox.run("bench d -o r.csv --resume -t 3").fails(2, "--time-limit 10");
    sandbox
        .run("bench d -o r.csv --resume --strategy auto --ordering lpo")
        .fails(2, "--ordering kbo");
    sandbox.run("bench d -o r.csv --resume --check").fails(2, "without --check");
    sandbox.shell("cd d && $SCLSUP bench . -o ../r.csv --resume").fails(2, "the same directory");
    assert_eq!(sandbox.read("r.csv"), whole);
}

#[test]
fn resume_gives_an_older_file_the_new_columns_and_loses_nothing() {
    use std::os::unix::fs::PermissionsExt;
    // The fixture's runs are invented: they lack an option, and only some were checked.
    let old = &include_str!("../fixtures/format-1.csv")
        .replace("kbo", "kbo --precedence-heuristic occurrence")
        .replace(",valid", ",");
    let added = COLUMNS.split(',').count() - old.lines().next().unwrap().split(',').count();
    let widened: String =
        old.lines().skip(1).map(|line| format!("{line}{}\n", ",".repeat(added))).collect();
    let cut = format!("{old}1,0.1.0,half");
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE), ("old.csv", old), ("real.csv", &cut)]);
    sandbox.write("real.csv.widening", "what an interrupted attempt left");
    sandbox.shell("chmod 640 real.csv && ln -s real.csv r.csv").succeeds();
    sandbox.run("bench x.p -o r.csv --resume -t 3").fails(2, "--time-limit 10");
    assert_eq!(sandbox.read("r.csv"), cut, "a refused file is left alone");

    for _ in 0..2 {
        sandbox.run("bench x.p -o r.csv --resume").fails(1, "wrong answer on problems/PUZ902-1.p");
        assert!(sandbox.read("real.csv").starts_with(&(COLUMNS.to_owned() + &widened)));
        assert_eq!(sandbox.rows("r.csv").len(), widened.lines().count() + 2);
    }
    assert!(sandbox.path("r.csv").is_symlink() && !sandbox.path("real.csv.widening").exists());
    assert_eq!(sandbox.path("r.csv").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    let changes = sandbox.run("diff --exact old.csv r.csv").succeeds().out;
    assert!(changes.contains("No regression: 12 compared, 1 still wrong, 2 added."), "{changes}");
}

#[test]
fn resume_runs_again_only_the_errors_that_sigkill_caused() {
    let sandbox = Sandbox::with(&[
        ("d/killed.p", UNSATISFIABLE),
        ("d/crashed.p", UNSATISFIABLE),
        ("prover.sh", "case $1 in *killed*) kill -KILL $$;; *) kill -TERM $$;; esac"),
    ]);
    let bench = "bench d --only-provers --prover 'x=sh prover.sh {problem}' -o r.csv --resume";
    sandbox.run(bench).succeeds();
    sandbox.write("prover.sh", "echo '% SZS status Unsatisfiable'");
    sandbox.run(&bench.replace("bench d", "bench d/crashed.p")).succeeds();
    assert_eq!(sandbox.statuses("r.csv"), ["crashed Error", "killed Error"]);
    sandbox.run(bench).fails(0, "killed by SIGKILL: d/killed.p\n");
    assert_eq!(sandbox.statuses("r.csv"), ["crashed Error", "killed Unsatisfiable"]);
}

#[test]
fn resume_replaces_the_rows_of_an_edited_problem_or_include() {
    let sandbox = Sandbox::with(&[
        ("d/a.p", UNSATISFIABLE),
        ("d/b.p", "include('b.ax')."),
        ("d/c.p", SATISFIABLE),
        ("library/b.ax", SATISFIABLE),
    ]);
    let resume = |rest| format!("TPTP=library $SCLSUP bench d -o r.csv --resume {rest}");
    sandbox.shell(&resume("--strategy scl")).succeeds();
    let before = sandbox.read("r.csv");
    sandbox.run("bench d -o r.csv --resume --strategy scl").fails(0, "all their includes: d/b.p");
    assert_eq!(sandbox.read("r.csv"), before, "an include that is not found costs no answer");

    let untouched = sandbox.rows("r.csv").remove(2);
    sandbox.write("d/a.p", SATISFIABLE);
    sandbox.write("library/b.ax", UNSATISFIABLE);
    // The new answers are the opposite of the old ones, and neither is wrong.
    sandbox.shell(&resume("--strategy sup")).fails(0, "does not replace: d/a.p, d/b.p");
    sandbox.shell(&resume("--strategy scl")).fails(0, "or whose includes have: d/a.p, d/b.p");
    let statuses = ["a Satisfiable", "b Unsatisfiable", "c Satisfiable"];
    assert_eq!(sandbox.statuses("r.csv"), statuses.map(|status| [status; 2]).concat());
    assert_eq!(sandbox.rows("r.csv")[4], untouched);
    assert_eq!(sandbox.shell(&resume("--strategy scl,sup")).succeeds().err, "");
}

#[test]
fn resume_runs_a_problem_that_has_become_readable() {
    let sandbox = Sandbox::with(&[("list", "x.p")]);
    for status in ["x InputError", "x InputError", "x Satisfiable"] {
        if status == "x Satisfiable" {
            sandbox.write("x.p", SATISFIABLE);
        }
        sandbox.run("bench @list --strategy scl -o r.csv --resume").succeeds();
        assert_eq!(sandbox.statuses("r.csv"), [status]);
    }
}

#[test]
fn resume_finds_columns_by_name_and_keeps_those_it_does_not_know() {
    let sandbox = Sandbox::with(&[("a.p", SATISFIABLE), ("b.p", SATISFIABLE), ("c.p", "")]);
    // Two files are joined. Each has a column of its own, and they have no `cpu_s` or `digest`.
    let part = |problem: &str, column: &str, cell: &str, is_reversed: bool| {
        sandbox.run(&format!("bench {problem}.p --strategy scl -o {problem}.csv")).succeeds();
        let mut row = sandbox.rows(&format!("{problem}.csv")).remove(0);
        row.retain(|name, _| !["cpu_s", "digest", "machine"].contains(&name.as_str()));
        row.insert(column.to_owned(), cell.to_owned());
        let mut cells: Vec<_> = row.iter().collect();
        cells.sort_by(|a, b| if is_reversed { b.cmp(a) } else { a.cmp(b) });
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(cells.iter().map(|cell| cell.0)).unwrap();
        writer.write_record(cells.iter().map(|cell| cell.1)).unwrap();
        (writer.into_inner().unwrap(), row)
    };
    let parts = [part("a", "remark", " one, \"two\"\n", false), part("b", "later", "007", true)];
    sandbox.write("r.csv", [&*parts[0].0, &*parts[1].0].concat());
    sandbox.run("bench . --strategy scl -o r.csv --resume").fails(0, "no digest");
    let rows = sandbox.rows("r.csv");
    assert_eq!(sandbox.statuses("r.csv"), ["c Satisfiable", "a Satisfiable", "b Satisfiable"]);
    for ((_, before), after) in parts.iter().zip(&rows[1..]) {
        for (name, cell) in after {
            assert_eq!(cell, before.get(name).map_or("", String::as_str), "{name}");
        }
        assert!(before.keys().all(|name| after.contains_key(name)));
    }
    assert_eq!((rows[0]["digest"].len(), &*rows[0]["remark"]), (16, ""));

    let semicolons = sandbox.read("a.csv").replace(',', ";");
    sandbox.write("a.csv", &semicolons);
    sandbox.run("bench . --strategy scl -o a.csv --resume").fails(2, "another program saved it");
    assert_eq!(sandbox.read("a.csv"), semicolons);
}

#[test]
fn files_of_one_name_are_one_problem_only_if_their_content_is() {
    let sandbox = Sandbox::with(&[
        ("left/x.p", UNSATISFIABLE),
        ("right/x.p", SATISFIABLE),
        ("copy/x.p", UNSATISFIABLE),
    ]);
    for (folder, strategy) in [("left", "scl"), ("right", "sup"), ("copy", "auto")] {
        sandbox.run(&format!("bench {folder} --strategy {strategy} -o {folder}.csv")).succeeds();
    }
    let ran = sandbox.run("report left.csv right.csv copy.csv --format csv --section problems");
    let starts = ["problem,", "left/x.p,,2,Unsatisfiable,", "right/x.p,,1,,,,Satisfiable,"];
    assert_eq!(ran.out.lines().count(), 3, "{ran:?}");
    assert!(ran.out.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{ran:?}");
    ran.fails(0, "kept apart, and not compared: x.");
    let liar = "--prover 'liar=echo SZS status Satisfiable {problem}' --only-provers";
    sandbox.run(&format!("bench copy {liar} -o left.csv --resume")).fails(1, "says the opposite");
}

#[test]
fn the_rows_alone_tell_that_a_resumed_file_had_other_conditions() {
    let sandbox = Sandbox::with(&[("a.p", SATISFIABLE), ("b.p", SATISFIABLE)]);
    sandbox.run("bench a.p -j 1 -o r.csv").succeeds();
    assert!(!sandbox.run("report r.csv").succeeds().out.contains("Note"));
    sandbox.run("bench . -j 2 -o r.csv --resume").fails(0, "--jobs 1 on");
    std::fs::remove_file(sandbox.path("r.csv.meta.jsonl")).unwrap();
    let ran = sandbox.run("report r.csv --format csv");
    assert!(!ran.err.contains("machine"), "{ran:?}");
    ran.fails(0, "different memory limits")
        .fails(0, "1 at a time or 2 at a time for scl-sup and sup-mo.");
}

#[test]
fn shards_partition_the_problems_by_name() {
    let sandbox = Sandbox::with(&[]);
    (0..12).for_each(|n| sandbox.write(&format!("d/p{n}.p"), SATISFIABLE));
    let shard = |index| {
        sandbox
            .run(&format!("bench d --strategy auto --shard {index}/3 -o {index}.csv"))
            .succeeds();
        sandbox
            .rows(&format!("{index}.csv"))
            .iter()
            .map(|row| &*row["problem"])
            .collect::<Vec<_>>()
            .join(" ")
    };
    // Shards that were written by different versions must still fit together.
    assert_eq!([1, 2, 3].map(shard), ["p0 p7", "p1 p10 p5 p6 p8", "p11 p2 p3 p4 p9"]);
    sandbox.run("bench d --shard 0/3").fails(2, "I from 1 to N");
}

#[test]
fn problems_are_filtered_by_their_header() {
    let problem = |status, spc, rating| {
        format!("% Status : {status}\n% Rating : {rating} v9.0.0\n% SPC : {spc}\n{SATISFIABLE}")
    };
    let sandbox = Sandbox::with(&[
        ("d/a.p", &problem("Satisfiable", "CNF_SAT_EPR_NEQ", "0.00")),
        ("d/b.p", &problem("Satisfiable", "CNF_SAT_RFO_NEQ", "0.50")),
        ("d/c.p", &problem("Open", "CNF_OPN_EPR_EQU", "1.00")),
        ("d/d.p", SATISFIABLE),
    ]);
    for (filter, expected) in [
        ("--status satisfiable", "ab"),
        ("--status Open,Unknown", "c"),
        ("--spc EPR", "ac"),
        ("--spc CNF_NEQ_EPR,OPN", "ac"),
        ("--min-rating 0.5", "bc"),
        ("--max-rating 0.5 --spc EPR", "a"),
    ] {
        sandbox.run(&format!("bench d --strategy auto {filter} -o r.csv --overwrite")).succeeds();
        assert_eq!(
            sandbox.rows("r.csv").iter().map(|row| &*row["problem"]).collect::<String>(),
            expected,
            "{filter}"
        );
    }
    sandbox.run("bench d --status Theorem").fails(2, "`Theorem` in --status matches no problem");
    let ran = sandbox.run("bench d --spc EPR,FOF_THM,RFO --status Open -o r.csv --overwrite");
    assert_eq!(ran.succeeds().err, "sclsup: warning: `FOF_THM` in --spc matches no problem\n");
}

#[test]
fn each_path_that_gives_no_problem_is_named() {
    let sandbox = Sandbox::with(&[
        ("a.p", SATISFIABLE),
        ("list", "a.p\ngone.p\n"),
        ("empty", "# a.p\n"),
        ("d/notes.txt", ""),
    ]);
    let ran = sandbox.run("bench @list @empty d --strategy scl-sup -o r.csv");
    let ran = ran.fails(0, "list names gone.p, which cannot be read: No such file");
    ran.fails(0, "empty names no problem").fails(0, "d holds no problem");
    assert_eq!(sandbox.statuses("r.csv"), ["a Satisfiable", "gone InputError"]);
}

#[test]
fn the_options_reproduce_the_run_and_no_cell_is_a_formula() {
    let sandbox = Sandbox::with(&[(
        "=1+1.p",
        "cnf(a,axiom,'a b' | q(c)). cnf(b,axiom,~'a b'). cnf(c,axiom,~q(X)).",
    )]);
    let options = r#"--strategy sup-mo --ordering lpo --precedence "q,'a b'" --weight c=3 --bound 9 --memory-limit 500"#;
    sandbox.run(&format!("bench =1+1.p {options} -o r.csv")).succeeds();
    let row = &sandbox.rows("r.csv")[0];
    assert!(row.values().all(|cell| !cell.starts_with(['=', '+', '-', '@'])), "{row:?}");
    assert_eq!(row["problem"], "'=1+1");
    sandbox.run(&format!("bench =1+1.p {} -o again.csv", row["options"])).succeeds();
    assert_eq!(
        without_measurements(sandbox.rows("again.csv")),
        without_measurements(vec![row.clone()])
    );
    assert_eq!(sandbox.run(&format!("prove =1+1.p {}", row["options"])).statistic("bound"), "9");
    sandbox.run(&format!("bench =1+1.p {options} -o r.csv --resume")).succeeds();
    assert_eq!(sandbox.rows("r.csv").len(), 1);
}
