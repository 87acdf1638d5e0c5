//! What earlier batches left in a result file that is being resumed.

use super::raw_csv::RawCsv;
use super::rewrite::Header;
use super::row::FORMAT;
use super::{Row, read};
use anyhow::{Result, ensure};
use std::path::Path;

const SAVED_AGAIN: &str =
    "if another program saved it, write a new file, and give both to `sclsup report`";

pub struct ResumedFile {
    /// The complete lines of the file, with the text of each cell unchanged.
    pub raw_csv: RawCsv,
    /// Their length in bytes. A batch that was killed may have left half a line after them.
    pub len: u64,
}

impl ResumedFile {
    /// Reads the file, and also returns its rows, one for each line. Returns `None` if the file
    /// ends within its header, as it then holds nothing to keep.
    pub fn read(path: &Path) -> Result<Option<(Self, Vec<Row>)>> {
        let mut bytes = std::fs::read(path)?;
        if !bytes.ends_with(b"\n") && Header::new([]).line().starts_with(&bytes) {
            return Ok(None);
        }
        // New rows are UTF-8 with commas and decimal points, so the old ones must be so too.
        let first_line = bytes.split(|&byte| byte == b'\n').next().unwrap_or_default();
        let names = csv::Reader::from_reader(first_line).headers().cloned().unwrap_or_default();
        let len = length_of_whole_lines(&bytes);
        ensure!(
            len > 0 && names.iter().any(|name| name == "format"),
            "its first line is not a header that bench writes; {SAVED_AGAIN}"
        );
        // A stray quote makes all the rows after it look like one half-written line.
        let next_row = if &names[0] == "format" { format!("\n{FORMAT},") } else { "\n".to_owned() };
        let drops_rows = memchr::memmem::find(&bytes[len..], next_row.as_bytes()).is_some();
        ensure!(!drops_rows, "a quote in the row at byte {len} is never closed");
        bytes.truncate(len);
        // A space at the end of a path belongs to it.
        let raw_csv = RawCsv::new(bytes, csv::Trim::None)?;
        let (rows, notation) = read::rows(&raw_csv)?;
        ensure!(notation.has_decimal_points(), "it has times with decimal commas; {SAVED_AGAIN}");
        Ok(Some((Self { raw_csv, len: len as u64 }, rows)))
    }
}

/// The length up to the last line break outside quotes.
fn length_of_whole_lines(bytes: &[u8]) -> usize {
    let (mut len, mut is_quoted) = (0, false);
    for index in memchr::memchr2_iter(b'"', b'\n', bytes) {
        if bytes[index] == b'"' {
            is_quoted = !is_quoted;
        } else if !is_quoted {
            len = index + 1;
        }
    }
    len
}
