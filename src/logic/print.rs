//! Terms, literals and clauses in TPTP syntax. Variable n is `Xn`.

use super::{Declaration, Head, Kind, Literal, Quantifier, SymbolId, TermId, Terms};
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

/// A printed term or formula, with `names[n]` in the place of each variable `Xn` that has a name.
pub fn with_variable_names(text: &str, names: &[impl AsRef<str>]) -> String {
    let (mut renamed, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '$';
        let length = match first {
            '\'' | '"' => quoted_length(rest),
            _ if is_in_word(first) => rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        let (token, after) = rest.split_at(length);
        let name = token.strip_prefix('X').and_then(|it| names.get(it.parse::<usize>().ok()?));
        renamed += name.map(AsRef::as_ref).filter(|name| !name.is_empty()).unwrap_or(token);
        rest = after;
    }
    renamed
}

/// The length of the quoted word that opens `text`, with its quotes.
fn quoted_length(text: &str) -> usize {
    let (bytes, mut index) = (text.as_bytes(), 1);
    while index < bytes.len() && bytes[index] != bytes[0] {
        index += if bytes[index] == b'\\' { 2 } else { 1 };
    }
    text.len().min(index + 1)
}

/// The type `(σ * τ) > ρ`, or just the `result` if there is no argument.
pub fn mapping(arguments: &[String], result: impl Display) -> String {
    match arguments {
        [] => result.to_string(),
        [only] => format!("{only} > {result}"),
        _ => format!("({}) > {result}", arguments.join(" * ")),
    }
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

    /// A clause as the body of a statement. With types, a quantifier declares its variables.
    pub fn show_closed_clause(&self, literals: &[Literal]) -> impl Display {
        fmt::from_fn(move |f| {
            let variables = if self.is_typed() { self.variables_in(literals) } else { Vec::new() };
            if variables.is_empty() {
                return self.show_clause(literals).fmt(f);
            }
            let binder = self.show_binder(Quantifier::Forall, &variables);
            write!(f, "{binder}({})", self.show_clause(literals))
        })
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
            Head::Variable(number) => write!(f, "X{number}"),
            Head::Symbol(symbol) => {
                self.write_application(f, symbol, self.arguments(term), |f, &it| self.write(f, it))
            }
        }
    }

    /// Writes a symbol other than `=` with all its `arguments`. An instance of a polymorphic symbol
    /// shows its type arguments too, and a tuple shows none.
    #[inline]
    pub fn write_application<T>(
        &self,
        f: &mut Formatter<'_>,
        symbol: SymbolId,
        arguments: &[T],
        mut write: impl FnMut(&mut Formatter<'_>, &T) -> fmt::Result,
    ) -> fmt::Result {
        let symbol = &self.signature[symbol];
        let instance_of = symbol.declaration.as_ref().and_then(|it| it.instance_of.as_ref());
        let mut types = instance_of.map_or(&[][..], |(_, types)| types);
        let (mut arguments, mut close) = (arguments, ")");
        if symbol.is_tuple() {
            (types, arguments, close) = (&[], &arguments[symbol.parameters()..], "]");
            f.write_str("[")?;
        } else {
            f.write_str(&symbol.name)?;
            if types.is_empty() && arguments.is_empty() {
                return Ok(());
            }
            f.write_str("(")?;
        }
        let mut separator = "";
        for &own in types {
            f.write_str(std::mem::replace(&mut separator, ","))?;
            self.write(f, own)?;
        }
        for argument in arguments {
            f.write_str(std::mem::replace(&mut separator, ","))?;
            write(f, argument)?;
        }
        f.write_str(close)
    }

    /// `! [X0: room,X1: $i] : ` or the like, unless there is no variable. Without types, it lists
    /// only the names.
    pub fn show_binder(&self, quantifier: Quantifier, variables: &[TermId]) -> impl Display {
        fmt::from_fn(move |f| {
            for (position, &variable) in variables.iter().enumerate() {
                match position {
                    0 => write!(f, "{} [", quantifier.sign())?,
                    _ => f.write_str(",")?,
                }
                self.write(f, variable)?;
                if self.is_typed() {
                    write!(f, ": {}", self.show(self.type_of(variable)))?;
                }
            }
            f.write_str(if variables.is_empty() { "" } else { "] : " })
        })
    }

    pub fn show_mapping(&self, arguments: &[TermId], result: TermId) -> String {
        let names = Vec::from_iter(arguments.iter().map(|&it| self.show(it).to_string()));
        mapping(&names, self.show(result))
    }

    /// The type of a symbol other than `=`, as its declaration has it after the colon.
    pub fn show_type_of_symbol(&self, id: SymbolId) -> String {
        let symbol = &self.signature[id];
        let (arguments, result) = match symbol.kind {
            Kind::Type => (vec![TermId::TYPE; symbol.arity], TermId::TYPE),
            Kind::Predicate => (self.argument_types(id), TermId::BOOLEAN),
            _ => (self.argument_types(id), self.result_type(id)),
        };
        self.show_declaration(&Declaration::new(symbol.parameters(), arguments, result))
    }

    pub fn show_declaration(&self, declaration: &Declaration) -> String {
        let mapping = self.show_mapping(&declaration.arguments, declaration.result);
        let parameters =
            Vec::from_iter((0..declaration.parameters).map(|it| format!("X{it}: $tType")));
        match (parameters.len(), declaration.arguments.len()) {
            (0, _) => mapping,
            (_, 0) => format!("!> [{}] : {mapping}", parameters.join(",")),
            _ => format!("!> [{}] : ({mapping})", parameters.join(",")),
        }
    }
}
