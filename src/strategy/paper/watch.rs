//! Watched literals, for an assignment that is built in the order of the atoms.
//!
//! The model construction looks at a clause only when it reaches the clause's maximal literal. It
//! then asks whether the *rest* of the clause, all its other literals, is false. One true literal
//! shows that it is not, so a clause needs one watch, where CDCL needs two.
//!
//! Invariant: each clause is in exactly one list. Either it watches a true literal of its rest, or
//! it is in the *unwatched* list of its maximal literal. When a watched literal turns false, its
//! clauses become unwatched, and the search for new watches waits until the construction reaches
//! them. Backtracking does not change the values in the model, so it keeps the invariant without
//! any work.

use crate::ground::{ClauseId, ClauseSet, Lit};

const NONE: u32 = u32::MAX;

/// A clause's node in the linked list that it is in.
#[derive(Clone, Copy, Debug)]
struct Link {
    next: u32,
    maximal: Lit,
}

#[derive(Clone, Debug)]
pub struct Watches {
    /// For each literal, the first of the clauses that watch it.
    watching: Vec<u32>,
    /// For each literal, the first of the unwatched clauses in which it is maximal.
    unwatched: Vec<u32>,
    /// One node for each clause.
    links: Vec<Link>,
}

impl Watches {
    pub fn new(atoms: usize, clauses: usize) -> Self {
        let (watching, unwatched) = (vec![NONE; 2 * atoms], vec![NONE; 2 * atoms]);
        Self { watching, unwatched, links: vec![Link { next: NONE, maximal: Lit(0) }; clauses] }
    }

    /// Adds a clause, which starts unwatched.
    #[inline]
    pub fn add(&mut self, clause: ClauseId, maximal: Lit) {
        let link = Link { next: self.unwatched[maximal.index()], maximal };
        match self.links.get_mut(clause.index()) {
            Some(slot) => *slot = link,
            None => self.links.resize(clause.index() + 1, link),
        }
        self.unwatched[maximal.index()] = clause.0;
    }

    /// Notes that `literal` has turned false. The clauses that watch it become unwatched, and
    /// `report` is called with the maximal literal of each.
    #[inline]
    pub fn falsify(&mut self, literal: Lit, mut report: impl FnMut(Lit)) {
        let mut clause = std::mem::replace(&mut self.watching[literal.index()], NONE);
        while clause != NONE {
            let link = &mut self.links[clause as usize];
            let first = std::mem::replace(&mut self.unwatched[link.maximal.index()], clause);
            clause = std::mem::replace(&mut link.next, first);
            report(link.maximal);
        }
    }

    /// Looks for a true literal to watch in each unwatched clause with the maximal literal
    /// `maximal`. Calls `rest_is_false` with the clauses that have none, which stay unwatched.
    #[inline]
    pub fn find_watches(
        &mut self,
        maximal: Lit,
        clauses: &ClauseSet,
        is_true: &[bool],
        mut rest_is_false: impl FnMut(ClauseId),
    ) {
        let mut clause = std::mem::replace(&mut self.unwatched[maximal.index()], NONE);
        while clause != NONE {
            // The smallest true literal is the one whose value changes least often.
            let mut rest = clauses.literals(ClauseId(clause))[1..].iter();
            let list = match rest.rfind(|literal| is_true[literal.index()]) {
                Some(literal) => &mut self.watching[literal.index()],
                None => {
                    rest_is_false(ClauseId(clause));
                    &mut self.unwatched[maximal.index()]
                }
            };
            let first = std::mem::replace(list, clause);
            clause = std::mem::replace(&mut self.links[clause as usize].next, first);
        }
    }
}
