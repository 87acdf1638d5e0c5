//! The hash-consed arena of terms and atoms.
//!
//! Invariant: equal terms have equal ids. Until terms are first [freed](Terms::sweep), which only
//! `sup` does, a term's arguments have smaller ids than the term.

mod collect;
mod types;
mod work;

pub use collect::Marks;

use super::{Signature, SymbolId, TermId, Weight};
use hashbrown::HashTable;
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::Hasher;
use work::WorkCounter;

/// The root of a term. Variables are numbered from 0 within their clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    Variable(usize),
    Symbol(SymbolId),
}

const VARIABLE: u32 = 1 << 31;

#[derive(Clone, Copy, Debug)]
struct Node {
    /// A symbol, or `VARIABLE` plus the variable's number.
    head: u32,
    first_argument: u32,
    weight: Weight,
    arity: u16,
    /// Twice the depth, plus one if a variable occurs.
    shape: u16,
}

#[derive(Clone, Debug, Default)]
pub struct Terms {
    pub signature: Signature,
    nodes: Vec<Node>,
    arguments: Vec<TermId>,
    /// The terms with arguments.
    table: HashTable<TermId>,
    /// For each symbol without arguments, its term, once that has been built.
    constants: Vec<Option<TermId>>,
    variables: Vec<TermId>,
    /// The ids of the terms that were freed. Their nodes have no arguments.
    free: Vec<TermId>,
    /// `None` unless the problem has [types].
    typing: Option<Box<Typing>>,
    work: WorkCounter,
}

/// What an arena with [`types`] knows besides its terms.
#[derive(Clone, Debug, Default)]
struct Typing {
    /// The type of each term.
    types: Vec<TermId>,
    variables: FxHashMap<(usize, TermId), TermId>,
    has_type_variables: bool,
    /// The monomorphic symbol for a polymorphic one and its type arguments.
    instances: FxHashMap<(SymbolId, Vec<TermId>), SymbolId>,
}

