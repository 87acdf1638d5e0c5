//! `sclsup simulate`, as a user runs it.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

const PAPER: [&str; 4] = ["--precedence", "a,b,p,q", "--grounding", "full"];
const EXAMPLE_9: &str = "problems/paper/example-09.p";

/// No bound decides this problem. Bound W has 2^(W-1) - 1 clauses, and the first is 2.
const TREE: &str = "cnf(a, axiom, p(a)). cnf(f, axiom, ~p(X) | p(f(X))).
    cnf(g, axiom, ~p(X) | p(g(X))).";

fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sclsup"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).arg("simulate").args(args);
    command
}

/// The exit status and standard output.
fn simulate(args: &[&str]) -> (i32, String) {
    let output = command(args).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

fn line<'a>(output: &'a str, start: &str) -> &'a str {
    output.lines().find(|line| line.starts_with(start)).unwrap_or_else(|| panic!("{output}"))
}

/// The same as `simulate`, on a file `x.p` with this text.
fn simulate_text(problem: &str, args: &[&str]) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("x.p");
    fs::write(&file, problem).unwrap();
    simulate(&[&[file.to_str().unwrap()], args].concat())
}

/// A problem whose refutation needs a term of this depth, and whose every bound cuts something off.
fn chain(depth: usize) -> String {
    let step = |n| format!("cnf(s{n}, axiom, ~p{n}(X) | p{}(f(X))).\n", n + 1);
    let steps: String = (0..depth).map(step).collect();
    steps
        + &format!("cnf(a, axiom, p0(a)). cnf(z, axiom, ~p{depth}(X)).\n")
        + "cnf(b, axiom, q(a)). cnf(c, axiom, ~q(X) | q(f(X))).\n"
}

#[test]
fn example_9_prints_as_the_docs_show_it() {
    let (status, output) = simulate(&[&[EXAMPLE_9], &PAPER[..]].concat());
    assert_eq!(status, 0);
    assert!(output.contains("Γ = [p(a)^1, ~p(b)^2, q(a)^C6]"), "{output}");
    assert!(output.contains("learn C7 = ~p(a)×2"), "{output}");
    assert!(include_str!("../docs/simulate.md").contains(&output), "{output}");
}

#[test]
fn a_directory_gives_a_line_a_problem_and_counts_the_cases() {
    for mode in ["keep", "merge"] {
        let args = [&["problems/paper", "--duplicates", mode], &PAPER[..]].concat();
        let (status, output) = simulate(&args);
        assert_eq!(status, 0);
        assert!(line(&output, "example-12-without-c2").ends_with("held: satisfied"));
        assert!(line(&output, "introduction").ends_with("held: refuted"));
        assert!(line(&output, "Def. 10 (2a)").ends_with(" 3"));
        assert!(line(&output, "4 held, 0 failed").contains("0 at a limit"));
        assert!(!output.contains('│'));
    }
}

#[test]
fn case_s_prints_as_the_docs_show_it() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("copies.p");
    fs::write(&file, "cnf(c1, axiom, p). cnf(c2, axiom, q | ~p). cnf(c3, axiom, q | q).").unwrap();
    let args = [file.to_str().unwrap(), "--precedence", "p,q", "--selection", "largest"];
    let (status, output) = simulate(&args);
    assert_eq!(status, 0);
    assert!(line(&output, "sequences with (S)").ends_with("not regular: 1"));
    let block = output.split("──\n").find(|block| block.starts_with("(S) on D")).unwrap();
    assert!(include_str!("../docs/paper.md").contains(block), "{output}");
}

#[test]
fn a_batch_follows_the_selection_and_counts_case_s() {
    for selection in ["largest", "smallest"] {
        let args = ["problems/paper", "--selection", selection, "--duplicates", "merge"];
        let (status, output) = simulate(&[&args[..], &PAPER[..]].concat());
        assert_eq!(status, 0, "{output}");
        assert!(!line(&output, "(S) on D").ends_with(" 0"), "{output}");
        assert!(line(&output, "sequences with (S)").ends_with("not regular: 0"));
    }
}

