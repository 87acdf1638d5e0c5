//! The parts of the construction, and how a clause enters it.

use super::agenda::{Agenda, Suspects};
use super::clauses::{Clause, ClauseId, Clauses, Occurrence};
use super::dependents::{Dependent, Dependents};
use super::join::{Buffers, Flow, Join, Scope, Visitor};
use super::model::Model;
use super::pattern::Pattern;
use super::reach::HEAVIEST;
use super::tables::Tables;
use super::tasks::{Task, Tasks};
use super::universe::Universe;
use super::unwatched::Unwatched;
use crate::ground::Duplicates;
use crate::limits::{Budget, Stop, check_ids};
use crate::logic::matching::Instantiator;
use crate::logic::sorts::{Sort, Sorts};
use crate::logic::subsumption::Subsumer;
use crate::logic::{Count, Literal, SymbolId, TermId, Terms, Weight, is_tautology};
use crate::proof::StepId;
use crate::strategy::Selection;
use crate::strategy::lifted::closure::Closure;
use crate::strategy::lifted::order::GroundOrder;
use crate::strategy::paper::Rules;

/// A test for subsumption that takes more attempts than this is given up.
const SUBSUMPTION_ATTEMPTS: usize = 200;

pub struct Construction {
    pub terms: Terms,
    pub order: GroundOrder,
    pub rules: Rules,
    pub model: Model,
    /// If it shrinks, the construction must not go on.
    pub bound: Weight,
    pub budget: Budget,
    /// How many instances the tasks have found false.
    pub instances: u64,
    pub(super) clauses: Clauses,
    pub(super) tables: Tables,
    pub(super) universe: Universe,
    pub(super) dependents: Dependents,
    pub(super) agenda: Agenda,
    pub(super) tasks: Tasks,
    pub(super) unwatched: Unwatched,
    /// The clause of the minimal false closure that was found last.
    pub(super) last_false: Option<ClauseId>,
    subsumer: Subsumer,
    pub(super) buffers: Buffers,
    pub(super) instantiator: Instantiator,
    pub(super) occurrences: Vec<Occurrence>,
    pub(super) spare_closures: Vec<Closure>,
}

impl Construction {
    /// Every sort must have a term.
    pub fn new(
        mut terms: Terms,
        sorts: Sorts,
        order: GroundOrder,
        rules: Rules,
        bound: Weight,
        budget: Budget,
    ) -> Self {
        let mut construction = Self {
            model: Model::new(order.equality.is_some()),
            tables: Tables::new(&terms),
            universe: Universe::new(&mut terms, sorts),
            terms,
            order,
            rules,
            bound: bound.min(HEAVIEST - 1),
            budget,
            instances: 0,
            clauses: Clauses::default(),
            dependents: Dependents::default(),
            agenda: Agenda::default(),
            tasks: Tasks::default(),
            unwatched: Unwatched::default(),
            last_false: None,
            subsumer: Subsumer::default(),
            buffers: Buffers::default(),
            instantiator: Instantiator::default(),
            occurrences: Vec::new(),
            spare_closures: Vec::new(),
        };
        construction.track_new_terms();
        construction
    }

    /// Adds a clause to N. Its `literals` must be distinct, and not empty. If it is ground they must
    /// descend, and otherwise its `variables` must be numbered by first occurrence.
    pub fn add(
        &mut self,
        literals: Box<[Literal]>,
        copies: Vec<Count>,
        variables: usize,
        step: StepId,
    ) -> Result<(), Stop> {
        let sorts = match self.order.equality {
            _ if variables == 0 => Vec::new(),
            Some(_) => self.universe.sorts_with_equality(&self.terms, &literals, variables),
            None => self.universe.sorts.of_variables(&self.terms, &literals, variables),
        };
        self.add_with_sorts(literals, copies, sorts, step)
    }

