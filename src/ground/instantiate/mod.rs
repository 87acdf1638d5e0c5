//! The grounder, which makes instances by semi-naive evaluation, as a Datalog engine does.
//!
//! An atom is *possible* if it is positive in an instance, within the bound, whose negative atoms
//! are all possible. An instance with a negative atom that is not possible has a literal that stays
//! true. So it is never false and never productive, and relevant grounding leaves it out.
//!
//! Each clause with variables is a [`Rule`] that joins its negative literals over the possible
//! atoms. For example, `~p(X) | q(f(X))` has no instance until, say, `p(a)` is possible. Then it
//! gives `~p(a) | q(f(a))`, which makes `q(f(a))` possible in turn. Full grounding joins no
//! literal, and tries all terms for each variable.
//!
//! | module | its job |
//! |---|---|
//! | `waiting` | holds a clause back until its ground negative atoms are possible |
//! | `relation`, `rows` | list the possible atoms that match each negative literal |
//! | `pattern_index` | finds the relations that a new atom may belong to |
//! | `shape`, `rule` | split a clause for joining, and know which joins it still needs |
//! | `database` | holds what all joins share |
//! | `plan`, `join`, `index` | choose the order of a join, carry it out, and look up its rows |
//! | `universe` | lists the terms for a variable that no joined literal binds |
//! | `builder`, `instances` | build the atoms of an instance, and store it |
//! | `term_counts`, `estimate` | count the terms and the instances ahead |
//! | `feasibility` | judges whether the limits allow them |
//!
//! [On demand](Grounder::set_on_demand), the possible atoms are those that a solver has made true.
//!
//! Invariant: after [`Grounder::extend`], each instance within the bound was made exactly once.

mod builder;
mod database;
mod estimate;
mod feasibility;
mod index;
mod instances;
mod join;
mod pattern_index;
mod plan;
mod relation;
mod rows;
mod rule;
mod shape;
mod term_counts;
mod universe;
mod waiting;

pub use instances::{Cursor, Instances};
pub use shape::Grounding;

use crate::limits::{Budget, Stop};
use crate::logic::{Problem, TermId, Terms, Weight};
use database::Database;
use feasibility::{Feasibility, REVIEW_FACTOR};
use join::{Goal, Scope};
use relation::Relations;
use rule::Rule;
use shape::RuleShape;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use universe::Universe;
use waiting::WaitingClauses;

pub struct Grounder {
    database: Database,
    /// One for each clause with variables, in the clauses' order.
    rules: Vec<Rule>,
    /// The numbers of the rules that may have new instances.
    worklist: VecDeque<usize>,
    waiting: WaitingClauses,
    /// The relevant ground clauses that were too heavy for the bound, with the lightest on top.
    ground_clauses: BinaryHeap<Reverse<(Weight, u32)>>,
    /// How many of the possible atoms have been passed to the relations and the waiting clauses.
    processed_atoms: usize,
    bound: Weight,
}

impl Grounder {
    pub fn new(mut problem: Problem, grounding: Grounding, budget: &Budget) -> Result<Self, Stop> {
        let mut relations = Relations::default();
        let mut rules = Vec::new();
        let sorts = problem.sorts_of_instances(&problem.terms);
        for clause in 0..problem.len() {
            budget.check()?;
            if problem.is_active(clause) && problem.clause(clause).variables > 0 {
                let index = rules.len();
                let shape =
                    RuleShape::new(&mut problem, clause, index, grounding, &mut relations, &sorts);
                rules.push(Rule::new(clause, shape));
            }
        }
        let waiting = WaitingClauses::new(&problem, grounding);
        let universe = Universe::new(&mut problem.terms, sorts, budget)?;
        Ok(Self {
            database: Database::new(problem, relations, universe),
            rules,
            worklist: VecDeque::new(),
            waiting,
            ground_clauses: BinaryHeap::new(),
            processed_atoms: 0,
            bound: 0,
        })
    }

    pub fn problem(&self) -> &Problem {
        &self.database.problem
    }

