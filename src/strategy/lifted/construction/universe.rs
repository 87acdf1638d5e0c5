//! The terms that a variable ranges over if no join binds it, by sort and in ascending weight.
//!
//! A layer of one weight is built when a join first needs it, and only from irreducible arguments.
//! That is what keeps the enumeration small under built-in equality, and why the grounder's
//! universe, which has all terms, does not serve here. A term stays when it becomes reducible, so
//! a join checks the value of each.

use super::model::{Model, Value};
use super::term_map::{TermMap, insert_by_weight};
use crate::limits::{Budget, MAX_TERM_DEPTH, Stop, check_ids};
use crate::logic::sorts::{Sort, Sorts};
use crate::logic::{Head, Literal, SymbolId, TermId, Terms, Weight};

#[derive(Debug, Default)]
struct SortTerms {
    terms: Vec<TermId>,
    /// The layers up to this weight are built.
    built: Weight,
    /// Whether all heavier layers are known to be empty.
    is_exhausted: bool,
}

#[derive(Debug)]
pub struct Universe {
    pub sorts: Sorts,
    /// The sort of each function symbol. Only without equality can a constant have several.
    of_symbols: Vec<Sort>,
    parts: Vec<SortTerms>,
    is_element: TermMap<bool>,
    /// The terms that were added since the construction last took them.
    pub new: Vec<TermId>,
}

/// What it takes to build terms.
pub struct Builder<'a> {
    pub terms: &'a mut Terms,
    pub model: &'a Model,
    pub budget: &'a Budget,
}

impl Universe {
    pub fn new(terms: &mut Terms, sorts: Sorts) -> Self {
        let parts = sorts.members.iter().map(|_| SortTerms::default()).collect();
        let mut of_symbols = vec![0; terms.signature.len()];
        for (sort, members) in sorts.members.iter().enumerate() {
            members.iter().for_each(|symbol| of_symbols[symbol.index()] = sort);
        }
        let mut universe =
            Self { sorts, of_symbols, parts, is_element: TermMap::default(), new: Vec::new() };
        for sort in 0..universe.parts.len() {
            let members = &universe.sorts.members[sort];
            if members.iter().all(|&symbol| terms.signature[symbol].arity == 0) {
                for constant in members.clone() {
                    let constant = terms.apply(constant, &[]);
                    universe.add(terms, sort, constant);
                }
                universe.parts[sort].built = Weight::MAX;
                universe.parts[sort].is_exhausted = true;
            }
        }
        universe
    }

    /// The sort of a ground term, with built-in equality.
    #[inline]
    pub fn sort_of(&self, terms: &Terms, term: TermId) -> Sort {
        self.of_symbols[terms.symbol(term).index()]
    }

