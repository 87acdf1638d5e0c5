//! Reads the formulas of a model, and refuses them unless they describe one interpretation
//! of the whole signature.

use super::distinct::Distinct;
use super::domains::Domains;
use super::interpretation::{AtomSet, Interpretation, candidates};
use super::read_sorts::SortFormula;
use super::sorts::{Sort, Sorts};
use super::syntax::{formula, general_symbol, root};
use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::{Scanner, Token};
use crate::check::terms::TermReader;
use crate::limits::Budget;
use crate::logic::{Kind, SymbolId, TermId, Terms};
use rustc_hash::FxHashSet;

pub fn read<'a>(
    reader: TermReader<'a>,
    mut scanner: Scanner<'a>,
    budget: &'a Budget,
) -> Result<(Terms, Interpretation), Rejection> {
    let mut parts = Parts {
        reader,
        described: FxHashSet::default(),
        sorts: None,
        universal: FxHashSet::default(),
        true_atoms: AtomSet::default(),
        exceptions: AtomSet::default(),
        denied: Vec::new(),
        budget,
    };
    parts.reader.read_declarations(&mut scanner)?;
    parts.reader.makes_instances = true;
    let (is_typed, keyword) = (parts.reader.terms.is_typed(), parts.reader.formula_keyword());
    let first = if is_typed { "domain_1" } else { "domain" };
    let claims_herbrand = scanner.is_at(&[keyword, "(", first, ",", "interpretation", "-"]);
    let (domain, mut domains) = (scanner.line(), None);
    if is_typed {
        let read = Domains::read(&mut scanner, &mut parts.reader, budget)?;
        parts.described.extend(&domains.insert(read).members);
    } else {
        formula(&mut scanner, keyword, "domain", |scanner| parts.domain(scanner))?;
    }
    let distinct = Distinct::read(&mut scanner, &mut parts.reader, budget)?;
    if !is_typed {
        parts.sorts = SortFormula::read(&mut scanner, &mut parts.reader, budget)?;
    }
    let facts =
        formula(&mut scanner, keyword, "true_atoms", |it| it.conjunction(|it| parts.fact(it)))?;
    let closure =
        formula(&mut scanner, keyword, "false_atoms", |it| it.conjunction(|it| parts.closure(it)))?;
    parts.reader.finish_declarations()?;
    if scanner.peek() != Token::End {
        return Err(scanner.unexpected("the end of the model"));
    }
    if let Some(sorts) = &parts.sorts {
        sorts.cover(&parts.reader.terms)?;
    }
    parts.compare(domain, facts, closure)?;
    distinct.verify(&parts.reader.terms, &parts.true_atoms, claims_herbrand.then_some(domain))?;

    let Parts { reader: TermReader { mut terms, .. }, true_atoms, universal, sorts, .. } = parts;
    if let Some(typed) = &domains {
        let candidates = typed.candidates(&mut terms, true_atoms.iter(), budget)?;
        let model = Interpretation { true_atoms, universal, sorts: None, domains, candidates };
        return Ok((terms, model));
    }
    if !terms.signature.iter().any(|(_, symbol)| symbol.arity == 0 && !symbol.is_predicate()) {
        return Err(invalid(domain, "the domain has no constant, so it is empty"));
    }
    let sorts = sorts.map(|formula| formula.sorts);
    let candidates = match &sorts {
        None => vec![candidates(&mut terms)],
        Some(sorts) => {
            let mut used = vec![FxHashSet::default(); sorts.defaults.len()];
            for atom in true_atoms.iter() {
                budget.check()?;
                require_sorted(&terms, sorts, atom, facts, |term, sort| {
                    used[sort].insert(term);
                })?;
            }
            // An ill-sorted atom has the value of another, which may be listed as true.
            for (atom, line) in parts.denied {
                require_sorted(&terms, sorts, atom, line, |_, _| {})?;
            }
            sorts.candidates(&mut terms, &used, budget)?
        }
    };
    Ok((terms, Interpretation { true_atoms, universal, sorts, domains, candidates }))
}

