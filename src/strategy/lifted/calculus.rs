//! The inferences on closures. Each is the most general one whose instance is the ground inference.
//!
//! ```text
//!                       D ∨ ¬A    C ∨ B                          D[u]    C ∨ l = r
//! Resolution            ───────────────       Superposition      ─────────────────
//!                          (D ∨ C)η                               (D[u ↦ r] ∨ C)η
//!
//!                       D ∨ A ∨ B                                D ∨ s ≠ t
//! Factoring             ─────────             Equality           ─────────
//!                       (D ∨ B)η              Resolution            Dη
//!
//! Equality               D ∨ s = t ∨ s' = t'
//! Factoring             ───────────────────────
//!                       (D ∨ t ≠ t' ∨ s' = t')η
//! ```
//!
//! η is the most general unifier of A and B, of u and l, of s and t, or of s and s'. It always
//! exists, because the substitutions of the closures unify those terms. No rule checks a side
//! condition: the construction calls for one that applies.

use super::closure::{Closure, Entry};
use super::order::GroundOrder;
use crate::ground::Duplicates;
use crate::limits::{MAX_MULTIPLICITY_BITS, Stop};
use crate::logic::matching::Instantiator;
use crate::logic::unify::{Shifted, Unifier};
use crate::logic::{Count, Head, Literal, TermId, Terms};
use crate::proof::{Derivation, Rule, StepId};

/// What the rules keep from one inference to the next.
pub struct Workspace {
    pub derivation: Derivation,
    unifier: Unifier,
    instantiator: Instantiator,
}

impl Workspace {
    pub fn new(derivation: Derivation) -> Self {
        Self { derivation, unifier: Unifier::default(), instantiator: Instantiator::default() }
    }
}

pub struct Calculus<'a> {
    pub terms: &'a mut Terms,
    pub order: &'a GroundOrder,
    pub duplicates: Duplicates,
    pub workspace: &'a mut Workspace,
}

