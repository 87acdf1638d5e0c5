//! Miniscoping: quantifiers move inwards, so that Skolem terms get fewer arguments.
//!
//! ```text
//! ∃y (A ∨ B)  becomes  ∃y A ∨ ∃y B          ∃y (A ∧ B)  becomes  A ∧ ∃y B   if y is not in A
//! ```
//!
//! The rules for ∀ are the duals. A quantifier moves only where a Skolem term can gain by it: if
//! it is existential and depends on a universal variable, or lies inside such a quantifier.
//! Anywhere else, moving it would change nothing, or only make more Skolem constants.

use super::{Clausifier, flat_junction};
use crate::limits::Stop;
use crate::logic::{Connective, Formula, Quantifier};
use rustc_hash::{FxHashMap, FxHashSet};

/// An operand of a junction, below a quantifier that is moving inwards.
struct Operand {
    formula: Formula,
    /// The quantifier's variables that it has.
    bound: Vec<usize>,
    /// Its other free variables.
    outer: Vec<usize>,
}

impl Clausifier<'_> {
    /// `formula` is in negation normal form.
    pub(super) fn miniscope(&mut self, mut formula: Formula) -> Result<Formula, Stop> {
        self.miniscope_below(&mut formula, &mut FxHashSet::default(), false)?;
        Ok(formula)
    }

    /// `varying` has the variables in scope that will not become Skolem constants.
    fn miniscope_below(
        &mut self,
        formula: &mut Formula,
        varying: &mut FxHashSet<usize>,
        is_inside_skolem_function: bool,
    ) -> Result<(), Stop> {
        let is_skolem_function = matches!(formula, Formula::Quantified(Quantifier::Exists, ..))
            && !varying.is_empty()
            && self
                .free
                .of(&self.problem.terms, formula, self.budget)?
                .iter()
                .any(|it| varying.contains(it));
        let moves = is_inside_skolem_function || is_skolem_function;
        match formula {
            Formula::Junction(connective, operands) => {
                for operand in operands.iter_mut() {
                    self.miniscope_below(operand, varying, moves)?;
                }
                *formula = flat_junction(*connective, std::mem::take(operands));
            }
            Formula::Quantified(quantifier, variables, body) => {
                if *quantifier == Quantifier::Forall || is_skolem_function {
                    varying.extend(variables.iter());
                }
                self.miniscope_below(body, varying, moves)?;
                variables.iter().for_each(|variable| _ = varying.remove(variable));
                if is_skolem_function || (moves && *quantifier == Quantifier::Forall) {
                    let body = std::mem::replace(&mut **body, Formula::Truth(true));
                    *formula = self.move_inwards(*quantifier, std::mem::take(variables), body)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Binds `variables`, which all occur in `body`, as far inside as it pays.
    fn move_inwards(
        &mut self,
        quantifier: Quantifier,
        mut variables: Vec<usize>,
        body: Formula,
    ) -> Result<Formula, Stop> {
        match body {
            body if variables.is_empty() => Ok(body),
            Formula::Quantified(inner, more, body) if inner == quantifier => {
                variables.extend(more);
                self.move_inwards(quantifier, variables, *body)
            }
            Formula::Junction(connective, formulas) => {
                let moving: FxHashSet<usize> = variables.iter().copied().collect();
                let mut operands = Vec::with_capacity(formulas.len());
                for formula in formulas {
                    let free = self.free.of(&self.problem.terms, &formula, self.budget)?;
                    let (bound, outer) = free.into_iter().partition(|it| moving.contains(it));
                    operands.push(Operand { formula, bound, outer });
                }
                let distributes =
                    (quantifier == Quantifier::Forall) == (connective == Connective::And);
                let formulas = match distributes
                    && (quantifier == Quantifier::Forall || differ_in_outer_variables(&operands))
                {
                    true => self.bind_each(quantifier, operands)?,
                    false => self.bind_components(quantifier, connective, operands)?,
                };
                Ok(flat_junction(connective, formulas))
            }
            body => Ok(Formula::quantified(quantifier, variables, body)),
        }
    }

    fn bind_each(
        &mut self,
        quantifier: Quantifier,
        operands: Vec<Operand>,
    ) -> Result<Vec<Formula>, Stop> {
        operands.into_iter().map(|it| self.move_inwards(quantifier, it.bound, it.formula)).collect()
    }

    /// Groups the operands that shared variables connect, and gives each group its own quantifier.
    /// A variable that only one operand has moves on into that operand.
    fn bind_components(
        &mut self,
        quantifier: Quantifier,
        connective: Connective,
        operands: Vec<Operand>,
    ) -> Result<Vec<Formula>, Stop> {
        let mut holders: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for (position, operand) in operands.iter().enumerate() {
            operand.bound.iter().for_each(|&it| holders.entry(it).or_default().push(position));
        }
        let shared: FxHashSet<usize> =
            holders.iter().filter(|(_, it)| it.len() > 1).map(|(&it, _)| it).collect();
        let mut operands: Vec<Option<Operand>> = operands.into_iter().map(Some).collect();
        let mut groups = Vec::new();
        for first in 0..operands.len() {
            let (mut variables, mut members, mut open) = (Vec::new(), Vec::new(), vec![first]);
            while let Some(position) = open.pop() {
                let Some(Operand { formula, bound, .. }) = operands[position].take() else {
                    continue;
                };
                let (common, own): (Vec<_>, Vec<_>) =
                    bound.into_iter().partition(|it| shared.contains(it));
                for variable in common {
                    if let Some(positions) = holders.remove(&variable) {
                        variables.push(variable);
                        open.extend(positions);
                    }
                }
                members.push((position, self.move_inwards(quantifier, own, formula)?));
            }
            if !members.is_empty() {
                members.sort_unstable_by_key(|member| member.0);
                let members = members.into_iter().map(|member| member.1).collect();
                groups.push(Formula::quantified(
                    quantifier,
                    variables,
                    flat_junction(connective, members),
                ));
            }
        }
        Ok(groups)
    }
}

/// Whether an operand would get a Skolem term with fewer arguments than a common one has. If not,
/// one symbol for all is better than a symbol for each.
fn differ_in_outer_variables(operands: &[Operand]) -> bool {
    let concerned = operands.iter().filter(|operand| !operand.bound.is_empty());
    let all: FxHashSet<usize> = concerned.clone().flat_map(|it| it.outer.iter().copied()).collect();
    concerned.clone().any(|operand| operand.outer.len() < all.len())
}
