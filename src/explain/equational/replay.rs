//! Finds out how an inference on unit equations went, since a step names no position and no unifier.
//!
//! ```text
//!   sσ  ───── premise ─────  tσ
//!    │ equation               │ equation
//!    u  ─── conclusion ────   v
//! ```
//!
//! Superposition and rewriting both fit this picture. A search walks s and u together, and then t and
//! v. At each position the roots agree and the walk goes on below, or a fresh copy of the equation
//! unifies with the two subterms. The variables of u and v are *rigid*: they are never bound.

use super::chain::{Chain, Sides, replace_at, variables_in};
use crate::logic::matching::Instantiator;
use crate::logic::{Head, TermId, Terms};
use crate::proof::StepId;

/// The search allows few rewrites first, because that finds the shortest answer and finds it fast.
const REWRITES: [usize; 4] = [1, 2, 4, usize::MAX];
/// How many pairs of terms one replay may look at.
const MOST_WORK: usize = 200_000;

/// A subterm of the premise, the subterm of the conclusion in its place, and where they are.
#[derive(Clone, Copy)]
struct Pair {
    old: TermId,
    new: TermId,
    place: usize,
}

/// A position in a side of the premise. The places 0 and 1 are the sides themselves.
#[derive(Clone, Copy)]
struct Place {
    parent: usize,
    position: usize,
}

pub struct Replay<'a> {
    terms: &'a mut Terms,
    /// The variables below this number are rigid.
    rigid: usize,
    /// The variables that an answer leaves unbound. It numbers them from `rigid` up.
    free: Vec<usize>,
    pub work: usize,
    bindings: Vec<Option<TermId>>,
    trail: Vec<usize>,
    equation: Option<Sides>,
    /// A variant of the equation for each rewrite.
    variants: Vec<Sides>,
    places: Vec<Place>,
    rewrites: Vec<Pair>,
}

impl<'a> Replay<'a> {
    pub fn new(terms: &'a mut Terms, rigid: usize) -> Self {
        Self {
            terms,
            rigid,
            free: Vec::new(),
            work: 0,
            bindings: vec![None; rigid],
            trail: Vec::new(),
            equation: None,
            variants: Vec::new(),
            places: vec![Place { parent: 0, position: 0 }; 2],
            rewrites: Vec::new(),
        }
    }

    /// A number above those of all variables of the answer.
    pub fn unused(&self) -> usize {
        self.rigid + self.free.len()
    }

    /// The chains from sσ and tσ to the sides of `conclusion`, in the order of `premise`. Without an
    /// `equation`, the conclusion must be an instance of the premise.
    pub fn rewriting(
        &mut self,
        premise: Sides,
        equation: Option<(StepId, Sides)>,
        conclusion: Sides,
    ) -> Option<[Chain; 2]> {
        let premise = self.variant(premise);
        self.equation = equation.map(|(_, sides)| sides);
        let [u, v] = conclusion;
        let mut attempts = REWRITES.iter().flat_map(|&most| [(most, [u, v]), (most, [v, u])]);
        attempts.find(|&(most, new)| {
            let pair = |place: usize| Pair { old: premise[place], new: new[place], place };
            self.search(&mut vec![pair(1), pair(0)], most)
        })?;
        let mut chains = [Chain::new(self.image(premise[0])?), Chain::new(self.image(premise[1])?)];
        for &Pair { new, mut place, .. } in &self.rewrites {
            let mut path = Vec::new();
            while place > 1 {
                path.push(self.places[place].position);
                place = self.places[place].parent;
            }
            path.reverse();
            let next = replace_at(self.terms, chains[place].end(), &path, new);
            chains[place].push(equation?.0, next);
        }
        Some(chains)
    }

    /// The most general instance of `goal` that is one of `equation`, or else has equal sides.
    pub fn conflict(&mut self, goal: Sides, equation: Option<Sides>) -> Option<Sides> {
        let [s, t] = self.variant(goal);
        let [left, right] = equation.map_or([s, s], |equation| self.variant(equation));
        [[left, right], [right, left]].into_iter().find(|&[left, right]| {
            self.backtrack(0);
            self.unify(s, left) && self.unify(t, right)
        })?;
        Some([self.image(s)?, self.image(t)?])
    }

