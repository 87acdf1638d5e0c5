//! Equational definitions, for a search with built-in equality: unfolding those of the problem, and
//! adding some for the terms of its goal.

use super::simplify::replace;
use crate::limits::{Budget, MAX_TERM_DEPTH, Stop};
use crate::logic::matching::{Instantiator, variables_of};
use crate::logic::{Head, Kind, Literal, Origin, Problem, SymbolId, TermId, Terms, Weight};
use crate::proof::{Derivation, Rule};
use rustc_hash::FxHashSet;

/// A definition is unfolded only if its body outweighs its head by at most this much.
const MAX_GROWTH: Weight = 20;
/// Unfolding makes no atom heavier than this, as nested uses can grow exponentially.
const MAX_ATOM_WEIGHT: Weight = 2_000;
/// At most this many terms get a name.
pub(super) const MAX_NAMES: usize = 64;

/// A unit clause f(x₁, …, xₙ) = t, where n > 0, the variables differ, and t has neither f nor
/// another variable.
struct Definition {
    symbol: SymbolId,
    head: TermId,
    variables: Vec<usize>,
    body: TermId,
}

impl Definition {
    fn of(terms: &Terms, clause: &[Literal]) -> Option<Self> {
        let &[literal] = clause else { return None };
        let [s, t] = terms.sides(literal.atom()).filter(|_| !literal.is_negative())?;
        [[s, t], [t, s]].into_iter().find_map(|[head, body]| {
            let Head::Symbol(symbol) = terms.head(head) else { return None };
            let variables = variables_of(terms, &[Literal::new(head, false)]);
            let is_flat = terms.depth(head) == 2 && variables.len() == terms.arguments(head).len();
            let is_small = terms.weight(body) <= terms.weight(head).saturating_add(MAX_GROWTH);
            let is_definition = is_flat
                && is_small
                && variables_of(terms, clause).len() == variables.len()
                && !contains(terms, body, symbol);
            is_definition.then_some(Self { symbol, head, variables, body })
        })
    }

    /// Unfolds the outermost uses in `term`.
    fn unfold(&self, terms: &mut Terms, term: TermId) -> TermId {
        let Head::Symbol(symbol) = terms.head(term) else { return term };
        if symbol != self.symbol {
            return terms.map_arguments(term, |terms, argument| self.unfold(terms, argument));
        }
        let arguments = terms.arguments(term).to_vec();
        let mut bindings = arguments.clone();
        self.variables
            .iter()
            .zip(arguments)
            .for_each(|(&variable, term)| bindings[variable] = term);
        Instantiator::default().build(terms, self.body, &bindings)
    }
}

fn contains(terms: &Terms, term: TermId, symbol: SymbolId) -> bool {
    let mut is_found = false;
    terms.for_each_symbol(term, &mut |other| is_found |= other == symbol);
    is_found
}

/// Replaces each defined symbol by its body, and retires its definition. A model of the rest
/// extends to the symbol by that definition.
pub fn unfold_definitions(
    problem: &mut Problem,
    derivation: &mut Derivation,
    budget: &Budget,
) -> Result<(), Stop> {
    // A clause keeps its place in `clauses` when it is replaced, and `uses` has those places.
    let mut clauses: Vec<usize> = problem.active().collect();
    let mut uses = vec![Vec::new(); problem.terms.signature.len()];
    let note_uses = |uses: &mut Vec<Vec<usize>>, terms: &Terms, term, place| {
        terms.for_each_symbol(term, &mut |symbol| {
            let uses = &mut uses[symbol.index()];
            uses.extend((uses.last() != Some(&place)).then_some(place));
        });
    };
    for (place, &clause) in clauses.iter().enumerate() {
        budget.check()?;
        for literal in problem.clause(clause).literals {
            note_uses(&mut uses, &problem.terms, literal.atom(), place);
        }
    }
    for place in 0..clauses.len() {
        let own = clauses[place];
        let definition = Definition::of(&problem.terms, problem.clause(own).literals);
        let Some(definition) = definition.filter(|_| problem.is_active(own)) else { continue };
        let mut is_unfolded = true;
        for user in uses[definition.symbol.index()].clone() {
            while user != place && problem.is_active(clauses[user]) {
                let mut literals = problem.clause(clauses[user]).literals.to_vec();
                let terms = &mut problem.terms;
                let size: u64 = literals.iter().map(|l| u64::from(terms.weight(l.atom()))).sum();
                budget.spend(20 + 4 * size)?;
                for literal in &mut literals {
                    *literal = Literal::new(
                        definition.unfold(terms, literal.atom()),
                        literal.is_negative(),
                    );
                }
                let is_large = |l: &Literal| {
                    terms.weight(l.atom()) > MAX_ATOM_WEIGHT
                        || terms.depth(l.atom()) > MAX_TERM_DEPTH
                };
                let is_too_large = literals.iter().any(is_large);
                if literals == problem.clause(clauses[user]).literals {
                    break;
                }
                if is_too_large {
                    is_unfolded = false;
                    break;
                }
                note_uses(&mut uses, &problem.terms, definition.body, user);
                clauses[user] =
                    replace(problem, derivation, Rule::Rewriting, &[clauses[user], own], &literals);
            }
        }
        if is_unfolded {
            problem.retire(own);
            problem.unfolded.push([definition.head, definition.body]);
        }
    }
    Ok(())
}

/// Adds a definition t = c, with a new constant c, for each compound ground term t of the goal. The
/// terms of the goal then become light wherever they occur (Smallbone, "Twee: An Equational Theorem
/// Prover").
pub fn name_goal_terms(problem: &mut Problem, derivation: &mut Derivation) {
    if problem.terms.signature.equality().is_none() {
        return;
    }
    let (terms, mut seen, mut named) = (&problem.terms, FxHashSet::default(), Vec::new());
    let goals = problem.active().filter(|&clause| problem.is_goal(clause));
    let atoms =
        goals.flat_map(|clause| problem.clause(clause).literals).map(|literal| literal.atom());
    let mut open: Vec<TermId> = atoms.flat_map(|atom| terms.arguments(atom)).copied().collect();
    while let Some(term) = open.pop() {
        if !terms.arguments(term).is_empty() && !terms.is_type(term) && seen.insert(term) {
            named.extend(terms.is_ground(term).then_some(term));
            open.extend(terms.arguments(term));
        }
    }
    named.sort_by_key(|&term| terms.weight(term));
    for (number, &term) in named.iter().take(MAX_NAMES).enumerate() {
        let (_, definition) = define(problem, derivation, term, number, None);
        problem.mark_goal(definition);
    }
}

/// Adds `term` = c for a new constant c, perhaps of this `weight`. Returns c and the clause.
pub(super) fn define(
    problem: &mut Problem,
    derivation: &mut Derivation,
    term: TermId,
    number: usize,
    weight: Option<Weight>,
) -> (TermId, usize) {
    let terms = &mut problem.terms;
    let equality =
        terms.signature.equality().expect("only a problem with equality gets definitions");
    let name = terms.new_symbol(&format!("sg{number}"), Kind::Function, &[], terms.type_of(term));
    if let Some(weight) = weight {
        terms.signature.set_weight(name, weight);
    }
    let constant = terms.apply(name, &[]);
    let equation = Literal::new(terms.apply(equality, &[term, constant]), false);
    let clause = problem.push(&[equation], 0, Origin::Other);
    derivation.justify(problem, clause, Rule::Definition(name), &[]);
    (constant, clause)
}
