//! Arranges cells under a file's header by the names of their columns, and rewrites a resumed file
//! that lacks columns or has obsolete rows. A rewrite keeps the text of each cell, and keeps the
//! columns that this version does not know.

use super::Row;
use super::raw_csv::{RawCsv, names};
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

/// The header of a file that is being written.
pub struct Header {
    names: Vec<String>,
    /// Where each of [`Row::columns`] is in `names`.
    places: Vec<usize>,
}

impl Header {
    /// The columns of the `earlier` headers in their order, and then ours that they lack.
    pub fn new<'a>(earlier: impl IntoIterator<Item = &'a csv::StringRecord>) -> Self {
        let mut names = Vec::new();
        for header in earlier {
            place(header, &mut names);
        }
        let places = place(Row::columns().map(|column| column.name), &mut names);
        Self { names, places }
    }

    /// Whether every line of `raw_csv` is under this header already.
    pub fn is_header_of(&self, raw_csv: &RawCsv) -> bool {
        raw_csv.parts.iter().all(|part| part.header.cells == self.names)
    }

    pub fn line(&self) -> Vec<u8> {
        line(&self.names)
    }

    pub fn line_of(&self, row: &Row) -> Vec<u8> {
        self.arrange(row.to_cells().iter().map(String::as_str), &self.places)
    }

    fn arrange<'a>(&self, cells: impl IntoIterator<Item = &'a str>, places: &[usize]) -> Vec<u8> {
        let mut arranged = vec![""; self.names.len()];
        for (cell, &place) in cells.into_iter().zip(places) {
            arranged[place] = cell;
        }
        line(arranged)
    }
}

/// The place of each of `columns` in `header`, which gains those that it lacks. Two columns of one
/// name get two places.
fn place<'a>(columns: impl IntoIterator<Item = &'a str>, header: &mut Vec<String>) -> Vec<usize> {
    let mut places = Vec::new();
    for column in columns {
        let is_match = |name: &str| name == column || names(name, column) || names(column, name);
        let found = (0..header.len()).find(|i| is_match(&header[*i]) && !places.contains(i));
        places.push(found.unwrap_or(header.len()));
        if found.is_none() {
            header.push(column.to_owned());
        }
    }
    places
}

fn line(cells: impl IntoIterator<Item: AsRef<[u8]>>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells).expect("memory takes a row");
    writer.into_inner().expect("memory takes a row")
}

/// The lines of `raw_csv` under `header`, but for those whose indices are `obsolete`.
pub fn text(raw_csv: &RawCsv, header: &Header, obsolete: &BTreeSet<usize>) -> Vec<u8> {
    let (mut text, mut indices) = (header.line(), 0..);
    for part in &raw_csv.parts {
        let places = place(&part.header.cells, &mut header.names.clone());
        for (line, index) in part.lines.iter().zip(&mut indices) {
            if !obsolete.contains(&index) {
                text.extend(header.arrange(&line.cells, &places));
            }
        }
    }
    text
}

/// Replaces the file in one step, so that an interruption leaves the old text or the new one.
/// Returns the new file, locked and open for appending.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<File> {
    // A symbolic link must go on naming the results.
    let path = fs::canonicalize(path)?;
    let mut draft = path.clone().into_os_string();
    draft.push(".widening");
    // An interrupted attempt may have left one.
    let _ = fs::remove_file(&draft);
    let mut file = File::options().append(true).create_new(true).open(&draft)?;
    // Some cluster file systems have no locks.
    let _ = file.try_lock();
    let mut fill = || {
        file.set_permissions(fs::metadata(&path)?.permissions())?;
        file.write_all(bytes)?;
        file.sync_all()?;
        fs::rename(&draft, &path)
    };
    fill().inspect_err(|_| drop(fs::remove_file(&draft)))?;
    Ok(file)
}
