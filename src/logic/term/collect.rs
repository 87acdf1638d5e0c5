//! Frees the terms that a search no longer needs, by mark and sweep. A term that stays keeps its id.

use super::{Node, TermId, Terms};

/// Which terms stay.
pub struct Marks {
    is_marked: Vec<bool>,
    count: usize,
    open: Vec<TermId>,
}

impl Marks {
    /// Marks the first `permanent` terms, and the types, which any term may have. Variables and
    /// constants stay without a mark.
    pub fn new(terms: &Terms, permanent: usize) -> Self {
        let mut is_marked = vec![false; terms.len()];
        is_marked[..permanent].fill(true);
        let mut marks = Self { is_marked, count: permanent, open: Vec::new() };
        if terms.is_typed() {
            terms.ids().filter(|&id| terms.is_type(id)).for_each(|id| marks.mark(terms, id));
        }
        marks
    }

    /// Marks `term` with all its subterms.
    #[inline]
    pub fn mark(&mut self, terms: &Terms, term: TermId) {
        self.open.push(term);
        while let Some(term) = self.open.pop() {
            if !terms.arguments(term).is_empty()
                && !std::mem::replace(&mut self.is_marked[term.index()], true)
            {
                self.count += 1;
                self.open.extend(terms.arguments(term));
            }
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn contains(&self, index: usize) -> bool {
        self.is_marked[index]
    }
}

impl Terms {
    /// Frees the terms without a mark. Their ids will be given to new terms.
    pub fn sweep(&mut self, marks: &Marks) {
        let mut arguments = Vec::with_capacity(self.arguments.capacity());
        for (index, node) in self.nodes.iter_mut().enumerate().rev() {
            if node.arity > 0 && !marks.contains(index) {
                *node = Node { arity: 0, first_argument: 0, ..*node };
                self.free.push(TermId(index as u32));
            }
        }
        for node in &mut self.nodes {
            let own = &self.arguments[node.first_argument as usize..][..node.arity as usize];
            node.first_argument = arguments.len() as u32;
            arguments.extend_from_slice(own);
        }
        self.arguments = arguments;
        self.table.clear();
        self.fill_table();
    }
}
