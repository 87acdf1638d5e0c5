//! How a trace watches the first-order strategies.

use crate::logic::closure::Closure;
use crate::logic::{Literal, Terms, Weight};
use std::io;

/// A rule application. `kept` is the length of the trail after it.
#[derive(Clone, Copy, Debug)]
pub enum Application<'a> {
    Decide(Literal),
    Propagate(Literal, Closure<'a>),
    Conflict(Closure<'a>),
    Skip(Literal),
    Factorize(Closure<'a>),
    Resolve(Closure<'a>),
    Backtrack {
        learned: Closure<'a>,
        kept: usize,
    },
    Grow {
        bound: Weight,
        kept: usize,
    },
    Restart {
        kept: usize,
    },
    /// The conflict closure is replaced by one whose instance is a subset of its own.
    Minimise(Closure<'a>),
    /// Conflict no longer has precedence for this learned clause.
    Forget(&'a [Literal]),
    /// The premise with the positive literal comes first.
    SuperpositionLeft {
        conclusion: &'a [Literal],
        premises: [&'a [Literal]; 2],
    },
    Factoring {
        conclusion: &'a [Literal],
        premise: &'a [Literal],
    },
    SubsumptionResolution {
        conclusion: &'a [Literal],
        premises: [&'a [Literal]; 2],
    },
    /// The clause that is given next, because SUP-MO has derived an instance of it.
    Guide {
        conclusion: &'a [Literal],
    },
}

pub trait Witness: Send + Sync {
    fn see(&mut self, application: Application, terms: &Terms);

    fn finish(self: Box<Self>) -> io::Result<()>;
}
