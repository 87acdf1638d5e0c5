//! The instances of a flat clause that mention a new element.
//!
//! The variables get their elements one after the other, and a literal is looked up as soon as its
//! last variable has one. If the solver knows the literal to be true, all instances that extend this
//! assignment are skipped at once.

use super::clause::{FlatClause, FlatLiteral};
use super::encoding::Encoding;
use crate::ground::Lit;
use crate::limits::{Budget, Stop};
use crate::logic::sorts::Sort;
use crate::sat::Value;

/// A clause whose variables are numbered in the order in which they get their elements.
pub struct Plan {
    sorts: Vec<Sort>,
    /// For each variable, its only element, if it is [pinned](FlatClause::pinned).
    pinned: Vec<Option<usize>>,
    /// For each number of variables with elements, the literals that have just become ground.
    stages: Vec<Vec<FlatLiteral>>,
}

impl Plan {
    /// Short literals come first, so that they can prune early.
    pub fn new(FlatClause { mut literals, sorts }: FlatClause, objects: &[usize]) -> Self {
        literals.sort_by_key(|literal| (literal.variables.len(), !literal.is_negative));
        let clause = FlatClause::renumbered(literals, &sorts);
        let pinned = clause.pinned(objects);
        let FlatClause { literals, sorts } = clause;
        let mut stages = vec![Vec::new(); sorts.len() + 1];
        for literal in literals {
            stages[literal.variables.iter().max().map_or(0, |last| last + 1)].push(literal);
        }
        Self { sorts, pinned, stages }
    }

    pub fn variables(&self) -> usize {
        self.sorts.len()
    }

    /// Adds the instances at the `new` sizes that do not exist at the `old` ones. Before the first
    /// sizes, there are no old ones.
    pub fn instantiate(
        &self,
        old: Option<&[usize]>,
        new: &[usize],
        encoding: &mut Encoding,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let last_grown = match old {
            None => 0,
            Some(old) => match self.sorts.iter().rposition(|&sort| old[sort] < new[sort]) {
                None => return budget.check(),
                Some(variable) => variable,
            },
        };
        let (elements, instance) = (vec![0; self.variables()], Vec::new());
        Walk { plan: self, new, last_grown, elements, instance, encoding, budget }.extend(0, old)
    }
}

struct Walk<'a> {
    plan: &'a Plan,
    new: &'a [usize],
    /// The last variable whose sort has grown.
    last_grown: usize,
    /// The element of each variable so far.
    elements: Vec<usize>,
    /// The literals so far, but for those that are known to be false.
    instance: Vec<Lit>,
    encoding: &'a mut Encoding,
    budget: &'a Budget,
}

impl Walk<'_> {
    /// Adds the new instances in which the variables before `next` have their present elements.
    /// `old` is `None` once one of those is new.
    fn extend(&mut self, next: usize, old: Option<&[usize]>) -> Result<(), Stop> {
        let length = self.instance.len();
        if self.add_literals(next) {
            match self.plan.sorts.get(next) {
                None => self.encoding.add_as_it_is(&self.instance)?,
                Some(&sort) => {
                    // This variable is the last chance for the instance to be a new one.
                    let first = old.filter(|_| next == self.last_grown).map_or(0, |old| old[sort]);
                    let elements = match self.plan.pinned[next] {
                        Some(element) => first.max(element)..element + 1,
                        None => first..self.new[sort],
                    };
                    self.budget.spend(2 * elements.len() as u64)?;
                    for element in elements {
                        self.elements[next] = element;
                        self.extend(next + 1, old.filter(|old| element < old[sort]))?;
                    }
                }
            }
        }
        self.instance.truncate(length);
        Ok(())
    }

    /// Adds the literals of a stage to the instance. Returns false if one is known to be true.
    #[inline]
    fn add_literals(&mut self, stage: usize) -> bool {
        self.plan.stages[stage].iter().all(|FlatLiteral { relation, is_negative, variables }| {
            let Some(relation) = *relation else {
                return self.elements[variables[0]] != self.elements[variables[1]];
            };
            if let Some(&element) = self.encoding.objects.get(relation) {
                let is_its_value = self.elements[variables[0]] == element;
                return is_its_value == *is_negative;
            }
            let tuple = variables.iter().map(|&variable| self.elements[variable]);
            let literal = self.encoding.atom(relation, tuple).literal(*is_negative);
            let value = self.encoding.solver.known_value(literal);
            if value == Value::Undefined {
                self.instance.push(literal);
            }
            value != Value::True
        })
    }
}
