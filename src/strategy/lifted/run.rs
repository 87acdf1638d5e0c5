//! What the two engines have in common: the construction on a problem's clauses, and the proof.

use super::calculus::{Calculus, Workspace};
use super::closure::{Closure, Entry};
use super::construction::{Advance, Construction, Finding};
use super::observer::Observer;
use super::order::GroundOrder;
use crate::ground::Duplicates;
use crate::limits::{Budget, Stop};
use crate::logic::matching::Instantiator;
use crate::logic::{Count, Literal, Problem, SymbolId, TermId, Terms, Weight};
use crate::proof::{Derivation, EqualityAxiom, Rule, StepId};
use crate::strategy::{Counts, SearchOptions};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// This step concludes ⊥.
    Refuted(StepId),
    /// The model satisfies every instance within the bound. The run goes on if the bound is raised.
    Satisfied,
}

/// A lifted strategy at work.
pub trait Engine: Send + 'static {
    /// Whether it has rules for equality.
    const KNOWS_EQUALITY: bool;

    /// If the input is ground, `atoms` are those of its N⁰.
    fn new(run: Run, atoms: Option<GroundAtoms>) -> Self;

    /// Does a small piece of work, which makes at most one inference. It must not be called after a
    /// refutation.
    fn step(&mut self, observer: &mut dyn Observer) -> Result<Option<Verdict>, Stop>;

    fn counts(&self) -> Counts;

    fn counts_at_start() -> Counts;

    fn run(&mut self) -> &mut Run;

    fn into_run(self) -> Run;
}

/// The atoms of a ground N⁰, which is the input itself but for the clauses that are never false.
#[derive(Clone, Debug)]
pub struct GroundAtoms {
    pub ascending: Vec<TermId>,
    pub is_largest_negated: bool,
}

pub struct Run {
    pub construction: Construction,
    pub workspace: Workspace,
    /// The step of ⊥, if that is an input clause.
    pub empty_clause: Option<StepId>,
    /// The numbers and distinct objects whose axioms a ≠ b are not among the input clauses.
    objects: Vec<SymbolId>,
}

impl Run {
    /// Starts on the active clauses of `problem`, whose terms are in `terms`. With built-in
    /// `equality`, the order must be KBO. The signature must have a constant.
    pub fn new(
        problem: &Problem,
        terms: Terms,
        derivation: Derivation,
        order: GroundOrder,
        options: &SearchOptions,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let objects = match order.equality {
            Some(_) => terms.signature.objects(),
            None => problem.unpaired_objects.clone(),
        };
        let sorts = problem.sorts_of_instances(&terms);
        let bound = options.bound.unwrap_or_else(|| first_bound(problem, &terms, &order));
        let construction =
            Construction::new(terms, sorts, order, options.rules(), bound, budget.clone());
        let workspace = Workspace::new(derivation);
        let mut run = Self { construction, workspace, empty_clause: None, objects };
        for index in problem.active() {
            let clause = problem.clause(index);
            budget.spend(4 * clause.literals.len() as u64)?;
            let step = run.workspace.derivation.of_clause(problem, index);
            run.add_input(clause.literals, clause.variables, step)?;
        }
        Ok(run)
    }

    fn add_input(
        &mut self,
        written: &[Literal],
        variables: usize,
        step: StepId,
    ) -> Result<(), Stop> {
        let construction = &mut self.construction;
        let (mut literals, mut copies) = (Vec::new(), Vec::new());
        let mut places: FxHashMap<Literal, usize> = FxHashMap::default();
        for &literal in written {
            let place = *places.entry(literal).or_insert(literals.len());
            if place == literals.len() {
                literals.push(literal);
                copies.push(Count::ONE);
            } else if construction.rules.duplicates == Duplicates::Keep {
                copies[place] += &Count::ONE;
            }
        }
        if literals.is_empty() {
            self.empty_clause.get_or_insert(step);
            return Ok(());
        }
        if construction.is_tautology(&literals) {
            return Ok(());
        }
        if variables > 0 {
            return construction.add(literals.into(), copies, variables, step);
        }
        let Construction { terms, order, .. } = construction;
        let entry = |it| Entry::new(terms, order, &mut Instantiator::default(), it, &[]);
        let entries = literals.into_iter().zip(copies).map(entry).collect();
        let mut closure = Closure { entries, bindings: Vec::new(), step };
        closure.sort(terms, order);
        construction.add_closure(&closure)
    }

