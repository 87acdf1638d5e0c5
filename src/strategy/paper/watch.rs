//! Watched literals, for an assignment that is built in the order of the atoms.
//!
//! A clause is only ever asked about when the construction reaches its maximal literal, and the
//! question is whether the *rest*, all its other literals, is false. One watch answers that.
//!
//! Invariant: each clause is in one list. Either it watches a true literal of its rest, or it is a
//! *suspect* of its maximal literal. When a watched literal turns false its clauses become
//! suspects, and nobody looks at them until the construction gets there. Backtracking leaves the
//! values in place, so it keeps the invariant without any work.

use crate::ground::{ClauseId, ClauseSet, Lit};

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Link {
    next: u32,
    maximal: Lit,
}

#[derive(Clone, Debug)]
pub struct Watches {
    /// By literal: the first clause of each of its two lists.
    watching: Vec<u32>,
    suspects: Vec<u32>,
    /// By clause.
    links: Vec<Link>,
}

impl Watches {
    pub fn new(atoms: usize, clauses: usize) -> Self {
        let (watching, suspects) = (vec![NONE; 2 * atoms], vec![NONE; 2 * atoms]);
        Self { watching, suspects, links: vec![Link { next: NONE, maximal: Lit(0) }; clauses] }
    }

    /// Makes a new clause a suspect.
    #[inline]
    pub fn add(&mut self, clause: ClauseId, maximal: Lit) {
        let link = Link { next: self.suspects[maximal.index()], maximal };
        match self.links.get_mut(clause.index()) {
            Some(slot) => *slot = link,
            None => self.links.resize(clause.index() + 1, link),
        }
        self.suspects[maximal.index()] = clause.0;
    }

    /// Makes suspects of the clauses that watch `literal`, and reports their maximal literals.
    #[inline]
    pub fn falsify(&mut self, literal: Lit, mut report: impl FnMut(Lit)) {
        let mut clause = std::mem::replace(&mut self.watching[literal.index()], NONE);
        while clause != NONE {
            let link = &mut self.links[clause as usize];
            let first = std::mem::replace(&mut self.suspects[link.maximal.index()], clause);
            clause = std::mem::replace(&mut link.next, first);
            report(link.maximal);
        }
    }

    /// Finds a watch for each suspect of `maximal` that has one, and reports the others.
    #[inline]
    pub fn review(
        &mut self,
        maximal: Lit,
        clauses: &ClauseSet,
        is_true: &[bool],
        mut rest_is_false: impl FnMut(ClauseId),
    ) {
        let mut clause = std::mem::replace(&mut self.suspects[maximal.index()], NONE);
        while clause != NONE {
            // The smallest true literal is the one whose value changes least often.
            let mut rest = clauses.literals(ClauseId(clause))[1..].iter();
            let list = match rest.rfind(|literal| is_true[literal.index()]) {
                Some(literal) => &mut self.watching[literal.index()],
                None => {
                    rest_is_false(ClauseId(clause));
                    &mut self.suspects[maximal.index()]
                }
            };
            let first = std::mem::replace(list, clause);
            clause = std::mem::replace(&mut self.links[clause as usize].next, first);
        }
    }
}
