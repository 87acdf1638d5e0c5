//! The grounder: a semi-naive fixpoint over the possible atoms.
//!
//! An atom is *possible* if it is positive in an instance, within the bound, whose negative atoms
//! are all possible. Any other instance has a negative literal that stays true, so it is never
//! false and never productive. Each clause is a [`Rule`] that joins its negative literals over the
//! possible atoms; full grounding is the case in which no literal is joined.
//!
//! [On demand](Grounder::go_on_demand), the possible atoms are those that a solver has made true.
//!
//! Invariant: after [`Grounder::extend`], each instance within the bound was made exactly once.

mod gate;
mod index;
mod instances;
mod join;
mod plan;
mod relation;
mod routes;
mod rule;
mod universe;

pub use instances::{Cursor, Instances};

use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::logic::sorts::Sorts;
use crate::logic::{TermId, Terms, Weight};
use gate::Gates;
use join::{Goal, Scope, Workspace};
use relation::Relations;
use rule::Rule;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use universe::Universe;

/// Which instances are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize)]
pub enum Grounding {
    /// Only the instances that can take part in an inference
    #[default]
    Relevant,
    /// Every instance within the bound
    Full,
}

pub struct Grounder {
    space: Workspace,
    /// One for each clause with variables, in the clauses' order.
    rules: Vec<Rule>,
    /// The rules that may have new instances.
    agenda: VecDeque<usize>,
    gates: Gates,
    /// The relevant ground clauses that are not yet instances, by weight.
    ground_clauses: BinaryHeap<Reverse<(Weight, u32)>>,
    /// How many of the possible atoms the relations and the gates have seen.
    announced: usize,
    bound: Weight,
}

impl Grounder {
    pub fn new(mut problem: Problem, grounding: Grounding, budget: &Budget) -> Result<Self, Stop> {
        let mut relations = Relations::default();
        let mut rules = Vec::new();
        let sorts =
            problem.sorts.clone().unwrap_or_else(|| Sorts::single(&problem.terms.signature));
        for clause in 0..problem.len() {
            budget.check()?;
            if problem.is_active(clause) && problem.clause(clause).variables > 0 {
                rules.push(Rule::new(
                    &mut problem,
                    clause,
                    rules.len(),
                    grounding,
                    &mut relations,
                    &sorts,
                ));
            }
        }
        let gates = Gates::new(&problem, grounding);
        let universe = Universe::new(&mut problem.terms, sorts, budget)?;
        Ok(Self {
            space: Workspace::new(problem, relations, universe),
            rules,
            agenda: VecDeque::new(),
            gates,
            ground_clauses: BinaryHeap::new(),
            announced: 0,
            bound: 0,
        })
    }

    pub fn problem(&self) -> &Problem {
        &self.space.problem
    }

    pub fn into_problem(self) -> Problem {
        self.space.problem
    }

    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.space.problem.terms
    }

    /// From now on only [`Self::suppose`] makes an atom possible. For a grounder that is new.
    pub fn go_on_demand(&mut self) {
        self.space.is_on_demand = true;
    }

    /// With more literals in its instances, the grounding ends in [`Stop::Size`].
    pub fn limit(&mut self, most_literals: Option<usize>) {
        self.space.instances.most_literals = most_literals;
    }

    /// Makes `atom` possible, and says whether that is news. [`Self::catch_up`] makes its instances.
    #[inline]
    pub fn suppose(&mut self, atom: TermId) -> bool {
        let is_new = self.space.instances.number(atom).is_none();
        self.space.instances.add_atom(atom);
        is_new
    }

    pub fn instances(&self) -> &Instances {
        &self.space.instances
    }

    /// The atoms of the instances.
    pub fn atoms(&self) -> &[TermId] {
        self.space.instances.atoms()
    }

    /// A bound that cuts nothing off, if no variable can stand for a function term.
    pub fn heaviest_atom(&self) -> Option<Weight> {
        let Workspace { problem, universe, .. } = &self.space;
        let ground = problem.active().map(|clause| clause_weight(problem, clause));
        let mut heaviest = ground.max().unwrap_or(1);
        for rule in &self.rules {
            heaviest = heaviest.max(rule.heaviest_atom(&problem.terms, universe)?);
        }
        Some(heaviest)
    }

    /// Adds the instances whose atoms weigh at most `bound`, which must not shrink.
    pub fn extend(&mut self, bound: Weight, budget: &Budget) -> Result<(), Stop> {
        debug_assert!(self.bound <= bound && bound < Weight::MAX);
        self.bound = bound;
        for (index, rule) in self.rules.iter_mut().enumerate() {
            if rule.lightest_cut.is_some_and(|weight| weight <= bound) && rule.wake() {
                self.agenda.push_back(index);
            }
        }
        self.catch_up(budget)
    }

    /// Adds the instances over the atoms that have become possible.
    pub fn catch_up(&mut self, budget: &Budget) -> Result<(), Stop> {
        let bound = self.bound;
        loop {
            budget.check()?;
            if let Some(&atom) = self.atoms().get(self.announced) {
                budget.spend(self.announce(atom))?;
            } else if let Some(clause) = self.gates.next_open(&self.space) {
                self.admit(clause)?;
            } else if let Some(&Reverse((weight, clause))) = self.ground_clauses.peek()
                && weight <= bound
            {
                self.ground_clauses.pop();
                self.space.add_ground_clause(clause as usize)?;
            } else if let Some(rule) = self.agenda.pop_front() {
                self.rules[rule].evaluate(&mut self.space, bound, budget)?;
            } else {
                return Ok(());
            }
        }
    }

    /// No missing instance is lighter than this. `None` means that none is missing.
    ///
    /// A join stops at a partial binding that is too heavy, and that binding might have had no
    /// completion, so this may see a cut where there is none.
    pub fn lightest_cut(&self) -> Option<Weight> {
        let ground = self.ground_clauses.peek().map(|Reverse((weight, _))| *weight);
        self.rules.iter().filter_map(|rule| rule.lightest_cut).chain(ground).min()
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
        let scope = Scope::all(self.announced, 0);
        for rule in self.rules.iter_mut().filter(|rule| rule.lightest_cut.is_some()) {
            if rule.join(&mut self.space, scope, Goal::FindFalse(&is_true), budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Returns the work that it took.
    fn announce(&mut self, atom: TermId) -> u64 {
        let Workspace { problem, relations, .. } = &mut self.space;
        let work = relations.add(&problem.terms, atom, self.announced as u32, |index| {
            if self.rules[index].wake() {
                self.agenda.push_back(index);
            }
        });
        self.gates.announce(atom);
        self.announced += 1;
        work
    }

    /// Takes in a clause whose ground negative atoms are all possible.
    fn admit(&mut self, clause: usize) -> Result<(), Stop> {
        if let Ok(index) = self.rules.binary_search_by_key(&clause, |rule| rule.clause) {
            self.rules[index].open();
            self.agenda.push_back(index);
            return Ok(());
        }
        match clause_weight(self.problem(), clause) {
            weight if weight <= self.bound => self.space.add_ground_clause(clause)?,
            weight => self.ground_clauses.push(Reverse((weight, clause as u32))),
        }
        Ok(())
    }
}

fn clause_weight(problem: &Problem, clause: usize) -> Weight {
    let literals = problem.clause(clause).literals.iter();
    literals.map(|literal| problem.terms.weight(literal.atom())).max().unwrap_or(0)
}
