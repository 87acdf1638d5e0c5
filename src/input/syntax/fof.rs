//! First-order formulas.
//!
//! ```text
//! formula    = unit [binary unit] | unit {"&" unit} | unit {"|" unit} | list "-->" list
//! binary     = "<=>" | "=>" | "<=" | "<~>" | "~|" | "~&"
//! unit       = "(" formula ")" | "~" unit | quantifier variables ":" unit | atom
//! quantifier = "!" | "?" | "#"
//! variables  = "[" variable {"," variable} "]"
//! list       = "[" [formula {"," formula}] "]"
//! ```
//!
//! No binary connective binds more tightly than another, so two different ones need brackets. The
//! rules are wider than the TPTP grammar in one point: a sequent in brackets may be a subformula.

use super::{Class, Fault, Parser, SignedAtom, Word, fault, poll, too_deep};
use crate::limits::MAX_FORMULA_DEPTH;
use crate::logic::{Connective, Quantifier};
use crate::status::Status;

/// The connectives that are not associative, and so take exactly two operands.
#[derive(Clone, Copy, Debug)]
pub enum Binary {
    Equivalence,
    Implication,
    ReverseImplication,
    Xor,
    Nor,
    Nand,
}

/// One part of a formula. A formula is a run of steps in postfix order, so that it can be built on
/// a stack: `![X]: (p(X) & q)` is `Bind(X)`, `p(X)`, `q`, `Junction(And, 2)`, `Quantify(Forall, 1)`.
#[derive(Clone, Copy, Debug)]
pub enum Step<'a> {
    Atom(SignedAtom<'a>),
    Not,
    /// Joins this many operands.
    Junction(Connective, usize),
    Binary(Binary),
    /// Opens the scope of a variable.
    Bind(Word<'a>),
    /// Closes the scopes of this many variables, which were the last to be opened.
    Quantify(Quantifier, usize),
    /// The choice operator `#`, with the text from it on. It is parsed, but has no meaning here.
    Choice(&'a [u8]),
}

/// What a sign between two operands stands for.
#[derive(Clone, Copy)]
enum Infix {
    Associative(Connective),
    Binary(Binary),
}

impl<'a> Parser<'a> {
    /// Adds the steps to those of the current formula.
    pub(super) fn formula(&mut self) -> Result<(), Fault<'a>> {
        if self.lexer.rest().starts_with(b"[") {
            return self.sequent();
        }
        self.unit()?;
        let Some((sign, infix)) = next_infix(self.lexer.rest()) else { return Ok(()) };
        self.lexer.eat(sign);
        let step = match infix {
            Infix::Associative(connective) => {
                Step::Junction(connective, 1 + self.separated(sign, Self::unit)?)
            }
            Infix::Binary(binary) => {
                self.unit()?;
                Step::Binary(binary)
            }
        };
        self.steps.push(step);
        match next_infix(self.lexer.rest()) {
            Some((second, _)) => Err(missing_brackets(self.lexer.rest(), sign, second)),
            None => Ok(()),
        }
    }

    fn unit(&mut self) -> Result<(), Fault<'a>> {
        let at = self.lexer.rest();
        poll(&self.budget, at)?;
        if self.lexer.eat("(") {
            self.subformula(Self::formula)?;
            return self.lexer.expect(")", "a connective or `)`");
        }
        let step = if self.lexer.eat("~") {
            Step::Not
        } else if self.lexer.eat("!") {
            Step::Quantify(Quantifier::Forall, self.variables()?)
        } else if self.lexer.eat("?") {
            Step::Quantify(Quantifier::Exists, self.variables()?)
        } else if self.lexer.eat("#") {
            self.variables()?;
            Step::Choice(at)
        } else {
            return self.atomic_formula();
        };
        self.subformula(Self::unit)?;
        self.steps.push(step);
        Ok(())
    }

    // This and the next two are not inlined, to keep the frames of the recursion small.
    #[inline(never)]
    fn atomic_formula(&mut self) -> Result<(), Fault<'a>> {
        let (atom, is_negative) = self.atom("a formula")?;
        self.steps.push(Step::Atom(SignedAtom { atom, is_negative }));
        Ok(())
    }

    /// What stands between a quantifier and its body. Returns the number of variables.
    #[inline(never)]
    fn variables(&mut self) -> Result<usize, Fault<'a>> {
        self.lexer.expect("[", "`[` and the variables of the quantifier")?;
        let count = self.separated(",", |parser| {
            let is_variable = |word: Word| word.class == Class::Variable;
            let name =
                parser.lexer.word_if("a variable, which starts with a capital", is_variable)?;
            parser.steps.push(Step::Bind(name));
            poll(&parser.budget, parser.lexer.rest())
        })?;
        if self.lexer.rest().starts_with(b":") {
            return Err(self.lexer.unexpected("`,` or `]`, as a variable has no type in FOF"));
        }
        self.lexer.expect("]", "`,` or `]`")?;
        self.lexer.expect(":", "`:` after the variables of the quantifier")?;
        Ok(count)
    }

    /// A sequent says that the conjunction of its left side implies the disjunction of its right.
    #[inline(never)]
    fn sequent(&mut self) -> Result<(), Fault<'a>> {
        self.side_of_sequent(Connective::And)?;
        self.lexer.expect("-->", "the `-->` of a sequent")?;
        self.side_of_sequent(Connective::Or)?;
        self.steps.push(Step::Binary(Binary::Implication));
        Ok(())
    }

    fn side_of_sequent(&mut self, connective: Connective) -> Result<(), Fault<'a>> {
        self.lexer.expect("[", "`[`")?;
        let mut count = 0;
        if !self.lexer.eat("]") {
            count = self.separated(",", |parser| parser.subformula(Self::formula))?;
            self.lexer.expect("]", "a connective, `,` or `]`")?;
        }
        self.steps.push(Step::Junction(connective, count));
        Ok(())
    }

    /// Does for formulas what [`Parser::nested`] does for terms. Each has a limit of its own, so
    /// that the deepest term may stand in the deepest formula.
    #[inline]
    fn subformula(
        &mut self,
        part: impl FnOnce(&mut Self) -> Result<(), Fault<'a>>,
    ) -> Result<(), Fault<'a>> {
        if self.formula_depth == MAX_FORMULA_DEPTH {
            return Err(too_deep(self.lexer.rest(), MAX_FORMULA_DEPTH));
        }
        self.formula_depth += 1;
        let result = part(self);
        self.formula_depth -= 1;
        result
    }
}

