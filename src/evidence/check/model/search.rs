//! Searches the whole Herbrand universe for a false instance of a clause.

use super::index::{self, Indexes};
use super::interpretation::Interpretation;
use super::plan::{self, Part, Plan, Step};
use crate::limits::{Budget, Stop};
use crate::logic::matching::{Instantiator, matches};
use crate::logic::{Literal, TermId, Terms};

pub struct Search<'a> {
    model: &'a Interpretation,
    indexes: Indexes<'a>,
    instantiator: Instantiator,
    /// The plan reads only the variables that it has bound, so stale values do no harm.
    bindings: Vec<TermId>,
    /// The same values, in the form that matching extends.
    slots: Vec<Option<TermId>>,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    pub fn new(model: &'a Interpretation, budget: &'a Budget) -> Self {
        Self {
            model,
            indexes: Indexes::new(&model.true_atoms),
            instantiator: Instantiator::default(),
            bindings: Vec::new(),
            slots: Vec::new(),
            budget,
        }
    }

    pub fn false_instance(
        &mut self,
        terms: &mut Terms,
        clause: &[Literal],
        variables: usize,
    ) -> Result<Option<Vec<Literal>>, Stop> {
        self.budget.check()?;
        let true_atoms = &self.model.true_atoms;
        // A true ground literal needs no plan. No atom with a variable is among the true ones.
        let is_true = |literal: &Literal| match literal.is_negative() {
            true => terms.is_ground(literal.atom()) && !true_atoms.contains(literal.atom()),
            false => true_atoms.contains(literal.atom()),
        };
        if clause.iter().any(is_true) {
            return Ok(None);
        }
        let plan = plan::plan(terms, clause, &mut self.indexes, self.budget)?;
        self.bindings.resize(variables, TermId::default());
        self.slots.resize(variables, None);
        if !self.falsify(terms, &plan)? {
            return Ok(None);
        }
        let instance = |literal: &Literal| {
            let atom = self.instantiator.build(terms, literal.atom(), &self.bindings);
            Literal::new(atom, literal.is_negative())
        };
        Ok(Some(clause.iter().map(instance).collect()))
    }

    /// On success, the bindings make all literals of `plan` false.
    fn falsify(&mut self, terms: &Terms, plan: &Plan) -> Result<bool, Stop> {
        self.budget.check()?;
        for literal in &plan.tests {
            // An atom that the arena lacks is not among the true ones.
            let atom = self.instantiator.find(terms, literal.atom(), &self.bindings);
            if atom.is_some_and(|it| self.model.true_atoms.contains(it)) != literal.is_negative() {
                return Ok(false);
            }
        }
        for part in &plan.parts {
            if !self.falsify_part(terms, part)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn falsify_part(&mut self, terms: &Terms, part: &Part) -> Result<bool, Stop> {
        match &part.step {
            &Step::Choose { variable } => {
                for &term in &self.model.candidates {
                    (self.bindings[variable], self.slots[variable]) = (term, Some(term));
                    if self.falsify(terms, &part.rest)? {
                        return Ok(true);
                    }
                }
            }
            Step::Join { atom, fresh, known, index } => {
                let known =
                    known.iter().map(|&it| self.instantiator.find(terms, it, &self.bindings));
                let Some(key) = index::key(known) else { return Ok(false) };
                for &target in index.get(terms, key) {
                    if self.bind(terms, *atom, target, fresh) && self.falsify(terms, &part.rest)? {
                        return Ok(true);
                    }
                }
                self.budget.check()?;
            }
        }
        Ok(false)
    }

    /// Binds the `fresh` variables so that `atom` becomes `target`, if that is possible.
    fn bind(&mut self, terms: &Terms, atom: TermId, target: TermId, fresh: &[usize]) -> bool {
        fresh.iter().for_each(|&variable| self.slots[variable] = None);
        if !matches(terms, atom, target, &mut self.slots) {
            return false;
        }
        for &variable in fresh {
            self.bindings[variable] = self.slots[variable].expect("a match binds every variable");
        }
        true
    }
}
