//! Which axioms SInE and the removal of definitions keep.

use super::{clausified, shown};
use crate::clausify::{AxiomOptions, Tolerance, choose_axioms};
use crate::limits::Budget;

fn chosen(text: &str, options: AxiomOptions) -> Vec<String> {
    let mut problem = clausified(text);
    let all = problem.active().count();
    choose_axioms(&mut problem, &options, &Budget::default()).unwrap();
    assert_eq!(problem.is_partial(), problem.active().count() < all);
    shown(&problem)
}

#[test]
fn sine_follows_the_rarest_symbols_from_the_goal() {
    let theory = "fof(a, axiom, (common & middle) => goal). cnf(b, axiom, middle | ~common).
        fof(c, axiom, common => other). fof(d, axiom, ! [X,Y] : X = Y).";
    let problem = format!("{theory} fof(g, conjecture, goal).");
    let sine = |text, tolerance, sine_depth| {
        chosen(
            text,
            AxiomOptions { sine: Some(Tolerance(tolerance)), sine_depth, ..Default::default() },
        )
    };
    let first = ["~common | ~middle | goal", "X0 = X1", "~goal"];
    assert_eq!(sine(&problem, 1.0, Some(1)), first);
    assert_eq!(sine(&problem, 1.0, None), [&["middle | ~common"], &first[..]].concat());
    assert_eq!(sine(&problem, 3.0, None).len(), 5);
    assert_eq!(sine(theory, 1.0, None).len(), 4);
}

#[test]
fn a_definition_goes_as_far_as_nothing_uses_it() {
    let left = |text: &str| {
        chosen(text, AxiomOptions { remove_unused_definitions: true, ..Default::default() })
    };
    let chain = "fof(p, axiom, ! [X] : (p(X) <=> q(f(X)))). fof(f, axiom, ! [X] : f(X) = g(X,X)).";
    assert_eq!(left(&format!("{chain} fof(g, conjecture, r).")), ["~r"]);
    let goal = format!("{chain} fof(g, conjecture, p(a)).");
    assert_eq!(left(&goal), ["p(X0) | ~q(f(X0))", "f(X0) = g(X0,X0)", "~p(a)"]);
    for text in [
        "fof(a, axiom, p <=> ~p).",
        "fof(a, axiom, ! [X,Y] : (p(X) <=> q(X,Y,Y))).",
        "fof(a, axiom, ! [X,Y] : f(X) = Y).",
        "fof(a, axiom, p <=> ! [X] : X != X). fof(b, axiom, ~p <=> ! [X] : X != X).",
    ] {
        assert_eq!(left(text), shown(&clausified(text)), "{text}");
    }
}