#[test]
fn the_step_limit_is_exact() {
    assert_eq!(simulate(&[EXAMPLE_9, "--max-steps", "4"]).0, 0);
    let (status, output) = simulate(&[EXAMPLE_9, "--max-steps", "3", "--summary"]);
    assert_eq!(status, 1);
    assert!(line(&output, "example-09").contains(" 2  limit: the next sequence ends in N^4"));
    assert!(!output.contains('│'));
}

#[test]
fn larger_groundings_are_passed_over() {
    let (status, output) =
        simulate(&[&["problems/paper", "--max-clauses", "4"], &PAPER[..]].concat());
    assert_eq!(status, 0);
    assert!(line(&output, "example-09").contains("passed over"));
    assert!(line(&output, "3 held").contains("1 passed over"));
}

#[test]
fn a_long_trail_is_cut_at_its_start() {
    let (_, output) = simulate(&[&[EXAMPLE_9, "--trail", "1"], &PAPER[..]].concat());
    assert!(output.contains("Γ = [… 2 more, q(a)^C6]"), "{output}");
}

#[test]
fn a_problem_comes_from_standard_input_and_may_be_cut_off() {
    let mut command = command(&["-", "--bound", "4"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let problem = b"cnf(a, axiom, p(a)). cnf(b, axiom, ~p(X) | p(f(X))).";
    child.stdin.take().unwrap().write_all(problem).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    let output = String::from_utf8(output.stdout).unwrap();
    assert!(line(&output, "stdin").ends_with("at a bound that cuts instances off"));
}

#[test]
fn a_problem_out_of_memory_does_not_spoil_the_next() {
    let folder = tempfile::tempdir().unwrap();
    let facts: String = (0..40).map(|n| format!("cnf(f{n}, axiom, d(c{n})).\n")).collect();
    fs::write(folder.path().join("huge.p"), facts + "cnf(all, axiom, p(U,V,W,X,Y)).").unwrap();
    fs::write(folder.path().join("tiny.p"), "cnf(a, axiom, p).").unwrap();
    let folder = folder.path().to_str().unwrap();
    let (status, output) =
        simulate(&[folder, "-j", "1", "-t", "9999", "--memory-limit", "64", "--grounding", "full"]);
    assert_eq!(status, 1);
    let huge = line(&output, "huge");
    assert!(huge.contains("  limit: ") && huge.contains("the memory limit"), "{output}");
    assert!(line(&output, "tiny").ends_with("held: satisfied"));
}

#[test]
fn bad_input_and_usage_end_with_2() {
    let folder = tempfile::tempdir().unwrap();
    let bad = folder.path().join("bad.p");
    fs::write(&bad, "cnf(a, axiom, ").unwrap();
    let bad = bad.to_str().unwrap();
    let (status, output) = simulate(&[bad, EXAMPLE_9]);
    assert_eq!(status, 2);
    assert!(line(&output, "bad").ends_with("bad input: SyntaxError"));
    assert!(line(&output, "example-09").ends_with("held: refuted"));
    for args in [&[bad][..], &[], &["no-such-file.p"], &[EXAMPLE_9, "--max-steps", "many"]] {
        assert_eq!(simulate(args).0, 2, "{args:?}");
    }
}

#[test]
fn every_bound_is_checked_and_the_last_is_printed() {
    let (status, output) = simulate_text(&chain(3), &[]);
    assert_eq!(status, 0);
    let (last, totals) = output.trim_end().rsplit_once('\n').unwrap();
    assert!(totals.starts_with("checked up to bound 5: 4 bounds, "), "{output}");
    assert!(line(last, "x ").ends_with("held: refuted"));
    assert_eq!(simulate_text(&chain(3), &["--bound", "5"]), (0, last.to_owned()));
}

#[test]
fn an_unfinished_problem_says_how_far_it_came_as_the_docs_show_it() {
    let (status, output) = simulate_text(TREE, &["--max-clauses", "100"]);
    assert_eq!(status, 0);
    assert!(output.contains("at bound 8; checked up to bound 7: 6 bounds, 120 sequences"));
    assert!(include_str!("../docs/simulate.md").contains(&output), "{output}");
}

#[test]
fn the_bounds_before_a_memory_limit_are_counted() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("tree.p"), TREE).unwrap();
    fs::write(folder.path().join("chain.p"), chain(3)).unwrap();
    let (status, output) = simulate(&[folder.path().to_str().unwrap(), "--memory-limit", "64"]);
    assert_eq!(status, 1);
    let tree = line(&output, "tree");
    assert!(tree.contains("  limit: ") && tree.contains("; checked up to bound "), "{output}");
    assert!(line(&output, "checked in all").ends_with("; 1 problem checked in part"));
    assert!(output.lines().last().unwrap().starts_with("1 held, 0 failed, 1 at a limit"));
}

