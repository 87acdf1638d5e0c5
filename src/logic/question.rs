//! What a problem knows of its question, while a search looks for the answers.

use super::clause::Literal;
use super::id::{SymbolId, TermId};
use super::term::Terms;
use compact_str::CompactString;

/// A clause whose literals are all answer literals says that one of its tuples is an answer.
#[derive(Clone, Debug)]
pub struct Question {
    /// The predicate of the answer literals.
    pub predicate: SymbolId,
    /// Which of its arguments are the question's existential variables, in their order.
    pub places: Vec<usize>,
    /// The constants that stand for the universal variables before those, with the variables' names.
    pub constants: Vec<(SymbolId, CompactString)>,
    /// The symbols that are numbered below this are the user's.
    pub own_symbols: usize,
    /// The answers that have been found, and are not wanted again.
    pub known: Vec<Vec<Literal>>,
    /// Whether splitting has put an answer together from several clauses. It could do so again
    /// whatever is known, so it is then turned off.
    pub has_split_answer: bool,
}

impl Question {
    #[inline]
    pub fn is_answer(&self, terms: &Terms, literal: Literal) -> bool {
        !literal.is_negative() && terms.symbol(literal.atom()) == self.predicate
    }

    /// The terms that an answer literal gives for the question's variables.
    pub fn tuple(&self, terms: &Terms, literal: Literal) -> Vec<TermId> {
        self.places.iter().map(|&place| terms.arguments(literal.atom())[place]).collect()
    }

    /// The name of the universal variable that `symbol` stands for, if it does.
    pub fn variable_for(&self, symbol: SymbolId) -> Option<&str> {
        self.constants.iter().find(|(constant, _)| *constant == symbol).map(|(_, name)| &**name)
    }
}
