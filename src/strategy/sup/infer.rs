//! The two rules. σ is the most general unifier of A and B.
//!
//! ```text
//!                      C ∨ A    D ∨ ¬B                  C ∨ A ∨ B
//! Superposition Left   ───────────────      Factoring   ─────────
//!                         (C ∨ D)σ                      (C ∨ A)σ
//! ```
//!
//! In Superposition Left, Aσ is strictly maximal in its premise, and ¬B is selected, or ¬Bσ is
//! maximal in a premise with no selection. In Factoring, Aσ is maximal. A premise with A has no
//! selection.

use super::active::Place;
use super::clauses::{ClauseId, Clauses, Draft, Origin};
use super::passive::Waiting;
use super::weight::HEAVIEST;
use super::{Application, Exit, Sup};
use crate::logic::unify::{Shifted, Unifier};
use crate::logic::{Literal, Terms};

/// This many conclusions are built whatever they weigh. The unit tests' problems are small, and
/// must see deferral too.
const ALWAYS_BUILT: u32 = if cfg!(test) { 0 } else { 2_000 };
/// Before a unit is deferred it is tried against the opposite units, if they are no more than this.
const FEW_UNITS: usize = 4;

/// Superposition Left on two literals.
#[derive(Clone, Copy, Debug)]
pub struct Inference {
    pub positive: Place,
    pub negative: Place,
}

impl Sup {
    /// Draws all inferences between `given` and the active clauses, of which it is one.
    pub(super) fn generate(&mut self, given: ClauseId) -> Result<(), Exit> {
        let eligible = self.active.member(&self.clauses, given).eligible.clone();
        let mut partners = Vec::new();
        for (index, &position) in eligible.iter().enumerate() {
            let own = Place { clause: given, position };
            let literal = self.literal(own);
            self.active
                .partners
                .unifiable(&self.problem.terms, literal.comp(), |places| partners.extend(places));
            for partner in partners.drain(..) {
                match literal.is_negative() {
                    false => {
                        self.superposition_left(Inference { positive: own, negative: partner })?
                    }
                    true if partner.clause == given => {}
                    true => {
                        self.superposition_left(Inference { positive: partner, negative: own })?
                    }
                }
                self.pay()?;
            }
            for &other in eligible[..index].iter().filter(|_| !literal.is_negative()) {
                self.factoring(Place { clause: given, position: other }, own)?;
                self.pay()?;
            }
        }
        Ok(())
    }

    #[inline]
    fn literal(&self, place: Place) -> Literal {
        self.clauses.literals(place.clause)[place.position as usize]
    }

    /// The offsets of the premises, if the atoms unify.
    #[inline]
    fn unify(&mut self, Inference { positive, negative }: Inference) -> Option<[u32; 2]> {
        self.unifier.clear();
        let [a, b] = [positive, negative].map(|place| {
            let offset = self.unifier.admit(self.clauses[place.clause].variables as usize);
            Shifted::new(self.literal(place).atom(), offset)
        });
        self.unifier.unify(&self.problem.terms, a, b).then_some([a.offset, b.offset])
    }

    fn superposition_left(&mut self, inference: Inference) -> Result<(), Exit> {
        let Inference { positive, negative } = inference;
        let Some(offsets) = self.unify(inference) else { return Ok(()) };
        if !self.stays_eligible(positive, offsets[0], true)
            || !self.stays_eligible(negative, offsets[1], false)
        {
            return Ok(());
        }
        self.tally.superposition_left += 1;
        let premises = [(positive, offsets[0]), (negative, offsets[1])];
        let Some(weight) = self.weigh_conclusion(&premises) else { return Ok(()) };
        let is_deferred = self.passive.len() > ALWAYS_BUILT
            && weight > self.passive.frontier()
            && !self.may_refute(&premises);
        if !is_deferred || self.tracer.is_some() {
            self.conclude(&premises);
            self.tell_derivation();
        }
        if !is_deferred {
            return self.keep();
        }
        let is_goal =
            self.clauses[positive.clause].is_goal || self.clauses[negative.clause].is_goal;
        self.passive.push(Waiting::Deferred(inference), weight, is_goal);
        Ok(())
    }

    /// Makes the draft the conclusion of an inference that was deferred. Says whether it is still
    /// needed, which it is not if a premise has become redundant.
    pub(super) fn resume(&mut self, inference: Inference, birth: u32) -> bool {
        let Inference { positive, negative } = inference;
        if [positive, negative].iter().any(|place| self.clauses[place.clause].active.is_none()) {
            return false;
        }
        let offsets = self.unify(inference).expect("they did before");
        self.conclude(&[(positive, offsets[0]), (negative, offsets[1])]);
        self.draft.birth = birth;
        true
    }

    fn factoring(&mut self, kept: Place, merged: Place) -> Result<(), Exit> {
        self.unifier.clear();
        let offset = self.unifier.admit(self.clauses[kept.clause].variables as usize);
        let [a, b] = [kept, merged].map(|place| Shifted::new(self.literal(place).atom(), offset));
        if self.literal(kept).is_negative()
            || !self.unifier.unify(&self.problem.terms, a, b)
            || !self.stays_eligible(kept, offset, false)
        {
            return Ok(());
        }
        self.tally.factoring += 1;
        if self.weigh_conclusion(&[(merged, offset)]).is_none() {
            return Ok(());
        }
        self.conclude(&[(merged, offset)]);
        self.tell_derivation();
        self.keep()
    }

