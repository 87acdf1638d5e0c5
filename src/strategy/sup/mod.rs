//! The superposition calculus on first-order clauses, with selection and redundancy elimination.
//!
//! Start with `saturation`, which has the given-clause loop.
//!
//! | module | its job |
//! |---|---|
//! | `generating`, `simplifying` | the rules, one in each file, and the two lists of them |
//! | `passive`, `weight` | the passive clauses, and the choice among them |
//! | `active`, `eligible`, `ordering` | the active clauses, and the literals that inferences are on |
//! | `simplifiers`, `features`, `rewriter`, `links` | the indexes that simplifying rules ask |
//! | `splitting`, `assertions` | the SAT solver that chooses among the parts of clauses |
//! | `context`, `clause`, `ids`, `store` | what every rule works with |
//! | `recorder`, `commit`, `statistics`, `given_log` | the proof, the counts, and the list of given clauses |
//! | `search`, `setup`, `input`, `guide`, `collect` | what happens before and between the loop's iterations |
//! | `saturated` | the loop as a test for saturation, which the lifted strategies use |

mod active;
mod assertions;
mod clause;
mod collect;
mod commit;
mod context;
mod distinct;
mod eligible;
mod features;
mod generating;
mod given_log;
mod guide;
mod ids;
mod input;
mod links;
mod options;
mod ordering;
mod passive;
mod recorder;
mod rewriter;
mod saturated;
mod saturation;
mod search;
mod settings;
mod setup;
mod simplifiers;
mod simplifying;
mod splitting;
mod statistics;
mod store;
mod weight;

pub use options::{Equality, SupOptions};
pub use saturated::saturated_as_it_is;
pub use search::SupSearch;
