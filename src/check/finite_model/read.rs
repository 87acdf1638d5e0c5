//! Reads a finite interpretation in the TPTP's format: the domain, and then the tables.

use super::partition::{Element, Partitions};
use super::structure::{Structure, describe};
use super::syntax::{Role, open_brackets, role};
use super::table::{Defect, Entry, Pattern, Table};
use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::{Scanner, Token};
use crate::check::terms::TermReader;
use crate::limits::Budget;
use crate::logic::{Head, Kind, Literal, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// `terms` has the problem's signature, and comes back with the names of the elements.
pub fn read<'a>(
    terms: Terms,
    mut scanner: Scanner<'a>,
    partitions: &mut Partitions,
    budget: &'a Budget,
) -> Result<(Terms, Structure), Rejection> {
    let mut reader = Reader {
        own_symbols: terms.signature.len(),
        reader: TermReader::new(terms),
        elements: Vec::new(),
        numbers: FxHashMap::default(),
        entries: BTreeMap::new(),
        budget,
    };
    reader.domain(&mut scanner)?;
    while scanner.peek() != Token::End {
        reader.formula(&mut scanner)?;
    }
    reader.finish(partitions)
}

struct Reader<'a> {
    reader: TermReader<'a>,
    /// The symbols of the problem are numbered below this.
    own_symbols: usize,
    elements: Vec<TermId>,
    numbers: FxHashMap<TermId, Element>,
    entries: BTreeMap<SymbolId, Vec<Entry>>,
    budget: &'a Budget,
}

impl<'a> Reader<'a> {
    /// Reads `fof(NAME, fi_domain, ! [X] : (X = "e1" | X = "e2")).`
    fn domain(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        let line = scanner.line();
        if role(scanner, "fof")? != Role::Domain {
            return Err(invalid(line, "expected `fi_domain` or `interpretation-domains` first"));
        }
        scanner.expect(&["!", "["])?;
        let name = scanner.variable()?;
        scanner.expect(&["]", ":", "("])?;
        scanner.separated("|", |scanner| {
            scanner.expect_variable(name)?;
            scanner.expect(&["="])?;
            let (Token::Object(text) | Token::Integer(text)) = scanner.peek() else {
                return Err(scanner.unexpected("a distinct object or an integer"));
            };
            let (line, term) = (scanner.line(), self.reader.term(scanner)?);
            if self.numbers.insert(term, self.elements.len() as Element).is_some() {
                return Err(invalid(line, format!("the element {text} is listed twice")));
            }
            self.elements.push(term);
            Ok(self.budget.check()?)
        })?;
        scanner.expect(&[")", ")", "."])?;

        let terms = &self.reader.terms;
        for (id, symbol) in terms.signature.iter().filter(|(_, it)| it.kind == Kind::Distinct) {
            if !terms.find(id, &[]).is_some_and(|term| self.numbers.contains_key(&term)) {
                return Err(invalid(
                    line,
                    format!("the domain lacks the problem's {}", symbol.name),
                ));
            }
        }
        Ok(())
    }

    fn formula(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        let role = role(scanner, "fof")?;
        scanner.conjunction(|scanner| {
            self.budget.check()?;
            match role {
                Role::Domain => self.disequation(scanner),
                _ => self.entry(scanner, role),
            }
        })?;
        scanner.expect(&[")", "."])
    }

    fn disequation(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        let (line, literal) = (scanner.line(), self.reader.literal(scanner)?);
        match self.reader.terms.sides(literal.atom()).filter(|_| literal.is_negative()) {
            Some([left, right]) if self.element(left, line)? != self.element(right, line)? => {
                Ok(())
            }
            _ => Err(invalid(line, "expected a disequation of two different elements")),
        }
    }