/// The binary connective that opens `text`, with its sign.
#[inline]
fn next_infix(text: &[u8]) -> Option<(&'static str, Infix)> {
    Some(match text {
        [b'&', ..] => ("&", Infix::Associative(Connective::And)),
        [b'|', ..] => ("|", Infix::Associative(Connective::Or)),
        [b'=', b'>', ..] => ("=>", Infix::Binary(Binary::Implication)),
        [b'<', b'=', b'>', ..] => ("<=>", Infix::Binary(Binary::Equivalence)),
        [b'<', b'=', ..] => ("<=", Infix::Binary(Binary::ReverseImplication)),
        [b'<', b'~', b'>', ..] => ("<~>", Infix::Binary(Binary::Xor)),
        [b'~', b'|', ..] => ("~|", Infix::Binary(Binary::Nor)),
        [b'~', b'&', ..] => ("~&", Infix::Binary(Binary::Nand)),
        _ => return None,
    })
}

#[cold]
fn missing_brackets<'a>(at: &'a [u8], first: &str, second: &str) -> Fault<'a> {
    let message = format!(
        "`{second}` cannot follow `{first}` without brackets; \
         write `(p {first} q) {second} r` or `p {first} (q {second} r)`"
    );
    fault(at, Status::SyntaxError, message)
}
