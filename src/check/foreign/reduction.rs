//! Shows the claim of a step by the easy rules, or else reduces it to obligations for a search.

use super::derivation::Claim;
use super::normal_form::Normalizer;
use super::obligation::Obligation;
use super::sequents::entails;
use super::skolem;
use crate::limits::{Budget, Stop};
use crate::logic::{Formula, Terms};

/// The work for one attempt without a search.
const WORK_FOR_AN_ATTEMPT: u64 = 40_000_000;

pub enum Reduced {
    Shown,
    Open(Vec<Obligation>),
}

pub fn reduce(
    terms: &mut Terms,
    claim: &Claim,
    conclusion: &Formula,
    budget: &Budget,
) -> Result<Reduced, Stop> {
    if !claim.new_symbols.is_empty() {
        return with_new_symbols(terms, claim, conclusion, budget);
    }
    // If all premises are definitions, the step is about the first, which unfolding would make trivial.
    let kept = usize::from(claim.definitions.len() == claim.premises.len());
    let is_shown = attempt(terms, budget, |normalizer| {
        for &definition in claim.definitions.iter().skip(kept) {
            normalizer.unfolded.insert(normalizer.terms.symbol(definition.atom), definition);
        }
        let sides = [normalizer.of_all(&claim.premises)?, normalizer.of(conclusion)?];
        is_easy(normalizer, &sides)
    })?;
    Ok(match is_shown {
        Some(true) => Reduced::Shown,
        _ => Reduced::Open(vec![Obligation::new(terms, &claim.premises, conclusion)]),
    })
}

fn with_new_symbols(
    terms: &mut Terms,
    claim: &Claim,
    conclusion: &Formula,
    budget: &Budget,
) -> Result<Reduced, Stop> {
    let mut obligations = Vec::new();
    for miniscopes in [false, true] {
        let is_shown = attempt(terms, budget, |normalizer| {
            let mut premise = normalizer.of_all(&claim.premises)?;
            if miniscopes {
                premise = skolem::miniscope(normalizer.terms, premise, &normalizer.budget)?;
                premise = normalizer.of(&premise)?;
            }
            let sides = [premise, normalizer.of(conclusion)?];
            let Some(sides) = skolem::by_own_symbols(normalizer, sides, claim.new_symbols)? else {
                return Ok(false);
            };
            let mut obligation = Obligation::new(normalizer.terms, &[&sides[0]], &sides[1]);
            obligation.is_necessary = false;
            obligations.push(obligation);
            is_easy(normalizer, &sides)
        })?;
        if is_shown == Some(true) {
            return Ok(Reduced::Shown);
        }
    }
    attempt(terms, budget, |normalizer| {
        let (conclusion, variables) = (normalizer.of(conclusion)?, normalizer.variables());
        let terms = &mut *normalizer.terms;
        let quantified = skolem::by_quantifiers(terms, conclusion, claim.new_symbols, variables);
        if let Some((conclusion, is_enough)) = quantified {
            let mut obligation = Obligation::new(terms, &claim.premises, &conclusion);
            obligation.is_enough = is_enough;
            obligations.push(obligation);
        }
        Ok(())
    })?;
    Ok(Reduced::Open(obligations))
}

fn is_easy(
    normalizer: &mut Normalizer,
    [premise, conclusion]: &[Formula; 2],
) -> Result<bool, Stop> {
    let variables = normalizer.variables();
    entails(normalizer.terms, [premise, conclusion], variables, &normalizer.budget)
}

/// The result of `work`, unless that outgrows its share of the budget.
fn attempt<'a, T>(
    terms: &'a mut Terms,
    budget: &Budget,
    work: impl FnOnce(&mut Normalizer<'a>) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    match work(&mut Normalizer::new(terms, budget.share(WORK_FOR_AN_ATTEMPT))) {
        Err(Stop::Size) => Ok(None),
        result => result.map(Some),
    }
}
