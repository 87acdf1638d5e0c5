//! The rules, on clauses read as sets. σ is a most general unifier of L and K.
//!
//! ```text
//!                 C                  C ∨ L ∨ K                   C ∨ L    D ∨ ¬K
//! instantiation  ----     factoring  ---------     resolution    ---------------
//!                 Cτ                  (C ∨ L)σ                      (C ∨ D)σ
//!
//!                         D ∨ L    C
//! subsumption resolution  ----------   if Cτ ⊆ D ∨ A ∨ comp(L), and A has only assertions of C
//!                           D ∨ A
//! ```
//!
//! A conclusion must be what the rule gives up to renaming and the symmetry of `=`. To follow from
//! it is not enough. If the first parent of a resolution with variables is written with L twice, L may
//! stay, as it does in a multiset.
//!
//! Pairs of literals are tried twice: first those that fit the [`Layout`], then all.

use super::clause::{Clause, is_assertion};
use super::layout::Layout;
use super::matching::{Allowed, Matcher, as_set};
use super::subsumption::maps_into;
use super::symmetry::{both_ways, key, oriented};
use super::variant::is_variant;
use crate::check::substitution::{Images, Substitution, renumbered, unify};
use crate::check::variables::sorted_set;
use crate::limits::{Budget, Stop};
use crate::logic::{Literal, Terms};

/// A step that is to be verified. Each rule is a method, which says whether that rule gives the
/// conclusion from some premises.
pub struct Inference<'a> {
    pub terms: &'a mut Terms,
    pub conclusion: &'a Clause,
    pub budget: &'a Budget,
}

impl<'a> Inference<'a> {
    /// Whether the conclusion is a variant of `literals`.
    pub fn concludes(&self, literals: &[Literal]) -> Result<bool, Stop> {
        let conclusion = self.conclusion;
        is_variant(self.terms, &conclusion.literals, conclusion.variables, literals, self.budget)
    }

    /// The same for an instance of `literals`.
    pub fn concludes_instance(
        &mut self,
        unifier: &mut Substitution,
        literals: &[Literal],
    ) -> Result<bool, Stop> {
        let instance = unifier.clause(self.terms, literals)?;
        self.concludes(&instance)
    }

