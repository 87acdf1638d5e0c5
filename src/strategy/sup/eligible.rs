//! The literals of a clause that an inference may be on: the selected one, or else the maximal ones.

use super::options::{Prefers, Selects};
use super::settings::Settings;
use crate::logic::partial_order::TermOrder;
use crate::logic::{Head, Literal, Problem, Terms};
use crate::strategy::Selection;
use std::cmp::Reverse;

/// The positions of the eligible literals. An answer literal only records what happens to the others.
pub fn eligible(
    terms: &Terms,
    order: &mut TermOrder,
    settings: &Settings,
    literals: &[Literal],
) -> Vec<u32> {
    let Some(question) = &settings.question else { return among(terms, order, settings, literals) };
    let others = (0..).zip(literals).filter(|&(_, &it)| !question.is_answer(terms, it));
    let (positions, others): (Vec<u32>, Vec<Literal>) = others.unzip();
    among(terms, order, settings, &others).into_iter().map(|it| positions[it as usize]).collect()
}

fn among(
    terms: &Terms,
    order: &mut TermOrder,
    settings: &Settings,
    literals: &[Literal],
) -> Vec<u32> {
    let Some(selected) = select(terms, settings, literals) else {
        return maximal(terms, order, literals);
    };
    let selects = settings.options.selects;
    if matches!(selects, Selects::Always | Selects::AnySign)
        || (selects == Selects::IfDeep && !is_shallow(terms, literals[selected as usize]))
    {
        return vec![selected];
    }
    let maximal = maximal(terms, order, literals);
    let has_negative = maximal.iter().any(|&position| literals[position as usize].is_negative());
    let applies = match selects {
        Selects::IfNegative => has_negative,
        Selects::IfSeveral => maximal.len() > 1,
        Selects::UnlessHorn => {
            maximal.len() > 1 || literals.iter().filter(|it| !it.is_negative()).count() > 1
        }
        Selects::Always | Selects::AnySign | Selects::IfDeep => has_negative || maximal.len() > 1,
    };
    if applies { vec![selected] } else { maximal }
}

/// The positions of the literals that no other literal is greater than.
fn maximal(terms: &Terms, order: &mut TermOrder, literals: &[Literal]) -> Vec<u32> {
    let mut maximal: Vec<u32> = Vec::new();
    for (position, &literal) in (0..).zip(literals) {
        if !maximal
            .iter()
            .any(|&other| order.is_greater_literal(terms, literals[other as usize], literal))
        {
            maximal.retain(|&other| {
                !order.is_greater_literal(terms, literal, literals[other as usize])
            });
            maximal.push(position);
        }
    }
    maximal
}

/// Whether the literal has arguments, and all of them are variables.
fn is_shallow(terms: &Terms, literal: Literal) -> bool {
    let is_variable = |&argument| matches!(terms.head(argument), Head::Variable(_));
    !terms.is_ground(literal.atom()) && terms.arguments(literal.atom()).iter().all(is_variable)
}

/// The position of the literal that would be selected. The order leaves most atoms with
/// variables incomparable, so "largest" and "smallest" go by the KBO weight of their symbols.
fn select(terms: &Terms, settings: &Settings, literals: &[Literal]) -> Option<u32> {
    let sign = match settings.selection {
        Selection::None => return None,
        Selection::Largest => 1,
        Selection::Smallest => -1,
    };
    let priority = |literal: &Literal| {
        let (atom, mut variables) = (literal.atom(), 0);
        terms.for_each_variable(atom, &mut |_| variables += 1);
        let size = sign * (i64::from(terms.weight(atom)) - variables);
        let recurs = |l: &Literal| !l.is_negative() && terms.symbol(l.atom()) == terms.symbol(atom);
        let is_equation = || terms.sides_by(settings.equality, atom).is_some();
        match settings.options.prefers {
            Prefers::Rare => {
                let partners = settings.positive_occurrences.get(terms.symbol(atom).index());
                (variables == 0, -i64::from(partners.copied().unwrap_or(0)), size)
            }
            Prefers::Equations => (is_equation(), size, -variables),
            Prefers::Predicates => (!is_equation(), size, -variables),
            Prefers::Wide => (variables == 0, terms.arguments(atom).len() as i64, size),
            Prefers::Ground => (variables == 0, size, -variables),
            Prefers::NonRecursive => (!literals.iter().any(recurs), size, variables),
            Prefers::Unbalanced if variables == 0 => (true, -size, 0),
            Prefers::Unbalanced => {
                let difference = |[s, t]: [_; 2]| terms.weight(s).abs_diff(terms.weight(t));
                let sides = terms.sides_by(settings.equality, atom);
                (false, sides.map_or(terms.weight(atom), difference).into(), size)
            }
        }
    };
    let is_any_sign = settings.options.selects == Selects::AnySign;
    let candidates = (0..).zip(literals).filter(|(_, it)| is_any_sign || it.is_negative());
    let best = candidates.min_by_key(|(_, it)| Reverse((priority(it), it.is_negative())));
    best.map(|(position, _)| position)
}

/// For each symbol, how many positive literals of the problem have it as their predicate.
pub fn positive_occurrences(problem: &Problem) -> Vec<u32> {
    let mut counts = vec![0; problem.terms.signature.len()];
    let literals = problem.active().flat_map(|clause| problem.clause(clause).literals);
    for literal in literals.filter(|literal| !literal.is_negative()) {
        counts[problem.terms.symbol(literal.atom()).index()] += 1;
    }
    counts
}