/// Calls `visit` for each subterm, with the sort of its place.
fn require_sorted(
    terms: &Terms,
    sorts: &Sorts,
    atom: TermId,
    line: usize,
    mut visit: impl FnMut(TermId, Sort),
) -> Result<(), Rejection> {
    let mut accept = |term, sort| {
        visit(term, sort);
        true
    };
    match sorts.atom_fits(terms, atom, &mut accept) {
        true => Ok(()),
        false => Err(invalid(line, format!("{} is not well-sorted", terms.show(atom)))),
    }
}

struct Parts<'a> {
    reader: TermReader<'a>,
    /// The function symbols of `domain` and the predicates of `false_atoms`.
    described: FxHashSet<SymbolId>,
    sorts: Option<SortFormula<'a>>,
    universal: FxHashSet<SymbolId>,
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
            self.described.insert(root(scanner, &mut self.reader, element)?);
            Ok(())
        })?;
        scanner.expect(&[")"])
    }

    /// `p(a)`, `~p(a)` or `! [X0] : q(X0)`
    fn fact(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        self.budget.check()?;
        let (line, names) = (scanner.line(), self.reader.quantifier(scanner, "!")?);
        let literal = self.reader.literal(scanner)?;
        let (terms, atom) = (&self.reader.terms, literal.atom());
        if !names.is_empty() {
            let predicate = general_symbol(terms, atom, names.len(), line)?;
            if literal.is_negative() || terms.signature[predicate].kind == Kind::Equality {
                return Err(invalid(line, "this does not say that a predicate is true everywhere"));
            }
            self.universal.insert(predicate);
            return Ok(());
        }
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
        let (line, names) = (scanner.line(), self.reader.quantifier(scanner, "!")?);
        let has_exceptions = scanner.eat("(");
        let literal = self.reader.literal(scanner)?;
        let predicate = general_symbol(&self.reader.terms, literal.atom(), names.len(), line)?;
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

    /// `(X0 = a & X1 = b)`, or with sorts `(sort0(X0) = a & sort1(X1) = b)`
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
            match &self.sorts {
                Some(sorts) => sorts.expect_place(scanner, predicate, position, name)?,
                None => scanner.expect_variable(name)?,
            }
            scanner.expect(&["="])?;
            arguments.push(self.reader.term(scanner)?);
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

    /// Verifies that the formulas agree with each other, and describe every symbol of the problem
    /// and of the model. So every true atom lies within the universe.
    fn compare(
        &self,
        domain_line: usize,
        facts_line: usize,
        closure_line: usize,
    ) -> Result<(), Rejection> {
        let terms = &self.reader.terms;
        let is_true =
            |atom| self.true_atoms.contains(atom) || self.universal.contains(&terms.symbol(atom));
        if let Some(&(atom, line)) = self.denied.iter().find(|it| is_true(it.0)) {
            return Err(invalid(line, format!("{} is both true and false", terms.show(atom))));
        }
        // A polymorphic symbol is described by its instances.
        for (id, symbol) in terms.signature.iter().filter(|(_, it)| it.parameters() == 0) {
            let (name, arity, atoms) = (&symbol.name, symbol.arity, self.true_atoms.of(id));
            let (line, cause) = match (symbol.kind, self.described.contains(&id)) {
                (Kind::Equality | Kind::Type, _) | (Kind::Function | Kind::Distinct, true) => {
                    continue;
                }
                (Kind::Function | Kind::Distinct, false) => {
                    (domain_line, format!("the domain leaves out {name}/{arity}"))
                }
                (Kind::Predicate, is_described) if self.universal.contains(&id) => {
                    let (line, what) = match (is_described, atoms) {
                        (false, []) => continue,
                        (false, _) => (facts_line, "has a listed atom"),
                        (true, _) => (closure_line, "is in false_atoms"),
                    };
                    (line, format!("{name}/{arity} is true everywhere, yet {what}"))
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
