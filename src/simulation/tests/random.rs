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

#[derive(Clone, Copy, Default)]
struct Met {
    sequences: u64,
    /// Those with Factoring among their inferences.
    factored: u64,
    irregular: u64,
}

fn cases_met(duplicates: Duplicates, selection: Selection) -> Vec<(Case, Met)> {
    let met = RefCell::new([Met::default(); Case::ALL.len()]);
    let property = |clauses: Vec<Vec<Lit>>| {
        let mut run = lockstep(&clauses, Rules { duplicates, selection });
        let ending = run.run(&Budget::default(), |case, run| {
            let met = &mut met.borrow_mut()[case as usize];
            met.sequences += 1;
            met.factored += u64::from(run.inferences.iter().any(|step| step.producer.is_none()));
            met.irregular += u64::from(run.scl.falsified_by_decision.is_some());
        });
        match ending {
            Ok(is_refuted) => prop_assert_ne!(is_refuted, is_satisfiable(&clauses)),
            Err(halt) => prop_assert!(matches!(halt, SimulationError::Steps(_)), "{halt:?}"),
        }
        Ok(())
    };
    // Case (S) in (4c) is rare.
    let cases = if selection == Selection::None { 3000 } else { 6000 };
    runner(cases).run(&problems(), property).unwrap();
    Case::ALL.into_iter().zip(met.into_inner()).collect()
}

/// Every case that can occur does, and factors or breaks regularity only if it can.
fn holds_in_every_case(duplicates: Duplicates, selection: Selection) {
    use Case::*;
    let keeps = duplicates == Duplicates::Keep;
    for (case, Met { sequences, factored, irregular }) in cases_met(duplicates, selection) {
        let can_occur = match selection {
            Selection::None => !case.is_s(),
            // A maximal negative literal is the selected one.
            Selection::Largest => !matches!(case, SelectFalse | LearnSelectFalse),
            // Def. 10 then resolves the only negative literal away, and E2 has none.
            Selection::Smallest => !matches!(case, LearnFalse | LearnSelect),
        };
        if !can_occur {
            assert_eq!(sequences, 0, "{case}");
            continue;
        }
        let least = if selection == Selection::None { 100 } else { 20 };
        assert!(sequences >= least, "{case} occurs {sequences} times");
        let produces = !matches!(case, Pass | Refute | LearnFalse | SelectWalked | LearnSelect);
        assert_eq!(factored > 0, keeps && produces, "{case}");
        // A false clause with the maximal literal of E2 would have been the conflict before it.
        let can_be_irregular = keeps && case.is_s() && case != LearnSelect;
        assert!(can_be_irregular || irregular == 0, "{case}");
        // In (4c) that is too rare to count on; `selection.rs` has an example.
        assert!(!can_be_irregular || irregular > 0 || case == LearnSelectFalse, "{case}");
    }
}

#[test]
fn everything_holds_in_every_case_on_multisets() {
    holds_in_every_case(Duplicates::Keep, Selection::None);
}

#[test]
fn everything_holds_in_every_case_on_sets() {
    holds_in_every_case(Duplicates::Merge, Selection::None);
}

#[test]
fn with_selection_on_multisets_only_case_s_is_irregular() {
    holds_in_every_case(Duplicates::Keep, Selection::Largest);
    holds_in_every_case(Duplicates::Keep, Selection::Smallest);
}

#[test]
fn with_selection_on_sets_every_run_is_regular() {
    holds_in_every_case(Duplicates::Merge, Selection::Largest);
    holds_in_every_case(Duplicates::Merge, Selection::Smallest);
}

fn corrupt(run: &mut Lockstep, kind: u8, pick: usize, literals: &[Lit]) {
    let known = run.scl.clauses()[pick % run.scl.clauses().len()].clone();
    let new: Clause = literals.iter().map(|&literal| (literal, Count::ONE)).collect();
    match kind {
        0 => drop(run.scl.pop()),
        1 => run.scl.push(literals[0], Annotation::Level(1)),
        2 => run.scl.d = known,
        3 => run.scl.e = None,
        4 => run.scl.set_gamma(&known, run.scl.sfac(&known)),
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
    compare_with_checking_everything(Selection::None);
    compare_with_checking_everything(Selection::Smallest);
}

fn compare_with_checking_everything(selection: Selection) {
    let edit = (0..10u8, any::<usize>(), vec((0..8u32).prop_map(Lit), 1..=3));
    let found = RefCell::new(BTreeSet::new());
    let inputs = (problems(), 0..25usize, vec(edit, 1..=2));
    let result = runner(6000).run(&inputs, |(clauses, sequences, edits)| {
        let mut run = lockstep(&clauses, Rules { duplicates: Duplicates::Keep, selection });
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
        afresh.sup = Superposition::new(run.sup.history(), selection);
        let claims = broken(run.check_invariants());
        let all = broken(afresh.check_invariants());
        prop_assert_eq!(claims.first(), all.first());
        found.borrow_mut().extend(claims);
        Ok(())
    });
    result.unwrap();
    assert!(found.borrow().len() >= 13, "{found:?}");
}
