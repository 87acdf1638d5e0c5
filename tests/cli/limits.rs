//! That each limit holds. How promptly is for `scripts/measure.py limits` to say.

use crate::sandbox::*;

fn deep(depth: usize) -> String {
    let term = format!("{}a{}", "f(".repeat(depth), ")".repeat(depth));
    format!("cnf(a,axiom,p({term})).\ncnf(b,axiom,~p(f(X))).\n")
}

#[test]
fn time_runs_out_in_every_phase() {
    let sandbox = Sandbox::with(&[("slow.p", &slow_for_sup_mo()), ("endless.p", ENDLESS)]);
    let solving = sandbox.run("prove slow.p --strategy sup-mo -t 0.5");
    assert_eq!(solving.szs(), ("Timeout", 1));
    assert_eq!(
        sandbox.run("prove endless.p --strategy scl-sup --bound 99 -t 0.2").szs(),
        ("Timeout", 1)
    );
    // Nobody ever closes this standard input.
    let mut child = sandbox.start("prove - -t 0.2");
    let _open = child.stdin.take();
    let reading = Ran::from(child.wait_with_output().unwrap());
    assert_eq!(reading.szs(), ("Timeout", 1));
    assert_eq!(reading.statistic("detail"), "the time limit was reached while reading");
}

#[test]
fn memory_runs_out_for_one_run_only() {
    let sandbox = Sandbox::with(&[("a.p", ENDLESS), ("b.p", SATISFIABLE)]);
    assert_eq!(
        sandbox.run("prove a.p --strategy scl-sup --memory-limit 64 -t 600").szs(),
        ("MemoryOut", 1)
    );
    sandbox
        .run("bench a.p b.p -j 1 -t 600 --strategy scl-sup --memory-limit 64 -o r.csv")
        .succeeds();
    assert_eq!(sandbox.statuses("r.csv"), ["a MemoryOut", "b Satisfiable"]);
}

/// Twenty pigeons do not fit into nineteen holes, which no strategy can show in a test's time.
/// The function symbol makes `auto` race all of its strategies.
pub fn pigeons() -> String {
    let mut text = String::from("cnf(a,axiom,~in(X,Y) | ~in(f(X),f(Y)) | in(Y,f(X))).\n");
    for pigeon in 0..20 {
        let holes: Vec<_> = (0..19).map(|hole| format!("in(p{pigeon},h{hole})")).collect();
        text += &format!("cnf(a,axiom,{}).\n", holes.join(" | "));
        text.extend(
            (0..pigeon).map(|other| format!("cnf(a,axiom,~in(p{pigeon},H) | ~in(p{other},H)).\n")),
        );
    }
    text
}

/// `auto` races five strategies on this, and one of them soon finds the refutation.
#[cfg(target_os = "linux")]
fn for_a_race() -> String {
    let goal = format!("{}a{}", "f(".repeat(300), ")".repeat(300));
    format!("{ENDLESS}cnf(d,axiom,q(a)). cnf(e,axiom,~q(X) | q(f(X))). cnf(f,axiom,~q({goal})).")
}

