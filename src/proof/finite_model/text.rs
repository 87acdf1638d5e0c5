//! A finite interpretation in the TPTP's format for those.
//!
//! Given to another prover as axioms, the formulas entail the problem's axioms, and the negation of
//! its conjecture.

use super::names::{Names, applied, has_distinct_objects};
use super::tuples::tuples;
use super::{FiniteModel, Table};
use crate::logic::{Kind, TermId, Terms};
use crate::proof::Declarations;
use crate::proof::lines::keyword;
use crate::proof::model::{Formulas, ModelFormat};
use std::io::{self, Write};

/// With more elements than this, no formula has a disequation for each pair of them.
const MOST_ELEMENTS_IN_PAIRS: usize = 200;

/// With more entries than this, a table has a variable for the arguments that it treats alike.
const MOST_ENTRIES_IN_FULL: usize = 4096;

impl FiniteModel {
    pub fn write(&self, out: &mut dyn Write, terms: &Terms, format: ModelFormat) -> io::Result<()> {
        let [domain, functors, predicates] = match format {
            ModelFormat::Fi => ["fi_domain", "fi_functors", "fi_predicates"],
            ModelFormat::Interpretation => {
                ["interpretation-domains", "interpretation-mappings", "interpretation-mappings"]
            }
        };
        let names = self.element_names(terms);
        // The TPTP fixes the domain of `$o`.
        let is_open = |&own_type: &TermId| !terms.is_typed() || own_type != TermId::BOOLEAN;
        let types = Vec::from_iter(self.sizes.keys().copied().filter(is_open));
        self.write_declarations(out, terms, &types, &names)?;
        let mut out = Formulas { out, language: keyword("fof", terms.is_typed()), role: domain };
        for (number, &own_type) in (1..).zip(&types) {
            let suffix = if terms.is_typed() { format!("_{number}") } else { String::new() };
            write_domain(&mut out, terms, own_type, &names[&own_type], &suffix)?;
        }
        for (kind, role, stem) in
            [(Kind::Function, functors, "functor"), (Kind::Predicate, predicates, "predicate")]
        {
            out.role = role;
            let tables = self.tables.iter().filter(|it| terms.signature[it.symbol].kind == kind);
            for (number, table) in (1..).zip(tables) {
                let is_in_full = self.entries_in_full(terms, table) <= MOST_ENTRIES_IN_FULL;
                let shape =
                    if is_in_full { self.full_shape(terms, table) } else { table.shape.clone() };
                let entry = |tuple: Vec<usize>| entry(terms, &names, table, &shape, &tuple);
                out.write(&format!("{stem}_{number}"), "", '&', tuples(shape.clone()).map(entry))?;
            }
        }
        Ok(())
    }

    /// Declares the types, the symbols and the new constants, if the problem is typed.
    fn write_declarations(
        &self,
        out: &mut dyn Write,
        terms: &Terms,
        types: &[TermId],
        names: &Names,
    ) -> io::Result<()> {
        let mut declarations = Declarations::new(terms);
        types.iter().for_each(|&own_type| declarations.add_term(own_type));
        self.tables.iter().for_each(|table| declarations.add_symbol(table.symbol));
        declarations.write(out, "")?;
        for &own_type in types.iter().filter(|&&it| !has_distinct_objects(terms, it)) {
            for name in &names[&own_type] {
                writeln!(out, "tff({name}_type, type, {name}: {}).", terms.show(own_type))?;
            }
        }
        Ok(())
    }
}

/// Says that a type has the `elements` and no others, and that they differ.
fn write_domain(
    out: &mut Formulas<'_>,
    terms: &Terms,
    own_type: TermId,
    elements: &[String],
    suffix: &str,
) -> io::Result<()> {
    let binder = format!("! [{}] : ", declared(terms, "X", own_type));
    let cases = elements.iter().map(|name| format!("X = {name}"));
    out.write(&format!("domain{suffix}"), &binder, '|', cases)?;
    let name = format!("distinct{suffix}");
    match elements.len() {
        1 => Ok(()),
        size @ ..=MOST_ELEMENTS_IN_PAIRS => {
            let pairs = tuples(vec![size; 2]).filter(|pair| pair[0] < pair[1]);
            let unequal = pairs.map(|it| format!("{} != {}", elements[it[0]], elements[it[1]]));
            out.write(&name, "", '&', unequal)
        }
        _ if has_distinct_objects(terms, own_type) => Ok(()),
        _ => out.write(&name, "", '&', [format!("$distinct({})", elements.join(","))].into_iter()),
    }
}

/// A variable as a quantifier lists it.
fn declared(terms: &Terms, variable: &str, own_type: TermId) -> String {
    match terms.is_typed() {
        true => format!("{variable}: {}", terms.show(own_type)),
        false => variable.to_owned(),
    }
}

/// The entry at `tuple`. Where `shape` leaves elements out, its last one becomes a variable that
/// stands for them too.
fn entry(terms: &Terms, names: &Names, table: &Table, shape: &[usize], tuple: &[usize]) -> String {
    let (mut arguments, mut variables, mut guards) = (Vec::new(), Vec::new(), Vec::new());
    for (place, own_type) in terms.argument_types(table.symbol).into_iter().enumerate() {
        let (element, size, names) = (tuple[place], shape[place], &names[&own_type]);
        if element + 1 == size && size < names.len() {
            guards.extend(names[..element].iter().map(|other| format!("X{place} != {other}")));
            variables.push(declared(terms, &format!("X{place}"), own_type));
            arguments.push(format!("X{place}"));
        } else {
            arguments.push(names[element].clone());
        }
    }
    let term = applied(terms, table.symbol, &arguments);
    let literal = match table.value(tuple) {
        value if !terms.signature[table.symbol].is_predicate() => {
            format!("{term} = {}", names[&terms.result_type(table.symbol)][value])
        }
        0 => format!("~{term}"),
        _ => term,
    };
    match (variables.join(","), guards.join(" & ")) {
        (variables, _) if variables.is_empty() => literal,
        (variables, guards) if guards.is_empty() => format!("! [{variables}] : {literal}"),
        (variables, guards) => format!("! [{variables}] : (({guards}) => {literal})"),
    }
}
