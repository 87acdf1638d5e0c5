//! The sorts of a model, and the terms that stand for all others of a sort.
//!
//! The function of a sort keeps a member symbol and descends into its arguments, and sends any
//! other term to the default. So it maps the universe onto the terms of the sort, and fixes those.
//! These functions turn an instance of a well-sorted clause into a well-sorted instance with the
//! same truth value, and only such instances need a search.

use crate::limits::{Budget, Stop};
use crate::logic::{Head, Literal, SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// Sorts are numbered from 0. A model without sorts has just that one.
pub type Sort = usize;

#[derive(Default)]
pub struct Sorts {
    /// The sorts of the arguments of each member.
    pub members: FxHashMap<(Sort, SymbolId), Vec<Sort>>,
    /// The sorts of the arguments of each predicate that has any.
    pub predicates: FxHashMap<SymbolId, Vec<Sort>>,
    /// A ground term of each sort.
    pub defaults: Vec<TermId>,
}

impl Sorts {
    /// Whether `term` has this sort, and `visit` accepts every subterm at the sort of its place.
    pub fn fits(
        &self,
        terms: &Terms,
        term: TermId,
        sort: Sort,
        visit: &mut impl FnMut(TermId, Sort) -> bool,
    ) -> bool {
        let Head::Symbol(symbol) = terms.head(term) else { return visit(term, sort) };
        let Some(sorts) = self.members.get(&(sort, symbol)) else { return false };
        let mut places = terms.arguments(term).iter().zip(sorts);
        places.all(|(&argument, &sort)| self.fits(terms, argument, sort, visit))
            && visit(term, sort)
    }

    /// The same for the arguments of `atom`.
    pub fn atom_fits(
        &self,
        terms: &Terms,
        atom: TermId,
        visit: &mut impl FnMut(TermId, Sort) -> bool,
    ) -> bool {
        let arguments = terms.arguments(atom);
        let Some(sorts) = self.predicates.get(&terms.symbol(atom)) else {
            return arguments.is_empty();
        };
        arguments
            .iter()
            .zip(sorts)
            .all(|(&argument, &sort)| self.fits(terms, argument, sort, visit))
    }

    /// The one sort of each variable, or else the first atom that is not well-sorted.
    pub fn of_variables(
        &self,
        terms: &Terms,
        clause: &[Literal],
        variables: usize,
    ) -> Result<Vec<Sort>, TermId> {
        let mut sorts = vec![None; variables];
        let mut agrees = |term, sort| match terms.head(term) {
            Head::Variable(number) => *sorts[number].get_or_insert(sort) == sort,
            Head::Symbol(_) => true,
        };
        match clause.iter().find(|literal| !self.atom_fits(terms, literal.atom(), &mut agrees)) {
            Some(literal) => Err(literal.atom()),
            None => Ok(sorts.into_iter().map(Option::unwrap_or_default).collect()),
        }
    }

    /// For each sort, the terms to try for a variable that occurs only in positive literals.
    ///
    /// A term is `used` if a listed atom has it at a place of that sort, at any depth. Every atom
    /// with an unused term is false, so one unused term is enough. If a sort has none, all its
    /// terms are tried.
    ///
    /// A smallest unused term has only used arguments, or an argument whose sort has an unused
    /// term. So this takes linear time, be the sort infinite or exponentially large.
    pub fn candidates(
        &self,
        terms: &mut Terms,
        used: &[FxHashSet<TermId>],
        budget: &Budget,
    ) -> Result<Vec<Vec<TermId>>, Stop> {
        let lists: Vec<Vec<TermId>> = used.iter().map(|set| Vec::from_iter(set.clone())).collect();
        let mut unused: Vec<Option<TermId>> = vec![None; used.len()];
        let (mut holders, mut pending) = (vec![Vec::new(); used.len()], Vec::new());
        for (&(sort, symbol), sorts) in &self.members {
            budget.check()?;
            for (place, &inner) in sorts.iter().enumerate() {
                holders[inner].push((sort, symbol, place));
            }
            if unused[sort].is_none() {
                let choices: Vec<&[TermId]> = sorts.iter().map(|&it| &lists[it][..]).collect();
                unused[sort] = first_outside(terms, symbol, &choices, &used[sort]);
                pending.extend(unused[sort].map(|term| (sort, term)));
            }
        }
        while let Some((inner, argument)) = pending.pop() {
            for &(sort, symbol, place) in &holders[inner] {
                if unused[sort].is_none() {
                    let sorts = self.members[&(sort, symbol)].iter();
                    let mut arguments: Vec<TermId> = sorts.map(|&it| self.defaults[it]).collect();
                    arguments[place] = argument;
                    pending.push((sort, *unused[sort].insert(terms.apply(symbol, &arguments))));
                }
            }
        }
        Ok(unused.into_iter().zip(lists).map(|(one, all)| one.map_or(all, |it| vec![it])).collect())
    }
}

/// The first term `symbol(…)` with arguments from `choices` that `set` lacks.
fn first_outside(
    terms: &mut Terms,
    symbol: SymbolId,
    choices: &[&[TermId]],
    set: &FxHashSet<TermId>,
) -> Option<TermId> {
    let mut digits = vec![0; choices.len()];
    loop {
        let arguments = choices.iter().zip(&digits).map(|(choice, &it)| choice.get(it).copied());
        let term = terms.apply(symbol, &arguments.collect::<Option<Vec<_>>>()?);
        if !set.contains(&term) {
            return Some(term);
        }
        let place = (0..digits.len()).find(|&place| digits[place] + 1 < choices[place].len())?;
        digits[..place].fill(0);
        digits[place] += 1;
    }
}