    /// The sort of each variable of a clause with built-in equality. One that is only equated with
    /// variables like itself gets the first sort.
    pub fn sorts_with_equality(
        &self,
        terms: &Terms,
        literals: &[Literal],
        variables: usize,
    ) -> Vec<Sort> {
        if self.parts.len() == 1 {
            return vec![0; variables];
        }
        let mut sorts = self.sorts.of_argument_variables(terms, literals, variables);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for [s, t] in literals.iter().filter_map(|literal| terms.sides(literal.atom())) {
                for [own, other] in [[s, t], [t, s]] {
                    let sort = match terms.head(other) {
                        Head::Variable(number) => sorts[number],
                        Head::Symbol(_) => Some(self.sort_of(terms, other)),
                    };
                    if let Head::Variable(number) = terms.head(own)
                        && sorts[number].is_none()
                        && sort.is_some()
                    {
                        (sorts[number], has_changed) = (sort, true);
                    }
                }
            }
        }
        sorts.into_iter().map(Option::unwrap_or_default).collect()
    }

    pub fn contains(&self, term: TermId) -> bool {
        self.is_element.get(term)
    }

    #[inline]
    pub fn terms(&self, sort: Sort) -> &[TermId] {
        &self.parts[sort].terms
    }

    /// No term of `sort` that is still to be built is lighter than this.
    pub fn next_weight(&self, sort: Sort) -> Option<Weight> {
        let part = &self.parts[sort];
        (!part.is_exhausted).then(|| part.built + 1)
    }

    /// Builds the layers of `sort` up to `weight`.
    #[inline]
    pub fn extend(
        &mut self,
        builder: &mut Builder,
        sort: Sort,
        weight: Weight,
    ) -> Result<(), Stop> {
        while let Some(next) = self.next_weight(sort).filter(|&next| next <= weight) {
            self.build_layer(builder, sort, next, false)?;
            self.parts[sort].built = next;
        }
        Ok(())
    }

    /// Adds the terms that the built layers of this weight lack by now. Returns whether a heavier
    /// layer is built.
    pub fn refill(&mut self, builder: &mut Builder, weight: Weight) -> Result<bool, Stop> {
        let mut has_heavier = false;
        for sort in 0..self.parts.len() {
            if (weight..Weight::MAX).contains(&self.parts[sort].built) {
                self.build_layer(builder, sort, weight, true)?;
                has_heavier |= self.parts[sort].built > weight;
            }
        }
        Ok(has_heavier)
    }

    fn build_layer(
        &mut self,
        builder: &mut Builder,
        sort: Sort,
        weight: Weight,
        skips_known: bool,
    ) -> Result<(), Stop> {
        let mut layer = Vec::new();
        for position in 0..self.sorts.members[sort].len() {
            let symbol = self.sorts.members[sort][position];
            if let Some(room) = weight.checked_sub(builder.terms.signature[symbol].weight) {
                self.fill(builder, symbol, &mut Vec::new(), room, &mut layer)?;
            }
        }
        for term in layer {
            if !(skips_known && self.contains(term)) {
                self.add(builder.terms, sort, term);
            }
        }
        Ok(())
    }

    fn add(&mut self, terms: &Terms, sort: Sort, term: TermId) {
        insert_by_weight(&mut self.parts[sort].terms, terms, term);
        self.is_element.replace(term, true);
        self.new.push(term);
    }

    /// Builds each term with the root `symbol` whose arguments start with `arguments`, and whose
    /// other arguments weigh exactly `room` together.
    fn fill(
        &mut self,
        builder: &mut Builder,
        symbol: SymbolId,
        arguments: &mut Vec<TermId>,
        room: Weight,
        layer: &mut Vec<TermId>,
    ) -> Result<(), Stop> {
        builder.budget.spend(4).and(check_ids(builder.terms.ids_used()))?;
        let Some((&sort, later)) = self.sorts.of_arguments(symbol)[arguments.len()..].split_first()
        else {
            if room == 0 {
                let term = builder.terms.apply(symbol, arguments);
                if builder.terms.depth(term) > MAX_TERM_DEPTH {
                    return Err(Stop::TermDepth);
                }
                layer.push(term);
            }
            return Ok(());
        };
        let heaviest = room.saturating_sub(later.len() as Weight);
        let lightest = if later.is_empty() { room } else { 1 };
        self.extend(builder, sort, heaviest)?;
        for index in self.between(builder.terms, sort, lightest, heaviest) {
            let argument = self.terms(sort)[index];
            if builder.model.value(argument) == Value::None {
                arguments.push(argument);
                let room = room - builder.terms.weight(argument);
                self.fill(builder, symbol, arguments, room, layer)?;
                arguments.pop();
            }
        }
        Ok(())
    }

    /// The places in [`Self::terms`] of the terms with these weights.
    #[inline]
    pub fn between(
        &self,
        terms: &Terms,
        sort: Sort,
        lightest: Weight,
        heaviest: Weight,
    ) -> std::ops::Range<usize> {
        let list = self.terms(sort);
        let start =
            if lightest > 1 { list.partition_point(|&it| terms.weight(it) < lightest) } else { 0 };
        start..list.partition_point(|&it| terms.weight(it) <= heaviest)
    }

    /// Finds the sorts that have no further term. The values of all terms must be up to date.
    pub fn find_exhausted(&mut self, terms: &Terms, model: &Model) {
        let heaviest_irreducible = |part: &SortTerms| {
            let last = part.terms.iter().rfind(|&&term| model.value(term) == Value::None);
            last.map_or(0, |&term| terms.weight(term))
        };
        let heaviest: Vec<Weight> = self.parts.iter().map(heaviest_irreducible).collect();
        let Self { sorts, parts, .. } = self;
        for (part, members) in parts.iter_mut().zip(&sorts.members) {
            let is_built = |&symbol: &SymbolId| {
                let arguments = sorts.of_arguments(symbol).iter().map(|&sort| heaviest[sort]);
                arguments.fold(terms.signature[symbol].weight, Weight::saturating_add) <= part.built
            };
            part.is_exhausted |= members.iter().all(is_built);
        }
        // A sort that takes its arguments from one with further terms has further terms too.
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (sort, members) in sorts.members.iter().enumerate() {
                let mut arguments = members.iter().flat_map(|&it| sorts.of_arguments(it));
                if parts[sort].is_exhausted && arguments.any(|&it| !parts[it].is_exhausted) {
                    parts[sort].is_exhausted = false;
                    has_changed = true;
                }
            }
        }
    }

    /// Notes that a term has become irreducible again. Returns whether a sort that was exhausted may
    /// now have further terms.
    pub fn reopen(&mut self) -> bool {
        let mut was_exhausted = false;
        for part in self.parts.iter_mut().filter(|part| part.built < Weight::MAX) {
            was_exhausted |= std::mem::take(&mut part.is_exhausted);
        }
        was_exhausted
    }
}
