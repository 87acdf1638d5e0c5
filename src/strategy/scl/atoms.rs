//! Translates between ground atoms and the propositional atoms of the CDCL search.
//!
//! An atom gets its number when it first occurs in an instance.

use crate::ground::{Atom, Deepening, Lit};
use crate::logic::{Literal, TermId};
use crate::sat::Cdcl;

#[derive(Debug, Default)]
pub struct Atoms {
    /// The term of each numbered atom.
    terms: Vec<TermId>,
    /// For each term, its number, if it has one.
    numbers: Vec<Option<Atom>>,
    /// The atoms as the last [`Self::sort`] left them.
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

    /// Like [`Self::find`], but an atom that is new gets a number, and is added to `cdcl`.
    #[inline]
    pub fn intern(&mut self, literal: Literal, cdcl: &mut Cdcl) -> Lit {
        self.find(literal).unwrap_or_else(|| {
            let (term, atom) = (literal.atom(), cdcl.add_atom());
            self.numbers.resize(self.numbers.len().max(term.index() + 1), None);
            self.numbers[term.index()] = Some(atom);
            self.terms.push(term);
            atom.literal(literal.is_negative())
        })
    }

    /// Sorts all atoms by the atom order, smallest first. Returns `None` if none is new since the
    /// last call.
    pub fn sort(&mut self, deepening: &Deepening) -> Option<&[Atom]> {
        let new = self.ascending.len() as u32..self.terms.len() as u32;
        if new.is_empty() {
            return None;
        }
        self.ascending.extend(new.map(Atom));
        // The stable sort is fast here, because it detects that the old atoms are in order already.
        self.ascending
            .sort_by(|a, b| deepening.compare(self.terms[a.index()], self.terms[b.index()]));
        Some(&self.ascending)
    }
}
