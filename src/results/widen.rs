//! Gives a result file that ends at `check` the columns that came later, so that it can be resumed.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

/// The header line that ends at `check`.
pub fn narrow_header(header: &[u8]) -> Vec<u8> {
    let last = b",check";
    let start = memchr::memmem::find(header, last).expect("no column is ever removed");
    [&header[..start], last, b"\n"].concat()
}

/// Each line that a line break outside quotes ends.
pub fn whole_lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let (mut start, mut is_quoted) = (0, false);
    bytes.iter().enumerate().filter_map(move |(index, &byte)| {
        is_quoted ^= byte == b'"';
        let is_end = byte == b'\n' && !is_quoted;
        is_end.then(|| &bytes[std::mem::replace(&mut start, index + 1)..=index])
    })
}

/// The same text under `header`, with empty cells added. No cell is spelt anew.
pub fn widen(bytes: &[u8], header: &[u8]) -> Vec<u8> {
    let narrow = narrow_header(header);
    let commas = |line: &[u8]| memchr::memchr_iter(b',', line).count();
    let padding = vec![b','; commas(header) - commas(&narrow)];
    // Files may have been concatenated, and then each part has its header.
    let (mut wide, mut is_narrow) = (Vec::new(), false);
    for line in whole_lines(bytes) {
        if line == narrow || line == header {
            is_narrow = line == narrow;
            wide.extend(header);
        } else if is_narrow && !line.trim_ascii().is_empty() {
            wide.extend([line.trim_ascii_end(), &padding, b"\n"].concat());
        } else {
            wide.extend(line);
        }
    }
    wide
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
