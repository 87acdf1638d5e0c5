//! An entailment that is handed to a search as a problem of its own.
//!
//! The search is not trusted. It returns a proof or a model as text, and the strict checker verifies that
//! against the problem that was written here.

use super::walk;
use crate::check::variables::sorted_set;
use crate::check::{Checked, check};
use crate::input::{self, ReadOptions, Source};
use crate::limits::{Budget, Stop, Work};
use crate::logic::{Formula, Problem, Terms};
use std::path::Path;

/// Returns what `prove` would print for a problem, if it finds an answer with about this much work.
pub type Search = fn(&Problem, Work, &Budget) -> Option<Vec<u8>>;

/// Verifying the evidence of a search may take this much.
const WORK_FOR_EVIDENCE: u64 = 100_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Finding {
    Proof,
    Countermodel,
}

pub struct Obligation {
    text: String,
    /// Whether the step holds if this does.
    pub is_enough: bool,
    /// Whether the step fails if this does.
    pub is_necessary: bool,
}

impl Obligation {
    /// One that is both enough and necessary. The formulas are closed.
    pub fn new(terms: &Terms, premises: &[&Formula], conclusion: &Formula) -> Self {
        let (mut text, mut language) = (String::new(), "fof");
        if terms.is_typed() {
            (text, language) = (declarations(terms, &[premises, &[conclusion]].concat()), "tff");
        }
        for (number, premise) in premises.iter().enumerate() {
            text += &format!("{language}(premise{number}, axiom, {}).\n", premise.show(terms));
        }
        text += &format!("{language}(conclusion, conjecture, {}).\n", conclusion.show(terms));
        Self { text, is_enough: true, is_necessary: true }
    }

    pub fn attempt(
        &self,
        search: Search,
        work: Work,
        budget: &Budget,
    ) -> Result<Option<Finding>, Stop> {
        let verify = || {
            let source = Source::new(Path::new("step"), self.text.clone().into_bytes()).ok()?;
            let problem = input::read(&source, ReadOptions::default(), budget).ok()?;
            let evidence = search(&problem, work, budget)?;
            match check(problem, &evidence, &budget.share(WORK_FOR_EVIDENCE)).ok()? {
                Checked::Proof { .. } => Some(Finding::Proof),
                Checked::Model { .. } | Checked::FiniteModel { .. } => Some(Finding::Countermodel),
                _ => None,
            }
        };
        let finding = verify();
        budget.check().map(|()| finding)
    }
}

/// Those of the types of the formulas, and then those of their symbols.
fn declarations(terms: &Terms, formulas: &[&Formula]) -> String {
    let (symbols, mut types) = (walk::symbols(terms, formulas.iter().copied()), Vec::new());
    for formula in formulas {
        formula.for_each_literal(&mut |literal| {
            walk::subterms(terms, literal.atom(), &mut |term| types.push(terms.type_of(term)));
        });
    }
    let types = sorted_set(types).into_iter().map(|it| terms.symbol(it));
    let own = types.chain(symbols).filter(|&it| !terms.signature[it].is_built_in());
    let declaration = |(number, symbol)| {
        let (name, declared) = (&terms.signature[symbol].name, terms.show_type_of_symbol(symbol));
        format!("tff(type{number}, type, {name}: {declared}).\n")
    };
    own.enumerate().map(declaration).collect()
}
