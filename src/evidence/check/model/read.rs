//! Reads the three formulas of a model, and refuses them unless they describe one interpretation
//! of the whole signature.

use super::interpretation::{AtomSet, Interpretation, candidates};
use crate::evidence::check::scanner::{Scanner, Token};
use crate::evidence::check::terms::TermReader;
use crate::evidence::check::{Rejection, invalid};
use crate::limits::Budget;
use crate::logic::{Head, Kind, SymbolId, TermId, Terms};
use rustc_hash::FxHashSet;

pub fn read<'a>(
    terms: Terms,
    mut scanner: Scanner<'a>,
    budget: &'a Budget,
) -> Result<(Terms, Interpretation), Rejection> {
    let mut parts = Parts {
        reader: TermReader::new(terms),
        described: FxHashSet::default(),
        true_atoms: AtomSet::default(),
        exceptions: AtomSet::default(),
        denied: Vec::new(),
        budget,
    };
    let domain = formula(&mut scanner, "domain", |scanner| parts.domain(scanner))?;
    formula(&mut scanner, "true_atoms", |scanner| conjunction(scanner, |s| parts.fact(s)))?;
    let closure =
        formula(&mut scanner, "false_atoms", |scanner| conjunction(scanner, |s| parts.closure(s)))?;
    if scanner.peek() != Token::End {
        return Err(scanner.unexpected("the end of the model"));
    }
    parts.compare(domain, closure)?;

    let Parts { reader: TermReader { mut terms, .. }, true_atoms, .. } = parts;
    let candidates = candidates(&mut terms);
    if candidates.is_empty() {
        return Err(invalid(domain, "the domain has no constant, so it is empty"));
    }
    Ok((terms, Interpretation { true_atoms, candidates }))
}

/// Reads `fof(NAME, interpretation, BODY).` and returns its first line.
fn formula<'a>(
    scanner: &mut Scanner<'a>,
    name: &str,
    body: impl FnOnce(&mut Scanner<'a>) -> Result<(), Rejection>,
) -> Result<usize, Rejection> {
    let line = scanner.line();
    scanner.expect(&["fof", "(", name, ",", "interpretation", ","])?;
    body(scanner)?;
    scanner.expect(&[")", "."])?;
    Ok(line)
}

fn conjunction<'a>(
    scanner: &mut Scanner<'a>,
    mut conjunct: impl FnMut(&mut Scanner<'a>) -> Result<(), Rejection>,
) -> Result<(), Rejection> {
    scanner.expect(&["("])?;
    scanner
        .separated("&", |scanner| if scanner.eat("$true") { Ok(()) } else { conjunct(scanner) })?;
    scanner.expect(&[")"])
}

struct Parts<'a> {
    reader: TermReader<'a>,
    /// The function symbols of `domain` and the predicates of `false_atoms`.
    described: FxHashSet<SymbolId>,
    true_atoms: AtomSet,
    /// The atoms that `false_atoms` exempts.
    exceptions: AtomSet,
    /// The atoms that `true_atoms` negates, with their lines.
    denied: Vec<(TermId, usize)>,
    budget: &'a Budget,
}

impl<'a> Parts<'a> {
    /// `! [X] : (X = a | ? [X0,X1] : X = f(X0,X1))`
    fn domain(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        scanner.expect(&["!", "["])?;
        let element = scanner.variable()?;
        scanner.expect(&["]", ":", "("])?;
        scanner.separated("|", |scanner| {
            self.budget.check()?;
            let (line, names) = (scanner.line(), self.quantifier(scanner, "?")?);
            if names.contains(&element) {
                return Err(invalid(line, format!("{element} is quantified twice")));
            }
            let term = self.value(scanner, element)?;
            let symbol = self.general_symbol(term, names.len(), line)?;
            self.described.insert(symbol);
            Ok(())
        })?;
        scanner.expect(&[")"])
    }

    /// `p(a)` or `~p(a)`
    fn fact(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        self.budget.check()?;
        let (line, literal) = (scanner.line(), self.reader.literal(scanner)?);
        let (terms, atom) = (&self.reader.terms, literal.atom());
        if !terms.is_ground(atom) {
            return Err(invalid(line, "an atom of the model has a variable"));
        }
        match literal.is_negative() {
            true => self.denied.push((atom, line)),
            false => self.true_atoms.insert(terms, atom),
        }
        Ok(())
    }

