//! The SAT solver, and the atom that it has for each entry of a relation.
//!
//! Invariant: every clause that is added holds at all larger sizes too, or has a guard that is
//! only assumed. So nothing is ever taken back, and the solver keeps what it has learned.

use super::clause::{FlatProblem, Relation, RelationId};
use super::estimate::{BYTES_PER_ATOM, BYTES_PER_CLAUSE, BYTES_PER_LITERAL};
use crate::ground::{Atom, Lit};
use crate::limits::{Budget, Stop, check_ids};
use crate::sat::{Solver, Tag, Techniques, Value};

/// An entry that no clause has mentioned yet. It costs the solver nothing, and counts as false.
const NO_ATOM: Atom = Atom(u32::MAX);

/// The entries of one relation, in the lexicographic order of their tuples.
#[derive(Default)]
struct Table {
    /// The number of elements at each place.
    shape: Vec<usize>,
    atoms: Vec<Atom>,
}

pub struct Encoding {
    pub solver: Solver,
    tables: Vec<Table>,
    /// The elements of the [objects](FlatProblem::objects), whose tables stay empty.
    pub objects: Vec<usize>,
    pub atoms: usize,
    pub clauses: usize,
    /// About how much memory the atoms and the clauses take.
    pub bytes: usize,
    pub most_bytes: usize,
    budget: Budget,
}

impl Encoding {
    pub fn new(flat: &FlatProblem, most_bytes: usize, budget: &Budget) -> Self {
        Self {
            solver: Solver::new(Techniques::default()),
            tables: flat.relations.iter().map(|_| Table::default()).collect(),
            objects: flat.objects.clone(),
            atoms: 0,
            clauses: 0,
            bytes: 0,
            most_bytes,
            budget: budget.clone(),
        }
    }

    /// Makes room for the entries at `sizes`. Those that exist keep their atoms.
    pub fn resize(&mut self, relations: &[Relation], sizes: &[usize]) -> Result<(), Stop> {
        for (relation, id) in relations.iter().zip(0..).skip(self.objects.len()) {
            let shape = relation.sorts.iter().map(|&sort| sizes[sort]);
            let old: &Table = &self.tables[id];
            self.budget.check()?;
            if !old.atoms.is_empty() && shape.clone().eq(old.shape.iter().copied()) {
                continue;
            }
            let entries = shape.clone().fold(1, usize::saturating_mul);
            self.use_bytes((entries - old.atoms.len()).saturating_mul(size_of::<Atom>()))?;
            self.budget.spend(entries as u64)?;
            let table = Table { shape: shape.collect(), atoms: vec![NO_ATOM; entries] };
            let old = std::mem::replace(&mut self.tables[id], table);
            let mut tuple = vec![0; old.shape.len()];
            for atom in old.atoms {
                let index = self.index(id, tuple.iter().copied());
                self.tables[id].atoms[index] = atom;
                advance(&mut tuple, &old.shape);
            }
        }
        Ok(())
    }

    #[inline]
    fn index(&self, relation: RelationId, tuple: impl Iterator<Item = usize>) -> usize {
        let places = tuple.zip(&self.tables[relation].shape);
        places.fold(0, |index, (element, size)| index * size + element)
    }

    /// The atom of an entry, which is made if there is none yet.
    #[inline]
    pub fn atom(&mut self, relation: RelationId, tuple: impl Iterator<Item = usize>) -> Atom {
        let index = self.index(relation, tuple);
        if self.tables[relation].atoms[index] == NO_ATOM {
            self.tables[relation].atoms[index] = self.new_atom();
        }
        self.tables[relation].atoms[index]
    }

    /// The atom that says that `function` has `value` at `arguments`.
    pub fn value_atom(&mut self, function: RelationId, arguments: &[usize], value: usize) -> Atom {
        self.atom(function, arguments.iter().copied().chain([value]))
    }

    pub fn new_atom(&mut self) -> Atom {
        self.atoms += 1;
        self.bytes += BYTES_PER_ATOM;
        self.solver.add_atom()
    }

    /// Whether each entry of `relation` is true in the solver's `model`.
    pub fn entries(&self, relation: RelationId, model: &[Lit]) -> impl Iterator<Item = bool> {
        let is_true = |&atom: &Atom| atom != NO_ATOM && !model[atom.index()].is_negative();
        self.tables[relation].atoms.iter().map(is_true)
    }

    /// Adds what the known literals leave of a clause.
    pub fn add(&mut self, mut literals: Vec<Lit>) -> Result<(), Stop> {
        if literals.iter().any(|&literal| self.solver.known_value(literal) == Value::True) {
            return self.budget.spend(literals.len() as u64);
        }
        literals.retain(|&literal| self.solver.known_value(literal) != Value::False);
        self.add_as_it_is(&literals)
    }

    pub fn add_as_it_is(&mut self, literals: &[Lit]) -> Result<(), Stop> {
        self.clauses += 1;
        self.use_bytes(BYTES_PER_CLAUSE + BYTES_PER_LITERAL * literals.len())?;
        self.budget.spend(8 + literals.len() as u64)?;
        check_ids(self.atoms)?;
        self.solver.add_clause(literals, Tag::NONE)
    }

    fn use_bytes(&mut self, bytes: usize) -> Result<(), Stop> {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes > self.most_bytes { Err(Stop::Size) } else { Ok(()) }
    }
}

/// Steps to the next tuple below `shape` in lexicographic order. Returns false after the last.
pub fn advance(tuple: &mut [usize], shape: &[usize]) -> bool {
    tuple.iter_mut().zip(shape).rev().any(|(element, size)| {
        *element = (*element + 1) % size;
        *element > 0
    })
}
