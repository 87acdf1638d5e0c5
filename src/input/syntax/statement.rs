//! Statements. Of this grammar, the `tptp` crate lacks subroles and most forms of `include`.
//!
//! ```text
//! statement = ("cnf" | "fof") "(" name "," role ["-" general_term] "," formula annotations ")."
//!           | "include(" file_name ["," ("*" | "[" name {"," name} "]") ["," name]] ")."
//! ```

use super::formula::{self, Language, SAFE_NESTING, misleads_crate};
use super::lexer::{Class, Lexer, Word};
use super::mend::{Mended, Text};
use super::{annotation, words};
use crate::input::error::{Fault, fault};
use crate::status::Status;
use std::borrow::Cow;
use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;
use tptp::{Parse, cnf, fof, top};

/// What stands before the formula of a statement.
pub struct Head<'a> {
    pub name: Cow<'a, str>,
    pub role: &'a str,
    /// The file from the role on.
    pub role_at: &'a [u8],
}

/// A clause or a formula. It borrows from the file for `'a`, and from a mended copy for `'p`.
pub struct Annotated<'a, 'p, T> {
    pub head: Head<'a>,
    pub formula: T,
    pub text: Text<'a, 'p>,
}

pub type Cnf<'a, 'p> = Annotated<'a, 'p, cnf::Formula<'p>>;
pub type Fof<'a, 'p> = Annotated<'a, 'p, fof::Formula<'p>>;

pub enum Statement<'a, 'p> {
    Cnf(Cnf<'a, 'p>),
    Fof(Fof<'a, 'p>),
    Include { file: PathBuf, selection: Option<Vec<String>> },
}

pub struct Parser<'a> {
    pub lexer: Lexer<'a>,
    /// Whether any part of the text would mislead the crate.
    misleads_crate: bool,
    mended: Mended<'a>,
}

impl<'a> Parser<'a> {
    /// `text` is that of a [`crate::input::Source`].
    pub fn new(text: &'a [u8]) -> Self {
        Self {
            lexer: Lexer::new(text),
            misleads_crate: misleads_crate(text),
            mended: Mended::default(),
        }
    }

    /// The text from the next statement on, if there is one.
    pub fn rest(&self) -> Option<&'a [u8]> {
        if self.lexer.is_at_end() { None } else { Some(self.lexer.rest()) }
    }

    /// Takes the next clause or formula, if the crate can read it as it stands.
    pub fn whole_statement(&mut self) -> Option<Statement<'a, 'a>> {
        let at = self.lexer.rest();
        let mut text = self.lexer.at_most(SAFE_NESTING);
        if self.misleads_crate {
            text = &text[..memchr::memmem::find(text, b").")? + 2];
            if misleads_crate(text) {
                return None;
            }
        }
        let (rest, statement) = if text.starts_with(b"cnf") {
            let (rest, clause) = <top::CnfAnnotated as Parse<()>>::parse(text).ok()?;
            (rest, Statement::Cnf(annotated(clause.0, at)))
        } else {
            let (rest, formula) = <top::FofAnnotated as Parse<()>>::parse(text).ok()?;
            (rest, Statement::Fof(annotated(formula.0, at)))
        };
        self.lexer.advance(text.len() - rest.len());
        Some(statement)
    }

    /// Takes any other statement, or says what is wrong with it.
    pub fn statement_in_parts(&mut self) -> Result<Statement<'a, '_>, Fault<'a>> {
        const EXPECTED: &str = "`cnf`, `fof`, `tff`, `tcf` or `include`";
        let start = self.lexer.clone();
        match self.lexer.word(EXPECTED)?.text {
            "cnf" => Ok(Statement::Cnf(self.annotated("`|`, `,` or `)`")?)),
            "fof" => Ok(Statement::Fof(self.annotated("a connective, `,` or `)`")?)),
            "include" => include(&mut self.lexer),
            other => Err(other_language(other, start.rest()).unwrap_or(start.unexpected(EXPECTED))),
        }
    }

    /// Takes the next statement if it is a [`super::chain`]. `lower` gets its head, and the lexer at its
    /// formula. After a failure, the statement is still the next.
    pub fn chain<T>(
        &mut self,
        lower: impl FnOnce(&Head<'a>, &mut Lexer<'a>) -> Option<T>,
    ) -> Option<(Head<'a>, T)> {
        let mut lexer = self.lexer.clone();
        lexer.expect("fof", "`fof`").ok()?;
        let head = head(&mut lexer).ok()?;
        let formula = lower(&head, &mut lexer)?;
        annotation::annotations_and_end(&mut lexer).ok()?;
        self.lexer = lexer;
        Some((head, formula))
    }

    /// What follows the keyword. `expected` lists what may come after the formula.
    fn annotated<'p, T: Language<'p>>(
        &'p mut self,
        expected: &str,
    ) -> Result<Annotated<'a, 'p, T>, Fault<'a>> {
        let head = head(&mut self.lexer)?;
        let (formula, text) = formula::parse(&mut self.lexer, &mut self.mended, expected)?;
        annotation::annotations_and_end(&mut self.lexer)?;
        Ok(Annotated { head, formula, text })
    }
}

