//! Definitions ∀x (L ↔ ∀y C), and the two rules that use them.
//!
//! ```text
//!                                     R ∨ Cρ
//! unfolding  ------       splitting   ------    where yρ occurs in neither R nor Lρ
//!            C ∨ ¬L                   R ∨ Lρ
//! ```
//!
//! The predicate of L is new and its arguments are x, so every model of the earlier lines extends
//! to one of the definition.

use super::inference::Clause;
use super::unify::Substitution;
use crate::check::scanner::{Scanner, Token};
use crate::check::terms::TermReader;
use crate::check::{Rejection, invalid};
use crate::limits::{Budget, Stop};
use crate::logic::{Head, Kind, Literal, TermId, Terms};

pub struct Definition {
    /// L, whose arguments are the lowest variables in some order.
    head: Literal,
    /// C
    body: Vec<Literal>,
    /// Outer and local.
    variables: usize,
}

/// Whether the next statement is a `fof` with the role `definition`.
pub fn is_next(scanner: &Scanner) -> bool {
    let mut ahead = scanner.clone();
    ahead.expect(&["fof", "("]).is_ok()
        && ahead.name().is_ok()
        && ahead.expect(&[",", "definition"]).is_ok()
}

/// Reads and verifies a `fof` statement, and returns its name too.
pub fn read<'a>(
    scanner: &mut Scanner<'a>,
    reader: &mut TermReader<'a>,
) -> Result<(&'a str, Definition), Rejection> {
    let (line, old_symbols) = (scanner.line(), reader.terms.signature.len());
    scanner.expect(&["fof", "("])?;
    let name = scanner.name()?;
    scanner.expect(&[",", "definition", ","])?;
    reader.variables.clear();
    let outer = reader.quantifier(scanner, "!")?.len();
    scanner.expect(&["("])?;
    let head = reader.literal(scanner)?;
    scanner.expect(&["<=>"])?;
    let variables = outer + reader.quantifier(scanner, "!")?.len();
    scanner.expect(&["("])?;
    let mut body = Vec::new();
    scanner.separated("|", |scanner| {
        if !scanner.eat("$false") {
            body.push(reader.literal(scanner)?);
        }
        Ok(())
    })?;
    scanner.expect(&[")", ")", ",", "introduced", "(", "definition", ",", "["])?;
    scanner.expect(&["new_symbols", "(", "definition", ",", "["])?;
    let declared = scanner.peek();
    scanner.advance();
    scanner.expect(&["]", ")", "]", ",", "[", "]", ")", ")", "."])?;

    let terms = &reader.terms;
    let (predicate, arguments) = (terms.symbol(head.atom()), terms.arguments(head.atom()));
    let symbol = &terms.signature[predicate];
    let mut sorted = arguments.to_vec();
    sorted.sort_unstable();
    let cause = if symbol.kind != Kind::Predicate || predicate.index() < old_symbols {
        format!("{} is not a new predicate", symbol.name)
    } else if body.iter().any(|literal| terms.symbol(literal.atom()) == predicate) {
        format!("{} is defined by itself", symbol.name)
    } else if !sorted.iter().map(|&term| terms.head(term)).eq((0..outer).map(Head::Variable)) {
        format!("the arguments of {} must be the outer variables, each once", symbol.name)
    } else if reader.variables.len() > variables {
        "a variable is not quantified".to_owned()
    } else if declared != Token::Word(&symbol.name) {
        format!("new_symbols must name {}", symbol.name)
    } else {
        return Ok((name, Definition { head, body, variables }));
    };
    Err(invalid(line, format!("{name}: {cause}")))
}

impl Definition {
    pub fn unfolds_to(
        &self,
        terms: &Terms,
        conclusion: &Clause,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let complement = Literal::new(self.head.atom(), !self.head.is_negative());
        conclusion.is_variant(terms, &[&self.body[..], &[complement]].concat(), budget)
    }

    /// Runs the rule backwards: C takes the place of L in the `conclusion`, with local variables
    /// beyond its `variables`, and that must be `parent`. So the side condition needs no test.
    pub fn splits(
        &self,
        terms: &mut Terms,
        parent: &Clause,
        conclusion: &[Literal],
        variables: usize,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        for &name in conclusion.iter().rev() {
            budget.check()?;
            let Some(renaming) = self.renaming(terms, name, variables) else { continue };
            let mut whole: Vec<Literal> =
                conclusion.iter().copied().filter(|&literal| literal != name).collect();
            whole.extend(Substitution::new(&renaming).clause(terms, &self.body)?);
            if parent.is_variant(terms, &whole, budget)? {
                return Ok(true);
            }
            // R has Lρ already if an equal part was split off before.
            whole.push(name);
            if parent.is_variant(terms, &whole, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The injective ρ with Lρ = `name` that numbers the local variables from `unused` up.
    fn renaming(&self, terms: &mut Terms, name: Literal, unused: usize) -> Option<Vec<TermId>> {
        let (atom, image) = (self.head.atom(), name.atom());
        if name.is_negative() != self.head.is_negative() || terms.head(atom) != terms.head(image) {
            return None;
        }
        let mut renaming: Vec<TermId> =
            (unused..unused + self.variables).map(|number| terms.variable(number)).collect();
        let mut is_taken = vec![false; unused];
        for (&from, &to) in terms.arguments(atom).iter().zip(terms.arguments(image)) {
            let (Head::Variable(outer), Head::Variable(number)) =
                (terms.head(from), terms.head(to))
            else {
                return None;
            };
            if std::mem::replace(&mut is_taken[number], true) {
                return None;
            }
            renaming[outer] = to;
        }
        Some(renaming)
    }
}
