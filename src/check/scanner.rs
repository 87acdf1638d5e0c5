//! The tokens of the evidence. Nothing is copied, and no syntax tree is built: one formula of a
//! model may hold a million atoms.

use super::rejection::{Rejection, invalid};
use crate::logic::is_lower_word;

/// Names are spelt as the problem's reader spells them: `'cat'` is `cat` and `+1` is `1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Word(&'a str),
    Variable(&'a str),
    /// An integer, or any other number.
    Integer(&'a str),
    /// A "distinct object", with its quotes.
    Object(&'a str),
    /// Punctuation, a `$word`, or a character that is not TPTP.
    Sign(&'a str),
    End,
}

#[derive(Clone)]
pub struct Scanner<'a> {
    rest: &'a str,
    token: Token<'a>,
    line: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, line: usize) -> Self {
        let mut scanner = Self { rest: text, token: Token::End, line };
        scanner.advance();
        scanner
    }

    pub fn peek(&self) -> Token<'a> {
        self.token
    }

    /// The line of the next token.
    pub fn line(&self) -> usize {
        self.line
    }

    #[inline]
    pub fn eat(&mut self, sign: &str) -> bool {
        let found = self.token == Token::Sign(sign);
        if found {
            self.advance();
        }
        found
    }

    /// The binary connective that comes next, if one does.
    pub fn connective(&self) -> Option<&'a str> {
        match self.token {
            Token::Sign(sign @ ("&" | "|" | "=>" | "<=" | "<=>" | "<~>" | "~|" | "~&")) => {
                Some(sign)
            }
            _ => None,
        }
    }

    /// Takes the connective `sign`, if it may follow this many `operands`. Only `&` and `|` join more than two.
    pub fn eat_connective(&mut self, sign: &str, operands: usize) -> bool {
        (operands < 2 || matches!(sign, "&" | "|")) && self.eat(sign)
    }

    /// Takes `$true` or `$false`, unless it is the left side of an equation.
    pub fn eat_truth(&mut self, sign: &str) -> bool {
        self.token == Token::Sign(sign)
            && !self.is_at(&[sign, "="])
            && !self.is_at(&[sign, "!="])
            && self.eat(sign)
    }

    /// Takes the signs and words of `tokens`, in order.
    pub fn expect(&mut self, tokens: &[&str]) -> Result<(), Rejection> {
        for &expected in tokens {
            match self.token {
                Token::Sign(text) | Token::Word(text) if text == expected => self.advance(),
                _ => return Err(self.unexpected(&format!("`{expected}`"))),
            }
        }
        Ok(())
    }

    /// Whether these signs and words come next.
    pub fn is_at(&self, tokens: &[&str]) -> bool {
        self.clone().expect(tokens).is_ok()
    }

    pub fn name(&mut self) -> Result<&'a str, Rejection> {
        let (Token::Word(name) | Token::Integer(name)) = self.token else {
            return Err(self.unexpected("a name"));
        };
        self.advance();
        Ok(name)
    }

    pub fn variable(&mut self) -> Result<&'a str, Rejection> {
        let Token::Variable(name) = self.token else { return Err(self.unexpected("a variable")) };
        self.advance();
        Ok(name)
    }

    pub fn expect_variable(&mut self, name: &str) -> Result<(), Rejection> {
        if self.token != Token::Variable(name) {
            return Err(self.unexpected(&format!("`{name}`")));
        }
        self.advance();
        Ok(())
    }

    /// Reads `LANGUAGE(NAME, ROLE,` and returns the name and the role.
    pub fn statement(&mut self, language: &str) -> Result<(&'a str, &'a str), Rejection> {
        self.expect(&[language, "("])?;
        let name = self.name()?;
        self.expect(&[","])?;
        let role = self.name()?;
        self.expect(&[","])?;
        Ok((name, role))
    }

    /// Reads `[ITEM, ...]`.
    pub fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Rejection>,
    ) -> Result<Vec<T>, Rejection> {
        self.expect(&["["])?;
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        self.expect(&["]"])?;
        Ok(items)
    }

    /// Reads `(CONJUNCT & ...)`, and skips each `$true`.
    pub fn conjunction(
        &mut self,
        mut conjunct: impl FnMut(&mut Self) -> Result<(), Rejection>,
    ) -> Result<(), Rejection> {
        self.expect(&["("])?;
        self.separated("&", |it| if it.eat_truth("$true") { Ok(()) } else { conjunct(it) })?;
        self.expect(&[")"])
    }

    /// Calls `item` once, and again after each `separator`.
    pub fn separated(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<(), Rejection>,
    ) -> Result<(), Rejection> {
        item(self)?;
        while self.eat(separator) {
            item(self)?;
        }
        Ok(())
    }

    /// Reads the tokens of one item of a list, up to the comma or the bracket after it.
    pub fn item(&mut self) -> Vec<Token<'a>> {
        let (mut tokens, mut depth) = (Vec::new(), 0_usize);
        loop {
            match self.token {
                Token::Sign(".") | Token::End => return tokens,
                Token::Sign("," | ")" | "]") if depth == 0 => return tokens,
                Token::Sign("(" | "[") => depth += 1,
                Token::Sign(")" | "]") => depth -= 1,
                _ => {}
            }
            tokens.push(self.token);
            self.advance();
        }
    }

    /// Skips to the bracket that closes the one already open, and leaves that.
    pub fn skip_to_close(&mut self) -> Result<(), Rejection> {
        let mut depth = 0_usize;
        loop {
            match self.token {
                Token::Sign("(" | "[") => depth += 1,
                Token::Sign(")" | "]") if depth == 0 => return Ok(()),
                Token::Sign(")" | "]") => depth -= 1,
                Token::Sign(".") | Token::End => return Err(self.unexpected("a closing bracket")),
                _ => {}
            }
            self.advance();
        }
    }

    pub fn unexpected(&self, expected: &str) -> Rejection {
        use Token::{End, Integer, Object, Sign, Variable, Word};
        let found = match self.token {
            End => "the end of the evidence".to_owned(),
            Word(text) | Variable(text) | Integer(text) | Object(text) | Sign(text) => {
                format!("`{text:.40}`").replace(char::is_control, "?")
            }
        };
        invalid(self.line, format!("expected {expected}, found {found}"))
    }

    pub fn advance(&mut self) {
        self.skip_blanks();
        let (rest, bytes) = (self.rest, self.rest.as_bytes());
        let run =
            |is_part: fn(&u8) -> bool| 1 + bytes[1..].iter().take_while(|b| is_part(b)).count();
        let word = || run(|byte| byte.is_ascii_alphanumeric() || *byte == b'_');
        let (length, token): (usize, fn(&'a str) -> Token<'a>) = match bytes {
            [] => (0, |_| Token::End),
            [b'a'..=b'z', ..] => (word(), Token::Word),
            [b'A'..=b'Z', ..] => (word(), Token::Variable),
            [b'$', ..] => (word(), Token::Sign),
            [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] => (number_length(bytes), number),
            [b'\'', ..] => quoted_length(bytes).map_or((1, Token::Sign), |n| (n, quoted_word)),
            [b'"', ..] => quoted_length(bytes).map_or((1, Token::Sign), |n| (n, Token::Object)),
            [b'<', b'=' | b'~', b'>', ..] => (3, Token::Sign),
            [b'!' | b'<', b'=', ..] | [b'=', b'>', ..] | [b'~', b'|' | b'&', ..] => {
                (2, Token::Sign)
            }
            _ => (rest.ceil_char_boundary(1), Token::Sign),
        };
        let (text, rest) = rest.split_at(length);
        (self.token, self.rest) = (token(text), rest);
    }

    fn skip_blanks(&mut self) {
        loop {
            let length = match self.rest.as_bytes() {
                [byte, ..] if byte.is_ascii_whitespace() => {
                    self.line += usize::from(*byte == b'\n');
                    1
                }
                [b'%', ..] => self.rest.find('\n').unwrap_or(self.rest.len()),
                [b'/', b'*', ..] => {
                    let Some((comment, _)) = self.rest[2..].split_once("*/") else { return };
                    self.line += comment.matches('\n').count();
                    comment.len() + 4
                }
                _ => return,
            };
            self.rest = &self.rest[length..];
        }
    }
}

