//! Replays the traces of `scl` and `sup` against Section 2 of the paper, and compares those of the
//! lifted strategies with a reference.
//!
//! The rules here are written from the paper and use nothing of the library, so that a misreading
//! or a bug in the prover's logic does not recur in its judge.

/// Rejects the trace with a message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)+));
        }
    };
}

mod closure;
mod ground;
mod kbo;
mod lifted;
mod problems;
mod prover;
mod redundancy;
mod sat;
mod scl;
mod scl_runs;
mod store;
mod sup;
mod sup_runs;
mod syntax;
mod tally;
mod tampered;
mod term;
mod trail;
mod unify;

type Verdict<T = ()> = Result<T, String>;
