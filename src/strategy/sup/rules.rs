//! The generating rules. σ is the most general unifier of A and B, of l and u, or of s and u.
//!
//! ```text
//!                C ∨ A    D ∨ ¬B                             C ∨ A ∨ B
//! Resolution     ───────────────        Factoring            ─────────
//!                   (C ∨ D)σ                                 (C ∨ A)σ
//!
//!                C ∨ l = r    D[u]                           C ∨ s ≠ u
//! Superposition  ─────────────────      Equality Resolution  ─────────
//!                   (C ∨ D[r])σ                                 Cσ
//!
//!                     C ∨ s = t ∨ u = v
//! Equality Factoring  ──────────────────
//!                     (C ∨ t ≠ v ∨ u = v)σ
//! ```
//!
//! Each inference is on a literal that is selected, or maximal under σ in a premise with no
//! selection. A positive literal of Resolution or Superposition is strictly maximal. Neither lσ nor
//! sσ is smaller than or equal to the other side, and the same holds for the side of an equation
//! that has u. In Superposition, u is no variable, and all its occurrences in D are replaced at once.
//!
//! Superposition is Left if u is in a negative literal, and otherwise Right. Resolution is
//! Superposition Left on atoms, as in the paper.

use super::active::Occurrence;
use super::clause::{Clause, Source};
use super::store::{ClauseId, ClauseStore};
use super::weight::MAX_WEIGHT;
use super::{Gap, Sup};
use crate::logic::unify::Shifted;
use crate::logic::{Literal, TermId};
use crate::proof::Rule;
use std::cmp::Ordering::{Equal, Less};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generating {
    /// `first` is A, and `second` is ¬B.
    Resolution,
    /// `first` is A, and `second` is B.
    Factoring,
    /// `first` is l, and `second` is the literal or the side that has u.
    Superposition,
    /// Both are s ≠ u.
    EqualityResolution,
    /// `first` is s, and `second` is u.
    EqualityFactoring,
}

/// All that it takes to build a conclusion, for as long as its premises are active.
#[derive(Clone, Copy, Debug)]
pub struct Inference {
    pub rule: Generating,
    pub first: Occurrence,
    pub second: Occurrence,
    /// The term u of Superposition.
    pub target: TermId,
}

/// Where the variables of an inference's two premises start in the unifier.
pub type Offsets = [u32; 2];

impl Inference {
    pub fn new(rule: Generating, first: Occurrence, second: Occurrence) -> Self {
        Self { rule, first, second, target: TermId::default() }
    }

    /// Its premises are the first this many of the clauses of `first` and `second`.
    pub fn premise_count(&self) -> usize {
        1 + usize::from(matches!(self.rule, Generating::Resolution | Generating::Superposition))
    }

    pub fn clauses(&self) -> [ClauseId; 2] {
        [self.first.clause, self.second.clause]
    }
}

impl Sup {
    /// Renames the premises apart and unifies. The unifier then holds σ.
    #[inline]
    pub(super) fn unify(&mut self, inference: &Inference) -> Option<Offsets> {
        let (Inference { rule, first, second, target }, terms) = (*inference, &self.problem.terms);
        self.unifier.clear();
        self.unifier.add_variables(self.clauses[first.clause].variables as usize);
        let offset = match inference.premise_count() {
            1 => 0,
            _ => self.unifier.add_variables(self.clauses[second.clause].variables as usize),
        };
        let side = |occurrence: Occurrence| occurrence.sides(terms, &self.clauses);
        let [s, u] = match rule {
            Generating::Resolution | Generating::Factoring => {
                [first, second].map(|it| it.literal(&self.clauses).atom())
            }
            Generating::Superposition => [side(first)[0], target],
            Generating::EqualityResolution => side(first),
            Generating::EqualityFactoring => [side(first)[0], side(second)[0]],
        };
        self.work += 4;
        self.unifier
            .unify(terms, Shifted::new(s, 0), Shifted::new(u, offset))
            .then_some([0, offset])
    }

    /// Whether the conditions on the order hold under σ.
    #[inline]
    pub(super) fn meets_side_conditions(
        &mut self,
        inference: &Inference,
        [own, other]: Offsets,
    ) -> bool {
        let Inference { rule, first, second, .. } = *inference;
        match rule {
            Generating::Resolution => {
                self.stays_eligible(first, own, true) && self.stays_eligible(second, other, false)
            }
            Generating::Factoring | Generating::EqualityResolution => {
                self.stays_eligible(first, own, false)
            }
            Generating::EqualityFactoring => {
                self.stays_maximal_side(first, own) && self.stays_eligible(first, own, false)
            }
            Generating::Superposition => {
                let literal = second.literal(&self.clauses);
                let is_equation =
                    self.problem.terms.sides_by(self.settings.equality, literal.atom()).is_some();
                self.stays_maximal_side(first, own)
                    && (!is_equation || self.stays_maximal_side(second, other))
                    && self.stays_eligible(first, own, true)
                    && self.stays_eligible(second, other, !literal.is_negative())
            }
        }
    }

    #[inline]
    fn stays_maximal_side(&mut self, side: Occurrence, offset: u32) -> bool {
        if side.is_greater_side() {
            return true;
        }
        let sides = side.sides(&self.problem.terms, &self.clauses);
        let [s, t] = sides
            .map(|term| self.unifier.build(&mut self.problem.terms, Shifted::new(term, offset)));
        self.is_comparable(s)
            && self.is_comparable(t)
            && !matches!(self.order.compare(&self.problem.terms, s, t), Some(Less | Equal))
    }

