//! The ground side of SCL: the trail, and two watched literals on each instance that was found.
//!
//! Invariant: a stored clause that is false has a watched literal whose complement is at `head` or
//! beyond. Cutting the trail at a decision keeps that. A cut elsewhere may take away the true
//! literal that a watch relied on, so `head` goes back to the start of the level.
//!
//! Propagation runs ahead of the calculus: literals beyond the earliest conflict were never on Γ.

mod analyze;
mod arena;
mod minimise;
mod propagate;
mod queue;
mod reduce;
mod trail;

pub use analyze::Analysis;
pub use arena::ClauseRef;
pub use trail::Value;

use super::closures::ClosureId;
use super::options::Techniques;
use crate::ground::{Atom, Lit};
use crate::limits::Stop;
use analyze::Marks;
use arena::Arena;
use propagate::Watch;
use queue::Queue;
use reduce::Deletable;
use trail::Trail;

/// A clause that is false on the trail up to and including `position`, and on no shorter one.
#[derive(Clone, Copy, Debug)]
pub struct Conflict {
    pub clause: ClauseRef,
    pub position: usize,
}

#[derive(Debug)]
pub struct Core {
    pub trail: Trail,
    pub arena: Arena,
    /// The earliest that is known.
    pub conflict: Option<Conflict>,
    pub queue: Queue,
    techniques: Techniques,
    /// By literal: the clauses to visit when it becomes false.
    watches: Vec<Vec<Watch>>,
    head: usize,
    /// Clauses of one literal have no watches. The loose ones may not hold at level 0 yet.
    units: Vec<ClauseRef>,
    loose_units: Vec<ClauseRef>,
    /// By atom: whether to decide it negative.
    phases: Vec<bool>,
    deletable: Deletable,
    marks: Marks,
    /// Roughly, the memory accesses since it was last taken.
    pub work: u64,
}

impl Core {
    pub fn new(techniques: Techniques) -> Self {
        Self {
            trail: Trail::default(),
            arena: Arena::default(),
            conflict: None,
            queue: Queue::default(),
            techniques,
            watches: Vec::new(),
            head: 0,
            units: Vec::new(),
            loose_units: Vec::new(),
            phases: Vec::new(),
            deletable: Deletable::default(),
            marks: Marks::default(),
            work: 0,
        }
    }

    pub fn add_atom(&mut self) -> Atom {
        let atom = self.trail.add_atom();
        self.watches.extend([Vec::new(), Vec::new()]);
        self.phases.push(true);
        self.marks.add_atom();
        self.queue.add(atom);
        atom
    }

    /// Stores a clause with at least one literal and no atom twice, whatever its value. It
    /// propagates, or becomes the conflict, if it has to.
    pub fn add(&mut self, literals: &mut [Lit], closure: ClosureId) -> Result<ClauseRef, Stop> {
        let trail = &self.trail;
        let falsified_at = |literal| {
            if trail.value(literal) == Value::False { trail.position(literal) } else { usize::MAX }
        };
        for watched in 0..literals.len().min(2) {
            let latest = (watched..literals.len()).max_by_key(|&at| falsified_at(literals[at]));
            literals.swap(watched, latest.expect("the range is not empty"));
        }
        let clause = self.arena.push(literals, closure)?;
        if literals.len() == 1 {
            self.units.push(clause);
            self.loose_units.push(clause);
        } else {
            self.watch(clause, literals);
        }
        if literals.get(1).is_none_or(|&second| self.trail.value(second) == Value::False) {
            self.imply(literals[0], clause);
        }
        Ok(clause)
    }

    /// `literal` is the one that `clause` has left, or else the last to have become false.
    fn imply(&mut self, literal: Lit, clause: ClauseRef) {
        match self.trail.value(literal) {
            Value::False => self.note_conflict(clause, self.trail.position(literal)),
            Value::Undefined if self.conflict.is_none() => self.trail.propagate(literal, clause),
            _ => {}
        }
    }

    fn note_conflict(&mut self, clause: ClauseRef, position: usize) {
        if self.conflict.is_none_or(|known| position < known.position) {
            self.conflict = Some(Conflict { clause, position });
        }
    }

    /// How much of the trail is known to be free of conflicts with the stored clauses.
    pub fn horizon(&self) -> usize {
        self.conflict.map_or(self.trail.len(), |conflict| conflict.position)
    }

    /// Decides an undefined atom, if there is one.
    pub fn decide(&mut self) -> bool {
        while let Some(atom) = self.queue.pop() {
            self.work += 4;
            if self.trail.value(atom.positive()) == Value::Undefined {
                self.trail.decide(atom.literal(self.phases[atom.index()]));
                return true;
            }
        }
        false
    }

    /// Propagates `literal`, which the false literals of `clause` force.
    pub fn force(&mut self, literal: Lit, clause: ClauseRef) {
        self.trail.propagate(literal, clause);
    }

    /// Keeps the first `kept` literals of the trail.
    pub fn cut(&mut self, kept: usize) {
        let Some(&first) = self.trail.literals().get(kept) else { return };
        let resume = match (self.trail.reason(first), self.trail.level_of(first).checked_sub(1)) {
            (None, _) => kept,
            (_, Some(below)) => self.trail.end_of(below),
            (_, None) => {
                self.loose_units.clone_from(&self.units);
                0
            }
        };
        self.head = self.head.min(resume);
        self.trail.cut(kept, |literal| {
            if self.techniques.phases {
                self.phases[literal.atom().index()] = literal.is_negative();
            }
            self.queue.restore(literal.atom());
        });
    }
}