    pub fn layout(&self) -> Layout<'a> {
        Layout::new(self.terms, self.conclusion.written(), self.conclusion.variables)
    }

    pub fn is_instance(&self, parent: &Clause) -> Result<bool, Stop> {
        let matcher = Matcher::new(self.terms, parent.variables, Allowed::AnyTerms);
        matcher.maps_onto(&parent.literals, self.conclusion.written(), self.budget)
    }

    pub fn is_factor(&mut self, parent: &Clause) -> Result<bool, Stop> {
        let (literals, variables) = (&parent.literals[..], parent.variables);
        if variables == 0 {
            return Ok(parent.literals == self.conclusion.literals || self.concludes(literals)?);
        }
        // To merge copies of one literal leaves the set as it is.
        if self.concludes(literals)? {
            return Ok(true);
        }
        let layout = self.layout();
        let pivots = layout.pivots_at_start(self.terms, literals, variables);
        for guide in [Some(&layout), None] {
            for (rank, &i) in pivots.iter().enumerate() {
                self.budget.check()?;
                for &j in &pivots[rank + 1..] {
                    for unifier in self.unifiers(literals[i], literals[j])? {
                        let mut unifier = Substitution::new(&unifier);
                        let rest = |pivot| without(literals, pivot, literals);
                        if let Some(layout) = guide
                            && !layout.lists(self.terms, &mut unifier, rest(i))?
                            && !layout.lists(self.terms, &mut unifier, rest(j))?
                        {
                            continue;
                        }
                        if self.concludes_instance(&mut unifier, literals)? {
                            return Ok(true);
                        }
                    }
                }
            }
        }
        Ok(false)
    }

    pub fn is_resolvent(&mut self, [left, right]: [&Clause; 2]) -> Result<bool, Stop> {
        let (variables, conclusion) = (left.variables + right.variables, self.conclusion);
        if variables == 0 {
            if is_ground_resolvent(
                &left.literals,
                &right.literals,
                &conclusion.literals,
                self.budget,
            )? {
                return Ok(true);
            }
            let mut set = |clause: &Clause| oriented(self.terms, &clause.literals).map(sorted_set);
            return is_ground_resolvent(&set(left)?, &set(right)?, &set(conclusion)?, self.budget);
        }
        let written = left.written();
        let layout = self.layout();
        let left_pivots = layout.pivots_at_start(self.terms, &left.literals, left.variables);
        let right_pivots = layout.pivots_at_end(self.terms, &right.literals, right.variables);
        let right =
            &renumbered(self.terms, &right.literals, (left.variables..variables).enumerate())?[..];
        let left = &left.literals[..];
        for guide in [Some(&layout), None] {
            for &i in &left_pivots {
                self.budget.check()?;
                for &j in &right_pivots {
                    for unifier in self.unifiers(left[i], right[j].comp())? {
                        let mut unifier = Substitution::new(&unifier);
                        let rest = without(left, i, left).chain(without(right, j, right));
                        if let Some(layout) = guide
                            && !layout.lists(self.terms, &mut unifier, rest)?
                        {
                            continue;
                        }
                        let parents = [(left, i), (right, j)];
                        let mut resolvents = resolvents(self.terms, &mut unifier, parents)?;
                        if written.iter().filter(|&&literal| literal == left[i]).count() > 1 {
                            let all = left.iter().copied().chain(without(right, j, right));
                            resolvents.push(unifier.clause(self.terms, &Vec::from_iter(all))?);
                        }
                        for resolvent in resolvents {
                            if self.concludes(&resolvent)? {
                                return Ok(true);
                            }
                        }
                    }
                }
            }
        }
        Ok(false)
    }

    /// Subsumption resolution.
    pub fn is_shortened(&mut self, [main, side]: [&Clause; 2]) -> Result<bool, Stop> {
        let literals = &main.literals[..];
        let asserted = as_set(self.conclusion.written());
        let mut gained = side.literals.to_vec();
        gained.retain(|it| is_assertion(self.terms, *it) && asserted.binary_search(it).is_ok());
        for pivot in self.layout().pivots_at_start(self.terms, literals, main.variables) {
            self.budget.check()?;
            // A flipped copy of the pivot may stay, or go with it.
            let mut remainders: Vec<Vec<Literal>> = vec![
                without(literals, pivot, literals).collect(),
                without_either_way(self.terms, literals, pivot, literals),
            ];
            remainders.dedup();
            for mut rest in remainders {
                rest.extend(&gained);
                if !self.concludes(&rest)? {
                    continue;
                }
                rest.insert(0, literals[pivot].comp());
                let targets = both_ways(self.terms, &rest)?;
                if maps_into(self.terms, &side.literals, side.variables, &targets, self.budget)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The most general unifiers of two literals. Equations may have one for each direction.
    fn unifiers(&mut self, first: Literal, second: Literal) -> Result<Vec<Images>, Stop> {
        let mut unifiers = Vec::new();
        if first.is_negative() == second.is_negative()
            && self.terms.head(first.atom()) == self.terms.head(second.atom())
        {
            for second in both_ways(self.terms, &[second])? {
                unifiers.extend(unify(self.terms, [first.atom(), second.atom()], self.budget)?);
            }
        }
        Ok(unifiers)
    }
}

/// What may remain of two parents, each given with the position of its pivot. A literal that σ or
/// the symmetry of `=` makes equal to the pivot may stay, or go with it.
fn resolvents(
    terms: &mut Terms,
    unifier: &mut Substitution,
    parents: [(&[Literal], usize); 2],
) -> Result<Vec<Vec<Literal>>, Stop> {
    let mut resolvents = vec![Vec::new(); 4];
    for (parent, pivot) in parents {
        let instance = unifier.clause(terms, parent)?;
        resolvents[0].extend(without(parent, pivot, &instance));
        resolvents[1].extend(without(&instance, pivot, &instance));
        resolvents[2].extend(without_either_way(terms, parent, pivot, &instance));
        resolvents[3].extend(without_either_way(terms, &instance, pivot, &instance));
    }
    resolvents.sort_by_key(|resolvent| std::cmp::Reverse(resolvent.len()));
    resolvents.dedup();
    Ok(resolvents)
}

/// The literals of `instance`, but for those at which `clause` has a copy of its literal `pivot`.
fn without(
    clause: &[Literal],
    pivot: usize,
    instance: &[Literal],
) -> impl Iterator<Item = Literal> {
    let pairs = clause.iter().zip(instance);
    pairs.filter(move |(literal, _)| **literal != clause[pivot]).map(|(_, &literal)| literal)
}

/// The same, where a flipped equation is a copy too.
fn without_either_way(
    terms: &Terms,
    clause: &[Literal],
    pivot: usize,
    instance: &[Literal],
) -> Vec<Literal> {
    let (pairs, pivot) = (clause.iter().zip(instance), key(terms, clause[pivot]));
    pairs.filter(|(literal, _)| key(terms, **literal) != pivot).map(|(_, &it)| it).collect()
}

/// All three are sorted sets. It takes one pass for each clashing pair, and there is only one
/// unless the resolvent is a tautology.
fn is_ground_resolvent(
    left: &[Literal],
    right: &[Literal],
    conclusion: &[Literal],
    budget: &Budget,
) -> Result<bool, Stop> {
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    for &pivot in short {
        let complement = pivot.comp();
        if long.binary_search(&complement).is_err() {
            continue;
        }
        budget.check()?;
        let mut short = short.iter().filter(|&&literal| literal != pivot).peekable();
        let mut long = long.iter().filter(|&&literal| literal != complement).peekable();
        // `|` takes a shared literal from both.
        let is_next =
            |literal| short.next_if_eq(&literal).is_some() | long.next_if_eq(&literal).is_some();
        if conclusion.iter().all(is_next) && short.next().is_none() && long.next().is_none() {
            return Ok(true);
        }
    }
    Ok(false)
}
