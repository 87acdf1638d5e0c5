//! `finite-model` finds a model within a number of elements exactly if the brute-force search does.
//! A wrong bound or a size that it skips would lose a model, and the checker sees a false one.

use crate::models::Verdict;
use crate::problems::{Problem, Shape};
use crate::prover::{Answer, Batch};
use crate::random::Random;

const WITHOUT: [&str; 5] = ["", ",names", ",splitting", ",sorts", ",symmetry"];

fn examine(shape: Shape, rounds: u64) {
    // The limit holds for a type of pairs too, and then allows sorts that brute force has not tried.
    let has_pairs = shape == Shape::Tuples;
    let most = shape.most_elements().pow(if has_pairs { 2 } else { 1 });
    for seed in 0..rounds * crate::scale() {
        let mut random = Random::new((shape as u64) << 32 | 1 << 31 | seed);
        let problems = Vec::from_iter((0..crate::PAIRS).flat_map(|_| shape.pair(&mut random)));
        let batch = Batch::new(&problems);
        for without in ["", random.pick(&WITHOUT)] {
            let preprocess = random.pick(&["", "--no-preprocess"]);
            let flags = format!(
                "--strategy finite-model --finite-up-to {most} --finite-without handover{without} {preprocess}"
            );
            for (problem, answer) in problems.iter().zip(batch.run(&flags)) {
                let expected = (problem.verdict == Verdict::Model).then_some(Answer::Model);
                let may_be_larger =
                    has_pairs && !problem.is_bounded && answer == Some(Answer::Model);
                assert!(
                    answer == expected || may_be_larger,
                    "{answer:?} with {flags}\n{}",
                    problem.text
                );
            }
        }
    }
}

#[test]
fn with_sorts() {
    examine(Shape::Sorted, 8);
}

#[test]
fn with_boolean_terms_and_tuples() {
    examine(Shape::Extended, 3);
    examine(Shape::Tuples, 3);
}

#[test]
fn with_type_variables() {
    examine(Shape::Polymorphic, 4);
}

/// The second problem of a pair has one more statement, which the model of the first must make false.
#[test]
fn the_checker_finds_the_statement_that_is_false() {
    for shape in [Shape::Sorted, Shape::Extended, Shape::Tuples, Shape::Polymorphic] {
        let (mut random, mut evaluated) = (Random::new(shape as u64), 0);
        let pairs = 12 * crate::scale();
        for _ in 0..pairs {
            let problems = shape.pair(&mut random);
            let batch = Batch::new(&problems);
            let verdict = batch.check_model_of(0, 1);
            // The model may have more elements than brute force has tried.
            let may_hold =
                || batch.run("--strategy finite-model --work-limit 10M")[1] == Some(Answer::Model);
            assert!(verdict.starts_with("invalid") || may_hold(), "{verdict}{}", problems[1].text);
            evaluated += u64::from(verdict.contains("is false in the model"));
        }
        assert!(4 * evaluated >= pairs, "{shape:?}: most models lack a table");
    }
}

/// A tautology leaves no clause, but the statements still speak of its types and its instances.
#[test]
fn a_model_interprets_what_only_the_statements_have() {
    let declarations = "tff(a, type, a: $tType). tff(p, type, p: !> [A: $tType] : (A > $o)).";
    let statements = [
        "tff(s, axiom, ! [A: $tType, X: A] : (p(A,X) | ~p(A,X))).",
        "tff(s, axiom, ! [A: $tType] : ? [B: $tType] : ! [X: A, Y: B] : (p(A,X) | ~p(A,X) | p(B,Y))).",
        "tff(l, type, list: $tType > $tType). tff(s, axiom, ! [X: list(a)] : (p(list(a),X) | $true)).",
        "tff(s, axiom, ? [T: [a,[a,$o]], X: a] : T != [X,[X,$true]]).",
    ];
    let problem = |text| Problem {
        text: format!("{declarations} {text}"),
        verdict: Verdict::Model,
        is_bounded: false,
    };
    let answers = Batch::new(&statements.map(problem)).run("--strategy finite-model");
    assert_eq!(answers, [Some(Answer::Model); 4]);
}
