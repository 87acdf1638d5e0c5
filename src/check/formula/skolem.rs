//! Skolemisation, in a formula in negation normal form.
//!
//! ```text
//!      F[∃y G]
//! ─────────────────   f is new, and x̄ has all the free variables of ∃y G
//! F[G{y ↦ f(x̄)}]
//! ```
//!
//! Every model of the premise becomes one of the conclusion if f picks a witness where there is one.

use super::{Formula, Quantifier};
use crate::logic::{Head, Kind, Literal, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// `premise` with each variable of `witnesses` replaced by its Skolem term, or why that is not
/// allowed. The symbols numbered below `old_symbols` are not new.
pub fn skolemize(
    terms: &mut Terms,
    premise: &Formula,
    witnesses: &[(usize, TermId)],
    old_symbols: usize,
) -> Result<Formula, &'static str> {
    let mut symbols = FxHashSet::default();
    for &(_, term) in witnesses {
        let is_new = matches!(terms.head(term), Head::Symbol(symbol)
            if symbol.index() >= old_symbols
                && terms.signature[symbol].kind == Kind::Function
                && symbols.insert(symbol));
        if !is_new {
            return Err("a Skolem term must start with a new function symbol of its own");
        }
        if !terms.arguments(term).iter().all(|&it| matches!(terms.head(it), Head::Variable(_))) {
            return Err("the arguments of a Skolem term must be variables");
        }
    }
    let witnesses = witnesses.iter().copied().collect();
    let (scope, replaced) = Default::default();
    let mut walk = Walk { terms, witnesses, scope, replaced };
    let (conclusion, _) = walk.formula(premise)?;
    match walk.replaced.len() == symbols.len() {
        true => Ok(conclusion),
        false => Err("a Skolemised variable must be existential, and be named once"),
    }
}

struct Walk<'a> {
    terms: &'a mut Terms,
    witnesses: FxHashMap<usize, TermId>,
    /// The variables that the conclusion binds at this place.
    scope: FxHashSet<usize>,
    replaced: FxHashSet<usize>,
}

/// The free variables of a formula.
type Free = FxHashSet<usize>;

impl Walk<'_> {
    fn formula(&mut self, formula: &Formula) -> Result<(Formula, Free), &'static str> {
        let mut free = Free::default();
        let result = match formula {
            Formula::Truth(_) => formula.clone(),
            Formula::Literal(literal) => {
                let atom = self.term(literal.atom());
                self.terms.for_each_variable(atom, &mut |variable| _ = free.insert(variable));
                Formula::Literal(Literal::new(atom, literal.is_negative()))
            }
            Formula::Not(_) => return Err("the parent is not in negation normal form"),
            Formula::Junction(connective, operands) => {
                let operands = operands.iter().map(|operand| {
                    let (operand, its_free) = self.formula(operand)?;
                    free.extend(its_free);
                    Ok::<_, &str>(operand)
                });
                Formula::Junction(*connective, operands.collect::<Result<_, _>>()?)
            }
            Formula::Quantified(quantifier, variables, body) => {
                return self.quantified(*quantifier, variables, body);
            }
        };
        Ok((result, free))
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &[usize],
        body: &Formula,
    ) -> Result<(Formula, Free), &'static str> {
        let (gone, kept): (Vec<usize>, Vec<usize>) =
            variables.iter().partition(|variable| self.witnesses.contains_key(variable));
        // The variables that go must come first, so that they depend on none that stays.
        let is_allowed =
            gone.is_empty() || (quantifier == Quantifier::Exists && variables.starts_with(&gone));
        if !is_allowed || !gone.iter().all(|&variable| self.replaced.insert(variable)) {
            return Err(
                "a Skolemised variable must be existential, first in its list, and bound once",
            );
        }
        self.scope.extend(&kept);
        let (body, mut free) = self.formula(body)?;
        for variable in &kept {
            self.scope.remove(variable);
            free.remove(variable);
        }
        for variable in gone {
            let mut arguments = Free::default();
            self.terms
                .for_each_variable(self.witnesses[&variable], &mut |it| _ = arguments.insert(it));
            if !free.is_subset(&arguments) || !arguments.is_subset(&self.scope) {
                return Err("a Skolem term must have the variables that its formula depends on");
            }
        }
        Ok((Formula::quantified(quantifier, kept, body), free))
    }

    fn term(&mut self, term: TermId) -> TermId {
        match self.terms.head(term) {
            Head::Variable(variable) => self.witnesses.get(&variable).copied().unwrap_or(term),
            Head::Symbol(_) if self.terms.is_ground(term) => term,
            Head::Symbol(symbol) => {
                let mut arguments = self.terms.arguments(term).to_vec();
                arguments.iter_mut().for_each(|argument| *argument = self.term(*argument));
                self.terms.apply(symbol, &arguments)
            }
        }
    }
}
