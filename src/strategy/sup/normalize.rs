//! The simplifications that need no other clause, around [rewriting](super::rewrite).
//!
//! ```text
//! C ∨ L ∨ L    C ∨ t ≠ t    C ∨ x ≠ y    C ∨ L ∨ comp(L)    C ∨ t = t
//! ─────────    ─────────    ─────────    ───────────────    ─────────
//!   C ∨ L          C        C{x ↦ y}
//! ```
//!
//! Equations are compared up to symmetry. In the input, y may be any term without x. Later that
//! would lose completeness, as an instance of the conclusion can be greater than that of the premise.

use super::clause::{Clause, Origin};
use super::rules::Generating;
use super::weight::MAX_WEIGHT;
use super::{Exit, Gap, Sup};
use crate::limits::MAX_TERM_DEPTH;
use crate::logic::unify::Shifted;
use crate::logic::{Head, Literal, TermId};
use crate::proof::Rule;
use rustc_hash::FxHashMap;

/// Up to this length of a clause, comparing all pairs of literals is faster than a hash table.
const SHORT_CLAUSE: usize = 24;

impl Sup {
    /// Rewrites `clause` and applies the rules above. Returns `None` if it is a tautology, or if it
    /// is dropped for its size.
    #[inline]
    pub(super) fn normalize(&mut self, mut clause: Clause) -> Result<Option<Clause>, Exit> {
        let mut is_input = clause.origin == Origin::Input;
        loop {
            if self.exceeds_limits(&clause) {
                self.gap.get_or_insert(Gap::Weight);
                self.statistics.dropped += u64::from(clause.origin == Origin::Generated);
                self.recycle(clause);
                return Ok(None);
            }
            if self.settings.equality.is_none() {
                break;
            }
            if !self.solve_variable(&mut clause, is_input) {
                if !self.rewrite(&mut clause) {
                    break;
                }
                is_input = false;
            }
            self.spend_work()?;
        }
        if self.is_equational_tautology(&clause.literals) || !self.merge_repeats(&mut clause) {
            self.delete_redundant(clause, None);
            return Ok(None);
        }
        if self.settings.equality.is_some() {
            self.remove_trivial_inequalities(&mut clause);
            self.remove_equations_of_objects(&mut clause)?;
        }
        Ok(Some(clause))
    }

    #[inline]
    fn exceeds_limits(&mut self, clause: &Clause) -> bool {
        let terms = &self.problem.terms;
        clause.literals.iter().map(|literal| literal.atom()).any(|atom| {
            // Only a term with variables is walked in full, however many of its subterms are shared.
            let size = self.weights.size_of(terms, atom);
            let walked = if terms.is_ground(atom) { 0 } else { size.min(MAX_WEIGHT.into()) };
            self.work += 4 + size.min(200) + walked.saturating_sub(200) / 2;
            terms.depth(atom) > MAX_TERM_DEPTH
                || self.settings.bound.is_some_and(|bound| terms.weight(atom) > bound)
                || (clause.origin != Origin::Input && self.weights.is_too_heavy(terms, atom))
        })
    }

    /// Applies Equality Resolution to one literal x ≠ y, and says whether there was one.
    #[inline]
    fn solve_variable(&mut self, clause: &mut Clause, is_input: bool) -> bool {
        for (position, literal) in clause.literals.iter().enumerate() {
            let terms = &self.problem.terms;
            let sides = terms.sides_by(self.settings.equality, literal.atom());
            let Some([s, t]) = sides.filter(|_| literal.is_negative()) else { continue };
            let variables = [s, t]
                .iter()
                .filter(|&&side| matches!(terms.head(side), Head::Variable(_)))
                .count();
            if variables < if is_input { 1 } else { 2 } {
                continue;
            }
            self.unifier.clear();
            self.unifier.add_variables(clause.variables);
            if self.unifier.unify(terms, Shifted::new(s, 0), Shifted::new(t, 0)) {
                let mut literals = self.literals_without(clause, position);
                literals
                    .iter_mut()
                    .for_each(|it| *it = self.unifier.apply(&mut self.problem.terms, *it, 0));
                self.statistics.count(Generating::EqualityResolution, true);
                self.simplify_to(clause, literals, Rule::EqualityResolution, &[]);
                return true;
            }
        }
        false
    }

    #[inline]
    fn is_equational_tautology(&mut self, literals: &[Literal]) -> bool {
        let Self { problem, settings, ac_symbols, objects, work, .. } = self;
        settings.equality.is_some()
            && literals.iter().any(|literal| {
                match problem.terms.sides_by(settings.equality, literal.atom()) {
                    None => false,
                    // A unit may be the axiom that says so.
                    Some(sides) if literal.is_negative() => {
                        literals.len() > 1 && objects.differ(&problem.terms, sides)
                    }
                    Some([s, t]) => {
                        s == t || ac_symbols.is_redundant(&mut problem.terms, [s, t], work)
                    }
                }
            })
    }

    /// Removes the later copies of each literal. Returns false if an atom has both signs.
    #[inline]
    fn merge_repeats(&self, clause: &mut Clause) -> bool {
        let (terms, literals) = (&self.problem.terms, &mut clause.literals);
        let key = |literal: Literal| -> [TermId; 2] {
            let sides = terms.sides_by(self.settings.equality, literal.atom());
            sides.map_or([literal.atom(); 2], |[s, t]| [s.min(t), s.max(t)])
        };
        let is_short = literals.len() <= SHORT_CLAUSE;
        let (mut seen, mut kept) = (FxHashMap::default(), literals.len().min(1));
        seen.extend(literals.first().filter(|_| !is_short).map(|&first| (key(first), first)));
        for position in 1..literals.len() {
            let (literal, own) = (literals[position], key(literals[position]));
            let earlier = match is_short {
                true => literals[..kept].iter().copied().find(|&other| key(other) == own),
                false => seen.insert(own, literal),
            };
            match earlier {
                Some(other) if other.is_negative() != literal.is_negative() => return false,
                Some(_) => {}
                None => (literals[kept], kept) = (literal, kept + 1),
            }
        }
        literals.truncate(kept);
        true
    }

    #[inline]
    pub(super) fn remove_trivial_inequalities(&mut self, clause: &mut Clause) {
        let (terms, equality) = (&self.problem.terms, self.settings.equality);
        let is_false = |literal: &Literal| {
            literal.is_negative()
                && terms.sides_by(equality, literal.atom()).is_some_and(|[s, t]| s == t)
        };
        if clause.literals.iter().any(is_false) {
            let mut literals = self.clauses.empty_buffer();
            literals.extend(clause.literals.iter().filter(|literal| !is_false(literal)));
            self.simplify_to(clause, literals, Rule::TrivialInequalityRemoval, &[]);
        }
    }
}
