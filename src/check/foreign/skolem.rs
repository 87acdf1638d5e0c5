//! Turns a step with new function symbols into an entailment without them.
//!
//! The step holds if, in each model of its premise F, the new symbols can be given a meaning that makes
//! its conclusion G true. There are two ways to show that.
//!
//! 1. Skolemise F here, and define each new symbol as one of ours, applied to some of its arguments.
//!    Any such definition is a meaning, so it is enough that our Skolem form entails G under it.
//! 2. Put an existential variable in the place of each new term of G. F must entail the result, and
//!    that is also enough if each variable has just the arguments of its term in front of it.
//!
//! All formulas here are in [normal form](super::normal_form).

use super::normal_form::{Normalizer, junction};
use super::partners::{self, Partner};
use super::walk;
use crate::check::variables::sorted_set;
use crate::limits::{Budget, MAX_ARITY, MAX_FORMULA_DEPTH, Stop};
use crate::logic::{Connective, Formula, Kind, Literal, Quantifier, SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::replace;

/// The premise and the conclusion of the first way, if each of the `new` symbols has a partner.
pub fn by_own_symbols(
    Normalizer { terms, budget, .. }: &mut Normalizer,
    [mut premise, mut conclusion]: [Formula; 2],
    new: &[SymbolId],
) -> Result<Option<[Formula; 2]>, Stop> {
    let mut witnesses = FxHashMap::default();
    skolemize(terms, &mut premise, &mut witnesses, budget)?;
    let ours = sorted_set(witnesses.values().map(|&it| terms.symbol(it)));
    let partners = partners::guess(terms, (&premise, &ours), (&conclusion, new), budget)?;
    let mut is_complete = true;
    walk::rewrite(terms, &mut conclusion, &mut |terms, term| {
        let Some(own) = walk::head(terms, term).filter(|it| new.binary_search(it).is_ok()) else {
            return term;
        };
        let image = partners.get(&own).and_then(|partner| apply(terms, partner, term));
        is_complete &= image.is_some();
        image.unwrap_or(term)
    });
    Ok(is_complete.then_some([premise, conclusion]))
}

/// What `term` stands for, unless that is ill typed.
fn apply(terms: &mut Terms, partner: &Partner, term: TermId) -> Option<TermId> {
    let arguments = Vec::from_iter(partner.positions.iter().map(|&at| terms.arguments(term)[at]));
    let types = Vec::from_iter(arguments.iter().map(|&it| terms.type_of(it)));
    let fits = types == terms.argument_types(partner.symbol)
        && terms.type_of(term) == terms.result_type(partner.symbol);
    fits.then(|| terms.apply(partner.symbol, &arguments))
}

/// A witness takes the universal variables that are free below its quantifier, be it through other
/// witnesses. Those are the ones with lower numbers than its variable.
fn skolemize(
    terms: &mut Terms,
    formula: &mut Formula,
    witnesses: &mut FxHashMap<usize, TermId>,
    budget: &Budget,
) -> Result<(), Stop> {
    while let Formula::Quantified(Quantifier::Exists, bound, body) = formula {
        add_witnesses(terms, bound, body, witnesses, budget)?;
        *formula = replace(body, Formula::Truth(true));
    }
    if let Formula::Literal(literal) = formula {
        let atom =
            walk::substitute(terms, literal.atom(), &mut |_, it, _| witnesses.get(&it).copied());
        *literal = Literal::new(atom, literal.is_negative());
        budget.spend(terms.weight(atom).into())?;
    }
    for operand in formula.operands_mut() {
        skolemize(terms, operand, witnesses, budget)?;
    }
    Ok(())
}

#[inline(never)] // Its locals would enlarge the frames of the recursion.
fn add_witnesses(
    terms: &mut Terms,
    bound: &[usize],
    body: &Formula,
    witnesses: &mut FxHashMap<usize, TermId>,
    budget: &Budget,
) -> Result<(), Stop> {
    let (mut arguments, mut own) = (Vec::new(), Vec::new());
    for variable in walk::variables(terms, body, budget)? {
        let number = terms.number_of(variable);
        match witnesses.get(&number) {
            Some(&outer) => arguments.extend(terms.arguments(outer)),
            None if number < bound[0] => arguments.push(variable),
            None if bound.binary_search(&number).is_ok() => own.push(variable),
            None => {}
        }
    }
    budget.spend((arguments.len() * own.len()) as u64)?;
    arguments.sort_by_key(|&it| terms.number_of(it));
    arguments.dedup();
    if arguments.len() > MAX_ARITY {
        return Err(Stop::Size);
    }
    for variable in own {
        let (stem, result) = (format!("witness{}", terms.signature.len()), terms.type_of(variable));
        let witness = terms.new_application(&stem, Kind::Function, &arguments, result);
        witnesses.insert(terms.number_of(variable), witness);
    }
    Ok(())
}

/// Moves the quantifiers inwards as E does before it skolemises: one variable at a time, and never past
/// another quantifier. Two quantifiers of the result may share a variable.
pub fn miniscope(terms: &Terms, formula: Formula, budget: &Budget) -> Result<Formula, Stop> {
    match formula {
        Formula::Junction(connective, operands) => {
            let mut results = Vec::with_capacity(operands.len());
            for operand in operands {
                results.push(miniscope(terms, operand, budget)?);
            }
            Ok(Formula::Junction(connective, results))
        }
        Formula::Quantified(quantifier, variables, body) => {
            let mut body = miniscope(terms, *body, budget)?;
            for variable in variables.into_iter().rev() {
                body = push(terms, (quantifier, variable), body, budget, 0)?;
            }
            Ok(body)
        }
        other => Ok(other),
    }
}

fn push(
    terms: &Terms,
    binder @ (quantifier, variable): (Quantifier, usize),
    body: Formula,
    budget: &Budget,
    depth: usize,
) -> Result<Formula, Stop> {
    let (connective, operands) = match body {
        _ if depth > MAX_FORMULA_DEPTH => return Err(Stop::Size),
        Formula::Junction(connective, operands) => (connective, operands),
        Formula::Quantified(inner, mut variables, body) if inner == quantifier => {
            variables.insert(0, variable);
            return Ok(Formula::Quantified(inner, variables, body));
        }
        other => return Ok(Formula::quantified(quantifier, vec![variable], other)),
    };
    let mut holds = Vec::with_capacity(operands.len());
    for operand in &operands {
        holds.push(
            walk::variables(terms, operand, budget)?
                .iter()
                .any(|&it| terms.number_of(it) == variable),
        );
    }
    let distributes = (quantifier == Quantifier::Forall) == (connective == Connective::And);
    let goes_on = distributes || holds.iter().filter(|&&it| it).count() < 2;
    let (mut outside, mut inside) = (Vec::new(), Vec::new());
    for (operand, holds) in operands.into_iter().zip(holds) {
        match (holds, goes_on) {
            (false, _) => outside.push(operand),
            (true, true) => outside.push(push(terms, binder, operand, budget, depth + 1)?),
            (true, false) => inside.push(operand),
        }
    }
    if !inside.is_empty() {
        let inside = Formula::Junction(connective, inside);
        outside.insert(0, Formula::quantified(quantifier, vec![variable], inside));
    }
    Ok(junction(connective, outside))
}

/// The conclusion of the second way, and whether it is enough. There is none unless each of the `new`
/// symbols has one term, whose arguments are universal variables that can be moved to the front.
/// The variables of `conclusion` are numbered below `variables`.
pub fn by_quantifiers(
    terms: &mut Terms,
    mut conclusion: Formula,
    new: &[SymbolId],
    variables: usize,
) -> Option<(Formula, bool)> {
    let mut found = FxHashSet::default();
    conclusion.for_each_literal(&mut |literal| {
        walk::subterms(terms, literal.atom(), &mut |term| {
            if walk::head(terms, term).is_some_and(|it| new.binary_search(&it).is_ok()) {
                found.insert(term);
            }
        });
    });
    let mut witnesses = sorted_set(found);
    witnesses.sort_by_key(|&it| terms.arguments(it).len());
    let symbols = sorted_set(witnesses.iter().map(|&it| terms.symbol(it)));
    if symbols.len() < witnesses.len() || 2 * witnesses.len() > MAX_FORMULA_DEPTH {
        return None;
    }
    let (mut in_front, mut prefix, mut is_enough) = (FxHashSet::default(), Vec::new(), true);
    let mut images = FxHashMap::default();
    for (number, &witness) in (variables..).zip(&witnesses) {
        let number_of = |&it| walk::head(terms, it).is_none().then(|| terms.number_of(it));
        let arguments: Option<Vec<_>> = terms.arguments(witness).iter().map(number_of).collect();
        let mut arguments = sorted_set(arguments?);
        let count = arguments.len();
        arguments.retain(|&it| in_front.insert(it));
        is_enough &= count == in_front.len();
        prefix.push((arguments, number));
        images.insert(witness, terms.variable_like(number, witness));
    }
    unbind(&mut conclusion, &mut in_front);
    if !in_front.is_empty() {
        return None;
    }
    walk::rewrite(terms, &mut conclusion, &mut |_, term| {
        images.get(&term).copied().unwrap_or(term)
    });
    for (universal, existential) in prefix.into_iter().rev() {
        conclusion = Formula::quantified(Quantifier::Exists, vec![existential], conclusion);
        conclusion = Formula::quantified(Quantifier::Forall, universal, conclusion);
    }
    Some((conclusion, is_enough))
}

/// Takes the `wanted` variables out of the set and out of their universal quantifiers, as far as no
/// existential one is above those.
fn unbind(formula: &mut Formula, wanted: &mut FxHashSet<usize>) {
    match formula {
        Formula::Quantified(Quantifier::Forall, variables, body) => {
            variables.retain(|variable| !wanted.remove(variable));
            unbind(body, wanted);
            if variables.is_empty() {
                *formula = replace(body, Formula::Truth(true));
            }
        }
        Formula::Junction(_, operands) => operands.iter_mut().for_each(|it| unbind(it, wanted)),
        _ => {}
    }
}
