//! Reads a result file, as `bench` wrote it or as a spreadsheet saved it again. What cannot be
//! read for certain is refused, with its line and column.

use super::number::{Kind, Notation};
use super::row::{FORMAT, Row};
use super::sheet::{Line, Sheet};
use crate::status::Status;
use anyhow::{Context, Result, anyhow, bail, ensure};
use csv::StringRecord;
use std::path::Path;

/// Any other column that a file lacks reads as empty, so that a format can gain columns.
const REQUIRED: [&str; 9] =
    ["format", "version", "problem", "path", "strategy", "options", "status", "expected", "wall_s"];

/// These are added up, so some without the others would give a wrong sum.
const INFERENCES: [&str; 4] = ["superposition_left", "factoring", "factorize", "resolve"];

const SPREADSHEET_ERRORS: [&str; 6] = ["#NAME?", "#VALUE!", "#REF!", "#NUM!", "#ERROR!", "Err:5"];

pub fn read(path: &Path) -> Result<Vec<Row>> {
    let bytes = std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    let rows = Sheet::new(bytes, csv::Trim::All).and_then(|sheet| rows(&sheet));
    rows.with_context(|| path.display().to_string())
}

/// For what `bench` wrote, where a space at the end of a path belongs to it.
pub(super) fn parse(bytes: &[u8]) -> Result<Vec<Row>> {
    rows(&Sheet::new(bytes.to_vec(), csv::Trim::None)?)
}

/// Where a file keeps one of the known columns.
struct Field<'a> {
    name: &'a str,
    kind: Option<Kind>,
    index: Option<usize>,
}

impl Field<'_> {
    fn of<'a>(&self, line: &'a Line) -> &'a str {
        self.index.and_then(|index| line.cells.get(index)).unwrap_or("")
    }

    fn refusal(&self, line: &Line, cause: &str) -> anyhow::Error {
        let cell: String = self.of(line).chars().take(60).collect();
        anyhow!("line {}, column {}: `{}` {cause}", line.number, self.name, cell.escape_debug())
    }
}

fn rows(sheet: &Sheet) -> Result<Vec<Row>> {
    // First, because a newer format may have other columns.
    check_format(sheet)?;
    let names = Row::columns();
    let fields = fields(sheet, &names).with_context(|| format!("line {}", sheet.header.number))?;
    let numbers = sheet.lines.iter().flat_map(|line| {
        fields.iter().filter_map(move |field| Some((field.kind?, field.of(line))))
    });
    let notation = Notation::of(numbers, sheet.delimiter);
    let row = |line: &Line| {
        sheet.check_length(line)?;
        let mut cells = StringRecord::new();
        for field in &fields {
            let cell = canonical(field, field.of(line), &notation);
            cells.push_field(&cell.map_err(|cause| field.refusal(line, cause))?);
        }
        Row::from_cells(&names, &cells).with_context(|| format!("line {}", line.number))
    };
    sheet.lines.iter().map(row).collect()
}

fn check_format(sheet: &Sheet) -> Result<()> {
    let field = Field { name: "format", kind: None, index: sheet.position("format")? };
    for line in &sheet.lines {
        if field.of(line).parse::<u32>().is_ok_and(|format| format > FORMAT) {
            let cause =
                format!("is a newer format than this sclsup reads ({FORMAT}); upgrade sclsup");
            return Err(field.refusal(line, &cause));
        }
    }
    Ok(())
}

fn fields<'a>(sheet: &Sheet, names: &'a StringRecord) -> Result<Vec<Field<'a>>> {
    let kinds = Kind::of_columns();
    let field =
        |name| Ok(Field { name, kind: kinds.get(name).copied(), index: sheet.position(name)? });
    let fields: Vec<Field> = names.iter().map(field).collect::<Result<_>>()?;
    let has = |name: &&str| fields.iter().any(|field| field.name == *name && field.index.is_some());
    if let Some(name) = REQUIRED.iter().find(|name| !has(name)) {
        bail!("the header has no column `{name}`");
    }
    if let Some(name) = INFERENCES.iter().find(|name| !has(name)) {
        ensure!(!INFERENCES.iter().any(has), "the header has counts, but no column `{name}`");
    }
    Ok(fields)
}

/// The cell as `bench` would have written it, or what is wrong with it.
fn canonical(field: &Field, cell: &str, notation: &Notation) -> Result<String, &'static str> {
    let is_name = matches!(field.name, "problem" | "path" | "strategy");
    if !is_name && SPREADSHEET_ERRORS.iter().any(|error| cell.starts_with(error)) {
        return Err("is a spreadsheet's error value; use the original file");
    }
    // `NA` is how R writes an empty cell.
    let cell = if cell == "NA" && !is_name { "" } else { cell };
    match (field.name, field.kind) {
        ("format", _) => match notation.canonical(Kind::Count, cell) {
            Ok(format) if format == FORMAT.to_string() => Ok(format),
            _ => Err("is not a format that this sclsup reads"),
        },
        ("problem" | "strategy", _) if cell.is_empty() => Err("is empty"),
        ("status", _) if cell.parse::<Status>().is_err() => Err("is not a known SZS status"),
        ("expected", _) => Ok(answer_in_any_case(cell).unwrap_or_else(|| cell.to_owned())),
        ("check", _) => match cell.to_lowercase() {
            check
                if matches!(&*check, "" | "valid" | "invalid" | "unfinished" | "unverifiable") =>
            {
                Ok(check)
            }
            _ => Err("is not valid, invalid, unfinished or unverifiable"),
        },
        (_, Some(kind)) if !cell.is_empty() => notation.canonical(kind, cell),
        _ => Ok(cell.to_owned()),
    }
}

/// A header's status that went unrecognised would let a wrong answer pass.
fn answer_in_any_case(cell: &str) -> Option<String> {
    let answers =
        ["Unsatisfiable", "Satisfiable", "Theorem", "CounterSatisfiable", "ContradictoryAxioms"];
    answers.into_iter().find(|answer| answer.eq_ignore_ascii_case(cell)).map(String::from)
}
