//! Answer literals, while the search is for the answer to a question.
//!
//! ```text
//! answer(s̄) ∨ … ∨ answer(t̄)        A    C ∨ Aσ
//! ─────────────────────────        ───────────   where A is an answer that is known
//!             ⊥                         A
//! ```
//!
//! The answer is then the disjunction of those premises that the final ⊥ depends on. It has several
//! only with splitting. Before the first rule, literals are unified where they can be, since a
//! definite answer says more than a general one that is disjunctive.

use super::rule::*;
use crate::logic::matching::variables_of;
use crate::logic::subsumption::Subsumer;
use crate::logic::unify::Shifted;
use crate::proof::Rule;

/// A test for subsumption by a known answer gives up after this many attempts.
const MOST_ATTEMPTS: usize = 1000;

pub struct Answers;

impl SimplifyingRule for Answers {
    fn simplify(
        &self,
        context: &mut Context,
        _: &mut Simplifiers,
        clause: &mut Clause,
    ) -> Result<Outcome, Stop> {
        let Context { settings, terms, .. } = context;
        let question = settings.question.as_ref().expect("the rule is only for a question");
        let own = Vec::from_iter(
            clause.literals.iter().copied().filter(|&it| question.is_answer(terms, it)),
        );
        if own.is_empty() {
            return Ok(Outcome::Kept);
        }
        let mut subsumer = Subsumer::default();
        let is_known = question.known.iter().any(|known| {
            let variables = variables_of(terms, known).len();
            subsumer.subsumes_as_set(terms, known, variables, &own, &mut { MOST_ATTEMPTS })
        });
        if is_known {
            return Ok(Outcome::Redundant);
        }
        if own.len() < clause.literals.len() {
            return Ok(Outcome::Kept);
        }
        if factor(context, clause) {
            return Ok(Outcome::Changed);
        }
        context.simplify_to(clause, Vec::new(), Rule::Answer, &[]);
        Ok(Outcome::Kept)
    }
}

/// Says whether two of the literals unify.
fn factor(context: &mut Context, clause: &mut Clause) -> bool {
    let Context { terms, unifier, .. } = context;
    let mut pairs =
        (0..clause.literals.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
    let Some([_, second]) = pairs.find(|pair| {
        unifier.clear();
        unifier.add_variables(clause.variables);
        let [s, t] = pair.map(|position| Shifted::new(clause.literals[position].atom(), 0));
        unifier.unify(terms, s, t)
    }) else {
        return false;
    };
    let mut literals = clause.literals.clone();
    literals.remove(second);
    literals.iter_mut().for_each(|literal| *literal = unifier.apply(terms, *literal, 0));
    context.simplify_to(clause, literals, Rule::Factoring, &[]);
    true
}