    /// The order's side condition, under the unifier. Only a literal that was maximal before can
    /// be the one that is greater.
    #[inline]
    fn stays_eligible(&mut self, place: Place, offset: u32, strictly: bool) -> bool {
        let literals = self.clauses.literals(place.clause);
        if literals.len() == 1 {
            return true;
        }
        let rivals = &self.active.member(&self.clauses, place.clause).eligible;
        let terms = &mut self.problem.terms;
        if rivals.len() == 1 {
            return true;
        }
        // Under a unifier, a term can grow exponentially.
        let instances = rivals.iter().map(|&rival| (literals[rival as usize], offset));
        let weight = self.weigher.clause(terms, &self.unifier, instances);
        self.work += 3 * u64::from(weight);
        if weight > HEAVIEST {
            self.is_complete = false;
            return false;
        }
        let own = self.unifier.literal(terms, literals[place.position as usize], offset);
        rivals.iter().filter(|&&rival| rival != place.position).all(|&rival| {
            let rival = self.unifier.literal(terms, literals[rival as usize], offset);
            !(self.order.is_greater(terms, rival, own) || (strictly && rival == own))
        })
    }

    /// `None` if the conclusion is dropped. `premises` have the literals that it lacks.
    #[inline]
    fn weigh_conclusion(&mut self, premises: &[(Place, u32)]) -> Option<u32> {
        let literals = remaining(&self.clauses, premises);
        let weight = self.weigher.clause(&self.problem.terms, &self.unifier, literals);
        self.work += 8 + u64::from(weight / 4);
        if weight > HEAVIEST {
            self.is_complete = false;
            self.tally.dropped += 1;
        }
        (weight <= HEAVIEST).then_some(weight)
    }

    /// Whether the conclusion is ⊥, or a unit that one more step is known to refute.
    #[inline]
    fn may_refute(&mut self, premises: &[(Place, u32)]) -> bool {
        let mut literals = remaining(&self.clauses, premises);
        let Some((literal, offset)) = literals.next() else { return true };
        let terms = &self.problem.terms;
        let opposite = self.active.units_like(terms, literal.comp());
        let own = Shifted::new(literal.atom(), offset);
        literals.next().is_none()
            && opposite.len() <= FEW_UNITS
            && unifiable_unit(terms, &self.clauses, &mut self.unifier, own, opposite).is_some()
    }

    fn conclude(&mut self, premises: &[(Place, u32)]) {
        let mut literals = std::mem::take(&mut self.draft.literals);
        literals.clear();
        self.unifier.rename();
        for (literal, offset) in remaining(&self.clauses, premises) {
            literals.push(self.unifier.literal(&mut self.problem.terms, literal, offset));
        }
        let origin = match *premises {
            [(positive, _), (negative, _)] => {
                Origin::SuperpositionLeft([positive.clause, negative.clause])
            }
            _ => Origin::Factoring(premises[0].0.clause),
        };
        let is_goal = origin.premises().iter().any(|&premise| self.clauses[premise].is_goal);
        let (variables, birth) = (self.unifier.variables(), self.passive.len());
        self.draft = Draft { literals, variables, origin, birth, is_goal, stored: None };
    }

    /// If the draft is a unit that an active one refutes, makes it their conclusion ⊥.
    pub(super) fn seek_unit_conflict(&mut self) -> Result<(), Exit> {
        let [literal] = self.draft.literals[..] else { return Ok(()) };
        let (terms, mut found) = (&self.problem.terms, None);
        self.unifier.clear();
        let own = Shifted::new(literal.atom(), self.unifier.admit(self.draft.variables));
        self.active.units.unifiable(terms, literal.comp(), |units| {
            found = found
                .or_else(|| unifiable_unit(terms, &self.clauses, &mut self.unifier, own, units));
        });
        let Some(opposite) = found else { return Ok(()) };
        let mut premises =
            [self.store()?, opposite].map(|clause| (Place { clause, position: 0 }, 0));
        premises.rotate_left(usize::from(literal.is_negative()));
        self.tally.superposition_left += 1;
        self.conclude(&premises);
        self.tell_derivation();
        Err(Exit::Refuted(self.store()?))
    }

    /// Traces the inference that made the draft.
    pub(super) fn tell_derivation(&mut self) {
        let Some(tracer) = &self.tracer else { return };
        let (conclusion, of) = (&self.draft.literals[..], |id| self.clauses.literals(id));
        let application = match self.draft.origin {
            Origin::Input(_) => return,
            Origin::Factoring(premise) => {
                Application::Factoring { conclusion, premise: of(premise) }
            }
            Origin::SuperpositionLeft(ids) => {
                Application::SuperpositionLeft { conclusion, premises: ids.map(of) }
            }
            Origin::SubsumptionResolution(ids) => {
                Application::SubsumptionResolution { conclusion, premises: ids.map(of) }
            }
        };
        tracer.see(application, &self.problem.terms);
    }
}

/// The first of the unit clauses whose atom unifies with `atom`. The unifier stays as it is.
#[inline]
fn unifiable_unit(
    terms: &Terms,
    clauses: &Clauses,
    unifier: &mut Unifier,
    atom: Shifted,
    units: &[ClauseId],
) -> Option<ClauseId> {
    units.iter().copied().find(|&unit| {
        let (other, variables) = (clauses.literals(unit)[0].atom(), clauses[unit].variables);
        unifier.would_unify(terms, atom, other, variables as usize)
    })
}

/// The literals of the premises but those that the inference is on, each with its offset.
#[inline]
fn remaining<'a>(
    clauses: &'a Clauses,
    premises: &'a [(Place, u32)],
) -> impl Iterator<Item = (Literal, u32)> + 'a {
    premises.iter().flat_map(|&(Place { clause, position }, offset)| {
        let literals = (0..).zip(clauses.literals(clause));
        literals.filter(move |&(at, _)| at != position).map(move |(_, &literal)| (literal, offset))
    })
}