    /// Whether all `pairs` can be reconciled with at most `most` rewrites. A failure leaves no trace.
    fn search(&mut self, pairs: &mut Vec<Pair>, most: usize) -> bool {
        if self.is_tired() {
            return false;
        }
        let Some(pair) = pairs.pop() else { return true };
        let (trail, open, places) = (self.trail.len(), pairs.len(), self.places.len());
        let is_variable = matches!(self.terms.head(pair.old), Head::Variable(_));
        let agrees = match is_variable {
            true => self.unify(pair.old, pair.new),
            false => pair.old == pair.new || self.descend(pair, pairs),
        };
        if agrees && self.search(pairs, most) {
            return true;
        }
        pairs.truncate(open);
        self.places.truncate(places);
        self.backtrack(trail);
        if !is_variable
            && self.rewrites.len() < most
            && let Some([left, right]) = self.next_variant()
        {
            self.rewrites.push(pair);
            for [left, right] in [[left, right], [right, left]] {
                if self.unify(right, pair.new)
                    && self.unify(left, pair.old)
                    && self.search(pairs, most)
                {
                    return true;
                }
                self.backtrack(trail);
            }
            self.rewrites.pop();
        }
        pairs.push(pair);
        false
    }

    /// Adds the pairs of the arguments, if the roots agree.
    fn descend(&mut self, Pair { old, new, place }: Pair, pairs: &mut Vec<Pair>) -> bool {
        if self.terms.head(old) != self.terms.head(new) {
            return false;
        }
        let arguments = self.terms.arguments(old).iter().zip(self.terms.arguments(new));
        for (position, (&old, &new)) in arguments.enumerate().rev() {
            pairs.push(Pair { old, new, place: self.places.len() });
            self.places.push(Place { parent: place, position });
        }
        true
    }

    /// The variant of the equation for the next rewrite.
    fn next_variant(&mut self) -> Option<Sides> {
        if self.variants.len() == self.rewrites.len() {
            let variant = self.variant(self.equation?);
            self.variants.push(variant);
        }
        Some(self.variants[self.rewrites.len()])
    }

    /// `sides`, with new variables.
    fn variant(&mut self, sides: Sides) -> Sides {
        let first = self.bindings.len();
        self.bindings.resize(first + variables_in(self.terms, sides), None);
        let images = Vec::from_iter((first..self.bindings.len()).map(|it| self.terms.variable(it)));
        sides.map(|side| Instantiator::default().build(self.terms, side, &images))
    }

    fn is_tired(&mut self) -> bool {
        self.work += 1;
        self.work > MOST_WORK
    }

    fn backtrack(&mut self, length: usize) {
        for variable in self.trail.drain(length..) {
            self.bindings[variable] = None;
        }
    }

    fn dereference(&self, mut term: TermId) -> TermId {
        while let Head::Variable(number) = self.terms.head(term)
            && let Some(binding) = self.bindings[number]
        {
            term = binding;
        }
        term
    }

    fn unify(&mut self, s: TermId, t: TermId) -> bool {
        let (s, t) = (self.dereference(s), self.dereference(t));
        match (self.terms.head(s), self.terms.head(t)) {
            _ if self.is_tired() => false,
            _ if s == t => true,
            (Head::Variable(number), _) if number >= self.rigid => self.bind(number, t),
            (_, Head::Variable(number)) if number >= self.rigid => self.bind(number, s),
            (f, g) if f != g => false,
            _ => (0..self.terms.arguments(s).len())
                .all(|it| self.unify(self.terms.arguments(s)[it], self.terms.arguments(t)[it])),
        }
    }

    fn bind(&mut self, variable: usize, term: TermId) -> bool {
        if self.may_occur(variable, term) {
            return false;
        }
        self.bindings[variable] = Some(term);
        self.trail.push(variable);
        true
    }

    fn may_occur(&mut self, variable: usize, term: TermId) -> bool {
        let term = self.dereference(term);
        match self.terms.head(term) {
            _ if self.is_tired() => true,
            Head::Variable(number) => number == variable,
            Head::Symbol(_) if self.terms.is_ground(term) => false,
            Head::Symbol(_) => (0..self.terms.arguments(term).len())
                .any(|it| self.may_occur(variable, self.terms.arguments(term)[it])),
        }
    }

    /// The instance of a term of the premise. Its free variables get the next unused numbers.
    fn image(&mut self, term: TermId) -> Option<TermId> {
        let term = self.dereference(term);
        match self.terms.head(term) {
            _ if self.is_tired() => None,
            Head::Variable(number) if number >= self.rigid => {
                if !self.free.contains(&number) {
                    self.free.push(number);
                }
                let place = self.free.iter().position(|&it| it == number)?;
                Some(self.terms.variable(self.rigid + place))
            }
            Head::Variable(_) => Some(term),
            Head::Symbol(_) if self.terms.is_ground(term) => Some(term),
            Head::Symbol(_) => {
                let mut arguments = self.terms.arguments(term).to_vec();
                for argument in &mut arguments {
                    *argument = self.image(*argument)?;
                }
                Some(self.terms.with_arguments(term, &arguments))
            }
        }
    }
}
