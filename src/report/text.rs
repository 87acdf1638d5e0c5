//! Tables as plain text: for a terminal, as Markdown and as CSV.

use super::escape::{self, visible};
use super::table::{Cell, Table};
use std::fmt;
use unicode_width::UnicodeWidthStr;

const PROSE_WIDTH: usize = 100;

/// The headings and the rows, escaped, and padded to one width in each column.
fn aligned(table: &Table, escape: fn(&str) -> String) -> Vec<Vec<String>> {
    let mut lines: Vec<Vec<String>> =
        vec![table.headings.iter().map(|heading| escape(&heading.to_string())).collect()];
    for row in &table.rows {
        lines.push(row.iter().map(|cell| escape(&cell.to_string())).collect());
    }
    for (index, heading) in table.headings.iter().enumerate() {
        let width = lines.iter().map(|line| line[index].width()).max().unwrap_or(0);
        for cell in lines.iter_mut().map(|line| &mut line[index]) {
            let padding = " ".repeat(width - cell.width());
            cell.insert_str(if heading.is_number { 0 } else { cell.len() }, &padding);
        }
    }
    lines
}

/// The bare table, for a terminal.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = aligned(self, visible);
        lines.iter().try_for_each(|line| writeln!(f, "{}", line.join("  ").trim_end()))
    }
}

fn wrapped(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in visible(text).split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < PROSE_WIDTH => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

pub fn terminal(tables: &[Table], notes: &[String]) -> String {
    let block = |table: &Table| match table.rows.is_empty() {
        true => format!("{}: none\n", table.title),
        false => format!("{}\n\n{table}\n{}", table.title, wrapped(&table.legend)),
    };
    let notes = notes.iter().map(|note| wrapped(&format!("Note: {note}")));
    tables.iter().map(block).chain(notes).collect::<Vec<_>>().join("\n")
}

pub fn markdown(tables: &[Table], notes: &[String]) -> String {
    let block = |table: &Table| {
        if table.rows.is_empty() {
            return format!("## {}\n\nNone.\n", table.title);
        }
        let mut lines = aligned(table, escape::markdown);
        let rule = table.headings.iter().zip(&lines[0]).map(|(heading, cell)| {
            "-".repeat(cell.width().max(3) - 1) + if heading.is_number { ":" } else { "-" }
        });
        lines.insert(1, rule.collect());
        let body: String = lines.iter().map(|line| format!("| {} |\n", line.join(" | "))).collect();
        format!("## {}\n\n{body}\n{}\n", table.title, escape::markdown(&table.legend))
    };
    let notes = notes.iter().map(|note| format!("**Note:** {}\n", escape::markdown(note)));
    tables.iter().map(block).chain(notes).collect::<Vec<_>>().join("\n")
}

/// One header line and the rows, with times to the microsecond.
pub fn csv(table: &Table) -> String {
    let spell = |cell: &Cell| match cell {
        Cell::Seconds(seconds, _) => format!("{seconds:.6}"),
        _ => escape::csv(&cell.to_string()),
    };
    let line = |cells: Vec<String>| {
        // A spreadsheet may split at semicolons, and so find a formula inside an unquoted cell.
        let quote = |cell: String| match cell.contains([',', ';', '"']) {
            true => format!("\"{}\"", cell.replace('"', "\"\"")),
            false => cell,
        };
        cells.into_iter().map(quote).collect::<Vec<_>>().join(",") + "\n"
    };
    let header = table.headings.iter().map(|heading| escape::csv(&heading.to_string())).collect();
    let rows = table.rows.iter().map(|row| row.iter().map(spell).collect());
    std::iter::once(header).chain(rows).map(line).collect()
}
