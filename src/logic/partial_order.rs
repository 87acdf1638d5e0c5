//! KBO and LPO on terms with variables, and their extension to literals.
//!
//! A comparison has four results: greater, less, equal, and `None` for incomparable. Each of the
//! first three holds under every substitution. The algorithms follow Löchner's "Things to Know when
//! Implementing KBO" and "Things to Know when Implementing LPO".

use super::certificate::{Certificate, spelling};
use super::order::{AtomOrdering, first_difference};
use super::precedence::Precedence;
use super::{Head, Literal, SymbolId, TermId, Terms, Weight};
use std::cmp::Ordering::{self, Equal, Greater, Less};

#[derive(Debug)]
pub struct TermOrder {
    ordering: AtomOrdering,
    precedence: Precedence,
    /// The symbol `=`, if an equation is compared by its sides and not as an atom.
    equality: Option<SymbolId>,
    /// Whether every other literal is greater than every equation.
    are_predicates_above: bool,
    /// Whether only the substitutions count in which X0 < X1 < X2 and so on.
    pub are_variables_ascending: bool,
    balance: Balance,
    /// The pairs of terms that KBO has descended through, each with the argument that it took.
    path: Vec<(TermId, TermId, usize)>,
}

/// For each variable, its occurrences in the greater term minus those in the smaller one.
#[derive(Debug, Default)]
struct Balance {
    counts: Vec<i32>,
    /// How many of the counts are negative.
    deficits: usize,
    /// How many occurrences of variables have been counted, as a measure of the work.
    variables: u64,
}

impl Balance {
    #[inline]
    fn add<const SIGN: i32>(&mut self, terms: &Terms, term: TermId) {
        if !terms.is_ground(term) {
            self.add_open::<SIGN>(terms, term);
        }
    }

    fn add_open<const SIGN: i32>(&mut self, terms: &Terms, term: TermId) {
        let Head::Variable(number) = terms.head(term) else {
            return terms.arguments(term).iter().for_each(|&it| self.add::<SIGN>(terms, it));
        };
        while self.counts.len() <= number {
            self.counts.push(0);
        }
        let count = &mut self.counts[number];
        self.deficits -= usize::from(*count < 0);
        *count += SIGN;
        self.variables += 1;
        self.deficits += usize::from(*count < 0);
    }

    /// KBO's variable condition. A larger variable can make up for the lack of a smaller one.
    fn holds(&self, are_ascending: bool) -> bool {
        let mut surplus = 0;
        let is_covered = |count: &i32| {
            surplus += count;
            surplus >= 0
        };
        self.deficits == 0 || (are_ascending && self.counts.iter().rev().all(is_covered))
    }
}

impl TermOrder {
    /// An order in which `=` is a predicate like any other.
    pub fn new(ordering: AtomOrdering, precedence: Precedence) -> Self {
        Self {
            ordering,
            precedence,
            equality: None,
            are_predicates_above: true,
            are_variables_ascending: false,
            balance: Balance::default(),
            path: Vec::new(),
        }
    }

    pub fn with_equality(self, equality: Option<SymbolId>, are_predicates_above: bool) -> Self {
        Self { equality, are_predicates_above, ..self }
    }

    /// A certificate that has this order, and nothing else yet.
    pub fn certificate(&self, terms: &Terms) -> Certificate {
        let symbols = self
            .precedence
            .ascending(&terms.signature)
            .into_iter()
            .filter(|&it| Some(it) != self.equality);
        Certificate {
            ordering: self.ordering,
            are_predicates_above: self.are_predicates_above,
            precedence: symbols
                .map(|it| (spelling(terms, it), terms.signature[it].weight))
                .collect(),
            ..Certificate::default()
        }
    }

