//! Chains of equalities t₀ = t₁ = … = tₙ, in which each link rewrites one subterm by one equation.

use crate::logic::matching::{Instantiator, matches};
use crate::logic::{Head, TermId, Terms};
use crate::proof::StepId;
use rustc_hash::FxHashMap;

/// The two sides of an equation.
pub type Sides = [TermId; 2];

#[derive(Clone, Copy)]
pub struct Link {
    /// The step that concludes the equation.
    pub equation: StepId,
    pub to: TermId,
}

#[derive(Clone)]
pub struct Chain {
    pub start: TermId,
    pub links: Vec<Link>,
}

impl Chain {
    pub fn new(start: TermId) -> Self {
        Self { start, links: Vec::new() }
    }

    pub fn end(&self) -> TermId {
        self.links.last().map_or(self.start, |link| link.to)
    }

    pub fn sides(&self) -> Sides {
        [self.start, self.end()]
    }

    pub fn terms(&self) -> impl Iterator<Item = TermId> {
        [self.start].into_iter().chain(self.links.iter().map(|link| link.to))
    }

    /// Each link, after the term that it starts from.
    pub fn steps(&self) -> impl Iterator<Item = (TermId, Link)> {
        self.terms().zip(self.links.iter().copied())
    }

    /// Goes on to `to`, unless the chain is there already.
    pub fn push(&mut self, equation: StepId, to: TermId) {
        if to != self.end() {
            self.links.push(Link { equation, to });
        }
    }

    /// Goes on with a chain that starts where this one ends.
    pub fn append(&mut self, next: &Self) {
        debug_assert_eq!(self.end(), next.start);
        self.links.extend(&next.links);
    }

    pub fn reversed(&self) -> Self {
        let mut links = Vec::from_iter(self.steps().map(|(from, link)| Link { to: from, ..link }));
        links.reverse();
        Self { start: self.end(), links }
    }

    /// The chain of the images of the terms. A link whose terms get the same image is dropped.
    pub fn map(&self, mut image: impl FnMut(TermId) -> TermId) -> Self {
        let mut chain = Self::new(image(self.start));
        for link in &self.links {
            chain.push(link.equation, image(link.to));
        }
        chain
    }

    /// The chain without the stretches that come back to an earlier term.
    pub fn without_detours(&self) -> Self {
        let last_visits: FxHashMap<TermId, usize> = self.terms().zip(0..).collect();
        let mut chain = Self::new(self.start);
        while let Some(&link) = self.links.get(last_visits[&chain.end()]) {
            chain.links.push(link);
        }
        chain
    }

    /// A number above those of all its variables.
    pub fn variables(&self, terms: &Terms) -> usize {
        variables_in(terms, self.terms())
    }

    /// The size of the largest term.
    pub fn width(&self, terms: &Terms) -> u32 {
        self.terms().map(|term| terms.weight(term)).max().unwrap_or(0)
    }
}

/// A number above those of all variables of `all`.
pub fn variables_in(terms: &Terms, all: impl IntoIterator<Item = TermId>) -> usize {
    let mut count = 0;
    for term in all {
        terms.for_each_variable(term, &mut |number| count = count.max(number + 1));
    }
    count
}

/// How one term becomes another by an instance of an equation.
pub struct Rewrite {
    /// The argument positions that lead to the subterm.
    pub path: Vec<usize>,
    pub is_reversed: bool,
    pub bindings: Vec<Option<TermId>>,
}

impl Rewrite {
    /// `None` unless the terms differ by one instance of `equation`, in either direction.
    pub fn find(terms: &Terms, equation: Sides, [mut from, mut to]: Sides) -> Option<Self> {
        let (variables, mut path) = (variables_in(terms, equation), Vec::new());
        loop {
            for (is_reversed, [left, right]) in [(false, [from, to]), (true, [to, from])] {
                let mut bindings = vec![None; variables];
                if matches(terms, equation[0], left, &mut bindings)
                    && matches(terms, equation[1], right, &mut bindings)
                {
                    return Some(Self { path, is_reversed, bindings });
                }
            }
            let (old, new) = (terms.arguments(from), terms.arguments(to));
            if terms.head(from) != terms.head(to) {
                return None;
            }
            let mut differences = (0..old.len()).filter(|&it| old[it] != new[it]);
            let (Some(position), None) = (differences.next(), differences.next()) else {
                return None;
            };
            path.push(position);
            (from, to) = (old[position], new[position]);
        }
    }

    /// What the rewrite of `from` becomes if the chain `proof` takes the place of its equation. The
    /// variables that only the inner terms of `proof` have get numbers from `unused` up.
    pub fn expand(&self, terms: &mut Terms, from: TermId, proof: &Chain, unused: usize) -> Chain {
        let (mut images, mut next) = (Vec::new(), unused);
        for number in 0..proof.variables(terms) {
            images.push(self.bindings.get(number).copied().flatten().unwrap_or_else(|| {
                next += 1;
                terms.variable(next - 1)
            }));
        }
        let mut instantiator = Instantiator::default();
        let chain = proof.map(|term| {
            let instance = instantiator.build(terms, term, &images);
            replace_at(terms, from, &self.path, instance)
        });
        if self.is_reversed { chain.reversed() } else { chain }
    }
}

/// `term`, with `new` at the end of `path`.
pub fn replace_at(terms: &mut Terms, term: TermId, path: &[usize], new: TermId) -> TermId {
    let Some((&position, rest)) = path.split_first() else { return new };
    debug_assert!(matches!(terms.head(term), Head::Symbol(_)));
    let mut arguments = terms.arguments(term).to_vec();
    arguments[position] = replace_at(terms, arguments[position], rest, new);
    terms.with_arguments(term, &arguments)
}