    /// Whether an eligible literal is still selected or maximal, perhaps `strictly`, once σ is
    /// applied. The order is stable under substitution, so it is enough to compare the literal with
    /// the others that were maximal without σ.
    #[inline]
    fn stays_eligible(&mut self, own: Occurrence, offset: u32, strictly: bool) -> bool {
        let count = match self.clauses.literals(own.clause) {
            [_] => return true,
            _ => self.active.eligible(&self.clauses, own.clause).len(),
        };
        if count == 1 {
            return true;
        }
        let instance =
            self.unifier.apply(&mut self.problem.terms, own.literal(&self.clauses), offset);
        self.is_comparable(instance.atom())
            && (0..count).all(|index| {
                let position = self.active.eligible(&self.clauses, own.clause)[index];
                if position == own.position() {
                    return true;
                }
                let other = self.clauses.literals(own.clause)[position as usize];
                let other = self.unifier.apply(&mut self.problem.terms, other, offset);
                self.is_comparable(other.atom())
                    && !(strictly && other == instance)
                    && !self.order.is_greater_literal(&self.problem.terms, other, instance)
            })
    }

    /// σ can make a term exponentially larger, and a comparison would walk all of it. An inference
    /// with such a term is dropped.
    #[inline]
    fn is_comparable(&mut self, term: TermId) -> bool {
        self.work += 2 * self.weights.size_of(&self.problem.terms, term).min(200);
        let is_too_heavy = self.weights.is_too_heavy(&self.problem.terms, term);
        self.gap = self.gap.or(is_too_heavy.then_some(Gap::Weight));
        !is_too_heavy
    }

    /// Builds the conclusion under σ.
    #[inline]
    pub(super) fn conclude(
        &mut self,
        inference: &Inference,
        offsets @ [own, other]: Offsets,
    ) -> Clause {
        let Inference { rule, first, second, target } = *inference;
        let mut literals = self.clauses.empty_buffer();
        let Self { clauses, unifier, problem, .. } = self;
        let terms = &mut problem.terms;
        let mut add_rest = |premise, offset| {
            literals.extend(
                rest(clauses, premise).map(|literal| unifier.apply(terms, literal, offset)),
            );
        };
        let proof_rule = match rule {
            Generating::Resolution => {
                add_rest(first, own);
                add_rest(second, other);
                Rule::Resolution
            }
            Generating::Factoring => {
                add_rest(second, own);
                Rule::Factoring
            }
            Generating::EqualityResolution => {
                add_rest(first, own);
                Rule::EqualityResolution
            }
            Generating::EqualityFactoring => {
                add_rest(first, own);
                let right = [first, second].map(|side| side.sides(terms, clauses)[1]);
                let right = right.map(|term| unifier.build(terms, Shifted::new(term, own)));
                let atom = terms.with_arguments(first.literal(clauses).atom(), &right);
                literals.insert(first.position() as usize, Literal::new(atom, true));
                Rule::EqualityFactoring
            }
            Generating::Superposition => {
                add_rest(first, own);
                let right = Shifted::new(first.sides(terms, clauses)[1], offsets[0]);
                let right = unifier.build(terms, right);
                for literal in clauses.literals(second.clause) {
                    let atom = Shifted::new(literal.atom(), other);
                    let atom = unifier.build_replacing(terms, atom, target, right);
                    literals.push(Literal::new(atom, literal.is_negative()));
                }
                Rule::Superposition
            }
        };
        let premises = &inference.clauses()[..inference.premise_count()];
        let conclusion =
            self.new_conclusion(proof_rule, premises, literals, self.unifier.variables());
        Clause { source: Source::Inference(*inference), ..conclusion }
    }

    /// The weight of a resolvent, without building it. `None` if it is above [`MAX_WEIGHT`].
    #[inline]
    pub(super) fn weigh_resolvent(
        &mut self,
        inference: &Inference,
        offsets: Offsets,
    ) -> Option<u32> {
        let literals = side_literals(&self.clauses, inference, offsets);
        let weight = self.weights.of_instances(&self.problem.terms, &self.unifier, literals);
        self.work += 4 + u64::from(weight.unwrap_or(MAX_WEIGHT).min(MAX_WEIGHT) / 4);
        let [a, b] = inference.clauses().map(|premise| &self.clauses[premise]);
        let [own, other] = [a, b].map(|premise| self.sets.members(premise.assertions).len());
        let generation = a.generation.max(b.generation).saturating_add(1);
        Some(weight?.saturating_add(self.weights.penalty(own.max(other), generation)))
    }
}

/// The literals of a premise other than the one that the inference is on.
#[inline]
fn rest(clauses: &ClauseStore, premise: Occurrence) -> impl Iterator<Item = Literal> {
    let literals = (0..).zip(clauses.literals(premise.clause));
    literals.filter(move |&(at, _)| at != premise.position()).map(|(_, &literal)| literal)
}

/// The literals that a resolvent takes from its premises, each with its offset.
#[inline]
pub fn side_literals<'a>(
    clauses: &'a ClauseStore,
    inference: &Inference,
    [own, other]: Offsets,
) -> impl Iterator<Item = (Literal, u32)> + use<'a> {
    let first = rest(clauses, inference.first).map(move |literal| (literal, own));
    first.chain(rest(clauses, inference.second).map(move |literal| (literal, other)))
}
