//! What is known of a job whose thread the watchdog abandons.

use crate::limits::watchdog::Allowance;
use crate::simulation::progress::Phase;
use crate::simulation::{Job, Outcome, Progress};
use std::time::Duration;

/// Never returns once two bounds are checked, like a step that cannot poll the budget.
fn block_at_third_bound(progress: &Progress) {
    if progress.checked_bounds == 2 && matches!(progress.phase, Phase::Grounding(_)) {
        std::thread::sleep(Duration::MAX);
    }
}

#[test]
fn an_abandoned_job_says_how_far_it_came() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "cnf(a, axiom, p(a)). cnf(b, axiom, ~p(X) | p(f(X))).").unwrap();
    let within = |seconds| {
        let job = Job {
            path: file.path().into(),
            options: Default::default(),
            allowance: Allowance {
                time: Duration::from_secs_f64(seconds),
                clock: Default::default(),
                memory_bytes: u64::MAX,
            },
            max_steps: 100,
            max_clauses: None,
            is_lifted: false,
        };
        job.run(None, block_at_third_bound).unwrap()
    };
    // A slow machine gets more time to reach the third bound.
    let mut reports = [0.1, 1.0, 10.0, 100.0].into_iter().map(within);
    let report = reports.find(|report| report.progress.phase == Phase::Grounding(4)).unwrap();
    assert_eq!(report.outcome, Outcome::Limit);
    assert_eq!(report.detail, "the time limit was reached, while grounding bound 4");
    let Progress { checked_bounds, last_checked_bound, total_sequences, .. } = report.progress;
    assert_eq!((checked_bounds, last_checked_bound, total_sequences), (2, Some(3), 1 + 2));
}
