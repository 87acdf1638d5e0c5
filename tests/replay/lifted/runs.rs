//! Random problems on which the binary must make the steps of the reference.

use super::compare::compare;
use super::options::{Options, SCL_SUP, SUP_MO};
use super::seeds;
use crate::problems::{FUNCTION_FREE, FUNCTIONS, GROUND, Problem, Shape};
use crate::tally::Tally;

/// The totals of lifted SUP-MO and of lifted SCL-SUP.
fn compare_both(shape: &Shape, count: u64, bound: Option<usize>) -> [Tally; 2] {
    [SUP_MO, SCL_SUP].map(|strategy| {
        let mut total = Tally::default();
        for seed in seeds(count) {
            let options = Options { bound, ..strategy }.varied(seed, &["kbo", "lpo"]);
            compare(&shape.problem(seed), options, &mut total);
        }
        total
    })
}

fn compare_equational(problem: impl Fn(u64) -> Problem, count: u64, bound: Option<usize>) -> Tally {
    let mut total = Tally::default();
    for seed in seeds(count) {
        compare(&problem(seed), Options { bound, ..SUP_MO }.varied(seed, &["kbo"]), &mut total);
    }
    total
}

/// The shape's clauses are made definite. The goal makes sure that the problem has a constant.
fn horn(shape: &Shape, goal: &str, seed: u64) -> Problem {
    let definite = |line: String| line.replace('~', "").replace("| ", "| ~");
    let lines: Vec<_> = shape.lines(seed).map(definite).chain([goal.to_owned()]).collect();
    Problem::new(&lines, seed)
}

/// Each clause loses a negation, so that many rules arise before the goal is refuted.
fn mostly_positive(shape: &Shape, goal: &str, seed: u64) -> Problem {
    let lines = shape.lines(seed).map(|line| line.replacen('~', "", 1));
    Problem::new(&lines.chain([goal.to_owned()]).collect::<Vec<_>>(), seed)
}

#[test]
fn ground_problems() {
    let shape = Shape { atoms: &["p(_)", "r(_)", "q(_,_)", "q(_,_)"], clauses: 70, ..GROUND };
    let [sup, scl] = compare_both(&shape, 32, None);
    sup.assert_at_least(&[
        ("superposition_left", 700),
        ("factoring", 500),
        ("rules taken back", 600),
    ]);
    scl.assert_at_least(&[
        ("backtrack", 700),
        ("restart", 300),
        ("case (S)", 200),
        ("chains", 50),
        ("images of γ", 80),
        ("Satisfiable", 6),
        ("Unsatisfiable", 10),
    ]);
}

#[test]
fn function_free_problems() {
    let shape = Shape {
        terms: &["a", "b", "c", "X", "X", "Y"],
        lengths: &[2, 3, 3],
        clauses: 28,
        ..FUNCTION_FREE
    };
    let [sup, scl] = compare_both(&shape, 32, None);
    sup.assert_at_least(&[
        ("superposition_left", 200),
        ("factoring", 30),
        ("rules taken back", 300),
    ]);
    scl.assert_at_least(&[
        ("backtrack", 100),
        ("factorize", 10),
        ("learn a factor", 10),
        ("learn after resolve", 9),
        ("restart", 70),
        ("case (S)", 60),
        ("Satisfiable", 10),
        ("Unsatisfiable", 4),
    ]);
}

/// Two constants keep the grounding small, so that the reference can follow a long run.
#[test]
fn long_function_free_runs() {
    let shape = Shape {
        atoms: &["q(_,_)", "t(_,_)", "u(_,_)", "v(_,_)", "p(_)"],
        terms: &["a", "b", "a", "b", "X", "X", "Y"],
        lengths: &[3],
        clauses: 50,
    };
    let [sup, scl] = compare_both(&shape, 32, None);
    sup.assert_at_least(&[
        ("superposition_left", 600),
        ("factoring", 100),
        ("rules taken back", 600),
    ]);
    scl.assert_at_least(&[
        ("backtrack", 500),
        ("factorize", 90),
        ("learn a factor", 100),
        ("learn after resolve", 40),
        ("learn in case (S)", 4),
        ("restart", 200),
        ("case (S)", 100),
        ("Unsatisfiable", 10),
    ]);
}

