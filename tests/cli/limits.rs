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
        sandbox.run("prove a.p --strategy scl-sup --memory-limit 64").szs(),
        ("MemoryOut", 1)
    );
    sandbox
        .run("bench a.p b.p -j 1 -t 60 --strategy scl-sup --memory-limit 64 -o r.csv")
        .succeeds();
    assert_eq!(sandbox.statuses("r.csv"), ["a MemoryOut", "b Satisfiable"]);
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
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE), ("fof.p", "fof(a,axiom,p).")]);
    for name in ["x.p", "fof.p"] {
        std::fs::File::options()
            .write(true)
            .open(sandbox.path(name))
            .unwrap()
            .set_len(1 << 31)
            .unwrap();
    }
    sandbox.run("prove x.p").fails(2, "larger than the limit of 1024 MiB");
    sandbox.run("prove fof.p").fails(2, "this is FOF");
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
