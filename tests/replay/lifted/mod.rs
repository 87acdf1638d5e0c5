//! A naive reference for `lifted-sup-mo` and `lifted-scl-sup`, written from docs/lifting.md alone.
//!
//! After each step it grounds all clauses, sorts the closures and runs the construction again.
//! `LIFTED_SCALE=N` makes each random test N times as long.

mod closure;
mod compare;
mod construction;
mod counterexamples;
mod inference;
mod options;
mod order;
mod runs;
mod scl_sup;
mod search;
mod sup_mo;
mod trace;
mod twins;

fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("LIFTED_SCALE").map_or(1, |it| it.parse().unwrap())
}
