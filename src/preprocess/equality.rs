//! The axioms that make the predicate `=` a congruence on the problem's signature.

use crate::limits::{Budget, Stop, check_ids};
use crate::logic::{Kind, Literal, Origin, Problem, SymbolId, TermId, Terms};
use crate::proof::EqualityAxiom::{Congruence, Distinctness, Reflexivity, Symmetry, Transitivity};
use crate::proof::{Derivation, Rule};

/// With more numbers and distinct objects than this, a pair gets its axiom only when it is needed.
pub const MOST_OBJECTS_IN_PAIRS: usize = 100;

/// Adds the axioms, if `=` occurs. The problem has no type variable.
pub fn axiomatize(
    problem: &mut Problem,
    derivation: &mut Derivation,
    most_objects_in_pairs: usize,
    budget: &Budget,
) -> Result<(), Stop> {
    let Some(equality) = problem.terms.signature.equality() else { return Ok(()) };
    let symbols = symbols_in_use(problem);
    if !symbols.contains(&equality) {
        return Ok(());
    }
    let mut add = |problem: &mut Problem, clause: &[Literal], variables, axiom| {
        let index = problem.push(clause, variables, Origin::Other);
        derivation.justify(problem, index, Rule::EqualityAxiom(axiom), &[]);
    };
    let equal = |terms: &mut Terms, s, t| Literal::new(terms.apply(equality, &[s, t]), false);
    let unequal = |terms: &mut Terms, s, t| Literal::new(terms.apply(equality, &[s, t]), true);

    for own_type in problem.terms.types_in_use() {
        let terms = &mut problem.terms;
        let [x, y, z] = [0, 1, 2].map(|number| terms.typed_variable(number, own_type));
        let reflexivity = [equal(terms, x, x)];
        let symmetry = [unequal(terms, x, y), equal(terms, y, x)];
        let transitivity = [unequal(terms, x, y), unequal(terms, y, z), equal(terms, x, z)];
        add(problem, &reflexivity, 1, Reflexivity);
        add(problem, &symmetry, 2, Symmetry);
        add(problem, &transitivity, 3, Transitivity);
    }

    let is_object = |&id: &SymbolId| problem.terms.signature[id].kind == Kind::Distinct;
    let objects: Vec<SymbolId> = symbols.iter().copied().filter(is_object).collect();
    let has_pairs = objects.len() <= most_objects_in_pairs;
    if !has_pairs {
        problem.unpaired_objects = objects;
        // Simplification needs the axioms of the equations that the clauses have.
        let literals = problem.active().flat_map(|clause| problem.clause(clause).literals);
        for atom in Vec::from_iter(literals.map(|literal| literal.atom())) {
            problem.add_distinctness_axiom(atom);
        }
    }

    let mut distinct: Vec<TermId> = Vec::new();
    for id in symbols {
        let symbol = &problem.terms.signature[id];
        let (kind, arity) = (symbol.kind, symbol.arity);
        match kind {
            Kind::Equality | Kind::Type => {}
            Kind::Distinct if !has_pairs => {}
            Kind::Distinct => {
                let object = problem.terms.apply(id, &[]);
                let is_alike = |&&other: &&TermId| problem.terms.may_share_type(other, object);
                for other in Vec::from_iter(distinct.iter().filter(is_alike).copied()) {
                    budget.check().and(check_ids(problem.ids_used()))?;
                    let unit = [unequal(&mut problem.terms, other, object)];
                    add(problem, &unit, 0, Distinctness);
                }
                distinct.push(object);
            }
            // One axiom for each argument keeps the instances far fewer than one for all would.
            Kind::Function | Kind::Predicate => {
                let types = problem.terms.argument_types(id);
                for position in 0..arity {
                    budget.spend(4 * arity as u64).and(check_ids(problem.ids_used()))?;
                    let terms = &mut problem.terms;
                    let [x, y] = [0, 1].map(|number| terms.typed_variable(number, types[position]));
                    let [s, t] = [x, y].map(|hole| around(terms, id, &types, position, hole));
                    let mut clause = vec![unequal(terms, x, y)];
                    match kind {
                        Kind::Function => clause.push(equal(terms, s, t)),
                        _ => clause.extend([Literal::new(s, true), Literal::new(t, false)]),
                    }
                    add(problem, &clause, arity + 1, Congruence);
                }
            }
        }
    }
    Ok(())
}

