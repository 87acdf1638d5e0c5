//! Finds the instances of one clause that are false in the model.
//!
//! It is a backtracking search that fills the slots of a [`Pattern`]. Filling one slot *propagates*:
//! a term whose arguments are known is looked up, a term whose normal form is known is matched with
//! it, and a literal that turns out true ends the branch. When nothing is left to propagate, the
//! search branches on the shortest list of rows that a negative literal allows. Only when the
//! negative literals are used up does it enumerate the universe for a variable.
//!
//! The weight of each side is kept up to date, with 1 for each open variable. A branch that gets too
//! heavy is cut off, and the search remembers the least weight that would have let one go on.

mod branch;
mod propagate;

use super::clauses::Clause;
use super::model::{Model, Value};
use super::pattern::{Pattern, Side};
use super::reach::{HEAVIEST, NEVER};
use super::tables::Tables;
use super::universe::Universe;
use crate::limits::{Budget, Stop};
use crate::logic::matching::{Instantiator, matches};
use crate::logic::{Head, Literal, TermId, Terms, Weight};
use crate::strategy::lifted::closure::Closure;
use crate::strategy::lifted::order::GroundOrder;
use std::ops::ControlFlow;

/// What a slot holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Content {
    Open,
    /// An irreducible term that the arena lacks. It is in no true atom and in no rule.
    Unbuilt,
    Term(TermId),
}

/// What backtracking has to undo.
#[derive(Clone, Copy, Debug)]
enum Change {
    Filled(usize),
    LookedUp(usize),
    Tolerated,
}

/// The state of a join. It is kept from one join to the next, so that they do not allocate.
#[derive(Debug, Default)]
pub struct Buffers {
    contents: Vec<Content>,
    /// For each slot, whether its content is known to follow from those of its arguments.
    is_looked_up: Vec<bool>,
    bindings: Vec<TermId>,
    /// For each side, the least weight that its instance can have, and its open variables.
    weights: Vec<u64>,
    open_variables: Vec<u32>,
    /// A side of each true literal that did not end the branch.
    tolerated: Vec<usize>,
    trail: Vec<Change>,
    arguments: Vec<TermId>,
    matched: Vec<Option<TermId>>,
    instantiator: Instantiator,
}

/// Which instances a join looks at.
#[derive(Clone, Copy, Debug)]
pub enum Scope {
    All,
    /// Those in which this slot looks up this row.
    Reading(usize, TermId),
    /// Those in which this variable stands for this term.
    Binding(usize, TermId),
    /// Those in which the side in this slot is this term, and no side is larger.
    Maximal(usize, TermId),
}

/// Whether a join goes on, or else how many of its changes it keeps: it abandons all choices that it
/// has made after those.
pub type Flow = ControlFlow<usize>;

/// Ends the join.
pub const STOP: Flow = ControlFlow::Break(0);

/// Is given each instance that a join finds.
pub type Visitor<'v> = dyn FnMut(&mut Join) -> Flow + 'v;

pub struct Join<'a> {
    pub terms: &'a mut Terms,
    pub order: &'a GroundOrder,
    pub model: &'a mut Model,
    pub tables: &'a mut Tables,
    pub universe: &'a mut Universe,
    pub budget: &'a Budget,
    pub buffers: &'a mut Buffers,
    pub pattern: &'a Pattern,
    pub scope: Scope,
    /// The heaviest side of an instance must weigh at least `lightest`, and at most `heaviest`.
    pub lightest: u64,
    pub heaviest: u64,
    /// No instance that was cut off is lighter than this.
    pub cut_off: u64,
}

