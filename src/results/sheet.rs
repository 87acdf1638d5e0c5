//! From the bytes of a result file to lines of cells: the encoding, the delimiter and the header.

use crate::input::decode;
use anyhow::{Context, Result, anyhow, bail, ensure};
use csv::{StringRecord, Trim};

const DELIMITERS: [u8; 4] = *b",;\t|";

/// How far down the header may be, below a title or a `sep=` line.
const MAX_PREAMBLE: usize = 20;

pub struct Line {
    /// From 1, as an editor counts.
    pub number: usize,
    pub cells: StringRecord,
}

pub struct Sheet {
    pub delimiter: u8,
    pub header: Line,
    /// Without the empty ones, and the further headers of files that were concatenated.
    pub lines: Vec<Line>,
    /// The number of a last line that no line break ends.
    unended: Option<usize>,
}

impl Sheet {
    pub fn new(bytes: Vec<u8>, trim: Trim) -> Result<Self> {
        let text = text(bytes)?;
        ensure!(!text.trim().is_empty(), "the file is empty");
        let (start, delimiter) = find_header(&text).context(
            "line 1: not a result file: no header names the columns `format` and `strategy`",
        )?;
        let body = &text.as_bytes()[start..];
        let mut lines = Vec::new();
        let (mut counted, mut number) = (0, 1 + line_breaks(&text.as_bytes()[..start]));
        for cells in reader(body, delimiter, trim).into_records() {
            let cells = cells?;
            // The reader's position is before the empty lines that it skipped.
            let offset = cells.position().map_or(0, |position| position.byte() as usize);
            let offset = offset + body[offset..].iter().take_while(|b| b"\r\n".contains(b)).count();
            number += line_breaks(&body[counted..offset]);
            counted = offset;
            lines.push(Line { number, cells });
        }
        let unended = (!text.ends_with(['\n', '\r'])).then_some(number);
        let (header, lines) = under_one_header(lines, unended);
        Ok(Self { delimiter, header, lines, unended })
    }

    pub fn position(&self, column: &str) -> Result<Option<usize>> {
        let cells = self.header.cells.iter().enumerate();
        let mut found = cells.filter(|(_, cell)| names(cell, column)).map(|(index, _)| index);
        let first = found.next();
        ensure!(found.next().is_none(), "the header has two columns `{column}`");
        Ok(first)
    }

    pub fn check_length(&self, line: &Line) -> Result<()> {
        let (number, found) = (line.number, line.cells.len());
        let unnamed = self.header.cells.iter().rev().take_while(|name| name.is_empty()).count();
        let wanted = self.header.cells.len() - unnamed;
        let last = line.cells.iter().next_back().unwrap_or("");
        let is_cut_word = found == wanted && is_cut(&self.header.cells[wanted - 1], last);
        if self.unended == Some(number) && (found < wanted || is_cut_word) {
            bail!(
                "line {number}, column {}: the last line is half-written; finish the run with \
                 `sclsup bench --resume`, or delete the line",
                self.header.cells[found - 1].escape_debug()
            );
        }
        if found < wanted {
            let cause = if last.contains('\n') { "a quote is not closed" } else { "the row ends" };
            let column = self.header.cells[found - 1].escape_debug();
            bail!("line {number}, column {column}: {cause}, at cell {found} of {wanted}");
        }
        // Even empty cells in excess mean that the others have moved, unless the header has them too.
        ensure!(
            found <= self.header.cells.len(),
            "line {number}: {found} cells under {wanted} columns; a cell that holds `{}`, such as \
             a number with a decimal comma, needs quotes",
            char::from(self.delimiter).escape_debug()
        );
        Ok(())
    }
}

/// Whether `cell` is only the start of a word that belongs in a file's last column.
fn is_cut(column: &str, cell: &str) -> bool {
    let words: &[&str] = match column {
        _ if names(column, "check") => &["valid", "invalid", "unfinished", "unverifiable"],
        _ if names(column, "answered_by") => &["scl", "sup"],
        _ => &[],
    };
    !cell.is_empty() && words.iter().any(|word| *word != cell && word.starts_with(cell))
}

/// Concatenated files may differ in how many columns they have at the end. The longest header
/// counts, and the whole rows under a shorter one get empty cells.
fn under_one_header(lines: Vec<Line>, unended: Option<usize>) -> (Line, Vec<Line>) {
    let mut lines = lines.into_iter();
    let mut header = lines.next().expect("a header was found");
    let (mut rows, mut width) = (Vec::new(), header.cells.len());
    for line in lines {
        let cells = line.cells.iter().map(|cell| cell.trim_start_matches('\u{feff}'));
        if line.cells.len() > 2 && cells.clone().zip(&header.cells).all(|(a, b)| a == b) {
            width = line.cells.len();
            if width > header.cells.len() {
                header.cells = cells.collect();
            }
        } else if line.cells.iter().any(|cell| !cell.trim().is_empty()) {
            let is_whole = line.cells.len() == width && unended != Some(line.number);
            rows.push((line, is_whole));
        }
    }
    for (line, _) in rows.iter_mut().filter(|(_, is_whole)| *is_whole) {
        (line.cells.len()..header.cells.len()).for_each(|_| line.cells.push_field(""));
    }
    (header, rows.into_iter().map(|(line, _)| line).collect())
}

fn text(bytes: Vec<u8>) -> Result<String> {
    ensure!(!bytes.starts_with(b"PK\x03\x04"), "it is a workbook or an archive; save it as CSV");
    let bytes = decode(bytes).map_err(|cause| anyhow!(cause))?;
    String::from_utf8(bytes).map_err(|error| {
        let (bytes, cause) = (error.as_bytes(), error.utf8_error());
        let line = 1 + line_breaks(&bytes[..cause.valid_up_to()]);
        match cause.error_len() {
            None => anyhow!("line {line}: the last line is half-written, or not UTF-8"),
            Some(_) => anyhow!("line {line}: the text is not UTF-8; save the file as CSV UTF-8"),
        }
    })
}

fn reader(text: &[u8], delimiter: u8, trim: Trim) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(trim).from_reader(text)
}

/// The header's offset, and its delimiter.
fn find_header(text: &str) -> Option<(usize, u8)> {
    let mut start = 0;
    for line in text.split_inclusive(['\n', '\r']).take(2 * MAX_PREAMBLE) {
        let is_header = |delimiter: &u8| {
            let cells = reader(line.as_bytes(), *delimiter, Trim::All).into_records().next();
            let cells = cells.and_then(Result::ok).unwrap_or_default();
            let has = |column| cells.iter().any(|cell| names(cell, column));
            cells.len() > 2 && (has("format") || has("strategy") && has("problem"))
        };
        if let Some(delimiter) = DELIMITERS.into_iter().find(is_header) {
            return Some((start, delimiter));
        }
        start += line.len();
    }
    None
}

fn names(cell: &str, column: &str) -> bool {
    cell.replace([' ', '-'], "_").eq_ignore_ascii_case(column)
}

fn line_breaks(text: &[u8]) -> usize {
    let is_break = |&index: &usize| text[index] == b'\n' || text.get(index + 1) != Some(&b'\n');
    memchr::memchr2_iter(b'\n', b'\r', text).filter(is_break).count()
}
