//! Holds the answers of every strategy to random typed problems against a search for small models,
//! against one another, and against the checker.
//!
//! The judge uses nothing of the library. `TYPED_SCALE=N` makes each test N times as long.

mod finite_models;
mod models;
mod problems;
mod prover;
#[path = "../equality/random.rs"]
mod random;
#[path = "../equality/settings.rs"]
mod settings;
mod statements;
mod syntax;

use models::Verdict;
use problems::{Problem, Shape};
use prover::{Answer, Batch};
use random::Random;

/// Each round has this many pairs of problems.
const PAIRS: usize = 5;

/// All strategies but `sup`, which has many more settings.
const STRATEGIES: [&str; 8] = [
    "scl",
    "scl-sup",
    "sup-mo",
    "lifted-scl-sup",
    "lifted-sup-mo",
    "lifted-sup-mo --equality axioms",
    "finite-model",
    "auto",
];

fn scale() -> u64 {
    std::env::var("TYPED_SCALE").map_or(1, |it| it.parse().unwrap())
}

/// The flags of each run of a round.
fn runs(shape: Shape, random: &mut Random) -> Vec<String> {
    let mut of_sup = vec!["--equality axioms", "", ""];
    if shape.is_polymorphic() {
        of_sup.extend(["--polymorphism native", "--polymorphism monomorphise"]);
    }
    let mut all =
        Vec::from_iter(of_sup.iter().map(|it| format!("sup {it} {}", settings::draw(random))));
    for strategy in STRATEGIES {
        let preprocess = random.pick(&["--preprocess", "--no-preprocess"]);
        all.push(format!("{strategy} {}", if strategy == "auto" { "" } else { preprocess }));
    }
    all.into_iter().map(|it| format!("--work-limit 200k --strategy {it}")).collect()
}

/// The checker has no method for some models with a type constructor, and for a saturated set with the
/// axioms of equality.
fn may_be_unverified(shape: Shape, flags: &str) -> bool {
    let may_saturate = ["--equality axioms", "strategy lifted"];
    matches!(shape, Shape::Tuples | Shape::Lists)
        || may_saturate.iter().any(|it| flags.contains(it))
}

/// Fails on a wrong answer, or if refutations or models are rarer than their `percent` of the runs.
/// About half of the problems have each answer.
fn examine(shape: Shape, rounds: u64, percent: [usize; 2]) {
    let (mut all, mut refuted, mut satisfied) = (0, 0, 0);
    for seed in 0..rounds * scale() {
        let mut random = Random::new((shape as u64) << 32 | seed);
        let problems = Vec::from_iter((0..PAIRS).flat_map(|_| shape.pair(&mut random)));
        let batch = Batch::new(&problems);
        // For each problem, whether the first answer was a refutation, and the flags that gave it.
        let mut earlier: Vec<Option<(bool, String)>> = vec![None; problems.len()];
        for flags in runs(shape, &mut random) {
            for (index, answer) in batch.run(&flags).into_iter().enumerate() {
                all += 1;
                let Some(answer) = answer else { continue };
                let Problem { text, verdict, is_bounded } = &problems[index];
                let is_refuted = answer == Answer::Refuted;
                let is_wrong = match verdict {
                    Verdict::Model => is_refuted,
                    _ => *is_bounded && !is_refuted,
                };
                assert!(
                    answer != Answer::Unverified || may_be_unverified(shape, &flags),
                    "no check with {flags}\n{text}"
                );
                assert!(!is_wrong, "{answer:?} is wrong, with {flags}\n{text}");
                let (first, first_flags) =
                    earlier[index].get_or_insert((is_refuted, flags.clone()));
                assert!(
                    *first == is_refuted,
                    "{answer:?} with {flags}\nbut not with {first_flags}\n{text}"
                );
                *if is_refuted { &mut refuted } else { &mut satisfied } += 1;
            }
        }
    }
    let tally = format!("{refuted} refuted and {satisfied} satisfied in {all} runs");
    println!("{tally}");
    assert!(
        100 * refuted >= percent[0] * all && 100 * satisfied >= percent[1] * all,
        "only {tally}"
    );
}

#[test]
fn sorts() {
    examine(Shape::Sorted, 4, [25, 15]);
}

#[test]
fn boolean_terms_and_local_definitions() {
    examine(Shape::Extended, 2, [25, 10]);
}

#[test]
fn tuples() {
    examine(Shape::Tuples, 2, [15, 5]);
}

#[test]
fn type_variables() {
    examine(Shape::Polymorphic, 2, [20, 10]);
}

#[test]
fn a_type_constructor() {
    examine(Shape::Lists, 2, [15, 5]);
}

/// The negative equation over `$i` must not take the true atom `c = c`, which is about `a`.
#[test]
fn equality_as_a_predicate_keeps_the_types_apart() {
    let text = "tff(a, type, a: $tType). tff(c, type, c: a).
        tff(s0, axiom, ! [X: a, Y: a] : X = Y).
        tff(s1, axiom, ! [X] : (X != X | c != c)).";
    let problems = [Problem { text: text.into(), verdict: Verdict::NoModel, is_bounded: false }];
    for strategy in STRATEGIES {
        let answers = Batch::new(&problems).run(&format!("--strategy {strategy} --no-preprocess"));
        assert_eq!(answers, [Some(Answer::Refuted)], "{strategy}");
    }
}
