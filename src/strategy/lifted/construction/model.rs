//! The model: the true atoms, and with built-in equality a ground rewrite system.
//!
//! A rule is stored with the normal form of its right side, and the arguments of its left side are
//! irreducible. So a term is normalised in one pass from the leaves up, with one lookup a symbol.

use super::term_map::TermMap;
use crate::logic::{TermId, Terms};
use crate::strategy::lifted::order::GroundLiteral;

/// What the model says about one atom or term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Value {
    /// A false atom, or a term that is the left side of no rule.
    #[default]
    None,
    /// A false atom that is stale, because a join has found an instance that would produce it. Joins
    /// take it for true in a positive literal, so they pass over all further such instances.
    Expected,
    True,
    RewritesTo(TermId),
    /// A tracked term with a reducible argument.
    ReducibleBelow,
}

impl Value {
    pub fn is_produced(self) -> bool {
        matches!(self, Self::True | Self::RewritesTo(_))
    }

    /// The normal form of `term`, if it has this value and its arguments are irreducible.
    #[inline]
    pub fn applied_to(self, term: TermId) -> TermId {
        match self {
            Self::RewritesTo(normal_form) => normal_form,
            _ => term,
        }
    }
}

#[derive(Debug, Default)]
pub struct Model {
    values: TermMap<Value>,
    /// The construction visits a *tracked* term whenever the value of an argument changes. So its
    /// own value says whether it is irreducible.
    pub is_tracked: TermMap<bool>,
    /// The number of true atoms and rules.
    size: u64,
    has_equality: bool,
}

impl Model {
    pub fn new(has_equality: bool) -> Self {
        Self { has_equality, ..Self::default() }
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    #[inline]
    pub fn value(&self, term: TermId) -> Value {
        self.values.get(term)
    }

    /// Returns the old value.
    #[inline]
    pub fn set(&mut self, term: TermId, value: Value) -> Value {
        let old = self.values.replace(term, value);
        self.size = self.size + u64::from(value.is_produced()) - u64::from(old.is_produced());
        old
    }

    /// The normal form of a ground term, or an atom with its arguments in normal form. `read` is
    /// called with each term whose value the result depends on.
    pub fn normal_form(
        &self,
        terms: &mut Terms,
        term: TermId,
        read: &mut impl FnMut(TermId),
    ) -> TermId {
        let is_known = self.is_tracked.get(term) && self.value(term) != Value::ReducibleBelow;
        let mut root = term;
        if self.has_equality && !is_known {
            terms.charge(2);
            let mut arguments: Option<Vec<TermId>> = None;
            for position in 0..terms.arguments(term).len() {
                let argument = terms.arguments(term)[position];
                let normal_form = self.normal_form(terms, argument, read);
                if normal_form != argument {
                    arguments.get_or_insert_with(|| terms.arguments(term).to_vec())[position] =
                        normal_form;
                }
            }
            if let Some(arguments) = arguments {
                root = terms.with_arguments(term, &arguments);
            }
        }
        read(root);
        self.value(root).applied_to(root)
    }

    pub fn is_irreducible(&self, terms: &Terms, term: TermId) -> bool {
        self.value(term) == Value::None
            && (self.is_tracked.get(term) || !self.is_reducible_below(terms, term))
    }

    pub fn is_reducible_below(&self, terms: &Terms, term: TermId) -> bool {
        self.has_equality && terms.arguments(term).iter().any(|&it| !self.is_irreducible(terms, it))
    }

    /// Evaluates `literal`. `read` is called as in [`Self::normal_form`].
    #[inline]
    pub fn is_true(
        &self,
        terms: &mut Terms,
        literal: GroundLiteral,
        read: &mut impl FnMut(TermId),
    ) -> bool {
        if !self.has_equality {
            read(literal.larger);
            return (self.value(literal.larger) == Value::True) != literal.is_negative;
        }
        let larger = self.normal_form(terms, literal.larger, read);
        let holds = match literal.smaller {
            Some(smaller) => larger == self.normal_form(terms, smaller, read),
            None => self.value(larger) == Value::True,
        };
        holds != literal.is_negative
    }
}