#[test]
#[cfg(target_os = "linux")]
fn problems_are_solved_in_a_limited_address_space() {
    let sandbox =
        Sandbox::with(&[("a.p", UNSATISFIABLE), ("deep.p", &deep(9_990)), ("r.p", &for_a_race())]);
    // In the second and third, an arena of 1 GiB would fit and leave no room for the stacks.
    for kib in [1_048_576, 1_150_000, 1_300_000] {
        let run = |command: &str| sandbox.shell(&format!("ulimit -v {kib}; $SCLSUP {command}"));
        for strategy in ["auto", "scl", "sup", "scl-sup", "sup-mo"] {
            let ran = run(&format!("prove - --proof --strategy {strategy} < a.p"));
            assert_eq!(ran.szs(), ("Unsatisfiable", 0));
        }
        assert_eq!(run("prove r.p -j 5 --proof").szs(), ("Unsatisfiable", 0));
        let file = format!("{kib}.csv");
        run(&format!("bench deep.p r.p --strategy auto --check -t 600 -o {file}")).succeeds();
        assert_eq!(sandbox.statuses(&file), ["deep Unsatisfiable", "r Unsatisfiable"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_run_that_outgrows_the_address_space_is_memory_out() {
    let sandbox = Sandbox::with(&[("a.p", ENDLESS), ("b.p", SATISFIABLE), ("hard.p", &pigeons())]);
    // The limit on the resident memory is out of reach, so it is the system that refuses.
    let run = |mib: u64, command: &str| {
        let limits = "-t 600 --memory-limit 100000";
        sandbox.shell(&format!("ulimit -v {}; $SCLSUP {command} {limits}", mib << 10))
    };
    for mib in [64, 130, 150, 170] {
        for strategy in ["scl", "scl-sup", "sup-mo"] {
            let ran = run(mib, &format!("prove a.p --strategy {strategy}"));
            assert_eq!((ran.szs(), &*ran.err), (("MemoryOut", 1), ""));
        }
        for jobs in [1, 5] {
            let ran = run(mib, &format!("prove hard.p -j {jobs}"));
            assert_eq!((ran.szs(), &*ran.err), (("MemoryOut", 1), ""));
        }
    }
    let ran = run(512, "prove a.p --strategy scl-sup");
    assert_eq!(ran.szs(), ("MemoryOut", 1));
    assert!(ran.statistic("peak_memory_bytes").parse::<u64>().unwrap() > 200 << 20, "{ran:?}");
    run(200, "ground a.p --bound 99").fails(1, "MemoryOut");
    run(200, "bench a.p b.p -j 1 --strategy scl-sup -o r.csv").succeeds();
    assert_eq!(sandbox.statuses("r.csv"), ["a MemoryOut", "b Satisfiable"]);
}

#[test]
fn a_hard_cpu_limit_is_a_timeout() {
    let sandbox = Sandbox::with(&[("x.p", &slow_for_sup_mo())]);
    let ran = sandbox.shell("ulimit -t 1; $SCLSUP prove x.p --strategy sup-mo");
    assert_eq!(ran.szs(), ("Timeout", 1));
    assert!(ran.statistic("detail").contains("CPU limit"), "{ran:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn the_starexec_script_passes_on_its_limits() {
    let script = include_str!("../../scripts/starexec_run_default");
    let sandbox = Sandbox::with(&[("run", script), ("hard.p", &pigeons()), ("r.p", &for_a_race())]);
    std::os::unix::fs::symlink(PROGRAM, sandbox.path("sclsup")).unwrap();
    let run = |limits: &str, file: &str| sandbox.shell(&format!("{limits} bash ./run {file}"));
    assert_eq!(run("STAREXEC_MAX_MEM=1024", "r.p").szs(), ("Unsatisfiable", 0));
    assert_eq!(run("STAREXEC_MAX_MEM=64", "hard.p").szs(), ("MemoryOut", 1));
    for (limits, cause) in [
        ("STAREXEC_CPU_LIMIT=1 STAREXEC_WALLCLOCK_LIMIT=60", "CPU limit"),
        ("ulimit -t 1; STAREXEC_CPU_LIMIT=60", "CPU limit"),
        ("STAREXEC_CPU_LIMIT=60 STAREXEC_WALLCLOCK_LIMIT=1", "time limit"),
    ] {
        let ran = run(limits, "hard.p");
        assert_eq!(ran.szs(), ("Timeout", 1));
        assert!(ran.statistic("detail").contains(cause), "{ran:?}");
    }
}

#[test]
fn deep_terms_work_up_to_the_limit_whatever_the_stack() {
    let sandbox = Sandbox::with(&[("a.p", &deep(9_990)), ("b.p", &deep(100_000))]);
    let script = "ulimit -s 256; $SCLSUP prove a.p --strategy scl-sup --ordering lpo --proof > out && $SCLSUP check a.p out && $SCLSUP ground a.p";
    sandbox.shell(script).succeeds();
    sandbox.shell("ulimit -s 256; $SCLSUP prove b.p").fails(2, "deeper than the limit of 10000");
    sandbox.shell("ulimit -s 256; $SCLSUP bench a.p b.p --strategy sup-mo -o r.csv").succeeds();
    assert_eq!(sandbox.statuses("r.csv"), ["a Unsatisfiable", "b InputError"]);
}

#[test]
fn terms_and_multiplicities_that_grow_meet_their_limits() {
    // The term is 2^40 symbols wide, and its weight no longer fits.
    let doubling = "cnf(a,axiom,p(a)). cnf(b,axiom,~p(X) | p(g(X,X))). cnf(c,axiom,~p(b)).";
    let counting = "cnf(a,axiom,p(a)). cnf(b,axiom,~p(X) | p(f(X))). cnf(c,axiom,~p(b)).";
    let free = "cnf(a,axiom,p(f(X))). cnf(c,axiom,~p(b)).";
    for (text, cause) in [(doubling, "heavier"), (counting, "deeper"), (free, "deeper")] {
        let ran = Sandbox::with(&[("x.p", text)]).run("prove x.p --strategy scl-sup");
        assert_eq!(ran.szs(), ("ResourceOut", 1));
        assert!(ran.statistic("detail").contains(cause), "{ran:?}");
    }
}

#[test]
fn a_file_beyond_the_limit_is_refused_unread() {
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE), ("thf.p", "thf(a,axiom,p).")]);
    for name in ["x.p", "thf.p"] {
        std::fs::File::options()
            .write(true)
            .open(sandbox.path(name))
            .unwrap()
            .set_len(1 << 31)
            .unwrap();
    }
    sandbox.run("prove x.p").fails(2, "larger than the limit of 1024 MiB");
    sandbox.run("prove thf.p").fails(2, "this is THF");
}

#[test]
fn a_signal_ends_prove_with_a_status() {
    let sandbox = Sandbox::with(&[("x.p", &slow_for_sup_mo())]);
    for (name, status) in [("INT", "User"), ("TERM", "Forced"), ("XCPU", "Timeout")] {
        let mut child = sandbox.start("prove - --strategy sup-mo");
        // More than a pipe holds, so the run has begun when the write returns.
        let text = sandbox.read("x.p") + &" ".repeat(1 << 20);
        std::io::Write::write_all(&mut child.stdin.take().unwrap(), text.as_bytes()).unwrap();
        signal(child.id(), name);
        assert_eq!(Ran::from(child.wait_with_output().unwrap()).szs(), (status, 1));
    }
}

#[test]
fn a_signal_leaves_whole_rows_and_none_for_the_run_that_it_cut_short() {
    let sandbox = Sandbox::with(&[("a.p", UNSATISFIABLE), ("b.p", &slow_for_sup_mo())]);
    for (name, code) in [("INT", 130), ("TERM", 143), ("XCPU", 152)] {
        let child = sandbox.start(&format!("bench a.p b.p --strategy sup-mo -t 600 -o {name}.csv"));
        let file = format!("{name}.csv");
        eventually(|| sandbox.path(&file).exists() && sandbox.read(&file).lines().count() == 2);
        signal(child.id(), name);
        Ran::from(child.wait_with_output().unwrap()).fails(code, "--resume");
        assert_eq!(sandbox.statuses(&file), ["a Unsatisfiable"]);
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let sandbox = Sandbox::with(&[("x.p", ENDLESS)]);
    let ran = sandbox.shell("set -o pipefail; $SCLSUP ground x.p --bound 22 | head -c 1");
    assert_eq!((ran.code, &*ran.err), (Some(141), ""));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE)]);
    for command in [
        "prove x.p > /dev/full",
        "ground x.p > /dev/full",
        "prove x.p --strategy scl-sup --trace /dev/full",
        "bench x.p -o /dev/full",
    ] {
        sandbox.shell(&format!("$SCLSUP {command}")).fails(2, "No space left");
    }
}

