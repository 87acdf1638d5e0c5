//! Terms, literals and clauses in TPTP syntax. Variable n is `Xn`.

use super::{Head, Kind, Literal, TermId, Terms};
use std::fmt::{self, Display, Formatter};

/// Whether TPTP reads `name` without quotes.
pub fn is_lower_word(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// `text` in single quotes. TPTP has no escape for characters beyond ASCII, so they become `?`.
pub fn quote(text: &str) -> String {
    let visible = text.replace(|c| !(' '..='~').contains(&c), "?");
    format!("'{}'", visible.replace('\\', "\\\\").replace('\'', "\\'"))
}

/// `literals` joined by `|`, or `$false` if there are none.
pub fn disjunction<I>(literals: I) -> impl Display
where
    I: IntoIterator<Item: Display> + Clone,
{
    fmt::from_fn(move |f| {
        let mut literals = literals.clone().into_iter();
        let Some(first) = literals.next() else { return f.write_str("$false") };
        first.fmt(f)?;
        literals.try_for_each(|literal| write!(f, " | {literal}"))
    })
}

impl Terms {
    pub fn show(&self, term: TermId) -> impl Display {
        fmt::from_fn(move |f| self.write(f, term))
    }

    pub fn show_literal(&self, literal: Literal) -> impl Display {
        fmt::from_fn(move |f| match self.sides(literal.atom()) {
            _ if !literal.is_negative() => self.write(f, literal.atom()),
            Some([left, right]) => write!(f, "{} != {}", self.show(left), self.show(right)),
            None => write!(f, "~{}", self.show(literal.atom())),
        })
    }

    pub fn show_clause(&self, literals: &[Literal]) -> impl Display {
        disjunction(literals.iter().map(|&literal| self.show_literal(literal)))
    }

    /// The two sides of an equation.
    pub fn sides(&self, term: TermId) -> Option<[TermId; 2]> {
        match (self.head(term), self.arguments(term)) {
            (Head::Symbol(symbol), &[left, right]) => {
                (self.signature[symbol].kind == Kind::Equality).then_some([left, right])
            }
            _ => None,
        }
    }

    fn write(&self, f: &mut Formatter<'_>, term: TermId) -> fmt::Result {
        if let Some([left, right]) = self.sides(term) {
            return write!(f, "{} = {}", self.show(left), self.show(right));
        }
        match self.head(term) {
            Head::Variable(number) => return write!(f, "X{number}"),
            Head::Symbol(symbol) => f.write_str(&self.signature[symbol].name)?,
        }
        let arguments = self.arguments(term);
        for (position, &argument) in arguments.iter().enumerate() {
            f.write_str(if position == 0 { "(" } else { "," })?;
            self.write(f, argument)?;
        }
        f.write_str(if arguments.is_empty() { "" } else { ")" })
    }
}
