//! The monomorphic instances of a typed clause, which a model must all satisfy.
//!
//! If no type constructor takes an argument, an interpretation may have just the types that have
//! names, and a type variable ranges over those. Otherwise there are infinitely many instances.

use crate::check::rejection::Rejection;
use crate::check::substitution::{Images, Substitution};
use crate::check::variables::sorted_set;
use crate::limits::{Budget, check_ids};
use crate::logic::{Head, Kind, Literal, SymbolId, TermId, Terms};

/// The types that a type variable stands for, or why they cannot be listed.
pub type Range = Result<Vec<TermId>, &'static str>;

/// `has_boolean_terms` says whether `$o` is among the types.
pub fn range(terms: &mut Terms, has_boolean_terms: bool) -> Range {
    let constructors = terms.signature.iter().filter(|(_, symbol)| symbol.kind == Kind::Type);
    let constructors: Vec<(SymbolId, usize)> =
        constructors.map(|(id, it)| (id, it.arity)).collect();
    if constructors.iter().any(|&(_, arity)| arity > 0) {
        return Err("a clause has a type variable, and there are infinitely many types");
    }
    let mut types = Vec::from_iter(constructors.iter().map(|&(id, _)| terms.apply(id, &[])));
    types.retain(|&own| terms.is_type(own) && (has_boolean_terms || own != TermId::BOOLEAN));
    Ok(types)
}

/// Calls `visit` for each instance, in which a symbol with its type arguments is one symbol.
pub fn for_each_instance(
    terms: &mut Terms,
    clause: &[Literal],
    range: &Range,
    budget: &Budget,
    mut visit: impl FnMut(&mut Terms, &[Literal]) -> Result<(), Rejection>,
) -> Result<(), Rejection> {
    let mut variables = Vec::new();
    for literal in clause {
        terms.for_each_variable_term(literal.atom(), &mut |number, variable| {
            if terms.is_type(variable) {
                variables.push(number);
            }
        });
    }
    let variables = sorted_set(variables);
    let types = match range {
        Ok(types) => &types[..],
        Err(_) if variables.is_empty() => &[],
        Err(reason) => return Err(Rejection::Unsupported(reason)),
    };
    let mut digits = vec![0; variables.len()];
    loop {
        budget.check().and(check_ids(terms.ids_used()))?;
        let images: Images =
            variables.iter().zip(&digits).map(|(&x, &it)| (x, types[it])).collect();
        let mut instance = Substitution::new(&images).clause(terms, clause)?;
        for literal in &mut instance {
            *literal = Literal::new(monomorphic(terms, literal.atom()), literal.is_negative());
        }
        visit(terms, &instance)?;
        let Some(place) = digits.iter().position(|&digit| digit + 1 < types.len()) else {
            return Ok(());
        };
        digits[..place].fill(0);
        digits[place] += 1;
    }
}

/// `term` has no type variable.
fn monomorphic(terms: &mut Terms, term: TermId) -> TermId {
    let Head::Symbol(mut symbol) = terms.head(term) else { return term };
    let mut types = terms.arguments(term).to_vec();
    let mut arguments = types.split_off(terms.signature[symbol].parameters());
    for argument in &mut arguments {
        *argument = monomorphic(terms, *argument);
    }
    if !types.is_empty() {
        symbol = terms.instance(symbol, &types);
    }
    terms.apply(symbol, &arguments)
}
