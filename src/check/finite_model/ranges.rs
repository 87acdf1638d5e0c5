//! The values that the variables of a formula must take.
//!
//! Invariant: two elements of one class give each atom the same value in the variable's place,
//! whatever the other variables are. So one representative of each class is enough.

use super::partition::{Partition, Partitions};
use super::structure::Structure;
use crate::logic::{Head, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct Ranges {
    pub structure: Structure,
    partitions: Partitions,
    /// The range of a variable that no atom has refined yet. It has one class.
    coarsest: Rc<Partition>,
    /// For a function and the size of a domain, the partition that isolates the function's values.
    /// `=` has the finest partition.
    images: FxHashMap<(SymbolId, usize), Rc<Partition>>,
    of_variable: Vec<Rc<Partition>>,
    /// For each variable, the size of its domain.
    sizes: Vec<usize>,
}

impl Ranges {
    pub fn new(structure: Structure, mut partitions: Partitions) -> Self {
        let coarsest = partitions.share(Partition::by_key(1, |_| 0));
        let (images, of_variable, sizes) = Default::default();
        Self { structure, partitions, coarsest, images, of_variable, sizes }
    }

    /// Starts on a formula whose variables have domains of these sizes.
    pub fn reset(&mut self, sizes: &[usize]) {
        self.of_variable = vec![Rc::clone(&self.coarsest); sizes.len()];
        self.sizes = sizes.to_vec();
    }

    pub fn variables(&self) -> usize {
        self.of_variable.len()
    }

    /// A variable for the values of `function`.
    pub fn new_variable(&mut self, function: SymbolId) -> usize {
        self.of_variable.push(Rc::clone(&self.coarsest));
        self.sizes.push(self.structure.table(function).size);
        self.variables() - 1
    }

    #[inline]
    pub fn of(&self, variable: usize) -> &Rc<Partition> {
        &self.of_variable[variable]
    }

    /// Splits the classes of the variables in an atom or a term, until the invariant holds for it.
    pub fn refine(&mut self, terms: &Terms, term: TermId) {
        let symbol = match terms.head(term) {
            Head::Symbol(_) if terms.is_ground(term) => return,
            Head::Symbol(symbol) => symbol,
            // A variable on its own tells all elements apart.
            own @ Head::Variable(variable) => {
                self.of_variable[variable] = self.compared_with(variable, own);
                return;
            }
        };
        let arguments = terms.arguments(term);
        for (position, &argument) in arguments.iter().enumerate() {
            let Head::Variable(variable) = terms.head(argument) else {
                self.refine(terms, argument);
                continue;
            };
            let distinguished = match symbol == self.structure.equality {
                true => self.compared_with(variable, terms.head(arguments[1 - position])),
                false => Rc::clone(&self.structure.table(symbol).distinguished[position]),
            };
            let range = &mut self.of_variable[variable];
            *range = match range.classes() {
                1 => distinguished,
                _ => self.partitions.meet(range, &distinguished),
            };
        }
    }

    /// Makes the range of a variable that no atom has a partition of its whole domain.
    pub fn cover_domain(&mut self, variable: usize) {
        if self.of(variable).classes() == 1 {
            let whole = Partition::by_key(self.sizes[variable], |_| 0);
            self.of_variable[variable] = self.partitions.share(whole);
        }
    }

    /// An equation cannot tell apart the elements that its other side never equals.
    fn compared_with(&mut self, variable: usize, other_side: Head) -> Rc<Partition> {
        let (size, equality) = (self.sizes[variable], self.structure.equality);
        let symbol = match other_side {
            Head::Symbol(symbol) => symbol,
            Head::Variable(_) => equality,
        };
        Rc::clone(self.images.entry((symbol, size)).or_insert_with(|| {
            self.partitions.share(match symbol == equality {
                true => Partition::by_key(size, |element| element),
                false => {
                    Partition::isolating(size, self.structure.table(symbol).cells.iter().copied())
                }
            })
        }))
    }
}
