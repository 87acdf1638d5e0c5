//! Clauses. Programs write more parentheses and negations than the TPTP grammar allows, so these
//! rules are wider than it:
//!
//! ```text
//! disjunction = part {"|" part}
//! part        = "(" disjunction ")" | literal
//! literal     = "~" literal | "(" literal ")" | atom
//! ```

use super::{Atom, Fault, Parser};

#[derive(Clone, Copy, Debug)]
pub struct SignedAtom<'a> {
    pub atom: Atom<'a>,
    pub is_negative: bool,
}

impl<'a> Parser<'a> {
    /// Adds the literals to those of the current clause.
    pub(super) fn disjunction(&mut self) -> Result<(), Fault<'a>> {
        self.separated("|", Self::part).map(drop)
    }

    fn part(&mut self) -> Result<(), Fault<'a>> {
        if !self.lexer.eat("(") {
            return self.literal(false);
        }
        self.nested(Self::disjunction)?;
        self.lexer.expect(")", "`|` or `)`")
    }

    fn literal(&mut self, is_negated: bool) -> Result<(), Fault<'a>> {
        if self.lexer.eat("~") {
            self.nested(|parser| parser.literal(!is_negated))
        } else if self.lexer.eat("(") {
            self.nested(|parser| parser.literal(is_negated))?;
            self.lexer.expect(")", "`)`, as only a single literal can be negated in a clause")
        } else {
            let (atom, is_negative) = self.atom("a literal")?;
            self.literals.push(SignedAtom { atom, is_negative: is_negative != is_negated });
            Ok(())
        }
    }
}
