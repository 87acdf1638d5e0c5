//! The generating rules. σ is the most general unifier of A and B.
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
//!
//! A conclusion is weighed before it is built. Most heavy ones are never selected, so they are
//! *deferred*: only the two literals become passive, and the clause is built if it is selected.

use super::active::Occurrence;
use super::clause::{Clause, Inference};
use super::passive::PassiveClause;
use super::store::{ClauseId, ClauseStore};
use super::weight::MAX_WEIGHT;
use super::{Exit, Sup};
use crate::logic::unify::{Shifted, Unifier};
use crate::logic::{Literal, Terms};

/// Before a unit is deferred, it is unified with the active units of the opposite sign, provided
/// that its predicate has at most this many.
const MAX_UNITS_TO_TRY: usize = 4;

/// The literals A and ¬B of a Superposition Left.
#[derive(Clone, Copy, Debug)]
pub struct LiteralPair {
    pub positive: Occurrence,
    pub negative: Occurrence,
}

impl LiteralPair {
    fn inference(self) -> Inference {
        Inference::SuperpositionLeft([self.positive.clause, self.negative.clause])
    }
}

/// A premise whose variables are in the unifier.
#[derive(Clone, Copy, Debug)]
struct Premise {
    /// The literal that the inference is on.
    literal: Occurrence,
    /// Where the variables of its clause start in the unifier.
    offset: u32,
}

impl Sup {
    /// Draws all inferences between `given` and the active clauses, of which it is one.
    pub(super) fn generate(&mut self, given: ClauseId) -> Result<(), Exit> {
        let eligible = self.active.eligible(&self.clauses, given).to_vec();
        let mut partners = Vec::new();
        for (index, &position) in eligible.iter().enumerate() {
            let own = Occurrence { clause: given, position };
            let literal = self.literal(own);
            let terms = &self.problem.terms;
            self.active.eligible_literals.unifiable(terms, literal.comp(), |found| {
                partners.extend(found);
            });
            for partner in partners.drain(..) {
                if !literal.is_negative() {
                    self.superposition_left(LiteralPair { positive: own, negative: partner })?;
                } else if partner.clause != given {
                    // An inference of the given clause with itself is drawn once, in the case above.
                    self.superposition_left(LiteralPair { positive: partner, negative: own })?;
                }
                self.spend_work()?;
            }
            if !literal.is_negative() {
                for &earlier in &eligible[..index] {
                    self.factoring(Occurrence { clause: given, position: earlier }, own)?;
                    self.spend_work()?;
                }
            }
        }
        Ok(())
    }

    /// Applies Superposition Left if the atoms unify and the side conditions hold.
    fn superposition_left(&mut self, pair: LiteralPair) -> Result<(), Exit> {
        let Some(premises @ [positive, negative]) = self.unify(pair) else { return Ok(()) };
        if !self.stays_eligible(positive, true) || !self.stays_eligible(negative, false) {
            return Ok(());
        }
        self.statistics.superposition_left += 1;
        let Some(weight) = self.weigh_conclusion(&premises) else { return Ok(()) };
        if self.should_defer(&premises, weight) {
            self.defer(pair, &premises, weight);
            return Ok(());
        }
        let conclusion = self.build_conclusion(pair.inference(), &premises);
        self.trace(&conclusion);
        self.add_passive(conclusion)
    }

    /// Applies Factoring to two literals of one clause, if they unify and the side conditions hold.
    /// `removed` is positive.
    fn factoring(&mut self, kept: Occurrence, removed: Occurrence) -> Result<(), Exit> {
        self.unifier.clear();
        let offset = self.unifier.add_variables(self.clauses[kept.clause].variables as usize);
        let [a, b] = [kept, removed].map(|it| Shifted::new(self.literal(it).atom(), offset));
        if self.literal(kept).is_negative()
            || !self.unifier.unify(&self.problem.terms, a, b)
            || !self.stays_eligible(Premise { literal: kept, offset }, false)
        {
            return Ok(());
        }
        self.statistics.factoring += 1;
        let premises = [Premise { literal: removed, offset }];
        if self.weigh_conclusion(&premises).is_none() {
            return Ok(());
        }
        let conclusion = self.build_conclusion(Inference::Factoring(kept.clause), &premises);
        self.trace(&conclusion);
        self.add_passive(conclusion)
    }

