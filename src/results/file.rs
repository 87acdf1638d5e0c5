//! A result file that is being written. Each row goes out whole, as soon as it is known.

use super::row::FORMAT;
use super::{Row, provenance, read, widen};
use anyhow::{Context, Result, bail, ensure};
use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::Write;
use std::path::{Path, PathBuf};

/// What to do with a file that exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    Refuse,
    Overwrite,
    Resume,
}

pub struct ResultFile {
    path: PathBuf,
    file: File,
    /// The length of the whole rows, or `None` for a pipe or a device.
    len: Option<u64>,
    /// The text that replaces a file with fewer columns.
    widened: Option<Vec<u8>>,
    /// The replaced file stays locked, against a batch that opened it just before.
    replaced: Option<File>,
}

impl ResultFile {
    /// Opens the file, and returns the rows that it keeps. It is not changed before [`Self::begin`].
    pub fn open(path: &Path, opening: Opening) -> Result<(Self, Vec<Row>)> {
        let name = path.display();
        let open = || {
            fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
            let file = OpenOptions::new().create(true).append(true).open(path)?;
            file.metadata().map(|metadata| (file, metadata))
        };
        let (file, metadata) = open().with_context(|| format!("cannot write {name}"))?;
        let mut results =
            Self { path: path.to_owned(), file, len: None, widened: None, replaced: None };
        if !metadata.is_file() {
            return Ok((results, Vec::new()));
        }
        // Some cluster file systems have no locks, which is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = results.file.try_lock() {
            bail!("another process is writing {name}");
        }
        let (text, rows) = match opening {
            Opening::Refuse if metadata.len() > 0 => {
                bail!("{name} exists; pass --resume to add to it, or --overwrite to replace it")
            }
            Opening::Refuse | Opening::Overwrite => (Vec::new(), Vec::new()),
            Opening::Resume => whole_rows(path).with_context(|| format!("cannot resume {name}"))?,
        };
        let header = line(&Row::columns());
        if text.starts_with(&widen::narrow_header(&header)) {
            results.widened = Some(widen::widen(&text, &header));
        }
        results.len = Some(results.widened.as_ref().unwrap_or(&text).len() as u64);
        Ok((results, rows))
    }

    /// Drops what is not kept, writes the header if there is none, and records the provenance.
    pub fn begin(&mut self, jobs: usize, memory_limit_bytes: u64) -> Result<()> {
        if let Some(text) = self.widened.take() {
            let file = widen::replace(&self.path, &text).with_context(|| {
                format!("cannot add the new columns to {}", self.path.display())
            })?;
            self.replaced = Some(std::mem::replace(&mut self.file, file));
        }
        if let Some(len) = self.len {
            self.file.set_len(len).with_context(|| self.cannot_write())?;
            if len == 0 {
                // There may be none to remove.
                let _ = fs::remove_file(provenance::path_beside(&self.path));
            }
            // A redirected /dev/stdout is a file too, but nothing belongs beside it.
            if !is_standard_output(&self.path) {
                provenance::append(&self.path, jobs, memory_limit_bytes)?;
            }
        }
        if self.len.is_none_or(|len| len == 0) {
            self.write(&line(&Row::columns()))?;
        }
        Ok(())
    }

    pub fn append(&mut self, row: &Row) -> Result<()> {
        self.write(&line(row.to_cells()))
    }

    fn write(&mut self, line: &[u8]) -> Result<()> {
        let result = self.file.write_all(line);
        match (&result, &mut self.len) {
            (Ok(()), Some(len)) => *len += line.len() as u64,
            // On a full disk, take back the part of the row that fitted.
            (Err(_), Some(len)) => drop(self.file.set_len(*len)),
            (_, None) => {}
        }
        result.with_context(|| self.cannot_write())
    }

    fn cannot_write(&self) -> String {
        format!("cannot write {}", self.path.display())
    }
}

pub fn is_standard_output(path: &Path) -> bool {
    path == Path::new("/dev/stdout") || path == Path::new("/dev/fd/1")
}

fn line(cells: impl IntoIterator<Item: AsRef<[u8]>>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells).expect("memory takes a row");
    writer.into_inner().expect("memory takes a row")
}

/// The text that a killed run finished writing, and its rows.
fn whole_rows(path: &Path) -> Result<(Vec<u8>, Vec<Row>)> {
    let mut bytes = fs::read(path)?;
    let header = line(&Row::columns());
    if bytes.len() < header.len() && header.starts_with(&bytes) {
        return Ok((Vec::new(), Vec::new()));
    }
    ensure!(
        bytes.starts_with(&header) || bytes.starts_with(&widen::narrow_header(&header)),
        "its first line is not the header that bench writes; if another program saved it, \
         write a new file, and give both to `sclsup report`"
    );
    let len = widen::whole_lines(&bytes).map(<[u8]>::len).sum();
    let next_row = format!("\n{FORMAT},");
    let drops_rows = memchr::memmem::find(&bytes[len..], next_row.as_bytes()).is_some();
    ensure!(!drops_rows, "a quote in the row at byte {len} is never closed");
    bytes.truncate(len);
    let rows = read::parse(&bytes)?;
    Ok((bytes, rows))
}