/// A model must interpret every symbol. After a choice of axioms there will be no model, so only
/// the symbols that are left count.
fn symbols_in_use(problem: &Problem) -> Vec<SymbolId> {
    let terms = &problem.terms;
    let mut is_used = vec![!problem.is_partial(); terms.signature.len()];
    if problem.is_partial() {
        for literal in problem.chosen_clauses().flat_map(|clause| clause.literals) {
            terms.for_each_symbol(literal.atom(), &mut |symbol| is_used[symbol.index()] = true);
        }
    }
    terms
        .signature
        .iter()
        .map(|(id, _)| id)
        .filter(|id| is_used[id.index()] && terms.signature[*id].parameters() == 0)
        .collect()
}

/// `symbol` applied to the variables from 2 up, with `hole` put in at `position`.
fn around(
    terms: &mut Terms,
    symbol: SymbolId,
    types: &[TermId],
    position: usize,
    hole: TermId,
) -> TermId {
    let others = (2..).zip(types[..position].iter().chain(&types[position + 1..]));
    let mut arguments =
        Vec::from_iter(others.map(|(number, &own)| terms.typed_variable(number, own)));
    arguments.insert(position, hole);
    terms.apply(symbol, &arguments)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::precedence::Heuristic;
    use crate::options::Strategy::{self, FiniteModel, Scl, SclSup, Sup};
    use crate::strategy::sup::Equality;
    use crate::strategy::{Answer, Counts, Progress, Resources, SearchOptions, Task};
    use crate::testing::{seeded, tptp, try_read};
    use proptest::collection::vec;
    use proptest::prelude::{Strategy as _, any, prop_assert, prop_assert_eq, proptest};
    use proptest::sample::select;
    use std::cell::Cell;

    /// Solves `text`, with the axioms of equality if there is a `most_objects_in_pairs`.
    fn solve(
        text: &str,
        most_objects_in_pairs: Option<usize>,
        strategy: Strategy,
        options: &SearchOptions,
    ) -> (Answer, Counts) {
        let (mut problem, mut derivation) =
            (try_read(text.as_bytes(), &[]).unwrap(), Derivation::default());
        let mut options = strategy.with_defaults(options);
        let (progress, budget) =
            (&Progress::default(), &Budget::default().metered("500k".parse().ok()));
        if let Some(most) = most_objects_in_pairs {
            axiomatize(&mut problem, &mut derivation, most, budget).unwrap();
            options.sup.equality = Some(Equality::Axioms);
        }
        let (options, resources) = (&options, Resources::new(1, u64::MAX));
        let task = Task {
            problem,
            derivation,
            options,
            trace: None,
            given: None,
            resources,
            progress,
            budget,
        };
        (strategy.search().solve(task).unwrap().answer, progress.record().counts)
    }

    #[test]
    fn axioms_that_come_when_they_are_needed_give_the_same_answers() {
        let term = || select(&["1", "2", "3", "a", "b", "X", "Y"][..]);
        let literal = (0..6, term(), term()).prop_map(|(form, s, t)| match form {
            0 => format!("p({s})"),
            1 => format!("~p({s})"),
            2 => format!("{s} != {t}"),
            _ => format!("{s} = {t}"),
        });
        let clauses = vec(vec(literal, 1..4).prop_map(|literals| literals.join(" | ")), 1..6);
        let answers = [Cell::new(0), Cell::new(0)];
        proptest!(seeded(300), |(clauses in clauses, counts_symbols in any::<bool>())| {
            let text = tptp(&[&clauses[..], &["a = a".to_owned()]].concat());
            let mut options = SearchOptions { duplicates: Some(crate::ground::Duplicates::Merge), ..Default::default() };
            if counts_symbols {
                options.heuristic = Heuristic::RareFirst;
            }
            let expected = solve(&text, Some(usize::MAX), SclSup, &options);
            prop_assert!(expected.0.is_decided());
            prop_assert_eq!(&solve(&text, Some(0), SclSup, &options), &expected);
            prop_assert_eq!(&solve(&text, Some(0), Scl, &options).0, &expected.0);
            prop_assert_eq!(&solve(&text, None, FiniteModel, &options).0, &expected.0);
            for most in [Some(0), None] {
                let (answer, _) = solve(&text, most, Sup, &options);
                if answer.is_decided() {
                    prop_assert_eq!(&answer, &expected.0);
                    answers[usize::from(answer == Answer::Satisfiable)].update(|count| count + 1);
                }
            }
        });
        assert!(answers.iter().all(|count| count.get() > 100), "{answers:?}");
    }
}
