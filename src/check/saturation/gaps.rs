//! Finds what keeps a certificate from showing that some clauses are satisfiable.

use super::clauses::charge;
use super::entailment::Entailment;
use super::inferences::{Conclusion, Partners};
use super::order::Order;
use super::redundancy::Simplifier;
use crate::check::booleans::boolean_axiom;
use crate::check::instances;
use crate::check::rejection::{Rejection, invalid};
use crate::limits::{Budget, Stop, check_ids};
use crate::logic::certificate::{Certificate, SaturatedClause};
use crate::logic::{Kind, Literal, TermId, Terms};

/// A clause that the set should imply or make redundant, and does not.
pub struct Gap {
    pub cause: Cause,
    /// The clause as far as it can be simplified.
    pub remainder: Vec<Literal>,
}

pub enum Cause {
    /// The input clause at this position, or an instance of it.
    Input(usize),
    Lemma,
    BooleanAxiom,
    /// A conclusion of this rule, from the clauses at these positions and perhaps an axiom a ≠ b.
    Inference(&'static str, Vec<usize>),
}

/// What a certificate is for.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub clauses: &'a [Vec<Literal>],
    /// Whether `$o` is a type like the others.
    pub has_boolean_terms: bool,
}

/// Up to `most` gaps. If there is none, the clauses of `input` are satisfiable.
pub fn gaps(
    terms: &mut Terms,
    certificate: &Certificate,
    input: Input,
    most: usize,
    budget: &Budget,
) -> Result<Vec<Gap>, Rejection> {
    require_well_formed(terms, certificate, budget)?;
    // The order has to know all symbols, so those that the instances add come first.
    let boolean_axiom = input.has_boolean_terms.then(|| boolean_axiom(terms));
    let instances = instances_of(terms, input, certificate.is_monomorphised, budget)?;
    terms.signature.intern("=", 2, Kind::Equality);
    let order = Order::new(terms, certificate);
    let mut set = Simplifier::new(order.clone(), budget);
    for clause in &certificate.clauses {
        set.add(terms, &clause.literals)?;
    }

    let (mut entailment, mut gaps) = (Entailment::new(terms, certificate, budget)?, Vec::new());
    let mut require = |terms: &mut Terms,
                       entailment: &mut Entailment,
                       cause,
                       clause: &[Literal]|
     -> Result<(), Stop> {
        if gaps.len() < most {
            gaps.extend(
                entailment
                    .remainder(terms, &mut set, clause)?
                    .map(|remainder| Gap { cause, remainder }),
            );
        }
        Ok(())
    };
    if let Some(axiom) = boolean_axiom {
        require(terms, &mut entailment, Cause::BooleanAxiom, &axiom)?;
        entailment.has_two_truth_values = true;
    }
    for lemma in &certificate.lemmas {
        require(terms, &mut entailment, Cause::Lemma, lemma)?;
        entailment.add_lemma(terms, lemma)?;
    }
    for (position, instance) in &instances {
        require(terms, &mut entailment, Cause::Input(*position), instance)?;
    }
    if !gaps.is_empty() {
        return Ok(gaps);
    }
    Ok(missing_conclusions(terms, &order, &mut set, certificate, most, budget)?)
}

fn missing_conclusions(
    terms: &mut Terms,
    order: &Order,
    set: &mut Simplifier,
    certificate: &Certificate,
    most: usize,
    budget: &Budget,
) -> Result<Vec<Gap>, Stop> {
    let (partners, mut gaps) =
        (Partners::new(terms, order, &certificate.clauses, budget)?, Vec::new());
    let axioms = distinctness_axioms(terms, &partners, budget)?;
    let own = certificate.clauses.iter().zip((0..).map(Some));
    for (clause, position) in own.chain(axioms.iter().map(|axiom| (axiom, None))) {
        for Conclusion { rule, side_premise, literals } in partners.conclusions(terms, clause)? {
            let Some(remainder) = set.remainder(terms, &literals)? else { continue };
            let is_last = remainder.is_empty() || gaps.len() + 1 >= most;
            if !is_last {
                // Whoever closes this gap closes those too that it makes redundant.
                set.add(terms, &remainder)?;
            }
            gaps.push(Gap {
                cause: Cause::Inference(rule, side_premise.into_iter().chain(position).collect()),
                remainder,
            });
            if is_last {
                return Ok(gaps);
            }
        }
    }
    Ok(gaps)
}

