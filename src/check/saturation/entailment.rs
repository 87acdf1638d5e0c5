//! Shows that a model of the set extends to a model of an input clause.
//!
//! The symbols that preprocessing has eliminated get their meanings from their definitions. Once those
//! are unfolded, the clause must follow from the set. That allows more than redundancy does, as
//! no instance has to be small.

use super::clauses::{charge, is_variable, numbered};
use super::redundancy::{Simplifier, resolve_variable};
use super::subsumption::Patterns;
use crate::check::rejection::{Rejection, invalid};
use crate::check::substitution::{Images, Substitution};
use crate::check::variables::{argument_numbers, occurrences, sorted_set};
use crate::limits::{Budget, Stop, check_ids};
use crate::logic::certificate::Certificate;
use crate::logic::{Head, Kind, Literal, SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Entailment<'a> {
    /// For each defined symbol, the numbers of its parameters and its body, which has no defined symbol.
    definitions: FxHashMap<SymbolId, (Vec<usize>, TermId)>,
    unfolded: FxHashMap<TermId, TermId>,
    /// The lemmas without their last literals, and the complements of those.
    parts: Patterns,
    names: Vec<Literal>,
    /// Whether it has been shown that `$o` has only two elements.
    pub has_two_truth_values: bool,
    budget: &'a Budget,
}

impl<'a> Entailment<'a> {
    /// Verifies that the definitions of `certificate` can be added to any model of its clauses.
    pub fn new(
        terms: &mut Terms,
        certificate: &Certificate,
        budget: &'a Budget,
    ) -> Result<Self, Rejection> {
        let (definitions, unfolded, parts, names) = Default::default();
        let mut new =
            Self { definitions, unfolded, parts, names, has_two_truth_values: false, budget };
        let mut used = FxHashSet::default();
        for literal in certificate.clauses.iter().flat_map(|it| &it.literals) {
            terms.for_each_symbol(literal.atom(), &mut |symbol| _ = used.insert(symbol));
        }
        for &[head, body] in certificate.definitions.iter().rev() {
            terms.for_each_symbol(body, &mut |symbol| _ = used.insert(symbol));
            if !is_definition(terms, head, body) || !used.insert(terms.symbol(head)) {
                return Err(invalid(
                    None,
                    format!("this does not define a symbol that is free: {}", terms.show(head)),
                ));
            }
            let body = new.unfold(terms, body)?;
            new.definitions.insert(terms.symbol(head), (argument_numbers(terms, head), body));
        }
        Ok(new)
    }

    /// From now on, a clause that has all but the last literal of `lemma` may gain that one's complement.
    pub fn add_lemma(&mut self, terms: &mut Terms, lemma: &[Literal]) -> Result<(), Stop> {
        let lemma = self.unfold_clause(terms, lemma)?;
        let (mut part, variables) = numbered(terms, &lemma, 0..)?;
        if let Some(last) = part.pop().filter(|_| !part.is_empty())
            && numbered(terms, &part, 0..)?.1 == variables
        {
            self.parts.add_numbered(terms, part, variables);
            self.names.push(last.comp());
        }
        Ok(())
    }

    /// What is left of `clause` after simplification, or `None` if it follows.
    pub fn remainder(
        &mut self,
        terms: &mut Terms,
        set: &mut Simplifier,
        clause: &[Literal],
    ) -> Result<Option<Vec<Literal>>, Stop> {
        let mut clause = self.unfold_clause(terms, clause)?;
        let Some(remainder) = self.by_cases(terms, set, &clause)? else { return Ok(None) };
        let mut known = FxHashSet::from_iter(clause.iter().copied());
        // A name can be a literal of another part. Each round finds the parts one level further out.
        for _ in 0..self.names.len() {
            let length = clause.len();
            for (number, images) in self.parts.instances(terms, &clause, self.budget)? {
                let name = Substitution::new(&images).literal(terms, self.names[number])?;
                clause.extend(known.insert(name).then_some(name));
            }
            if clause.len() == length {
                break;
            }
        }
        Ok(self.by_cases(terms, set, &clause)?.map(|_| remainder))
    }

    /// Resolves the literals x ≠ t, and tries both values of a Boolean variable.
    fn by_cases(
        &self,
        terms: &mut Terms,
        set: &mut Simplifier,
        clause: &[Literal],
    ) -> Result<Option<Vec<Literal>>, Stop> {
        let Some(remainder) = set.remainder(terms, clause)? else { return Ok(None) };
        for form in [clause, &remainder] {
            if let Some(resolvent) = resolve_variable(terms, form, true, self.budget)? {
                return self.by_cases(terms, set, &resolvent);
            }
        }
        let mut booleans = terms.variables_in(&remainder).into_iter();
        let variable =
            booleans.find(|&it| self.has_two_truth_values && terms.type_of(it) == TermId::BOOLEAN);
        let Some(variable) = variable else { return Ok(Some(remainder)) };
        for value in [true, false] {
            let images = Images::from_iter([(terms.number_of(variable), terms.truth(value))]);
            let instance = Substitution::new(&images).clause(terms, &remainder)?;
            if let Some(remainder) = self.by_cases(terms, set, &instance)? {
                return Ok(Some(remainder));
            }
        }
        Ok(None)
    }

    fn unfold_clause(
        &mut self,
        terms: &mut Terms,
        clause: &[Literal],
    ) -> Result<Vec<Literal>, Stop> {
        let literals = clause
            .iter()
            .map(|it| Ok(Literal::new(self.unfold(terms, it.atom())?, it.is_negative())));
        let literals = literals.collect::<Result<Vec<_>, Stop>>()?;
        charge(terms, literals.iter().map(|it| it.atom()), self.budget)?;
        Ok(literals)
    }

    fn unfold(&mut self, terms: &mut Terms, term: TermId) -> Result<TermId, Stop> {
        let Head::Symbol(symbol) = terms.head(term) else { return Ok(term) };
        if let Some(&known) = self.unfolded.get(&term) {
            return Ok(known);
        }
        self.budget.check().and(check_ids(terms.ids_used()))?;
        let mut arguments = terms.arguments(term).to_vec();
        for argument in &mut arguments {
            *argument = self.unfold(terms, *argument)?;
        }
        let result = match self.definitions.get(&symbol) {
            Some((parameters, body)) => {
                let images = Images::from_iter(parameters.iter().copied().zip(arguments));
                Substitution::new(&images).term(terms, *body)?
            }
            None => terms.apply(symbol, &arguments),
        };
        self.unfolded.insert(term, result);
        Ok(result)
    }
}

/// Whether `head` is a function symbol applied to different variables, among which are all of `body`.
fn is_definition(terms: &Terms, head: TermId, body: TermId) -> bool {
    let is_flat = matches!(terms.head(head), Head::Symbol(symbol) if terms.signature[symbol].kind == Kind::Function)
        && terms.arguments(head).iter().all(|&it| is_variable(terms, it));
    is_flat && {
        let parameters = sorted_set(argument_numbers(terms, head));
        parameters.len() == terms.arguments(head).len()
            && occurrences(terms, body).iter().all(|it| parameters.contains(it))
    }
}
