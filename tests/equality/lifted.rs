//! `lifted-sup-mo` with equality gives no wrong answer, and its proofs and models check. The same
//! goes for `sup` when that strategy guides it.

use crate::problems::{self, Shape};
use crate::random::Random;
use crate::{examine_with, settings};

fn draw(random: &mut Random) -> String {
    let options: [&[&str]; 5] = [
        &[
            "",
            "--preprocess",
            "--preprocess",
            "--preprocess=sorts",
            "--preprocess=components,projection",
        ],
        &["", "", "--duplicates keep"],
        &["", "", "--selection largest", "--selection smallest"],
        &["", "--precedence-heuristic reverse-occurrence", "--precedence-heuristic arity"],
        &["", "", "", "--bound 4", "--lifted-without weights", "--weight a=3,f=2"],
    ];
    format!("--strategy lifted-sup-mo {}", options.map(|values| random.pick(values)).join(" "))
}

fn examine(shape: &Shape, rounds: u64, percent: [usize; 2]) {
    examine_with(shape, rounds, percent, draw);
}

#[test]
fn on_equations() {
    examine(&problems::UNIT, 3, [10, 5]);
    examine(&problems::AC, 2, [5, 1]);
}

#[test]
fn on_ground_clauses() {
    examine(&problems::GROUND, 4, [20, 20]);
    examine(&problems::SPLITTABLE, 3, [10, 5]);
}

#[test]
fn on_bounded_domains() {
    examine(&problems::FUNCTION_FREE, 3, [20, 20]);
    examine(&problems::BOUNDED, 3, [10, 10]);
    examine(&problems::DISTINCT, 3, [10, 10]);
}

#[test]
fn on_predicates_and_several_sorts() {
    examine(&problems::MIXED, 3, [10, 5]);
    examine(&problems::SORTED, 5, [10, 5]);
}

#[test]
fn as_the_guide_of_sup() {
    let draw =
        |random: &mut Random| format!("--strategy sup --sup-guide {}", settings::draw(random));
    for shape in [&problems::UNIT, &problems::MIXED, &problems::SPLITTABLE, &problems::DISTINCT] {
        examine_with(shape, 2, [10, 2], draw);
    }
}
