//! Equality Resolution on variables, as a simplification.
//!
//! ```text
//! C ∨ x ≠ y
//! ─────────
//! C{x ↦ y}
//! ```
//!
//! In the input, y may be any term without x. Later that would lose completeness, as an instance of
//! the conclusion can be greater than that of the premise.
//!
//! A Boolean variable has only two values, so in the input x = `$true` is treated like x ≠ `$false`.
//! The literal becomes `$false` = `$true`, which the rule for distinct objects removes.

use super::super::clause::Origin;
use super::super::distinct::is_object;
use super::rule::*;
use super::size_limit::is_too_large;
use crate::logic::unify::Shifted;
use crate::logic::{Head, Literal, TermId};
use crate::proof::Rule;

pub struct VariableElimination;

impl SimplifyingRule for VariableElimination {
    fn simplify(
        &self,
        context: &mut Context,
        _: &mut Simplifiers,
        clause: &mut Clause,
    ) -> Result<Outcome, Stop> {
        let is_input = clause.origin == Origin::Input;
        let mut outcome = Outcome::Kept;
        while eliminate_one(context, clause, is_input)
            || (is_input && instantiate_boolean(context, clause))
        {
            outcome = Outcome::Changed;
            // Each step can double the size of a term.
            if is_too_large(context, clause) {
                break;
            }
            context.spend_work()?;
        }
        Ok(outcome)
    }
}

/// Says whether there was a literal to resolve.
#[inline]
fn eliminate_one(context: &mut Context, clause: &mut Clause, is_input: bool) -> bool {
    for (position, &literal) in clause.literals.iter().enumerate() {
        let Some([s, t]) = context.sides(literal).filter(|_| literal.is_negative()) else {
            continue;
        };
        let Context { terms, unifier, clauses, .. } = context;
        let [left, right] = [s, t].map(|side| matches!(terms.head(side), Head::Variable(_)));
        let is_allowed = if is_input { left || right } else { left && right };
        if !is_allowed {
            continue;
        }
        unifier.clear();
        unifier.add_variables(clause.variables);
        if unifier.unify(terms, Shifted::new(s, 0), Shifted::new(t, 0)) {
            let mut literals = clauses.buffer_with(&clause.literals);
            literals.remove(position);
            for literal in &mut literals {
                *literal = unifier.apply(terms, *literal, 0);
            }
            context.statistics.count(Rule::EqualityResolution, true);
            context.simplify_to(clause, literals, Rule::EqualityResolution, &[]);
            return true;
        }
    }
    false
}

/// Says whether there was a literal x = `$true` or x = `$false`. The axiom that has both must stay.
fn instantiate_boolean(context: &mut Context, clause: &mut Clause) -> bool {
    let terms = &context.terms;
    let pair = |&literal: &Literal| {
        let [s, t] =
            context.sides(literal).filter(|_| terms.is_typed() && !literal.is_negative())?;
        let fits = |&[x, value]: &[TermId; 2]| {
            matches!(terms.head(x), Head::Variable(_))
                && terms.type_of(x) == TermId::BOOLEAN
                && is_object(terms, value)
        };
        [[s, t], [t, s]].into_iter().find(fits)
    };
    let pairs = Vec::from_iter(clause.literals.iter().filter_map(pair));
    let is_alone =
        |&&[x, value]: &&[TermId; 2]| pairs.iter().all(|other| other[0] != x || other[1] == value);
    let Some(&[variable, value]) = pairs.iter().find(is_alone) else { return false };
    let Context { terms, unifier, clauses, .. } = context;
    let opposite = terms.truth(terms.signature[terms.symbol(value)].name == "$false");
    unifier.clear();
    unifier.add_variables(clause.variables);
    unifier.unify_without_occurs_check(terms, Shifted::new(variable, 0), Shifted::new(opposite, 0));
    let mut literals = clauses.buffer_with(&clause.literals);
    literals.iter_mut().for_each(|literal| *literal = unifier.apply(terms, *literal, 0));
    context.simplify_to(clause, literals, Rule::Instantiation, &[]);
    true
}
