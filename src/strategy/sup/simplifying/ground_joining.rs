//! Ground joinability (Martin and Nipkow, "Ordered Rewriting and Confluence").
//!
//! A unit equation is redundant if rewriting makes the two sides of each ground instance equal. The
//! instances fall into finitely many cases, by how they order the variables. In each case the order
//! can orient more steps than it can in general: if x < y, commutativity rewrites f(y,x) to f(x,y).

use super::super::rewriter::Normalizer;
use super::rule::*;
use crate::logic::matching::Instantiator;
use crate::logic::{Head, TermId};

/// Five variables can be ordered in 541 ways, and six in 4,683.
const MAX_VARIABLES: usize = 5;

pub struct GroundJoining;

impl SimplifyingRule for GroundJoining {
    fn effort(&self) -> Effort {
        Effort::Given
    }

    fn simplify(
        &self,
        context: &mut Context,
        simplifiers: &mut Simplifiers,
        clause: &mut Clause,
    ) -> Result<Outcome, Stop> {
        let rewriter = &mut simplifiers.rewriter;
        if context.unit_equation(&clause.literals).is_none() || !rewriter.has_unorientable() {
            return Ok(Outcome::Kept);
        }
        context.rename_variables(clause);
        if !(2..=MAX_VARIABLES).contains(&clause.variables) {
            return Ok(Outcome::Kept);
        }
        let variables = context.terms.variables_in(&clause.literals);
        // The cases would have to tell which types are equal too.
        if context.terms.is_type(variables[0]) {
            return Ok(Outcome::Kept);
        }
        let mut assertions = clause.assertions;
        for ranks in orders_of(clause.variables) {
            let terms = &mut context.terms;
            let images =
                ranks.iter().zip(&variables).map(|(&rank, &it)| terms.variable_like(rank, it));
            let images = Vec::from_iter(images);
            // Terms of two types are never equal, so no instance falls into such a case.
            if (0..images.len())
                .any(|i| (0..i).any(|j| ranks[i] == ranks[j] && images[i] != images[j]))
            {
                continue;
            }
            let atom = Instantiator::default().build(terms, clause.literals[0].atom(), &images);
            let (s, t) = (terms.arguments(atom)[0], terms.arguments(atom)[1]);
            // If variables are merged, a proper instance of a rule may be none before the merging.
            let is_strict = ranks.contains(&(ranks.len() - 1));
            let normalizer = &mut rewriter.start(context, assertions);
            normalizer.order.are_variables_ascending = true;
            let is_joinable = s == t
                || side_in_case(normalizer, s, t, is_strict)
                    == side_in_case(normalizer, t, s, is_strict);
            normalizer.order.are_variables_ascending = false;
            assertions = normalizer.assertions;
            context.spend_work()?;
            if !is_joinable {
                return Ok(Outcome::Kept);
            }
        }
        clause.assertions = assertions;
        Ok(Outcome::Redundant)
    }
}

/// A normal form of a side of the equation in the current case.
fn side_in_case(
    normalizer: &mut Normalizer,
    side: TermId,
    other: TermId,
    is_strict: bool,
) -> TermId {
    let inner = normalizer.map_arguments(side, normal_form_in_case);
    if inner != side {
        return normal_form_in_case(normalizer, inner);
    }
    let Some(step) = normalizer.step_on_side(side, other, is_strict) else { return side };
    normalizer.depend_on(step.assertions);
    normal_form_in_case(normalizer, step.result)
}

/// A normal form in the current case. The links hold for all cases, so this cannot use them.
fn normal_form_in_case(normalizer: &mut Normalizer, mut term: TermId) -> TermId {
    while matches!(normalizer.terms.head(term), Head::Symbol(_)) {
        term = normalizer.map_arguments(term, normal_form_in_case);
        let Some(step) = normalizer.step(term, 0, |_, _, _| true) else { break };
        normalizer.depend_on(step.assertions);
        term = step.result;
    }
    term
}

/// Each way to order `count` variables, with ties, as a rank for each. The orders without ties come
/// first, since they are the likeliest to fail.
fn orders_of(count: usize) -> impl Iterator<Item = Vec<usize>> {
    (1..=count).rev().flat_map(move |ranks| {
        let digits =
            move |code: usize| (0..count as u32).map(move |place| code / ranks.pow(place) % ranks);
        let uses_all = move |&code: &usize| {
            digits(code).fold(0, |used, rank| used | 1 << rank) == (1 << ranks) - 1
        };
        (0..ranks.pow(count as u32)).filter(uses_all).map(move |code| digits(code).collect())
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_orders_are_counted_by_the_fubini_numbers() {
        assert_eq!(
            [1, 2, 3, 4, 5].map(|count| super::orders_of(count).count()),
            [1, 3, 13, 75, 541]
        );
    }
}