/// With few predicates and many variables, literals often have the same instance, and closures tie.
#[test]
fn closures_with_the_same_instance() {
    let shape = Shape {
        atoms: &["p(_)", "r(_)", "q(_,_)", "q(_,_)"],
        terms: &["a", "b", "X", "Y", "Z"],
        lengths: &[2, 3, 4],
        clauses: 14,
    };
    let [sup, scl] = compare_both(&shape, 64, None);
    sup.assert_at_least(&[
        ("superposition_left", 100),
        ("factoring", 50),
        ("rules taken back", 100),
    ]);
    scl.assert_at_least(&[
        ("backtrack", 100),
        ("factorize", 30),
        ("learn a factor", 30),
        ("learn after resolve", 20),
        ("learn in case (S)", 2),
        ("restart", 40),
        ("case (S)", 40),
        ("Satisfiable", 10),
        ("Unsatisfiable", 10),
    ]);
}

#[test]
fn functions_under_a_fixed_bound() {
    let [sup, scl] =
        compare_both(&Shape { lengths: &[2, 2, 3], clauses: 30, ..FUNCTIONS }, 32, Some(4));
    sup.assert_at_least(&[
        ("superposition_left", 100),
        ("factoring", 10),
        ("rules taken back", 200),
    ]);
    scl.assert_at_least(&[
        ("backtrack", 100),
        ("factorize", 2),
        ("learn a factor", 5),
        ("learn after resolve", 3),
        ("restart", 40),
        ("case (S)", 30),
        ("Unsatisfiable", 5),
    ]);
}

#[test]
fn functions_under_a_growing_bound() {
    let shape = Shape {
        atoms: &["p(_)", "r(_)", "s(_)", "q(_,_)"],
        lengths: &[2, 2, 3],
        clauses: 14,
        ..FUNCTIONS
    };
    let [sup, scl] = compare_both(&shape, 48, None);
    sup.assert_at_least(&[
        ("superposition_left", 100),
        ("factoring", 10),
        ("rules taken back", 100),
    ]);
    scl.assert_at_least(&[
        ("backtrack", 90),
        ("factorize", 10),
        ("learn a factor", 8),
        ("learn after resolve", 8),
        ("restart", 40),
        ("case (S)", 20),
        ("grow", 80),
        ("Unsatisfiable", 8),
    ]);
}

#[test]
fn ground_equations() {
    let shape = Shape {
        atoms: &["_ = _", "_ = _", "_ = _", "p(_)"],
        terms: &["a", "b", "c", "d", "f(a)", "f(b)", "f(c)", "f(f(a))", "g(a,b)", "g(c,c)"],
        lengths: &[1, 2, 2, 3],
        clauses: 24,
    };
    compare_equational(|seed| shape.problem(seed), 64, None).assert_at_least(&[
        ("superposition_left", 100),
        ("superposition_right", 100),
        ("equality_resolution", 70),
        ("equality_factoring", 4),
        ("factoring", 80),
        ("rules taken back", 100),
        ("Satisfiable", 10),
        ("Unsatisfiable", 10),
    ]);
}

#[test]
fn function_free_equations() {
    let shape = Shape {
        atoms: &["_ = _", "_ = _", "p(_)", "q(_,_)"],
        terms: &["a", "b", "c", "d", "X", "X", "Y"],
        lengths: &[2, 3, 3],
        clauses: 16,
    };
    compare_equational(|seed| shape.problem(seed), 64, None).assert_at_least(&[
        ("superposition_left", 100),
        ("superposition_right", 40),
        ("equality_resolution", 90),
        ("equality_factoring", 2),
        ("factoring", 20),
        ("rules taken back", 100),
        ("Satisfiable", 10),
        ("Unsatisfiable", 20),
    ]);
}

