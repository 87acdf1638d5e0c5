//! The processes of a batch: none is left behind, all are measured, and a pause spoils no row.
//!
//! The mock provers use Perl where macOS lacks a tool, such as `setsid`.

use crate::sandbox::*;
use std::process::{Child, Command, Stdio};

/// The values of `SCLSUP_PLATFORM`. On Linux the second selects the fallback for other systems.
const PLATFORMS: [&str; 2] = ["native", "posix"];

const MOCK: &str = "--only-provers --prover 'mock=bash prover.sh {problem}'";
const ANSWER: &str = "echo '% SZS status Unsatisfiable'";

/// Starts three sleepers: in the prover's group, in a group of its own, and in a session of its
/// own. Each adds its id to the file `ids`.
const SLEEPERS: &str = r#"
    : > ids
    for move in '' 'setpgrp;' 'POSIX::setsid;'; do
        perl -MPOSIX -e "$move"' exec "echo \$\$ >> ids; exec sleep 600"' &
    done
    until test $(wc -l < ids) = 3; do sleep 0.01; done
    echo $$ >> ids
"#;

/// Perl code that uses `seconds` of CPU time.
fn burn(seconds: f64) -> String {
    format!("1 until (times)[0] + (times)[1] >= {seconds};")
}

struct Batch {
    sandbox: Sandbox,
    process: Child,
}

impl Batch {
    /// Starts a batch of one problem, on which SUP-MO never ends.
    fn start(platform: &str, script: &str, options: &str) -> Self {
        let sandbox = Sandbox::with(&[("x.p", &slow_for_sup_mo()), ("prover.sh", script)]);
        let process = Command::new(PROGRAM)
            .args(shlex::split(&format!("bench x.p -o r.csv {options}")).unwrap())
            .current_dir(sandbox.path(""))
            .env("SCLSUP_PLATFORM", platform)
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        Self { sandbox, process }
    }

    fn row(&mut self) -> Row {
        assert!(self.process.wait().unwrap().success());
        let [row] = self.sandbox.rows("r.csv").try_into().unwrap();
        row
    }

    /// Waits until the prover has written `count` process ids.
    fn ids(&self, count: usize) -> Vec<u32> {
        let text = || std::fs::read_to_string(self.sandbox.path("ids")).unwrap_or_default();
        eventually(|| text().lines().count() >= count);
        text().lines().map(|id| id.parse().unwrap()).collect()
    }

    /// Waits for a worker or keeper process that is not `former`.
    fn worker(&self, former: Option<u32>) -> u32 {
        let find = || {
            let pattern = "sclsup (worker|keeper)";
            let ids = output_of("pgrep", &["-P", &self.process.id().to_string(), "-f", pattern]);
            ids.lines().map(|id| id.parse().unwrap()).find(|&id| Some(id) != former)
        };
        eventually(|| find().is_some());
        find().unwrap()
    }

