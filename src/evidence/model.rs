//! A Herbrand model with finitely many true atoms, as a TPTP interpretation in three formulas: the
//! universe, the true atoms, and the statement that there are no others.

use crate::logic::{Kind, TermId, Terms};
use std::io::{self, Write};

pub fn write(out: &mut dyn Write, terms: &Terms, true_atoms: &[TermId]) -> io::Result<()> {
    let functions = terms.signature.iter().filter(|(_, symbol)| !symbol.is_predicate());
    let ways = functions.map(|(_, symbol)| match variables(symbol.arity) {
        _ if symbol.arity == 0 => format!("X = {}", symbol.name),
        list => format!("? [{list}] : X = {}({list})", symbol.name),
    });
    formula(out, "domain", "! [X] : ", '|', ways)?;
    formula(out, "true_atoms", "", '&', true_atoms.iter().map(|&atom| terms.show(atom)))?;

    let mut by_predicate = vec![Vec::new(); terms.signature.len()];
    for &atom in true_atoms {
        by_predicate[terms.symbol(atom).index()].push(atom);
    }
    // A formula cannot speak of the spelling of terms, so there is none for `=`.
    let predicates = terms.signature.iter().filter(|(_, symbol)| symbol.kind == Kind::Predicate);
    let closures = predicates.filter_map(|(id, symbol)| {
        let (name, list) = (&symbol.name, variables(symbol.arity));
        match (symbol.arity, &by_predicate[id.index()][..]) {
            (0, []) => Some(format!("~{name}")),
            (0, _) => None,
            (_, []) => Some(format!("! [{list}] : ~{name}({list})")),
            (_, atoms) => {
                let cases: Vec<String> = atoms.iter().map(|&atom| case(terms, atom)).collect();
                Some(format!(
                    "! [{list}] : ({name}({list}) => (\n        {}))",
                    cases.join("\n      | ")
                ))
            }
        }
    });
    formula(out, "false_atoms", "", '&', closures)
}

fn variables(count: usize) -> String {
    (0..count).map(|number| format!("X{number}")).collect::<Vec<_>>().join(",")
}

/// Says that the variables are the arguments of `atom`.
fn case(terms: &Terms, atom: TermId) -> String {
    let arguments = terms.arguments(atom).iter().enumerate();
    let equations: Vec<String> =
        arguments.map(|(n, &term)| format!("X{n} = {}", terms.show(term))).collect();
    format!("({})", equations.join(" & "))
}

/// One part a line.
fn formula(
    out: &mut dyn Write,
    name: &str,
    prefix: &str,
    connective: char,
    mut parts: impl Iterator<Item: std::fmt::Display>,
) -> io::Result<()> {
    write!(out, "fof({name}, interpretation, {prefix}(")?;
    match parts.next() {
        Some(first) => write!(out, "\n    {first}")?,
        None => write!(out, "$true")?,
    }
    parts.try_for_each(|part| write!(out, "\n  {connective} {part}"))?;
    writeln!(out, ")).")
}
