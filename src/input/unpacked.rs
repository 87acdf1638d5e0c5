//! A temporary copy of a problem and its includes without compression, for other provers.

use super::bytes::{is_compressed, read_bytes};
use super::paths::{IncludePath, identity, without_gz};
use super::{Source, directives};
use rustc_hash::FxHashSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// The copy repeats each file's absolute path below a temporary folder, so that every relative
/// include still leads to its file. Dropping it removes the folder.
pub struct Unpacked {
    pub problem: PathBuf,
    pub include_dir: Option<PathBuf>,
    _folder: TempDir,
}

impl Unpacked {
    /// `None` if neither the problem nor any of its includes is compressed.
    pub fn if_compressed(problem: &Path, include_dir: Option<&Path>) -> io::Result<Option<Self>> {
        let include_path = IncludePath::new(include_dir);
        let files = files_of(problem, &include_path);
        if !files.iter().any(|file| starts_compressed(file)) {
            return Ok(None);
        }
        let folder = tempfile::tempdir()?;
        let mirror = |path: &Path| folder.path().join(path.strip_prefix("/").unwrap_or(path));
        let copy_of = |file: &Path| mirror(&without_gz(&identity(file)));
        for file in &files {
            let copy = copy_of(file);
            fs::create_dir_all(copy.parent().unwrap_or(folder.path()))?;
            fs::write(copy, read_bytes(file)?)?;
        }
        let include_dir = include_path.include_dir.and_then(|it| it.canonicalize().ok());
        let (problem, include_dir) = (copy_of(problem), include_dir.as_deref().map(mirror));
        Ok(Some(Self { problem, include_dir, _folder: folder }))
    }
}

/// The problem, and all its includes that can be found.
fn files_of(problem: &Path, include_path: &IncludePath) -> Vec<PathBuf> {
    let (mut files, mut seen, mut next) = (vec![problem.to_owned()], FxHashSet::default(), 0);
    while let Some(includer) = files.get(next).cloned() {
        next += 1;
        let Ok(source) = Source::load_whole(&includer) else { continue };
        let names = directives::included_files(&source.text);
        let found = names.iter().filter_map(|name| include_path.find(&includer, name));
        files.extend(found.filter(|path| seen.insert(identity(path))));
    }
    files
}

fn starts_compressed(file: &Path) -> bool {
    let mut start = Vec::new();
    File::open(file).and_then(|file| file.take(16).read_to_end(&mut start)).is_ok()
        && is_compressed(&start)
}
