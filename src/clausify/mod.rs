//! From formulas to clauses.

mod conjecture;

pub use conjecture::negate_conjecture;
