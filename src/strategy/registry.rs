//! The search that each strategy's name stands for.

use super::lifted::{LiftedSclSup, LiftedSearch, LiftedSupMo};
use super::paper::{GroundSearch, SclSup, SupMo};
use super::search::Search;
use super::{finite_model, scl, sup};
use crate::options::Strategy;

/// There is none for `auto`, which `run` builds from the others.
pub fn single_search(strategy: Strategy) -> Option<&'static dyn Search> {
    match strategy {
        Strategy::SclSup => Some(&GroundSearch::<SclSup>::NEW),
        Strategy::SupMo => Some(&GroundSearch::<SupMo>::NEW),
        Strategy::Auto => None,
        Strategy::Scl => Some(&scl::SclSearch),
        Strategy::Sup => Some(&sup::SupSearch),
        Strategy::FiniteModel => Some(&finite_model::FiniteSearch),
        Strategy::LiftedSclSup => Some(&LiftedSearch::<LiftedSclSup>::NEW),
        Strategy::LiftedSupMo => Some(&LiftedSearch::<LiftedSupMo>::NEW),
    }
}
