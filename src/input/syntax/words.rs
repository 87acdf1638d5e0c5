//! The words of the crate's trees, which are slices of the text without their quotes or dollars.

use crate::logic::is_lower_word;
use std::borrow::Cow;
use tptp::common::{self, AtomicWord, Constant, DefinedConstant, Name, Number};
use tptp::common::{SingleQuoted, SystemConstant};
use tptp::fof::{DefinedPlainTerm, DefinedTerm, FunctionTerm, PlainTerm, SystemTerm, Term};

/// The one spelling of a symbol: `'cat'` becomes `cat`.
#[inline]
pub fn spell<'a>(word: &AtomicWord<'a>) -> Cow<'a, str> {
    match word {
        AtomicWord::Lower(word) => word.0.into(),
        AtomicWord::SingleQuoted(inside) if is_lower_word(inside.0) => inside.0.into(),
        AtomicWord::SingleQuoted(inside) => ["'", inside.0, "'"].concat().into(),
    }
}

/// The same for a word as the lexer has it, with its quotes.
pub fn spell_token(text: &str) -> Cow<'_, str> {
    let quoted = |inside| spell(&AtomicWord::SingleQuoted(SingleQuoted(inside)));
    match text.as_bytes()[0] {
        b'\'' => quoted(&text[1..text.len() - 1]),
        b'`' => quoted(&text[1..]),
        _ => text.into(),
    }
}

pub fn spell_number(number: &str) -> &str {
    if number == "-0" { "0" } else { number.trim_start_matches('+') }
}

pub fn sign_of(connective: common::NonassocConnective) -> &'static str {
    use common::NonassocConnective::{
        Equivalent, LRImplies, NotAnd, NotEquivalent, NotOr, RLImplies,
    };
    match connective {
        Equivalent => "<=>",
        LRImplies => "=>",
        RLImplies => "<=",
        NotEquivalent => "<~>",
        NotOr => "~|",
        NotAnd => "~&",
    }
}

pub fn spell_name<'a>(name: &Name<'a>) -> Cow<'a, str> {
    match name {
        Name::AtomicWord(word) => spell(word),
        Name::Integer(integer) => spell_number(integer.0).into(),
    }
}

pub fn first_of<'a>(term: &Term<'a>) -> &'a str {
    let function = match term {
        Term::Variable(variable) => return variable.0.0,
        Term::Function(function) => &**function,
    };
    match function {
        FunctionTerm::Plain(term) => first_of_plain(term),
        FunctionTerm::System(term) => first_of_system(term),
        FunctionTerm::Defined(DefinedTerm::Atomic(term)) => first_of_defined(&term.0),
        FunctionTerm::Defined(DefinedTerm::Defined(constant)) => match constant {
            common::DefinedTerm::Distinct(object) => object.0,
            common::DefinedTerm::Number(Number::Integer(number)) => number.0,
            common::DefinedTerm::Number(Number::Rational(number)) => number.0,
            common::DefinedTerm::Number(Number::Real(number)) => number.0,
        },
    }
}

pub fn first_of_plain<'a>(term: &PlainTerm<'a>) -> &'a str {
    let (PlainTerm::Constant(Constant(functor)) | PlainTerm::Function(functor, _)) = term;
    inside(&functor.0)
}

/// The word without its quotes.
pub fn inside<'a>(word: &AtomicWord<'a>) -> &'a str {
    match word {
        AtomicWord::Lower(word) => word.0,
        AtomicWord::SingleQuoted(inside) => inside.0,
    }
}

pub fn first_of_defined<'a>(term: &DefinedPlainTerm<'a>) -> &'a str {
    use DefinedPlainTerm::{Constant, Function};
    let (Constant(DefinedConstant(functor)) | Function(functor, _)) = term;
    functor.0.0.0.0
}

pub fn first_of_system<'a>(term: &SystemTerm<'a>) -> &'a str {
    let (SystemTerm::Constant(SystemConstant(functor)) | SystemTerm::Function(functor, _)) = term;
    functor.0.0.0.0
}