    /// Ends the search with ⊥ if `clause` is a unit that resolves with an active unit. Otherwise
    /// that refutation would have to wait until `clause` is selected.
    pub(super) fn check_unit_conflict(&mut self, clause: &mut Clause) -> Result<(), Exit> {
        let [literal] = clause.literals[..] else { return Ok(()) };
        let (terms, mut found) = (&self.problem.terms, None);
        self.unifier.clear();
        let atom = Shifted::new(literal.atom(), self.unifier.add_variables(clause.variables));
        self.active.units.unifiable(terms, literal.comp(), |units| {
            if found.is_none() {
                found = unifiable_unit(terms, &self.clauses, &mut self.unifier, atom, units);
            }
        });
        let Some(opposite) = found else { return Ok(()) };
        let own = self.store(clause)?;
        let premises = if literal.is_negative() { [opposite, own] } else { [own, opposite] };
        self.statistics.superposition_left += 1;
        let mut empty = self.new_clause(Inference::SuperpositionLeft(premises), Vec::new(), 0);
        self.trace(&empty);
        Err(Exit::Refuted(self.store(&mut empty)?))
    }

    /// Whether a conclusion of this weight is unlikely to be needed soon.
    #[inline]
    fn should_defer(&mut self, premises: &[Premise], weight: u32) -> bool {
        self.passive.next_age() > self.settings.options.defer_after()
            && weight > self.passive.recent_weight()
            && !self.leads_to_refutation(premises)
    }

    /// Makes the conclusion passive without building it, except to show it in the trace.
    #[inline]
    fn defer(&mut self, pair: LiteralPair, premises: &[Premise], weight: u32) {
        if self.tracer.is_some() {
            let conclusion = self.build_conclusion(pair.inference(), premises);
            self.trace(&conclusion);
            self.clauses.recycle(conclusion);
        }
        let is_goal = premises.iter().any(|premise| self.clauses[premise.literal.clause].is_goal);
        self.passive.push(PassiveClause::Deferred(pair), weight, is_goal);
    }

    /// Builds and [normalizes](Self::normalize) a deferred conclusion. If a premise has been
    /// simplified away in the meantime, the inference is redundant, and nothing is built.
    pub(super) fn build_deferred(&mut self, pair: LiteralPair, age: u32) -> Option<Clause> {
        let inference = pair.inference();
        if inference.premises().iter().any(|&premise| self.clauses[premise].active.is_none()) {
            return None;
        }
        let premises = self.unify(pair).expect("the atoms unified when the inference was deferred");
        let conclusion = self.build_conclusion(inference, &premises);
        self.normalize(Clause { age, ..conclusion })
    }

    #[inline]
    fn literal(&self, occurrence: Occurrence) -> Literal {
        self.clauses.literals(occurrence.clause)[occurrence.position as usize]
    }

    /// Renames the two clauses apart and unifies the atoms. The unifier then holds σ.
    #[inline]
    fn unify(&mut self, pair: LiteralPair) -> Option<[Premise; 2]> {
        self.unifier.clear();
        let premises = [pair.positive, pair.negative].map(|literal| {
            let variables = self.clauses[literal.clause].variables as usize;
            Premise { literal, offset: self.unifier.add_variables(variables) }
        });
        let [a, b] = premises.map(|it| Shifted::new(self.literal(it.literal).atom(), it.offset));
        self.unifier.unify(&self.problem.terms, a, b).then_some(premises)
    }

