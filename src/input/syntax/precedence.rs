//! The reading of binary connectives that follow one another without brackets.
//!
//! The TPTP's grammar allows only `a & b & c` and `a | b | c`, and E and SPASS keep to it. Vampire
//! and the provers in Prolog, such as leanCoP, read more, and agree on the ranks below. Within one
//! rank nothing is guessed: `a <= b <= c` and `a => b => c` have no reading that all would expect.

use super::lexer::Lexer;
use crate::input::error::{Fault, fault};
use crate::status::Status;
use std::ops::Range;

/// Each sign with its rank. A higher rank binds more tightly.
const CONNECTIVES: [(&str, u8); 8] =
    [("&", 3), ("~&", 3), ("|", 2), ("~|", 2), ("=>", 1), ("<=>", 0), ("<=", 1), ("<~>", 0)];

#[derive(Clone, Copy, PartialEq)]
pub struct Connective {
    pub sign: &'static str,
    pub rank: u8,
}

impl Connective {
    pub fn take(lexer: &mut Lexer) -> Option<Self> {
        let (sign, rank) = CONNECTIVES.into_iter().find(|(sign, _)| lexer.eat(sign))?;
        Some(Self { sign, rank })
    }

    pub fn is_associative(self) -> bool {
        matches!(self.sign, "&" | "|")
    }

    /// The error for this connective, which stands `at` a place after `earlier` of the same rank.
    #[cold]
    pub fn cannot_follow(self, earlier: Self, at: &[u8]) -> Fault<'_> {
        let (first, second) = (earlier.sign, self.sign);
        let message = format!(
            "`{second}` cannot follow `{first}` without brackets; \
             write `(p {first} q) {second} r` or `p {first} (q {second} r)`"
        );
        fault(at, Status::SyntaxError, message)
    }
}

/// The operands and connectives inside one pair of brackets. Positions are the numbers of tokens.
#[derive(Default)]
pub struct Sequence {
    /// The connectives whose last operand has not ended, by rising rank, each with the start of
    /// its first operand.
    open: Vec<(Connective, usize)>,
    /// The start of the current operand.
    operand: usize,
}

impl Sequence {
    pub fn starting_at(operand: usize) -> Self {
        Self { open: Vec::new(), operand }
    }

    /// Whether `next` would be the second kind of connective, or a later one.
    pub fn is_mixed_by(&self, next: Connective) -> bool {
        self.open.last().is_some_and(|&(last, _)| last != next)
    }

    /// Adds the connective at `position`, and to `groups` what it puts into brackets. The error is
    /// the earlier connective that `next` cannot follow.
    pub fn add(
        &mut self,
        next: Connective,
        position: usize,
        groups: &mut Vec<Range<usize>>,
    ) -> Result<(), Connective> {
        let mut start = std::mem::replace(&mut self.operand, position + 1);
        while let Some((_, tighter)) = self.open.pop_if(|(last, _)| last.rank > next.rank) {
            start = tighter;
            groups.push(start..position);
        }
        match self.open.last() {
            Some(&(last, _)) if last == next && next.is_associative() => {}
            Some(&(last, _)) if last.rank == next.rank => return Err(last),
            _ => self.open.push((next, start)),
        }
        Ok(())
    }

    /// Ends it at `position`. The loosest connective needs no brackets.
    pub fn end(&self, position: usize, groups: &mut Vec<Range<usize>>) {
        groups.extend(self.open.iter().skip(1).map(|&(_, start)| start..position));
    }
}
