//! Definitions ∀x (L ↔ G), and the rules that use them on formulas.
//!
//! ```text
//!                                     F[G]
//! unfolding  ───────────     naming   ────
//!            ∀x (¬L ∨ G)              F[L]
//! ```
//!
//! The predicate of the name L is new and does not occur in G, and its arguments are x, each once.
//! So every model of the earlier lines extends to one of the definition. There L and G have the
//! same value under every assignment, so one may take the place of the other in any context.

use super::{Claim, Clausification, Origin};
use crate::check::Fault;
use crate::check::formula::{Formula, Formulas, Root};
use crate::limits::Stop;
use crate::logic::{Connective, Head, Kind, Literal, Quantifier, Terms};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub struct Definition {
    /// L
    pub name: Literal,
    /// G
    pub body: Formula,
}

impl Definition {
    /// Verifies that the formula of `claim`, which is closed, defines the predicate `declared`.
    pub(super) fn new(
        formulas: &Formulas,
        terms: &Terms,
        claim: &Claim,
        declared: &str,
    ) -> Result<Self, Fault> {
        let (outer, equivalence) =
            formulas.under(Quantifier::Forall, claim.formula).unwrap_or((&[], claim.formula));
        let node = formulas.node(equivalence);
        let left = node.operands.first().map(|&left| formulas.node(left).root.clone());
        let (Root::Equivalence, Some(Root::Literal(name))) = (&node.root, left) else {
            return Err("a definition must be an equivalence with a literal on its left".into());
        };
        let (body, predicate) = (node.operands[1], terms.symbol(name.atom()));
        let symbol = &terms.signature[predicate];
        let has_predicate = |subformula| {
            matches!(formulas.node(subformula).root,
                Root::Literal(literal) if terms.symbol(literal.atom()) == predicate)
        };
        let mut outer: Vec<_> = outer.iter().copied().map(Some).collect();
        let mut arguments: Vec<_> = (terms.arguments(name.atom()).iter())
            .map(|&argument| match terms.head(argument) {
                Head::Variable(number) => Some(number),
                Head::Symbol(_) => None,
            })
            .collect();
        outer.sort_unstable();
        arguments.sort_unstable();

        let cause = if symbol.kind != Kind::Predicate || predicate.index() < claim.old_symbols {
            format!("{} is not a new predicate", symbol.name)
        } else if formulas.subformulas(body).into_iter().any(has_predicate) {
            format!("{} is defined by itself", symbol.name)
        } else if arguments != outer {
            format!("the arguments of {} must be the outer variables, each once", symbol.name)
        } else if declared != symbol.name {
            format!("new_symbols must name {}", symbol.name)
        } else {
            return Ok(Self { name, body });
        };
        Err(cause.into())
    }

    /// The outer variables x, in the order of the name's arguments.
    pub fn variables(self, terms: &Terms) -> Vec<usize> {
        let mut variables = Vec::new();
        terms.for_each_variable(self.name.atom(), &mut |variable| variables.push(variable));
        variables
    }

    /// ∀x (¬L ∨ G)
    pub(super) fn half(self, formulas: &mut Formulas, terms: &Terms) -> Result<Formula, Stop> {
        let complement = formulas.literal(terms, self.name.comp())?;
        let disjunction = formulas.junction(Connective::Or, vec![complement, self.body])?;
        formulas.quantified(Quantifier::Forall, &self.variables(terms), disjunction)
    }
}

impl Clausification<'_> {
    pub(super) fn definition(&self, position: usize) -> Result<Definition, Fault> {
        let step = &self.steps[position];
        match step.origin {
            Origin::Definition(definition) => Ok(definition),
            _ => Err(format!("{} is not a definition", step.name).into()),
        }
    }

    /// Runs `naming` backwards. Each definition is unfolded in `formula` and in the definitions
    /// after it, wherever its name stands with the very variables that it is defined with.
    pub(super) fn unfold(
        &mut self,
        formula: Formula,
        definitions: &[usize],
    ) -> Result<Formula, Fault> {
        let mut meanings = FxHashMap::default();
        for &position in definitions {
            let Definition { name, body } = self.definition(position)?;
            let meaning = replace(&mut self.formulas, body, &meanings)?;
            if meanings.insert(name, meaning).is_some() {
                return Err("it cites a definition twice".into());
            }
        }
        Ok(replace(&mut self.formulas, formula, &meanings)?)
    }
}

fn replace(
    formulas: &mut Formulas,
    formula: Formula,
    meanings: &FxHashMap<Literal, Formula>,
) -> Result<Formula, Stop> {
    formulas.bottom_up(formula, |formulas, subformula, operands| {
        let node = formulas.node(subformula);
        let Root::Literal(literal) = node.root else {
            return formulas.with_operands(&node, operands);
        };
        match meanings.get(&literal.comp()) {
            Some(&meaning) => formulas.not(meaning),
            None => Ok(meanings.get(&literal).copied().unwrap_or(subformula)),
        }
    })
}
