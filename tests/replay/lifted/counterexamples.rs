//! The rows of the table "Where the obvious lifting fails", as far as a trace can show them.

use super::compare::{compare, steps};
use super::options::{Options, SCL_SUP, SUP_MO};
use crate::kbo::Kbo;
use crate::problems::Problem;
use crate::prover::{Run, prove};
use crate::syntax::{self, Line};
use crate::tally::Tally;
use crate::unify::variant;

fn problem(clauses: &[&str], precedence: &'static str) -> Problem {
    Problem { kbo: Kbo(precedence.split(',').collect()), ..Problem::new(clauses, 0) }
}

fn compared(problem: &Problem, options: Options) -> Run {
    compare(problem, options, &mut Tally::default())
}

/// The index of the first step of `rule` whose clause is a variant of `clause`.
fn position(run: &Run, rule: &str, clause: &str) -> Option<usize> {
    let clause = if clause == "⊥" { vec![] } else { syntax::clause(clause) };
    let mut lines = steps(run).into_iter().map(|line| Line::read(line).unwrap());
    lines.position(|line| line.rule == rule && variant(&syntax::expand(&line.clause), &clause))
}

#[test]
fn the_middle_of_a_chain_is_learned() {
    let problem = problem(&["p(a)", "~p(X) | ~p(Y) | r(X,Y)"], "a,r,p");
    let run = compared(&problem, Options { ordering: "lpo", ..SCL_SUP });
    let middle = position(&run, "learn", "~p(Y) | r(a,Y)").unwrap();
    assert!(position(&run, "backtrack", "r(a,a)").unwrap() > middle);
}

#[test]
fn learn_ends_the_conflict() {
    let problem = problem(&["e(b,b)", "e(c,a)", "p(X)", "~p(X) | ~p(Y) | ~e(X,Y)"], "a,b,c,e,p");
    let run = compared(&problem, Options { ordering: "lpo", ..SCL_SUP });
    let learn = position(&run, "learn", "~p(Y) | ~e(X,Y)").unwrap();
    let conflict = position(&run, "conflict", "~p(Y) | ~e(X,Y)").unwrap();
    assert!(steps(&run)[learn].ends_with(r#"{"X0":"b","X1":"b"}}"#));
    assert!(steps(&run)[conflict].ends_with(r#"{"X0":"a","X1":"c"}}"#));

    let run = compared(&problem, Options { ordering: "lpo", ..SUP_MO });
    assert_eq!(position(&run, "superposition_left", "~e(X,Y)"), Some(1));
    assert!(steps(&run)[1].ends_with(r#"{"X0":"c","X1":"a"}}"#));
}

#[test]
fn merging_unifies_negative_literals() {
    let problem = problem(&["p(a)", "~p(X) | ~p(Y)"], "a,p");
    for (duplicates, index) in [("merge", 0), ("keep", 1)] {
        let run = compared(&problem, Options { duplicates, ..SUP_MO });
        assert_eq!(position(&run, "superposition_left", "⊥"), Some(index));
    }
}

#[test]
fn under_lpo_clauses_beyond_the_bound_can_entail_a_conclusion() {
    let problem = problem(&["p(f(a))", "~p(f(a))", "r", "~r | q"], "a,f,p,q,r");
    for (bound, conclusion) in [(2, "q"), (3, "⊥")] {
        let run = compared(&problem, Options { ordering: "lpo", bound: Some(bound), ..SUP_MO });
        assert_eq!(position(&run, "superposition_left", conclusion), Some(0));
        assert_eq!(steps(&run).len(), 1);
    }
}

#[test]
fn a_reducible_substitution_is_passed() {
    let options = Options { duplicates: "merge", ..SUP_MO };
    let run = compared(&problem(&["b = a", "p(X) | p(b)"], "a,b,p"), options);
    assert_eq!(position(&run, "superposition_right", "p(a)"), Some(0));

    // There both closures give p(a). With a smaller constant, only X ↦ b would give that.
    let run = compared(&problem(&["b = a", "p(X) | p(b)", "q(c)"], "c,a,b,p,q"), options);
    assert_eq!(position(&run, "superposition_right", "p(a) | p(X)"), Some(0));
}

#[test]
fn under_lpo_equality_is_axiomatised() {
    let problem = problem(&["f(a) = g(g(a))", "p(f(a))"], "a,g,f,p");
    let options = Options { ordering: "lpo", bound: Some(3), ..SUP_MO };
    let run = prove(&problem, &format!("{options} --work-limit 200k"));
    assert_eq!(run.status(), "GaveUp");
    assert_eq!(run.count("superposition_right"), None);
}
