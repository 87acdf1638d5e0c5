//! Sorts: for each argument position, which terms may stand there.

use super::{Head, Kind, Literal, Signature, SymbolId, TermId, Terms};
use crate::limits::{Budget, Stop};

pub type Sort = usize;

#[derive(Clone, Debug, Default)]
pub struct Sorts {
    /// For each sort, the constants and function symbols that its terms start with.
    pub members: Vec<Vec<SymbolId>>,
    /// For each symbol, the sort of each argument. Among several sorts, `=` has none.
    pub arguments: Vec<Vec<Sort>>,
    /// The type that each sort is, in ascending order, if the problem declares them.
    pub types: Vec<TermId>,
}

impl Sorts {
    /// One sort, the Herbrand universe.
    pub fn single(signature: &Signature) -> Self {
        let functions = signature.iter().filter(|(_, symbol)| !symbol.is_predicate());
        Self {
            members: vec![functions.map(|(id, _)| id).collect()],
            arguments: signature.iter().map(|(_, symbol)| vec![0; symbol.arity]).collect(),
            types: Vec::new(),
        }
    }

    /// A sort for each ground type that is in use. A polymorphic symbol belongs to none.
    pub fn declared(terms: &Terms) -> Self {
        let types = terms.types_in_use();
        let mut sorts =
            Self { members: vec![Vec::new(); types.len()], arguments: Vec::new(), types };
        for (id, symbol) in terms.signature.iter() {
            let has_sorts =
                symbol.parameters() == 0 && !matches!(symbol.kind, Kind::Type | Kind::Equality);
            let types = if has_sorts { terms.argument_types(id) } else { Vec::new() };
            sorts.arguments.push(types.into_iter().map(|own| sorts.of_type(own)).collect());
            if has_sorts && symbol.is_function() {
                let sort = sorts.of_type(terms.result_type(id));
                sorts.members[sort].push(id);
            }
        }
        sorts
    }

    pub fn are_declared(&self) -> bool {
        !self.types.is_empty()
    }

    /// The sort of a ground type, if they are declared.
    pub fn of_type(&self, own_type: TermId) -> Sort {
        self.types.binary_search(&own_type).expect("the type is in use")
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
                    Head::Variable(number) if self.are_declared() => {
                        sorts[number] = Some(self.of_type(terms.type_of(argument)))
                    }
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
