//! Seeded property tests.

use super::*;
use crate::simulation::invariants::Invariants;
use crate::simulation::superposition::Superposition;
use crate::simulation::trail::Annotation;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::cell::RefCell;

fn runner(cases: u32) -> TestRunner {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]))
}

/// Few atoms, so that literals repeat and both answers are common.
fn problems() -> impl Strategy<Value = Vec<Vec<Lit>>> {
    (2..=7u32).prop_flat_map(|atoms| {
        vec(vec((0..2 * atoms).prop_map(Lit), 1..=4), 1..=5 * atoms as usize)
    })
}

fn is_satisfiable(clauses: &[Vec<Lit>]) -> bool {
    let is_true = |bits: u32, l: &Lit| (bits >> l.atom().0 & 1 == 1) != l.is_negative();
    (0..1 << 7).any(|bits| clauses.iter().all(|clause| clause.iter().any(|l| is_true(bits, l))))
}

/// How often each case occurs, and how often it does with Factoring among its inferences.
fn cases_met(mode: Duplicates) -> [(u64, u64); 7] {
    let met = RefCell::new([(0, 0); 7]);
    let property = |clauses: Vec<Vec<Lit>>| {
        let ending = lockstep(&clauses, mode).run(&Budget::default(), |case, run| {
            let count = &mut met.borrow_mut()[case as usize];
            count.0 += 1;
            count.1 += u64::from(run.inferences.iter().any(|step| step.producer.is_none()));
        });
        match ending {
            Ok(is_refuted) => prop_assert_ne!(is_refuted, is_satisfiable(&clauses)),
            Err(halt) => prop_assert!(matches!(halt, Halt::Steps(_)), "{halt:?}"),
        }
        Ok(())
    };
    runner(3000).run(&problems(), property).unwrap();
    met.into_inner()
}

#[test]
fn everything_holds_in_every_case_on_multisets() {
    for (case, (count, factored)) in Case::ALL.into_iter().zip(cases_met(Duplicates::Keep)) {
        assert!(count >= 100, "{case} occurs {count} times");
        let produces = !matches!(case, Case::Pass | Case::Refute | Case::LearnFalse);
        assert_eq!(factored > 0, produces, "{case}");
    }
}

#[test]
fn everything_holds_in_every_case_on_sets() {
    for (case, (count, factored)) in Case::ALL.into_iter().zip(cases_met(Duplicates::Merge)) {
        assert!(count >= 100, "{case} occurs {count} times");
        assert_eq!(factored, 0, "{case}");
    }
}

fn corrupt(run: &mut Lockstep, kind: u8, pick: usize, literals: &[Lit]) {
    let known = run.scl.clauses()[pick % run.scl.clauses().len()].clone();
    let new: Clause = literals.iter().map(|&literal| (literal, Count::ONE)).collect();
    match kind {
        0 => drop(run.scl.pop()),
        1 => run.scl.push(literals[0], Annotation::Level(1)),
        2 => run.scl.d = known,
        3 => run.scl.e = None,
        4 => run.scl.set_gamma(&known, known.sfac()),
        5 => run.scl.set_gamma(&known, known.clone()),
        6 => run.scl.learn(&new),
        7 => run.sup.add(&new),
        _ => {
            run.scl.learn(&new);
            run.sup.add(&new);
        }
    }
}

#[test]
fn checking_what_changed_finds_what_checking_everything_finds() {
    let edit = (0..10u8, any::<usize>(), vec((0..8u32).prop_map(Lit), 1..=3));
    let found = RefCell::new(BTreeSet::new());
    let inputs = (problems(), 0..25usize, vec(edit, 1..=2));
    let result = runner(6000).run(&inputs, |(clauses, sequences, edits)| {
        let mut run = lockstep(&clauses, Duplicates::Keep);
        run.check_invariants().unwrap();
        for _ in 0..sequences {
            prop_assume!(run.advance(&Budget::default()).is_ok());
        }
        // A refutation is never followed by a check, and its E is the witness for (iv).
        if run.scl.e.as_ref().is_some_and(Clause::is_empty) {
            return Ok(());
        }
        edits.iter().for_each(|(kind, pick, literals)| corrupt(&mut run, *kind, *pick, literals));
        let mut afresh = run.clone();
        afresh.invariants = Invariants::default();
        afresh.sup = Superposition::new(run.sup.history());
        let claims = broken(run.check_invariants());
        let all = broken(afresh.check_invariants());
        prop_assert_eq!(claims.first(), all.first());
        found.borrow_mut().extend(claims);
        Ok(())
    });
    result.unwrap();
    assert!(found.borrow().len() >= 13, "{found:?}");
}