impl Calculus<'_> {
    /// With `--duplicates merge`, unifies the literals that have the same instance.
    pub fn merge(&mut self, closure: Closure) -> Result<Closure, Stop> {
        if self.duplicates == Duplicates::Keep || closure.groups().all(|group| group.len() == 1) {
            return Ok(closure);
        }
        let mut pairs = Vec::new();
        for group in closure.groups() {
            pairs.extend(group[1..].iter().flat_map(|other| self.pairs(&group[0], other)));
        }
        let entries = closure.groups().map(|group| group[0].clone()).collect();
        let bindings = closure.bindings.clone();
        let mut merged = self.unify(Closure { entries, bindings, step: closure.step }, &pairs)?;
        if self.workspace.derivation.has_conclusions() {
            let instance = self.instances(written(&closure.entries), closure.is_ground());
            let variables = closure.bindings.len();
            merged.step =
                self.workspace.derivation.record_instance(closure.step, variables, &instance);
        }
        Ok(merged)
    }

    /// Resolves away `times` copies of the literal at `position`. Unless both premises are ground,
    /// that must be one copy.
    pub fn resolution(
        &mut self,
        premise: &Closure,
        position: usize,
        producer: &Closure,
        times: &Count,
    ) -> Result<Closure, Stop> {
        let mut draft = without_copies(premise, position, times);
        let is_in_chain = draft.entries.len() == premise.entries.len();
        let pivot = self.add_rest(&mut draft, producer, times);
        let pairs = [[premise.entries[position].literal.atom(), pivot.literal.atom()]];
        if is_in_chain && draft.is_ground() {
            // The proof reads clauses as sets, so it needs only the end of a ground chain.
            return self.unify(draft, &pairs);
        }
        self.conclude(draft, &pairs, Rule::Resolution, &[premise.step, producer.step])
    }

    /// Removes `times` copies of the first literal. Unless the premise is ground, that must be one.
    pub fn factoring(&mut self, premise: &Closure, times: &Count) -> Result<Closure, Stop> {
        let draft = without_copies(premise, 0, times);
        if draft.entries.len() == premise.entries.len() {
            // Only copies of one literal are merged, which leaves the set of literals as it is.
            return self.unify(draft, &[]);
        }
        let pairs = self.pairs(&premise.entries[0], &premise.entries[1]);
        self.conclude(draft, &pairs, Rule::Factoring, &[premise.step])
    }

    pub fn equality_resolution(
        &mut self,
        premise: &Closure,
        position: usize,
    ) -> Result<Closure, Stop> {
        let sides = self.terms.sides(premise.entries[position].literal.atom());
        let draft = without_copies(premise, position, &Count::ONE);
        let pairs = [sides.expect("the literal is an equation")];
        self.conclude(draft, &pairs, Rule::EqualityResolution, &[premise.step])
    }

    /// Factors the first literal with that at position `partner`.
    pub fn equality_factoring(
        &mut self,
        premise: &Closure,
        partner: usize,
    ) -> Result<Closure, Stop> {
        let [own, other] = [0, partner].map(|position| &premise.entries[position]);
        let sides = [own, other].map(|it| it.smaller(self.terms).expect("both are equations"));
        let equality = self.terms.symbol(own.literal.atom());
        let inequation = Literal::new(self.terms.apply_to(equality, sides), true);
        let mut draft = premise.clone();
        draft.entries[0] = self.entry(inequation, Count::ONE, &premise.bindings);
        let pairs = [[own.larger(self.terms), other.larger(self.terms)]];
        self.conclude(draft, &pairs, Rule::EqualityFactoring, &[premise.step])
    }

    /// Replaces every occurrence of `subterm` in the premise, by the equation of `producer`.
    pub fn superposition(
        &mut self,
        premise: &Closure,
        subterm: TermId,
        producer: &Closure,
    ) -> Result<Closure, Stop> {
        let mut draft = Closure { entries: Vec::new(), ..premise.clone() };
        let equation = self.add_rest(&mut draft, producer, &Count::ONE);
        let right = equation.smaller(self.terms).expect("a rule comes from an equation");
        let mut entries = Vec::new();
        for entry in &premise.entries {
            let atom = self.terms.replace(entry.literal.atom(), subterm, right);
            let literal = Literal::new(atom, entry.literal.is_negative());
            entries.push(self.entry(literal, entry.copies.clone(), &draft.bindings));
        }
        draft.entries.splice(..0, entries);
        let pairs = [[subterm, equation.larger(self.terms)]];
        self.conclude(draft, &pairs, Rule::Superposition, &[producer.step, premise.step])
    }

    fn entry(&mut self, literal: Literal, copies: Count, bindings: &[TermId]) -> Entry {
        let instantiator = &mut self.workspace.instantiator;
        Entry::new(self.terms, self.order, instantiator, (literal, copies), bindings)
    }

    /// The pairs of terms whose unifier makes two literals with one instance the same.
    fn pairs(&self, first: &Entry, second: &Entry) -> Vec<[TermId; 2]> {
        let mut pairs = vec![[first.larger(self.terms), second.larger(self.terms)]];
        if let (Some(s), Some(t)) = (first.smaller(self.terms), second.smaller(self.terms)) {
            pairs.push([s, t]);
        }
        pairs
    }

    /// Renames `producer` apart from `draft`, and appends its other literals `times` times.
    /// Returns its productive literal.
    fn add_rest(&mut self, draft: &mut Closure, producer: &Closure, times: &Count) -> Entry {
        let offset = draft.bindings.len();
        draft.bindings.extend(&producer.bindings);
        let renaming = Vec::from_iter(
            (offset..)
                .zip(&producer.bindings)
                .map(|(number, &it)| self.terms.variable_like(number, it)),
        );
        let mut renamed = |entry: &Entry| {
            let mut entry = entry.clone();
            let instantiator = &mut self.workspace.instantiator;
            let atom = instantiator.build(self.terms, entry.literal.atom(), &renaming);
            entry.literal = Literal::new(atom, entry.literal.is_negative());
            if !times.is_one() {
                entry.copies = entry.copies.times(times);
            }
            entry
        };
        draft.entries.extend(producer.entries[1..].iter().map(&mut renamed));
        renamed(&producer.entries[0])
    }

    /// [`Self::unify`], as a step of the proof.
    fn conclude(
        &mut self,
        draft: Closure,
        pairs: &[[TermId; 2]],
        rule: Rule,
        premises: &[StepId],
    ) -> Result<Closure, Stop> {
        // The checker is fastest if a conclusion lists its literals in the order of its parents.
        let in_order = self.workspace.derivation.has_conclusions().then(|| written(&draft.entries));
        let is_ground = draft.is_ground();
        let mut conclusion = self.unify(draft, pairs)?;
        let literals = self.instances(in_order.unwrap_or_default(), is_ground);
        conclusion.step = self.workspace.derivation.record(rule, premises, &literals);
        Ok(conclusion)
    }

    /// Applies the most general unifier of `pairs` to `draft`, and writes it as a closure.
    fn unify(&mut self, mut draft: Closure, pairs: &[[TermId; 2]]) -> Result<Closure, Stop> {
        self.terms.charge(20 + 8 * draft.entries.len() as u64);
        draft.sort(self.terms, self.order);
        if !draft.is_ground() {
            let unifier = &mut self.workspace.unifier;
            unifier.clear();
            unifier.add_variables(draft.bindings.len());
            for pair in pairs {
                let [s, t] = pair.map(|term| Shifted::new(term, 0));
                unifier.unify_without_occurs_check(self.terms, s, t);
            }
            for entry in &mut draft.entries {
                entry.literal = unifier.apply(self.terms, entry.literal, 0);
            }
            draft.bindings = self.new_bindings(&draft.bindings);
        }
        self.count_repeats(&mut draft.entries)?;
        Ok(draft)
    }

    /// The substitution for the variables of the conclusion that the unifier has just built.
    fn new_bindings(&mut self, old: &[TermId]) -> Vec<TermId> {
        let unifier = &mut self.workspace.unifier;
        let mut bindings = vec![TermId::default(); unifier.variables()];
        for (number, &term) in old.iter().enumerate() {
            let variable = Shifted::new(self.terms.variable_like(number, term), 0);
            let image = unifier.build(self.terms, variable);
            // A variable that has left the clause gets a number beyond those of the conclusion.
            if let Head::Variable(new) = self.terms.head(image)
                && new < bindings.len()
            {
                bindings[new] = term;
            }
        }
        bindings
    }

    /// Makes the entries with one literal a single entry. They must be sorted.
    fn count_repeats(&self, entries: &mut Vec<Entry>) -> Result<(), Stop> {
        let mut kept = 0;
        for next in 0..entries.len() {
            let (ground, literal) = (entries[next].ground, entries[next].literal);
            let mut alike = (0..kept).rev().take_while(|&it| entries[it].ground == ground);
            match alike.find(|&it| entries[it].literal == literal) {
                Some(_) if self.duplicates == Duplicates::Merge => {}
                Some(first) => {
                    let copies = std::mem::take(&mut entries[next].copies);
                    entries[first].copies += &copies;
                }
                None => {
                    entries.swap(kept, next);
                    kept += 1;
                }
            }
        }
        entries.truncate(kept);
        if entries.iter().any(|entry| entry.copies.bits() > MAX_MULTIPLICITY_BITS) {
            return Err(Stop::Multiplicity);
        }
        Ok(())
    }

    /// The instances of `literals` under the last unifier, which a ground step has not set.
    fn instances(&mut self, mut literals: Vec<Literal>, is_ground: bool) -> Vec<Literal> {
        if !is_ground {
            for literal in &mut literals {
                *literal = self.workspace.unifier.apply(self.terms, *literal, 0);
            }
        }
        literals
    }
}

/// The literals as a proof has them. A repeated one stands twice, so that a copy may outlast a step.
fn written(entries: &[Entry]) -> Vec<Literal> {
    let copies = |entry: &Entry| if entry.copies.is_one() { 1 } else { 2 };
    entries.iter().flat_map(|entry| std::iter::repeat_n(entry.literal, copies(entry))).collect()
}

fn without_copies(closure: &Closure, position: usize, times: &Count) -> Closure {
    let mut rest = closure.clone();
    rest.entries[position].copies -= times;
    if rest.entries[position].copies.is_zero() {
        rest.entries.remove(position);
    }
    rest
}