    pub fn into_problem(self) -> Problem {
        self.database.problem
    }

    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.database.problem.terms
    }

    /// Switches to grounding on demand, in which only [`Self::make_possible`] makes an atom possible.
    /// Call it before any instance is made.
    pub fn set_on_demand(&mut self) {
        self.database.is_on_demand = true;
    }

    /// Makes the grounding end in [`Stop::Size`] once its instances have more literals than this.
    pub fn limit(&mut self, most_literals: Option<usize>) {
        self.database.instances.most_literals = most_literals;
    }

    /// Makes the grounding up to `bound` end in [`Stop::Hopeless`] once an estimate shows that it
    /// cannot finish within the limits of `budget`. The grounder is of no further use then.
    pub fn watch_feasibility(&mut self, bound: Weight, has_smaller_bound: bool, budget: &Budget) {
        let Database { feasibility, instances, .. } = &mut self.database;
        *feasibility = feasibility.take().or_else(|| Feasibility::new(budget));
        if let Some(feasibility) = feasibility {
            feasibility.begin(bound, has_smaller_bound, instances.len());
        }
    }

    /// After [`Stop::Hopeless`], whether the run should go on with a smaller bound.
    pub fn calls_for_smaller_bound(&self) -> bool {
        self.database.feasibility.as_ref().is_some_and(Feasibility::calls_for_smaller_bound)
    }

    /// Drops all instances, so that the bound can start again from below.
    pub fn restart(&mut self, grounding: Grounding, budget: &Budget) -> Result<(), Stop> {
        // The problem is copied, so that it is still there if the budget ends meanwhile.
        *self = Self::new(self.problem().clone(), grounding, budget)?;
        Ok(())
    }

    /// Makes `atom` possible, and returns whether it was not possible before. The instances that
    /// need it are made by the next [`Self::instantiate_pending`].
    #[inline]
    pub fn make_possible(&mut self, atom: TermId) -> bool {
        let is_new = self.database.instances.number(atom).is_none();
        self.database.instances.add_atom(atom);
        is_new
    }

    pub fn instances(&self) -> &Instances {
        &self.database.instances
    }

    /// The atoms of the instances.
    pub fn atoms(&self) -> &[TermId] {
        self.database.instances.atoms()
    }

    /// A bound that cuts nothing off, if no variable can stand for a function term.
    pub fn heaviest_atom(&self) -> Option<Weight> {
        let Database { problem, universe, .. } = &self.database;
        let ground = problem.active().map(|clause| clause_weight(problem, clause));
        let mut heaviest = ground.max().unwrap_or(1);
        for rule in &self.rules {
            heaviest = heaviest.max(rule.shape.heaviest_atom(&problem.terms, universe)?);
        }
        Some(heaviest)
    }

    /// Adds the instances whose atoms weigh at most `bound`, which must not shrink.
    pub fn extend(&mut self, bound: Weight, budget: &Budget) -> Result<(), Stop> {
        debug_assert!(self.bound <= bound && bound < Weight::MAX);
        self.bound = bound;
        for (index, rule) in self.rules.iter_mut().enumerate() {
            if rule.lightest_missing_weight.is_some_and(|weight| weight <= bound) && rule.wake() {
                self.worklist.push_back(index);
            }
        }
        self.instantiate_pending(budget)
    }

    /// Adds the instances over the atoms that have become possible.
    pub fn instantiate_pending(&mut self, budget: &Budget) -> Result<(), Stop> {
        let bound = self.bound;
        loop {
            budget.check()?;
            if let Some(&atom) = self.atoms().get(self.processed_atoms) {
                budget.spend(self.process_atom(atom))?;
                // Like any ground clause, a ≠ b is relevant only once its atom is possible.
                if let Some(axiom) = self.database.problem.add_distinctness_axiom(atom) {
                    self.activate(axiom)?;
                }
            } else if let Some(clause) = self.waiting.next_ready(&self.database) {
                self.activate(clause)?;
            } else if let Some(&Reverse((weight, clause))) = self.ground_clauses.peek()
                && weight <= bound
            {
                self.ground_clauses.pop();
                self.database.add_ground_clause(clause as usize)?;
            } else if let Some(rule) = self.worklist.pop_front() {
                self.review_if_due(budget)?;
                self.rules[rule].evaluate(&mut self.database, bound, budget)?;
            } else {
                return Ok(());
            }
        }
    }

    /// Estimates the instances of all rules and judges them, if there are enough new ones.
    fn review_if_due(&mut self, budget: &Budget) -> Result<(), Stop> {
        let made = self.instances().len();
        let due = self.database.feasibility.as_mut().filter(|it| made >= it.next_review);
        let Some(feasibility) = due else { return Ok(()) };
        feasibility.next_review = made * REVIEW_FACTOR;
        let total = self.estimate(self.bound, made / REVIEW_FACTOR, budget)?;
        self.database.judge(total)
    }

    /// A lower bound on the instances within `bound`, from trying about `effort` candidates.
    pub(super) fn estimate(
        &mut self,
        bound: Weight,
        effort: usize,
        budget: &Budget,
    ) -> Result<f64, Stop> {
        // Enough for a rule to reach its last step a few times.
        const LEAST_EFFORT: usize = 32;
        let effort = LEAST_EFFORT.max(effort / self.rules.len().max(1));
        self.rules.iter().map(|rule| rule.estimate(&mut self.database, bound, effort, budget)).sum()
    }

    /// No missing instance is lighter than this. `None` means that none is missing.
    ///
    /// A join gives up a partial binding as soon as it is too heavy, without testing whether it
    /// extends to an instance. So this may return a weight although no instance is missing.
    pub fn lightest_missing_weight(&self) -> Option<Weight> {
        let ground = self.ground_clauses.peek().map(|Reverse((weight, _))| *weight);
        self.rules.iter().filter_map(|rule| rule.lightest_missing_weight).chain(ground).min()
    }

    /// Whether the instances that the bound cut off hold in a model of the others.
    pub fn is_satisfied_beyond_bound(
        &mut self,
        true_atoms: &[TermId],
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let mut is_true = vec![false; self.problem().terms.len()];
        true_atoms.iter().for_each(|atom| is_true[atom.index()] = true);
        let holds = |Reverse((_, clause)): &Reverse<(Weight, u32)>| {
            let mut literals = self.problem().clause(*clause as usize).literals.iter();
            literals.any(|literal| is_true[literal.atom().index()] != literal.is_negative())
        };
        if !self.ground_clauses.iter().all(holds) {
            return Ok(false);
        }
        let scope = Scope::all(self.processed_atoms, 0);
        for rule in self.rules.iter_mut().filter(|rule| rule.lightest_missing_weight.is_some()) {
            if rule.join(&mut self.database, scope, Goal::FindFalse(&is_true), budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Passes a newly possible atom to the relations and the waiting clauses, and queues the rules
    /// that can use it. Returns the work done, in the units of [`Budget::spend`].
    fn process_atom(&mut self, atom: TermId) -> u64 {
        let Database { problem, relations, .. } = &mut self.database;
        let work = relations.add(&problem.terms, atom, self.processed_atoms as u32, |index| {
            if self.rules[index].wake() {
                self.worklist.push_back(index);
            }
        });
        self.waiting.wake(atom);
        self.processed_atoms += 1;
        work
    }

    /// Starts to instantiate a clause that no longer waits for a ground atom.
    fn activate(&mut self, clause: usize) -> Result<(), Stop> {
        if let Ok(index) = self.rules.binary_search_by_key(&clause, |rule| rule.clause) {
            self.rules[index].mark_queued();
            self.worklist.push_back(index);
            return Ok(());
        }
        match clause_weight(self.problem(), clause) {
            weight if weight <= self.bound => self.database.add_ground_clause(clause)?,
            weight => self.ground_clauses.push(Reverse((weight, clause as u32))),
        }
        Ok(())
    }
}

/// The weight of the clause's heaviest atom.
fn clause_weight(problem: &Problem, clause: usize) -> Weight {
    let literals = problem.clause(clause).literals.iter();
    literals.map(|literal| problem.terms.weight(literal.atom())).max().unwrap_or(0)
}