fn number(text: &str) -> Token<'_> {
    Token::Integer(if text == "-0" { "0" } else { text.trim_start_matches('+') })
}

/// The length of the integer, rational or real that opens `bytes`.
fn number_length(bytes: &[u8]) -> usize {
    let digits_end =
        |from: usize| from + bytes[from..].iter().take_while(|b| b.is_ascii_digit()).count();
    let start = usize::from(!bytes[0].is_ascii_digit());
    // A leading zero ends the number, so that no integer has two spellings.
    let mut end = if bytes[start] == b'0' { start + 1 } else { digits_end(start) };
    match bytes[end..] {
        [b'/', b'1'..=b'9', ..] => return digits_end(end + 1),
        [b'.', b'0'..=b'9', ..] => end = digits_end(end + 1),
        _ => {}
    }
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_end(end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_end(end + 2),
        _ => end,
    }
}

fn quoted_word(text: &str) -> Token<'_> {
    let inner = &text[1..text.len() - 1];
    Token::Word(if is_lower_word(inner) { inner } else { text })
}

/// The length of the quoted text that opens `bytes`, quotes included, if it is well formed.
fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let (quote, mut index) = (bytes[0], 1);
    loop {
        match bytes[index..] {
            [byte, ..] if byte == quote => return Some(index + 1),
            [b'\\', escaped, ..] if escaped == quote || escaped == b'\\' => index += 2,
            [byte @ b' '..=b'~', ..] if byte != b'\\' => index += 1,
            _ => return None,
        }
    }
}
