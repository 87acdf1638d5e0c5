//! The order of the search, with a precedence and symbol weights that are taken from the problem.

use super::options::{LiteralOrder, Lowers, SymbolWeights};
use super::settings::Settings;
use crate::logic::partial_order::TermOrder;
use crate::logic::precedence::frequencies;
use crate::logic::{Kind, Problem, SymbolId, Weight};
use crate::strategy::SearchOptions;

/// Gives the terms of `problem` the weights that the order needs.
pub fn order_for(problem: &mut Problem, options: &SearchOptions, settings: &Settings) -> TermOrder {
    let mut precedence = options.ground_options().precedence(problem);
    if let Some(lowers) = options.sup.lowers {
        let mut symbols = lowered(problem, lowers, settings);
        symbols.retain(|&it| {
            !options.precedence.iter().any(|name| problem.terms.signature[it].name == name)
        });
        symbols.sort_by_key(|&symbol| precedence.level(symbol));
        precedence.lower(&symbols);
    }
    if settings.equality.is_some() {
        precedence.lower(&problem.terms.signature.objects());
    }
    if let Some(weights) = symbol_weights(problem, settings) {
        problem.terms.reweigh(&weights);
    }
    let are_predicates_above =
        options.sup.literal_order.unwrap_or_default() == LiteralOrder::PredicatesAbove;
    TermOrder::new(options.ordering, precedence)
        .with_equality(settings.equality, are_predicates_above)
}

fn lowered(problem: &Problem, lowers: Lowers, settings: &Settings) -> Vec<SymbolId> {
    let functions = problem.terms.signature.iter().filter(|(_, it)| it.kind == Kind::Function);
    let chosen = functions.filter(|&(id, symbol)| match lowers {
        Lowers::Goal => settings.goals.distance(id) == 0,
        Lowers::NonGoal => settings.goals.distance(id) > 0,
        Lowers::Constants => symbol.arity == 0,
        Lowers::Introduced => id.index() >= problem.input_symbols,
    });
    chosen.map(|(id, _)| id).collect()
}

/// A weight for each symbol. One that the user has raised above 1 stays.
fn symbol_weights(problem: &Problem, settings: &Settings) -> Option<Vec<Weight>> {
    let signature = &problem.terms.signature;
    let scheme = settings.options.symbol_weights.unwrap_or_default();
    let proposed: Vec<usize> = match scheme {
        SymbolWeights::Unit => return None,
        SymbolWeights::Arity => signature.iter().map(|(_, symbol)| 1 + symbol.arity).collect(),
        SymbolWeights::Goal => {
            let weight = |(id, _)| if settings.goals.distance(id) == 0 { 1 } else { 3 };
            signature.iter().map(weight).collect()
        }
        SymbolWeights::Rarity | SymbolWeights::FunctionRarity => {
            let literals = problem.active().flat_map(|clause| problem.clause(clause).literals);
            let counts = frequencies(&problem.terms, literals.map(|literal| literal.atom()));
            let mut distinct = counts.clone();
            distinct.sort_unstable();
            distinct.dedup();
            counts
                .iter()
                .map(|count| distinct.len() - distinct.partition_point(|it| it < count))
                .collect()
        }
    };
    let are_constants_light = matches!(scheme, SymbolWeights::FunctionRarity | SymbolWeights::Goal);
    let weights = signature.iter().zip(proposed).map(|((_, symbol), proposed)| match symbol.kind {
        Kind::Function if are_constants_light && symbol.arity == 0 => symbol.weight,
        Kind::Function | Kind::Predicate if symbol.weight == 1 => proposed as Weight,
        _ => symbol.weight,
    });
    Some(weights.collect())
}
