//! The Knuth-Bendix order and the lexicographic path order.
//!
//! Both are total on ground terms and atoms. Every weight is at least 1, so KBO needs no case for weightless symbols.

use super::precedence::Precedence;
use super::{Head, Literal, TermId, Terms, Weight};
use serde::{Deserialize, Serialize};
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// The order on atoms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum AtomOrdering {
    /// The Knuth-Bendix order
    #[default]
    Kbo,
    /// The lexicographic path order
    Lpo,
}

/// Compares ground terms by weight, then by the root's precedence, then by the first arguments that differ.
pub fn kbo(terms: &Terms, precedence: &Precedence, mut s: TermId, mut t: TermId) -> Ordering {
    let key = |term| (terms.weight(term), precedence.level(terms.symbol(term)));
    while s != t {
        if key(s) != key(t) {
            return key(s).cmp(&key(t));
        }
        let position = first_difference(terms, s, t);
        (s, t) = (terms.arguments(s)[position], terms.arguments(t)[position]);
    }
    Equal
}

/// Compares ground terms. The roots decide, or if they are equal the first arguments that differ.
/// That result is reversed if the smaller side has an argument that is at least as large as the
/// whole other term.
pub fn lpo(terms: &Terms, precedence: &Precedence, s: TermId, t: TermId) -> Ordering {
    if s == t {
        return Equal;
    }
    let level = |term| precedence.level(terms.symbol(term));
    let (tentative, unseen) = match level(s).cmp(&level(t)) {
        Equal => {
            let position = first_difference(terms, s, t);
            let (a, b) = (terms.arguments(s)[position], terms.arguments(t)[position]);
            (lpo(terms, precedence, a, b), position + 1)
        }
        by_root => (by_root, 0),
    };
    let (larger, smaller) = if tentative == Greater { (s, t) } else { (t, s) };
    let mut rest = terms.arguments(smaller)[unseen..].iter();
    if rest.all(|&argument| lpo(terms, precedence, argument, larger) == Less) {
        tentative
    } else {
        tentative.reverse()
    }
}

fn first_difference(terms: &Terms, s: TermId, t: TermId) -> usize {
    let mut pairs = terms.arguments(s).iter().zip(terms.arguments(t));
    pairs.position(|(a, b)| a != b).expect("distinct terms with one root differ in an argument")
}

/// Either order on literals with variables, where it is partial.
#[derive(Debug)]
pub struct LiteralOrder {
    ordering: AtomOrdering,
    precedence: Precedence,
    /// For each variable, its occurrences in one term minus those in the other.
    balance: Vec<i64>,
}

impl LiteralOrder {
    pub fn new(ordering: AtomOrdering, precedence: Precedence) -> Self {
        Self { ordering, precedence, balance: Vec::new() }
    }

    /// Whether `l` is greater than `k`. If it is, the same holds under every substitution.
    pub fn is_greater(&mut self, terms: &Terms, l: Literal, k: Literal) -> bool {
        match self.ordering {
            _ if l.atom() == k.atom() => l.is_negative() && !k.is_negative(),
            AtomOrdering::Kbo => self.kbo(terms, l.atom(), k.atom()),
            AtomOrdering::Lpo => self.lpo(terms, l.atom(), k.atom()),
        }
    }

    /// Whether `s` is greater than `t`. They must be different terms.
    fn kbo(&mut self, terms: &Terms, mut s: TermId, mut t: TermId) -> bool {
        loop {
            let (heavy, light) = (terms.weight(s), terms.weight(t));
            // Weights saturate at the maximum, so two such weights cannot be compared.
            if heavy < light || light == Weight::MAX || !self.has_the_variables_of(terms, s, t) {
                return false;
            }
            match (terms.head(s), terms.head(t)) {
                _ if heavy > light => return true,
                (Head::Symbol(f), Head::Symbol(g)) if f != g => {
                    return self.precedence.level(f) > self.precedence.level(g);
                }
                (Head::Symbol(_), Head::Symbol(_)) => {
                    let position = first_difference(terms, s, t);
                    (s, t) = (terms.arguments(s)[position], terms.arguments(t)[position]);
                }
                _ => return false,
            }
        }
    }

    /// Whether no variable occurs more often in `t` than in `s`.
    fn has_the_variables_of(&mut self, terms: &Terms, s: TermId, t: TermId) -> bool {
        if terms.is_ground(t) || terms.is_ground(s) {
            return terms.is_ground(t);
        }
        self.balance.clear();
        for (term, sign) in [(s, 1), (t, -1)] {
            terms.for_each_variable(term, &mut |variable| {
                self.balance.resize(self.balance.len().max(variable + 1), 0);
                self.balance[variable] += sign;
            });
        }
        self.balance.iter().all(|&balance| balance >= 0)
    }

    fn lpo(&self, terms: &Terms, s: TermId, t: TermId) -> bool {
        let Head::Symbol(f) = terms.head(s) else { return false };
        let some_argument_reaches = |from: usize| {
            terms.arguments(s)[from..].iter().any(|&a| a == t || self.lpo(terms, a, t))
        };
        let exceeds_arguments =
            |from: usize| terms.arguments(t)[from..].iter().all(|&b| self.lpo(terms, s, b));
        match terms.head(t) {
            _ if s == t => false,
            Head::Symbol(g) if f == g => {
                let at = first_difference(terms, s, t);
                match self.lpo(terms, terms.arguments(s)[at], terms.arguments(t)[at]) {
                    true => exceeds_arguments(at + 1),
                    false => some_argument_reaches(at + 1),
                }
            }
            Head::Symbol(g) if self.precedence.level(f) > self.precedence.level(g) => {
                exceeds_arguments(0)
            }
            _ => some_argument_reaches(0),
        }
    }
}
