//! Gives the `tptp` crate the formula of a statement that it could not take whole.

use super::clause;
use super::diagnosis::{self, Checked};
use super::lexer::Lexer;
use super::mend::{Mended, Text};
use crate::input::error::{Fault, too_deep};
use crate::limits::{MAX_FORMULA_DEPTH, MAX_TERM_DEPTH};
use tptp::{Parse, cnf, fof};

/// A nesting that is within every limit. The crate recurses, and has no limit of its own.
pub const SAFE_NESTING: usize =
    if MAX_TERM_DEPTH < MAX_FORMULA_DEPTH { MAX_TERM_DEPTH } else { MAX_FORMULA_DEPTH };

/// A syntax tree of the crate.
pub trait Language<'p>: Parse<'p, ()> {
    fn diagnose<'a>(lexer: &mut Lexer<'a>) -> Checked<'a>;

    fn from_mended(copy: &'p [u8]) -> Option<Self> {
        let (rest, tree) = Self::parse(copy).ok()?;
        if rest.trim_ascii_start().starts_with(b")") { Some(tree) } else { None }
    }
}

impl<'p> Language<'p> for fof::Formula<'p> {
    fn diagnose<'a>(lexer: &mut Lexer<'a>) -> Checked<'a> {
        diagnosis::formula(lexer, 0)
    }
}

impl<'p> Language<'p> for cnf::Formula<'p> {
    fn diagnose<'a>(lexer: &mut Lexer<'a>) -> Checked<'a> {
        diagnosis::disjunction(lexer, 0)
    }

    fn from_mended(copy: &'p [u8]) -> Option<Self> {
        clause::of_formula(fof::Formula::from_mended(copy)?)
    }
}

/// Takes a formula, and leaves the lexer at the `,` or `)` after it. If another token follows, the
/// error says that `expected` was expected.
pub fn parse<'a: 'p, 'p, T: Language<'p>>(
    lexer: &mut Lexer<'a>,
    mended: &'p mut Mended<'a>,
    expected: &str,
) -> Result<(T, Text<'a, 'p>), Fault<'a>> {
    let (mut start, text) = (lexer.clone(), lexer.rest());
    if may_nest_deeper(start.clone(), SAFE_NESTING) {
        T::diagnose(&mut start.clone())?;
    }
    if let Ok((rest, tree)) = T::parse(text) {
        let length = text.len() - rest.len();
        lexer.advance(length);
        if matches!(lexer.rest()[0], b',' | b')') && !misleads_crate(&text[..length]) {
            return Ok((tree, Text::Original(text)));
        }
    }
    *lexer = start.clone();
    if mended.copy_from(lexer).is_some() {
        let mut copy = Lexer::new(mended.copy.as_bytes());
        // The brackets that were added for precedence count towards the limit.
        if mended.is_mixed()
            && may_nest_deeper(copy.clone(), SAFE_NESTING)
            && T::diagnose(&mut copy).is_err()
        {
            T::diagnose(&mut start)?;
            return Err(too_deep(text, MAX_FORMULA_DEPTH));
        }
        if let Some(tree) = T::from_mended(mended.copy.as_bytes()) {
            return Ok((tree, Text::Mended(mended)));
        }
    }
    T::diagnose(&mut start)?;
    Err(start.unexpected(expected))
}

/// Whether `text` may hold the name `''`, which the crate accepts and TPTP does not, or the TFF of
/// an annotation, over which the crate can take exponential time.
pub fn misleads_crate(text: &[u8]) -> bool {
    let has = |part: &[u8]| memchr::memmem::find(text, part).is_some();
    memchr::memchr2(b'\'', b'$', text).is_some() && (has(b"''") || has(b"$tff"))
}

/// Overestimates how deep the formula nests, by its brackets, negations and quantifiers.
pub fn may_nest_deeper(mut lexer: Lexer, limit: usize) -> bool {
    // For each bracket that is open, the depth just inside it.
    let (mut brackets, mut depth) = (Vec::new(), 0);
    while depth <= limit && !lexer.is_at_end() {
        match lexer.rest()[0] {
            b',' | b')' | b']' if brackets.is_empty() => break,
            b'(' | b'[' => {
                depth += 1;
                brackets.push(depth);
            }
            b')' | b']' => depth = brackets.pop().map_or(0, |inside| inside - 1),
            b'~' | b':' => depth += 1,
            b'&' | b'|' | b',' => depth = brackets.last().copied().unwrap_or(0),
            _ => {}
        }
        lexer.skip_unchecked();
    }
    depth > limit
}
