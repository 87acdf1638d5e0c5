//! Monomorphisation: instances at ground types take the place of the polymorphic clauses.
//!
//! ```text
//!      C
//! ──────────   where the types τ̄ have no variable
//! C{ᾱ ↦ τ̄}
//! ```
//!
//! In the result, a polymorphic symbol with its type arguments is one symbol. It is printed as
//! before, so a proof shows nothing but the instantiation.
//!
//! This is *exhaustive* if no clause has a type variable, or if there is no type constructor and all
//! instances are made. Otherwise [`relevant`] chooses some, and a model of those proves nothing.

mod instances;
mod relevant;

use crate::limits::{Budget, Stop, check_ids};
use crate::logic::{Head, Literal, Omission, Origin, Problem, TermId, Terms};
use crate::options::{Problems::*, Readers::*, Strategy::*, options};
use crate::proof::{Derivation, Rule};
use clap::value_parser;
use instances::all_instances;
use serde::{Deserialize, Serialize};

options! {
    #[command(next_help_heading = "Polymorphism")]
    pub struct TypeOptions {
        readers = All;
        /// How sup treats type variables; all other strategies monomorphise [default: native]
        #[arg(long, value_enum)]
        polymorphism: Option<Polymorphism> => read_by(Only(&[Sup])).harmless()
            .fit(Sup, Polymorphic, 1, [Polymorphism::Monomorphise]);
        /// Monomorphise in N rounds, each from the instances of the one before [default: 3]
        #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
        type_rounds: Option<u32> => harmless().fit(Sup, Polymorphic, 2, [1, 2, 4]);
        /// Make at most N instances of a clause in each round [default: 4]
        #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
        type_instances: Option<u32> => harmless().fit(Sup, Polymorphic, 2, [1, 2, 10]);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize)]
pub enum Polymorphism {
    /// Unify types like terms, which is complete
    Native,
    /// Search among instances at ground types, which can only refute unless they are all
    Monomorphise,
}

/// How far to monomorphise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instances {
    /// Only if no clause has a type variable, so that nothing is lost and nothing is copied.
    IfGround,
    /// All if that is possible, and otherwise so many a clause in each of so many rounds.
    Chosen { rounds: u32, per_round: u32 },
}

impl TypeOptions {
    /// What a search needs that knows no type variables.
    pub fn instances(&self) -> Instances {
        Instances::Chosen {
            rounds: self.type_rounds.unwrap_or(3),
            per_round: self.type_instances.unwrap_or(4),
        }
    }
}

pub fn monomorphise(
    problem: &mut Problem,
    derivation: &mut Derivation,
    limits: Instances,
    budget: &Budget,
) -> Result<(), Stop> {
    if !problem.terms.is_polymorphic() {
        return Ok(());
    }
    let (polymorphic, ground): (Vec<usize>, Vec<usize>) =
        problem.active().partition(|&clause| problem.has_type_variable(clause));
    let instances = match limits {
        _ if polymorphic.is_empty() => Vec::new(),
        Instances::IfGround => return Ok(()),
        Instances::Chosen { rounds, per_round } => match all_instances(problem, &polymorphic) {
            Some(all) => all,
            None => {
                problem.omit(Omission::Instances);
                relevant::choose(problem, &polymorphic, &ground, rounds, per_round, budget)?
            }
        },
    };
    problem.is_monomorphised = true;
    for clause in ground {
        budget.check()?;
        let literals = instantiate(problem, clause, &[]);
        if literals != problem.clause(clause).literals {
            // The two clauses are printed alike, so they share their step.
            let (new, step) =
                (add(problem, clause, &literals), derivation.of_clause(problem, clause));
            derivation.assign(new, step);
            problem.supersede(clause);
        }
    }
    for (clause, types) in instances {
        let literals = instantiate(problem, clause, &types);
        budget.spend(100 * literals.len() as u64).and(check_ids(problem.ids_used()))?;
        let (new, general) =
            (add(problem, clause, &literals), derivation.of_clause(problem, clause));
        derivation.justify(problem, new, Rule::Instantiation, &[general]);
    }
    polymorphic.into_iter().for_each(|clause| problem.supersede(clause));
    Ok(())
}

/// Adds an instance of the clause `general`.
fn add(problem: &mut Problem, general: usize, literals: &[Literal]) -> usize {
    let new = problem.add(literals, Origin::Other);
    if problem.is_goal(general) {
        problem.mark_goal(new);
    }
    new
}

fn instantiate(problem: &mut Problem, clause: usize, types: &[Option<TermId>]) -> Vec<Literal> {
    let mut literals = problem.clause(clause).literals.to_vec();
    for literal in &mut literals {
        *literal = Literal::new(
            instance(&mut problem.terms, literal.atom(), types),
            literal.is_negative(),
        );
    }
    literals
}

/// `term` with these `types` for its type variables, and with monomorphic symbols.
fn instance(terms: &mut Terms, term: TermId, types: &[Option<TermId>]) -> TermId {
    match terms.head(term) {
        Head::Variable(number) if terms.is_type(term) => types[number].expect("it has an image"),
        Head::Variable(number) => {
            let own_type = instance(terms, terms.type_of(term), types);
            terms.typed_variable(number, own_type)
        }
        Head::Symbol(symbol) => {
            let mut arguments = terms.arguments(term).to_vec();
            arguments.iter_mut().for_each(|argument| *argument = instance(terms, *argument, types));
            match arguments.split_at(terms.signature[symbol].parameters()) {
                ([], _) => terms.with_arguments(term, &arguments),
                (types, others) => {
                    let symbol = terms.instance(symbol, types);
                    terms.apply(symbol, others)
                }
            }
        }
    }
}
