//! KBO and LPO, written from their definitions, and their extension to literals.
//!
//! A comparison is true only if it holds for all ground instances. Every weight is positive and the
//! precedence is total, so whatever a certificate says, this is a reduction order that is total on
//! ground terms.

use crate::logic::certificate::{Certificate, spelling};
use crate::logic::order::AtomOrdering;
use crate::logic::{Head, Literal, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

#[derive(Clone)]
pub struct Order {
    ordering: AtomOrdering,
    are_predicates_above: bool,
    /// For each symbol, its place in the precedence and its weight.
    symbols: Vec<(usize, u64)>,
    /// Whether only those instances count in which a variable with a higher number is greater.
    pub do_variables_ascend: bool,
}

impl Order {
    /// A symbol that the certificate does not list is above the others, and has the weight 1.
    pub fn new(terms: &Terms, certificate: &Certificate) -> Self {
        let places = certificate.precedence.iter().enumerate();
        let listed =
            FxHashMap::from_iter(places.map(|(place, (name, weight))| (name, (place, *weight))));
        let symbol = |(id, _)| {
            let (place, weight) =
                listed.get(&spelling(terms, id)).copied().unwrap_or((usize::MAX, 1));
            (place, u64::from(weight.max(1)))
        };
        Self {
            ordering: certificate.ordering,
            are_predicates_above: certificate.are_predicates_above,
            symbols: terms.signature.iter().map(symbol).collect(),
            do_variables_ascend: false,
        }
    }

    /// Compares two terms, two atoms other than equations, or one of each.
    pub fn is_greater(&self, terms: &Terms, s: TermId, t: TermId) -> bool {
        if self.are_predicates_above && terms.is_atom(s) != terms.is_atom(t) {
            return terms.is_atom(s);
        }
        match self.ordering {
            AtomOrdering::Kbo => self.kbo(terms, s, t),
            AtomOrdering::Lpo => self.lpo(terms, s, t, &mut FxHashMap::default()),
        }
    }

    /// A literal is the multiset of its sides, or of its atom. A negative one has each member twice.
    pub fn is_greater_literal(&self, terms: &Terms, l: Literal, k: Literal) -> bool {
        let members = |literal: Literal| {
            let sides = terms.sides(literal.atom()).map_or(vec![literal.atom()], Vec::from);
            sides.repeat(1 + usize::from(literal.is_negative()))
        };
        let (mut own, mut others) = (members(l), members(k));
        others.retain(|member| {
            own.iter().position(|it| it == member).map(|at| own.swap_remove(at)).is_none()
        });
        !own.is_empty() && others.iter().all(|&t| own.iter().any(|&s| self.is_greater(terms, s, t)))
    }

    fn precedes(&self, terms: &Terms, f: SymbolId, g: SymbolId) -> bool {
        let key =
            |id: SymbolId| (self.symbols[id.index()].0, terms.signature[id].is_predicate(), id);
        key(f) < key(g)
    }

    fn kbo(&self, terms: &Terms, s: TermId, t: TermId) -> bool {
        if s == t {
            return false;
        }
        let mut surplus = BTreeMap::new();
        let weights =
            [(s, 1), (t, -1)].map(|(term, sign)| self.weigh(terms, term, sign, &mut surplus));
        if !self.has_all_variables(&surplus) || weights[0] < weights[1] {
            return false;
        }
        match (terms.head(s), terms.head(t)) {
            _ if weights[0] > weights[1] => true,
            (Head::Symbol(f), Head::Symbol(g)) if f != g => self.precedes(terms, g, f),
            (Head::Symbol(_), Head::Symbol(_)) => {
                let [s, t] = first_difference(terms, s, t);
                self.kbo(terms, s, t)
            }
            (Head::Variable(x), Head::Variable(y)) => self.do_variables_ascend && x > y,
            _ => false,
        }
    }

    /// The weight of `term`, in which a variable has 1. Each variable adds `sign` to its `surplus`.
    fn weigh(
        &self,
        terms: &Terms,
        term: TermId,
        sign: i64,
        surplus: &mut BTreeMap<usize, i64>,
    ) -> u64 {
        match terms.head(term) {
            Head::Variable(number) => {
                *surplus.entry(number).or_default() += sign;
                1
            }
            Head::Symbol(symbol) => {
                let arguments =
                    terms.arguments(term).iter().map(|&it| self.weigh(terms, it, sign, surplus));
                self.symbols[symbol.index()].1 + arguments.sum::<u64>()
            }
        }
    }

    /// KBO's condition on variables. A greater term is at least as heavy, so it can stand in for a smaller one.
    fn has_all_variables(&self, surplus: &BTreeMap<usize, i64>) -> bool {
        let mut spare = 0;
        surplus.values().rev().all(|count| {
            spare = if self.do_variables_ascend { spare + count } else { *count };
            spare >= 0
        })
    }

    /// `known` has the pairs that have been compared, which keeps the time polynomial.
    fn lpo(
        &self,
        terms: &Terms,
        s: TermId,
        t: TermId,
        known: &mut FxHashMap<[TermId; 2], bool>,
    ) -> bool {
        let f = match (terms.head(s), terms.head(t)) {
            _ if s == t => return false,
            (Head::Variable(x), Head::Variable(y)) => return self.do_variables_ascend && x > y,
            (Head::Variable(_), _) => return false,
            (Head::Symbol(f), _) => f,
        };
        if let Some(&result) = known.get(&[s, t]) {
            return result;
        }
        let mut is_greater = |s, t| self.lpo(terms, s, t, known);
        let by_root = match terms.head(t) {
            Head::Symbol(g) if f != g => self.precedes(terms, g, f),
            Head::Symbol(_) => {
                let [s, t] = first_difference(terms, s, t);
                is_greater(s, t)
            }
            Head::Variable(_) => false,
        };
        let result = (by_root
            && terms.arguments(t).iter().all(|&argument| is_greater(s, argument)))
            || terms.arguments(s).iter().any(|&argument| argument == t || is_greater(argument, t));
        known.insert([s, t], result);
        result
    }
}

/// The first arguments in which two different terms with the same root differ.
fn first_difference(terms: &Terms, s: TermId, t: TermId) -> [TermId; 2] {
    let mut pairs = terms.arguments(s).iter().zip(terms.arguments(t));
    pairs.find(|(a, b)| a != b).map(|(&a, &b)| [a, b]).expect("the terms differ")
}
