//! A result file that is being written. Each row goes out whole, as soon as it is known.

use super::Row;
use super::provenance::{self, Provenance};
use super::resumed::ResumedFile;
use super::rewrite::{self, Header};
use anyhow::{Context, Result, bail};
use std::collections::BTreeSet;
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
    header: Header,
    /// What a resumed file holds, until [`Self::begin`].
    resumed: Option<ResumedFile>,
    /// The file that a rewrite replaced. It stays locked, in case another batch opened it just
    /// before the rewrite.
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
        let (header, resumed) = (Header::new([]), None);
        let mut results =
            Self { path: path.to_owned(), file, len: None, header, resumed, replaced: None };
        if !metadata.is_file() {
            return Ok((results, Vec::new()));
        }
        // Some cluster file systems have no locks, which is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = results.file.try_lock() {
            bail!("another process is writing {name}");
        }
        let resumed = match opening {
            Opening::Refuse if metadata.len() > 0 => {
                bail!("{name} exists; pass --resume to add to it, or --overwrite to replace it")
            }
            Opening::Refuse | Opening::Overwrite => None,
            Opening::Resume => {
                ResumedFile::read(path).with_context(|| format!("cannot resume {name}"))?
            }
        };
        let (resumed, rows) = resumed.unzip();
        results.len = Some(resumed.as_ref().map_or(0, |resumed| resumed.len));
        results.resumed = resumed;
        Ok((results, rows.unwrap_or_default()))
    }

    /// Drops what is not kept, writes the header if there is none, and records the provenance.
    /// `obsolete` are the indices of the rows to drop, among those that [`Self::open`] returned.
    pub fn begin(&mut self, provenance: &Provenance, obsolete: &BTreeSet<usize>) -> Result<()> {
        if let Some(ResumedFile { raw_csv, .. }) = self.resumed.take() {
            self.header = Header::new(raw_csv.parts.iter().map(|part| &part.header.cells));
            if !obsolete.is_empty() || !self.header.is_header_of(&raw_csv) {
                let text = rewrite::text(&raw_csv, &self.header, obsolete);
                let file = rewrite::replace(&self.path, &text)
                    .with_context(|| format!("cannot rewrite {}", self.path.display()))?;
                self.replaced = Some(std::mem::replace(&mut self.file, file));
                self.len = Some(text.len() as u64);
            }
        }
        if let Some(len) = self.len {
            self.file.set_len(len).with_context(|| self.cannot_write())?;
            if len == 0 {
                // There may be none to remove.
                let _ = fs::remove_file(provenance::path_beside(&self.path));
            }
            // A redirected /dev/stdout is a file too, but nothing belongs beside it.
            if !is_standard_output(&self.path) {
                provenance::append(&self.path, provenance)?;
            }
        }
        if self.len.is_none_or(|len| len == 0) {
            self.write(&self.header.line())?;
        }
        Ok(())
    }

    pub fn append(&mut self, row: &Row) -> Result<()> {
        self.write(&self.header.line_of(row))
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
