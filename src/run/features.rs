//! The few general features of a clausified problem on which a schedule may depend.

use crate::logic::{Kind, Omission, Problem};
use crate::strategy::SearchOptions;
use crate::strategy::sup::Equality;

/// The value of each feature, in the order of [`Self::NAMES`]. One that holds or fails is 1 or 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Features(pub [u64; 10]);

impl Features {
    pub const NAMES: [&str; 10] = [
        "equality",
        "functions",
        "horn",
        "units",
        "goal",
        "clauses",
        "symbols",
        "typed",
        "polymorphic",
        "arithmetic",
    ];

    /// The features that are numbers.
    pub const NUMBERS: [&str; 2] = ["clauses", "symbols"];

    pub fn of(problem: &Problem, options: &SearchOptions) -> Self {
        let signature = &problem.terms.signature;
        let clauses = || problem.active().map(|clause| problem.clause(clause).literals);
        let has_builtin_equality = options.sup.equality != Some(Equality::Axioms);
        Self([
            (signature.equality().is_some() && has_builtin_equality).into(),
            (!signature.has_no_functions()).into(),
            clauses().all(|it| it.iter().filter(|l| !l.is_negative()).count() <= 1).into(),
            clauses().all(|it| it.len() <= 1).into(),
            problem.active().any(|clause| problem.is_goal(clause)).into(),
            clauses().count() as u64,
            signature.iter().filter(|(_, symbol)| symbol.kind != Kind::Type).count() as u64,
            problem.terms.is_typed().into(),
            problem.active().any(|clause| problem.has_type_variable(clause)).into(),
            problem.omits(Omission::Arithmetic).into(),
        ])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::problem;

    #[test]
    fn features_describe_the_clauses() {
        let of = |clauses: &[&str]| Features::of(&problem(clauses, &[]), &Default::default()).0;
        assert_eq!(of(&["p(a,b)", "~p(X,Y) | p(Y,X)"]), [0, 0, 1, 0, 0, 2, 3, 0, 0, 0]);
        assert_eq!(of(&["p(a) | p(f(X))"]), [0, 1, 0, 0, 0, 1, 3, 0, 0, 0]);
    }
}
