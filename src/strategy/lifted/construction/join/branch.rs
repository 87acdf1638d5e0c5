//! The choices of a join: a row for a slot, or a term of the universe for a variable.

use super::{Content, Flow, Join, Scope, Visitor};
use crate::limits::{Stop, check_ids};
use crate::logic::{TermId, Weight};
use crate::strategy::lifted::construction::model::Value;
use crate::strategy::lifted::construction::pattern::Place;
use crate::strategy::lifted::construction::tables::ListId;
use crate::strategy::lifted::construction::universe::Builder;
use std::cmp::Reverse;
use std::ops::ControlFlow::{Break, Continue};

/// Only of a longer list is it worth finding out how many rows are light enough.
const FEW_ROWS: usize = 16;

impl Join<'_> {
    /// Visits the false instances that extend the filled slots.
    pub(super) fn branch(&mut self, visit: &mut Visitor) -> Result<Flow, Stop> {
        // Choosing a branch looks at every slot.
        let work = 1 + self.pattern.slots.len() as u64 / 4 + self.terms.take_work();
        self.budget.spend(work).and(check_ids(self.terms.ids_used()))?;
        if let Some((slot, list)) = self.shortest_list() {
            return self.try_rows(slot, list, visit);
        }
        let open = (0..self.pattern.variables()).filter(|&it| self.is_open(it));
        // A variable of a negative equation may determine others, so it goes first.
        let key = |&it: &usize| (Reverse(self.pattern.slots[it].place), self.room(it));
        match open.min_by_key(key) {
            Some(variable) => self.try_terms(variable, visit),
            None if self.weight() < self.lightest => Ok(Continue(())),
            None => Ok(visit(self)),
        }
    }

    #[inline]
    fn is_open(&self, slot: usize) -> bool {
        self.buffers.contents[slot] == Content::Open
    }

    /// Goes on below a choice if `choose` succeeds, and then takes the choice back.
    #[inline]
    fn attempt(
        &mut self,
        visit: &mut Visitor,
        choose: impl FnOnce(&mut Self) -> bool,
    ) -> Result<Flow, Stop> {
        let kept = self.buffers.trail.len();
        let flow = if choose(self) { self.branch(visit)? } else { Continue(()) };
        self.backtrack(kept);
        self.budget.check()?;
        Ok(if matches!(flow, Break(wanted) if wanted <= kept) { flow } else { Continue(()) })
    }

    /// Of the slots whose row must be in a table, that with the fewest rows to try.
    fn shortest_list(&mut self) -> Option<(usize, ListId)> {
        let mut shortest: Option<(usize, ListId)> = None;
        let mut fewest = usize::MAX;
        for slot in self.pattern.variables()..self.pattern.slots.len() {
            if self.buffers.is_looked_up[slot] {
                continue;
            }
            let Some(list) = self.list_for(slot) else { continue };
            let rows = self.tables.list(list);
            let mut count = rows.len();
            if count > FEW_ROWS {
                let heaviest = self.heaviest_row(slot).0;
                count = rows.partition_point(|&row| u64::from(self.terms.weight(row)) <= heaviest);
            }
            if count < fewest {
                (shortest, fewest) = (Some((slot, list)), count);
                if fewest <= 1 {
                    break;
                }
            }
        }
        shortest
    }

    fn list_for(&mut self, slot: usize) -> Option<ListId> {
        let own = &self.pattern.slots[slot];
        if let Content::Term(normal_form) = self.buffers.contents[slot] {
            return self.tables.rules_to(self.terms.symbol(own.term), normal_form);
        }
        if own.place != Place::Negative {
            return None;
        }
        let symbol = self.terms.symbol(own.term);
        let mut shortest = own.atom.map(|_| self.tables.rows(symbol));
        for (position, &argument) in own.arguments.iter().enumerate() {
            if let Content::Term(term) = self.buffers.contents[argument] {
                self.terms.charge(2);
                let list = self.tables.rows_with(self.terms, symbol, position, term);
                let len = |list| self.tables.list(list).len();
                if shortest.is_none_or(|other| len(list) < len(other)) {
                    shortest = Some(list);
                }
            }
        }
        shortest
    }

    fn try_rows(&mut self, slot: usize, list: ListId, visit: &mut Visitor) -> Result<Flow, Stop> {
        let content = self.buffers.contents[slot];
        if let Content::Term(normal_form) = content
            && let flow @ Break(_) =
                self.attempt(visit, |join| join.match_root(slot, normal_form))?
        {
            return Ok(flow);
        }
        let (heaviest, occurrences) = self.heaviest_row(slot);
        let mut tried = 0;
        for index in 0..self.tables.list(list).len() {
            tried += 1;
            let row = self.tables.list(list)[index];
            let weight = u64::from(self.terms.weight(row));
            if weight > heaviest {
                // One more unit for the sides is at most one for each occurrence of an open variable.
                self.fits(self.heaviest + (weight - heaviest).div_ceil(occurrences.max(1)));
                break;
            }
            if self.may_take(slot, row)
                && let flow @ Break(_) = self.attempt(visit, |join| join.take_row(slot, row))?
            {
                return Ok(flow);
            }
        }
        self.terms.charge(tried);
        Ok(Continue(()))
    }

    /// A quick test that rules out most rows, and changes nothing that would have to be undone.
    #[inline]
    fn may_take(&self, slot: usize, row: TermId) -> bool {
        let own = &self.pattern.slots[slot];
        let fits = |(&argument, &term): (&usize, &TermId)| match self.buffers.contents[argument] {
            Content::Term(known) => known == term,
            _ => true,
        };
        own.arguments.iter().zip(self.terms.arguments(row)).all(fits)
            && match (own.atom, self.buffers.contents[slot]) {
                (Some(_), _) => self.model.value(row) == Value::True,
                (None, Content::Term(normal_form)) => {
                    self.model.value(row) == Value::RewritesTo(normal_form)
                }
                (None, _) => true,
            }
    }

    /// How much weight beyond 1 the sides leave for `variable`.
    #[inline]
    fn room(&self, variable: usize) -> u64 {
        let room = |&(side, count): &(usize, u64)| {
            let left = self.heaviest - self.buffers.weights[side];
            // A division is slow, and most variables occur once.
            if count == 1 { left } else { left / count }
        };
        self.pattern.slots[variable].occurrences.iter().map(room).min().unwrap_or(0)
    }

    /// The greatest weight of a row for `slot`, and how often open variables occur in the slot.
    /// Rewriting never adds weight, so a row is at most as heavy as the slot's instance.
    fn heaviest_row(&self, slot: usize) -> (u64, u64) {
        let own = &self.pattern.slots[slot];
        let mut weight = u64::from(self.terms.weight(own.term));
        let (mut growth, mut occurrences) = (0, 0);
        for &(variable, count) in &own.occurrences {
            match self.buffers.contents[variable] {
                Content::Term(term) => weight += count * u64::from(self.terms.weight(term) - 1),
                _ => {
                    growth += count * self.room(variable);
                    occurrences += count;
                }
            }
        }
        // The slot grows no more than a side that has all its open variables at least as often.
        let open = || own.occurrences.iter().filter(|&&(variable, _)| self.is_open(variable));
        if let Some(&(first, _)) = open().nth(1) {
            for &(side, _) in &self.pattern.slots[first].occurrences {
                let is_covered =
                    |&(variable, count): &(usize, u64)| self.pattern.occurs(variable, side, count);
                let room = self.heaviest - self.buffers.weights[side];
                if room < growth && open().all(is_covered) {
                    growth = room;
                }
            }
        }
        (weight + growth, occurrences)
    }

    fn try_terms(&mut self, variable: usize, visit: &mut Visitor) -> Result<Flow, Stop> {
        let sort = self.pattern.sorts[variable];
        let (lightest, heaviest) =
            (self.lightest_term(variable), self.room(variable) as Weight + 1);
        let mut builder = Builder { terms: self.terms, model: self.model, budget: self.budget };
        self.universe.extend(&mut builder, sort, heaviest)?;
        let places = self.universe.between(self.terms, sort, lightest, heaviest);
        let heavier = self.universe.terms(sort).get(places.end).map(|&it| self.terms.weight(it));
        if let Some(weight) = heavier.or(self.universe.next_weight(sort)) {
            let occurrences = self.pattern.slots[variable].occurrences.iter();
            let side_weight = |&(side, count): &(usize, u64)| {
                self.buffers.weights[side] + count * u64::from(weight - 1)
            };
            self.fits(occurrences.map(side_weight).max().unwrap_or(0));
        }
        for index in places {
            let term = self.universe.terms(sort)[index];
            if self.may_stand_for(variable, term)
                && let flow @ Break(_) =
                    self.attempt(visit, |join| join.fill(variable, Content::Term(term)))?
            {
                return Ok(flow);
            }
        }
        Ok(Continue(()))
    }

    /// Substitutions are irreducible by the rules of smaller instances. So a variable that is only
    /// equated can stand for the left side of a rule, which that very instance may have to produce.
    #[inline]
    fn may_stand_for(&self, variable: usize, term: TermId) -> bool {
        match self.model.value(term) {
            Value::None => true,
            Value::RewritesTo(_) => {
                self.pattern.is_only_positive(variable) && !matches!(self.scope, Scope::Maximal(..))
            }
            _ => false,
        }
    }

    /// The least weight that is worth trying. The last variable must make the instance heavy enough.
    fn lightest_term(&self, variable: usize) -> Weight {
        let is_last = (0..self.pattern.variables()).all(|it| it == variable || !self.is_open(it));
        if !is_last || self.weight() >= self.lightest {
            return 1;
        }
        let needed = |&(side, count): &(usize, u64)| {
            (self.lightest - self.buffers.weights[side]).div_ceil(count)
        };
        1 + self.pattern.slots[variable].occurrences.iter().map(needed).min().unwrap_or(0) as Weight
    }
}
