//! Sort inference: argument positions get one sort only if a variable or a function symbol links
//! them. Unification never mixes sorts, so a refutation needs well-sorted instances only, and a
//! model of those extends to all terms by reading an ill-sorted one as some term of the right sort.

use crate::limits::{Budget, Stop};
use crate::logic::sorts::{Sort, Sorts};
use crate::logic::union_find::UnionFind;
use crate::logic::{Head, Kind, Signature, SymbolId, TermId};
use crate::logic::{Origin, Problem};

pub fn infer(problem: &mut Problem, budget: &Budget) -> Result<(), Stop> {
    // The equality axioms link every position, unless simplification took them. And a constant that
    // is lent to another sort would be ill-typed there.
    if problem.terms.signature.equality().is_some() || problem.terms.is_typed() {
        return Ok(());
    }
    let mut sorts = link(problem, budget)?;
    let constants =
        problem.terms.signature.iter().filter(|(_, s)| s.arity == 0 && !s.is_predicate());
    let (lent, _) = constants.min_by_key(|(_, symbol)| symbol.weight).expect("there is a constant");
    inhabit(problem, &mut sorts, budget, |_, _, _| lent)?;
    problem.sorts = (sorts.members.len() > 1).then_some(sorts);
    Ok(())
}

/// The same for a search with built-in equality, where the two sides of an equation have one sort.
/// A refutation of the well-sorted instances is one of the problem. But a model of them need not
/// extend, as `X = a` shows, so the search has to give the sorts up in the end.
pub fn infer_with_equality(problem: &mut Problem, budget: &Budget) -> Result<(), Stop> {
    if problem.terms.is_typed() {
        return Ok(());
    }
    let mut sorts = link(problem, budget)?;
    // A constant that is lent could be rewritten to a term of its other sort, so each gets a new one.
    inhabit(problem, &mut sorts, budget, |signature, sorts, sort| {
        sorts.arguments.push(Vec::new());
        signature.fresh(&format!("c{sort}"), 0, Kind::Function)
    })?;
    problem.sorts = (sorts.members.len() > 1).then_some(sorts);
    Ok(())
}

/// The places are numbered: each symbol's result, then its arguments.
struct Places {
    classes: UnionFind,
    /// By symbol: the place of its result.
    results: Vec<usize>,
}

impl Places {
    fn argument(&self, symbol: SymbolId, position: usize) -> usize {
        self.results[symbol.index()] + 1 + position
    }
}

fn link(problem: &Problem, budget: &Budget) -> Result<Sorts, Stop> {
    let (terms, signature) = (&problem.terms, &problem.terms.signature);
    let mut places = Places { classes: UnionFind::default(), results: Vec::new() };
    for (_, symbol) in signature.iter() {
        places.results.push(places.classes.add_many(1 + symbol.arity));
    }
    // Retired clauses count too: a model is for the original problem.
    let conjecture = problem.conjecture.iter().map(|goal| (&goal.literals[..], goal.variables));
    // The steps of a splitting link nothing that its clause and its definitions do not.
    let clauses = problem.chosen_clauses().filter(|c| c.origin != Origin::Splitting);
    for (literals, variables) in clauses.map(|c| (c.literals, c.variables)).chain(conjecture) {
        budget.check()?;
        let mut first_places = vec![None; variables];
        let mut open: Vec<TermId> = literals.iter().map(|literal| literal.atom()).collect();
        while let Some(term) = open.pop() {
            // Each equation has a place of its own, which its two sides share.
            let of_equation = terms.sides(term).map(|_| places.classes.add());
            for (position, &argument) in terms.arguments(term).iter().enumerate() {
                let place = of_equation.unwrap_or(places.argument(terms.symbol(term), position));
                let other = match terms.head(argument) {
                    Head::Variable(number) => *first_places[number].get_or_insert(place),
                    Head::Symbol(symbol) => {
                        open.push(argument);
                        places.results[symbol.index()]
                    }
                };
                places.classes.unite(place, other);
            }
        }
    }

    let mut numbers: Vec<Option<Sort>> = vec![None; places.classes.len()];
    let mut sorts = Sorts::default();
    for (id, symbol) in signature.iter() {
        if symbol.kind == Kind::Equality {
            sorts.arguments.push(Vec::new());
            continue;
        }
        let mut sort_at = |offset: usize| {
            let root = places.classes.root(places.results[id.index()] + offset);
            *numbers[root].get_or_insert_with(|| {
                sorts.members.push(Vec::new());
                sorts.members.len() - 1
            })
        };
        let result = (!symbol.is_predicate()).then(|| sort_at(0));
        sorts.arguments.push((1..=symbol.arity).map(sort_at).collect());
        if let Some(sort) = result {
            sorts.members[sort].push(id);
        }
    }
    Ok(sorts)
}

/// Gives sorts without a term the constant that `choose` has for each. It does so for few, as each
/// one multiplies instances.
fn inhabit(
    problem: &mut Problem,
    sorts: &mut Sorts,
    budget: &Budget,
    choose: impl Fn(&mut Signature, &mut Sorts, Sort) -> SymbolId,
) -> Result<(), Stop> {
    for sort in 0..sorts.members.len() {
        if sorts.members[sort].is_empty() {
            let constant = choose(&mut problem.terms.signature, sorts, sort);
            sorts.members[sort].push(constant);
        }
    }
    while let Some(sort) =
        sorts.lightest_terms(&mut problem.terms, budget)?.iter().position(Option::is_none)
    {
        budget.spend(4 * problem.terms.signature.len() as u64)?;
        let constant = choose(&mut problem.terms.signature, sorts, sort);
        sorts.members[sort].push(constant);
    }
    Ok(())
}