impl Terms {
    pub fn new(signature: Signature) -> Self {
        Self { signature, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The size of the fullest table, which must not exceed `MAX_IDS`.
    pub fn ids_used(&self) -> usize {
        self.nodes.len().max(self.arguments.len())
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        let of_type = if self.is_typed() { size_of::<TermId>() } else { 0 };
        (size_of::<Node>() + of_type) * (self.nodes.len() - self.free.len())
            + size_of_val(&self.arguments[..])
            + 5 * self.table.capacity()
    }

    /// Notes [work] that has been done on these terms.
    #[inline]
    pub fn charge(&self, work: u64) {
        self.work.add(work);
    }

    /// The work since the last call.
    #[inline]
    pub fn take_work(&mut self) -> u64 {
        self.work.take()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = TermId> + use<> {
        (0..self.nodes.len() as u32).map(TermId)
    }

    /// The variable with this number. Where there are types, it has the type `$i`.
    pub fn variable(&mut self, number: usize) -> TermId {
        while self.variables.len() <= number {
            if self.is_typed() {
                return self.typed_variable(number, TermId::INDIVIDUAL);
            }
            let head = VARIABLE | self.variables.len() as u32;
            self.variables.push(TermId(self.nodes.len() as u32));
            self.nodes.push(Node { head, first_argument: 0, weight: 1, arity: 0, shape: 3 });
        }
        self.variables[number]
    }

    /// The term `symbol(arguments)`, if it was ever built.
    #[inline]
    pub fn find(&self, symbol: SymbolId, arguments: &[TermId]) -> Option<TermId> {
        if arguments.is_empty() {
            return self.constants.get(symbol.index()).copied().flatten();
        }
        let same = |id: &TermId| {
            // A loop beats a call to `memcmp` on a few arguments.
            self.nodes[id.index()].head == symbol.0
                && self.arguments(*id).iter().zip(arguments).all(|(a, b)| a == b)
        };
        self.table.find(hash(symbol.0, arguments), same).copied()
    }

    /// The term `symbol(arguments)`.
    #[inline]
    pub fn apply(&mut self, symbol: SymbolId, arguments: &[TermId]) -> TermId {
        debug_assert_eq!(self.signature[symbol].arity, arguments.len());
        self.find(symbol, arguments).unwrap_or_else(|| self.insert(symbol, arguments))
    }

    /// The same for a fixed number of arguments, at least one.
    #[inline]
    pub fn apply_to<const N: usize>(&mut self, symbol: SymbolId, arguments: [TermId; N]) -> TermId {
        let same = |id: &TermId| {
            let node = &self.nodes[id.index()];
            node.head == symbol.0
                && self.arguments[node.first_argument as usize..].first_chunk() == Some(&arguments)
        };
        let found = self.table.find(hash(symbol.0, &arguments), same).copied();
        found.unwrap_or_else(|| self.insert(symbol, &arguments))
    }

    /// The term with the root of `term`, which is no variable, and these arguments.
    #[inline]
    pub fn with_arguments(&mut self, term: TermId, arguments: &[TermId]) -> TermId {
        match (self.arguments(term), arguments) {
            (&[a], &[b]) if a != b => self.apply_to(self.symbol(term), [b]),
            (&[a, b], &[c, d]) if (a, b) != (c, d) => self.apply_to(self.symbol(term), [c, d]),
            (own, _) if own.iter().zip(arguments).all(|(a, b)| a == b) => term,
            _ => self.apply(self.symbol(term), arguments),
        }
    }

    /// `term`, with `change` applied to each of its arguments.
    #[inline]
    pub fn map_arguments(
        &mut self,
        term: TermId,
        mut change: impl FnMut(&mut Self, TermId) -> TermId,
    ) -> TermId {
        // Most terms do not change, and then nothing is copied or looked up.
        let mut changed: Option<Vec<TermId>> = None;
        for position in 0..self.arguments(term).len() {
            let argument = self.arguments(term)[position];
            let image = change(self, argument);
            if image != argument {
                changed.get_or_insert_with(|| self.arguments(term).to_vec())[position] = image;
            }
        }
        changed.map_or(term, |arguments| self.apply(self.symbol(term), &arguments))
    }

    /// Builds `term` of another arena, which has the same symbols.
    pub fn copy(&mut self, from: &Self, term: TermId) -> TermId {
        match from.head(term) {
            Head::Variable(number) if from.is_typed() => {
                let own_type = self.copy(from, from.type_of(term));
                self.typed_variable(number, own_type)
            }
            Head::Variable(number) => self.variable(number),
            Head::Symbol(symbol) => {
                let arguments =
                    Vec::from_iter(from.arguments(term).iter().map(|&it| self.copy(from, it)));
                self.apply(symbol, &arguments)
            }
        }
    }

    /// `term` with `new` in the place of every occurrence of `old`.
    pub fn replace(&mut self, term: TermId, old: TermId, new: TermId) -> TermId {
        if term == old {
            return new;
        }
        if self.depth(term) <= self.depth(old) {
            return term;
        }
        let mut arguments = self.arguments(term).to_vec();
        for argument in &mut arguments {
            *argument = self.replace(*argument, old, new);
        }
        self.with_arguments(term, &arguments)
    }

    fn insert(&mut self, symbol: SymbolId, arguments: &[TermId]) -> TermId {
        let own_type = self.is_typed().then(|| self.type_of_application(symbol, arguments));
        let mut weight = self.signature[symbol].weight;
        let (mut deepest, mut open) = (0, 0);
        for argument in arguments {
            let node = &self.nodes[argument.index()];
            weight = weight.saturating_add(node.weight);
            deepest = deepest.max(node.shape & !1);
            open |= node.shape & 1;
        }
        if self.table.len() == self.table.capacity() {
            self.grow_table();
        }
        let node = Node {
            head: symbol.0,
            first_argument: self.arguments.len() as u32,
            weight,
            arity: arguments.len() as u16,
            shape: deepest.saturating_add(2) & !1 | open,
        };
        let id = self.free.pop().unwrap_or(TermId(self.nodes.len() as u32));
        match self.nodes.get_mut(id.index()) {
            Some(freed) => *freed = node,
            None => self.nodes.push(node),
        }
        if let Some(own_type) = own_type {
            self.set_type(id, own_type);
        }
        arguments.iter().for_each(|&argument| self.arguments.push(argument));
        if arguments.is_empty() {
            self.constants.resize(self.signature.len(), None);
            self.constants[symbol.index()] = Some(id);
        } else {
            self.table
                .insert_unique(hash(symbol.0, arguments), id, |_| unreachable!("room was made"));
        }
        id
    }

    fn grow_table(&mut self) {
        let capacity = (2 * self.table.capacity()).max(64);
        self.table = HashTable::new();
        self.table = HashTable::with_capacity(capacity);
        self.fill_table();
    }

    /// Fills the empty table. The terms are inserted in the arena's order, because the table's own
    /// order would cause a cache miss for every term.
    fn fill_table(&mut self) {
        for id in self.ids() {
            if !self.arguments(id).is_empty() {
                let hash = hash(self.symbol(id).0, self.arguments(id));
                self.table.insert_unique(hash, id, |_| unreachable!("room was made"));
            }
        }
    }

    /// Gives the symbols new weights, and the terms with them. No term may have been freed.
    pub fn reweigh(&mut self, weights: &[Weight]) {
        self.signature.set_weights(weights);
        for term in self.ids() {
            if let Head::Symbol(symbol) = self.head(term) {
                let arguments = self.arguments(term).iter().map(|&argument| self.weight(argument));
                self.nodes[term.index()].weight =
                    arguments.fold(weights[symbol.index()], Weight::saturating_add);
            }
        }
    }

    /// The two sides of `atom`, if its predicate is `equality`.
    #[inline]
    pub fn sides_by(&self, equality: Option<SymbolId>, atom: TermId) -> Option<[TermId; 2]> {
        let node = &self.nodes[atom.index()];
        let arguments =
            (node.head == equality?.0).then(|| &self.arguments[node.first_argument as usize..]);
        arguments?.first_chunk().copied()
    }

    #[inline]
    pub fn head(&self, term: TermId) -> Head {
        match self.nodes[term.index()].head {
            head if head & VARIABLE == 0 => Head::Symbol(SymbolId(head)),
            head => Head::Variable((head & !VARIABLE) as usize),
        }
    }

    /// The root of a term that is not a variable.
    #[inline]
    pub fn symbol(&self, term: TermId) -> SymbolId {
        let head = self.nodes[term.index()].head;
        debug_assert_eq!(head & VARIABLE, 0);
        SymbolId(head)
    }

    #[inline]
    pub fn arguments(&self, term: TermId) -> &[TermId] {
        let node = &self.nodes[term.index()];
        &self.arguments[node.first_argument as usize..][..node.arity as usize]
    }

    /// The KBO weight, with 1 for each variable.
    #[inline]
    pub fn weight(&self, term: TermId) -> Weight {
        self.nodes[term.index()].weight
    }

    /// 1 for a constant or a variable.
    #[inline]
    pub fn depth(&self, term: TermId) -> usize {
        usize::from(self.nodes[term.index()].shape >> 1)
    }

    #[inline]
    pub fn is_ground(&self, term: TermId) -> bool {
        self.nodes[term.index()].shape & 1 == 0
    }

    /// The number of occurrences of symbols and variables. Unlike the weight, no option changes it.
    pub fn size(&self, term: TermId) -> usize {
        1 + self.arguments(term).iter().map(|&argument| self.size(argument)).sum::<usize>()
    }

    /// Calls `visit` for each occurrence of a symbol, from left to right.
    pub fn for_each_symbol(&self, term: TermId, visit: &mut impl FnMut(SymbolId)) {
        if let Head::Symbol(symbol) = self.head(term) {
            visit(symbol);
            self.arguments(term).iter().for_each(|&argument| self.for_each_symbol(argument, visit));
        }
    }

    /// Calls `visit` with the number of each occurrence of a variable, from left to right. The
    /// variables in the type of a variable count as occurring just before it.
    #[inline]
    pub fn for_each_variable(&self, term: TermId, visit: &mut impl FnMut(usize)) {
        self.for_each_variable_term(term, &mut |number, _| visit(number));
    }

    /// The same, with the variable itself beside its number.
    pub fn for_each_variable_term(&self, term: TermId, visit: &mut impl FnMut(usize, TermId)) {
        match self.head(term) {
            Head::Variable(number) => {
                if let Some(own_type) = self.open_type_of(term) {
                    self.for_each_variable_term(own_type, visit);
                }
                visit(number, term);
            }
            Head::Symbol(_) if self.is_ground(term) => {}
            Head::Symbol(_) => {
                for &argument in self.arguments(term) {
                    self.for_each_variable_term(argument, visit);
                }
            }
        }
    }
}

#[inline]
fn hash(head: u32, arguments: &[TermId]) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write_u32(head);
    for argument in arguments {
        hasher.write_u32(argument.0);
    }
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::Kind;

    #[test]
    fn equal_terms_share_an_id_and_know_their_weight() {
        let mut terms = Terms::new(Signature::with_weights(&[("f".to_owned(), 5)]));
        let f = terms.signature.intern("f", 2, Kind::Function);
        let a = terms.signature.intern("a", 0, Kind::Function);
        let (a, x) = (terms.apply(a, &[]), terms.variable(0));
        let tower = |terms: &mut Terms, leaf| (0..500).fold(leaf, |t, _| terms.apply(f, &[t, a]));
        let (ground, open) = (tower(&mut terms, a), tower(&mut terms, x));
        assert_eq!(tower(&mut terms, a), ground);
        assert_eq!((terms.weight(ground), terms.depth(ground)), (3001, 501));
        assert!(terms.is_ground(ground) && !terms.is_ground(open));
        let doubled = (0..40).fold(a, |t, _| terms.apply(f, &[t, t]));
        assert_eq!(terms.weight(doubled), Weight::MAX);
    }
}