    pub fn add_closure(&mut self, closure: &Closure) -> Result<(), Stop> {
        let literals = closure.entries.iter().map(|entry| entry.literal).collect();
        let copies = closure.entries.iter().map(|entry| entry.copies.clone()).collect();
        if self.order.equality.is_none() {
            self.add(literals, copies, closure.bindings.len(), closure.step)?;
            self.retire_subsumed_premise();
            return Ok(());
        }
        // In X = Y, only the substitution tells which sort the clause is about.
        let sorts =
            closure.bindings.iter().map(|&it| self.universe.sort_of(&self.terms, it)).collect();
        self.add_with_sorts(literals, copies, sorts, closure.step)
    }

    /// Retires the clause of the last false closure, if the newest clause subsumes it and wins a tie
    /// with it. None of its closures can then be productive or minimal false again, so this changes
    /// no step. It spares the joins most clauses of a long chain of resolvents.
    fn retire_subsumed_premise(&mut self) {
        let Some(premise) = self.last_false.take() else { return };
        if self.rules.duplicates == Duplicates::Keep || self.clauses[premise].pattern.is_none() {
            return;
        }
        let (newest, terms, mut attempts) =
            (self.clauses.newest(), &self.terms, SUBSUMPTION_ATTEMPTS);
        let (general, special) = (&self.clauses[newest], &self.clauses[premise].literals);
        if self.subsumer.subsumes_as_set(
            terms,
            &general.literals,
            general.variables(),
            special,
            &mut attempts,
        ) && self.clauses.generality(terms, newest) < self.clauses.generality(terms, premise)
        {
            self.clauses.retire(terms, premise);
        }
    }

    fn add_with_sorts(
        &mut self,
        literals: Box<[Literal]>,
        mut copies: Vec<Count>,
        sorts: Vec<Sort>,
        step: StepId,
    ) -> Result<(), Stop> {
        check_ids(self.clauses.all().len().max(self.terms.ids_used()))?;
        let pattern = (!sorts.is_empty()).then(|| {
            let mut pattern = Pattern::new(&mut self.terms, &literals, sorts, self.order.equality);
            pattern.may_precede_producer = self.may_precede_producer(&literals, &copies);
            if self.order.equality.is_none() && !pattern.may_precede_producer {
                let ground = literals.iter().filter(|literal| self.terms.is_ground(literal.atom()));
                pattern.ground_literals = ground.copied().collect();
            }
            Box::new(pattern)
        });
        if copies.iter().all(Count::is_one) {
            copies.clear();
        }
        let clause = Clause { literals, copies: copies.into(), pattern, step, is_retired: false };
        let id = self.clauses.add(&self.terms, &self.order, clause);
        self.tasks.add_clause(id, self.clauses.reach(&self.terms, &self.order, id));
        Ok(())
    }

    /// Whether a sort has no further term, and a variable that ranges over it is a side of a positive
    /// equation. Such a clause, like X = a ∨ X = b, may say how many elements there are.
    pub fn has_bounded_sort(&self) -> bool {
        self.clauses.enumerating.iter().map(|&id| self.clauses.pattern(id)).any(|pattern| {
            pattern.enumerated_variables().any(|variable| {
                let mut sides = pattern.slots[variable].equations.iter();
                sides.any(|&side| !pattern.sides[side].is_negative)
                    && self.universe.next_weight(pattern.sorts[variable]).is_none()
            })
        })
    }

    /// With built-in equality, lets every variable range over all terms from now on. Returns
    /// whether there were several sorts, which had been inferred.
    pub fn drop_equality_sorts(&mut self) -> bool {
        let sorts = &self.universe.sorts;
        if self.order.equality.is_none() || sorts.members.len() == 1 || self.terms.is_typed() {
            return false;
        }
        let sorts = Sorts::single(&self.terms.signature);
        self.universe = Universe::new(&mut self.terms, sorts);
        self.track_new_terms();
        for id in self.clauses.drop_sorts() {
            self.tasks.schedule(
                Task::Clause(id),
                self.clauses.reach(&self.terms, &self.order, id).0.min(HEAVIEST),
            );
        }
        true
    }