    /// `! [X0] : (p(X0) => ((X0 = a) | (X0 = b)))`, `! [X0] : ~q(X0)` or `~t`
    fn closure(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        self.budget.check()?;
        let (line, names) = (scanner.line(), self.quantifier(scanner, "!")?);
        let has_exceptions = scanner.eat("(");
        let literal = self.reader.literal(scanner)?;
        let predicate = self.general_symbol(literal.atom(), names.len(), line)?;
        let symbol = &self.reader.terms.signature[predicate];
        if literal.is_negative() == has_exceptions || symbol.kind == Kind::Equality {
            return Err(invalid(line, "this does not say which atoms of a predicate are false"));
        }
        if !self.described.insert(predicate) {
            return Err(invalid(line, format!("false_atoms describes {} twice", symbol.name)));
        }
        if has_exceptions {
            scanner.expect(&["=>", "("])?;
            scanner.separated("|", |scanner| self.exception(scanner, predicate, &names))?;
            scanner.expect(&[")", ")"])?;
        }
        Ok(())
    }

    /// `(X0 = a & X1 = b)`
    fn exception(
        &mut self,
        scanner: &mut Scanner<'a>,
        predicate: SymbolId,
        names: &[&str],
    ) -> Result<(), Rejection> {
        self.budget.check()?;
        let (line, mut arguments) = (scanner.line(), Vec::with_capacity(names.len()));
        for (position, name) in names.iter().enumerate() {
            scanner.expect(&[if position == 0 { "(" } else { "&" }])?;
            arguments.push(self.value(scanner, name)?);
        }
        scanner.expect(&[")"])?;
        let terms = &mut self.reader.terms;
        let atom = terms.apply(predicate, &arguments);
        if !self.true_atoms.contains(atom) {
            let cause = format!("false_atoms exempts {}, which true_atoms lacks", terms.show(atom));
            return Err(invalid(line, cause));
        }
        self.exceptions.insert(terms, atom);
        Ok(())
    }

    /// The variables of `SIGN [X0,X1] :`, if that comes next. They are numbered from 0.
    fn quantifier(
        &mut self,
        scanner: &mut Scanner<'a>,
        sign: &str,
    ) -> Result<Vec<&'a str>, Rejection> {
        self.reader.variables.clear();
        let mut names = Vec::new();
        if scanner.eat(sign) {
            scanner.expect(&["["])?;
            scanner.separated(",", |scanner| scanner.variable().map(|name| names.push(name)))?;
            for name in &names {
                self.reader.variable(name);
            }
            if self.reader.variables.len() < names.len() {
                return Err(invalid(scanner.line(), "a variable is quantified twice"));
            }
            scanner.expect(&["]", ":"])?;
        }
        Ok(names)
    }

    /// The right side of `VARIABLE = TERM`.
    fn value(&mut self, scanner: &mut Scanner<'a>, variable: &str) -> Result<TermId, Rejection> {
        if scanner.peek() != Token::Variable(variable) {
            return Err(scanner.unexpected(&format!("`{variable}`")));
        }
        scanner.advance();
        scanner.expect(&["="])?;
        self.reader.term(scanner)
    }

    /// The root of `term`, whose arguments must be the `bound` variables in order.
    fn general_symbol(
        &self,
        term: TermId,
        bound: usize,
        line: usize,
    ) -> Result<SymbolId, Rejection> {
        let terms = &self.reader.terms;
        let arguments = terms.arguments(term).iter().map(|&argument| terms.head(argument));
        match terms.head(term) {
            Head::Symbol(symbol) if arguments.eq((0..bound).map(Head::Variable)) => Ok(symbol),
            _ => {
                Err(invalid(line, "expected a symbol applied to the quantified variables in order"))
            }
        }
    }

    /// The signature now holds the symbols of the problem and of the model, and both must be
    /// described. So every true atom lies within the universe.
    fn compare(&self, domain_line: usize, closure_line: usize) -> Result<(), Rejection> {
        let terms = &self.reader.terms;
        if let Some(&(atom, line)) = self.denied.iter().find(|it| self.true_atoms.contains(it.0)) {
            return Err(invalid(line, format!("{} is both true and false", terms.show(atom))));
        }
        for (id, symbol) in terms.signature.iter() {
            let (name, arity, atoms) = (&symbol.name, symbol.arity, self.true_atoms.of(id));
            let (line, cause) = match (symbol.kind, self.described.contains(&id)) {
                (Kind::Equality, _) | (Kind::Function | Kind::Distinct, true) => continue,
                (Kind::Function | Kind::Distinct, false) => {
                    (domain_line, format!("the domain leaves out {name}/{arity}"))
                }
                (Kind::Predicate, false) if arity == 0 && !atoms.is_empty() => continue,
                (Kind::Predicate, false) => {
                    (closure_line, format!("false_atoms leaves out {name}/{arity}"))
                }
                (Kind::Predicate, true) => {
                    let missing = atoms.iter().find(|&&atom| !self.exceptions.contains(atom));
                    let Some(atom) = missing.map(|&atom| terms.show(atom)) else { continue };
                    (closure_line, format!("false_atoms denies {atom}, which true_atoms lists"))
                }
            };
            return Err(invalid(line, cause));
        }
        Ok(())
    }
}