    /// Reads `LITERAL`, `! [X,Y] : LITERAL` or `! [X,Y] : ((X != e & ...) => LITERAL)`.
    fn entry(&mut self, scanner: &mut Scanner<'a>, role: Role) -> Result<(), Rejection> {
        let line = scanner.line();
        let names = self.reader.quantifier(scanner, "!")?;
        let mut exceptions = vec![Vec::new(); names.len()];
        let mut open = open_brackets(scanner);
        if open >= 2 && matches!(scanner.peek(), Token::Variable(_)) {
            scanner.separated("&", |scanner| {
                let name = scanner.variable()?;
                let guards = exceptions.get_mut(self.reader.number(name));
                let guards =
                    guards.ok_or_else(|| invalid(line, format!("{name} is not quantified")))?;
                scanner.expect(&["!="])?;
                let term = self.reader.term(scanner)?;
                self.element(term, line).map(|element| guards.push(element))
            })?;
            scanner.expect(&[")", "=>"])?;
            open = open - 1 + open_brackets(scanner);
        }
        let literal = self.reader.literal(scanner)?;
        (0..open).try_for_each(|_| scanner.expect(&[")"]))?;

        let is_equation = self.reader.terms.sides(literal.atom()).is_some();
        let is_function = role == Role::Functors || (role == Role::Mappings && is_equation);
        let (term, value) = self.defined_term(literal, is_function, line)?;
        let symbol = self.reader.terms.symbol(term);
        if symbol.index() >= self.own_symbols {
            let symbol = describe(&self.reader.terms, symbol);
            return Err(invalid(line, format!("{symbol} is not in the problem")));
        }
        let arguments = self.patterns(term, exceptions, line)?;
        self.entries.entry(symbol).or_default().push(Entry { line, arguments, value });
        Ok(())
    }

    /// The term or atom to which the literal gives a value, and that value.
    fn defined_term(
        &self,
        literal: Literal,
        is_function: bool,
        line: usize,
    ) -> Result<(TermId, Element), Rejection> {
        let terms = &self.reader.terms;
        let has_function = |term| match terms.head(term) {
            Head::Symbol(symbol) => terms.signature[symbol].kind == Kind::Function,
            Head::Variable(_) => false,
        };
        match terms.sides(literal.atom()) {
            None if !is_function => Ok((literal.atom(), Element::from(!literal.is_negative()))),
            Some([left, _]) if !is_function || !has_function(left) => {
                Err(invalid(line, "`=` is identity, so neither it nor an element has a table"))
            }
            Some([left, right]) if !literal.is_negative() => Ok((left, self.element(right, line)?)),
            _ => Err(invalid(line, "an entry of a function must be an equation")),
        }
    }

    /// The arguments of `term`. `exceptions` has those of each quantified variable.
    fn patterns(
        &self,
        term: TermId,
        exceptions: Vec<Vec<Element>>,
        line: usize,
    ) -> Result<Box<[Pattern]>, Rejection> {
        let misuse = || invalid(line, "each variable must be quantified, and be one argument");
        let mut unused: Vec<_> = exceptions.into_iter().map(Some).collect();
        let pattern = |&argument: &TermId| match self.reader.terms.head(argument) {
            Head::Symbol(_) => self.element(argument, line).map(Pattern::Only),
            Head::Variable(number) => {
                let mut guards =
                    unused.get_mut(number).and_then(Option::take).ok_or_else(misuse)?;
                guards.sort_unstable();
                Ok(Pattern::AllBut(guards.into()))
            }
        };
        let patterns = self.reader.terms.arguments(term).iter().map(pattern);
        let patterns = patterns.collect::<Result<_, _>>()?;
        if unused.iter().any(Option::is_some) { Err(misuse()) } else { Ok(patterns) }
    }

    fn element(&self, term: TermId, line: usize) -> Result<Element, Rejection> {
        self.numbers.get(&term).copied().ok_or_else(|| {
            invalid(line, format!("{} is no element of the domain", self.reader.terms.show(term)))
        })
    }

    fn finish(self, partitions: &mut Partitions) -> Result<(Terms, Structure), Rejection> {
        let Self { reader: TermReader { mut terms, .. }, elements, entries, budget, .. } = self;
        let equality = terms.signature.intern("=", 2, Kind::Equality);
        let mut tables: Vec<_> = terms.signature.iter().map(|_| None).collect();
        for (element, &term) in (0..).zip(&elements) {
            tables[terms.symbol(term).index()] = Some(Table::constant(element, elements.len()));
        }
        for (symbol, entries) in entries {
            let sizes = vec![elements.len(); terms.signature[symbol].arity];
            let (line, fault, tuple) =
                match Table::new(&entries, (&sizes, elements.len()), partitions, budget) {
                    Ok(table) => {
                        tables[symbol.index()] = Some(table);
                        continue;
                    }
                    Err(Defect::Missing { tuple }) => (entries[0].line, "has no entry", tuple),
                    Err(Defect::Contradiction { line, tuple }) => (line, "has two values", tuple),
                    Err(Defect::Limit(stop)) => return Err(stop.into()),
                };
            let arguments: Vec<TermId> = tuple.iter().map(|&it| elements[it as usize]).collect();
            let term = terms.apply(symbol, &arguments);
            let (symbol, term) = (describe(&terms, symbol), terms.show(term));
            return Err(invalid(line, format!("{symbol} {fault} for {term}")));
        }
        Ok((terms, Structure { elements, tables, equality }))
    }
}
