//! Numbers and `$distinct`, against their values.

use super::{clauses_of, error_of};
use crate::logic::{Connective, Formula, Head, Problem, Quantifier, TermId};
use crate::testing::{seeded, try_read};
use proptest::prelude::*;

fn problem_of(text: &str) -> Problem {
    try_read(text.as_bytes(), &[]).unwrap()
}

#[test]
fn all_spellings_of_a_value_are_one_constant_with_the_first_spelling() {
    for (written, meant) in [
        ("1/2, 2/4, 0.5, +0.50, 5E-1, 05e-01", "1/2,1/2,1/2,1/2,1/2,1/2"),
        ("1, \"1\", 10, 1.0, 1e1, 7/7, -1.0, -1", "1,\"1\",10,1,10,1,-1.0,-1.0"),
        ("-0.0, 0, -0, 0/3, 0e99, 00e1", "-0.0,-0.0,-0.0,-0.0,-0.0,-0.0"),
        ("1/3, 0.3333333333333333333, 3/9", "1/3,0.3333333333333333333,1/3"),
        (
            "1e99999999999999999999, 10e99999999999999999998",
            "1e99999999999999999999,1e99999999999999999999",
        ),
        ("1e18446744073709551616, 1, 1e-400, 0", "1e18446744073709551616,1,1e-400,0"),
    ] {
        assert_eq!(clauses_of(format!("cnf(c,axiom,p({written})).")), [format!("p({meant})")]);
    }
}

#[test]
fn a_few_distinct_terms_are_compared_in_pairs() {
    for (statement, meant) in [
        ("fof(f,axiom,$distinct(a,f(b),1)).", "(a != f(b) & a != 1 & f(b) != 1)"),
        ("fof(f,axiom,![X]: (p <=> ~$distinct(X,X))).", "! [X0] : (p <=> X0 = X0)"),
        ("fof(f,axiom,$distinct & ~$distinct(a)).", "($true & $false)"),
        (
            "cnf(c,axiom,~$distinct(X,a,b) | p(Y)).",
            "! [X0,X1] : (~ (X0 != a & X0 != b & a != b) | p(X1))",
        ),
        ("cnf(c,conjecture,~ ~($distinct(`A,b))).", "'A' != b"),
    ] {
        let problem = problem_of(statement);
        assert_eq!(problem.formulas[0].formula().unwrap().show(&problem.terms).to_string(), meant);
        assert!(problem.len() == 0 && problem.conjecture.is_none());
    }
    assert!(error_of("cnf(c,axiom,p($distinct(a,b))).").to_string().contains("is interpreted"));
}

#[test]
fn many_distinct_terms_make_no_pairs() {
    let constants: Vec<String> = (0..16_384).map(|n| format!("c{n}")).collect();
    let problem = problem_of(&format!("cnf(c,axiom,$distinct({})).", constants.join(",")));
    let mut literals = 0;
    problem.formulas[0].formula().unwrap().for_each_literal(&mut |_| literals += 1);
    assert_eq!(literals, 14 * 16_384);
}

/// The truth of a formula over equations, if the constant `cN` is `values[N]`, in a domain of 100.
fn holds(problem: &Problem, formula: &Formula, values: &[usize], x: usize) -> bool {
    let terms = &problem.terms;
    let value = |term: TermId| match terms.head(term) {
        Head::Variable(_) => x,
        Head::Symbol(id) => values[terms.signature[id].name[1..].parse::<usize>().unwrap()],
    };
    let inner = |operand| holds(problem, operand, values, x);
    match formula {
        Formula::Literal(literal) => {
            let [s, t] = terms.sides(literal.atom()).unwrap();
            (value(s) == value(t)) != literal.is_negative()
        }
        Formula::Junction(Connective::And, operands) => operands.iter().all(inner),
        Formula::Junction(Connective::Or, operands) => operands.iter().any(inner),
        Formula::Quantified(Quantifier::Forall, _, body) => {
            (0..100).all(|x| holds(problem, body, values, x))
        }
        other => panic!("{other:?}"),
    }
}

/// A spelling, and its value as a numerator and a denominator.
fn number() -> impl Strategy<Value = (String, i64, i64)> {
    prop_oneof![
        (-6..=6_i64).prop_map(|n| (n.to_string(), n, 1)),
        (-6..=6_i64, 1..=12_i64).prop_map(|(n, d)| (format!("{n}/{d}"), n, d)),
        (0..=3_i64, 0..4_i64).prop_map(|(n, d)| (format!("{n}.{:02}", 25 * d), 4 * n + d, 4)),
        (-6..=6_i64, 0..2_u32).prop_map(|(n, e)| (format!("{}E-{e}", 5 * n), 5 * n, 10_i64.pow(e))),
    ]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn numbers_are_one_term_exactly_if_they_are_equal(numbers in proptest::collection::vec(number(), 12)) {
        let written: Vec<&str> = numbers.iter().map(|number| &*number.0).collect();
        let problem = problem_of(&format!("cnf(c,axiom,p({})).", written.join(",")));
        let terms = problem.terms.arguments(problem.clause(0).literals[0].atom());
        for (s, (_, a, b)) in terms.iter().zip(&numbers) {
            for (t, (_, c, d)) in terms.iter().zip(&numbers) {
                prop_assert_eq!(s == t, a * d == c * b);
            }
        }
    }

    #[test]
    fn distinct_holds_exactly_if_no_two_terms_are_equal(count in 2..70_usize, i in 0..99_usize, j in 0..99_usize) {
        let constants: Vec<String> = (0..count).map(|n| format!("c{n}")).collect();
        let problem = problem_of(&format!("fof(f,axiom,$distinct({})).", constants.join(",")));
        let (formula, mut values) = (problem.formulas[0].formula().unwrap(), Vec::from_iter(0..count));
        prop_assert!(holds(&problem, formula, &values, 0));
        values[i % count] = j % count;
        prop_assert_eq!(holds(&problem, formula, &values, 0), i % count == j % count);
    }
}