#[test]
fn slowly_growing_bounds_are_skipped_but_never_the_last() {
    let facts: String = (0..12_000).map(|n| format!("cnf(d{n}, axiom, d{n}).\n")).collect();
    let problem = facts + &chain(40);
    let (status, output) = simulate_text(&problem, &["--summary"]);
    assert_eq!(status, 0);
    let totals = line(&output, "checked up to bound ");
    assert!(totals.contains(": 10 bounds (") && totals.contains("more skipped"), "{output}");
    let bound = totals.split([' ', ':']).nth(4).unwrap();
    let (_, alone) = simulate_text(&problem, &["--summary", "--bound", bound]);
    assert!(line(&alone, "x ").ends_with("held: refuted"));
    assert_eq!(line(&output, "x "), line(&alone, "x "));
}

#[test]
fn the_step_limit_ends_a_problem_under_kbo_and_only_a_bound_under_lpo() {
    let problem = format!("{TREE} cnf(copies, axiom, r | r).");
    let args = ["--max-steps", "0", "--max-clauses", "10"];
    let (status, output) = simulate_text(&problem, &args);
    assert_eq!(status, 1);
    assert!(line(&output, "x ").ends_with("past --max-steps, while checking bound 1"));
    let (status, output) = simulate_text(&problem, &[&args[..], &["--ordering", "lpo"]].concat());
    assert_eq!(status, 0);
    assert!(line(&output, "x ").ends_with("--max-clauses, at bound 5"), "{output}");
}

/// One pigeon more than there are holes, which takes exponentially many inferences to refute.
fn pigeonhole(holes: usize) -> String {
    let mut problem = "cnf(c, axiom, ~in(P,H) | ~in(Q,H) | ~before(P,Q)).\n".to_owned();
    for pigeon in 0..=holes {
        let places: Vec<_> = (0..holes).map(|hole| format!("in(p{pigeon},h{hole})")).collect();
        problem += &format!("cnf(p{pigeon}, axiom, {}).\n", places.join(" | "));
        for other in 0..pigeon {
            problem += &format!("cnf(b{other}_{pigeon}, axiom, before(p{other},p{pigeon})).\n");
        }
    }
    problem
}

fn has_child(parent: u32) -> bool {
    let parents = Command::new("ps").args(["-A", "-o", "ppid="]).output().unwrap().stdout;
    String::from_utf8(parents).unwrap().split_whitespace().any(|id| id == parent.to_string())
}

#[test]
fn a_child_ends_with_its_batch() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("pigeons.p");
    fs::write(&file, pigeonhole(16)).unwrap();
    let limits = ["-j", "1", "-t", "120", "--duplicates", "merge", "--max-steps", "1000000000"];
    let mut batch = command(&[&[file.to_str().unwrap(), EXAMPLE_9], &limits[..]].concat());
    let mut batch = batch.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    while !has_child(batch.id()) {
        assert!(batch.try_wait().unwrap().is_none());
    }
    batch.kill().unwrap();
    // The child shares the standard error of the batch, which closes when both have ended.
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(batch.wait_with_output().is_ok()));
    assert_eq!(receiver.recv_timeout(Duration::from_secs(60)), Ok(true));
}

