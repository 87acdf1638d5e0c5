//! A prover for first-order TPTP that runs the strategies SCL-SUP and SUP-MO of Bromberger, Jain and
//! Weidenbach, *SCL(FOL) Can Simulate Non-Redundant Superposition Clause Learning*, both of its
//! calculi on first-order clauses, and a search for finite models.
//!
//! ```
//! use sclsup::{Prover, Status, Strategy};
//!
//! let problem = "
//!     cnf(c1, axiom, p(a) | p(a)).
//!     cnf(c2, axiom, ~p(a) | q(b)).
//!     cnf(c3, axiom, ~q(b)).";
//! let outcome = Prover::new().strategy(Strategy::SupMo).prove_text(problem);
//!
//! assert_eq!(outcome.status(), Status::Unsatisfiable);
//! assert_eq!(outcome.statistic("factoring").as_deref(), Some("1"));
//! assert_eq!(outcome.statistic("superposition_left").as_deref(), Some("2"));
//! ```
//!
//! [`Prover`] also gives proofs and models as text, checks them, and takes the flags of
//! `sclsup prove`. Batches and reports are the job of the `sclsup` program.
//!
//! ```
#![doc = include_str!("../examples/embed.rs")]
//! ```

#![forbid(unsafe_code)]

// In the order of the data: a module imports only from those above it. docs/development.md says
// what each one holds. The paper's strategies are in `strategy::paper`.
mod limits;

mod status;

mod columns;

mod options;

mod logic;

mod proof;

mod explain;

mod input;

mod check;
mod clausify;

mod preprocess;

mod ground;

mod sat;

mod strategy;

mod run;

mod simulation;

mod results;

mod bench;

mod report;

mod api;

#[doc(hidden)]
pub mod cli;

#[doc(hidden)]
pub mod stages;

#[cfg(test)]
mod testing;

pub use api::{Canceller, Error, Outcome, Prover};
pub use options::Strategy;
pub use proof::Answer;
pub use status::Status;

/// What `src/main.rs` needs besides the command line. It is no part of the library's interface.
#[doc(hidden)]
pub mod program {
    pub use crate::limits::watchdog::adapt_to_system_limits;
    pub use crate::limits::watchdog::address_space::retry_allocation;
}