    /// Whether an eligible literal is still selected or maximal, perhaps `strictly`, once σ is
    /// applied. The order is stable under substitution, so it is enough to compare the literal with
    /// the others that were maximal without σ.
    #[inline]
    fn stays_eligible(&mut self, premise: Premise, strictly: bool) -> bool {
        let Premise { literal: Occurrence { clause, position }, offset } = premise;
        let literals = self.clauses.literals(clause);
        if literals.len() == 1 {
            return true;
        }
        let eligible = self.active.eligible(&self.clauses, clause);
        if eligible.len() == 1 {
            return true;
        }
        // σ can make a term exponentially larger, so the instances are weighed before they are built.
        let terms = &mut self.problem.terms;
        let instances = eligible.iter().map(|&other| (literals[other as usize], offset));
        let weight = self.weights.of_instances(terms, &self.unifier, instances);
        self.work += 3 * u64::from(weight);
        if weight > MAX_WEIGHT {
            self.is_complete = false;
            return false;
        }
        let own = self.unifier.apply(terms, literals[position as usize], offset);
        eligible.iter().filter(|&&other| other != position).all(|&other| {
            let other = self.unifier.apply(terms, literals[other as usize], offset);
            !(self.order.is_greater(terms, other, own) || (strictly && other == own))
        })
    }

    /// The weight of the conclusion, or `None` if it is dropped for being above [`MAX_WEIGHT`].
    #[inline]
    fn weigh_conclusion(&mut self, premises: &[Premise]) -> Option<u32> {
        let literals = side_literals(&self.clauses, premises);
        let weight = self.weights.of_instances(&self.problem.terms, &self.unifier, literals);
        self.work += 8 + u64::from(weight / 4);
        if weight > MAX_WEIGHT {
            self.is_complete = false;
            self.statistics.dropped += 1;
            return None;
        }
        Some(weight)
    }

    /// Whether the conclusion is ⊥, or a unit that is known to resolve with an active unit.
    #[inline]
    fn leads_to_refutation(&mut self, premises: &[Premise]) -> bool {
        let mut literals = side_literals(&self.clauses, premises);
        let Some((literal, offset)) = literals.next() else { return true };
        let terms = &self.problem.terms;
        let opposite = self.active.units_with_predicate_of(terms, literal.comp());
        let atom = Shifted::new(literal.atom(), offset);
        literals.next().is_none()
            && opposite.len() <= MAX_UNITS_TO_TRY
            && unifiable_unit(terms, &self.clauses, &mut self.unifier, atom, opposite).is_some()
    }

    /// Applies σ to the side literals of the premises.
    #[inline]
    fn build_conclusion(&mut self, inference: Inference, premises: &[Premise]) -> Clause {
        let mut literals = self.clauses.empty_buffer();
        self.unifier.start_conclusion();
        for (literal, offset) in side_literals(&self.clauses, premises) {
            literals.push(self.unifier.apply(&mut self.problem.terms, literal, offset));
        }
        self.new_clause(inference, literals, self.unifier.variables())
    }
}

/// The first of the unit clauses whose atom unifies with `atom`. The unifier stays as it is.
#[inline]
fn unifiable_unit(
    terms: &Terms,
    clauses: &ClauseStore,
    unifier: &mut Unifier,
    atom: Shifted,
    units: &[ClauseId],
) -> Option<ClauseId> {
    units.iter().copied().find(|&unit| {
        let (other, variables) = (clauses.literals(unit)[0].atom(), clauses[unit].variables);
        unifier.would_unify(terms, atom, other, variables as usize)
    })
}

/// The literals of the premises other than those that the inference is on, each with its offset.
#[inline]
fn side_literals<'a>(
    clauses: &'a ClauseStore,
    premises: &'a [Premise],
) -> impl Iterator<Item = (Literal, u32)> + 'a {
    premises.iter().flat_map(|&Premise { literal: Occurrence { clause, position }, offset }| {
        let literals = (0..).zip(clauses.literals(clause));
        literals.filter(move |&(at, _)| at != position).map(move |(_, &literal)| (literal, offset))
    })
}
