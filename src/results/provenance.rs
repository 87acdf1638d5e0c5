//! The file beside a result file that says how, and on what, it was measured.

use crate::limits::system::{MIB, proc_field, total_memory};
use anyhow::{Context, Result};
use serde::Serialize;
use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(Serialize)]
struct Provenance {
    command: String,
    version: &'static str,
    system: String,
    processor: Option<String>,
    cores: usize,
    memory_mib: u64,
    jobs: usize,
    memory_limit_mib: u64,
    date: String,
}

pub fn path_beside(results: &Path) -> PathBuf {
    results.with_added_extension("meta.jsonl")
}

/// Adds a line for this invocation, unless an earlier part of a resumed file has the same.
pub fn append(results: &Path, jobs: usize, memory_limit_bytes: u64) -> Result<()> {
    let arguments = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let arguments: Vec<String> = arguments.collect();
    let system = nix::sys::utsname::uname()?;
    let system = [system.sysname(), system.release(), system.machine()].join(" ".as_ref());
    let provenance = Provenance {
        command: format!("sclsup {}", shlex::try_join(arguments.iter().map(String::as_str))?),
        version: env!("CARGO_PKG_VERSION"),
        system: system.to_string_lossy().into_owned(),
        processor: proc_field("/proc/cpuinfo", "model name"),
        cores: std::thread::available_parallelism().map_or(1, usize::from),
        memory_mib: total_memory() / MIB,
        jobs,
        memory_limit_mib: memory_limit_bytes / MIB,
        date: jiff::Timestamp::now().strftime("%Y-%m-%d").to_string(),
    };
    let line = serde_json::to_string(&provenance)? + "\n";
    let path = path_beside(results);
    if std::fs::read_to_string(&path).is_ok_and(|lines| lines.contains(&line)) {
        return Ok(());
    }
    let file = OpenOptions::new().create(true).append(true).open(&path);
    file.and_then(|mut file| file.write_all(line.as_bytes()))
        .with_context(|| format!("cannot write {}", path.display()))
}
