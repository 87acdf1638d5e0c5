//! Notes how a statement is written, since a proof must cite it so.

use crate::logic::{Sign, TermId, Terms, Written};

/// The signs of the current statement, each after those of its operands.
#[derive(Default)]
pub struct Transcript {
    signs: Vec<Sign>,
    /// Whether the lowered statement would be printed with other signs.
    is_rewritten: bool,
}

impl Transcript {
    pub fn start_statement(&mut self) {
        self.signs.clear();
        self.is_rewritten = false;
    }

    /// Notes a sign that the lowering keeps.
    #[inline]
    pub fn keep(&mut self, sign: Sign) {
        self.signs.push(sign);
    }

    /// Notes a sign that the lowering drops or replaces.
    pub fn rewrite(&mut self, sign: Sign) {
        self.signs.push(sign);
        self.is_rewritten = true;
    }

    /// Notes a `$distinct`, which the lowering spells out.
    pub fn distinct(&mut self, arguments: &[TermId]) {
        self.signs.extend(arguments.iter().map(|&term| Sign::Term(term)));
        self.rewrite(Sign::Distinct(arguments.len()));
    }

    /// Notes a `~`. The lowering carries it out on a literal or a truth value, and that leaves only
    /// `~p` as it was.
    #[inline]
    pub fn negate(&mut self, terms: &Terms) {
        self.is_rewritten |= match self.signs[self.signs.len() - 1] {
            Sign::Literal(literal) => terms.sides(literal.atom()).is_some(),
            Sign::Truth(_) | Sign::Not => true,
            _ => false,
        };
        self.signs.push(Sign::Not);
    }

    /// The statement, if its role or the lowering calls for it. A clause has `clause_variables`.
    pub fn written(&self, role: &str, clause_variables: Option<usize>) -> Option<Written> {
        // A clause that is a conjecture may become a formula.
        let is_needed = role == "question" || (role == "conjecture" && clause_variables.is_some());
        if !self.is_rewritten && !is_needed {
            return None;
        }
        Some(Written { signs: self.signs.clone(), clause_variables })
    }
}
