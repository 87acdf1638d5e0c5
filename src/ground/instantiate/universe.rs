//! The Herbrand universe by ascending weight, built only as far as a free variable needs it.

use crate::limits::{Budget, MAX_TERM_DEPTH, Stop, check_ids};
use crate::logic::{SymbolId, TermId, Terms, Weight};

pub struct Universe {
    /// Every term up to the weight `complete`, ascending by weight.
    terms: Vec<TermId>,
    complete: Weight,
    /// The constants that are not yet in `terms`, descending by weight.
    constants: Vec<TermId>,
    functions: Vec<SymbolId>,
    lightest: Weight,
    heaviest_constant: Weight,
}

impl Universe {
    /// The signature must have a constant.
    pub fn new(terms: &mut Terms) -> Self {
        let symbols = terms.signature.iter().filter(|(_, symbol)| !symbol.is_predicate());
        let (constants, functions): (Vec<SymbolId>, Vec<SymbolId>) =
            symbols.map(|(id, _)| id).partition(|&id| terms.signature[id].arity == 0);
        let mut constants: Vec<TermId> = constants.iter().map(|&id| terms.apply(id, &[])).collect();
        constants.sort_by_key(|&constant| terms.weight(constant));
        constants.reverse();
        let lightest = terms.weight(*constants.last().expect("the universe is never empty"));
        let heaviest_constant = terms.weight(constants[0]);
        Self { terms: Vec::new(), complete: 0, constants, functions, lightest, heaviest_constant }
    }

    pub fn lightest(&self) -> Weight {
        self.lightest
    }

    /// The weight of the heaviest term, if the universe is finite.
    pub fn heaviest(&self) -> Option<Weight> {
        self.functions.is_empty().then_some(self.heaviest_constant)
    }

    #[inline]
    pub fn get(&self, index: usize) -> TermId {
        self.terms[index]
    }

    /// Builds the terms that weigh at most `weight`, and counts them. They are the first ones.
    pub fn up_to(
        &mut self,
        terms: &mut Terms,
        weight: Weight,
        budget: &Budget,
    ) -> Result<usize, Stop> {
        let weight = weight.min(self.heaviest().unwrap_or(weight));
        while self.complete < weight {
            budget.check()?;
            let layer = self.complete + 1;
            while let Some(constant) = self.constants.pop_if(|c| terms.weight(*c) == layer) {
                self.terms.push(constant);
            }
            for index in 0..self.functions.len() {
                let function = self.functions[index];
                if let Some(room) = layer.checked_sub(terms.signature[function].weight) {
                    self.fill(terms, function, &mut Vec::new(), room, budget)?;
                }
            }
            self.complete = layer;
        }
        Ok(if weight == self.complete { self.terms.len() } else { self.count(terms, weight) })
    }

    fn count(&self, terms: &Terms, weight: Weight) -> usize {
        self.terms.partition_point(|&term| terms.weight(term) <= weight)
    }

    /// Adds each application of `function` that continues `arguments` with a weight of `room`.
    fn fill(
        &mut self,
        terms: &mut Terms,
        function: SymbolId,
        arguments: &mut Vec<TermId>,
        room: Weight,
        budget: &Budget,
    ) -> Result<(), Stop> {
        budget.check().and(check_ids(terms.ids_used()))?;
        let missing = (terms.signature[function].arity - arguments.len()) as Weight;
        if missing == 0 {
            let term = terms.apply(function, arguments);
            self.terms.push(term);
            return if terms.depth(term) > MAX_TERM_DEPTH { Err(Stop::TermDepth) } else { Ok(()) };
        }
        let most = room.saturating_sub((missing - 1).saturating_mul(self.lightest));
        let first = if missing == 1 { self.count(terms, room.saturating_sub(1)) } else { 0 };
        for index in first..self.count(terms, most) {
            let argument = self.terms[index];
            arguments.push(argument);
            self.fill(terms, function, arguments, room - terms.weight(argument), budget)?;
            arguments.pop();
        }
        Ok(())
    }
}
