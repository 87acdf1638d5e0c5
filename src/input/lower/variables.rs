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
    /// How many variables the statement has bound so far.
    pub count: usize,
    /// Whether a variable needs no quantifier, as in a clause.
    pub may_be_free: bool,
    /// The variables of the statement that have none.
    pub free: Vec<usize>,
}

impl Variables {
    pub fn start_statement(&mut self) {
        self.close_scopes(self.scopes.len());
        self.numbers.resize(CAPITALS + self.slots.len(), None);
        self.count = 0;
        self.may_be_free = false;
        self.free.clear();
    }

    #[inline]
    pub fn number(&mut self, name: &str) -> Option<usize> {
        let slot = self.slot(name);
        if self.numbers[slot].is_none() && self.may_be_free {
            // Its scope is the whole statement, so it goes outside those that are open.
            self.scopes.insert(self.free.len(), (slot, None));
            self.numbers[slot] = Some(self.count);
            self.free.push(self.count);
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

    /// The name that stands for this number now.
    pub fn name_of(&self, number: usize) -> Option<String> {
        match self.numbers.iter().position(|&it| it == Some(number))? {
            slot if slot < CAPITALS => Some(char::from(b'A' + slot as u8).into()),
            slot => {
                self.slots.iter().find(|(_, own)| **own == slot).map(|(name, _)| name.to_string())
            }
        }
    }

    /// Opens the scope of a variable, and returns its number.
    pub fn bind(&mut self, name: &str) -> usize {
        let slot = self.slot(name);
        self.scopes.push((slot, self.numbers[slot].replace(self.count)));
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
        self.numbers.push(None);
        self.numbers.len() - 1
    }
}
