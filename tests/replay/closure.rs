//! Closures, and the conclusions that SCL's rules draw from them.

use crate::Verdict;
use crate::syntax::{self, Line};
use crate::term::{Clause, Literal, is_ground, without};
use crate::unify::{Bindings, apply, apply_all, mgu, unify, variant_by};

/// C·σ, as C and Cσ with their literals in the same order.
#[derive(Clone, Debug)]
pub struct Closure {
    pub clause: Clause,
    pub instance: Clause,
}

impl Closure {
    pub fn read(line: &Line) -> Verdict<Self> {
        let sigma = line.substitution.iter().map(|(x, t)| (syntax::term(x), syntax::term(t)));
        let clause = syntax::expand(&line.clause);
        let instance = apply_all(&sigma.collect(), &clause);
        require!(is_ground(&instance), "the substitution is not grounding");
        Ok(Self { clause, instance })
    }

    pub fn is_variant(&self, other: &Self) -> bool {
        variant_by(&self.clause, &other.clause, |i, j| self.instance[i] == other.instance[j])
    }

    /// The indices of the literals that σ sends to `literal`.
    pub fn copies(&self, literal: Literal) -> impl Iterator<Item = usize> {
        (0..self.instance.len()).filter(move |&index| self.instance[index] == literal)
    }

    fn without(&self, index: usize) -> Self {
        Self { clause: without(&self.clause, index), instance: without(&self.instance, index) }
    }

    fn factor(&self, kept: usize, dropped: usize) -> Self {
        let eta = mgu(self.clause[kept].atom, self.clause[dropped].atom).expect("σ unifies them");
        let rest = self.without(dropped);
        Self { clause: apply_all(&eta, &rest.clause), ..rest }
    }

    /// Every conclusion of Factorize.
    pub fn factors(&self) -> impl Iterator<Item = Self> {
        (0..self.clause.len()).flat_map(move |i| {
            self.copies(self.instance[i]).filter(move |&j| i < j).map(move |j| self.factor(i, j))
        })
    }

    /// Propagate's annotation (C0 ∨ L)δ·σ.
    pub fn annotation(mut self, literal: Literal) -> Self {
        while let [first, second, ..] = self.copies(literal).collect::<Vec<_>>()[..] {
            self = self.factor(first, second);
        }
        self
    }

    /// Every conclusion of Resolve with the trail literal `top`, annotated with `reason`.
    pub fn resolvents(&self, top: Literal, reason: &Self) -> impl Iterator<Item = Self> {
        let (pivot, side) = reason.split(top, "R");
        self.copies(!top).map(move |index| {
            let eta = mgu(pivot.atom, self.clause[index].atom).expect("σδ unifies them");
            let rest = self.without(index);
            Self {
                clause: apply_all(&eta, &[&rest.clause[..], &side.clause].concat()),
                instance: [&rest.instance[..], &side.instance].concat(),
            }
        })
    }

    /// An annotation's propagated literal and its others, renamed apart.
    fn split(&self, propagated: Literal, prefix: &str) -> (Literal, Self) {
        let index = self.copies(propagated).next().expect("an annotation holds its literal");
        let clause = self.clause.iter().map(|literal| literal.prefixed(prefix)).collect();
        let renamed = Self { clause, instance: self.instance.clone() };
        (renamed.clause[index], renamed.without(index))
    }

    /// Whether resolving with annotations leads to a clause that subsumes that of `goal`. The
    /// goal's variables are frozen, so this is entailment of the clause, not only of its instance.
    pub fn reduces_to<'a>(
        &self,
        goal: &Self,
        reason: &impl Fn(Literal) -> Option<&'a Self>,
    ) -> bool {
        let clause = goal.clause.iter().map(|literal| literal.prefixed("frozen")).collect();
        let goal = Self { clause, instance: goal.instance.clone() };
        let mut branches = vec![(self.clone(), Bindings::new(), Clause::new())];
        'branch: while let Some((mut open, mut unifier, mut resolved)) = branches.pop() {
            while let Some((general, ground)) = open.clause.pop().zip(open.instance.pop()) {
                let general = apply(&unifier, general);
                if goal.instance.contains(&ground) {
                    for index in goal.copies(ground) {
                        let mut unifier = unifier.clone();
                        if unify(&mut unifier, general.atom, goal.clause[index].atom) {
                            branches.push((open.clone(), unifier, resolved.clone()));
                        }
                    }
                    continue 'branch;
                }
                if resolved.contains(&general) {
                    continue;
                }
                let Some(reason) = reason(!ground) else { continue 'branch };
                let (pivot, side) = reason.split(!ground, &format!("R{}", resolved.len()));
                if !unify(&mut unifier, pivot.atom, general.atom) {
                    continue 'branch;
                }
                resolved.push(general);
                open.clause.extend(side.clause);
                open.instance.extend(side.instance);
            }
            return true;
        }
        false
    }
}
