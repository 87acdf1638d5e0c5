//! A Herbrand interpretation: a universe, and the atoms that are true.

use super::domains::Domains;
use super::sorts::{Sort, Sorts};
use crate::check::rejection::Rejection;
use crate::logic::{Literal, SymbolId, TermId, Terms};
use rustc_hash::FxHashSet;

pub struct Interpretation {
    /// The atoms that the model lists as true.
    pub true_atoms: AtomSet,
    /// The predicates that are true everywhere. They have no listed atom.
    pub universal: FxHashSet<SymbolId>,
    pub sorts: Option<Sorts>,
    /// A typed model has these instead of `sorts`.
    pub domains: Option<Domains>,
    /// For each sort, the terms to try for a variable that occurs in no negative literal: see
    /// [`candidates`] and [`Sorts::candidates`]. There is always one.
    pub candidates: Vec<Vec<TermId>>,
}

impl Interpretation {
    /// For each number below `variables`, the sort of that variable's type. Without types it is 0.
    pub fn sorts_by_type(
        &self,
        terms: &Terms,
        clause: &[Literal],
        variables: usize,
    ) -> Result<Vec<Sort>, Rejection> {
        let (mut sorts, mut typed) = (vec![0; variables], Vec::new());
        let Some(domains) = &self.domains else { return Ok(sorts) };
        for literal in clause {
            terms
                .for_each_variable_term(literal.atom(), &mut |number, it| typed.push((number, it)));
        }
        for (number, variable) in typed {
            sorts[number] = domains.sort_of(terms, terms.type_of(variable))?;
        }
        Ok(sorts)
    }
}

#[derive(Default)]
pub struct AtomSet {
    is_member: Vec<bool>,
    by_predicate: Vec<Vec<TermId>>,
}

impl AtomSet {
    pub fn insert(&mut self, terms: &Terms, atom: TermId) {
        self.is_member.resize(terms.len(), false);
        self.by_predicate.resize_with(terms.signature.len(), Vec::new);
        if !std::mem::replace(&mut self.is_member[atom.index()], true) {
            self.by_predicate[terms.symbol(atom).index()].push(atom);
        }
    }

    #[inline]
    pub fn contains(&self, atom: TermId) -> bool {
        self.is_member.get(atom.index()) == Some(&true)
    }

    pub fn of(&self, predicate: SymbolId) -> &[TermId] {
        self.by_predicate.get(predicate.index()).map_or(&[], Vec::as_slice)
    }

    pub fn iter(&self) -> impl Iterator<Item = TermId> {
        self.by_predicate.iter().flatten().copied()
    }

    pub fn len(&self) -> usize {
        self.by_predicate.iter().map(Vec::len).sum()
    }
}

/// The terms to try for a variable that occurs only in positive literals. In a finite universe
/// these are all its terms. In an infinite one, a single term that occurs in no true atom is enough:
/// every atom with that term is false, so no other term makes more positive literals false. There
/// are no candidates if there is no constant.
///
/// The universe is built from all function symbols of `terms`, which already holds the true atoms.
pub fn candidates(terms: &mut Terms) -> Vec<TermId> {
    let symbols = terms.signature.iter().filter(|(_, symbol)| !symbol.is_predicate());
    let (constants, functions): (Vec<_>, Vec<_>) =
        symbols.map(|(id, symbol)| (id, symbol.arity)).partition(|&(_, arity)| arity == 0);
    let constants: Vec<TermId> = constants.iter().map(|&(id, _)| terms.apply(id, &[])).collect();
    let (Some(&(function, arity)), Some(&constant)) = (functions.first(), constants.first()) else {
        return constants;
    };
    let mut arguments = vec![constant; arity];
    while let Some(known) = terms.find(function, &arguments) {
        arguments[0] = known;
    }
    vec![terms.apply(function, &arguments)]
}
