//! Proofs, models and traces: writing them, and checking them.

pub mod check;
