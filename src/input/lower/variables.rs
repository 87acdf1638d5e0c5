//! The numbers of a statement's variables. Each variable that is bound gets the next free number,
//! so no variable of the result hides another.

use crate::input::error::{Fault, fault};
use crate::status::Status;
use compact_str::CompactString;
use rustc_hash::FxHashMap;

/// Most variables are a single capital. These have the first slots, and need no hashing.
const CAPITALS: usize = 26;

#[derive(Default)]
pub struct Variables {
    /// The slot of each longer name that has been seen.
    slots: FxHashMap<CompactString, usize>,
    /// By slot: the number that the name has now.
    numbers: Vec<Option<usize>>,
    /// The open scopes from the outside in, each as a slot and the number that it hides.
    scopes: Vec<(usize, Option<usize>)>,
    first: usize,
    /// The number that the next variable gets.
    pub count: usize,
    /// Whether a variable needs no quantifier, as in a clause.
    pub may_be_free: bool,
    /// The variables of the statement that have none.
    pub free: Vec<usize>,
    /// The slot of each variable that the statement has bound so far, in the order of their numbers.
    bound: Vec<usize>,
    /// The name of each slot after those of the capitals.
    longer_names: Vec<CompactString>,
}

impl Variables {
    pub fn start_statement(&mut self) {
        self.close_scopes(self.scopes.len());
        self.numbers.resize(CAPITALS + self.slots.len(), None);
        self.start_at(0);
        self.may_be_free = false;
        self.free.clear();
        self.bound.clear();
    }

    #[inline]
    pub fn number(&mut self, name: &str) -> Option<usize> {
        let slot = self.slot(name);
        if self.numbers[slot].is_none() && self.may_be_free {
            // Its scope is the whole statement, so it goes outside those that are open.
            self.scopes.insert(self.free.len(), (slot, None));
            self.numbers[slot] = Some(self.count);
            self.free.push(self.count);
            self.bound.push(slot);
            self.count += 1;
        }
        self.numbers[slot]
    }

    /// The error for a variable that needs a quantifier, and has none.
    #[cold]
    pub fn unbound<'a>(name: &str, at: &'a [u8]) -> Fault<'a> {
        let message = format!(
            "the variable `{name}` is free; a quantifier binds tightly, \
             so a body with a binary connective needs brackets"
        );
        fault(at, Status::InputError, message)
    }

    /// The names of the statement's variables, by their numbers. A number that it has not used has
    /// an empty name.
    pub fn names(&self) -> Vec<CompactString> {
        let name = |&slot: &usize| match slot.checked_sub(CAPITALS) {
            None => CompactString::from_iter([char::from(b'A' + slot as u8)]),
            Some(place) => self.longer_names[place].clone(),
        };
        let mut names = vec![CompactString::default(); self.first];
        names.extend(self.bound.iter().map(name));
        names
    }

    /// Lets the numbers of the statement, which has no variable yet, start at `first`.
    pub fn start_at(&mut self, first: usize) {
        (self.first, self.count) = (first, first);
    }

    /// Opens the scope of a variable, and returns its number.
    pub fn bind(&mut self, name: &str) -> usize {
        let slot = self.slot(name);
        self.scopes.push((slot, self.numbers[slot].replace(self.count)));
        self.bound.push(slot);
        self.count += 1;
        self.count - 1
    }

    /// Closes the `count` innermost scopes.
    pub fn close_scopes(&mut self, count: usize) {
        for (slot, hidden) in self.scopes.drain(self.scopes.len() - count..).rev() {
            self.numbers[slot] = hidden;
        }
    }

    #[inline]
    fn slot(&mut self, name: &str) -> usize {
        if let &[capital] = name.as_bytes() {
            return usize::from(capital - b'A');
        }
        if let Some(&slot) = self.slots.get(name) {
            return slot;
        }
        self.slots.insert(name.into(), self.numbers.len());
        self.longer_names.push(name.into());
        self.numbers.push(None);
        self.numbers.len() - 1
    }
}
