//! Verifies that `=` is a congruence that keeps distinct constants apart. The quotient of the
//! interpretation is then a model in which `=` is identity.

use super::interpretation::Interpretation;
use super::search::Search;
use crate::check::rejection::{Rejection, invalid};
use crate::logic::{Kind, Literal, SymbolId, TermId, Terms};

pub fn verify(
    terms: &mut Terms,
    model: &Interpretation,
    search: &mut Search,
) -> Result<(), Rejection> {
    let Some(equality) = terms.signature.equality() else { return Ok(()) };
    let mut require = |terms: &mut Terms, law, premises: &[TermId], conclusion, variables| {
        let premises = premises.iter().map(|&atom| Literal::new(atom, true));
        let clause: Vec<Literal> = premises.chain([Literal::new(conclusion, false)]).collect();
        let sorts = model.sorts_by_type(terms, &clause, variables)?;
        let Some(instance) = search.false_instance(terms, &clause, &sorts)? else {
            return Ok(());
        };
        let instance = terms.show_clause(&instance);
        Err(invalid(None, format!("this instance of the {law} of = is false: {instance}")))
    };
    let untyped = [TermId::default()];
    for &own_type in model.domains.as_ref().map_or(&untyped[..], |domains| &domains.types) {
        let [x, y, z] = [0, 1, 2].map(|number| terms.typed_variable(number, own_type));
        let [xx, xy, yx, yz, xz] =
            [[x, x], [x, y], [y, x], [y, z], [x, z]].map(|sides| terms.apply(equality, &sides));
        require(terms, "reflexivity", &[], xx, 1)?;
        require(terms, "symmetry", &[xy], yx, 2)?;
        require(terms, "transitivity", &[xy, yz], xz, 3)?;
    }

    // Finitely many equations are reflexive only on a finite universe. With types, it may yet have
    // functions.
    let symbols = terms.signature.iter().filter(|(_, symbol)| {
        matches!(symbol.kind, Kind::Predicate | Kind::Function) && symbol.parameters() == 0
    });
    let symbols: Vec<(SymbolId, usize)> = symbols.map(|(id, it)| (id, it.arity)).collect();
    for (symbol, arity) in symbols {
        let types = terms.argument_types(symbol);
        let arguments = Vec::from_iter((0..arity).map(|it| terms.typed_variable(it, types[it])));
        let before = terms.apply(symbol, &arguments);
        for position in 0..arity {
            let mut changed = arguments.clone();
            changed[position] = terms.typed_variable(arity, types[position]);
            let equation = terms.apply(equality, &[arguments[position], changed[position]]);
            let after = terms.apply(symbol, &changed);
            if terms.is_atom(before) {
                require(terms, "congruence", &[equation, before], after, arity + 1)?;
            } else {
                let values = terms.apply(equality, &[before, after]);
                require(terms, "congruence", &[equation], values, arity + 1)?;
            }
        }
    }

    let is_distinct = |term| terms.signature[terms.symbol(term)].kind == Kind::Distinct;
    let conflates = |&&atom: &&TermId| {
        terms.sides(atom).is_some_and(|[s, t]| s != t && is_distinct(s) && is_distinct(t))
    };
    match model.true_atoms.of(equality).iter().find(conflates) {
        Some(&atom) => {
            Err(invalid(None, format!("{} equates two distinct constants", terms.show(atom))))
        }
        None => Ok(()),
    }
}
