//! The terms of each sort by ascending weight, built only as far as a free variable needs them.
//! Without sort inference there is one sort, the Herbrand universe.

use crate::limits::{Budget, MAX_TERM_DEPTH, Stop, check_ids};
use crate::logic::sorts::{Sort, Sorts};
use crate::logic::{SymbolId, TermId, Terms, Weight};

/// Adding a term to a large table misses the cache, and takes as long as this many units of work.
pub const WORK_PER_NEW_TERM: u64 = 20;

/// The terms of one sort.
#[derive(Default)]
struct SortTerms {
    /// Every term up to the weight `complete`, ascending by weight.
    terms: Vec<TermId>,
    complete: Weight,
    /// The constants that are not yet in `terms`, descending by weight.
    constants: Vec<TermId>,
    functions: Vec<SymbolId>,
    /// The weight of the sort's lightest term.
    lightest: Weight,
    /// The weight of its heaviest term, or `None` if it has infinitely many.
    heaviest: Option<Weight>,
}

pub struct Universe {
    pub sorts: Sorts,
    parts: Vec<SortTerms>,
}

impl Universe {
    /// Every sort must have a term.
    pub fn new(terms: &mut Terms, sorts: Sorts, budget: &Budget) -> Result<Self, Stop> {
        let lightest = sorts.lightest_terms(terms, budget)?;
        let part = |(members, lightest): (&Vec<SymbolId>, Option<TermId>)| {
            let (constants, functions): (Vec<SymbolId>, _) =
                members.iter().partition(|&&symbol| terms.signature[symbol].arity == 0);
            let mut constants: Vec<TermId> =
                constants.iter().map(|&id| terms.apply(id, &[])).collect();
            constants.sort_by_key(|&constant| terms.weight(constant));
            constants.reverse();
            let lightest = terms.weight(lightest.expect("no sort is empty"));
            SortTerms { constants, functions, lightest, ..SortTerms::default() }
        };
        let parts = sorts.members.iter().zip(lightest).map(part).collect();
        let mut universe = Self { sorts, parts };
        while universe.find_finite_sorts(terms) {
            budget.check()?;
        }
        Ok(universe)
    }

    /// Finds the heaviest weight of each sort whose function symbols take only arguments of sorts
    /// that are known to be finite. Returns whether it found a new finite sort.
    fn find_finite_sorts(&mut self, terms: &Terms) -> bool {
        let mut has_changed = false;
        for sort in 0..self.parts.len() {
            let heaviest_of = |&symbol: &SymbolId| {
                let add =
                    |sum: Weight, &sort: &Sort| Some(sum.saturating_add(self.heaviest(sort)?));
                self.sorts.of_arguments(symbol).iter().try_fold(terms.signature[symbol].weight, add)
            };
            if self.heaviest(sort).is_none() {
                let mut weights = self.sorts.members[sort].iter().map(heaviest_of);
                self.parts[sort].heaviest =
                    weights.try_fold(0, |most, weight| Some(weight?.max(most)));
                has_changed |= self.heaviest(sort).is_some();
            }
        }
        has_changed
    }

    pub fn lightest(&self, sort: Sort) -> Weight {
        self.parts[sort].lightest
    }

    /// The weight of the sort's heaviest term, if it is finite.
    pub fn heaviest(&self, sort: Sort) -> Option<Weight> {
        self.parts[sort].heaviest
    }

    pub fn has_only_constants(&self, sort: Sort) -> bool {
        self.parts[sort].functions.is_empty()
    }

    #[inline]
    pub fn get(&self, sort: Sort, index: usize) -> TermId {
        self.parts[sort].terms[index]
    }

    /// Whether [`Self::up_to`] has nothing to build for this weight.
    #[inline]
    pub fn is_built(&self, sort: Sort, weight: Weight) -> bool {
        self.parts[sort].complete >= weight.min(self.heaviest(sort).unwrap_or(weight))
    }

    /// Builds the sort's terms that weigh at most `weight`, and returns their number n. They are
    /// the terms that [`Self::get`] gives for the indexes below n.
    pub fn up_to(
        &mut self,
        terms: &mut Terms,
        sort: Sort,
        weight: Weight,
        budget: &Budget,
    ) -> Result<usize, Stop> {
        let weight = weight.min(self.heaviest(sort).unwrap_or(weight));
        while self.parts[sort].complete < weight {
            budget.check()?;
            let part = &mut self.parts[sort];
            let layer = part.complete + 1;
            while let Some(constant) = part.constants.pop_if(|c| terms.weight(*c) == layer) {
                part.terms.push(constant);
            }
            for index in 0..part.functions.len() {
                let function = self.parts[sort].functions[index];
                if let Some(room) = layer.checked_sub(terms.signature[function].weight) {
                    self.fill(terms, (sort, function), &mut Vec::new(), room, budget)?;
                }
            }
            self.parts[sort].complete = layer;
        }
        Ok(match &self.parts[sort].terms[..] {
            built if built.last().is_none_or(|&last| terms.weight(last) <= weight) => built.len(),
            built => built.partition_point(|&term| terms.weight(term) <= weight),
        })
    }

    /// Adds each term with the root `function` whose arguments start with `arguments`, and whose
    /// other arguments weigh exactly `room` together.
    fn fill(
        &mut self,
        terms: &mut Terms,
        (sort, function): (Sort, SymbolId),
        arguments: &mut Vec<TermId>,
        room: Weight,
        budget: &Budget,
    ) -> Result<(), Stop> {
        budget.check().and(check_ids(terms.ids_used()))?;
        let Some((&next, later)) =
            self.sorts.of_arguments(function)[arguments.len()..].split_first()
        else {
            budget.spend(WORK_PER_NEW_TERM)?;
            let term = terms.apply(function, arguments);
            self.parts[sort].terms.push(term);
            return if terms.depth(term) > MAX_TERM_DEPTH { Err(Stop::TermDepth) } else { Ok(()) };
        };
        // The next argument must leave room for the later ones, and the last must use up the room.
        let most = later.iter().fold(room, |room, &sort| room.saturating_sub(self.lightest(sort)));
        let too_light = if later.is_empty() { room.saturating_sub(1) } else { 0 };
        for index in
            self.up_to(terms, next, too_light, budget)?..self.up_to(terms, next, most, budget)?
        {
            let argument = self.get(next, index);
            arguments.push(argument);
            self.fill(terms, (sort, function), arguments, room - terms.weight(argument), budget)?;
            arguments.pop();
        }
        Ok(())
    }
}
