//! Matches one set of literals to another, by backtracking that tries the written order first.

use super::symmetry::{keys, merged};
use crate::check::variables::sorted_set;
use crate::limits::{Budget, Stop};
use crate::logic::{Head, Kind, Literal, TermId, Terms};
use rustc_hash::FxHashSet;

/// What the variables may become.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Allowed {
    AnyTerms,
    DifferentVariables,
    /// Different uninterpreted constants, with symbols numbered from this up.
    DifferentConstantsFrom(usize),
}

pub struct Matcher<'a> {
    terms: &'a Terms,
    allowed: Allowed,
    bindings: Vec<Option<TermId>>,
    /// The bound variables, oldest first.
    trail: Vec<usize>,
    /// The images in use. They are recorded only if different variables need different images.
    taken: FxHashSet<TermId>,
}

/// Sorted, without repetitions.
pub fn as_set(literals: &[Literal]) -> Vec<Literal> {
    sorted_set(literals.iter().copied())
}

/// In the order of first occurrence.
pub fn without_copies(literals: &[Literal]) -> Vec<Literal> {
    let mut seen = FxHashSet::default();
    literals.iter().copied().filter(|&literal| seen.insert(literal)).collect()
}

impl<'a> Matcher<'a> {
    pub fn new(terms: &'a Terms, variables: usize, allowed: Allowed) -> Self {
        let bindings = vec![None; variables];
        Self { terms, allowed, bindings, trail: Vec::new(), taken: FxHashSet::default() }
    }

    /// Whether a substitution makes the set `patterns` equal to the set `targets`.
    pub fn maps_onto(
        mut self,
        patterns: &[Literal],
        targets: &[Literal],
        budget: &Budget,
    ) -> Result<bool, Stop> {
        if self.bindings.is_empty() {
            return Ok(keys(self.terms, patterns) == keys(self.terms, targets));
        }
        if self.in_order(patterns, targets) {
            return Ok(true);
        }
        self.undo(0);
        let [patterns, targets] = [patterns, targets].map(|it| merged(self.terms, it));
        let pair = |row, column| (patterns[row], targets[column]);
        Ok(self.assign(patterns.len(), targets.len(), true, pair, budget)?.is_ok())
    }

    /// Whether a substitution makes each of `patterns` the target in its place. An equation is
    /// flipped only where it does not match as written, so this may miss a substitution.
    pub fn in_order(&mut self, patterns: &[Literal], targets: &[Literal]) -> bool {
        let mut pairs = patterns.iter().zip(targets);
        patterns.len() == targets.len() && pairs.all(|(&p, &t)| self.extend_either_way(p, t))
    }

    /// Gives each row a column, such that all the chosen pairs of a pattern and a target match.
    /// With `onto`, every column must be chosen. A failure holds the last row that was reached.
    pub fn assign(
        &mut self,
        rows: usize,
        columns: usize,
        onto: bool,
        pair: impl Fn(usize, usize) -> (Literal, Literal),
        budget: &Budget,
    ) -> Result<Result<(), usize>, Stop> {
        let mut uses = vec![0_usize; columns];
        // For each row so far: its attempt, its column, and the trail's length before it.
        let mut choices: Vec<(usize, usize, usize)> = Vec::new();
        let (mut covered, mut attempt, mut furthest) = (0, 0, 0);
        loop {
            budget.check()?;
            let row = choices.len();
            furthest = furthest.max(row);
            let can_cover = !onto || columns - covered <= rows - row;
            if can_cover && row == rows {
                return Ok(Ok(()));
            }
            if can_cover && attempt < 2 * columns {
                // Each column is tried as written, and flipped.
                let (column, mark) = ((covered + attempt / 2) % columns, self.trail.len());
                let (pattern, target) = pair(row, column);
                if self.extend(pattern, target, attempt % 2 == 1) {
                    choices.push((attempt, column, mark));
                    covered += usize::from(uses[column] == 0);
                    uses[column] += 1;
                    attempt = 0;
                } else {
                    attempt += 1;
                }
            } else {
                let Some((last, column, mark)) = choices.pop() else { return Ok(Err(furthest)) };
                uses[column] -= 1;
                covered -= usize::from(uses[column] == 0);
                self.undo(mark);
                attempt = last + 1;
            }
        }
    }

    /// Whether `variable` is, or may now be, bound to `image`. Their types are not compared.
    pub fn bind(&mut self, variable: usize, image: TermId) -> bool {
        if let Some(bound) = self.bindings[variable] {
            return bound == image;
        }
        let is_allowed = match (self.allowed, self.terms.head(image)) {
            (Allowed::AnyTerms, _) => true,
            (Allowed::DifferentVariables, Head::Variable(_)) => self.taken.insert(image),
            (Allowed::DifferentConstantsFrom(first), Head::Symbol(id)) => {
                let symbol = &self.terms.signature[id];
                let is_constant = symbol.arity == 0 && symbol.kind == Kind::Function;
                is_constant && id.index() >= first && self.taken.insert(image)
            }
            _ => false,
        };
        if is_allowed {
            self.bindings[variable] = Some(image);
            self.trail.push(variable);
        }
        is_allowed
    }

    /// Drops all bindings but the oldest `mark`.
    pub fn undo(&mut self, mark: usize) {
        for variable in self.trail.drain(mark..) {
            if let Some(image) = self.bindings[variable].take() {
                self.taken.remove(&image);
            }
        }
    }

    /// The number of bindings, to which [`Self::undo`] can return.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn image(&self, variable: usize) -> Option<TermId> {
        self.bindings[variable]
    }

    /// Extends the bindings so that `pattern` becomes `target`, or leaves them as they were. With
    /// `flip`, both must be equations, and the sides of one are exchanged.
    pub fn extend(&mut self, pattern: Literal, target: Literal, flip: bool) -> bool {
        let mark = self.mark();
        let matches = pattern.is_negative() == target.is_negative()
            && self.atom(pattern.atom(), target.atom(), flip);
        if !matches {
            self.undo(mark);
        }
        matches
    }

    /// The same, as written or else flipped.
    pub fn extend_either_way(&mut self, pattern: Literal, target: Literal) -> bool {
        self.extend(pattern, target, false) || self.extend(pattern, target, true)
    }

    fn atom(&mut self, pattern: TermId, target: TermId, flip: bool) -> bool {
        if !flip {
            return self.term(pattern, target);
        }
        match (self.terms.sides(pattern), self.terms.sides(target)) {
            (Some([s, t]), Some([u, v])) => self.term(s, v) && self.term(t, u),
            _ => false,
        }
    }

    /// Whether the bindings extend so that `pattern` becomes `target`. A failure may leave some.
    /// The type of a variable must become that of its image.
    pub fn term(&mut self, pattern: TermId, target: TermId) -> bool {
        let terms = self.terms;
        match terms.head(pattern) {
            Head::Variable(variable) => {
                (!terms.is_typed() || self.term(terms.type_of(pattern), terms.type_of(target)))
                    && self.bind(variable, target)
            }
            _ if terms.is_ground(pattern) => pattern == target,
            head => {
                let mut pairs = terms.arguments(pattern).iter().zip(terms.arguments(target));
                head == terms.head(target) && pairs.all(|(&p, &t)| self.term(p, t))
            }
        }
    }
}
