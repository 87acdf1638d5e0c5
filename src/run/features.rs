//! The few general features of a clausified problem on which a schedule may depend.

use crate::logic::Problem;
use crate::strategy::SearchOptions;
use crate::strategy::sup::Equality;

/// The value of each feature, in the order of [`Self::NAMES`]. One that holds or fails is 1 or 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Features(pub [u64; 7]);

impl Features {
    pub const NAMES: [&str; 7] =
        ["equality", "functions", "horn", "units", "goal", "clauses", "symbols"];

    /// The features from this index on are numbers.
    pub const FIRST_NUMBER: usize = 5;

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
            signature.len() as u64,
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
        assert_eq!(of(&["p(a,b)", "~p(X,Y) | p(Y,X)"]), [0, 0, 1, 0, 0, 2, 3]);
        assert_eq!(of(&["p(a) | p(f(X))"]), [0, 1, 0, 0, 0, 1, 3]);
    }
}
