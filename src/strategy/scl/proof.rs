//! The steps that `scl` records.
//!
//! A lemma is one chain of resolutions, whose premises are closures. During the search only these
//! links are recorded. The conclusions follow at the end, for the steps that ⊥ depends on.

use super::Scl;
use super::closures::{Chain, ClosureId, Source};
use crate::logic::closure::{Closure, Lifter};
use crate::logic::{Literal, Terms, without_repeats};
use crate::proof::{Derivation, Evidence, Rule, StepId};
use rustc_hash::FxHashMap;

impl Scl {
    pub(super) fn record_chain(&mut self, chain: &Chain) -> StepId {
        if !self.derivation.is_recording() {
            return StepId::default();
        }
        let closures = [chain.first].into_iter().chain(chain.reasons.iter().map(|reason| reason.1));
        let premises: Vec<StepId> = closures.map(|closure| self.step_of(closure)).collect();
        self.derivation.record_pending(Rule::ResolutionChain, &premises)
    }

    /// The step that concludes the ground instance of a closure.
    pub(super) fn step_of(&mut self, closure: ClosureId) -> StepId {
        if let Some(step) = self.closures.step(closure) {
            return step;
        }
        let general = match self.closures.source(closure) {
            Source::Input(clause) => {
                self.derivation.of_clause(self.deepening.grounder.problem(), clause as usize)
            }
            Source::Lemma(lemma) => self.closures.lemmas[lemma as usize].step,
        };
        let step = self.derivation.record_pending(Rule::Instantiation, &[general]);
        self.closures.set_step(closure, step);
        step
    }

    /// Supplies the conclusions of the steps that `empty` depends on.
    pub(super) fn refutation(&mut self, empty: StepId) -> Evidence {
        let mut derivation = std::mem::take(&mut self.derivation);
        if !derivation.has_conclusions() {
            return Evidence::Refutation(derivation, empty);
        }
        let is_needed = derivation.ancestors(empty);
        // The instances of first-order premises need new terms, while the closures borrow the old.
        let mut terms = self.deepening.grounder.problem().terms.clone();
        let needed = self.closures.steps().filter(|(_, step)| is_needed[step.index()]);
        let premise = |(closure, step)| {
            let closure = self.closures.get(closure, &self.deepening.grounder);
            (step, Premise { closure, general: derivation.premises(step)[0] })
        };
        let premises: Vec<(StepId, Premise)> = needed.map(premise).collect();
        let by_step: FxHashMap<StepId, Premise> = premises.iter().copied().collect();

        for lemma in self.closures.lemmas.iter().filter(|lemma| is_needed[lemma.step.index()]) {
            let links = derivation.premises(lemma.step);
            if lemma.is_lifted {
                let chain: Vec<Premise> = links.iter().map(|step| by_step[step]).collect();
                let lifted = record_lifted(&mut derivation, &mut terms, &chain);
                derivation.identify(lemma.step, lifted);
            } else if let &[only] = links {
                derivation.identify(lemma.step, only);
            } else {
                derivation.conclude(lemma.step, &lemma.literals);
            }
        }
        for (step, Premise { closure, general }) in premises {
            let instance = derivation.record_instance(general, closure.variables, closure.ground);
            derivation.identify(step, instance);
        }
        *self.deepening.grounder.terms_mut() = terms;
        Evidence::Refutation(derivation, empty)
    }
}

/// A closure, and the step that concludes its clause.
#[derive(Clone, Copy)]
struct Premise<'a> {
    closure: Closure<'a>,
    general: StepId,
}

/// Records a first-order chain. Each premise is first instantiated with all the unifiers of the
/// chain, so that the checker can replay it without unifying anything.
fn record_lifted(derivation: &mut Derivation, terms: &mut Terms, chain: &[Premise]) -> StepId {
    let closures: Vec<Closure> = chain.iter().map(|premise| premise.closure).collect();
    let mut lifter = Lifter::default();
    lifter.start(closures[0]);
    for &reason in &closures[1..] {
        let pivot = lifter.pivot(reason).expect("the search resolved on it");
        lifter.resolve(terms, reason, pivot);
    }
    let conclusion = lifter.finish(terms).literals;
    let instantiate = |(premise, instance): (&Premise, Vec<Literal>)| match instance
        == premise.closure.literals
    {
        true => premise.general,
        false => derivation.record(Rule::Instantiation, &[premise.general], &instance),
    };
    let links: Vec<StepId> =
        chain.iter().zip(lifter.instances(terms, &closures)).map(instantiate).collect();
    match links[..] {
        [only] if conclusion == closures[0].literals => only,
        [only] => derivation.record(Rule::Factoring, &[only], &without_repeats(&conclusion)),
        _ => derivation.record(Rule::ResolutionChain, &links, &conclusion),
    }
}
