//! Enumerates the inferences of the superposition calculus with selection.
//!
//! ```text
//! D ∨ l = r    C[u]       D ∨ A    C ∨ ¬B       C ∨ A ∨ B       C ∨ s ≠ t       C ∨ s = t ∨ u = v
//! ─────────────────       ───────────────       ─────────       ─────────       ────────────────────
//!    (D ∨ C[r])σ             (D ∨ C)σ           (C ∨ A)σ           Cσ           (C ∨ t ≠ v ∨ u = v)σ
//! ```
//!
//! An inference is on the selected literal, or on a maximal one of a clause without selection, and on
//! a side that is not the smaller one. It is left out only if the order shows, under σ, that one of
//! these fails, or that a positive literal of a binary inference is not strictly maximal. The term u
//! is no variable, and all its occurrences are replaced at once.

use super::clauses::{charge, is_variable, numbered, orientations, without};
use super::index::Index;
use super::order::Order;
use crate::check::substitution::{Images, Substitution, unify};
use crate::limits::{Budget, Stop};
use crate::logic::certificate::SaturatedClause;
use crate::logic::{Literal, TermId, Terms};
use rustc_hash::FxHashSet;

pub struct Conclusion {
    pub rule: &'static str,
    /// The number of the clause that gives the positive literal or the equation, if there are two premises.
    pub side_premise: Option<usize>,
    pub literals: Vec<Literal>,
}

/// A positive literal of a clause without selection: the number of that clause, and its position there.
type Place = (usize, usize);

/// The clauses as side premises. Their variables have odd numbers, and those of a main premise even ones.
pub struct Partners<'a> {
    order: &'a Order,
    clauses: Vec<Vec<Literal>>,
    atoms: Index<Place>,
    left_sides: Index<(Place, [TermId; 2])>,
    budget: &'a Budget,
}

impl<'a> Partners<'a> {
    pub fn new(
        terms: &mut Terms,
        order: &'a Order,
        clauses: &[SaturatedClause],
        budget: &'a Budget,
    ) -> Result<Self, Stop> {
        let (atoms, left_sides) = Default::default();
        let mut new = Self { order, clauses: Vec::new(), atoms, left_sides, budget };
        for (number, clause) in clauses.iter().enumerate() {
            let (literals, _) = numbered(terms, &clause.literals, (1..).step_by(2))?;
            for (position, &literal) in literals.iter().enumerate() {
                if clause.selected.is_some()
                    || literal.is_negative()
                    || !new.is_maximal(terms, &literals, position, true)?
                {
                    continue;
                }
                if terms.sides(literal.atom()).is_none() {
                    new.atoms.insert(terms, literal.atom(), (number, position));
                }
                for sides in orientations(terms, literal) {
                    if new.may_exceed(terms, sides) {
                        new.left_sides.insert(terms, sides[0], ((number, position), sides));
                    }
                }
            }
            new.clauses.push(literals);
        }
        Ok(new)
    }

    /// Whether some equation might be used on `term`.
    pub fn may_rewrite(&self, terms: &Terms, term: TermId) -> bool {
        let partners = self.left_sides.unifiable(terms, term);
        partners.iter().any(|&(_, [left, _])| terms.may_share_type(left, term))
    }

    /// The conclusions of all inferences that have `clause` as their main or only premise.
    pub fn conclusions(
        &self,
        terms: &mut Terms,
        clause: &SaturatedClause,
    ) -> Result<Vec<Conclusion>, Stop> {
        let (literals, _) = numbered(terms, &clause.literals, (0..).step_by(2))?;
        let mut found = Vec::new();
        for position in 0..literals.len() {
            let is_eligible = match clause.selected {
                Some(selected) => position == selected,
                None => self.is_maximal(terms, &literals, position, false)?,
            };
            if is_eligible {
                let is_selected = clause.selected.is_some();
                let (partners, literal, found) = (self, literals[position], &mut found);
                Site {
                    partners,
                    terms,
                    literals: &literals,
                    position,
                    literal,
                    is_selected,
                    found,
                }
                .infer()?;
            }
        }
        Ok(found)
    }

    /// Whether no other literal is greater than that at `position`, nor equal to it if `strictly` is set.
    fn is_maximal(
        &self,
        terms: &Terms,
        clause: &[Literal],
        position: usize,
        strictly: bool,
    ) -> Result<bool, Stop> {
        charge(terms, clause.iter().map(|it| it.atom()), self.budget)?;
        let own = clause[position];
        let beats =
            |other| (strictly && other == own) || self.order.is_greater_literal(terms, other, own);
        Ok(!without(clause, position).into_iter().any(beats))
    }

    /// Whether some instance may have `s` greater than `t`.
    fn may_exceed(&self, terms: &Terms, [s, t]: [TermId; 2]) -> bool {
        s != t && !self.order.is_greater(terms, t, s)
    }
}

/// An eligible literal of a main premise.
struct Site<'s, 'a> {
    partners: &'s Partners<'a>,
    terms: &'s mut Terms,
    literals: &'s [Literal],
    position: usize,
    literal: Literal,
    is_selected: bool,
    found: &'s mut Vec<Conclusion>,
}

