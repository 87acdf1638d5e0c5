//! ```text
//!                  C ∨ l = r    D[u]
//! Superposition    ─────────────────    where σ unifies l and u, and u is no variable
//!                     (C ∨ D[r])σ
//! ```
//!
//! `first` is l, `second` is the literal or the side that has u, and `target` is u. Neither lσ nor
//! that side is smaller than or equal to its other side, and a positive literal is strictly maximal.
//! All occurrences of u in D are replaced at once. It is Left if u is in a negative literal.

use super::rule::*;
use crate::logic::Head;
use crate::logic::unify::Shifted;
use rustc_hash::FxHashSet;

pub struct Superposition;

impl GeneratingRule for Superposition {
    fn rule(&self) -> Rule {
        Rule::Superposition
    }

    fn find_on_literal(
        &self,
        context: &Context,
        active: &mut Active,
        own: Occurrence,
        found: &mut Vec<Inference>,
    ) {
        let literal = context.clauses.literal(own);
        if context.settings.has_equations && context.sides(literal).is_none() {
            find_into(context, active, own, context.terms.arguments(literal.atom()), found);
        }
    }

    fn find_on_side(
        &self,
        context: &Context,
        active: &mut Active,
        own: Occurrence,
        found: &mut Vec<Inference>,
    ) {
        let [term, _] = context.sides_at(own);
        find_into(context, active, own, &[term], found);
        if !context.clauses.literal(own).is_negative() {
            active.subterms_like(context, term, |partner, target| {
                found.push(Inference { target, ..Inference::binary(own, partner) });
            });
        }
    }

    fn to_unify(&self, context: &Context, inference: &Inference) -> [TermId; 2] {
        [context.sides_at(inference.first)[0], inference.target]
    }

    fn applies(&self, context: &mut Context, active: &Active, it: &Inference, offset: u32) -> bool {
        let literal = context.clauses.literal(it.second);
        stays_maximal_side(context, it.first, 0)
            && (context.sides(literal).is_none() || stays_maximal_side(context, it.second, offset))
            && stays_eligible(context, active, it.first, 0, true)
            && stays_eligible(context, active, it.second, offset, !literal.is_negative())
    }

    fn conclude(&self, context: &mut Context, inference: &Inference, offset: u32) -> Vec<Literal> {
        let mut literals = context.clauses.empty_buffer();
        add_rest(context, inference.first, 0, &mut literals);
        let right = Shifted::new(context.sides_at(inference.first)[1], 0);
        let Context { terms, unifier, clauses, .. } = context;
        let right = unifier.build(terms, right);
        for literal in clauses.literals(inference.second.clause) {
            let atom = Shifted::new(literal.atom(), offset);
            let atom = unifier.build_replacing(terms, atom, inference.target, right);
            literals.push(Literal::new(atom, literal.is_negative()));
        }
        literals
    }
}

/// Finds the superpositions of other clauses into the subterms of `terms`, which `own` has.
fn find_into(
    context: &Context,
    active: &mut Active,
    own: Occurrence,
    terms: &[TermId],
    found: &mut Vec<Inference>,
) {
    let (mut open, mut seen) = (terms.to_vec(), FxHashSet::default());
    while let Some(target) = open.pop() {
        let is_variable = matches!(context.terms.head(target), Head::Variable(_));
        if is_variable || context.terms.is_type(target) || !seen.insert(target) {
            continue;
        }
        open.extend(context.terms.arguments(target));
        active.left_sides_like(context, target, |partner| {
            if partner.clause != own.clause {
                found.push(Inference { target, ..Inference::binary(partner, own) });
            }
        });
    }
}
