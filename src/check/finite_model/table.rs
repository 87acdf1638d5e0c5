//! The table of one symbol, over classes of elements.
//!
//! The elements that no entry tells apart at an argument position form a class. The table has one
//! cell for each tuple of classes, in lexicographic order. So `f(a,b)` is found in the cell
//! `class(a) * classes + class(b)`, where `classes` counts those of the second position.

use super::partition::{Element, Partition, Partitions};
use crate::limits::{Budget, Stop};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A table may have this many cells more than entries. Only irregular entries come near it.
pub const MAX_EXTRA_CELLS: usize = 1 << 26;
const UNDEFINED: Element = Element::MAX;

/// The elements that an argument of an entry stands for.
pub enum Pattern {
    Only(Element),
    /// The exceptions are sorted.
    AllBut(Box<[Element]>),
}

pub struct Entry {
    pub line: usize,
    pub arguments: Box<[Pattern]>,
    /// For a predicate, 1 is true and 0 is false.
    pub value: Element,
}

/// Why entries make no table.
pub enum Defect {
    Missing { tuple: Vec<Element> },
    Contradiction { line: usize, tuple: Vec<Element> },
    Limit(Stop),
}

impl From<Stop> for Defect {
    fn from(stop: Stop) -> Self {
        Self::Limit(stop)
    }
}

#[derive(Default)]
pub struct Table {
    /// The classes that index the cells, for each position.
    pub positions: Vec<Rc<Partition>>,
    /// The same, with the classes merged whose cells agree.
    pub distinguished: Vec<Rc<Partition>>,
    pub cells: Vec<Element>,
    /// The size of the domain that the values are in.
    pub size: usize,
}

impl Table {
    pub fn constant(value: Element, size: usize) -> Self {
        Self { cells: vec![value], size, ..Self::default() }
    }

    /// The table of `entries`, of which there is at least one, for domains of these `sizes` at the
    /// argument positions, and of this `size` for the values.
    pub fn new(
        entries: &[Entry],
        (sizes, size): (&[usize], usize),
        partitions: &mut Partitions,
        budget: &Budget,
    ) -> Result<Self, Defect> {
        let mut table = Self { size, ..Self::default() };
        for (position, &size) in sizes.iter().enumerate() {
            table.positions.push(partitions.share(classes_at(entries, position, size, budget)?));
        }
        table.fill(entries, budget)?;
        for (position, &size) in sizes.iter().enumerate() {
            budget.check()?;
            table.distinguished.push(partitions.share(table.merge_classes(position, size)));
        }
        Ok(table)
    }

    fn fill(&mut self, entries: &[Entry], budget: &Budget) -> Result<(), Defect> {
        let tuples = self.positions.iter().map(|it| it.classes()).fold(1, usize::saturating_mul);
        let mut covered = 0_usize;
        for entry in entries {
            budget.check()?;
            let widths = self.classes_of(entry).map(|classes| classes.len());
            covered = covered.saturating_add(widths.fold(1, usize::saturating_mul));
        }
        // If the entries cover too few cells, there is a gap among the first `covered + 1`.
        let length = tuples.min(covered.saturating_add(1));
        if length > entries.len() + MAX_EXTRA_CELLS {
            return Err(Stop::Memory.into());
        }
        self.cells = vec![UNDEFINED; length];
        for entry in entries {
            budget.check()?;
            for cell in self.cells_of(entry) {
                let old = std::mem::replace(&mut self.cells[cell], entry.value);
                if old != UNDEFINED && old != entry.value {
                    return Err(Defect::Contradiction {
                        line: entry.line,
                        tuple: self.tuple(cell),
                    });
                }
            }
        }
        match self.cells.iter().position(|&value| value == UNDEFINED) {
            Some(cell) => Err(Defect::Missing { tuple: self.tuple(cell) }),
            None => Ok(()),
        }
    }

    /// For each position, the classes that the entry's argument stands for.
    fn classes_of(&self, entry: &Entry) -> impl Iterator<Item = Vec<usize>> {
        entry.arguments.iter().zip(&self.positions).map(|(pattern, partition)| match pattern {
            Pattern::Only(element) => vec![partition.class(*element)],
            Pattern::AllBut(exceptions) => (0..partition.classes())
                .filter(|&it| exceptions.binary_search(&partition.representatives[it]).is_err())
                .collect(),
        })
    }

    /// The cells that the entry defines, as far as they exist.
    fn cells_of(&self, entry: &Entry) -> Vec<usize> {
        let mut cells = vec![0];
        for (classes, partition) in self.classes_of(entry).zip(&self.positions) {
            let rows = cells.iter().map(|&row: &usize| row * partition.classes());
            let longer = rows.flat_map(|row| classes.iter().map(move |class| row + class));
            cells = longer.take_while(|&cell| cell < self.cells.len()).collect();
        }
        cells
    }

    /// The first tuple of elements that belongs to the cell.
    pub fn tuple(&self, mut cell: usize) -> Vec<Element> {
        let mut tuple = Vec::new();
        for partition in self.positions.iter().rev() {
            tuple.push(partition.representatives[cell % partition.classes()]);
            cell /= partition.classes();
        }
        tuple.reverse();
        tuple
    }

    /// Elements share a class if exchanging them at `position` never changes the value.
    fn merge_classes(&self, position: usize, size: usize) -> Partition {
        let partition = &self.positions[position];
        let stride = self.positions[position + 1..].iter().map(|it| it.classes()).product();
        let cells_of_class = |class: Element| -> Vec<Element> {
            let runs = self.cells.chunks(stride).skip(class as usize).step_by(partition.classes());
            runs.flatten().copied().collect()
        };
        let merged = Partition::by_key(partition.classes(), cells_of_class);
        Partition::by_key(size, |element| merged.class(partition.class(element) as Element))
    }
}

/// The coarsest partition in which each pattern at `position` is a union of classes.
fn classes_at(
    entries: &[Entry],
    position: usize,
    size: usize,
    budget: &Budget,
) -> Result<Partition, Stop> {
    let (mut named, mut guards) = (Vec::new(), FxHashSet::default());
    for entry in entries {
        match &entry.arguments[position] {
            Pattern::Only(element) => named.push(*element),
            Pattern::AllBut(exceptions) => _ = guards.insert(exceptions),
        }
    }
    let mut partition = Partition::isolating(size, named.into_iter());
    for exceptions in guards {
        budget.check()?;
        partition = partition.refined(|element| exceptions.binary_search(&element).is_ok());
    }
    Ok(partition)
}