const LIFTED: &str = "cnf(a, axiom, p(a)). cnf(b, axiom, ~p(X) | q(f(X))).
    cnf(c, axiom, ~q(f(X)) | r(X)). cnf(d, axiom, ~r(a)).";

#[test]
fn a_lifted_run_prints_as_the_docs_show_it() {
    let (status, output) = simulate_text(LIFTED, &["--lifted"]);
    assert_eq!(status, 0);
    assert!(output.contains("Backtrack, learn C5 = r(X0) | ~p(X0)"), "{output}");
    assert!(include_str!("../docs/simulate.md").contains(&output), "{output}");
}

#[test]
fn a_lifted_batch_holds_under_each_setting() {
    for options in ["--duplicates keep", "--selection largest", "--ordering lpo --preprocess"] {
        let files = ["problems/paper", "problems/counter/counter-unsat-4.p", "--lifted"];
        let (status, output) =
            simulate(&[&files[..], &Vec::from_iter(options.split(' '))].concat());
        assert!(status == 0 && output.contains("5 held, 0 failed"), "{output}");
    }
}

#[test]
fn a_lifted_run_ends_at_each_of_its_limits() {
    let (status, output) = simulate_text(TREE, &["--lifted", "--max-clauses", "100", "--summary"]);
    assert!(status == 0 && output.contains("passed over: more clauses"), "{output}");
    let (status, output) = simulate_text(LIFTED, &["--lifted", "--max-steps", "1"]);
    assert!(status == 1 && output.contains("ends in N^2, past --max-steps"), "{output}");
}

#[test]
fn json_has_the_run_and_the_result_in_both_forms() {
    let json =
        |(_, output): (i32, String)| serde_json::from_str::<serde_json::Value>(&output).unwrap();
    let ground = json(simulate(&[&[EXAMPLE_9, "--format", "json"], &PAPER[..]].concat()));
    assert_eq!(ground["problems"][0]["cases"]["Def. 10 (4a)"], 1);
    assert_eq!(ground["run"]["clauses"][2]["clause"]["q(a)"], 2);
    let block = &ground["run"]["blocks"][3];
    assert_eq!(block["inferences"][0]["conclusion"]["clause"]["~p(a)"], 2);
    assert_eq!(block["trail"][0], "p(a)^C1");

    let lifted = json(simulate_text(LIFTED, &["--lifted", "--format", "json"]));
    assert_eq!(lifted["problems"][0]["result"], "held");
    let inference = &lifted["run"]["blocks"][1]["inferences"][0];
    assert_eq!(inference["premises"], serde_json::json!(["C3", "C2"]));
    assert_eq!(inference["conclusion"]["substitution"]["X0"], "a");

    // The object is whole after a limit, after bad input, and for a batch.
    let stopped =
        json(simulate_text(LIFTED, &["--lifted", "--format", "json", "--max-steps", "1"]));
    assert_eq!(stopped["problems"][0]["result"], "limit");
    assert_eq!(stopped["run"]["blocks"].as_array().unwrap().len(), 2);
    assert_eq!(
        json(simulate_text("cnf(", &["--format", "json"]))["problems"][0]["result"],
        "bad input"
    );
    let batch = json(simulate(&["problems/paper", "--format", "json"]));
    assert!(batch["problems"].as_array().unwrap().len() == 4 && batch["run"].is_null());
}

#[test]
fn latex_has_the_papers_signs_in_both_forms() {
    let (status, ground) = simulate(&[&[EXAMPLE_9, "--format", "latex"], &PAPER[..]].concat());
    assert!(status == 0 && ground.contains(r"q(a)\textsuperscript{$C_{6}$}"), "{ground}");
    let (_, lifted) = simulate_text(LIFTED, &["--lifted", "--format", "latex"]);
    assert!(lifted.contains(r"$C_{5}$ = r($X_{0}$) $\vee$ $\neg$p($X_{0}$)"), "{lifted}");
    assert!(ground.is_ascii() && lifted.is_ascii());
}