    fn may_precede_producer(&self, literals: &[Literal], copies: &[Count]) -> bool {
        let selects = self.rules.selection != Selection::None;
        let mut equations = 0;
        for (literal, copies) in literals.iter().zip(copies) {
            if !literal.is_negative() && self.sides(*literal).is_some() {
                equations += if copies.is_one() { 1 } else { 2 };
            }
        }
        equations > 1 || (selects && literals.iter().any(|literal| literal.is_negative()))
    }

    /// The sides of a built-in equation.
    pub fn sides(&self, literal: Literal) -> Option<[TermId; 2]> {
        self.terms.sides_by(self.order.equality, literal.atom())
    }

    /// Whether distinct `literals` are true in every model, as far as their spelling shows.
    pub fn is_tautology(&self, literals: &[Literal]) -> bool {
        let is_reflexive =
            |&it: &Literal| !it.is_negative() && self.sides(it).is_some_and(|[s, t]| s == t);
        is_tautology(literals) || literals.iter().any(is_reflexive)
    }

    /// The literals of the clauses of N, from the oldest on.
    pub fn clauses(&self) -> impl ExactSizeIterator<Item = &[Literal]> {
        self.clauses.all().iter().map(|clause| &clause.literals[..])
    }

    /// The atoms or terms with this root that are true, or the left side of a rule.
    pub fn produced(&self, symbol: SymbolId) -> impl Iterator<Item = TermId> {
        let rows = self.tables.list(self.tables.rows(symbol)).iter().copied();
        rows.filter(|&row| self.model.value(row).is_produced())
    }

    /// After the construction has completed, the least bound at which it may go on. There is none
    /// if no instance beyond the bound is false.
    pub fn next_bound(&mut self) -> Option<Weight> {
        self.universe.find_exhausted(&self.terms, &self.model);
        self.tasks.first().map(|(weight, _)| weight)
    }

    pub(super) fn mark_stale(&mut self, term: TermId, suspects: Suspects) {
        self.agenda.mark_stale(&self.terms, &self.order, term, suspects);
    }

    /// Tracks `term` and its subterms, which must have irreducible arguments.
    pub(super) fn track(&mut self, term: TermId) {
        if !self.model.is_tracked.replace(term, true) {
            for position in 0..self.terms.arguments(term).len() {
                let argument = self.terms.arguments(term)[position];
                self.track(argument);
                self.dependents.add(argument, Dependent::Term(term));
            }
        }
    }

    pub(super) fn track_new_terms(&mut self) {
        while let Some(term) = self.universe.new.pop() {
            if self.order.equality.is_some() {
                self.track(term);
            }
        }
    }

    /// Joins `clause` with the model, for the instances whose heaviest side has one of `weights`.
    /// `visit` also gets the agenda and the clauses. Returns what [`Join::run`] does.
    pub(super) fn join(
        &mut self,
        clause: ClauseId,
        scope: Scope,
        weights: [Weight; 2],
        mut visit: impl FnMut(&mut Join, &mut Agenda, &Clauses) -> Flow,
    ) -> Result<Weight, Stop> {
        let Self { terms, order, model, tables, universe, budget, buffers, .. } = self;
        let (agenda, clauses) = (&mut self.agenda, &self.clauses);
        let (pattern, [lightest, heaviest]) = (clauses.pattern(clause), weights.map(u64::from));
        let join = Join {
            terms,
            order,
            model,
            tables,
            universe,
            budget,
            buffers,
            pattern,
            scope,
            lightest,
            heaviest,
            cut_off: u64::MAX,
        };
        let visit: &mut Visitor = &mut |join| visit(join, agenda, clauses);
        let cut_off = join.run(visit)?;
        self.track_new_terms();
        Ok(cut_off)
    }
}
