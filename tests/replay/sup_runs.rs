//! Runs of `sup` that must replay.

use crate::problems::{FUNCTION_FREE, FUNCTIONS, GROUND, Shape};
use crate::prover::prove;
use crate::sup;
use crate::tally::Tally;

fn replay_random(shape: &Shape, seeds: u64) -> Tally {
    let mut total = Tally::default();
    for seed in 0..seeds {
        let problem = shape.problem(seed);
        let scl = prove(&problem, "--strategy scl --bound 5");
        let selecting =
            ["--selection largest", "--selection smallest --sup-selects always"][seed as usize % 2];
        for selection in ["--selection none", selecting] {
            let bound = if seed % 5 == 4 { "--bound 4" } else { "" };
            // Saturation need not end, even without function symbols.
            let run =
                prove(&problem, &format!("--strategy sup --model -t 0.05 {selection} {bound}"));
            total.absorb(&run.accepted(&problem, sup::replay(&problem, &run)));
            if let (Some(ours), Some(theirs)) = (run.answer(), scl.answer()) {
                assert_eq!(ours, theirs, "{}\n{}", run.options, problem.text);
                total.add("agreements", 1);
            }
        }
    }
    total
}

const FEW_ATOMS: &[&str] = &["p(_)", "r(_)", "q(_,_)"];

#[test]
fn ground_problems() {
    replay_random(&Shape { atoms: FEW_ATOMS, clauses: 45, ..GROUND }, 20).assert_at_least(&[
        ("superposition_left", 300),
        ("subsumption_resolution", 300),
        ("shown saturated", 6),
        ("agreements", 15),
    ]);
}

#[test]
fn function_free_problems() {
    let shape = Shape { atoms: FEW_ATOMS, lengths: &[2, 2, 3], clauses: 11, ..FUNCTION_FREE };
    replay_random(&shape, 60).assert_at_least(&[
        ("superposition_left", 400),
        ("subsumption_resolution", 150),
        ("factoring", 20),
        ("shown saturated", 12),
        ("Unsatisfiable", 20),
        ("agreements", 50),
    ]);
}

#[test]
fn functions() {
    let shape = Shape { atoms: FEW_ATOMS, lengths: &[1, 2, 2, 2, 3], clauses: 11, ..FUNCTIONS };
    replay_random(&shape, 50).assert_at_least(&[
        ("superposition_left", 120),
        ("subsumption_resolution", 80),
        ("factoring", 4),
        ("Satisfiable", 12),
        ("agreements", 25),
    ]);
}
