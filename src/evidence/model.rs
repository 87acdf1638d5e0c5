//! A Herbrand model as a TPTP interpretation: the universe, the true atoms, and the statement that
//! there are no others.
//!
//! After sort inference the true atoms are the well-sorted ones. A function for each sort then
//! maps every term into that sort, and the predicates see their arguments through these.

use crate::input::Problem;
use crate::limits::Budget;
use crate::logic::sorts::Sorts;
use crate::logic::{Kind, SymbolId, TermId, Terms};
use std::fmt::Display;
use std::io::{self, Write};

pub fn write(out: &mut dyn Write, problem: &Problem, true_atoms: &[TermId]) -> io::Result<()> {
    let (terms, signature) = (&problem.terms, &problem.terms.signature);
    let mut stem = "sort".to_owned();
    while signature.iter().any(|(_, symbol)| symbol.name.starts_with(&stem)) {
        stem.push('x');
    }
    // The names that splitting brought in are not the problem's.
    let names = problem.names();
    // A formula cannot speak of the spelling of terms, so none says where `=` is false.
    let predicates =
        signature.iter().filter(|(id, s)| s.kind == Kind::Predicate && !names.contains_key(id));
    let predicates: Vec<SymbolId> = predicates.map(|(id, _)| id).collect();
    let words = Words { terms, sorts: problem.sorts.as_ref(), stem };

    let functions = signature.iter().filter(|(_, symbol)| !symbol.is_predicate());
    formula(out, "domain", "! [X] : ", '|', functions.map(|(id, _)| words.starts_with(id)))?;
    if let Some(sorts) = &problem.sorts {
        formula(out, "sorts", "", '&', words.projections(sorts, &predicates).into_iter())?;
    }

    let listed = true_atoms.iter().filter(|&&atom| !names.contains_key(&terms.symbol(atom)));
    let everywhere = problem.true_predicates.iter().map(|&id| words.for_all(id, words.plain(id)));
    formula(
        out,
        "true_atoms",
        "",
        '&',
        listed.map(|&atom| terms.show(atom).to_string()).chain(everywhere),
    )?;

    let mut by_predicate = vec![Some(Vec::new()); signature.len()];
    problem.true_predicates.iter().for_each(|id| by_predicate[id.index()] = None);
    for &atom in true_atoms {
        by_predicate[terms.symbol(atom).index()].iter_mut().for_each(|atoms| atoms.push(atom));
    }
    let closures =
        predicates.iter().filter_map(|&id| words.closure(id, by_predicate[id.index()].as_ref()?));
    formula(out, "false_atoms", "", '&', closures)
}

struct Words<'a> {
    terms: &'a Terms,
    sorts: Option<&'a Sorts>,
    /// With a sort's number, the name of its function.
    stem: String,
}

impl Words<'_> {
    fn list(&self, symbol: SymbolId, argument: impl Fn(usize) -> String) -> String {
        (0..self.terms.signature[symbol].arity).map(argument).collect::<Vec<_>>().join(",")
    }

    fn variables(&self, symbol: SymbolId) -> String {
        self.list(symbol, |position| format!("X{position}"))
    }

    fn applied(&self, symbol: SymbolId, arguments: &str) -> String {
        let name = &self.terms.signature[symbol].name;
        if arguments.is_empty() { name.to_string() } else { format!("{name}({arguments})") }
    }

    /// `symbol` applied to variables.
    fn plain(&self, symbol: SymbolId) -> String {
        self.applied(symbol, &self.variables(symbol))
    }

    /// What `symbol` sees of its argument at `position`.
    fn seen(&self, symbol: SymbolId, position: usize) -> String {
        match self.sorts {
            Some(sorts) => {
                format!("{}{}(X{position})", self.stem, sorts.of_arguments(symbol)[position])
            }
            None => format!("X{position}"),
        }
    }

    fn projected(&self, symbol: SymbolId) -> String {
        self.applied(symbol, &self.list(symbol, |position| self.seen(symbol, position)))
    }

    fn quantified(&self, quantifier: char, symbol: SymbolId, body: String) -> String {
        match self.variables(symbol) {
            list if list.is_empty() => body,
            list => format!("{quantifier} [{list}] : {body}"),
        }
    }

    fn for_all(&self, symbol: SymbolId, body: String) -> String {
        self.quantified('!', symbol, body)
    }

    /// Says that the term X starts with `symbol`.
    fn starts_with(&self, symbol: SymbolId) -> String {
        self.quantified('?', symbol, format!("X = {}", self.plain(symbol)))
    }

    fn projections(&self, sorts: &Sorts, predicates: &[SymbolId]) -> Vec<String> {
        let mut terms = self.terms.clone();
        let defaults = sorts.lightest_terms(&mut terms, &Budget::default()).expect("it never ends");
        let mut parts = Vec::new();
        for (sort, (members, default)) in sorts.members.iter().zip(defaults).enumerate() {
            let function = format!("{}{sort}", self.stem);
            let equation = |id| format!("{function}({}) = {}", self.plain(id), self.projected(id));
            parts.extend(members.iter().map(|&id| self.for_all(id, equation(id))));
            let cases: Vec<String> = members.iter().map(|&id| self.starts_with(id)).collect();
            let default = terms.show(default.expect("no sort is empty"));
            parts.push(format!("! [X] : ({} | {function}(X) = {default})", cases.join(" | ")));
        }
        let predicates = predicates.iter().filter(|&&id| terms.signature[id].arity > 0);
        let equivalence = |id| format!("({} <=> {})", self.plain(id), self.projected(id));
        parts.extend(predicates.map(|&id| self.for_all(id, equivalence(id))));
        parts
    }

    /// Says that `predicate` is false but for `atoms`, unless that leaves nothing to say.
    fn closure(&self, predicate: SymbolId, atoms: &[TermId]) -> Option<String> {
        let case = |&atom: &TermId| {
            let equation =
                |(n, &term)| format!("{} = {}", self.seen(predicate, n), self.terms.show(term));
            let equations: Vec<String> =
                self.terms.arguments(atom).iter().enumerate().map(equation).collect();
            format!("({})", equations.join(" & "))
        };
        let body = match atoms {
            [] => format!("~{}", self.plain(predicate)),
            _ if self.terms.signature[predicate].arity == 0 => return None,
            _ => {
                let cases: Vec<String> = atoms.iter().map(case).collect();
                format!("({} => (\n        {}))", self.plain(predicate), cases.join("\n      | "))
            }
        };
        Some(self.for_all(predicate, body))
    }
}

/// One part a line.
fn formula(
    out: &mut dyn Write,
    name: &str,
    prefix: &str,
    connective: char,
    mut parts: impl Iterator<Item: Display>,
) -> io::Result<()> {
    write!(out, "fof({name}, interpretation, {prefix}(")?;
    match parts.next() {
        Some(first) => write!(out, "\n    {first}")?,
        None => write!(out, "$true")?,
    }
    parts.try_for_each(|part| write!(out, "\n  {connective} {part}"))?;
    writeln!(out, ")).")
}
