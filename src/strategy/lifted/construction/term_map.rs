//! The two containers of terms that the parts of the construction share.

use crate::logic::{TermId, Terms};

/// A value for each term of an arena. It is the default until it is set.
#[derive(Debug, Default)]
pub struct TermMap<T>(Vec<T>);

impl<T: Copy + Default> TermMap<T> {
    #[inline]
    pub fn get(&self, term: TermId) -> T {
        self.0.get(term.index()).copied().unwrap_or_default()
    }

    #[inline]
    pub fn get_mut(&mut self, term: TermId) -> &mut T {
        if self.0.len() <= term.index() {
            self.0.resize(term.index() + 1, T::default());
        }
        &mut self.0[term.index()]
    }

    /// Sets the value, and returns the old one.
    #[inline]
    pub fn replace(&mut self, term: TermId, value: T) -> T {
        std::mem::replace(self.get_mut(term), value)
    }
}

/// Inserts `term` into a list that ascends by weight. Terms of one weight have no order, so it is
/// enough to move one term for each greater weight.
#[inline]
pub fn insert_by_weight(list: &mut Vec<TermId>, terms: &Terms, term: TermId) {
    let mut hole = list.len();
    list.push(term);
    while hole > 0 && terms.weight(list[hole - 1]) > terms.weight(term) {
        let weight = terms.weight(list[hole - 1]);
        let first = list[..hole].partition_point(|&it| terms.weight(it) < weight);
        list.swap(first, hole);
        hole = first;
    }
}