#[test]
fn equations_without_predicates() {
    let shape = Shape {
        atoms: &["_ = _", "f(_) = _", "f(_) = h(_)", "h(_) = _"],
        terms: &["a", "b", "c", "a", "b", "c", "X", "X", "Y", "f(X)", "h(a)"],
        lengths: &[2, 2, 2, 3],
        clauses: 10,
    };
    let problem = |seed| mostly_positive(&shape, "f(a) != h(b) | c != a", seed);
    compare_equational(problem, 48, Some(3)).assert_at_least(&[
        ("superposition_left", 60),
        ("superposition_right", 100),
        ("equality_resolution", 30),
        ("equality_factoring", 9),
        ("factoring", 30),
        ("rules taken back", 100),
        ("Unsatisfiable", 4),
    ]);
}

/// Equality Factoring needs two equations with the same larger side.
#[test]
fn disjunctions_of_equations() {
    let shape = Shape {
        atoms: &["f(_) = _", "f(X) = _", "_ = f(X)"],
        terms: &["a", "b", "c", "d", "X", "Y"],
        lengths: &[2, 3],
        clauses: 8,
    };
    let problem = |seed| mostly_positive(&shape, "f(a) != b | f(c) != d", seed);
    compare_equational(problem, 48, Some(2)).assert_at_least(&[
        ("superposition_left", 100),
        ("superposition_right", 80),
        ("equality_resolution", 60),
        ("equality_factoring", 10),
        ("factoring", 30),
        ("rules taken back", 100),
        ("Unsatisfiable", 10),
    ]);
}

/// An atom is read as A = ⊤, but it is no term that the side X could stand for.
#[test]
fn a_variable_side_stands_for_no_atom() {
    for seed in 0..16 {
        let problem = Problem::new(&["X = b", "~q(X,Y)", "q(b,Y)"], seed);
        let run = compare(&problem, SUP_MO.varied(seed, &["kbo"]), &mut Tally::default());
        assert_eq!(run.status(), "Unsatisfiable");
    }
}

#[test]
fn unit_equations() {
    let shape = Shape {
        atoms: &["g(_,_) = _", "g(_,_) = f(_)", "f(f(_)) = _", "g(_,_) = g(_,_)"],
        terms: &["a", "b", "X", "X", "Y", "f(X)", "f(a)"],
        lengths: &[1],
        clauses: 4,
    };
    let problem = |seed| horn(&shape, "g(a,f(b)) != f(g(b,a))", seed);
    compare_equational(problem, 32, Some(5)).assert_at_least(&[
        ("superposition_left", 40),
        ("superposition_right", 30),
        ("equality_resolution", 7),
        ("rules taken back", 70),
        ("Unsatisfiable", 7),
    ]);
}

const EQUATIONS: Shape = Shape {
    atoms: &["_ = _", "f(_) = _", "p(_)", "p(_)", "r(_)", "q(_,_)"],
    terms: &["a", "b", "c", "a", "b", "X", "X", "X", "Y", "f(X)", "f(a)"],
    lengths: &[2, 2, 3],
    clauses: 20,
};

#[test]
fn horn_clauses_with_equations() {
    let shape = Shape { lengths: &[1, 2, 2], clauses: 14, ..EQUATIONS };
    let problem = |seed| horn(&shape, "~q(f(a),X) | f(X) != b", seed);
    compare_equational(problem, 32, Some(4)).assert_at_least(&[
        ("superposition_left", 80),
        ("superposition_right", 20),
        ("equality_resolution", 20),
        ("rules taken back", 80),
        ("Unsatisfiable", 10),
    ]);
}

#[test]
fn equations_under_a_fixed_bound() {
    compare_equational(|seed| EQUATIONS.problem(seed), 48, Some(3)).assert_at_least(&[
        ("superposition_left", 100),
        ("superposition_right", 30),
        ("equality_resolution", 30),
        ("factoring", 20),
        ("rules taken back", 100),
        ("Unsatisfiable", 10),
    ]);
}

#[test]
fn equations_under_a_growing_bound() {
    let shape =
        Shape { terms: &["a", "b", "X", "X", "f(X)", "h(X)", "h(a)"], clauses: 14, ..EQUATIONS };
    compare_equational(|seed| shape.problem(seed), 32, None).assert_at_least(&[
        ("superposition_left", 40),
        ("superposition_right", 10),
        ("equality_resolution", 10),
        ("factoring", 4),
        ("rules taken back", 60),
        ("grow", 50),
    ]);
}