    /// Waits for a worker that is in its run, for which it has started a thread.
    #[cfg(target_os = "linux")]
    fn busy_worker(&self) -> u32 {
        let worker = self.worker(None);
        eventually(|| std::fs::read_dir(format!("/proc/{worker}/task")).unwrap().count() > 1);
        worker
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn output_of(tool: &str, arguments: &[&str]) -> String {
    String::from_utf8(Command::new(tool).args(arguments).output().unwrap().stdout).unwrap()
}

fn is_alive(process: u32) -> bool {
    let state = output_of("ps", &["-o", "state=", "-p", &process.to_string()]);
    !state.trim().is_empty() && !state.trim().starts_with('Z')
}

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

#[test]
fn no_process_outlives_the_time_limit() {
    for platform in PLATFORMS {
        let mut batch =
            Batch::start(platform, &format!("{SLEEPERS} wait"), &format!("{MOCK} -t 3"));
        assert_eq!(batch.row()["status"], "Timeout");
        assert!(!batch.ids(4).into_iter().any(is_alive), "{platform}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_daemon_is_gone_before_the_next_run() {
    let script = format!(
        "if test -f ids; then kill -0 $(cat ids) || {ANSWER}
        else (setsid sleep 600 & echo $! > ids); {ANSWER}; fi"
    );
    let options = format!("{MOCK} --prover 'next=bash prover.sh {{problem}}' -j 1");
    let mut batch = Batch::start("native", &script, &options);
    assert!(batch.process.wait().unwrap().success());
    assert_eq!(batch.sandbox.statuses("r.csv"), ["x Unsatisfiable"; 2]);
}

#[test]
fn no_process_outlives_the_batch() {
    for platform in PLATFORMS {
        for name in ["TERM", "HUP", "QUIT", "KILL"] {
            let prover =
                Batch::start(platform, &format!("{SLEEPERS} wait"), &format!("{MOCK} -t 600"));
            let strategy = Batch::start(platform, "", "--strategy sup-mo -t 600");
            let mut processes = prover.ids(4);
            processes.extend([prover.worker(None), strategy.worker(None)]);
            assert!(processes.iter().copied().all(is_alive));
            for batch in [&prover, &strategy] {
                signal(batch.process.id(), name);
                // Under `nohup`, or in a script's background, the batch ignores some signals.
                if matches!(name, "HUP" | "QUIT") {
                    signal(batch.process.id(), "TERM");
                }
            }
            eventually(|| !processes.iter().copied().any(is_alive));
            assert!(prover.sandbox.rows("r.csv").is_empty());
        }
    }
}

#[test]
fn a_kill_from_outside_is_named_and_leaves_no_process() {
    for platform in PLATFORMS {
        for victim in ["prover", "worker process"] {
            // Without adoption, a process outside the group is lost if its parent dies unseen.
            let script = "sleep 600 & echo $! >> ids; echo $$ >> ids; wait";
            let mut batch = Batch::start(platform, script, &format!("{MOCK} -t 600"));
            let processes = batch.ids(2);
            signal(if victim == "prover" { processes[1] } else { batch.worker(None) }, "KILL");
            let row = batch.row();
            assert_eq!(row["status"], "Error");
            assert!(row["detail"].starts_with(&format!("the {victim} was killed by SIGKILL")));
            assert!(!processes.into_iter().any(is_alive));
        }
    }
}

#[test]
fn the_cpu_time_includes_a_child_that_is_killed() {
    for platform in PLATFORMS {
        // Linux's `ps` counts whole seconds.
        let script = format!(
            "perl -e '{} open F, \">burnt\"; sleep 600' &
            until test -f burnt; do sleep 0.1; done; {ANSWER}",
            burn(1.1)
        );
        let row = Batch::start(platform, &script, &format!("{MOCK} -t 600")).row();
        assert!((1.0..2.0).contains(&number(&row, "cpu_s")), "{platform}: {row:?}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_cpu_time_includes_children_that_nobody_waits_for() {
    let orphan = format!("(setsid perl -e '{}' &) | cat", burn(0.5));
    let ignored = format!(
        "perl -e '$SIG{{CHLD}} = \"IGNORE\"; fork or do {{ {} sleep 1 }}; wait'",
        burn(0.5)
    );
    for script in [orphan, ignored] {
        let row =
            Batch::start("native", &format!("{script}; {ANSWER}"), &format!("{MOCK} -t 600")).row();
        assert!((0.45..1.0).contains(&number(&row, "cpu_s")), "{script}: {row:?}");
    }
}

const ALLOCATE: &str = "$text = q(x); $text x= 100 << 20;";

#[test]
fn memory_that_is_shared_after_a_fork_counts_once() {
    for platform in PLATFORMS {
        let script = format!("perl -e '{ALLOCATE} fork; fork; sleep 1; wait; wait'; {ANSWER}");
        let row =
            Batch::start(platform, &script, &format!("{MOCK} -t 600 --memory-limit 150")).row();
        assert_eq!(row["status"], "Unsatisfiable", "{platform}");
        assert!(number(&row, "peak_memory_bytes") >= f64::from(100 << 20));
    }
}

#[test]
fn the_memory_limit_holds_for_a_child() {
    for platform in PLATFORMS {
        let script = format!("perl -e '{ALLOCATE} sleep 600'; {ANSWER}");
        let row = Batch::start(platform, &script, &format!("{MOCK} -t 60 --memory-limit 50")).row();
        assert_eq!(row["status"], "MemoryOut", "{platform}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_is_not_shared_adds_up() {
    let script = format!("perl -e 'fork; {ALLOCATE} sleep 600'");
    let row = Batch::start("native", &script, &format!("{MOCK} -t 60 --memory-limit 150")).row();
    assert_eq!(row["status"], "MemoryOut");
}

#[test]
fn a_paused_prover_is_run_again() {
    // Only a second attempt answers.
    let script = format!("test -f ids && {ANSWER} && exit; echo $$ > ids; exec sleep 600");
    for platform in PLATFORMS {
        for paused in ["batch", "keeper", "prover"] {
            let mut batch = Batch::start(platform, &script, &format!("{MOCK} -t 3"));
            let prover = batch.ids(1)[0];
            match paused {
                "batch" => pause(batch.process.id()),
                "keeper" => pause(batch.worker(None)),
                _ => signal(prover, "STOP"),
            }
            assert_eq!(batch.row()["status"], "Unsatisfiable", "{platform} {paused}");
            assert!(!is_alive(prover));
        }
    }
}

#[test]
fn a_prover_that_always_stops_itself_gets_three_attempts() {
    let mut batch =
        Batch::start("native", "echo $$ >> ids; kill -STOP $$", &format!("{MOCK} -t 1"));
    assert_eq!(batch.row()["status"], "Timeout");
    assert_eq!(batch.ids(1).len(), 3);
}

#[test]
#[cfg(target_os = "linux")]
fn a_paused_strategy_is_run_again() {
    for paused in ["batch", "worker"] {
        let mut batch = Batch::start("native", "", "--strategy sup-mo -t 3");
        let first = batch.busy_worker();
        pause(if paused == "batch" { batch.process.id() } else { first });
        batch.worker(Some(first));
        assert!(!is_alive(first) && batch.sandbox.rows("r.csv").is_empty());
        assert_eq!(batch.row()["status"], "Timeout");
    }
}

fn pause(process: u32) {
    signal(process, "STOP");
    signal(process, "CONT");
}