impl Site<'_, '_> {
    fn infer(&mut self) -> Result<(), Stop> {
        let (atom, is_negative) = (self.literal.atom(), self.literal.is_negative());
        let Some(sides) = self.terms.sides(atom) else {
            let arguments = self.terms.arguments(atom).to_vec();
            self.superpose(arguments, None)?;
            return if is_negative { self.resolve() } else { self.factor() };
        };
        if is_negative && let Some(unifier) = self.unifier(sides, false)? {
            self.conclude(
                "equality resolution",
                None,
                &without(self.literals, self.position),
                &unifier,
            )?;
        }
        for sides in orientations(self.terms, self.literal) {
            if self.partners.may_exceed(self.terms, sides) {
                self.superpose(vec![sides[0]], Some(sides))?;
                if !is_negative {
                    self.factor_equations(sides)?;
                }
            }
        }
        Ok(())
    }

    fn resolve(&mut self) -> Result<(), Stop> {
        for place @ (number, position) in
            self.partners.atoms.unifiable(self.terms, self.literal.atom())
        {
            let side = &self.partners.clauses[number];
            if let Some(unifier) =
                self.unifier([side[position].atom(), self.literal.atom()], false)?
                && self.stays_strictly_maximal(place, &unifier)?
            {
                let literals =
                    [without(side, position), without(self.literals, self.position)].concat();
                self.conclude("resolution", Some(number), &literals, &unifier)?;
            }
        }
        Ok(())
    }

    fn factor(&mut self) -> Result<(), Stop> {
        for (position, other) in self.literals.iter().enumerate() {
            if position != self.position
                && !other.is_negative()
                && let Some(unifier) = self.unifier([self.literal.atom(), other.atom()], false)?
            {
                self.conclude("factoring", None, &without(self.literals, position), &unifier)?;
            }
        }
        Ok(())
    }

    fn factor_equations(&mut self, [s, t]: [TermId; 2]) -> Result<(), Stop> {
        for &other in without(self.literals, self.position).iter().filter(|it| !it.is_negative()) {
            for [u, v] in orientations(self.terms, other) {
                if let Some(unifier) = self.unifier([s, u], false)?
                    && self.may_still_exceed([s, t], &unifier)?
                {
                    let mut literals = self.literals.to_vec();
                    literals[self.position] = Literal::new(self.terms.equation([t, v]), true);
                    self.conclude("equality factoring", None, &literals, &unifier)?;
                }
            }
        }
        Ok(())
    }

    /// Superposes into the `targets` and their subterms. In an equation, they are the first of `sides`.
    fn superpose(
        &mut self,
        mut targets: Vec<TermId>,
        sides: Option<[TermId; 2]>,
    ) -> Result<(), Stop> {
        let mut seen = FxHashSet::default();
        while let Some(target) = targets.pop() {
            if is_variable(self.terms, target) || self.terms.is_type(target) || !seen.insert(target)
            {
                continue;
            }
            targets.extend(self.terms.arguments(target));
            for (place @ (number, position), [l, r]) in
                self.partners.left_sides.unifiable(self.terms, target)
            {
                let Some(unifier) = self.unifier([l, target], !self.literal.is_negative())? else {
                    continue;
                };
                let applies = self.stays_strictly_maximal(place, &unifier)?
                    && self.may_still_exceed([l, r], &unifier)?
                    && sides.map_or(Ok(true), |sides| self.may_still_exceed(sides, &unifier))?;
                if applies {
                    let mut literals = without(&self.partners.clauses[number], position);
                    for literal in self.literals {
                        let atom = self.terms.replace(literal.atom(), target, r);
                        literals.push(Literal::new(atom, literal.is_negative()));
                    }
                    self.conclude("superposition", Some(number), &literals, &unifier)?;
                }
            }
        }
        Ok(())
    }

    /// The most general unifier of `pair`, if the literal is still eligible under it, perhaps `strictly`.
    fn unifier(&mut self, pair: [TermId; 2], strictly: bool) -> Result<Option<Images>, Stop> {
        let Some(unifier) = unify(self.terms, pair, self.partners.budget)? else { return Ok(None) };
        let instance = Substitution::new(&unifier).clause(self.terms, self.literals)?;
        charge(self.terms, instance.iter().map(|it| it.atom()), self.partners.budget)?;
        let is_eligible = self.is_selected
            || self.partners.is_maximal(self.terms, &instance, self.position, strictly)?;
        Ok(is_eligible.then_some(unifier))
    }

    fn stays_strictly_maximal(
        &mut self,
        (number, position): Place,
        unifier: &Images,
    ) -> Result<bool, Stop> {
        let instance =
            Substitution::new(unifier).clause(self.terms, &self.partners.clauses[number])?;
        self.partners.is_maximal(self.terms, &instance, position, true)
    }

    fn may_still_exceed(&mut self, [s, t]: [TermId; 2], unifier: &Images) -> Result<bool, Stop> {
        let mut substitution = Substitution::new(unifier);
        let sides = [substitution.term(self.terms, s)?, substitution.term(self.terms, t)?];
        Ok(self.partners.may_exceed(self.terms, sides))
    }

    fn conclude(
        &mut self,
        rule: &'static str,
        side_premise: Option<usize>,
        literals: &[Literal],
        unifier: &Images,
    ) -> Result<(), Stop> {
        let literals = Substitution::new(unifier).clause(self.terms, literals)?;
        self.found.push(Conclusion { rule, side_premise, literals });
        Ok(())
    }
}
