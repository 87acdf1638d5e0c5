//! On ground input, the counts of a lifted strategy are those of its ground twin.

use super::compare::{SCL_COUNTS, SUP_COUNTS};
use super::options::{Options, SCL_SUP, SUP_MO};
use super::seeds;
use crate::problems::{GROUND, Shape};
use crate::prover::prove;
use crate::tally::Tally;

fn compare_with_twin(lifted: Options, twin: &'static str, counts: &[&str]) -> Tally {
    let shape = Shape { terms: &["a", "b", "f(a)"], lengths: &[2, 3, 3, 3, 3, 4], ..GROUND };
    let mut total = Tally::default();
    for seed in seeds(96) {
        let problem = Shape { clauses: 10 + seed as usize % 7 * 15, ..shape }.problem(seed);
        let grounding = ["full", "relevant"][seed as usize / 16 % 2];
        let bound = [None, None, Some(4)][seed as usize / 32 % 3];
        let lifted = Options { bound, ..lifted }.varied(seed, &["kbo", "lpo"]);
        let [ours, theirs] = [lifted, Options { strategy: twin, ..lifted }].map(|options| {
            prove(&problem, &format!("{options} --grounding {grounding} --work-limit 1M"))
        });
        if ours.status() == "ResourceOut" || theirs.status() == "ResourceOut" {
            continue;
        }
        let context = format!("{}\n{}", ours.options, problem.text);
        // Only the lifted strategy tests for saturation.
        let is_saturated = (ours.status(), theirs.status()) == ("Satisfiable", "GaveUp");
        assert!(is_saturated || ours.status() == theirs.status(), "{context}");
        for name in counts.iter().chain(&["bound", "atoms", "ground_clauses"]) {
            assert_eq!(ours.count(name), theirs.count(name), "{name} with {context}");
            total.add(name, ours.count(name).expect("a count"));
        }
        total.add(ours.status(), 1);
    }
    total
}

#[test]
fn lifted_sup_mo_has_the_counts_of_sup_mo() {
    compare_with_twin(SUP_MO, "sup-mo", SUP_COUNTS).assert_at_least(&[
        ("superposition_left", 1000),
        ("factoring", 500),
        ("Satisfiable", 20),
        ("Unsatisfiable", 10),
    ]);
}

#[test]
fn lifted_scl_sup_has_the_counts_of_scl_sup() {
    compare_with_twin(SCL_SUP, "scl-sup", SCL_COUNTS).assert_at_least(&[
        ("backtrack", 800),
        ("Satisfiable", 20),
        ("Unsatisfiable", 10),
    ]);
}
