//! Reads a result file.

use super::row::{FORMAT, Row};
use anyhow::{Context, Result, ensure};
use std::path::Path;

pub fn read(path: &Path) -> Result<Vec<Row>> {
    let bytes = std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    parse(&bytes).with_context(|| path.display().to_string())
}

pub(super) fn parse(bytes: &[u8]) -> Result<Vec<Row>> {
    let mut reader = csv::Reader::from_reader(bytes);
    let columns = reader.headers()?.clone();
    let mut rows = Vec::new();
    for cells in reader.records() {
        let cells = cells?;
        let line = cells.position().map_or(0, csv::Position::line);
        let row = Row::from_cells(&columns, &cells).with_context(|| format!("line {line}"))?;
        let format = row.identity.format;
        ensure!(format == FORMAT, "line {line}: format {format} needs a newer sclsup");
        rows.push(row);
    }
    Ok(rows)
}
