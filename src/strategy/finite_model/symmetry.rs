//! Symmetry breaking, by a static form of the least number heuristic.
//!
//! The elements of a sort can be numbered in any order. So the entries whose values have that sort
//! are put in a sequence, and the elements are numbered as the sequence first mentions them:
//!
//! ```text
//! tᵢ = v  →  t₀ = v - 1 ∨ ... ∨ tᵢ₋₁ = v - 1        if no argument of t₀ ... tᵢ reaches v - 1
//! ```
//!
//! The sequence starts with constants that are known to differ, which get the first elements. The
//! other constants follow, and then the entries of functions, by their largest argument.
//!
//! An argument of another sort is always 0. That is the value of the sort's first constant, or any
//! element if it has none, so the numberings of two sorts never depend on each other.

use super::clause::{FlatClause, FlatProblem, Relation, RelationId};
use super::encoding::{Encoding, advance};
use crate::ground::Atom;
use crate::limits::Stop;
use crate::logic::sorts::Sort;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

/// Later entries would have long clauses that rule out little.
const MOST_ENTRIES: usize = 128;

struct Entry {
    function: RelationId,
    arguments: Vec<usize>,
    /// The elements below this have their numbers already, from arguments or from fixed constants.
    numbered: usize,
    /// The entry's value is below this.
    values: usize,
}

/// The sequence of one sort.
pub struct Symmetry {
    sort: Sort,
    /// The constants whose values are 0, 1 and so on.
    pub fixed: Vec<RelationId>,
    /// The other constants and the functions, in the order of their entries.
    functions: Vec<RelationId>,
    /// The entries that exist at the present size.
    entries: Vec<Entry>,
}

/// The sequence of each sort. If `is_on` is false, it only fixes the distinct objects.
pub fn symmetries(flat: &FlatProblem, is_on: bool) -> Vec<Symmetry> {
    let (mut uses, mut unequal) = (vec![0; flat.relations.len()], FxHashSet::default());
    let mut degrees: FxHashMap<RelationId, usize> = FxHashMap::default();
    for clause in &flat.clauses {
        clause.literals.iter().filter_map(|literal| literal.relation).for_each(|it| uses[it] += 1);
        for [a, b] in unequal_constants(clause, &flat.relations).into_iter().flatten() {
            *degrees.entry(a).or_default() += usize::from(unequal.insert((a, b)));
        }
    }
    let mut functions = vec![Vec::new(); flat.type_of_sort.len()];
    for (id, relation) in flat.relations.iter().enumerate().filter(|_| is_on) {
        relation.value_sort().into_iter().for_each(|sort| functions[sort].push(id));
    }

    let mut objects = flat.objects_by_sort();
    let symmetry = |(sort, mut functions): (Sort, Vec<RelationId>)| {
        functions.retain(|&id| id >= flat.objects.len());
        functions.sort_by_key(|&id| {
            let Relation { symbol, sorts, .. } = &flat.relations[id];
            (sorts.len(), Reverse(degrees.get(&id).copied()), symbol.is_none(), Reverse(uses[id]))
        });
        let mut fixed = std::mem::take(&mut objects[sort]);
        functions.retain(|&id| {
            let is_new_element = flat.relations[id].is_constant()
                && fixed.iter().all(|&other| unequal.contains(&(id, other)));
            if is_new_element {
                fixed.push(id);
            }
            !is_new_element
        });
        Symmetry { sort, fixed, functions, entries: Vec::new() }
    };
    functions.into_iter().enumerate().map(symmetry).collect()
}

/// Both orders of `a` and `b`, if the clause is `a ≠ X ∨ b ≠ X`.
fn unequal_constants(clause: &FlatClause, relations: &[Relation]) -> Option<[[RelationId; 2]; 2]> {
    let ([first, second], [_]) = (&clause.literals[..], &clause.sorts[..]) else { return None };
    let [a, b] = [first, second]
        .map(|it| it.relation.filter(|&id| it.is_negative && relations[id].is_constant()));
    Some([[a?, b?], [b?, a?]])
}

impl Symmetry {
    /// Adds the entries in which the largest argument of this sort is `least_size - 1`, or which
    /// have no such argument if `least_size` is 0.
    fn extend_sequence(&mut self, relations: &[Relation], least_size: usize) {
        let numbered = self.least_size().max(least_size);
        for &function in &self.functions {
            let sorts = relations[function].argument_sorts();
            if sorts.contains(&self.sort) == (least_size == 0) {
                continue;
            }
            let size = |&sort: &Sort| if sort == self.sort { least_size } else { 1 };
            let shape: Vec<usize> = sorts.iter().map(size).collect();
            let mut arguments = vec![0; shape.len()];
            while self.entries.len() < MOST_ENTRIES {
                if least_size <= 1 || arguments.contains(&(least_size - 1)) {
                    let values =
                        self.entries.last().map_or(0, |last| last.values).max(numbered) + 1;
                    self.entries.push(Entry {
                        function,
                        arguments: arguments.clone(),
                        numbered,
                        values,
                    });
                }
                if !advance(&mut arguments, &shape) {
                    break;
                }
            }
        }
    }

    pub fn least_size(&self) -> usize {
        self.fixed.len().max(1)
    }

    /// Adds the clauses for growing from `old` elements to `new` ones. An entry that has all its
    /// possible values is total without a guard, and its atom for the value 0 goes to `closed`.
    pub fn add_clauses(
        &mut self,
        relations: &[Relation],
        (old, new): (usize, usize),
        closed: &mut FxHashSet<Atom>,
        encoding: &mut Encoding,
    ) -> Result<(), Stop> {
        for (own, &constant) in self.fixed.iter().enumerate() {
            if constant < encoding.objects.len() {
                continue;
            }
            closed.insert(encoding.value_atom(constant, &[], 0));
            for value in old..new {
                let literal = encoding.value_atom(constant, &[], value).literal(value != own);
                encoding.add(vec![literal])?;
            }
        }
        let old_entries = self.entries.len();
        for least_size in (old + usize::from(old > 0))..=new.min(MOST_ENTRIES) {
            self.extend_sequence(relations, least_size);
        }
        for (index, entry) in self.entries.iter().enumerate() {
            let mut atom =
                |it: &Entry, value| encoding.value_atom(it.function, &it.arguments, value);
            let old = if index < old_entries { old } else { 0 };
            let mut clauses = Vec::new();
            for value in old.max(entry.numbered + 1)..new {
                let mut clause = vec![atom(entry, value).negative()];
                if value < entry.values {
                    let earlier = self.entries[..index].iter();
                    clause.extend(earlier.map(|earlier| atom(earlier, value - 1).positive()));
                }
                clauses.push(clause);
            }
            if (old + 1..=new).contains(&entry.values) {
                closed.insert(atom(entry, 0));
                clauses.push((0..entry.values).map(|it| atom(entry, it).positive()).collect());
            }
            clauses.into_iter().try_for_each(|clause| encoding.add(clause))?;
        }
        Ok(())
    }
}
