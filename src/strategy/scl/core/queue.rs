//! The atoms in the order in which they are decided: a binary heap by score.
//!
//! Invariant: every undefined atom is in the heap.

use crate::ground::Atom;

const ABSENT: u32 = u32::MAX;
/// Raising the bump is the same as letting all scores decay.
const DECAY: f64 = 0.97;
const RESCALE_AT: f64 = 1e100;

#[derive(Debug)]
pub struct Queue {
    heap: Vec<Atom>,
    /// By atom.
    places: Vec<u32>,
    scores: Vec<f64>,
    bump: f64,
}

impl Default for Queue {
    fn default() -> Self {
        Self { heap: Vec::new(), places: Vec::new(), scores: Vec::new(), bump: 1.0 }
    }
}

impl Queue {
    pub(super) fn add(&mut self, atom: Atom) {
        self.places.push(ABSENT);
        self.scores.push(0.0);
        self.restore(atom);
    }

    #[inline]
    pub(super) fn restore(&mut self, atom: Atom) {
        if self.places[atom.index()] == ABSENT {
            self.heap.push(atom);
            self.rise(atom, self.heap.len() - 1);
        }
    }

    pub(super) fn pop(&mut self) -> Option<Atom> {
        let last = self.heap.pop()?;
        let best = self.heap.first().copied().unwrap_or(last);
        self.places[best.index()] = ABSENT;
        if best != last {
            self.sink(last);
        }
        Some(best)
    }

    #[inline]
    pub(super) fn bump(&mut self, atom: Atom) {
        self.scores[atom.index()] += self.bump;
        if self.places[atom.index()] != ABSENT {
            self.rise(atom, self.places[atom.index()] as usize);
        }
    }

    pub(super) fn decay(&mut self) {
        self.bump /= DECAY;
        if self.bump > RESCALE_AT {
            self.scores.iter_mut().for_each(|score| *score /= RESCALE_AT);
            self.bump /= RESCALE_AT;
        }
    }

    /// Has all atoms come out in this order.
    pub fn fix_order(&mut self, atoms: &[Atom]) {
        self.heap.clear();
        for (rank, &atom) in atoms.iter().enumerate() {
            self.scores[atom.index()] = -(rank as f64);
            if self.places[atom.index()] != ABSENT {
                self.heap.push(atom);
                self.put(atom, self.heap.len() - 1);
            }
        }
    }

    #[inline]
    fn put(&mut self, atom: Atom, place: usize) {
        self.heap[place] = atom;
        self.places[atom.index()] = place as u32;
    }

    #[inline]
    fn score_at(&self, place: usize) -> f64 {
        self.scores[self.heap[place].index()]
    }

    #[inline]
    fn rise(&mut self, atom: Atom, mut place: usize) {
        let score = self.scores[atom.index()];
        while place > 0 && self.score_at((place - 1) / 2) < score {
            self.put(self.heap[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }
        self.put(atom, place);
    }

    /// Puts `atom` in place of the root.
    fn sink(&mut self, atom: Atom) {
        let (score, mut place) = (self.scores[atom.index()], 0);
        while 2 * place + 1 < self.heap.len() {
            let (left, right) = (2 * place + 1, 2 * place + 2);
            let prefers_right =
                right < self.heap.len() && self.score_at(right) > self.score_at(left);
            let child = left + usize::from(prefers_right);
            if self.score_at(child) <= score {
                break;
            }
            self.put(self.heap[child], place);
            place = child;
        }
        self.put(atom, place);
    }
}
