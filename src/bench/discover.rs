//! From the paths on the command line to a list of problem files.

use crate::input::decode;
use crate::results::problem_name;
use anyhow::{Context, Result, anyhow, bail, ensure};
use rustc_hash::FxHashSet;
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use walkdir::WalkDir;

/// The files that `paths` stand for, in order, each once.
///
/// A path is a file, a directory or `@LIST`. A path on the command line must exist. One in a list
/// or a directory that cannot be read is kept, and becomes a row that says why.
pub fn discover(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for path in paths {
        match path.as_os_str().as_bytes().strip_prefix(b"@") {
            Some(list) if !path.exists() => {
                let entries = read_list(Path::new(OsStr::from_bytes(list)))?;
                entries.into_iter().for_each(|entry| add(entry, &mut found));
            }
            _ => {
                path.metadata().with_context(|| format!("cannot read {}", path.display()))?;
                add(path.clone(), &mut found);
            }
        }
    }
    // A pipe would be empty for the second run, and so satisfiable.
    if let Some(special) =
        found.iter().find(|path| path.exists() && !path.is_file() && !path.is_dir())
    {
        bail!(
            "{} is not a regular file, and a problem is read once for each run",
            special.display()
        );
    }
    let mut seen = FxHashSet::default();
    found.retain(|path| seen.insert(identity(path)));
    ensure!(!found.is_empty(), "no problem found; directories are searched for *.p and *.tptp");
    Ok(found)
}

/// The same for every spelling of a path. A link counts as a file of its own, as it has its own
/// name and finds its own includes.
pub(super) fn identity(path: &Path) -> PathBuf {
    let resolve =
        || Some(Path::new(".").join(path.parent()?).canonicalize().ok()?.join(path.file_name()?));
    resolve().unwrap_or_else(|| path.to_owned())
}

fn add(path: PathBuf, found: &mut Vec<PathBuf>) {
    if !path.is_dir() {
        return found.push(path);
    }
    let is_problem = |path: &Path| {
        // macOS leaves `._NAME` files of metadata in archives.
        !path.file_name().is_some_and(|name| name.as_bytes().starts_with(b"._"))
            && path.extension().is_some_and(|extension| extension == "p" || extension == "tptp")
    };
    for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
        match entry {
            Ok(entry) if entry.file_type().is_dir() || !is_problem(entry.path()) => {}
            Ok(entry) => found.push(entry.into_path()),
            Err(error) if error.loop_ancestor().is_some() => {}
            Err(error) => {
                found.extend(
                    error.path().filter(|path| is_problem(path) || path.is_dir()).map(Into::into),
                );
            }
        }
    }
}

/// One path a line, relative to the list. Empty lines and `#` comments are skipped.
fn read_list(list: &Path) -> Result<Vec<PathBuf>> {
    let read = || decode(std::fs::read(list)?).map_err(|cause| anyhow!(cause));
    let text = read().with_context(|| format!("cannot read the list {}", list.display()))?;
    let folder = list.parent().unwrap_or(Path::new(""));
    let lines = text.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
    let entries = lines.filter(|line| !line.is_empty() && !line.starts_with(b"#"));
    Ok(entries.map(|line| folder.join(OsStr::from_bytes(line))).collect())
}

/// Part `index` (from 1) of `count`.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// Decided by the problem's name alone, so it is the same on every machine, in every version,
    /// and whatever other problems there are.
    pub fn contains(self, path: &Path) -> bool {
        // FNV-1a. Its low bits mix poorly, so the high ones are folded in.
        let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        let hash = problem_name(path).bytes().fold(0xcbf2_9ce4_8422_2325, mix);
        (hash ^ hash >> 32) % self.count == self.index - 1
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('/').map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
                Ok(Self { index, count })
            }
            _ => Err("expected I/N, with I from 1 to N"),
        }
    }
}
