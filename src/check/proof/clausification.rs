//! The steps from the conjecture to the clauses of its negation.

use super::step::{Source, Step, read_source};
use super::{Kept, Proof, fault};
use crate::check::formula::{self, Formula};
use crate::check::scanner::Scanner;
use crate::check::terms::TermReader;
use crate::check::{Rejection, invalid};
use crate::logic::Terms;

impl<'a> Proof<'a> {
    /// Reads and verifies a `fof` statement that is no definition.
    pub(super) fn add_formula(
        &mut self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
    ) -> Result<(), Rejection> {
        let (line, old_symbols) = (scanner.line(), reader.terms.signature.len());
        scanner.expect(&["fof", "("])?;
        let name = scanner.name()?;
        scanner.expect(&[","])?;
        let role = scanner.name()?;
        scanner.expect(&[","])?;
        reader.variables = std::mem::take(&mut self.shared_variables.numbers);
        let formula = formula::read(scanner, reader)?;
        scanner.expect(&[","])?;
        let source = read_source(scanner, reader)?;
        self.shared_variables.numbers = std::mem::take(&mut reader.variables);

        let refusal = |cause: &str| invalid(line, format!("{name}: {cause}"));
        if role == "conjecture" {
            return Err(refusal("a conjecture must be the problem's"));
        }
        let expected = self.conclusion(&source, old_symbols, &mut reader.terms).map_err(refusal)?;
        if !expected.is_variant(&formula, &reader.terms) {
            return Err(refusal("it is not what its rule gives"));
        }
        self.keep(name, line, Kept::Formula(formula))
    }

    /// The formula that the inference `source` gives.
    fn conclusion(
        &mut self,
        source: &Source,
        old_symbols: usize,
        terms: &mut Terms,
    ) -> Result<Formula, &'static str> {
        let Source::Inference { rule, status, parents, witnesses } = source else {
            return Err("a formula must be inferred");
        };
        let [parent] = parents[..] else { return Err("it must have one parent") };
        let parent = self.steps.get(parent).ok_or("its parent is not among the earlier steps")?;
        match (*rule, *status, parent, &self.problem.conjecture) {
            ("negate_conjecture", "cth", Kept::Conjecture, Some(it)) => {
                Ok(Formula::of_clause(&it.literals, it.variables, it.is_trivial).not())
            }
            ("negation_normal_form", "thm", Kept::Formula(parent), _) => {
                Ok(parent.negation_normal_form(true))
            }
            ("skolemize", "esa", Kept::Formula(parent), _) => {
                self.has_skolemized = true;
                formula::skolemize(terms, parent, witnesses, old_symbols)
            }
            _ => Err("its rule, its status and its parent do not fit together"),
        }
    }

    /// Verifies that the clause of `step` follows from a formula. The two must use the same names
    /// for their variables.
    pub(super) fn verify_clause_of_formula(
        &mut self,
        step: &Step<'a>,
        parents: &[&str],
        terms: &mut Terms,
    ) -> Result<(), Rejection> {
        let clause =
            self.shared_variables.translate(terms, &step.literals, &step.variable_names)?;
        let &[name] = parents else { return Err(fault(step, "it must have one parent")) };
        match self.parent(step, name)? {
            Kept::Formula(parent) if parent.implies(&clause.iter().copied().collect()) => Ok(()),
            _ => Err(fault(step, &format!("it is not a clause of {name}"))),
        }
    }
}
