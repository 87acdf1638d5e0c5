//! Whole runs on random problems: no option changes an answer, and all evidence checks.

mod scrambled;

use super::*;
use crate::check::check;
use crate::clausify::{AxiomOptions, Tolerance};
use crate::ground::{Duplicates, Grounding};
use crate::limits::Work;
use crate::logic::order::AtomOrdering;
use crate::logic::precedence::Heuristic;
use crate::preprocess::Technique;
use crate::strategy::SearchOptions;
use crate::strategy::Selection;
use crate::strategy::scl::{Extension, SclOptions};
use crate::strategy::sup::SupOptions;
use crate::testing::{self, seeded};
use clap::ValueEnum;
use proptest::collection::vec;
use proptest::prelude::{Strategy as Generator, any, prop_assert, prop_assert_eq, proptest};
use proptest::sample::{select, subsequence};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// Clauses with enough variables and predicates for every technique to apply, perhaps with
/// equality or a conjecture.
fn problem() -> impl Generator<Value = String> {
    let atom = |depth| {
        let term = testing::term(&["a", "b", "c", "W", "X", "X", "Y", "Y", "Z"], depth);
        (testing::atom(term), select(&["", "s"][..]))
            .prop_map(|(atom, prefix)| format!("{prefix}{atom}"))
    };
    let literal = move |depth| {
        (select(&["", "~"][..]), atom(depth)).prop_map(|(sign, atom)| format!("{sign}{atom}"))
    };
    let clause = move |depth| vec(literal(depth), 1..5).prop_map(|literals| literals.join(" | "));
    let clauses = select(&[0, 0, 1][..]).prop_flat_map(move |depth| vec(clause(depth), 1..16));
    let equation =
        select(&["", "", "", "", "", "a = b", "X = a | X = b", "a != c", "c = 1 | c = 2"][..]);
    (clauses, equation, proptest::bool::weighted(0.2)).prop_map(
        |(mut clauses, equation, has_conjecture)| {
            clauses.extend((!equation.is_empty()).then(|| equation.to_owned()));
            testing::tptp(&clauses).replacen("axiom", "conjecture", usize::from(has_conjecture))
        },
    )
}

fn any_of<T: ValueEnum + std::fmt::Debug + 'static>() -> impl Generator<Value = T> {
    select(T::value_variants())
}

fn options() -> impl Generator<Value = SearchOptions> {
    let preprocess =
        subsequence(Technique::value_variants(), 0..=Technique::value_variants().len());
    let choices = (
        any_of::<AtomOrdering>(),
        any_of::<Heuristic>(),
        any_of::<Grounding>(),
        any_of::<Selection>(),
    );
    (preprocess, choices).prop_map(|(techniques, (ordering, heuristic, grounding, selection))| {
        SearchOptions {
            preprocess: Some(techniques),
            ordering,
            heuristic,
            grounding,
            selection: Some(selection),
            ..plain()
        }
    })
}

fn plain() -> SearchOptions {
    SearchOptions {
        bound: Some(5),
        duplicates: Some(Duplicates::Merge),
        ..SearchOptions::default()
    }
}

fn first_order_options() -> impl Generator<Value = SearchOptions> {
    let without = subsequence(Extension::value_variants(), 0..4);
    let scl = (any_of(), any_of(), without).prop_map(|(clauses, decisions, without)| SclOptions {
        clauses,
        decisions,
        without,
    });
    // These problems are too small to defer a conclusion under the default threshold.
    let defer_after = select(&[None, Some(0), Some(0), Some(10)][..]);
    let sup = (any_of(), any_of(), [0..3u32, 0..3, 1..3], defer_after, any::<[bool; 2]>())
        .prop_map(|(selects, prefers, picks, defer_after, [full_weights, guide])| {
            let picks = picks.into();
            SupOptions {
                selects,
                prefers,
                picks,
                full_weights,
                defer_after,
                guide,
                ..SupOptions::default()
            }
        });
    let sup = (sup, any_of(), any_of(), any::<Option<u32>>(), 0..3u32).prop_map(
        |(sup, input_clauses, lowers, shuffle, near_goals)| SupOptions {
            input_clauses: Some(input_clauses),
            lowers: Some(lowers),
            shuffle,
            near_goals: Some(near_goals),
            ..sup
        },
    );
    (options(), scl, sup, any::<bool>()).prop_map(|(options, scl, sup, no_preprocess)| {
        SearchOptions { scl, sup, no_preprocess, ..options }
    })
}

/// The record of a run whose evidence, if it has an answer, was checked.
fn checked(text: &str, strategy: Strategy, options: &SearchOptions) -> Record {
    let job = Job::new(Input::Text(text.to_owned()), strategy, options.clone());
    let progress = Progress::default();
    let explain = search::solve(
        Job { wants_proof: true, wants_model: true, ..job },
        u64::MAX,
        &progress,
        &Budget::default(),
    );
    let (record, _) = progress.close(Default::default());
    if record.status.is_answer() {
        let mut output = format!("% SZS status {} for x\n", record.status).into_bytes();
        let (evidence, problem) = (explain.unwrap().explain)().unwrap();
        evidence.write(&mut output, &problem, "x", Default::default()).unwrap();
        let verdict =
            check(testing::try_read(text.as_bytes(), &[]).unwrap(), &output, &Budget::default());
        let output = String::from_utf8_lossy(&output);
        let has_axioms =
            output.contains("No certificate: the search has treated `=` as a predicate");
        assert_eq!(verdict.is_ok(), !has_axioms, "{verdict:?}\n{output}");
    } else {
        assert!(matches!(record.status, Status::GaveUp | Status::ResourceOut), "{record:?}");
    }
    record
}

