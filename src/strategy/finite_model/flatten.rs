//! Flattening: each term that is not a variable gets a variable for its value.
//!
//! ```text
//! C[f(t)]  ⇒  f(t) ≠ Y ∨ C[Y]          X ≠ Y ∨ C[X,Y]  ⇒  C[X,X]
//! ```
//!
//! A clause with v variables has nᵛ instances, so two kinds of names keep v small. A ground term
//! becomes a new constant, which needs one variable however deep the term is. And where it pays, a
//! literal becomes a new predicate on its own variables, and its terms move to the definition.

use super::clause::{FlatClause, FlatLiteral, FlatProblem, Relation, RelationId, Variable};
use super::split::instances_after_splitting;
use crate::limits::{Budget, Stop};
use crate::logic::matching::Renaming;
use crate::logic::sorts::Sort;
use crate::logic::union_find::UnionFind;
use crate::logic::{Head, Literal, Problem, SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// Naming its literals cannot help a clause with fewer variables than this.
const WIDE_CLAUSE: usize = 3;

/// The flat form of the active clauses of `problem`.
pub fn flatten(
    problem: &mut Problem,
    has_names: bool,
    budget: &Budget,
) -> Result<FlatProblem, Stop> {
    let clauses: Vec<Vec<Literal>> =
        problem.active().map(|clause| problem.clause(clause).literals.to_vec()).collect();
    let types = problem.terms.types_in_use();
    let type_of_sort = (0..types.len()).collect();
    let mut flattener = Flattener {
        of_symbol: vec![None; problem.terms.signature.len()],
        terms: &mut problem.terms,
        flat: FlatProblem { types, type_of_sort, ..FlatProblem::default() },
        has_names,
        term_names: FxHashMap::default(),
        undefined_terms: Vec::new(),
        atom_names: FxHashMap::default(),
        defined_literals: FxHashSet::default(),
    };
    flattener.add_objects();
    for literals in &clauses {
        budget.spend(50 * literals.len() as u64)?;
        flattener.add_clause(literals, budget)?;
    }
    while let Some(term) = flattener.undefined_terms.pop() {
        budget.spend(50)?;
        flattener.define_term(term);
    }
    // Some names were only made to see whether they pay.
    flattener.flat.remove_unused_relations();
    Ok(flattener.flat)
}

struct Flattener<'a> {
    terms: &'a mut Terms,
    flat: FlatProblem,
    has_names: bool,
    of_symbol: Vec<Option<RelationId>>,
    /// The constant that names a ground term.
    term_names: FxHashMap<TermId, RelationId>,
    undefined_terms: Vec<TermId>,
    /// The predicate that names an atom, whose variables are numbered by first occurrence.
    atom_names: FxHashMap<TermId, RelationId>,
    /// The literals that are implied by their names so far. Each sign has its own definition.
    defined_literals: FxHashSet<Literal>,
}

/// A flat clause while it is built.
#[derive(Default)]
struct Draft {
    literals: Vec<FlatLiteral>,
    /// The variable for the value of each term.
    values: FxHashMap<TermId, Variable>,
    /// A negative equation unites the variables of its sides.
    variables: UnionFind,
    sorts: Vec<Sort>,
}

impl Draft {
    fn new_variable(&mut self, sort: Sort) -> Variable {
        self.sorts.push(sort);
        self.variables.add()
    }

    /// The clause, unless it is a tautology.
    fn finish(mut self) -> Option<FlatClause> {
        for variable in self.literals.iter_mut().flat_map(|literal| &mut literal.variables) {
            *variable = self.variables.root(*variable);
        }
        let mut signs = FxHashMap::default();
        let mut literals = Vec::new();
        for literal in self.literals {
            if literal.relation.is_none() && literal.variables[0] == literal.variables[1] {
                return None;
            }
            match signs.insert((literal.relation, literal.variables.clone()), literal.is_negative) {
                None => literals.push(literal),
                Some(sign) if sign == literal.is_negative => {}
                Some(_) => return None,
            }
        }
        Some(FlatClause::renumbered(literals, &self.sorts))
    }
}

