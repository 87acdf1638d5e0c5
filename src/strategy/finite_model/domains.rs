//! Among several types, the solver chooses the size of each type that is not monotone.
//!
//! Sizes only grow. If there is no model with 2 rooms and 2 guests, and the rooms grow, a model with
//! 2 rooms and 3 guests would never be tried. So such a type gets a new predicate d, which holds for
//! the elements that exist:
//!
//! ```text
//! C[X]  ⇒  C[X] ∨ ¬d(X)           for each naked variable X of the type
//! f(X̄) ≠ Y ∨ d(Y)                 for each function into the type
//! d(0)      ¬d(i + 1) ∨ d(i)
//! ```
//!
//! A smaller model satisfies these once it is filled up with copies, for which d is false. And the
//! elements with d are closed under all functions, so they are a model of the clauses as they were.
//! Thus the encoding at some sizes has all models that are at most as large.
//!
//! Source: the predicate encoding of Claessen, Lillieström and Smallbone, "Sort It Out with
//! Monotonicity".

use super::clause::{FlatClause, FlatLiteral, FlatProblem, Relation, RelationId, Type};
use super::encoding::Encoding;
use super::sorts::naked_variables;
use crate::ground::Lit;
use crate::limits::Stop;

pub struct Domains {
    /// The predicate d of each type that has one. Its sort is not monotone, and so is as large as any
    /// of the type. That is why it may take a variable of any of them.
    predicates: Vec<Option<RelationId>>,
    /// For each type, how many elements have their clauses.
    encoded: Vec<usize>,
}

impl Domains {
    /// Adds the predicates to `flat`, whose sorts are known and whose clauses are not split yet.
    pub fn new(flat: &mut FlatProblem) -> Self {
        let types = flat.types.len();
        let mut domains = Self { predicates: vec![None; types], encoded: vec![0; types] };
        // One type alone goes through all its sizes in turn.
        if types > 1 {
            domains.restrict_naked_variables(flat);
            domains.restrict_values(flat);
        }
        domains
    }

    fn restrict_naked_variables(&mut self, flat: &mut FlatProblem) {
        for index in 0..flat.clauses.len() {
            let mut naked = Vec::from_iter(naked_variables(&flat.clauses[index], &flat.relations));
            naked.sort_unstable();
            naked.dedup();
            for variable in naked {
                let sort = flat.clauses[index].sorts[variable];
                let exists = *self.predicates[flat.type_of_sort[sort]].get_or_insert_with(|| {
                    flat.add_relation(Relation {
                        symbol: None,
                        is_function: false,
                        sorts: vec![sort],
                    })
                });
                flat.clauses[index].literals.push(FlatLiteral::new(exists, true, vec![variable]));
            }
        }
    }

    fn restrict_values(&self, flat: &mut FlatProblem) {
        for (id, relation) in flat.relations.iter().enumerate() {
            let Some(sort) = relation.value_sort() else { continue };
            let Some(exists) = self.predicates[flat.type_of_sort[sort]] else { continue };
            let (sorts, value) = (relation.sorts.clone(), relation.sorts.len() - 1);
            let literals = vec![
                FlatLiteral::new(id, true, (0..=value).collect()),
                FlatLiteral::new(exists, false, vec![value]),
            ];
            flat.clauses.push(FlatClause { literals, sorts });
        }
    }

    /// Adds the clauses that make the first elements the ones that exist, up to these sizes.
    pub fn grow_to(&mut self, of_types: &[usize], encoding: &mut Encoding) -> Result<(), Stop> {
        for (own_type, &size) in of_types.iter().enumerate() {
            let Some(predicate) = self.predicates[own_type] else { continue };
            for element in std::mem::replace(&mut self.encoded[own_type], size)..size {
                let mut exists = |element| encoding.atom(predicate, [element].into_iter());
                let clause = match element {
                    0 => vec![exists(0).positive()],
                    _ => vec![exists(element).negative(), exists(element - 1).positive()],
                };
                encoding.add(clause)?;
            }
        }
        Ok(())
    }

    /// The size of the type in the solver's `model`, if the solver has chosen it.
    pub fn size(&self, own_type: Type, encoding: &Encoding, model: &[Lit]) -> Option<usize> {
        Some(encoding.entries(self.predicates[own_type]?, model).filter(|&exists| exists).count())
    }
}
