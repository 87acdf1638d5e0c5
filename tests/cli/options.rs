//! An option takes effect, or draws a warning.

use crate::sandbox::*;

fn warnings(arguments: &str) -> String {
    Sandbox::with(&[("x.p", UNSATISFIABLE)]).run(arguments).succeeds().err
}

#[test]
fn an_option_that_would_be_ignored_is_named() {
    let cases = [
        ("prove x.p --ordering kbo", "--ordering may have no effect: auto chooses it"),
        (
            "prove x.p --precedence-heuristic rare-first",
            "--precedence-heuristic may have no effect",
        ),
        ("prove x.p --selection none", "--selection has no effect on auto"),
        ("prove x.p --sup-picks 1,1,1", "--sup-picks has no effect on auto"),
        ("prove x.p --strategy scl --ordering lpo", "only with --scl-decisions order"),
        ("prove x.p --strategy scl --duplicates keep", "--duplicates has no effect on scl"),
        ("prove x.p --strategy sup --grounding full", "--grounding has no effect on sup"),
        ("prove x.p --strategy sup --selection none --sup-selects always", "nothing is selected"),
        ("prove x.p --strategy sup-mo --jobs 2", "--jobs has no effect on sup-mo"),
        ("bench x.p --scl-clauses ground", "--scl-clauses has no effect on scl-sup or sup-mo"),
        ("bench x.p --strategy sup,auto --ordering lpo", "auto chooses it"),
        ("bench x.p --only-provers --prover sclsup --bound 3", "--bound has no effect on other"),
        ("prove x.p --strategy sup --sup-guide --grounding full", "builds no grounding"),
        (
            "prove x.p --strategy lifted-scl-sup --equality builtin",
            "has no effect on lifted-scl-sup",
        ),
        ("prove x.p --strategy lifted-sup-mo --equality builtin --ordering lpo", "uses the axioms"),
        ("simulate x.p --sup-guide", "--sup-guide has no effect"),
        ("simulate x.p --summary --trail 3", "--trail has no effect"),
        ("ground x.p --scl-without all", "--scl-without has no effect"),
        ("ground x.p --bound 3 --selection largest", "--selection has no effect"),
    ];
    for (arguments, warning) in cases {
        let found = warnings(arguments);
        assert!(found.contains(warning) && found.lines().count() == 1, "{arguments}: {found}");
    }
}

#[test]
fn an_option_that_takes_effect_draws_no_warning() {
    for arguments in [
        "prove x.p --scl-clauses ground --bound 4 --precedence a,p --jobs 2",
        "prove x.p --strategy scl --scl-decisions order --ordering lpo",
        "prove x.p --strategy sup --sup-guide --equality builtin --sup-splitting avatar",
        "prove x.p --strategy lifted-sup-mo --duplicates keep --equality axioms --ordering lpo",
        "bench x.p --strategy scl-sup,scl --duplicates merge --scl-clauses ground",
        "simulate x.p --selection largest --trail 3",
        "ground x.p --ordering lpo",
    ] {
        assert_eq!(warnings(arguments), "", "{arguments}");
    }
}

/// Rows are compared by this cell, so it must be spelt as every release has spelt it.
#[test]
fn the_options_cell_keeps_its_spelling() {
    let sandbox = Sandbox::with(&[("x.p", UNSATISFIABLE)]);
    let given =
        "--bound 9 --weight a=2,p=3 --precedence p,a --scl-without phases,first-uip --sup-guide";
    sandbox.run(&format!("bench x.p --strategy auto,scl,scl-sup,sup {given} -o r.csv")).succeeds();
    let scl = "--grounding relevant --scl-clauses auto --scl-decisions activity --scl-without phases,first-uip";
    let own = [
        scl.to_owned(),
        format!("{scl} --preprocess=simplify,pure,components,projection,sorts"),
        "--duplicates keep --grounding relevant --selection none".to_owned(),
        "--selection largest --sup-selects if-negative --sup-prefers ground --sup-picks 1,1,1 \
         --sup-weights 3,2,3,0 --sup-guide --grounding relevant \
         --preprocess=simplify,pure,components,projection"
            .to_owned(),
    ];
    for (row, own) in sandbox.rows("r.csv").iter().zip(own) {
        let expected = format!(
            " --time-limit 10 --strategy {} --ordering kbo --precedence-heuristic occurrence {own} \
             --bound 9 --precedence p,a --weight a=2 --weight p=3",
            row["strategy"]
        );
        assert_eq!(row["options"], expected);
    }
}

#[test]
fn the_short_help_fits_a_screen_and_the_long_help_has_the_rest() {
    let sandbox = Sandbox::with(&[]);
    let short = sandbox.run("prove -h").succeeds().out;
    let rows: usize = short.lines().map(|line| line.len().div_ceil(100).max(1)).sum();
    assert!(rows <= 24, "{short}");
    let long = sandbox.run("prove --help").succeeds().out;
    for text in ["--sup-weights <V,G,S,L>", "[default: 3,2,3,0]", "- first-uip:", "Exit status"] {
        assert!(long.contains(text) && !short.contains(text), "{text}");
    }
}
