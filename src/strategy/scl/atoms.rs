//! The numbers of the ground atoms, in the order in which instances bring them up.

use super::core::Core;
use crate::ground::{Atom, Deepening, Lit};
use crate::logic::{Literal, TermId};

#[derive(Debug, Default)]
pub struct Atoms {
    terms: Vec<TermId>,
    /// By term.
    numbers: Vec<Option<Atom>>,
    /// The atoms that there were at the last [`Self::sort`].
    ascending: Vec<Atom>,
}

impl Atoms {
    pub fn terms(&self) -> &[TermId] {
        &self.terms
    }

    #[inline]
    pub fn literal(&self, literal: Lit) -> Literal {
        Literal::new(self.terms[literal.atom().index()], literal.is_negative())
    }

    pub fn literals(&self, literals: &[Lit]) -> Vec<Literal> {
        literals.iter().map(|&literal| self.literal(literal)).collect()
    }

    #[inline]
    pub fn find(&self, literal: Literal) -> Option<Lit> {
        Some((*self.numbers.get(literal.atom().index())?)?.literal(literal.is_negative()))
    }

    #[inline]
    pub fn intern(&mut self, literal: Literal, core: &mut Core) -> Lit {
        self.find(literal).unwrap_or_else(|| {
            let (term, atom) = (literal.atom(), core.add_atom());
            self.numbers.resize(self.numbers.len().max(term.index() + 1), None);
            self.numbers[term.index()] = Some(atom);
            self.terms.push(term);
            atom.literal(literal.is_negative())
        })
    }

    /// All atoms in ascending order, if there are new ones.
    pub fn sort(&mut self, deepening: &Deepening) -> Option<&[Atom]> {
        let new = self.ascending.len() as u32..self.terms.len() as u32;
        if new.is_empty() {
            return None;
        }
        self.ascending.extend(new.map(Atom));
        // The stable sort sees that the old ones are in order.
        self.ascending
            .sort_by(|a, b| deepening.compare(self.terms[a.index()], self.terms[b.index()]));
        Some(&self.ascending)
    }
}
