//! The clause set N, and the indexes that lead from an atom or a term to the clauses with variables.

use super::pattern::{Pattern, Slot};
use super::reach::{HEAVIEST, NEVER, Reach};
use crate::logic::index::LiteralIndex;
use crate::logic::matching::Instantiator;
use crate::logic::{Count, Head, Literal, TermId, Terms, Weight};
use crate::proof::StepId;
use crate::strategy::lifted::closure::{Closure, Entry};
use crate::strategy::lifted::order::GroundOrder;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The older clause has the smaller id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClauseId(u32);

impl ClauseId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub struct Clause {
    /// They are distinct. Those of a ground clause descend.
    pub literals: Box<[Literal]>,
    /// The multiplicity of each literal, or nothing if all are 1.
    pub copies: Box<[Count]>,
    /// It is there if the clause has variables.
    pub pattern: Option<Box<Pattern>>,
    pub step: StepId,
    pub is_retired: bool,
}

impl Clause {
    pub fn variables(&self) -> usize {
        self.pattern.as_ref().map_or(0, |pattern| pattern.variables())
    }

    /// Overwrites `closure` with that of this clause under `bindings`.
    pub fn write_closure(
        &self,
        terms: &mut Terms,
        order: &GroundOrder,
        instantiator: &mut Instantiator,
        bindings: &[TermId],
        closure: &mut Closure,
    ) {
        terms.charge(4 + 4 * self.literals.len() as u64);
        closure.step = self.step;
        bindings.clone_into(&mut closure.bindings);
        closure.entries.clear();
        for (position, &literal) in self.literals.iter().enumerate() {
            let copies = self.copies.get(position).cloned().unwrap_or(Count::ONE);
            closure.entries.push(Entry::new(
                terms,
                order,
                instantiator,
                (literal, copies),
                bindings,
            ));
        }
        if !bindings.is_empty() {
            closure.sort(terms, order);
        }
    }
}

/// A slot of a clause.
#[derive(Clone, Copy, Debug)]
pub struct Occurrence {
    pub clause: ClauseId,
    pub slot: u32,
}

/// What surrounds a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Context {
    /// By how much a side of the clause outweighs the slot, in every instance.
    weight: Weight,
    /// Whether the slot is nothing but a positive atom, or a side of positive equations.
    is_only_positive: bool,
}

#[derive(Debug, Default)]
pub struct Clauses {
    clauses: Vec<Clause>,
    /// The atoms and the sides of equations, each with the sign of its literal. With built-in
    /// equality it serves only the visits, so it lacks the sides that are never maximal.
    sides: LiteralIndex<Occurrence>,
    /// With built-in equality, the slots by their root symbols. Matching is modulo the rewrite
    /// system there, so the arguments rule nothing out.
    by_symbol: Vec<BTreeMap<Context, Vec<Occurrence>>>,
    /// The clauses with a variable that no true atom binds.
    pub enumerating: Vec<ClauseId>,
    has_patterns: bool,
}

impl std::ops::Index<ClauseId> for Clauses {
    type Output = Clause;

    #[inline]
    fn index(&self, id: ClauseId) -> &Clause {
        &self.clauses[id.index()]
    }
}

impl Clauses {
    pub fn all(&self) -> &[Clause] {
        &self.clauses
    }

    pub fn newest(&self) -> ClauseId {
        ClauseId(self.clauses.len() as u32 - 1)
    }

    pub fn has_patterns(&self) -> bool {
        self.has_patterns
    }

    #[inline]
    pub fn pattern(&self, id: ClauseId) -> &Pattern {
        self[id].pattern.as_ref().expect("the clause has variables")
    }

