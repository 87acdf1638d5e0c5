//! The strategies `scl`, `sup` and `auto`. Their rules are replayed in `tests/replay`.

use crate::sandbox::*;

#[test]
fn every_answer_on_the_bundled_problems_checks() {
    let sandbox = Sandbox::with(&[]);
    for options in ["", "--scl-clauses first-order --no-preprocess", "--scl-decisions order"] {
        let command = format!("bench '{PROBLEMS}' --strategy scl,auto {options} -t 600 --check");
        sandbox.run(&format!("{command} -o r.csv --overwrite")).succeeds();
        let rows = sandbox.rows("r.csv");
        assert_eq!(rows.len(), 88);
        for row in rows {
            assert_eq!((&row["status"], &*row["check"]), (&row["expected"], "valid"), "{row:?}");
            assert_eq!(row["answered_by"].is_empty(), row["strategy"] == "scl");
        }
    }
}

#[test]
fn auto_repeats_its_run_and_names_who_answered() {
    let sandbox = Sandbox::with(&[("x.p", &implications(PERMUTATION))]);
    let first = sandbox.run("prove x.p --proof");
    assert_eq!((first.szs(), first.statistic("answered_by")), (("Unsatisfiable", 0), "sup"));
    let first = repeatable(first);
    assert_eq!(repeatable(sandbox.run("prove x.p --proof")), first);
    assert_eq!(repeatable(sandbox.run("prove x.p --proof --trace t")), first);
    let inferences = sandbox.read("t").matches(r#""rule":"superposition_left""#).count();
    assert!(first.contains(&format!("% generated          : {inferences}")), "{first:?}");
    sandbox.shell("$SCLSUP prove x.p --jobs 2 --proof | $SCLSUP check x.p -").succeeds();
}

#[test]
fn a_saturated_set_is_printed_and_valid_only_with_its_certificate() {
    let sandbox = Sandbox::with(&[("x.p", ENDLESS)]);
    let ran = sandbox.run("prove x.p --strategy sup --no-preprocess --model");
    assert_eq!(ran.szs(), ("Satisfiable", 0));
    assert!(ran.out.contains("% SZS output start Saturation for x\ncnf(c1, plain, ~p(b)).\n"));
    sandbox.write("out", &ran.out);
    assert!(sandbox.run("check x.p out").succeeds().out.contains("by a saturated set"));
    let checked = sandbox.shell("$SCLSUP prove x.p --strategy sup --proof | $SCLSUP check x.p -");
    assert!(checked.code == Some(1) && checked.out.starts_with("not checked"), "{checked:?}");
    sandbox.run("bench x.p --strategy sup --check -o r.csv").succeeds();
    assert_eq!(sandbox.rows("r.csv")[0]["check"], "valid");

    sandbox.write("x.p", "cnf(a,axiom,a != b).");
    sandbox.run("bench x.p --strategy sup --equality axioms --check -o axioms.csv").succeeds();
    let row = &sandbox.rows("axioms.csv")[0];
    assert!(row["check"] == "unverifiable" && row["detail"].contains("as a predicate"), "{row:?}");
}

#[test]
fn a_dropped_clause_rules_out_satisfiable() {
    // Nothing is left to infer below the bound, and the problem is unsatisfiable.
    let sandbox = Sandbox::with(&[("x.p", &implications("i(a,a)"))]);
    let ran = sandbox.run("prove x.p --strategy sup --bound 6");
    assert_eq!(ran.szs(), ("GaveUp", 1));
    assert_eq!(sandbox.run("prove x.p --strategy sup").szs(), ("Unsatisfiable", 0));
}

#[test]
fn the_guide_leads_to_a_proof_that_checks() {
    let sandbox = Sandbox::with(&[]);
    let problem = format!("'{PROBLEMS}/pigeonhole/pigeonhole-unsat-4.p'");
    let prove = format!("$SCLSUP prove {problem} --strategy sup --sup-guide --proof --trace t");
    sandbox.shell(&format!("{prove} | $SCLSUP check {problem} -")).succeeds();
    assert!(sandbox.read("t").contains(r#"{"rule":"guide","#));
}

#[test]
fn limits_end_the_search() {
    let sandbox = Sandbox::with(&[("x.p", &implications("a"))]);
    for strategy in ["scl", "sup", "auto --finite-up-to 1", "auto --finite-up-to 1 --jobs 2"] {
        let prove = |options| sandbox.run(&format!("prove x.p --strategy {strategy} {options}"));
        assert_eq!(prove("-t 0.2").szs(), ("Timeout", 1));
        assert_eq!(prove("--work-limit 100k").szs(), ("ResourceOut", 1));
        assert_eq!(prove("--memory-limit 48 -t 600").szs(), ("MemoryOut", 1));
        assert_eq!(prove("--bound 12 -t 600").szs(), ("GaveUp", 1));
    }
    for strategy in ["scl", "sup"] {
        sandbox
            .run(&format!("prove x.p --strategy {strategy} --trace /dev/full"))
            .fails(2, "trace");
    }
}

#[test]
fn the_options_cell_reproduces_the_run() {
    let sandbox = Sandbox::with(&[("x.p", &implications("i(a,a)"))]);
    let options =
        "--sup-picks 3,0,1 --sup-guide --scl-without phases,deletion --selection smallest";
    sandbox.run(&format!("bench x.p --strategy scl,sup,auto {options} -t 600 -o r.csv")).succeeds();
    for row in sandbox.rows("r.csv") {
        sandbox.run(&format!("bench x.p {} -o again.csv --overwrite", row["options"])).succeeds();
        let again = &sandbox.rows("again.csv")[0];
        for column in ["options", "status", "generated", "propagate", "learned", "answered_by"] {
            assert_eq!(again[column], row[column]);
        }
    }
}

#[test]
fn settings_that_would_lose_completeness_are_refused() {
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE)]);
    sandbox.run("prove x.p --sup-picks 1,1,0").fails(2, "the oldest needs a turn");
    sandbox.run("prove x.p --sup-weights 0,1,1,1").fails(2, "only a literal may weigh 0");
    sandbox.run("prove x.p --sup-picks 1,1").fails(2, "expected 3 whole numbers");
}

#[test]
fn auto_says_when_it_overrides_an_option() {
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE)]);
    assert!(
        sandbox
            .run("prove x.p --sup-guide")
            .succeeds()
            .err
            .contains("no effect on auto; name a --strategy")
    );
    assert_eq!(sandbox.run("prove x.p --sup-guide --strategy sup").succeeds().err, "");
}
