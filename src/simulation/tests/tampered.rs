//! An engine that makes one wrong move, or reports a wrong result, is caught.

use super::*;
use crate::engine::Engine;
use crate::simulation::feed::{Feed, Move};
use std::collections::VecDeque;

/// Lets the engine finish, so that all its moves are there to be changed.
fn drain<E: Engine>(feed: &mut Feed<E>) {
    feed.verdict = Some(feed.engine.run(&mut feed.pending, &Budget::default()).unwrap());
}

fn recorded(problem: &str) -> Lockstep {
    let mut run = start(problem);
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
    for problem in [EXAMPLE_9, EXAMPLE_12, "a, -a c, b b -c"] {
        let mut honest = recorded(problem);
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
    let mut run = recorded("a, -a, -a -a");
    run.scl_sup.pending.0[1] = Move::Conflict(clause("-a -a"));
    assert_eq!(outcome(run), [Claim::Step("Def. 8 (2a) or (2b)")]);
}

#[test]
fn a_wrong_count_or_model_is_caught() {
    let mut run = start(EXAMPLE_9);
    run.tally.skip = Some(Count::ONE);
    assert_eq!(outcome(run), [Claim::Agreement]);
    let mut run = start("a, -b");
    run.sup_mo = start("-a, b").sup_mo;
    assert_eq!(outcome(run), [Claim::Agreement]);
}