/// Takes what follows the keyword, up to the formula.
pub fn head<'a>(lexer: &mut Lexer<'a>) -> Result<Head<'a>, Fault<'a>> {
    lexer.expect("(", "`(`")?;
    let name = name(lexer)?;
    lexer.expect(",", "`,`")?;
    let role_at = lexer.rest();
    let role = lexer.word_if("a role", |word| word.text.starts_with(char::is_lowercase))?.text;
    if lexer.eat("-") {
        annotation::general_term(lexer, "a subrole", 0)?;
    }
    lexer.expect(",", "`,`")?;
    Ok(Head { name, role, role_at })
}

fn annotated<'a, T>(tree: top::Annotated<'a, T>, at: &'a [u8]) -> Annotated<'a, 'a, T> {
    let (name, role, text) = (words::spell_name(&tree.name), tree.role.0.0, Text::Original(at));
    let head = Head { name, role, role_at: text.place_of(role) };
    Annotated { head, formula: *tree.formula, text }
}

/// Takes what follows the keyword.
pub fn include<'a>(lexer: &mut Lexer<'a>) -> Result<Statement<'a, 'a>, Fault<'a>> {
    lexer.expect("(", "`(`")?;
    let file = path_of(lexer.file_name()?);
    let mut selection = None;
    if lexer.eat(",") {
        if !lexer.eat("*") {
            lexer.expect("[", "a list of names or `*`")?;
            let mut names = vec![name(lexer)?.into_owned()];
            while lexer.eat(",") {
                names.push(name(lexer)?.into_owned());
            }
            lexer.expect("]", "`,` and a name, or `]`")?;
            selection = Some(names);
        }
        // The grammar allows the name of a space here, and gives it no meaning.
        if lexer.eat(",") {
            name(lexer)?;
        }
    }
    lexer.expect(")", "`)`")?;
    lexer.expect(".", "`.`")?;
    Ok(Statement::Include { file, selection })
}

fn name<'a>(lexer: &mut Lexer<'a>) -> Result<Cow<'a, str>, Fault<'a>> {
    let is_name = |word: Word| matches!(word.class, Class::Atomic | Class::Integer);
    let Word { class, text } = lexer.word_if("a name", is_name)?;
    Ok(if class == Class::Integer {
        words::spell_number(text).into()
    } else {
        words::spell_token(text)
    })
}

/// The path that a file name stands for, in which a backslash escapes the next byte.
fn path_of(file_name: &[u8]) -> PathBuf {
    let (mut bytes, mut path) = (file_name.iter().copied(), Vec::new());
    while let Some(byte) = bytes.next() {
        path.extend(if byte == b'\\' { bytes.next() } else { Some(byte) });
    }
    OsString::from_vec(path).into()
}

/// The error for a text whose first formula is in THF or TPI. Included files are not opened.
pub fn other_language_first(text: &[u8]) -> Option<Fault<'_>> {
    let mut lexer = Lexer::new(text);
    loop {
        let at = lexer.rest();
        match lexer.word("").ok()?.text {
            "include" => include(&mut lexer).ok()?,
            keyword => return other_language(keyword, at),
        };
    }
}

fn other_language<'a>(keyword: &str, at: &'a [u8]) -> Option<Fault<'a>> {
    let language = match keyword {
        "thf" => "THF, which is higher-order",
        "tpi" => "TPI, which has commands and no formulas",
        _ => return None,
    };
    let message = format!("this is {language}; only CNF, FOF, TFF and TCF are read");
    Some(fault(at, Status::Inappropriate, message))
}
