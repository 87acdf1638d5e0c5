//! Counts of what was replayed, by name.

use std::collections::BTreeMap;

#[derive(Debug, Default)]
pub struct Tally(BTreeMap<String, usize>);

impl Tally {
    pub fn add(&mut self, name: &str, amount: usize) {
        match self.0.get_mut(name) {
            Some(count) => *count += amount,
            None => drop(self.0.insert(name.into(), amount)),
        }
    }

    pub fn get(&self, name: &str) -> usize {
        self.0.get(name).copied().unwrap_or(0)
    }

    pub fn absorb(&mut self, other: &Self) {
        other.0.iter().for_each(|(name, &amount)| self.add(name, amount));
    }

    /// Guards against problems that have become too easy to exercise a check.
    #[track_caller]
    pub fn assert_at_least(&self, minima: &[(&str, usize)]) {
        println!("{self:?}");
        for &(name, minimum) in minima {
            assert!(self.get(name) >= minimum, "fewer than {minimum} of {name}");
        }
    }
}