impl Join<'_> {
    /// Visits the false instances. With built-in equality, or if the clause
    /// [may precede a producer](Pattern::may_precede_producer), it may visit some true ones too.
    /// Returns the least weight of an instance that may have been cut off, or [`NEVER`].
    pub fn run(mut self, visit: &mut Visitor) -> Result<Weight, Stop> {
        if self.start() {
            let _ = self.branch(visit)?;
        }
        match self.cut_off {
            u64::MAX => Ok(NEVER),
            weight => Ok(weight.min(u64::from(HEAVIEST)) as Weight),
        }
    }

    /// Fills the slots that the scope and the ground terms determine. Returns false if they leave
    /// no false instance.
    fn start(&mut self) -> bool {
        if !self.fits(self.pattern.weight) {
            return false;
        }
        let is_true =
            |it: &Literal| (self.model.value(it.atom()) == Value::True) != it.is_negative();
        if self.pattern.ground_literals.iter().any(is_true) {
            return false;
        }
        let (pattern, buffers) = (self.pattern, &mut *self.buffers);
        self.terms.charge(6 + pattern.slots.len() as u64 / 4);
        buffers.trail.clear();
        buffers.tolerated.clear();
        buffers.contents.clear();
        buffers.contents.resize(pattern.slots.len(), Content::Open);
        buffers.is_looked_up.clear();
        buffers.is_looked_up.resize(pattern.slots.len(), false);
        buffers.bindings.resize(pattern.variables(), TermId::default());
        buffers.weights.clear();
        buffers.weights.extend(pattern.sides.iter().map(|side| side.weight));
        buffers.open_variables.clear();
        buffers.open_variables.extend(pattern.sides.iter().map(|side| side.variables));
        let is_possible = match self.scope {
            Scope::All => true,
            Scope::Reading(slot, row) => self.take_row(slot, row),
            Scope::Binding(variable, term) => {
                self.has_sort(variable, term) && self.fill(variable, Content::Term(term))
            }
            Scope::Maximal(slot, term) => {
                (slot >= pattern.variables() || self.has_sort(slot, term))
                    && self.match_side(slot, term)
            }
        };
        is_possible && pattern.leaves.iter().all(|&leaf| self.look_up(leaf))
    }

    /// With built-in equality, whether `variable` can stand for `term`, which may be an atom.
    fn has_sort(&self, variable: usize, term: TermId) -> bool {
        !self.terms.signature[self.terms.symbol(term)].is_predicate()
            && self.universe.sort_of(self.terms, term) == self.pattern.sorts[variable]
    }

    /// Binds the variables so that the term of `slot` becomes `term`, without any rewriting.
    fn match_side(&mut self, slot: usize, term: TermId) -> bool {
        let matched = &mut self.buffers.matched;
        matched.clear();
        matched.resize(self.pattern.variables(), None);
        matches(self.terms, self.pattern.slots[slot].term, term, matched)
            && (0..self.pattern.variables()).all(|variable| match self.buffers.matched[variable] {
                Some(binding) => {
                    self.model.is_irreducible(self.terms, binding)
                        && self.fill(variable, Content::Term(binding))
                }
                None => true,
            })
    }

    /// The least weight that the heaviest side can have.
    fn weight(&self) -> u64 {
        self.buffers.weights.iter().copied().max().unwrap_or(0)
    }

    /// Whether a side may have this weight. If not, it is noted as cut off.
    #[inline]
    fn fits(&mut self, weight: u64) -> bool {
        if weight > self.heaviest {
            self.cut_off = self.cut_off.min(weight);
        }
        weight <= self.heaviest
    }

    /// Overwrites `closure` with the one of `clause` that is being visited.
    pub fn write_closure(&mut self, clause: &Clause, closure: &mut Closure) {
        let Buffers { instantiator, bindings, .. } = self.buffers;
        clause.write_closure(self.terms, self.order, instantiator, bindings, closure);
    }

    /// The side with the maximal literal of the instance that is being visited, and its instance.
    /// There is none if a true literal without that term shows the instance to be true.
    pub fn largest_side(&mut self) -> Option<(usize, TermId)> {
        let sides = &self.pattern.sides;
        let (mut largest, mut key, mut term) = (0, self.key(0), None);
        for side in 1..sides.len() {
            let (own_key, mut own_term) = (self.key(side), None);
            let is_larger = own_key.cmp(&key).then_with(|| {
                let old = *term.get_or_insert_with(|| self.instance(largest));
                let new = *own_term.insert(self.instance(side));
                let by_sign = sides[side].is_negative.cmp(&sides[largest].is_negative);
                self.order.compare(self.terms, new, old).then(by_sign)
            });
            if is_larger.is_gt() {
                (largest, key, term) = (side, own_key, own_term);
            }
        }
        let term = term.unwrap_or_else(|| self.instance(largest));
        for index in 0..self.buffers.tolerated.len() {
            let side = self.buffers.tolerated[index];
            let has_term = [side, sides[side].other].map(|it| self.instance(it)).contains(&term);
            if sides[largest].is_negative || !has_term {
                return None;
            }
        }
        Some((largest, term))
    }

    /// Takes `atom`, the maximal literal of the instance that is being visited, as
    /// [expected](Value::Expected) if it can be. Returns how the join goes on.
    pub fn expect(&mut self, side: usize, atom: TermId) -> Flow {
        let Side { slot, is_negative, other, .. } = self.pattern.sides[side];
        let is_positive_atom = other == side && !is_negative;
        // An atom that was expected in vain is read again, and must not be expected for ever.
        let is_read_again = matches!(self.scope, Scope::Reading(_, row) if row == atom);
        if !is_positive_atom
            || is_read_again
            || self.pattern.may_precede_producer
            || self.model.value(atom) != Value::None
            || self.model.is_reducible_below(self.terms, atom)
        {
            return ControlFlow::Continue(());
        }
        self.model.set(atom, Value::Expected);
        // The choices after the lookup of the atom only lead to more instances that have it.
        let is_lookup = |change: &Change| matches!(change, Change::LookedUp(it) if *it == slot);
        let lookup = self.buffers.trail.iter().rposition(is_lookup);
        ControlFlow::Break(1 + lookup.expect("every slot has been looked up"))
    }

    /// A key that ascends with the instance of `side`, whose variables must be bound.
    #[inline]
    fn key(&self, side: usize) -> (u64, u32) {
        if !self.order.is_by_weight() {
            return (0, 0);
        }
        let slot = self.pattern.sides[side].slot;
        let root = match self.terms.head(self.pattern.slots[slot].term) {
            Head::Symbol(symbol) => symbol,
            Head::Variable(number) => self.terms.symbol(self.buffers.bindings[number]),
        };
        (self.buffers.weights[side], self.order.precedence.level(root))
    }

    fn instance(&mut self, side: usize) -> TermId {
        self.terms.charge(4);
        let term = self.pattern.slots[self.pattern.sides[side].slot].term;
        self.buffers.instantiator.build(self.terms, term, &self.buffers.bindings)
    }
}
