//! Inferences on clauses of 100 literals with one predicate, where nearly every pair unifies.

use super::proofs::follows;

const LENGTH: usize = 100;
const PLACES: [usize; 4] = [0, 37, 71, LENGTH - 1];

/// The literals `p(V0,V1)`, `p(V1,V2)` and so on.
fn path(sign: &str, variable: &str) -> Vec<String> {
    (0..LENGTH).map(|n| format!("{sign}p({variable}{n},{variable}{})", n + 1)).collect()
}

fn without(literals: &[String], position: usize) -> String {
    [&literals[..position], &literals[position + 1..]].concat().join(" | ")
}

fn replace(clause: &str, variable: &str, term: &str) -> String {
    let before =
        |text: &str, end| text.replace(&format!("{variable}{end}"), &format!("{term}{end}"));
    before(&before(clause, ','), ')')
}

#[test]
fn resolvents() {
    for name in ["X", "a"] {
        let (left, right) = (path("", name), path("~", "Y"));
        let parents = [&*left.join(" | "), &*right.join(" | ")];
        for (i, j) in PLACES.into_iter().flat_map(|i| PLACES.map(|j| (i, j))) {
            let rest = format!("{} | {}", without(&left, i), without(&right, j));
            let bind = |clause: &str, n| {
                replace(clause, &format!("Y{}", j + n), &format!("{name}{}", i + n))
            };
            assert!(follows("resolution", &parents, &bind(&bind(&rest, 0), 1)), "{i}, {j}");
        }
    }
}

#[test]
fn factors() {
    for sign in ["", "~"] {
        let literals = path(sign, "X");
        let parent = literals.join(" | ");
        assert!(follows("factoring", &[&parent], &parent.replace('X', "Y")));
        for (i, j) in
            PLACES.into_iter().flat_map(|i| PLACES.map(|j| (i, j))).filter(|(i, j)| i != j)
        {
            let bind =
                |clause: &str, n| replace(clause, &format!("X{}", j + n), &format!("X{}", i + n));
            let factor = bind(&bind(&without(&literals, j), 0), 1);
            assert!(follows("factoring", &[&parent], &factor), "{i}, {j}");
        }
    }
}

#[test]
fn subsumption_resolution() {
    let main = path("~", "X");
    let holds = |cut: usize, flipped: usize| {
        let mut side = path("~", "Y");
        side[flipped].remove(0);
        side.reverse();
        let parents = [&*main.join(" | "), &*side.join(" | ")];
        follows("subsumption_resolution", &parents, &without(&main, cut))
    };
    for cut in PLACES {
        assert!(holds(cut, cut), "{cut}");
        assert!(!holds(cut, 50), "{cut}");
    }
}
