//! The trail Γ written out, with levels and reasons. It assumes no order on its literals.

use super::clause::Clause;
use crate::ground::Lit;

#[derive(Clone, Debug, PartialEq)]
pub enum Annotation {
    Level(usize),
    Reason(Clause),
}

#[derive(Clone, Debug, Default)]
pub struct Trail {
    entries: Vec<(Lit, Annotation)>,
    /// For each literal, how often it is on the trail.
    occurrences: Vec<u32>,
    propagated: usize,
    max_len: usize,
}

impl Trail {
    pub fn entries(&self) -> &[(Lit, Annotation)] {
        &self.entries
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The longest that it has been.
    pub fn max_len(&self) -> usize {
        self.max_len
    }

    pub fn last(&self) -> Option<&(Lit, Annotation)> {
        self.entries.last()
    }

    /// How many literals are not decisions.
    pub fn propagated(&self) -> usize {
        self.propagated
    }

    pub fn contains(&self, literal: Lit) -> bool {
        self.occurrences.get(literal.index()).is_some_and(|&count| count > 0)
    }

    pub fn defines(&self, literal: Lit) -> bool {
        self.contains(literal) || self.contains(literal.comp())
    }

    pub fn satisfies(&self, clause: &Clause) -> bool {
        clause.literals().any(|literal| self.contains(literal))
    }

    pub fn falsifies(&self, clause: &Clause) -> bool {
        clause.literals().all(|literal| self.contains(literal.comp()))
    }

    pub fn push(&mut self, literal: Lit, annotation: Annotation) {
        if self.occurrences.len() <= literal.index() {
            self.occurrences.resize(literal.index() + 1, 0);
        }
        self.occurrences[literal.index()] += 1;
        self.propagated += usize::from(matches!(annotation, Annotation::Reason(_)));
        self.entries.push((literal, annotation));
        self.max_len = self.max_len.max(self.len());
    }

    pub fn pop(&mut self) -> Option<(Lit, Annotation)> {
        let (literal, annotation) = self.entries.pop()?;
        self.occurrences[literal.index()] -= 1;
        self.propagated -= usize::from(matches!(annotation, Annotation::Reason(_)));
        Some((literal, annotation))
    }
}