    #[inline]
    pub fn compare(&mut self, terms: &Terms, s: TermId, t: TermId) -> Option<Ordering> {
        match self.ordering {
            _ if s == t => Some(Equal),
            AtomOrdering::Kbo => self.kbo(terms, s, t, true),
            AtomOrdering::Lpo if self.lpo(terms, s, t) => Some(Greater),
            AtomOrdering::Lpo => self.lpo(terms, t, s).then_some(Less),
        }
    }

    #[inline]
    pub fn is_greater(&mut self, terms: &Terms, s: TermId, t: TermId) -> bool {
        match self.ordering {
            _ if s == t => false,
            AtomOrdering::Kbo => self.kbo(terms, s, t, false).is_some(),
            AtomOrdering::Lpo => self.lpo(terms, s, t),
        }
    }

    /// Compares two different terms, in time linear in their size. Without `wants_less`, it
    /// returns `None` in the place of `Less`.
    ///
    /// Terms know their weights, so the first pair of subterms whose weights or roots differ gives
    /// the only result that is possible. It stands if the variable condition holds for that pair
    /// and for each pair above it, and on the way up each variable is counted only once.
    fn kbo(
        &mut self,
        terms: &Terms,
        mut s: TermId,
        mut t: TermId,
        wants_less: bool,
    ) -> Option<Ordering> {
        terms.charge(1);
        self.path.clear();
        let result = loop {
            match (terms.head(s), terms.head(t)) {
                _ if terms.weight(s) != terms.weight(t) => {
                    break terms.weight(s).cmp(&terms.weight(t));
                }
                // Weights saturate at the maximum, so two such weights cannot be compared.
                _ if terms.weight(s) == Weight::MAX => return None,
                (Head::Symbol(f), Head::Symbol(g)) if f != g => {
                    break self.precedence.level(f).cmp(&self.precedence.level(g));
                }
                (Head::Symbol(_), Head::Symbol(_)) => {
                    let position = first_difference(terms, s, t);
                    self.path.push((s, t, position));
                    (s, t) = (terms.arguments(s)[position], terms.arguments(t)[position]);
                }
                (Head::Variable(x), Head::Variable(y)) if self.are_variables_ascending => {
                    break x.cmp(&y);
                }
                _ => return None,
            }
        };
        if result == Less && !wants_less {
            return None;
        }
        let Self { balance, path, are_variables_ascending, .. } = self;
        balance.counts.clear();
        balance.deficits = 0;
        let mut holds_with = |left: &[TermId], right: &[TermId]| {
            let (greater, smaller) = if result == Greater { (left, right) } else { (right, left) };
            greater.iter().for_each(|&term| balance.add::<1>(terms, term));
            smaller.iter().for_each(|&term| balance.add::<-1>(terms, term));
            balance.holds(*are_variables_ascending)
        };
        let later = |term, position: usize| &terms.arguments(term)[position + 1..];
        let holds = holds_with(&[s], &[t])
            && path.iter().rev().all(|&(s, t, at)| holds_with(later(s, at), later(t, at)));
        terms.charge(std::mem::take(&mut balance.variables));
        holds.then_some(result)
    }

