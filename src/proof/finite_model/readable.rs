//! A small finite model as tables for a person. Every line is a TPTP comment.
//!
//! ```text
//! % mult | e1 e2
//! % -----+------
//! % e1   | e1 e2
//! % e2   | e2 e1
//! ```

use super::names::{Names, applied};
use super::tuples::tuples;
use super::{FiniteModel, Table};
use crate::logic::{Problem, Terms};
use crate::proof::witnesses;
use std::io::{self, Write};

/// A table fits on a screen if it has at most this many columns and entries.
const MOST_ELEMENTS: usize = 16;
const MOST_ENTRIES: usize = 512;

impl FiniteModel {
    /// Whether all tables together are short enough to show unasked.
    pub fn is_small(&self, terms: &Terms) -> bool {
        let entries = self.tables.iter().map(|table| self.entries_in_full(terms, table));
        self.sizes.values().all(|&size| size <= MOST_ELEMENTS)
            && entries.fold(0, usize::saturating_add) <= 2 * MOST_ENTRIES
    }

    pub fn write_tables(&self, out: &mut dyn Write, problem: &Problem) -> io::Result<()> {
        let terms = &problem.terms;
        let (signature, mut names) = (&terms.signature, self.element_names(terms));
        // The new elements need no quotes to be read, unless a symbol has the same name.
        for name in names.values_mut().flatten() {
            let bare = name.trim_matches('"');
            if signature.named(name).chain(signature.named(bare)).next().is_none() {
                *name = bare.to_owned();
            }
        }
        writeln!(out, "%")?;
        for (&own_type, elements) in &names {
            let of = match terms.is_typed() {
                true => format!(" of {}", terms.show(own_type)),
                false => String::new(),
            };
            writeln!(out, "% The domain{of} is {{{}}}.", elements.join(", "))?;
        }
        let (constants, others): (Vec<&Table>, _) =
            self.tables.iter().partition(|it| it.shape.is_empty());
        for &Table { symbol, ref values, .. } in constants {
            let name = applied(terms, symbol, &[]);
            match signature[symbol].is_predicate() {
                true => writeln!(out, "% {name} is {}", values[0] == 1)?,
                false => {
                    writeln!(out, "% {name} = {}", names[&terms.result_type(symbol)][values[0]])?
                }
            }
        }
        for table in others {
            let title = applied(terms, table.symbol, &[]);
            writeln!(out, "%")?;
            let is_wide = self.full_shape(terms, table).iter().any(|&size| size > MOST_ELEMENTS);
            if is_wide || self.entries_in_full(terms, table) > MOST_ENTRIES {
                writeln!(out, "% {title} has too many entries for a table; --model lists them.")?;
            } else {
                write_table(out, terms, title, table, &names)?;
            }
        }
        witnesses::write_sentence(out, &self.witnesses(problem, &names))
    }
}

/// The last argument picks the column, and the others pick the row.
fn write_table(
    out: &mut dyn Write,
    terms: &Terms,
    title: String,
    table: &Table,
    names: &Names,
) -> io::Result<()> {
    let truth_values = vec![".".to_owned(), "T".to_owned()];
    let values = match terms.signature[table.symbol].is_predicate() {
        true => &truth_values,
        false => &names[&terms.result_type(table.symbol)],
    };
    let mut places = Vec::from_iter(terms.argument_types(table.symbol).iter().map(|it| &names[it]));
    let elements = places.pop().expect("a constant has no table");
    let mut rows = vec![(title, elements.iter().collect::<Vec<_>>())];
    for row in tuples(places.iter().map(|names| names.len()).collect()) {
        let label: Vec<&str> = row.iter().zip(&places).map(|(&it, names)| &*names[it]).collect();
        let cell = |last| &values[table.value(&[&row[..], &[last]].concat())];
        rows.push((label.join(" "), (0..elements.len()).map(cell).collect()));
    }
    let label_width = rows.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
    let width = elements.iter().chain(values).map(|name| name.chars().count()).max().unwrap_or(0);
    for (number, (label, cells)) in rows.iter().enumerate() {
        let cells: Vec<String> = cells.iter().map(|cell| format!("{cell:width$}")).collect();
        writeln!(out, "% {label:label_width$} | {}", cells.join(" ").trim_end())?;
        if number == 0 {
            let rule = "-".repeat(elements.len() * (width + 1));
            writeln!(out, "% {}+{rule}", "-".repeat(label_width + 1))?;
        }
    }
    Ok(())
}
