//! An arena of its own for the chains, whose terms the search may never have built.
//!
//! It has no types, and every symbol weighs 1, so that the weight of a term is its size. An instance
//! of a polymorphic symbol becomes that symbol with its type arguments again.

use crate::logic::{Head, TermId, Terms};
use rustc_hash::FxHashMap;

pub struct Arena<'a> {
    source: &'a Terms,
    pub terms: Terms,
    copies: FxHashMap<TermId, TermId>,
    /// What each term is with the names of ground terms written out.
    unfoldings: FxHashMap<TermId, TermId>,
}

impl<'a> Arena<'a> {
    pub fn new(source: &'a Terms) -> Self {
        let mut terms = Terms::new(source.signature.clone());
        terms.reweigh(&vec![1; source.signature.len()]);
        Self { source, terms, copies: FxHashMap::default(), unfoldings: FxHashMap::default() }
    }

    /// The copy of a term of the problem.
    pub fn import(&mut self, term: TermId) -> TermId {
        if let Some(&known) = self.copies.get(&term) {
            return known;
        }
        let source = self.source;
        let copy = match source.head(term) {
            Head::Variable(number) => self.terms.variable(number),
            Head::Symbol(symbol) => {
                let declaration = source.signature[symbol].declaration.as_ref();
                let (symbol, types) = match declaration.and_then(|it| it.instance_of.as_ref()) {
                    Some((general, types)) => (*general, &types[..]),
                    None => (symbol, &[][..]),
                };
                let arguments = types.iter().chain(source.arguments(term));
                let arguments = Vec::from_iter(arguments.map(|&it| self.import(it)));
                self.terms.apply(symbol, &arguments)
            }
        };
        self.copies.insert(term, copy);
        copy
    }

    /// Notes that `constant` names `term`, both of the problem. The names in `term` come first.
    pub fn abbreviate(&mut self, constant: TermId, term: TermId) {
        let (constant, term) = (self.import(constant), self.import(term));
        let unfolded = self.unfold(term);
        self.unfoldings.insert(constant, unfolded);
    }

    /// `term`, with the names of ground terms written out.
    pub fn unfold(&mut self, term: TermId) -> TermId {
        if let Some(&known) = self.unfoldings.get(&term) {
            return known;
        }
        let mut arguments = self.terms.arguments(term).to_vec();
        if arguments.is_empty() {
            return term;
        }
        for argument in &mut arguments {
            *argument = self.unfold(*argument);
        }
        let unfolded = self.terms.with_arguments(term, &arguments);
        self.unfoldings.insert(term, unfolded);
        unfolded
    }
}
