//! The values of a clause's variables during the search for a false instance.

use crate::logic::{Head, TermId, Terms};

/// The search reads only the variables that it has bound, so stale values do no harm.
#[derive(Default)]
pub struct Bindings {
    values: Vec<Option<TermId>>,
    /// The arguments of the terms that are being looked up.
    stack: Vec<TermId>,
}

impl Bindings {
    pub fn make_room(&mut self, variables: usize) {
        self.values.resize(variables, None);
    }

    pub fn set(&mut self, variable: usize, value: TermId) {
        self.values[variable] = Some(value);
    }

    pub fn get(&self, variable: usize) -> TermId {
        self.values[variable].expect("the plan binds a variable before it reads it")
    }

    /// Binds the `fresh` variables so that `pattern` becomes `target`, if that is possible.
    pub fn bind(
        &mut self,
        terms: &Terms,
        pattern: TermId,
        target: TermId,
        fresh: &[usize],
    ) -> bool {
        fresh.iter().for_each(|&variable| self.values[variable] = None);
        self.extend(terms, pattern, target)
    }

    fn extend(&mut self, terms: &Terms, pattern: TermId, target: TermId) -> bool {
        if terms.is_ground(pattern) {
            return pattern == target;
        }
        if let Head::Variable(variable) = terms.head(pattern) {
            // The true equations have all types.
            return terms.type_of(pattern) == terms.type_of(target)
                && *self.values[variable].get_or_insert(target) == target;
        }
        let mut places = terms.arguments(pattern).iter().zip(terms.arguments(target));
        terms.head(pattern) == terms.head(target)
            && places.all(|(&pattern, &target)| self.extend(terms, pattern, target))
    }

    /// The instance of `pattern`, unless the arena lacks it.
    pub fn find(&mut self, terms: &Terms, pattern: TermId) -> Option<TermId> {
        if terms.is_ground(pattern) {
            return Some(pattern);
        }
        if let Head::Variable(variable) = terms.head(pattern) {
            return Some(self.get(variable));
        }
        let base = self.stack.len();
        for &argument in terms.arguments(pattern) {
            let Some(instance) = self.find(terms, argument) else {
                self.stack.truncate(base);
                return None;
            };
            self.stack.push(instance);
        }
        let instance = terms.find(terms.symbol(pattern), &self.stack[base..]);
        self.stack.truncate(base);
        instance
    }
}
