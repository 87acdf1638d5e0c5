//! Finds the first fault of a formula that the `tptp` crate has refused, or that may nest too deep
//! for it. Nothing is built. Each function takes the `depth` of what it checks.
//!
//! ```text
//! disjunction = part {"|" part}
//! part        = "(" disjunction ")" | literal
//! literal     = "~" literal | "(" literal ")" | atom
//! formula     = unit {connective unit} | list "-->" list
//! unit        = "(" formula ")" | "~" unit | ("!" | "?" | "#") variables ":" unit | atom
//! ```

use super::lexer::{Class, Lexer, Word};
use super::precedence::{Connective, Sequence};
use crate::input::error::{Fault, too_deep};
use crate::limits::{MAX_FORMULA_DEPTH, MAX_TERM_DEPTH};

pub type Checked<'a> = Result<(), Fault<'a>>;

/// Checks `item` once, and again after each `separator`.
pub fn separated<'a, T>(
    lexer: &mut Lexer<'a>,
    separator: &str,
    item: impl Fn(&mut Lexer<'a>) -> Result<T, Fault<'a>>,
) -> Checked<'a> {
    loop {
        item(lexer)?;
        if !lexer.eat(separator) {
            return Ok(());
        }
    }
}

/// The depth one level further into a term, a clause or an annotation. The limit leaves room for
/// the brackets and signs around a term of the greatest depth.
pub fn deeper<'a>(lexer: &Lexer<'a>, depth: usize) -> Result<usize, Fault<'a>> {
    let is_within = depth < MAX_TERM_DEPTH + 64;
    if is_within { Ok(depth + 1) } else { Err(too_deep(lexer.rest(), MAX_TERM_DEPTH)) }
}

/// A formula has a limit of its own, so that the deepest term may stand in the deepest formula.
fn deeper_formula<'a>(lexer: &Lexer<'a>, depth: usize) -> Result<usize, Fault<'a>> {
    let is_within = depth < MAX_FORMULA_DEPTH;
    if is_within { Ok(depth + 1) } else { Err(too_deep(lexer.rest(), MAX_FORMULA_DEPTH)) }
}

/// Returns the term's first word.
pub fn term<'a>(
    lexer: &mut Lexer<'a>,
    expected: &str,
    depth: usize,
) -> Result<Word<'a>, Fault<'a>> {
    let word = lexer.word(expected)?;
    if matches!(word.class, Class::Atomic | Class::Dollar) && lexer.eat("(") {
        let depth = deeper(lexer, depth)?;
        separated(lexer, ",", |lexer| term(lexer, "a term", depth))?;
        lexer.expect(")", "`,` or `)`")?;
    }
    Ok(word)
}

fn atom<'a>(lexer: &mut Lexer<'a>, expected: &str, depth: usize) -> Checked<'a> {
    let Word { class, text } = term(lexer, expected, depth)?;
    if lexer.eat("!=") || !lexer.rest().starts_with(b"=>") && lexer.eat("=") {
        term(lexer, "a term", depth)?;
    } else if !matches!(class, Class::Atomic | Class::Dollar) {
        return Err(
            lexer.unexpected(&format!("`=` or `!=`, as `{text:.40}` cannot be a predicate"))
        );
    }
    Ok(())
}

pub fn disjunction<'a>(lexer: &mut Lexer<'a>, depth: usize) -> Checked<'a> {
    separated(lexer, "|", |lexer| {
        if !lexer.eat("(") {
            return literal(lexer, depth);
        }
        disjunction(lexer, deeper(lexer, depth)?)?;
        lexer.expect(")", "`|` or `)`")
    })
}

fn literal<'a>(lexer: &mut Lexer<'a>, depth: usize) -> Checked<'a> {
    if lexer.eat("~") {
        literal(lexer, deeper(lexer, depth)?)
    } else if lexer.eat("(") {
        literal(lexer, deeper(lexer, depth)?)?;
        lexer.expect(")", "`)`, as only a single literal can be negated in a clause")
    } else {
        atom(lexer, "a literal", depth)
    }
}

pub fn formula<'a>(lexer: &mut Lexer<'a>, depth: usize) -> Checked<'a> {
    if lexer.rest().starts_with(b"[") {
        side_of_sequent(lexer, depth)?;
        lexer.expect("-->", "the `-->` of a sequent")?;
        return side_of_sequent(lexer, depth);
    }
    let mut sequence = Sequence::default();
    loop {
        unit(lexer, depth)?;
        let at = lexer.rest();
        let Some(next) = Connective::take(lexer) else { return Ok(()) };
        if let Err(earlier) = sequence.add(next, 0, &mut Vec::new()) {
            return Err(next.cannot_follow(earlier, at));
        }
    }
}

fn side_of_sequent<'a>(lexer: &mut Lexer<'a>, depth: usize) -> Checked<'a> {
    lexer.expect("[", "`[`")?;
    if !lexer.rest().starts_with(b"]") {
        separated(lexer, ",", |lexer| formula(lexer, deeper_formula(lexer, depth)?))?;
    }
    lexer.expect("]", "a connective, `,` or `]`")
}

fn unit<'a>(lexer: &mut Lexer<'a>, depth: usize) -> Checked<'a> {
    if lexer.eat("(") {
        formula(lexer, deeper_formula(lexer, depth)?)?;
        return lexer.expect(")", "a connective or `)`");
    }
    if lexer.eat("!") || lexer.eat("?") || lexer.eat("#") {
        variables(lexer)?;
    } else if !lexer.eat("~") {
        return atom(lexer, "a formula", 0);
    }
    unit(lexer, deeper_formula(lexer, depth)?)
}

/// What stands between a quantifier and its body.
fn variables<'a>(lexer: &mut Lexer<'a>) -> Checked<'a> {
    lexer.expect("[", "`[` and the variables of the quantifier")?;
    separated(lexer, ",", |lexer| {
        lexer.word_if("a variable, which starts with a capital", |w| w.class == Class::Variable)
    })?;
    if lexer.rest().starts_with(b":") {
        return Err(lexer.unexpected("`,` or `]`, as a variable has no type in FOF"));
    }
    lexer.expect("]", "`,` or `]`")?;
    lexer.expect(":", "`:` after the variables of the quantifier")
}
