//! How far up in the order the construction has to come for something to matter.

use crate::logic::Weight;

/// A weight, and the level of a root symbol in the precedence. KBO compares terms by these first.
pub type Reach = (Weight, u32);

/// The weight of what never matters, such as a task that is not queued.
pub const NEVER: Weight = Weight::MAX;

/// Stands for this weight and all greater ones, which terms cannot tell apart. No bound reaches it.
pub const HEAVIEST: Weight = NEVER - 1;