#[test]
fn a_limit_on_the_size_of_files_is_an_error_that_leaves_whole_rows() {
    let sandbox = Sandbox::with(&[("deep.p", &deep(2_000))]);
    let bench = format!("bench {PROBLEMS}/paper --strategy scl-sup,sup-mo,scl,sup -o r.csv");
    let run = |command: &str| sandbox.shell(&format!("ulimit -f 2; $SCLSUP {command}"));
    run(&bench).fails(2, "cannot write r.csv").fails(2, "ulimit -f");
    assert!((1..16).contains(&sandbox.rows("r.csv").len()));
    sandbox.run(&format!("{bench} --resume")).succeeds();
    assert_eq!(sandbox.rows("r.csv").len(), 16);
    for command in ["prove deep.p --proof > out", "clausify deep.p > out", "report r.csv -o r.html"]
    {
        run(command).fails(2, "ulimit -f");
    }
}

#[test]
fn too_many_jobs_are_refused() {
    let sandbox = Sandbox::with(&[("d/a.p", UNSATISFIABLE), ("d/b.p", SATISFIABLE)]);
    for command in ["bench d -o r.csv", "simulate d"] {
        sandbox.run(&format!("{command} -j 100000")).fails(2, "more than the limit of 1024");
    }
    assert!(!sandbox.path("r.csv").exists());
    assert_eq!(sandbox.run("prove d/a.p -j 100000").szs(), ("Unsatisfiable", 0));
}

#[test]
#[cfg(target_os = "linux")]
fn the_starexec_script_leaves_a_margin_under_each_limit() {
    let script = include_str!("../../scripts/starexec_run_default");
    let program = "#!/bin/bash\necho \"$* cpu $(ulimit -St) $(ulimit -Ht) memory $(ulimit -v)\"";
    let sandbox = Sandbox::with(&[("run", script), ("program", program)]);
    sandbox.shell("install program sclsup").succeeds();
    for (limit, passed) in [
        ("WALLCLOCK_LIMIT=300", "--time-limit 299000e-3 "),
        ("WALLCLOCK_LIMIT=1", "--time-limit 500e-3 "),
        ("CPU_LIMIT=300", "cpu 299 "),
        ("CPU_LIMIT=1", "cpu 1 1 "),
        ("MAX_MEM=1000", "memory 1003520\n"),
    ] {
        let ran = sandbox.shell(&format!("STAREXEC_{limit} bash ./run x.p")).succeeds();
        assert!(ran.out.contains(passed), "{ran:?}");
    }
}

#[test]
fn printing_clauses_ends_at_the_time_limit_with_a_line_that_no_prover_reads() {
    // Each of the 20,000 clauses has a name of 10 MB.
    let conjuncts = Vec::from_iter((0..20_000).map(|number| format!("q{number}"))).join(" & ");
    let problem = format!("fof(a, axiom, {} | ({conjuncts})).", "p".repeat(10_000_000));
    let sandbox = Sandbox::with(&[("x.p", &problem)]);
    for command in ["clausify", "ground"] {
        let script = format!("set -o pipefail; $SCLSUP {command} -t 1 x.p | tail -c 100");
        let out = sandbox.shell(&script).fails(1, "Timeout").out;
        // A slow machine prints nothing.
        let last = "\nThe output is incomplete, because the time limit was reached.\n";
        assert!(out.is_empty() || out.ends_with(last), "{out}");
    }
}
