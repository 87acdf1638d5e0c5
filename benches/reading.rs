//! Reading against the bare `tptp` crate's parse, and how it scales from 10 MB to 100 MB.
//!
//! Reading is the program's `parse_s`, so it takes in loading the file; the bare parse starts from
//! memory and builds nothing. Each time is the best of three.

use std::collections::HashMap;
use std::fmt::Write;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const MOST_TIMES_BARE: f64 = 2.0;
const MOST_FOR_TEN_TIMES: f64 = 12.0;

/// Clauses over ever new constants and terms, so that every table keeps growing.
fn problem(megabytes: usize) -> String {
    let mut text = String::new();
    for n in 0_usize.. {
        if text.len() >= megabytes * 1_000_000 {
            break;
        }
        let (p, c, d) = (n % 97, n / 8, n * 7919 % (n / 8 + 1));
        let clause =
            format!("( ~ edge{p}(c{c},f(X,c{d}))\n    | ~ node(X)\n    | path(g(X,Y),c{d}) )");
        writeln!(text, "cnf(clause{n},axiom,\n    {clause} ).\n").expect("a string takes text");
    }
    text
}

fn best_of_three(measure: impl Fn() -> f64) -> f64 {
    (0..3).map(|_| measure()).fold(f64::INFINITY, f64::min)
}

fn bare_parse(text: &str) -> f64 {
    let start = Instant::now();
    assert!(tptp::TPTPIterator::<()>::new(text.as_bytes()).all(|input| input.is_ok()));
    start.elapsed().as_secs_f64()
}

/// One cell of the row for a problem that is refused at its last clause.
fn statistic(file: &Path, name: &str) -> f64 {
    let results = file.with_extension("csv");
    let mut bench = Command::new(env!("CARGO_BIN_EXE_sclsup"));
    bench
        .args(["bench", "--strategy", "scl-sup", "-t", "600", "--overwrite", "-o"])
        .args([&results, file]);
    assert!(bench.output().expect("the program runs").status.success());
    let mut reader = csv::Reader::from_path(results).expect("there is a result file");
    let row: HashMap<String, String> =
        reader.deserialize().next().expect("it has a row").expect("it is CSV");
    assert_eq!(row["status"], "Inappropriate");
    row[name].parse().expect("it is a number")
}

fn main() -> ExitCode {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let file = folder.path().join("large.p");
    println!("{:>6} {:>9} {:>9} {:>7} {:>10}", "MB", "bare (s)", "read (s)", "ratio", "peak (MiB)");
    let [small, large] = [10, 100].map(|megabytes| {
        let text = problem(megabytes);
        // The last clause ends the run, so that no grounding adds to the peak.
        std::fs::write(&file, format!("{text}cnf(end,axiom,$less(1,2))."))
            .expect("the file is written");
        let bare = best_of_three(|| bare_parse(&text));
        let read = best_of_three(|| statistic(&file, "parse_s"));
        let peak = statistic(&file, "peak_memory_bytes") / f64::from(1 << 20);
        println!("{megabytes:>6} {bare:>9.3} {read:>9.3} {:>7.2} {peak:>10.0}", read / bare);
        [read / bare, read, peak]
    });
    let (time, memory) = (large[1] / small[1], large[2] / small[2]);
    println!("ten times the text: {time:.1} times the time, {memory:.1} times the memory");
    if small[0].max(large[0]) <= MOST_TIMES_BARE && time.max(memory) <= MOST_FOR_TEN_TIMES {
        return ExitCode::SUCCESS;
    }
    println!(
        "missed: at most {MOST_TIMES_BARE} times the bare parse, and {MOST_FOR_TEN_TIMES} times for ten"
    );
    ExitCode::FAILURE
}
