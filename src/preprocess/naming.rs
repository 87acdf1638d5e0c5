//! The step that both kinds of splitting take: replacing a part of a clause by a name.
//!
//! ```text
//!        R ∨ C
//! ─────────────────────    where N(x) ⇔ ∀y C, x are the variables that C shares with R,
//! R ∨ N(x)    C ∨ ¬N(x)    and y are its others
//! ```
//!
//! N is a literal of a new predicate. Parts that are equal up to renaming share it.

use crate::logic::matching::{Renaming, variables_of};
use crate::logic::{Connective, Formula, Head, Kind, Literal, Quantifier, TermId, Terms};
use crate::logic::{Origin, Problem};
use crate::proof::{Derivation, Rule, StepId};
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::{Hash, Hasher};

/// Longer clauses are left alone: each step on one stores a copy of it.
pub const MAX_LITERALS: usize = 256;

#[derive(Default)]
pub struct Names {
    /// The key is C and x, with the variables numbered by first occurrence. The value is the index
    /// of the clause C ∨ ¬N(x), and the step that defines N.
    definitions: FxHashMap<(Vec<Literal>, Vec<TermId>), (usize, StepId)>,
}

impl Names {
    /// Replaces the literals of `clause` for which `is_in_part` holds, and returns R ∨ N(x).
    pub fn extract(
        &mut self,
        problem: &mut Problem,
        derivation: &mut Derivation,
        clause: usize,
        is_in_part: &[bool],
    ) -> usize {
        let select = |wanted: bool| -> Vec<Literal> {
            let literals = problem.clause(clause).literals.iter().zip(is_in_part);
            literals.filter(|entry| *entry.1 == wanted).map(|entry| *entry.0).collect()
        };
        let (mut part, mut rest) = (select(true), select(false));
        let terms = &mut problem.terms;
        part.sort_by_cached_key(|literal| {
            (literal.is_negative(), skeleton_hash(terms, literal.atom()))
        });
        let in_rest = variables_of(terms, &rest);
        let mut shared = terms.variables_in(&part);
        shared.retain(|&variable| in_rest.contains(&terms.number_of(variable)));

        let mut renaming = Renaming::new(terms, &part);
        let renamed_part: Vec<Literal> = part.iter().map(|&l| renaming.literal(terms, l)).collect();
        let renamed_shared =
            shared.iter().map(|&variable| renaming.term(terms, variable)).collect();
        let number = self.definitions.len();
        let entry = self.definitions.entry((renamed_part, renamed_shared));
        let (definition, equivalence) = *entry
            .or_insert_with_key(|(part, shared)| define(problem, derivation, number, part, shared));

        let opposite = *problem.clause(definition).literals.last().expect("it ends in ¬N");
        let name = problem.terms.apply(problem.terms.symbol(opposite.atom()), &shared);
        rest.push(Literal::new(name, !opposite.is_negative()));
        problem.retire(clause);
        let remainder = problem.add(&rest, Origin::Splitting);
        if problem.is_goal(clause) {
            problem.mark_goal(remainder);
            problem.mark_goal(definition);
        }
        let whole = derivation.of_clause(problem, clause);
        derivation.justify(problem, remainder, Rule::Splitting, &[whole, equivalence]);
        remainder
    }
}

/// Introduces a name N for `part`. Returns the clause C ∨ ¬N(x), and the step that defines N.
fn define(
    problem: &mut Problem,
    derivation: &mut Derivation,
    number: usize,
    part: &[Literal],
    shared: &[TermId],
) -> (usize, StepId) {
    // Relevant grounding makes an instance only if the atoms of its negative literals can be true,
    // so the sign of N decides which clause restricts the other. If C is all negative, N is negative:
    // C derives the new atom, and R is instantiated only for those atoms. Otherwise N is positive:
    // R derives the atom, and C is instantiated only for those.
    let is_all_negative = part.iter().all(|literal| literal.is_negative());
    let name =
        problem.terms.new_symbol(&format!("sp{number}"), Kind::Predicate, shared, TermId::BOOLEAN);
    let opposite = Literal::new(problem.terms.apply(name, shared), !is_all_negative);
    let clause = problem.add(&[part, &[opposite]].concat(), Origin::Definition);
    if !derivation.is_recording() {
        return (clause, StepId::default());
    }
    let formula = equivalence(&problem.terms, opposite.comp(), part);
    let step = derivation.record_formula(Rule::Definition(name), &[], &formula, &[]);
    derivation.justify(problem, clause, Rule::Unfolding, &[step]);
    (clause, step)
}

/// ∀x (N(x) ⇔ ∀y C)
pub fn equivalence(terms: &Terms, name: Literal, part: &[Literal]) -> Formula {
    // The type variables come first, as no quantifier over types may follow one over terms.
    let numbers = |it: &[Literal]| {
        Vec::from_iter(terms.variables_in(it).iter().map(|&it| terms.number_of(it)))
    };
    let (outer, mut local) = (numbers(&[name]), numbers(part));
    local.retain(|variable| !outer.contains(variable));
    let body = Formula::junction(Connective::Or, part.iter().copied());
    let sides = [Formula::Literal(name), Formula::quantified(Quantifier::Forall, local, body)];
    Formula::quantified(Quantifier::Forall, outer, Formula::Equivalence(sides.into()))
}

/// A hash that ignores variables. Sorting by it gives the variants of a part the same literal order.
pub fn skeleton_hash(terms: &Terms, term: TermId) -> u64 {
    let mut hasher = FxHasher::default();
    if let Head::Symbol(symbol) = terms.head(term) {
        symbol.hash(&mut hasher);
        terms
            .arguments(term)
            .iter()
            .for_each(|&argument| skeleton_hash(terms, argument).hash(&mut hasher));
    }
    hasher.finish()
}
