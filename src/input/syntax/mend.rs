//! Copies a formula into spellings that the `tptp` crate knows.
//!
//! | written | copied as |
//! |---|---|
//! | `` `Cat `` | `'Cat'` |
//! | `[a, b] --> [c, d]` | `((a) & (b)) => ((c) \| (d))` |
//! | a comment, a form feed or a byte-order mark | a blank |
//! | `a <=> b & c` | `a <=> (b & c)` |
//! | `01e2` | `1e2` |
//! | `$Own`, `#` | `$x`, `?`; the lowering refuses them under their written names |

use super::lexer::{Class, Lexer, Word};
use super::precedence::{Connective, Sequence};
use crate::logic::is_lower_word;
use std::ops::Range;

/// The most characters of a formula that a warning shows.
const LONGEST_READING: usize = 200;

/// What a tree was parsed from. Its words are slices of that, so their addresses give their places.
#[derive(Clone, Copy)]
pub enum Text<'a, 'p> {
    Original(&'a [u8]),
    Mended(&'p Mended<'a>),
}

impl<'a, 'p> Text<'a, 'p> {
    /// If the formula mixes connectives, the file from there on, and how it is read.
    pub fn mixed(self) -> Option<(&'a [u8], &'p str)> {
        let Self::Mended(mended) = self else { return None };
        Some((mended.mixed_at?, &mended.reading))
    }

    /// The file from `word` on.
    pub fn place_of(self, word: &str) -> &'a [u8] {
        match self {
            Self::Original(text) => {
                let mut offset = word.as_ptr().addr() - text.as_ptr().addr();
                // The crate leaves out the signs that open a word.
                while matches!(text[..offset], [.., b'\'' | b'"' | b'$']) {
                    offset -= 1;
                }
                &text[offset..]
            }
            Self::Mended(mended) => mended.tokens[mended.index_of(word)].1,
        }
    }

    /// If `variable` is the first of a choice operator, the file from that operator on.
    pub fn choice_before(self, variable: &str) -> Option<&'a [u8]> {
        let Self::Mended(mended) = self else { return None };
        let (_, at) = mended.tokens[mended.index_of(variable) - 2];
        if at[0] == b'#' { Some(at) } else { None }
    }
}

#[derive(Default)]
pub struct Mended<'a> {
    /// It ends as the text of a [`Lexer`] does.
    pub copy: String,
    /// For each token, its offset in the copy, and the file from that token on.
    tokens: Vec<(usize, &'a [u8])>,
    /// The open brackets, each with the sequence around it.
    open: Vec<(Bracket, Sequence)>,
    sequence: Sequence,
    /// The tokens that precedence puts into brackets.
    groups: Vec<Range<usize>>,
    /// The file from the first connective that is mixed with another.
    mixed_at: Option<&'a [u8]>,
    /// The formula with those brackets, or a part of it.
    reading: String,
}

/// What an open bracket encloses.
#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    Parenthesis,
    Variables,
    Antecedent,
    Succedent,
}

impl<'a> Mended<'a> {
    pub fn is_mixed(&self) -> bool {
        self.mixed_at.is_some()
    }

    fn index_of(&self, word: &str) -> usize {
        let offset = word.as_ptr().addr() - self.copy.as_ptr().addr();
        self.tokens.partition_point(|&(start, _)| start <= offset) - 1
    }

    /// Copies up to the `,` or `)` that ends the formula. Fails on what can be no formula.
    pub fn copy_from(&mut self, lexer: &mut Lexer<'a>) -> Option<()> {
        *self = Self::default();
        loop {
            let (at, position) = (lexer.rest(), self.tokens.len());
            self.tokens.push((self.copy.len(), at));
            if matches!(at[0], b',' | b')' | b']') {
                self.sequence.end(position, &mut self.groups);
                self.sequence = Sequence::starting_at(position + 1);
                if self.open.is_empty() && at[0] != b']' {
                    break;
                }
            }
            if let Some(connective) = Connective::take(lexer) {
                if self.sequence.is_mixed_by(connective) {
                    self.mixed_at.get_or_insert(at);
                }
                self.sequence.add(connective, position, &mut self.groups).ok()?;
                self.copy.extend([connective.sign, " "]);
                continue;
            }
            let length = if b"()[],:!?#~=".contains(&at[0]) {
                self.sign(lexer)?;
                1
            } else {
                self.word(lexer.word("").ok()?)
            };
            // Two tokens that were apart must not become one.
            if lexer.rest().len() + length < at.len() {
                self.copy += " ";
            }
        }
        if self.is_mixed() {
            self.bracket_groups();
        }
        // The crate must see a token after a formula to know that it is complete.
        self.copy += ")\n\0";
        Some(())
    }

