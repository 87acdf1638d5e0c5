//! The stale atoms and terms, which the construction visits from the smallest up.

use super::term_map::TermMap;
use crate::logic::{TermId, Terms};
use crate::strategy::lifted::order::GroundOrder;

/// For each sign, whether a clause with variables may have a false instance whose maximal literal
/// has that sign. Without that, a visit can spare the join.
#[derive(Clone, Copy, Debug, Default)]
pub struct Suspects {
    pub positive: bool,
    pub negative: bool,
}

impl Suspects {
    pub const NONE: Self = Self { positive: false, negative: false };
    pub const BOTH: Self = Self { positive: true, negative: true };
}

/// A term with its [key](GroundOrder::key), which decides most comparisons.
#[derive(Clone, Copy, Debug)]
struct Entry {
    key: u128,
    term: TermId,
}

/// A binary heap. That of the standard library cannot compare with the help of the arena.
#[derive(Debug, Default)]
pub struct Agenda {
    heap: Vec<Entry>,
    /// It is set for just the terms in the heap.
    suspects: TermMap<Option<Suspects>>,
}

#[inline]
fn is_less(terms: &Terms, order: &GroundOrder, a: Entry, b: Entry) -> bool {
    a.key.cmp(&b.key).then_with(|| order.compare(terms, a.term, b.term)).is_lt()
}

impl Agenda {
    pub fn smallest(&self) -> Option<TermId> {
        self.heap.first().map(|entry| entry.term)
    }

    #[inline]
    pub fn mark_stale(&mut self, terms: &Terms, order: &GroundOrder, term: TermId, new: Suspects) {
        let suspects = self.suspects.get_mut(term);
        if let Some(old) = suspects {
            old.positive |= new.positive;
            old.negative |= new.negative;
            return;
        }
        *suspects = Some(new);
        self.heap.push(Entry { key: order.key(terms, term), term });
        self.sift_up(terms, order, self.heap.len() - 1);
    }

    pub fn pop(&mut self, terms: &Terms, order: &GroundOrder) -> Option<(TermId, Suspects)> {
        let term = self.smallest()?;
        // The root sinks to a leaf, which takes one comparison a level, and the last entry replaces it.
        let mut hole = 0;
        while 2 * hole + 1 < self.heap.len() {
            let (left, right) = (2 * hole + 1, 2 * hole + 2);
            let takes_right =
                self.heap.get(right).is_some_and(|&it| is_less(terms, order, it, self.heap[left]));
            let child = if takes_right { right } else { left };
            self.heap[hole] = self.heap[child];
            hole = child;
            terms.charge(1);
        }
        self.heap.swap_remove(hole);
        if hole < self.heap.len() {
            self.sift_up(terms, order, hole);
        }
        Some((term, self.suspects.replace(term, None)?))
    }

    #[inline]
    fn sift_up(&mut self, terms: &Terms, order: &GroundOrder, mut place: usize) {
        while place > 0 && is_less(terms, order, self.heap[place], self.heap[(place - 1) / 2]) {
            self.heap.swap(place, (place - 1) / 2);
            place = (place - 1) / 2;
        }
    }
}
