//! Small traversals of formulas.

use crate::check::variables::sorted_set;
use crate::limits::{Budget, Stop};
use crate::logic::{Formula, Head, Literal, SymbolId, TermId, Terms};
use rustc_hash::FxHashSet;

/// The symbols of the formulas, in ascending order.
pub fn symbols<'f>(
    terms: &Terms,
    formulas: impl IntoIterator<Item = &'f Formula>,
) -> Vec<SymbolId> {
    let mut found = FxHashSet::default();
    for formula in formulas {
        formula.for_each_literal(&mut |literal| {
            terms.for_each_symbol(literal.atom(), &mut |symbol| _ = found.insert(symbol));
        });
    }
    sorted_set(found)
}

/// The variables that occur in the literals of a formula, bound or not, in ascending order.
pub fn variables(terms: &Terms, formula: &Formula, budget: &Budget) -> Result<Vec<TermId>, Stop> {
    let (mut found, mut work) = (FxHashSet::default(), 0);
    formula.for_each_literal(&mut |literal| {
        work += u64::from(terms.weight(literal.atom()));
        terms.for_each_variable_term(literal.atom(), &mut |_, variable| _ = found.insert(variable));
    });
    budget.spend(work)?;
    let mut found = Vec::from_iter(found);
    found.sort_by_key(|&variable| terms.number_of(variable));
    Ok(found)
}

/// `term`, with each variable that has an image replaced by it.
pub fn substitute(
    terms: &mut Terms,
    term: TermId,
    image: &mut impl FnMut(&mut Terms, usize, TermId) -> Option<TermId>,
) -> TermId {
    match terms.head(term) {
        Head::Variable(number) => image(terms, number, term).unwrap_or(term),
        Head::Symbol(_) if terms.is_ground(term) => term,
        Head::Symbol(_) => terms.map_arguments(term, |terms, it| substitute(terms, it, image)),
    }
}

/// Applies `change` to each term of the formula, from the inside out.
pub fn rewrite(
    terms: &mut Terms,
    formula: &mut Formula,
    change: &mut impl FnMut(&mut Terms, TermId) -> TermId,
) {
    fn in_term(
        terms: &mut Terms,
        term: TermId,
        change: &mut impl FnMut(&mut Terms, TermId) -> TermId,
    ) -> TermId {
        let term = terms.map_arguments(term, |terms, it| in_term(terms, it, change));
        change(terms, term)
    }
    if let Formula::Literal(literal) = formula {
        *literal = Literal::new(in_term(terms, literal.atom(), change), literal.is_negative());
    }
    for operand in formula.operands_mut() {
        rewrite(terms, operand, change);
    }
}

/// Calls `visit` for the term and for those below it.
pub fn subterms(terms: &Terms, term: TermId, visit: &mut impl FnMut(TermId)) {
    visit(term);
    terms.arguments(term).iter().for_each(|&argument| subterms(terms, argument, visit));
}

/// The symbol at the head of a term that is no variable.
pub fn head(terms: &Terms, term: TermId) -> Option<SymbolId> {
    match terms.head(term) {
        Head::Symbol(symbol) => Some(symbol),
        Head::Variable(_) => None,
    }
}