/// The status of a checked run that may not end, if it does within a fixed amount of work.
fn soon(text: &str, strategy: Strategy, options: &SearchOptions) -> Option<Status> {
    let options = SearchOptions { work_limit: Some(Work(100_000)), ..options.clone() };
    Some(checked(text, strategy, &options).status).filter(|status| status.is_answer())
}

#[test]
fn a_name_is_defined_before_the_names_that_use_it() {
    let chain = "~e(U,V) | ~e(V,W) | ~e(W,X) | ~e(X,Y) | ~e(Y,Z) | far(U,Z)";
    let text = testing::tptp(&["e(a,b)", "e(b,a)", chain, "~far(a,b)"]);
    for &heuristic in Heuristic::value_variants() {
        let options =
            SearchOptions { preprocess: Some(vec![Technique::Projection]), heuristic, ..plain() };
        assert_eq!(checked(&text, Strategy::SclSup, &options).status, Status::Unsatisfiable);
    }
}

#[test]
fn the_first_order_strategies_agree_with_the_ground_ones() {
    let answers = RefCell::new(BTreeMap::<String, u32>::new());
    proptest!(seeded(1500), |(text in problem(), options in first_order_options())| {
        let reference = checked(&text, Strategy::SclSup, &plain()).status;
        let is_function_free = !text.contains("f(") && !text.contains("g(");
        for strategy in [Strategy::Scl, Strategy::Auto] {
            let status = checked(&text, strategy, &options).status;
            prop_assert!(status == reference || (!is_function_free && !status.contradicts(reference)));
        }
        let unbounded = SearchOptions { bound: None, ..options.clone() };
        let runs = [(Strategy::Scl, &unbounded), (Strategy::Sup, &unbounded), (Strategy::Sup, &options), (Strategy::FiniteModel, &unbounded)];
        let mut known = vec![reference];
        for (strategy, options) in runs {
            if let Some(status) = soon(&text, strategy, options) {
                prop_assert!(!known.iter().any(|other| other.contradicts(status)));
                *answers.borrow_mut().entry(format!("{strategy} {status}")).or_default() += 1;
                known.push(status);
            }
        }
    });
    let answers = answers.into_inner();
    assert!(answers.len() == 12 && answers.values().all(|&count| count >= 50), "{answers:?}");
}

#[test]
fn the_lifted_strategies_agree_with_the_ground_ones_and_all_evidence_checks() {
    let answers = RefCell::new(BTreeMap::<String, u32>::new());
    proptest!(seeded(1000), |(text in problem(), options in options(), duplicates in any_of(), has_bound in any::<bool>())| {
        let reference = checked(&text, Strategy::SclSup, &plain()).status;
        let bound = options.bound.filter(|_| has_bound);
        let options = SearchOptions { duplicates: Some(duplicates), bound, ..options };
        for strategy in [Strategy::LiftedSclSup, Strategy::LiftedSupMo] {
            if let Some(status) = soon(&text, strategy, &options) {
                prop_assert!(!status.contradicts(reference));
                *answers.borrow_mut().entry(format!("{strategy} {status}")).or_default() += 1;
            }
        }
    });
    let answers = answers.into_inner();
    assert!(answers.len() == 8 && answers.values().all(|&count| count >= 30), "{answers:?}");
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn options_change_no_answer_and_all_evidence_checks(text in problem(), options in options(), keep in any::<bool>()) {
        let reference = checked(&text, Strategy::SclSup, &plain()).status;
        let (scl, sup) = (checked(&text, Strategy::SclSup, &options), checked(&text, Strategy::SupMo, &options));
        prop_assert!(!scl.status.contradicts(reference));
        prop_assert!(scl.status == reference || text.contains("f(") || text.contains("g("));
        prop_assert_eq!((scl.status, scl.counts.resolve), (sup.status, sup.counts.superposition_left));
        if keep {
            let options = SearchOptions { duplicates: Some(Duplicates::Keep), ..options };
            prop_assert!(!checked(&text, Strategy::SclSup, &options).status.contradicts(reference));
        }
    }
}

#[test]
fn all_strategies_agree_on_formulas_and_all_evidence_checks() {
    let answers = RefCell::new(BTreeMap::<Status, u32>::new());
    proptest!(seeded(500), |(text in testing::formulas(), options in first_order_options())| {
        let unbounded = SearchOptions { bound: None, ..options.clone() };
        let axioms = AxiomOptions { sine: Some(Tolerance(1.0)), sine_depth: Some(1), remove_unused_definitions: true };
        let runs = [
            (Strategy::SclSup, &options),
            (Strategy::SupMo, &plain()),
            (Strategy::LiftedSclSup, &unbounded),
            (Strategy::LiftedSupMo, &unbounded),
            (Strategy::Scl, &unbounded),
            (Strategy::Sup, &unbounded),
            (Strategy::FiniteModel, &unbounded),
            (Strategy::Sup, &SearchOptions { axioms, ..unbounded.clone() }),
        ];
        let mut known: Vec<Status> = Vec::new();
        for status in runs.into_iter().filter_map(|(strategy, options)| soon(&text, strategy, options)) {
            prop_assert!(!known.iter().any(|other| other.contradicts(status)));
            *answers.borrow_mut().entry(status).or_default() += 1;
            known.push(status);
        }
    });
    let answers = answers.into_inner();
    assert!(answers.len() == 5 && answers.values().all(|&count| count >= 30), "{answers:?}");
}
