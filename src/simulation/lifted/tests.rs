//! The invariants hold on random problems, and the checker notices when a sequence is tampered with.

use super::checker::Checker;
use super::failure::{Checked, Claim, Failure};
use super::lockstep::for_lockstep;
use super::moves::{Closure, Engines, LiftedCase, Move, Sequence};
use crate::ground::Duplicates;
use crate::limits::Budget;
use crate::logic::Terms;
use crate::logic::order::AtomOrdering;
use crate::strategy::{SearchOptions, Selection};
use crate::testing::{self, seeded};
use clap::ValueEnum;
use proptest::collection::vec;
use proptest::prelude::{Strategy, prop_assert, proptest};
use proptest::sample::select;
use std::cell::RefCell;

/// Checks the run at one bound, after `tamper` has seen each sequence. Returns the cases.
fn run(
    clauses: &[impl AsRef<str>],
    options: &SearchOptions,
    mut tamper: impl FnMut(&mut Sequence, &mut Terms),
) -> Checked<Vec<LiftedCase>> {
    let (problem, options) = (testing::problem(clauses, &[]), &for_lockstep(options));
    let budget = &Budget::default();
    let mut engines = Engines::new(&problem, options, budget)?;
    let (mut checker, mut cases) = (Checker::new(problem, options, Some(3000), budget), Vec::new());
    while !matches!(cases.last(), Some(LiftedCase::Refute | LiftedCase::Complete)) {
        let mut sequence = engines.next_sequence(&mut checker.problem.terms, 25)?;
        tamper(&mut sequence, &mut checker.problem.terms);
        cases.push(checker.check(&sequence, engines.bound())?);
        checker.check_counts(engines.counts())?;
    }
    Ok(cases)
}

#[test]
fn every_invariant_holds_on_random_problems() {
    let leaves =
        select(vec![&["a", "b"][..], &["a", "b", "X", "Y"], &["a", "b", "X", "X", "Y", "Z"]]);
    let clauses = (leaves, 0..2u32).prop_flat_map(|(leaves, depth)| {
        vec(vec(testing::literal(leaves, depth), 1..4).prop_map(|it| it.join(" | ")), 4..14)
    });
    let choices = (
        select(Duplicates::value_variants()),
        select(Selection::value_variants()),
        select(AtomOrdering::value_variants()),
    );
    let met = RefCell::new([0; LiftedCase::ALL.len()]);
    proptest!(seeded(1500), |(clauses in clauses, (duplicates, selection, ordering) in choices)| {
        let (duplicates, selection) = (Some(duplicates), Some(selection));
        let options = SearchOptions { duplicates, selection, ordering, bound: Some(4), ..Default::default() };
        match run(&clauses, &options, |_, _| {}) {
            Ok(cases) => cases.iter().for_each(|&case| met.borrow_mut()[case as usize] += 1),
            Err(failure) => prop_assert!(!matches!(failure, Failure::Violated(..)), "{failure:?}"),
        }
    });
    assert!(met.borrow().iter().all(|&count| count >= 30), "{met:?}");
}

/// The claim that fails if `tamper` is applied to the first sequence, which resolves ¬q(b).
fn broken_by(tamper: impl Fn(&mut Sequence, &mut Terms)) -> Option<Claim> {
    let clauses = ["p(a)", "p(b)", "~p(X) | q(X)", "~q(Y) | ~p(b) | r(Y) | s(Z)", "r(a)"];
    let precedence = ["a", "b", "s", "r", "p", "q"].map(String::from).to_vec();
    let mut is_first = true;
    let ending =
        run(&clauses, &SearchOptions { precedence, ..Default::default() }, |sequence, terms| {
            if std::mem::take(&mut is_first) {
                tamper(sequence, terms);
            }
        });
    match ending {
        Ok(_) => None,
        Err(Failure::Violated(claim, _)) => Some(claim),
        Err(other) => panic!("{other:?}"),
    }
}

/// Replaces the closure by its instance, which is sound but not the most general conclusion.
fn ground(closure: &mut Closure, terms: &mut Terms) {
    *closure =
        Closure { literals: super::inference::instance(terms, closure), bindings: Vec::new() };
}

#[test]
fn a_sequence_that_was_tampered_with_breaks_the_claim_that_it_should() {
    assert_eq!(broken_by(|_, _| {}), None);
    assert_eq!(broken_by(|it, _| _ = it.moves.remove(0)), Some(Claim::Invariant(1)));
    assert_eq!(broken_by(|it, _| it.moves.swap(0, 1)), Some(Claim::Rule("Decide")));
    let grounds_premise =
        |it: &mut Sequence, terms: &mut Terms| ground(&mut it.inferences[0].premise, terms);
    assert_eq!(broken_by(grounds_premise), Some(Claim::Invariant(3)));
    let takes_another_instance = |it: &mut Sequence, _: &mut Terms| {
        let Move::Decide(smallest) = it.moves[0] else { panic!("r(a) is decided first") };
        it.inferences[0].premise.literals[2].0 = smallest;
    };
    assert_eq!(broken_by(takes_another_instance), Some(Claim::Invariant(2)));
    let grounds_conclusion =
        |it: &mut Sequence, terms: &mut Terms| ground(&mut it.inferences[0].conclusion, terms);
    assert_eq!(broken_by(grounds_conclusion), Some(Claim::Invariant(3)));
    assert_eq!(
        broken_by(|it, _| _ = it.inferences[0].conclusion.literals.pop()),
        Some(Claim::Invariant(3))
    );
    assert_eq!(broken_by(|it, _| it.inferences.clear()), Some(Claim::Invariant(5)));
    for (rule, is_dropped) in [
        ("Propagate", (|it| matches!(it, Move::Propagate(_))) as fn(&Move) -> bool),
        ("Resolve", |it| matches!(it, Move::Resolve(..))),
        ("Factorize", |it| matches!(it, Move::Factorize(..))),
        ("Backtrack", |it| matches!(it, Move::Skip(_))),
        ("Backtrack", |it| matches!(it, Move::Backtrack(_))),
    ] {
        let broken = broken_by(|it, _| it.moves.retain(|taken| !is_dropped(taken)));
        assert_eq!(broken, Some(Claim::Rule(rule)));
    }
    let overlooks = |it: &mut Sequence, _: &mut Terms| {
        it.verdicts = [Some(crate::strategy::lifted::Verdict::Satisfied); 2];
    };
    assert_eq!(broken_by(overlooks), Some(Claim::Invariant(2)));
}
