//! Sorts: for each argument position, which terms may stand there.

use super::{Head, Literal, Signature, SymbolId, TermId, Terms};
use crate::limits::{Budget, Stop};

pub type Sort = usize;

#[derive(Clone, Debug)]
pub struct Sorts {
    /// For each sort, the constants and function symbols that its terms start with.
    pub members: Vec<Vec<SymbolId>>,
    /// For each symbol, the sort of each argument. Among several sorts, `=` has none.
    pub arguments: Vec<Vec<Sort>>,
}

impl Sorts {
    /// One sort, the Herbrand universe.
    pub fn single(signature: &Signature) -> Self {
        let functions = signature.iter().filter(|(_, symbol)| !symbol.is_predicate());
        Self {
            members: vec![functions.map(|(id, _)| id).collect()],
            arguments: signature.iter().map(|(_, symbol)| vec![0; symbol.arity]).collect(),
        }
    }

    pub fn of_arguments(&self, symbol: SymbolId) -> &[Sort] {
        &self.arguments[symbol.index()]
    }

    /// The sort of each variable of a well-sorted clause.
    pub fn of_variables(&self, terms: &Terms, literals: &[Literal], variables: usize) -> Vec<Sort> {
        let sorts = self.of_argument_variables(terms, literals, variables);
        sorts.into_iter().map(Option::unwrap_or_default).collect()
    }

    /// The same, with none for a variable that is only an argument of a symbol without sorts.
    pub fn of_argument_variables(
        &self,
        terms: &Terms,
        literals: &[Literal],
        variables: usize,
    ) -> Vec<Option<Sort>> {
        let mut sorts = vec![None; variables];
        let mut open: Vec<TermId> = literals.iter().map(|literal| literal.atom()).collect();
        while let Some(term) = open.pop() {
            let declared = self.of_arguments(terms.symbol(term));
            for (position, &argument) in terms.arguments(term).iter().enumerate() {
                match terms.head(argument) {
                    Head::Variable(number) => {
                        sorts[number] = declared.get(position).copied().or(sorts[number])
                    }
                    Head::Symbol(_) if terms.is_ground(argument) => {}
                    Head::Symbol(_) => open.push(argument),
                }
            }
        }
        sorts
    }

    /// A lightest term of each sort that has a term.
    pub fn lightest_terms(
        &self,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<Vec<Option<TermId>>, Stop> {
        let mut lightest: Vec<Option<TermId>> = vec![None; self.members.len()];
        // A few passes cost no more than reading did, but a chain of sorts takes one for each.
        const FEW_PASSES: usize = 16;
        let (mut has_changed, mut passes) = (true, 0);
        while std::mem::take(&mut has_changed) {
            passes += 1;
            budget.spend(if passes > FEW_PASSES { 4 * terms.signature.len() as u64 } else { 1 })?;
            for (sort, members) in self.members.iter().enumerate() {
                for &symbol in members {
                    let arguments = self.of_arguments(symbol).iter().map(|&sort| lightest[sort]);
                    let Some(arguments) = arguments.collect::<Option<Vec<_>>>() else { continue };
                    let term = terms.apply(symbol, &arguments);
                    if lightest[sort].is_none_or(|other| terms.weight(term) < terms.weight(other)) {
                        (lightest[sort], has_changed) = (Some(term), true);
                    }
                }
            }
        }
        Ok(lightest)
    }
}
