//! What a search ends with.

use crate::ground::Deepened;
use crate::limits::Stop;
use crate::logic::{Omission, Weight};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Unsatisfiable,
    Satisfiable,
    /// The search ended without deciding the problem, for this reason.
    GaveUp(String),
    /// The search failed, with this message.
    Failed(String),
    Stopped(Stop),
}

impl Answer {
    /// The answer of a search at growing bounds, of which `bound` was the last.
    pub(super) fn of_deepening<T>(ending: &Result<Deepened<T>, Stop>, bound: Weight) -> Self {
        match ending {
            Ok(Deepened::Solved(_)) => Self::Unsatisfiable,
            Ok(Deepened::Model(_)) => Self::Satisfiable,
            Ok(Deepened::CutOff) => Self::GaveUp(cut_off(bound)),
            Err(stop) => Self::Stopped(*stop),
        }
    }

    pub(super) fn model_of_a_part(omission: Omission) -> Self {
        Self::GaveUp(String::from(match omission {
            Omission::Axioms => "the chosen axioms have a model, but others were dropped",
            Omission::Instances => {
                "the chosen instances of the types have a model, but there are others"
            }
            Omission::Arithmetic => {
                "there is a model if numbers mean nothing, but arithmetic is not supported"
            }
        }))
    }

    pub fn is_decided(&self) -> bool {
        matches!(self, Self::Unsatisfiable | Self::Satisfiable)
    }
}

pub fn cut_off(bound: Weight) -> String {
    format!("the model at the bound {bound} may falsify an instance beyond it")
}