    fn sign(&mut self, lexer: &mut Lexer<'a>) -> Option<()> {
        use Bracket::{Antecedent, Parenthesis, Succedent, Variables};
        let sign = lexer.rest()[0];
        lexer.advance(1);
        let starts_formula =
            matches!(self.tokens[..], [_] | [.., (_, [b'(' | b'[' | b',', ..]), _]);
        match (sign, self.open.last().map(|(bracket, _)| *bracket)) {
            (b'[', _) if starts_formula => self.open(Antecedent, "(("),
            (b'[', _) => self.open(Variables, "["),
            (b'(', _) => self.open(Parenthesis, "("),
            (b',', Some(Antecedent)) => self.copy += ")&(",
            (b',', Some(Succedent)) => self.copy += ")|(",
            (b')', Some(Parenthesis)) => self.close(")"),
            (b']', Some(Variables)) => self.close("]"),
            (b']', Some(Succedent)) => self.close_side("$false"),
            (b']', Some(Antecedent)) => {
                self.close_side("$true");
                if !lexer.eat("-->") || lexer.rest()[0] != b'[' {
                    return None;
                }
                self.copy += "=>";
                self.tokens.push((self.copy.len(), lexer.rest()));
                self.open(Succedent, "((");
                lexer.advance(1);
            }
            (b')' | b']', _) => return None,
            (b'#', _) => self.copy += "?",
            _ => self.copy.push(sign.into()),
        }
        Some(())
    }

    fn open(&mut self, bracket: Bracket, signs: &str) {
        let inside = Sequence::starting_at(self.tokens.len());
        self.open.push((bracket, std::mem::replace(&mut self.sequence, inside)));
        self.copy += signs;
    }

    fn close(&mut self, signs: &str) {
        if let Some((_, outside)) = self.open.pop() {
            self.sequence = outside;
        }
        self.copy += signs;
    }

    fn close_side(&mut self, if_empty: &str) {
        if let [.., (_, [b'[', ..]), _] = self.tokens[..] {
            self.copy += if_empty;
        }
        self.close("))");
    }

    /// Returns the length of the word as it is written.
    fn word(&mut self, Word { class, text }: Word) -> usize {
        match (class, text.strip_prefix('`')) {
            (_, Some(name)) => self.copy.extend(["'", name, "'"]),
            (Class::Dollar, _) if !is_lower_word(&text[1..]) => self.copy += "$x",
            (Class::Fraction, _) => {
                let (sign, mut number) = text.split_at(usize::from(text.starts_with(['+', '-'])));
                while let [b'0', b'0'..=b'9', ..] = number.as_bytes() {
                    number = &number[1..];
                }
                self.copy.extend([sign, number]);
            }
            _ => self.copy += text,
        }
        text.len()
    }

    /// Makes the copy again, with brackets around the groups.
    fn bracket_groups(&mut self) {
        let (mut opening, mut closing) = (vec![0; self.tokens.len()], vec![0; self.tokens.len()]);
        for group in &self.groups {
            opening[group.start] += 1;
            closing[group.end] += 1;
        }
        let (old, mut copied) = (std::mem::take(&mut self.copy), 0);
        for (position, (offset, _)) in self.tokens.iter_mut().enumerate() {
            let previous = &old[copied..*offset];
            let (token, blank) = previous.split_at(previous.trim_end().len());
            let (close, open) = (")".repeat(closing[position]), "(".repeat(opening[position]));
            self.copy.extend([token, &close, blank, &open]);
            copied = std::mem::replace(offset, self.copy.len());
        }
        self.reading = if self.copy.len() <= LONGEST_READING {
            self.copy.trim_end().to_owned()
        } else {
            let [start, end] =
                [self.groups[0].start, self.groups[0].end].map(|it| self.tokens[it].0);
            format!("... {} ...", abridged(self.copy[start - 1..end].trim_end()))
        };
    }
}

/// `text` is ASCII.
pub fn abridged(text: &str) -> String {
    if text.len() <= LONGEST_READING {
        return text.to_owned();
    }
    format!("{} ... {}", &text[..LONGEST_READING / 2], &text[text.len() - LONGEST_READING / 2..])
}