    /// Whether `s` is greater than `t`. Each case looks only at the arguments that the earlier
    /// comparisons have left open, which keeps the time polynomial.
    fn lpo(&self, terms: &Terms, s: TermId, t: TermId) -> bool {
        terms.charge(1);
        let f = match (terms.head(s), terms.head(t)) {
            (Head::Variable(x), Head::Variable(y)) => return self.are_variables_ascending && x > y,
            (Head::Variable(_), _) => return false,
            _ if s == t || (terms.is_ground(s) && !terms.is_ground(t)) => return false,
            (Head::Symbol(f), _) => f,
        };
        let some_argument_reaches = |from: usize| {
            terms.arguments(s)[from..].iter().any(|&a| a == t || self.lpo(terms, a, t))
        };
        let exceeds_arguments =
            |from: usize| terms.arguments(t)[from..].iter().all(|&b| self.lpo(terms, s, b));
        match terms.head(t) {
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

    /// False only if `s` is not greater than the instance of `pattern` under `bindings`. It builds
    /// no term, and under KBO it refuses most of the instances that are not smaller.
    pub fn may_exceed_instance(
        &mut self,
        terms: &Terms,
        mut s: TermId,
        mut pattern: TermId,
        bindings: &[TermId],
    ) -> bool {
        while self.ordering == AtomOrdering::Kbo {
            let (f, g) = match (terms.head(s), terms.head(pattern)) {
                (_, Head::Variable(x)) => return self.is_greater(terms, s, bindings[x]),
                (Head::Variable(_), _) => return false,
                (Head::Symbol(f), Head::Symbol(g)) => (f, g),
            };
            let by_weight =
                u64::from(terms.weight(s)).cmp(&instance_weight(terms, pattern, bindings));
            if by_weight != Equal || f != g {
                return by_weight.then(self.precedence.level(f).cmp(&self.precedence.level(g)))
                    == Greater;
            }
            let mut pairs = terms.arguments(s).iter().zip(terms.arguments(pattern));
            match pairs.find(|&(&a, &b)| !is_instance(terms, a, b, bindings)) {
                Some((&a, &b)) => (s, pattern) = (a, b),
                None => return false,
            }
        }
        true
    }

    /// Whether the literal `l` is greater than `k`. The equation s = t stands for the multiset
    /// {s, t}, and its negation for {s, s, t, t}.
    pub fn is_greater_literal(&mut self, terms: &Terms, l: Literal, k: Literal) -> bool {
        let (a, b) = (l.atom(), k.atom());
        match (terms.sides_by(self.equality, a), terms.sides_by(self.equality, b)) {
            _ if a == b => l.is_negative() && !k.is_negative(),
            (None, None) => self.is_greater(terms, a, b),
            (None, Some(sides)) => {
                self.are_predicates_above
                    || sides.iter().all(|&side| self.is_greater(terms, a, side))
            }
            (Some(sides), None) => {
                !self.are_predicates_above
                    && sides.iter().any(|&side| self.is_greater(terms, side, b))
            }
            (Some(own), Some(other)) => {
                let copies = |literal: Literal| 1 + usize::from(literal.is_negative());
                let mut own = own.map(|side| (side, copies(l)));
                let mut other = other.map(|side| (side, copies(k)));
                for (s, m) in &mut own {
                    for (_, n) in other.iter_mut().filter(|(t, _)| t == s) {
                        let common = (*m).min(*n);
                        (*m, *n) = (*m - common, *n - common);
                    }
                }
                let left = || own.iter().filter(|side| side.1 > 0).map(|side| side.0);
                left().next().is_some()
                    && other
                        .iter()
                        .all(|&(t, n)| n == 0 || left().any(|s| self.is_greater(terms, s, t)))
            }
        }
    }
}

fn instance_weight(terms: &Terms, pattern: TermId, bindings: &[TermId]) -> u64 {
    let change = |&argument: &TermId| match terms.head(argument) {
        Head::Variable(x) => u64::from(terms.weight(bindings[x])) - 1,
        _ if terms.is_ground(argument) => 0,
        _ => instance_weight(terms, argument, bindings) - u64::from(terms.weight(argument)),
    };
    u64::from(terms.weight(pattern)) + terms.arguments(pattern).iter().map(change).sum::<u64>()
}

/// Whether `term` is the instance of `pattern` under `bindings`.
fn is_instance(terms: &Terms, term: TermId, pattern: TermId, bindings: &[TermId]) -> bool {
    match terms.head(pattern) {
        Head::Variable(x) => term == bindings[x],
        _ if terms.is_ground(pattern) => term == pattern,
        head => {
            let mut pairs = terms.arguments(term).iter().zip(terms.arguments(pattern));
            head == terms.head(term) && pairs.all(|(&a, &b)| is_instance(terms, a, b, bindings))
        }
    }
}
