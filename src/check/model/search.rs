//! Searches the whole Herbrand universe for a false instance of a clause, well-sorted if the model
//! has sorts.

use super::index::{self, Indexes};
use super::interpretation::Interpretation;
use super::plan::{self, Part, Plan, Step};
use super::sorts::Sort;
use crate::limits::{Budget, Stop};
use crate::logic::matching::{Instantiator, matches};
use crate::logic::{Literal, TermId, Terms};
use rustc_hash::FxHashMap;

/// Above this many remembered outcomes, all are dropped.
const MOST_OUTCOMES: usize = 1 << 20;

pub struct Search<'a> {
    model: &'a Interpretation,
    indexes: Indexes<'a>,
    instantiator: Instantiator,
    /// The plan reads only the variables that it has bound, so stale values do no harm.
    bindings: Vec<TermId>,
    /// The same values, in the form that matching extends.
    slots: Vec<Option<TermId>>,
    /// For a part and the values of its context, how many of its choices fail before one works:
    /// `usize::MAX` if none does.
    outcomes: FxHashMap<(usize, Vec<TermId>), usize>,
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
            outcomes: FxHashMap::default(),
            budget,
        }
    }

    /// `sorts` has the sort of each variable.
    pub fn false_instance(
        &mut self,
        terms: &mut Terms,
        clause: &[Literal],
        sorts: &[Sort],
    ) -> Result<Option<Vec<Literal>>, Stop> {
        self.budget.check()?;
        let Interpretation { true_atoms, universal, candidates, .. } = self.model;
        let is_universal = |atom| universal.contains(&terms.symbol(atom));
        // A true ground literal needs no plan. No atom with a variable is among the listed ones.
        let is_true = |literal: &Literal| {
            let atom = literal.atom();
            let holds = true_atoms.contains(atom) || is_universal(atom);
            if literal.is_negative() { terms.is_ground(atom) && !holds } else { holds }
        };
        if clause.iter().any(is_true) {
            return Ok(None);
        }
        self.bindings.resize(sorts.len(), TermId::default());
        self.slots.resize(sorts.len(), None);
        // The universal literals that are left are negative, so any values make them false.
        let (settled, open): (Vec<Literal>, Vec<Literal>) =
            clause.iter().partition(|literal| is_universal(literal.atom()));
        for literal in settled {
            terms.for_each_variable(literal.atom(), &mut |variable| {
                self.bindings[variable] = candidates[sorts[variable]][0];
            });
        }
        let plan = plan::plan(terms, &open, sorts, &mut self.indexes, self.budget)?;
        self.outcomes = FxHashMap::default();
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
        let Some(memo) = &part.memo else { return Ok(self.choose(terms, part, 0)?.is_some()) };
        let key = (memo.part, memo.context.iter().map(|&it| self.bindings[it]).collect());
        match self.outcomes.get(&key) {
            Some(&usize::MAX) => Ok(false),
            // The choice that worked is made again, for its bindings.
            Some(&failures) => Ok(self.choose(terms, part, failures)?.is_some()),
            None => {
                let failures = self.choose(terms, part, 0)?;
                if self.outcomes.len() >= MOST_OUTCOMES {
                    self.outcomes.clear();
                }
                self.outcomes.insert(key, failures.unwrap_or(usize::MAX));
                Ok(failures.is_some())
            }
        }
    }

    /// The first choice for the step of `part`, from `first` on, with which the rest can be false.
    fn choose(&mut self, terms: &Terms, part: &Part, first: usize) -> Result<Option<usize>, Stop> {
        match &part.step {
            &Step::Choose { variable, sort } => {
                for (choice, &term) in self.model.candidates[sort].iter().enumerate().skip(first) {
                    (self.bindings[variable], self.slots[variable]) = (term, Some(term));
                    if self.falsify(terms, &part.rest)? {
                        return Ok(Some(choice));
                    }
                }
            }
            Step::Join { atom, fresh, known, index } => {
                let known =
                    known.iter().map(|&it| self.instantiator.find(terms, it, &self.bindings));
                let Some(key) = index::key(known) else { return Ok(None) };
                for (choice, &target) in index.get(terms, key).iter().enumerate().skip(first) {
                    if self.bind(terms, *atom, target, fresh) && self.falsify(terms, &part.rest)? {
                        return Ok(Some(choice));
                    }
                }
                self.budget.check()?;
            }
        }
        Ok(None)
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