/// The set has a ≠ b for all numbers and distinct objects. These are the ones that may be premises.
fn distinctness_axioms(
    terms: &mut Terms,
    partners: &Partners,
    budget: &Budget,
) -> Result<Vec<SaturatedClause>, Stop> {
    let objects =
        Vec::from_iter(terms.signature.objects().into_iter().map(|it| terms.apply(it, &[])));
    let mut axioms = Vec::new();
    for &object in &objects {
        if !partners.may_rewrite(terms, object) {
            continue;
        }
        for &other in &objects {
            budget.spend(10).and(check_ids(terms.ids_used()))?;
            if other != object && terms.type_of(other) == terms.type_of(object) {
                let literals = vec![Literal::new(terms.equation([object, other]), true)];
                axioms.push(SaturatedClause { literals, selected: None });
            }
        }
    }
    Ok(axioms)
}

/// The input clauses with their positions, or all their instances at ground types.
fn instances_of(
    terms: &mut Terms,
    input: Input,
    is_monomorphised: bool,
    budget: &Budget,
) -> Result<Vec<(usize, Vec<Literal>)>, Rejection> {
    if !is_monomorphised {
        return Ok(input.clauses.iter().cloned().enumerate().collect());
    }
    let (range, mut all) = (instances::range(terms, input.has_boolean_terms), Vec::new());
    for (position, clause) in input.clauses.iter().enumerate() {
        instances::for_each_instance(terms, clause, &range, budget, |_, instance| {
            all.push((position, instance.to_vec()));
            Ok(())
        })?;
    }
    Ok(all)
}

/// The completeness theorem is for first-order clauses, none of them empty, that select only negative literals.
fn require_well_formed(
    terms: &Terms,
    certificate: &Certificate,
    budget: &Budget,
) -> Result<(), Rejection> {
    for (number, SaturatedClause { literals, selected }) in (1..).zip(&certificate.clauses) {
        if literals.is_empty() {
            return Err(invalid(None, format!("clause {number} of the set is empty")));
        }
        if selected
            .is_some_and(|position| literals.get(position).is_none_or(|it| !it.is_negative()))
        {
            return Err(invalid(
                None,
                format!("clause {number} of the set has no negative literal where one is selected"),
            ));
        }
    }
    let clauses = certificate.clauses.iter().map(|it| &it.literals).chain(&certificate.lemmas);
    let atoms = Vec::from_iter(clauses.flatten().map(|literal| literal.atom()));
    let arguments = atoms.iter().flat_map(|&atom| terms.arguments(atom));
    let mut inner: Vec<TermId> =
        arguments.chain(certificate.definitions.iter().flatten()).copied().collect();
    while let Some(term) = inner.pop() {
        budget.check()?;
        let has_type_variable =
            certificate.is_monomorphised && terms.is_type(term) && !terms.is_ground(term);
        if terms.is_atom(term)
            || has_type_variable
            || (certificate.is_monomorphised && terms.open_type_of(term).is_some())
        {
            return Err(invalid(
                None,
                format!("{} cannot be a term of this certificate", terms.show(term)),
            ));
        }
        inner.extend(terms.arguments(term));
    }
    match atoms.iter().find(|&&atom| !terms.is_atom(atom)) {
        Some(&term) => Err(invalid(None, format!("{} is no atom", terms.show(term)))),
        None => Ok(atoms.iter().try_for_each(|&atom| charge(terms, [atom], budget))?),
    }
}