    pub fn terms(&self) -> &Terms {
        &self.construction.terms
    }

    /// Swaps the terms and the proof with those of a search that takes turns with this one.
    pub fn exchange(&mut self, terms: &mut Terms, derivation: &mut Derivation) {
        std::mem::swap(&mut self.construction.terms, terms);
        std::mem::swap(&mut self.workspace.derivation, derivation);
    }

    pub fn calculus(&mut self) -> Calculus<'_> {
        let Construction { terms, order, rules, .. } = &mut self.construction;
        Calculus { terms, order, duplicates: rules.duplicates, workspace: &mut self.workspace }
    }

    /// The closure that has produced `term`, merged if clauses are sets.
    pub fn producer(&mut self, term: TermId) -> Result<Closure, Stop> {
        let producer = self.construction.producer(term)?;
        self.calculus().merge(producer)
    }

    /// [`Construction::advance`], which completes only with a model that keeps the objects apart.
    #[inline]
    pub fn advance(&mut self) -> Result<Advance, Stop> {
        let mut advance = self.construction.advance()?;
        if matches!(advance.finding, Some(Finding::Complete)) {
            for atom in self.equations_of_objects() {
                let axiom = [Literal::new(atom, true)];
                let rule = Rule::EqualityAxiom(EqualityAxiom::Distinctness);
                let step = self.workspace.derivation.record(rule, &[], &axiom);
                self.add_input(&axiom, 0, step)?;
                advance.finding = None;
            }
        }
        Ok(advance)
    }

    /// Equations between two of the objects that are true in the model. There is one if any is.
    fn equations_of_objects(&mut self) -> Vec<TermId> {
        let construction = &mut self.construction;
        let equality = construction.terms.signature.equality();
        let Some(equality) = equality.filter(|_| !self.objects.is_empty()) else {
            return Vec::new();
        };
        if construction.order.equality.is_none() {
            let terms = &construction.terms;
            let is_between_objects = |&atom: &TermId| {
                let place = |side| self.objects.binary_search(&terms.symbol(side)).ok();
                let places = terms.sides(atom).map(|sides| sides.map(place));
                matches!(places, Some([Some(left), Some(right)]) if left < right)
            };
            return construction.produced(equality).filter(is_between_objects).collect();
        }
        let Construction { terms, model, .. } = construction;
        let (mut first_with, mut equations) = (FxHashMap::default(), Vec::new());
        for &symbol in &self.objects {
            let object = terms.apply(symbol, &[]);
            let normal_form = model.normal_form(terms, object, &mut |_| {});
            let first = *first_with.entry(normal_form).or_insert(object);
            if first != object {
                equations.push(terms.apply_to(equality, [first, object]));
            }
        }
        equations
    }
}

/// A bound that cuts nothing off, if the clauses are ground or there is no function symbol, or else 1.
fn first_bound(problem: &Problem, terms: &Terms, order: &GroundOrder) -> Weight {
    let is_ground = problem.active().all(|clause| problem.clause(clause).variables == 0);
    if !is_ground && !terms.signature.has_no_functions() {
        return 1;
    }
    let constants = terms.signature.iter().filter(|(_, symbol)| symbol.is_function());
    let heaviest_constant = constants.map(|(_, symbol)| symbol.weight).max().unwrap_or(1);
    let mut bound = 1;
    for literal in problem.active().flat_map(|clause| problem.clause(clause).literals) {
        let atom = literal.atom();
        for side in terms.sides_by(order.equality, atom).unwrap_or([atom; 2]) {
            let mut weight = terms.weight(side);
            terms.for_each_variable(side, &mut |_| {
                weight = weight.saturating_add(heaviest_constant - 1)
            });
            bound = bound.max(weight);
        }
    }
    bound
}