    pub fn add(&mut self, terms: &Terms, order: &GroundOrder, clause: Clause) -> ClauseId {
        let id = ClauseId(self.clauses.len() as u32);
        if let Some(pattern) = &clause.pattern {
            self.has_patterns = true;
            let occurrence = |slot: usize| Occurrence { clause: id, slot: slot as u32 };
            for (number, side) in pattern.sides.iter().enumerate() {
                if order.equality.is_some() && pattern.is_outweighed(number) {
                    continue;
                }
                let key = Literal::new(pattern.slots[side.slot].term, side.is_negative);
                self.sides.entries(terms, key).push(occurrence(side.slot));
            }
            if order.equality.is_some() {
                self.by_symbol.resize(terms.signature.len(), BTreeMap::new());
                let mut around = vec![0; pattern.slots.len()];
                for slot in (pattern.variables()..pattern.slots.len()).rev() {
                    let Slot { term, parents, .. } = &pattern.slots[slot];
                    let through = |&parent: &usize| {
                        around[parent] + terms.weight(pattern.slots[parent].term)
                            - terms.weight(*term)
                    };
                    around[slot] = parents.iter().map(through).max().unwrap_or(0);
                    let is_only_positive = pattern.is_only_positive(slot);
                    let context = Context { weight: around[slot], is_only_positive };
                    let slots = self.by_symbol[terms.symbol(*term).index()].entry(context);
                    slots.or_default().push(occurrence(slot));
                }
            }
            if pattern.enumerated_variables().next().is_some() {
                self.enumerating.push(id);
            }
        }
        self.clauses.push(clause);
        id
    }

    /// Takes a clause with variables out of the joins. There must be no built-in equality.
    pub fn retire(&mut self, terms: &Terms, id: ClauseId) {
        let clause = &mut self.clauses[id.index()];
        clause.is_retired = true;
        for &literal in &clause.literals {
            self.sides.retain(terms, literal, |occurrence| occurrence.clause != id);
        }
    }

    /// Gives all variables the first sort, and returns the clauses that have any.
    pub fn drop_sorts(&mut self) -> Vec<ClauseId> {
        let mut changed = Vec::new();
        for (id, clause) in (0..).map(ClauseId).zip(&mut self.clauses) {
            if let Some(pattern) = &mut clause.pattern {
                pattern.sorts.fill(0);
                changed.push(id);
            }
        }
        changed
    }

    /// Appends the sides with the sign of `literal` that its atom or term may be an instance of.
    pub fn generalizations(
        &mut self,
        terms: &Terms,
        literal: Literal,
        found: &mut Vec<Occurrence>,
    ) {
        self.sides.any_generalization(terms, literal, |entries| {
            found.extend_from_slice(entries);
            false
        });
    }

    /// With built-in equality, appends the slots that may read `term` in an instance of this
    /// `weight`. Returns the least greater weight at which further slots may.
    pub fn readers(
        &self,
        terms: &Terms,
        term: TermId,
        weight: Weight,
        with_positive: bool,
        found: &mut Vec<Occurrence>,
    ) -> Weight {
        for (context, slots) in self.by_symbol.get(terms.symbol(term).index()).into_iter().flatten()
        {
            let lightest = terms.weight(term).saturating_add(context.weight);
            if lightest > weight {
                return lightest.min(HEAVIEST);
            }
            if with_positive || !context.is_only_positive {
                found.extend(slots);
            }
        }
        NEVER
    }

    /// Of two clauses with one instance, that with the smaller key is preferred.
    pub fn generality(&self, terms: &Terms, id: ClauseId) -> impl Ord + use<> {
        let mut symbols = 0;
        for literal in &self[id].literals {
            terms.for_each_symbol(literal.atom(), &mut |_| symbols += 1u64);
        }
        (symbols, Reverse(self[id].variables()), id)
    }

    /// The least weight of an instance, and the lowest level of a root that its maximal term can have.
    pub fn reach(&self, terms: &Terms, order: &GroundOrder, id: ClauseId) -> Reach {
        let Some(pattern) = &self[id].pattern else {
            let weight = |literal: &Literal| match terms.sides_by(order.equality, literal.atom()) {
                Some([left, right]) => terms.weight(left).max(terms.weight(right)),
                None => terms.weight(literal.atom()),
            };
            return (self[id].literals.iter().map(weight).max().unwrap_or(0), 0);
        };
        let level = |side: usize| match terms.head(pattern.slots[pattern.sides[side].slot].term) {
            Head::Symbol(symbol) => order.precedence.level(symbol),
            Head::Variable(_) => 0,
        };
        let sides = (0..pattern.sides.len()).filter(|&side| !pattern.is_outweighed(side));
        (pattern.weight as Weight, sides.map(level).min().unwrap_or(0))
    }
}