impl Flattener<'_> {
    fn add_objects(&mut self) {
        let mut counts = vec![0; self.flat.types.len()];
        for object in self.terms.signature.objects() {
            let id = self.relation(object);
            let count = &mut counts[self.flat.relations[id].sorts[0]];
            self.flat.objects.push(*count);
            *count += 1;
        }
    }

    fn sort(&self, term: TermId) -> Sort {
        self.flat.index_of_type(self.terms.type_of(term))
    }

    fn add_clause(&mut self, literals: &[Literal], budget: &Budget) -> Result<(), Stop> {
        let Some(whole) = self.clause(literals, Draft::default()) else { return Ok(()) };
        let is_wide = whole.open_sorts(&self.flat.objects).len() >= WIDE_CLAUSE;
        if !self.has_names || literals.len() < 2 || !is_wide {
            self.flat.clauses.push(whole);
            return Ok(());
        }
        let (named, defined, definitions) = self.with_named_literals(literals);
        let mut instances = 0.0;
        for clause in named.iter().chain(&definitions) {
            instances += instances_after_splitting(clause, budget)?;
        }
        if instances < instances_after_splitting(&whole, budget)? {
            self.flat.clauses.extend(named.into_iter().chain(definitions));
            self.defined_literals.extend(defined);
        } else {
            self.flat.clauses.push(whole);
        }
        Ok(())
    }

    /// The clause with a name for each literal that has terms. It comes with the literals that have
    /// no definition yet, and with their definitions.
    fn with_named_literals(
        &mut self,
        literals: &[Literal],
    ) -> (Option<FlatClause>, Vec<Literal>, Vec<FlatClause>) {
        let (mut draft, mut others) = (Draft::default(), Vec::new());
        let (mut defined, mut definitions) = (Vec::new(), Vec::new());
        for &literal in literals {
            if !self.can_be_named(literal) {
                others.push(literal);
                continue;
            }
            let mut renaming = Renaming::new(self.terms, &[literal]);
            let normal = renaming.literal(self.terms, literal);
            let variables = self.variables(literal, &mut draft);
            let sorts = variables.iter().map(|&variable| draft.sorts[variable]).collect();
            let (flat, relation) =
                (&mut self.flat, Relation { symbol: None, is_function: false, sorts });
            let name = self.atom_names.entry(normal.atom());
            let name = *name.or_insert_with(|| flat.add_relation(relation));
            draft.literals.push(FlatLiteral::new(name, literal.is_negative(), variables));
            if !self.defined_literals.contains(&normal) {
                let mut definition = Draft::default();
                let variables = self.variables(normal, &mut definition);
                definition.literals.push(FlatLiteral::new(name, !literal.is_negative(), variables));
                definitions.extend(self.clause(&[normal], definition));
                defined.push(normal);
            }
        }
        (self.clause(&others, draft), defined, definitions)
    }

    /// An equation with a variable side stays in its clause. The other literals may be what keeps
    /// the sort of that variable [monotone](super::sorts).
    fn can_be_named(&self, literal: Literal) -> bool {
        let is_term = |&term: &TermId| matches!(self.terms.head(term), Head::Symbol(_));
        match self.terms.sides(literal.atom()) {
            Some(sides) => sides.iter().all(is_term),
            None => self.terms.arguments(literal.atom()).iter().any(is_term),
        }
    }

    /// Adds `literals` to `draft`, and finishes it.
    fn clause(&mut self, literals: &[Literal], mut draft: Draft) -> Option<FlatClause> {
        let (mut equations, mut uses) = (Vec::new(), FxHashMap::<TermId, usize>::default());
        for &literal in literals {
            let atom = literal.atom();
            match self.terms.sides(atom) {
                Some(sides) if literal.is_negative() => {
                    let [left, right] = sides.map(|side| self.value(side, &mut draft));
                    draft.variables.unite(left, right);
                }
                Some([left, right]) if left == right => return None,
                Some(sides) => {
                    sides.iter().for_each(|&side| *uses.entry(side).or_default() += 1);
                    equations.push(sides);
                }
                None => {
                    let relation = self.relation(self.terms.symbol(atom));
                    let variables = self.arguments(atom, &mut draft);
                    draft.literals.push(FlatLiteral::new(
                        relation,
                        literal.is_negative(),
                        variables,
                    ));
                }
            }
        }
        // One side of a positive equation needs no variable of its own. The side that gets one
        // should have it already, or else share it with many equations.
        for mut sides in equations {
            sides.sort_by_key(|side| (self.has_value(*side, &draft), uses[side]));
            let value = self.value(sides[1], &mut draft);
            let literal = if self.has_value(sides[0], &draft) {
                let variables = vec![self.value(sides[0], &mut draft), value];
                FlatLiteral { relation: None, is_negative: false, variables }
            } else {
                let (relation, mut variables) = self.application(sides[0], &mut draft);
                variables.push(value);
                FlatLiteral::new(relation, false, variables)
            };
            draft.literals.push(literal);
        }
        draft.finish()
    }

    fn has_value(&self, term: TermId, draft: &Draft) -> bool {
        matches!(self.terms.head(term), Head::Variable(_)) || draft.values.contains_key(&term)
    }

    /// The variable for the value of `term`.
    fn value(&mut self, term: TermId, draft: &mut Draft) -> Variable {
        if let Some(&variable) = draft.values.get(&term) {
            return variable;
        }
        let variable = draft.new_variable(self.sort(term));
        draft.values.insert(term, variable);
        if let Head::Symbol(_) = self.terms.head(term) {
            let (relation, mut variables) = self.application(term, draft);
            variables.push(variable);
            draft.literals.push(FlatLiteral::new(relation, true, variables));
        }
        variable
    }

    /// The function of a term that is no variable, and the variables for its arguments.
    fn application(&mut self, term: TermId, draft: &mut Draft) -> (RelationId, Vec<Variable>) {
        if self.has_names && self.terms.is_ground(term) && !self.terms.arguments(term).is_empty() {
            let sort = self.sort(term);
            let name = self.term_names.entry(term).or_insert_with(|| {
                self.undefined_terms.push(term);
                self.flat.add_relation(Relation {
                    symbol: None,
                    is_function: true,
                    sorts: vec![sort],
                })
            });
            return (*name, Vec::new());
        }
        (self.relation(self.terms.symbol(term)), self.arguments(term, draft))
    }

    fn arguments(&mut self, term: TermId, draft: &mut Draft) -> Vec<Variable> {
        let arguments = self.terms.arguments(term).to_vec();
        arguments.into_iter().map(|argument| self.value(argument, draft)).collect()
    }

    /// The flat variables for those of `literal`, by first occurrence.
    fn variables(&mut self, literal: Literal, draft: &mut Draft) -> Vec<Variable> {
        let variables = self.terms.variables_in(&[literal]);
        variables.into_iter().map(|variable| self.value(variable, draft)).collect()
    }

    /// Adds `f(t) = Y ⇔ c = Y`, for the ground term `f(t)` that is named `c`. Either half implies
    /// the other, as functions are total, but the solver propagates better with both.
    fn define_term(&mut self, term: TermId) {
        let (function, name) = (self.relation(self.terms.symbol(term)), self.term_names[&term]);
        for is_negative in [true, false] {
            let mut draft = Draft::default();
            let mut variables = self.arguments(term, &mut draft);
            let value = draft.new_variable(self.sort(term));
            variables.push(value);
            draft.literals.push(FlatLiteral::new(function, is_negative, variables));
            draft.literals.push(FlatLiteral::new(name, !is_negative, vec![value]));
            self.flat.clauses.extend(draft.finish());
        }
    }

    fn relation(&mut self, id: SymbolId) -> RelationId {
        *self.of_symbol[id.index()].get_or_insert_with(|| {
            let is_function = !self.terms.signature[id].is_predicate();
            let mut places = self.terms.argument_types(id);
            if is_function {
                places.push(self.terms.result_type(id));
            }
            let sorts = places.into_iter().map(|it| self.flat.index_of_type(it)).collect();
            self.flat.add_relation(Relation { symbol: Some(id), is_function, sorts })
        })
    }
}
