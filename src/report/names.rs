//! Which rows are about the same problem. Its path differs between machines, so a problem is its
//! name, unless one strategy ran two files of that name. Those are told apart by their folders.

use crate::results::Row;
use rustc_hash::{FxHashMap, FxHashSet};

type Components<'a> = Vec<&'a str>;

/// The problem of each row of each file.
pub fn problem_keys(files: &[Vec<Row>]) -> Vec<Vec<String>> {
    let mut groups: FxHashMap<_, Vec<Components>> = FxHashMap::default();
    for (file, rows) in files.iter().enumerate() {
        for id in rows.iter().map(|row| &row.identity) {
            let group = (&*id.problem, file, &id.strategy, &id.options);
            groups.entry(group).or_default().push(components(&id.path));
        }
    }
    let mut namesakes: FxHashMap<&str, Vec<Vec<Components>>> = FxHashMap::default();
    for ((name, ..), mut paths) in groups {
        paths.sort();
        paths.dedup();
        if paths.len() > 1 {
            namesakes.entry(name).or_default().push(paths);
        }
    }
    let endings: FxHashMap<&str, _> =
        namesakes.iter().map(|(name, groups)| (*name, endings(groups))).collect();
    let key = |row: &Row| {
        let name = &row.identity.problem;
        let Some(endings) = endings.get(&**name) else { return name.clone() };
        let path = components(&row.identity.path);
        ending(&path, endings).join("/")
    };
    files.iter().map(|rows| rows.iter().map(key).collect()).collect()
}

/// Each path without the folders that its group shares. There are none if they would confuse two.
fn endings<'a>(groups: &'a [Vec<Components<'a>>]) -> FxHashSet<&'a [&'a str]> {
    let mut endings = FxHashSet::default();
    for paths in groups {
        // They are sorted, so the first and the last share the least.
        let pairs = paths[0].iter().zip(&paths[paths.len() - 1]);
        let shared = pairs.take_while(|(a, b)| a == b).count();
        endings.extend(paths.iter().map(|path| &path[shared..]));
    }
    let are_apart = |paths: &Vec<Components>| {
        let keys: FxHashSet<_> = paths.iter().map(|path| ending(path, &endings)).collect();
        keys.len() == paths.len()
    };
    if groups.iter().all(are_apart) { endings } else { FxHashSet::default() }
}

/// The longest of `endings` that the path has, or else all of it.
fn ending<'a>(path: &'a [&'a str], endings: &FxHashSet<&[&str]>) -> &'a [&'a str] {
    (0..path.len()).map(|start| &path[start..]).find(|end| endings.contains(end)).unwrap_or(path)
}

fn components(path: &str) -> Components<'_> {
    let mut components = Vec::new();
    for component in path.split('/') {
        match component {
            "" | "." => {}
            ".." if components.last().is_some_and(|last| *last != "..") => drop(components.pop()),
            _ => components.push(component),
        }
    }
    components
}

/// The TPTP domain of a name such as `PUZ001-1`.
pub fn domain(name: &str) -> Option<&str> {
    let start = name.as_bytes().get(..6)?;
    let is_tptp =
        start[..3].iter().all(u8::is_ascii_uppercase) && start[3..].iter().all(u8::is_ascii_digit);
    is_tptp.then(|| &name[..3])
}
