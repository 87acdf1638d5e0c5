//! What both strategies share: the clause set, its bound, and gnd(N).

use super::closure::{Closure, as_set, counted, numbered, variables};
use super::options::Options;
use super::order::{Counted, Order, sides};
use crate::ground::{instances, universe};
use crate::problems::Problem;
use crate::term::{Clause, Literal, Term};
use crate::unify::{Bindings, matches};
use std::cmp::Reverse;

/// The reference stops when its groundings together have had this many closures.
const MOST_CLOSURES: usize = 40_000;
/// It also stops at a clause with more literals than this, so that no multiplicity overflows.
const MOST_LITERALS: usize = 10_000;
/// And it stops at a clause that alone could have more closures than this.
const MOST_SUBSTITUTIONS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Refuted,
    /// The construction has completed at the last bound.
    Completed,
    /// The reference has reached one of its limits.
    Stopped,
}

/// A member of gnd(N).
pub struct Member {
    pub closure: Closure,
    pub instance: Counted,
    /// The first three ways to break a tie: symbols, variables and age.
    generality: (usize, Reverse<usize>, usize),
    tuple: Vec<Term>,
}

pub struct Search<'a> {
    pub problem: &'a Problem,
    pub options: Options,
    pub order: Order<'a>,
    /// N, or N ∪ U, from the oldest clause on.
    pub clauses: Vec<Counted>,
    pub bound: usize,
    last_bound: usize,
    closures_made: usize,
}

impl<'a> Search<'a> {
    /// A bound that grows does so up to `last_bound`.
    pub fn new(problem: &'a Problem, options: Options, last_bound: usize) -> Self {
        let heaviest = problem.clauses.iter().flatten().map(|&literal| weight(literal)).max();
        let whole = heaviest.filter(|_| problem.is_ground() || problem.is_function_free());
        let (bound, last_bound) = options.bound.or(whole).map_or((1, last_bound), |it| (it, it));
        let order = Order { kbo: &problem.kbo, lpo: options.ordering == "lpo" };
        let clauses = problem.clauses.iter().map(|c| counted(c.iter().map(|&l| (l, 1))));
        let clauses = clauses.map(|c| if options.merges() { as_set(c) } else { c });
        let clauses = clauses.map(|clause| numbered(&clause)).collect();
        Self { problem, options, order, clauses, bound, last_bound, closures_made: 0 }
    }

    /// Whether there was a further bound.
    pub fn grow(&mut self) -> bool {
        let grows = self.bound < self.last_bound;
        self.bound += usize::from(grows);
        grows
    }

    /// gnd(N) in ascending order, or nothing at a limit of the reference.
    pub fn grounding(&mut self) -> Option<Vec<Member>> {
        // A side of an equation may have the full weight, which no argument of an atom can.
        let bound = self.bound + usize::from(self.problem.has_equality());
        let universe = universe(&self.problem.clauses, bound);
        let too_large = |clause: &Counted| {
            let substitutions = universe.len().saturating_pow(variables(clause).len() as u32);
            substitutions > MOST_SUBSTITUTIONS || clause.iter().any(|it| it.1 > MOST_LITERALS)
        };
        if self.closures_made > MOST_CLOSURES || self.clauses.iter().any(too_large) {
            return None;
        }
        let ages = 0..self.clauses.len();
        let mut members: Vec<_> = ages.flat_map(|age| self.members(age, &universe)).collect();
        members.sort_by(|c, d| {
            let by_instance = self.order.instances(&c.instance, &d.instance);
            by_instance
                .then(c.generality.cmp(&d.generality))
                .then_with(|| self.order.tuples(&c.tuple, &d.tuple))
        });
        self.closures_made += members.len();
        Some(members)
    }

    fn members(&self, age: usize, universe: &[Term]) -> Vec<Member> {
        let clause = &self.clauses[age];
        let literals: Clause = clause.iter().map(|&(literal, _)| literal).collect();
        let terms = literals.iter().flat_map(|literal| literal.atom.subterms());
        let symbols = terms.filter(|term| !term.is_variable()).count();
        let member = |ground: Clause| {
            // Matching binds the variables in the order of their first occurrence.
            let mut sigma = Bindings::new();
            for (literal, ground) in literals.iter().zip(ground) {
                assert!(matches(&mut sigma, literal.atom, ground.atom));
            }
            let tuple = sigma.iter().map(|&(_, value)| value).collect();
            let generality = (symbols, Reverse(sigma.len()), age);
            let closure = Closure { clause: clause.clone(), sigma };
            let instance = closure.instance(&self.order);
            let instance = if self.options.merges() { as_set(instance) } else { instance };
            Member { closure, instance, generality, tuple }
        };
        let within = |literal| weight(literal) <= self.bound;
        instances(std::slice::from_ref(&literals), universe, within)
            .into_iter()
            .map(member)
            .collect()
    }

    /// The selected literal of an instance.
    pub fn selected(&self, instance: &Counted) -> Option<Literal> {
        let mut negative = instance.iter().map(|it| it.0).filter(|literal| !literal.positive);
        match self.options.selection {
            "largest" => negative.next(),
            "smallest" => negative.next_back(),
            _ => None,
        }
    }

    /// The index of the eligible literal in a written closure.
    pub fn eligible(&self, closure: &Closure) -> usize {
        let selected = self.selected(&closure.instance(&self.order));
        let is_selected =
            |&index: &usize| Some(closure.literal_instance(index, &self.order)) == selected;
        (0..closure.clause.len()).find(is_selected).unwrap_or(0)
    }

    /// Writes a premise or a conclusion, and with `merge` also merges it.
    pub fn prepared(&self, closure: &Closure) -> Closure {
        let written = closure.written(&self.order);
        if self.options.merges() { written.merged(&self.order) } else { written }
    }
}

/// What β bounds.
fn weight(literal: Literal) -> usize {
    let [s, t] = sides(literal);
    s.weight.max(t.weight)
}
