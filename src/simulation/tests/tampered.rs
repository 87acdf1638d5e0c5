//! An engine that makes one wrong move, or reports a wrong result, is caught.

use super::*;
use crate::simulation::move_queue::{Move, MoveQueue};
use crate::strategy::paper::Engine;
use std::collections::VecDeque;

/// Lets the engine finish, so that all its moves are there to be changed.
fn drain<E: Engine>(queue: &mut MoveQueue<E>) {
    queue.verdict = Some(queue.engine.run(&mut queue.pending, &Budget::default()).unwrap());
}

fn recorded(mut run: Lockstep) -> Lockstep {
    drain(&mut run.scl_sup);
    drain(&mut run.sup_mo);
    run
}

fn outcome(mut run: Lockstep) -> Vec<Claim> {
    broken(run.run(&Budget::default(), |_, _| {}))
}

fn altered(taken: &Move) -> Move {
    let longer = |clause: &Clause| clause.with_copies(Lit(0), Count::from(7));
    match taken.clone() {
        Move::SuperpositionLeft(clause) => Move::SuperpositionLeft(longer(&clause)),
        Move::Factoring(clause) => Move::SuperpositionLeft(clause),
        Move::Decide { literal, producer } => Move::Decide { literal: literal.comp(), producer },
        Move::Propagate { literal, reason } => Move::Decide { literal, producer: Some(reason) },
        Move::Conflict(clause) => Move::Conflict(longer(&clause)),
        Move::Resolve { conclusion, times } => {
            Move::Resolve { conclusion: longer(&conclusion), times }
        }
        Move::Skip(literal) => Move::Skip(literal.comp()),
        Move::Backtrack(clause) => Move::Backtrack(longer(&clause)),
        Move::Restart { kept } => Move::Restart { kept: kept ^ 1 },
        Move::Gamma { clause, .. } => Move::Gamma { clause, steps: Count::from(7) },
    }
}

#[test]
fn every_dropped_repeated_or_altered_move_is_caught() {
    type Side = fn(&mut Lockstep) -> &mut VecDeque<Move>;
    let sides: [Side; 2] = [|run| &mut run.scl_sup.pending.0, |run| &mut run.sup_mo.pending.0];
    let edits: [fn(&mut VecDeque<Move>, usize); 3] = [
        |moves, index| drop(moves.remove(index)),
        |moves, index| moves.insert(index, moves[index].clone()),
        |moves, index| moves[index] = altered(&moves[index]),
    ];
    let plain = [EXAMPLE_9, EXAMPLE_12, "a, -a c, b b -c"].map(|text| (text, Selection::None));
    for (problem, selection) in plain.into_iter().chain(CASES_S.map(|case| (case.0, case.1))) {
        let mut honest = recorded(start_with(problem, selection));
        assert_eq!(outcome(honest.clone()), []);
        for (side, edit) in sides.into_iter().flat_map(|side| edits.map(|edit| (side, edit))) {
            for index in 0..side(&mut honest).len() {
                let mut run = honest.clone();
                edit(side(&mut run), index);
                assert_ne!(outcome(run), [], "{problem}: {:?}", side(&mut honest)[index]);
            }
        }
    }
}

#[test]
fn a_false_clause_that_is_not_the_smallest_is_caught() {
    let mut run = recorded(start("a, -a, -a -a"));
    run.scl_sup.pending.0[1] = Move::Conflict(clause("-a -a"));
    assert_eq!(outcome(run), [Claim::Step("Def. 8 (2a) or (2b)")]);
}

#[test]
fn a_move_that_the_rules_allow_but_case_s_does_not_is_caught() {
    let decide = |text| Move::Decide { literal: literal(text), producer: None };
    let honest = recorded(start_with("b a, b a a, d c -b", Selection::Largest));
    let moves = &honest.scl_sup.pending.0;
    let first = moves.iter().position(|taken| *taken == Move::Restart { kept: 1 }).unwrap();
    let edits = [
        (0, Move::Restart { kept: 0 }, "step 1 of case (S)"),
        (1, decide("-d"), "step 2 of case (S)"),
        (
            3,
            Move::Propagate { literal: literal("b"), reason: clause("b a a") },
            "step 3 of case (S)",
        ),
        (8, Move::Restart { kept: 0 }, "step 6 of case (S)"),
    ];
    for (offset, wrong, step) in edits {
        let mut run = honest.clone();
        run.scl_sup.pending.0[first + offset] = wrong;
        assert_eq!(outcome(run), [Claim::Step(step)]);
    }
}

#[test]
fn another_selection_on_one_side_is_caught() {
    let with = |selection| start_with("a, b, c -b -a", selection);
    let mut run = with(Selection::Smallest);
    run.scl_sup = with(Selection::Largest).scl_sup;
    assert_eq!(outcome(run), [Claim::Step("step 1 of case (S)")]);
    let mut run = with(Selection::Smallest);
    run.sup_mo = with(Selection::Largest).sup_mo;
    assert_eq!(outcome(run.clone()), [Claim::SupMo]);
    run.sup = with(Selection::Largest).sup;
    assert_eq!(outcome(run), [Claim::SameClauses]);
}

#[test]
fn a_wrong_count_or_model_is_caught() {
    let mut run = start(EXAMPLE_9);
    run.replayed_counts.skip = Some(Count::ONE);
    assert_eq!(outcome(run), [Claim::Agreement]);
    let mut run = start("a, -b");
    run.sup_mo = start("-a, b").sup_mo;
    assert_eq!(outcome(run), [Claim::Agreement]);
}
