//! What follows from filling one slot. Each function returns false if the branch has no false instance.

use super::{Change, Content, Join, Scope};
use crate::logic::{Head, TermId};
use crate::strategy::lifted::construction::model::Value;
use crate::strategy::lifted::construction::pattern::Place;

impl Join<'_> {
    pub(super) fn fill(&mut self, slot: usize, content: Content) -> bool {
        if self.buffers.contents[slot] != Content::Open {
            return self.buffers.contents[slot] == content;
        }
        self.terms.charge(1);
        self.buffers.contents[slot] = content;
        self.buffers.trail.push(Change::Filled(slot));
        let is_possible = match content {
            Content::Term(term) if slot < self.pattern.variables() => self.bind(slot, term),
            Content::Term(term) if !self.buffers.is_looked_up[slot] => self.descend(slot, term),
            _ => true,
        };
        let own = &self.pattern.slots[slot];
        is_possible
            && own.equations.iter().all(|&side| self.falsify_equation(side, content))
            && own.parents.iter().all(|&parent| !self.has_arguments(parent) || self.look_up(parent))
    }

    #[inline]
    fn has_arguments(&self, slot: usize) -> bool {
        let mut arguments = self.pattern.slots[slot].arguments.iter();
        arguments.all(|&argument| self.buffers.contents[argument] != Content::Open)
    }

    /// Adds the weight of `term` to the sides of `variable`.
    #[inline]
    fn bind(&mut self, variable: usize, term: TermId) -> bool {
        self.buffers.bindings[variable] = term;
        let (extra, mut heaviest) = (u64::from(self.terms.weight(term)) - 1, 0);
        let occurrences = &self.pattern.slots[variable].occurrences;
        for &(side, count) in occurrences {
            self.buffers.weights[side] += count * extra;
            self.buffers.open_variables[side] -= 1;
            heaviest = heaviest.max(self.buffers.weights[side]);
        }
        if !self.fits(heaviest) {
            return false;
        }
        let Scope::Maximal(slot, ceiling) = self.scope else { return true };
        occurrences.iter().all(|&(side, _)| {
            self.buffers.open_variables[side] > 0
                || self.pattern.sides[side].slot == slot
                || self.is_at_most(side, ceiling)
        })
    }

    /// Whether the instance of `side`, whose variables are bound, is no larger than `ceiling`.
    fn is_at_most(&mut self, side: usize, ceiling: TermId) -> bool {
        if self.order.is_by_weight() {
            let level = self.order.precedence.level(self.terms.symbol(ceiling));
            let key = (u64::from(self.terms.weight(ceiling)), level);
            if self.key(side) != key {
                return self.key(side) < key;
            }
        }
        let instance = self.instance(side);
        self.order.compare(self.terms, instance, ceiling).is_le()
    }

    /// Matches the term of `slot` with its normal form, unless a rule offers another way to it.
    fn descend(&mut self, slot: usize, normal_form: TermId) -> bool {
        if self.has_arguments(slot) {
            return self.look_up(slot);
        }
        let symbol = self.terms.symbol(self.pattern.slots[slot].term);
        self.tables.rules_to(symbol, normal_form).is_some() || self.match_root(slot, normal_form)
    }

    /// Takes the case that no rule applies at the root of `slot`, so that its row is `normal_form`.
    pub(super) fn match_root(&mut self, slot: usize, normal_form: TermId) -> bool {
        let symbol = self.terms.symbol(self.pattern.slots[slot].term);
        self.terms.head(normal_form) == Head::Symbol(symbol)
            && self.take_arguments(slot, normal_form)
    }

    fn take_arguments(&mut self, slot: usize, row: TermId) -> bool {
        self.mark_looked_up(slot);
        let own = &self.pattern.slots[slot];
        if own.arguments.is_empty() {
            return own.term == row;
        }
        own.arguments.iter().enumerate().all(|(position, &argument)| {
            self.fill(argument, Content::Term(self.terms.arguments(row)[position]))
        })
    }

    /// Takes the case that `slot`, with its arguments in normal form, is `row`.
    #[inline]
    pub(super) fn take_row(&mut self, slot: usize, row: TermId) -> bool {
        match self.pattern.slots[slot].atom {
            Some(side) => {
                let is_true = self.model.value(row) == Value::True;
                let is_false_literal = is_true == self.pattern.sides[side].is_negative;
                is_false_literal && self.has_type_of(slot, row) && self.take_arguments(slot, row)
            }
            None => {
                self.take_arguments(slot, row)
                    && self.fill(slot, Content::Term(self.model.value(row).applied_to(row)))
            }
        }
    }

    /// Whether the atom `row` is about the same type as that of `slot`. As a predicate, `=` has the
    /// rows of all types in one table.
    #[inline]
    fn has_type_of(&self, slot: usize, row: TermId) -> bool {
        let first_type =
            |atom| self.terms.arguments(atom).first().map(|&it| self.terms.type_of(it));
        !self.terms.is_typed() || first_type(self.pattern.slots[slot].term) == first_type(row)
    }

    /// Evaluates `slot`, whose arguments are filled, unless that has been done.
    pub(super) fn look_up(&mut self, slot: usize) -> bool {
        if self.buffers.is_looked_up[slot] {
            return true;
        }
        self.mark_looked_up(slot);
        let own = &self.pattern.slots[slot];
        let row = self.row(slot);
        let value = row.map_or(Value::None, |row| self.model.value(row));
        match (own.atom, row) {
            (Some(side), _) if self.pattern.sides[side].is_negative => value == Value::True,
            (Some(side), _) => value == Value::None || self.tolerate(side),
            (None, Some(row)) => self.fill(slot, Content::Term(value.applied_to(row))),
            (None, None) => own.place == Place::Positive && self.fill(slot, Content::Unbuilt),
        }
    }

    /// The root of `slot` applied to the contents of its arguments, if the arena has that term.
    #[inline]
    fn row(&mut self, slot: usize) -> Option<TermId> {
        let (own, buffers) = (&self.pattern.slots[slot], &mut *self.buffers);
        if own.arguments.is_empty() {
            return Some(own.term);
        }
        self.terms.charge(3);
        buffers.arguments.clear();
        for &argument in &own.arguments {
            let Content::Term(term) = buffers.contents[argument] else { return None };
            buffers.arguments.push(term);
        }
        let symbol = self.terms.symbol(own.term);
        match own.place {
            // The other side of the equation is matched with the result, so it has to exist.
            Place::Inequation => Some(self.terms.apply(symbol, &buffers.arguments)),
            _ => self.terms.find(symbol, &buffers.arguments),
        }
    }

    #[inline]
    fn mark_looked_up(&mut self, slot: usize) {
        self.buffers.is_looked_up[slot] = true;
        self.buffers.trail.push(Change::LookedUp(slot));
    }

    /// Sees that the equation of `side`, which has this content, is a false literal. Two unbuilt
    /// sides pass for different.
    #[inline]
    fn falsify_equation(&mut self, side: usize, content: Content) -> bool {
        let own = &self.pattern.sides[side];
        let other = self.pattern.sides[own.other].slot;
        if own.is_negative {
            return self.fill(other, content);
        }
        content == Content::Unbuilt
            || self.buffers.contents[other] != content
            || self.tolerate(side)
    }

    /// Whether the branch goes on although the positive literal of `side` is true. It does if that
    /// may be the maximal literal, and may only have been produced after this instance.
    fn tolerate(&mut self, side: usize) -> bool {
        if !self.pattern.may_precede_producer || matches!(self.scope, Scope::Maximal(..)) {
            return false;
        }
        let weight = self.weight().max(self.lightest);
        let is_lighter = |side: usize| {
            self.buffers.open_variables[side] == 0 && self.buffers.weights[side] < weight
        };
        if self.order.is_by_weight()
            && is_lighter(side)
            && is_lighter(self.pattern.sides[side].other)
        {
            return false;
        }
        self.buffers.tolerated.push(side);
        self.buffers.trail.push(Change::Tolerated);
        true
    }

    /// Undoes the changes after the first `kept`.
    #[inline]
    pub(super) fn backtrack(&mut self, kept: usize) {
        let buffers = &mut *self.buffers;
        for change in buffers.trail.drain(kept..) {
            match change {
                Change::LookedUp(slot) => buffers.is_looked_up[slot] = false,
                Change::Tolerated => _ = buffers.tolerated.pop(),
                Change::Filled(slot) => {
                    buffers.contents[slot] = Content::Open;
                    if slot < self.pattern.variables() {
                        let extra = u64::from(self.terms.weight(buffers.bindings[slot])) - 1;
                        for &(side, count) in &self.pattern.slots[slot].occurrences {
                            buffers.weights[side] -= count * extra;
                            buffers.open_variables[side] += 1;
                        }
                    }
                }
            }
        }
    }
}
