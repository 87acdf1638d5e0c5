//! Holds the answers of `sup` to random problems with equality against a search for small models,
//! against one another under random settings, and against the checker. `finite_models` and
//! `lifted` do the same for `finite-model` and `lifted-sup-mo`.
//!
//! The judge uses nothing of the library. `EQUALITY_SCALE=N` makes each test N times as long.

mod ac;
mod certificates;
mod finite_models;
mod lifted;
mod models;
mod problems;
mod prover;
mod random;
mod settings;
mod syntax;

use models::Verdict;
use problems::{Problem, Shape};
use prover::{Answer, Batch};
use random::Random;

/// Each round has this many pairs of problems, and runs them all under this many settings.
const PAIRS: usize = 5;
const SETTINGS: usize = 5;

fn scale() -> u64 {
    std::env::var("EQUALITY_SCALE").map_or(1, |it| it.parse().unwrap())
}

/// Fails on a wrong answer, or if refutations or saturations are rarer than their `percent` of the
/// runs. About half of the problems have each answer.
fn examine(shape: &Shape, rounds: u64, percent: [usize; 2]) {
    examine_with(shape, rounds, percent, |random| {
        format!("--strategy sup {}", settings::draw(random))
    });
}

/// The same for the strategy and the settings that `draw` gives.
fn examine_with(shape: &Shape, rounds: u64, percent: [usize; 2], draw: fn(&mut Random) -> String) {
    let (mut runs, mut refuted, mut saturated) = (0, 0, 0);
    for seed in 0..rounds * scale() {
        let mut random = Random::new(shape.seed << 32 | seed);
        let problems: Vec<Problem> = (0..PAIRS).flat_map(|_| shape.pair(&mut random)).collect();
        let batch = Batch::new(&problems);
        // For each problem, the first answer and the flags that gave it.
        let mut earlier: Vec<Option<(Answer, String)>> = vec![None; problems.len()];
        for setting in 0..SETTINGS {
            let equality = if setting == 0 { "axioms" } else { "builtin" };
            let flags = format!("--work-limit 500k --equality {equality} {}", draw(&mut random));
            for (index, answer) in batch.run(&flags).into_iter().enumerate() {
                runs += 1;
                let Some(answer) = answer else { continue };
                let Problem { text, verdict, .. } = &problems[index];
                let forbidding = match answer {
                    Answer::Satisfiable => Verdict::NoModel,
                    Answer::Unsatisfiable => Verdict::Model,
                };
                assert!(*verdict != forbidding, "{answer:?} is wrong, with {flags}\n{text}");
                let (first, first_flags) = earlier[index].get_or_insert((answer, flags.clone()));
                assert!(
                    *first == answer,
                    "{first:?} with {first_flags}\nbut {answer:?} with {flags}\n{text}"
                );
                refuted += usize::from(answer == Answer::Unsatisfiable);
                saturated += usize::from(answer == Answer::Satisfiable);
            }
        }
    }
    let tally = format!("{refuted} refutations and {saturated} saturations in {runs} runs");
    println!("{tally}");
    assert!(
        100 * refuted >= percent[0] * runs && 100 * saturated >= percent[1] * runs,
        "only {tally}"
    );
}

#[test]
fn unit_equations() {
    examine(&problems::UNIT, 4, [10, 5]);
}

#[test]
fn associative_and_commutative_symbols() {
    examine(&problems::AC, 3, [10, 1]);
}

#[test]
fn ground_clauses() {
    examine(&problems::GROUND, 8, [15, 10]);
}

#[test]
fn function_free_clauses() {
    examine(&problems::FUNCTION_FREE, 4, [10, 3]);
}

#[test]
fn functions_on_a_bounded_domain() {
    // An equation between variables and terms superposes everywhere, so few runs saturate.
    examine(&problems::BOUNDED, 3, [5, 0]);
}

#[test]
fn predicates_and_functions() {
    examine(&problems::MIXED, 4, [10, 3]);
}

#[test]
fn splittable_clauses() {
    examine(&problems::SPLITTABLE, 8, [15, 10]);
}

#[test]
fn integers_and_distinct_objects() {
    examine(&problems::DISTINCT, 4, [10, 2]);
}

#[test]
fn the_search_for_models_knows_equality() {
    let cases: [(&[&str], bool); 7] = [
        (&["a = b", "f(a) != f(b)"], false),
        (&["a = b", "p(a)", "~p(b)"], false),
        (&["f(X) != X", "f(f(X)) != X"], true),
        (&["f(X) != X", "f(f(X)) != X", "X = a | X = b"], false),
        (&["X = 1 | X = 2"], true),
        (&["X = 1 | X = 2", "p(\"x\")"], false),
        (&["g(X,Y) = g(Y,X)", "g(g(a,b),c) != g(a,g(b,c))"], true),
    ];
    for (clauses, has_model) in cases {
        let expected = if has_model { Verdict::Model } else { Verdict::NoModel };
        assert_eq!(models::search(clauses, 1..=3), expected, "{clauses:?}");
    }
}
