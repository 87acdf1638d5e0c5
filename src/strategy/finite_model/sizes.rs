//! The size of each sort: where it starts, where it may end, and which sort grows next.
//!
//! Invariant: the sorts that are not monotone all have the size of the largest sort of their type.

use super::clause::{FlatProblem, Type};
use super::estimate::Estimate;
use crate::logic::sorts::Sort;
use crate::logic::{Head, Problem};
use rustc_hash::FxHashSet;

/// For each sort, its number of elements. The elements of a sort are the numbers from 0.
pub type Sizes = Vec<usize>;

pub fn domain_size(sizes: &[usize]) -> usize {
    sizes.iter().copied().max().unwrap_or(1)
}

pub struct Growth {
    is_monotone: Vec<bool>,
    type_of_sort: Vec<Type>,
    types: usize,
    /// If the problem has any model, it has one in which no sort is larger than this.
    largest: Sizes,
}

impl Growth {
    pub fn new(problem: &Problem, flat: &FlatProblem, is_monotone: Vec<bool>) -> Self {
        // The elements that no term denotes can be removed from a model of clauses.
        let mut terms = vec![0_usize; is_monotone.len()];
        for relation in &flat.relations {
            if let Some(sort) = relation.value_sort() {
                let more = if relation.is_constant() { 1 } else { usize::MAX };
                terms[sort] = terms[sort].saturating_add(more);
            }
        }
        let (types, type_of_sort) = (flat.types.len(), flat.type_of_sort.clone());
        let mut all_terms = vec![0_usize; types];
        for (&own_type, &count) in type_of_sort.iter().zip(&terms) {
            all_terms[own_type] = all_terms[own_type].saturating_add(count.max(1));
        }
        let bounds = bounds_by_equations(problem, flat);
        let largest = |(sort, &own_type): (Sort, &Type)| {
            let denoted = if is_monotone[sort] { terms[sort].max(1) } else { all_terms[own_type] };
            denoted.min(bounds[own_type])
        };
        let largest = type_of_sort.iter().enumerate().map(largest).collect();
        Self { is_monotone, type_of_sort, types, largest }
    }

    /// For each type, the size of its largest sort.
    pub fn sizes_of_types(&self, sizes: &[usize]) -> Vec<usize> {
        let mut of_types = vec![1; self.types];
        for (&own_type, &size) in self.type_of_sort.iter().zip(sizes) {
            of_types[own_type] = size.max(of_types[own_type]);
        }
        of_types
    }

    /// The smallest sizes that are at least `least`, unless they rule out a model.
    pub fn at_least(&self, mut least: Sizes) -> Option<Sizes> {
        let of_types = self.sizes_of_types(&least);
        (0..least.len())
            .filter(|&sort| !self.is_monotone[sort])
            .for_each(|sort| least[sort] = of_types[self.type_of_sort[sort]]);
        least.iter().zip(&self.largest).all(|(size, largest)| size <= largest).then_some(least)
    }

    pub fn can_grow(&self, sizes: &[usize], sort: Sort) -> bool {
        sizes[sort] < self.largest[sort]
    }

    /// The sizes to try next, best first, if there is no model unless one of the sorts in `core` grows.
    /// The solver has had this many `conflicts` so far.
    pub fn candidates(
        &self,
        sizes: &[usize],
        core: &[Sort],
        estimate: &Estimate,
        conflicts: u64,
    ) -> Vec<Sizes> {
        // With a sort that is not monotone, a model of one size says nothing about the next size.
        // So the domain grows only when no sort of the core can grow within it. Among several
        // types that is not needed, as the encoding has the smaller domains too.
        let is_rigid = self.types == 1 && self.is_monotone.contains(&false);
        let (size, bytes) = (domain_size(sizes), estimate.bytes(sizes));
        let solving = LEAST_COST + CONFLICT_COST * conflicts as f64;
        let candidate = |&sort: &Sort| {
            let mut grown = sizes.to_vec();
            grown[sort] += 1;
            let grown = self.at_least(grown)?;
            // A core can name a sort that no size helps, and that is cheap to grow. The power keeps
            // it from running away, the more so once solving costs more than building.
            let cost = (estimate.bytes(&grown) - bytes + solving) * (grown[sort] as f64).powi(3);
            Some((is_rigid && sizes[sort] == size, cost, grown))
        };
        let mut candidates: Vec<_> = core.iter().filter_map(candidate).collect();
        candidates.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        candidates.into_iter().map(|(_, _, sizes)| sizes).collect()
    }
}

/// The time for any step, and for a conflict, as the bytes of an [`Estimate`] that it would build.
const LEAST_COST: f64 = 100_000.0;
const CONFLICT_COST: f64 = 20_000.0;

/// For each type, the most elements that the clauses such as `X = a ∨ X = b` allow.
///
/// Such a clause has only positive equations between a variable and another variable or a ground
/// term, all of one type. With an element for each of its sides, it could be made false.
fn bounds_by_equations(problem: &Problem, flat: &FlatProblem) -> Vec<usize> {
    let terms = &problem.terms;
    let is_variable = |term| matches!(terms.head(term), Head::Variable(_));
    let bound = |clause: usize| {
        let mut sides = FxHashSet::default();
        for literal in problem.clause(clause).literals {
            let [s, t] = terms.sides(literal.atom()).filter(|_| !literal.is_negative())?;
            let fits = |s, t| is_variable(s) && (is_variable(t) || terms.is_ground(t));
            (s != t && (fits(s, t) || fits(t, s))).then(|| sides.extend([s, t]))?;
        }
        let mut types = sides.iter().map(|&side| terms.type_of(side));
        let own_type = types.next()?;
        types.all(|it| it == own_type).then(|| (flat.index_of_type(own_type), sides.len() - 1))
    };
    let mut bounds = vec![usize::MAX; flat.types.len()];
    for (own_type, bound) in problem.active().filter_map(bound) {
        bounds[own_type] = bound.min(bounds[own_type]);
    }
    bounds
}
