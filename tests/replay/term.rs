//! Terms, literals and clauses.

use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, Not};

pub struct Node {
    id: usize,
    pub name: &'static str,
    pub args: Vec<Term>,
    pub weight: usize,
    pub ground: bool,
}

/// Shared within a thread, so that long traces compare and hash terms in constant time.
#[derive(Clone, Copy)]
pub struct Term(&'static Node);

type Table = FxHashMap<(&'static str, Vec<Term>), Term>;

thread_local!(static TERMS: RefCell<Table> = RefCell::default());

impl Term {
    pub fn new(name: &'static str, args: Vec<Term>) -> Self {
        TERMS.with_borrow_mut(|terms| {
            let id = terms.len();
            *terms.entry((name, args)).or_insert_with_key(|(_, args)| {
                let weight = 1 + args.iter().map(|arg| arg.weight).sum::<usize>();
                let ground = !name.starts_with(char::is_uppercase) && args.iter().all(|t| t.ground);
                Self(Box::leak(Box::new(Node { id, name, args: args.clone(), weight, ground })))
            })
        })
    }

    pub fn is_variable(self) -> bool {
        !self.ground && self.args.is_empty()
    }

    /// Every occurrence of a subterm, this term included.
    pub fn subterms(self) -> Vec<Term> {
        self.args.iter().flat_map(|arg| arg.subterms()).chain([self]).collect()
    }

    pub fn replace(self, variable: &impl Fn(Term) -> Term) -> Self {
        if self.ground {
            self
        } else if self.is_variable() {
            variable(self)
        } else {
            Self::new(self.name, self.args.iter().map(|arg| arg.replace(variable)).collect())
        }
    }
}

impl Deref for Term {
    type Target = Node;

    fn deref(&self) -> &Node {
        self.0
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let args: Vec<_> = self.args.iter().map(|arg| format!("{arg:?}")).collect();
        if args.is_empty() {
            f.write_str(self.name)
        } else {
            write!(f, "{}({})", self.name, args.join(","))
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Literal {
    pub positive: bool,
    pub atom: Term,
}

impl Literal {
    pub fn equation(s: Term, t: Term) -> Self {
        Self { positive: true, atom: Term::new("=", vec![s, t]) }
    }

    pub fn is_equation(self) -> bool {
        self.atom.name == "="
    }

    pub fn replace(self, variable: &impl Fn(Term) -> Term) -> Self {
        Self { atom: self.atom.replace(variable), ..self }
    }

    /// Replaces each variable X by the symbol `prefix`X, a constant unless `prefix` is a capital.
    pub fn prefixed(self, prefix: &str) -> Self {
        self.replace(&|variable| crate::syntax::term(&format!("{prefix}{}", variable.name)))
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self { positive: !self.positive, ..self }
    }
}

impl fmt::Debug for Literal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_equation() {
            let sign = if self.positive { "=" } else { "!=" };
            write!(f, "{:?} {sign} {:?}", self.atom.args[0], self.atom.args[1])
        } else {
            write!(f, "{}{:?}", if self.positive { "" } else { "~" }, self.atom)
        }
    }
}

/// A multiset.
pub type Clause = Vec<Literal>;

/// The clause as a set, in a canonical order.
pub fn merged(clause: &[Literal]) -> Clause {
    let mut set = clause.to_vec();
    set.sort_by_key(|literal| (literal.atom.id, literal.positive));
    set.dedup();
    set
}

pub fn is_ground(clause: &[Literal]) -> bool {
    clause.iter().all(|literal| literal.atom.ground)
}

pub fn variables(clause: &[Literal]) -> Vec<Term> {
    let mut all: Vec<_> = clause.iter().flat_map(|literal| literal.atom.subterms()).collect();
    all.retain(|term| term.is_variable());
    all.sort_by_key(|term| term.id);
    all.dedup();
    all
}

pub fn without<T: Clone>(items: &[T], index: usize) -> Vec<T> {
    [&items[..index], &items[index + 1..]].concat()
}
