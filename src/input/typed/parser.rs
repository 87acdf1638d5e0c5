//! Reads the typed statements that the `tptp` crate refuses, or says what is wrong with them.
//!
//! ```text
//! formula     = unit {connective unit} | tuple "-->" tuple
//! unit        = "~" unit | ("!" | "?") variables ":" unit | term [("=" | "!=") term]
//! term        = "(" formula ")" | tuple | let | word ["(" formula {"," formula} ")"]
//! tuple       = "[" [formula {"," formula}] "]"
//! let         = "$let(" (typing | "[" typing {"," typing} "]") "," definitions "," formula ")"
//! definitions = term ":=" formula | "[" term ":=" formula {"," term ":=" formula} "]"
//! typing      = name ":" type | "(" typing ")"
//! type        = "!>" variables ":" type | factor {"*" factor} [">" type]
//! factor      = "(" type ")" | "[" [type {"," type}] "]" | word ["(" type {"," type} ")"]
//! ```

use super::tree::{Form, Let, Node, Typing};
use crate::input::error::{Fault, fault, too_deep};
use crate::input::syntax::{Class, Connective, Lexer, words};
use crate::limits::MAX_TYPED_DEPTH;
use crate::logic::Quantifier;
use crate::status::Status;

type Parsed<'a, T = Node<'a>> = Result<T, Fault<'a>>;

const HIGHER_ORDER: &str = "is higher-order, and only first-order logic is supported";
const NON_CLASSICAL: &str = "is non-classical, and only classical logic is supported";
const UNSUPPORTED: &str = "is not supported";

/// What the TPTP has beyond these languages: how it starts, its name, and why it is refused.
const FOREIGN: [(&str, &str, &str); 17] = [
    ("^", "the lambda abstraction `^`", HIGHER_ORDER),
    ("@+", "the choice operator `@+`", HIGHER_ORDER),
    ("@-", "the description operator `@-`", HIGHER_ORDER),
    ("@", "the application `@`", HIGHER_ORDER),
    ("!!", "the quantifier `!!`", HIGHER_ORDER),
    ("??", "the quantifier `??`", HIGHER_ORDER),
    ("?*", "the existential type `?*`", HIGHER_ORDER),
    ("{", "a connective in braces, such as `{$box}`,", NON_CLASSICAL),
    ("[.", "the modality `[.]`", NON_CLASSICAL),
    ("[#", "the modality `[#...]`", NON_CLASSICAL),
    ("<.", "the modality `<.>`", NON_CLASSICAL),
    ("<#", "the modality `<#...>`", NON_CLASSICAL),
    ("(.", "the modality `(.)`", NON_CLASSICAL),
    ("/.", "the modality `/.\\`", NON_CLASSICAL),
    ("==", "the identity `==`", NON_CLASSICAL),
    ("<<", "the subtype `<<`", UNSUPPORTED),
    ("#", "the choice operator `#`", UNSUPPORTED),
];

pub struct Parser<'a, 'l> {
    lexer: &'l mut Lexer<'a>,
    depth: usize,
    /// The file from the first connective that is mixed with another, without brackets.
    pub mixed_at: Option<&'a [u8]>,
}

impl<'a, 'l> Parser<'a, 'l> {
    pub fn new(lexer: &'l mut Lexer<'a>) -> Self {
        Self { lexer, depth: 0, mixed_at: None }
    }

    /// Fails unless the annotations or the end of the statement come next.
    pub fn expect_end(&self, expected: &str) -> Parsed<'a, ()> {
        if matches!(self.lexer.rest()[0], b',' | b')') {
            Ok(())
        } else {
            Err(self.unexpected(expected))
        }
    }

    fn foreign(&self) -> Option<Fault<'a>> {
        let at = self.lexer.rest();
        let (_, name, reason) =
            FOREIGN.iter().find(|(start, ..)| at.starts_with(start.as_bytes()))?;
        Some(fault(at, Status::Inappropriate, format!("{name} {reason}")))
    }

    #[cold]
    fn unexpected(&self, expected: &str) -> Fault<'a> {
        self.foreign().unwrap_or_else(|| self.lexer.unexpected(expected))
    }

    fn expect(&mut self, sign: &str, expected: &str) -> Parsed<'a, ()> {
        if self.lexer.eat(sign) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// Reads something one level further in.
    fn nested<T>(&mut self, read: fn(&mut Self) -> Parsed<'a, T>) -> Parsed<'a, T> {
        if self.depth == MAX_TYPED_DEPTH {
            return Err(too_deep(self.lexer.rest(), MAX_TYPED_DEPTH));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Reads one or more items with commas between them, and the bracket that closes them.
    fn list<T>(&mut self, item: fn(&mut Self) -> Parsed<'a, T>, close: &str) -> Parsed<'a, Vec<T>> {
        let mut items = vec![self.nested(item)?];
        while self.lexer.eat(",") {
            items.push(self.nested(item)?);
        }
        self.expect(close, if close == ")" { "`,` or `)`" } else { "`,` or `]`" })?;
        Ok(items)
    }

    pub fn formula(&mut self) -> Parsed<'a> {
        let first = self.unit()?;
        self.rest_of_formula(first)
    }

    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn rest_of_formula(&mut self, first: Node<'a>) -> Parsed<'a> {
        if matches!(first.form, Form::Tuple(_)) && self.lexer.eat("-->") {
            return self.sequent(first);
        }
        // The connectives whose last operand has not ended, by rising rank, with their operands.
        let (mut open, mut operand) = (Vec::<(Connective, Vec<Node>)>::new(), first);
        loop {
            let at = self.lexer.rest();
            let next = Connective::take(self.lexer);
            if next.is_some() && open.last().is_some_and(|(last, _)| Some(*last) != next) {
                self.mixed_at.get_or_insert(at);
            }
            let ends = |(last, _): &mut (Connective, _)| next.is_none_or(|it| last.rank > it.rank);
            while let Some((last, mut operands)) = open.pop_if(ends) {
                operands.push(operand);
                operand = Node::infix(last.sign, operands);
            }
            let Some(next) = next else { return Ok(operand) };
            match open.last_mut() {
                Some((last, operands)) if *last == next && next.is_associative() => {
                    operands.push(operand)
                }
                Some((last, _)) if last.rank == next.rank => {
                    return Err(next.cannot_follow(*last, at));
                }
                _ => open.push((next, vec![operand])),
            }
            operand = self.unit()?;
        }
    }

    /// `[a, b] --> [c, d]` is `(a & b) => (c | d)`.
    fn sequent(&mut self, left: Node<'a>) -> Parsed<'a> {
        let join = |Node { at, form }, sign, neutral: &'static str| match form {
            Form::Tuple(all) if all.is_empty() => {
                Ok(Node { at, form: Form::Application(neutral.into(), all) })
            }
            Form::Tuple(mut all) if all.len() == 1 => Ok(all.remove(0)),
            Form::Tuple(all) => Ok(Node::infix(sign, all)),
            _ => Err(fault(at, Status::SyntaxError, "expected a list of formulas after `-->`")),
        };
        Ok(Node::infix("=>", vec![join(left, "&", "$true")?, join(self.term()?, "|", "$false")?]))
    }

    fn unit(&mut self) -> Parsed<'a> {
        let at = self.lexer.rest();
        if let Some(fault) = self.foreign() {
            return Err(fault);
        }
        if self.lexer.eat("~") {
            return Ok(Node { at, form: Form::Not(self.nested(Self::unit)?.into()) });
        }
        if matches!(at[0], b'!' | b'?') {
            return self.quantified();
        }
        let left = self.term()?;
        let sign = match self.lexer.rest() {
            [b'=', b'>' | b'=', ..] => return Ok(left),
            [b'=', ..] => "=",
            [b'!', b'=', ..] => "!=",
            _ => return Ok(left),
        };
        self.lexer.advance(sign.len());
        // The grammar wants brackets in `p = ~ q`, but problems of the TPTP itself lack them.
        let is_formula = matches!(self.lexer.rest()[0], b'~' | b'!' | b'?');
        Ok(Node::infix(
            sign,
            vec![left, if is_formula { self.nested(Self::unit)? } else { self.term()? }],
        ))
    }

    #[inline(never)]
    fn quantified(&mut self) -> Parsed<'a> {
        let at = self.lexer.rest();
        let quantifier = if at[0] == b'!' { Quantifier::Forall } else { Quantifier::Exists };
        self.lexer.advance(1);
        let variables = self.variables()?;
        Ok(Node {
            at,
            form: Form::Quantified(quantifier, variables, self.nested(Self::unit)?.into()),
        })
    }

    /// Reads `[X: τ, Y] :`.
    fn variables(&mut self) -> Parsed<'a, Vec<Typing<'a>>> {
        self.expect("[", "a list of variables")?;
        let variable = |this: &mut Self| {
            let at = this.lexer.rest();
            let name = this.lexer.word_if("a variable", |word| word.class == Class::Variable)?.text;
            let own_type = if this.lexer.eat(":") { Some(this.own_type()?) } else { None };
            Ok(Typing { at, name: name.into(), own_type })
        };
        let variables = self.list(variable, "]")?;
        self.expect(":", "`:`")?;
        Ok(variables)
    }

    fn term(&mut self) -> Parsed<'a> {
        self.term_of(Self::formula, "a term or a formula")
    }

    /// Reads a term or a factor. The `item` is what may stand in its brackets.
    fn term_of(&mut self, item: fn(&mut Self) -> Parsed<'a>, expected: &str) -> Parsed<'a> {
        let at = self.lexer.rest();
        if let Some(fault) = self.foreign() {
            return Err(fault);
        }
        if self.lexer.eat("(") {
            let inner = self.nested(item)?;
            return self.expect(")", "a connective or `)`").map(|()| inner);
        }
        if self.lexer.eat("[") {
            let all = if self.lexer.eat("]") { Vec::new() } else { self.list(item, "]")? };
            return Ok(Node { at, form: Form::Tuple(all) });
        }
        let word = self.lexer.word(expected)?;
        let form = match word.class {
            Class::Variable => Form::Variable(word.text),
            Class::Integer | Class::Fraction => Form::Number(word.text),
            Class::DistinctObject => Form::Object(word.text.into()),
            Class::Dollar if word.text == "$let" => self.bindings()?,
            Class::Atomic | Class::Dollar => {
                let arguments =
                    if self.lexer.eat("(") { self.list(item, ")")? } else { Vec::new() };
                Form::Application(words::spell_token(word.text), arguments)
            }
        };
        Ok(Node { at, form })
    }

    /// Reads what follows `$let`.
    #[inline(never)]
    fn bindings(&mut self) -> Parsed<'a, Form<'a>> {
        self.expect("(", "`(`")?;
        let typings = match self.lexer.eat("[") {
            true => self.list(Self::typing, "]")?,
            false => vec![self.nested(Self::typing)?],
        };
        self.expect(",", "`,` and a definition")?;
        let definitions = match self.is_at_list_of_definitions() && self.lexer.eat("[") {
            true => self.list(Self::definition, "]")?,
            false => vec![self.nested(Self::definition)?],
        };
        self.expect(",", "`,` and the body of `$let`")?;
        let body = self.nested(Self::formula)?;
        self.expect(")", "a connective or `)`")?;
        Ok(Form::Let(Let { typings, definitions, body }.into()))
    }

    /// Tells `[a := 1, b := 2]` from `[a, b] := t`, in which a comma or a bracket follows a name.
    fn is_at_list_of_definitions(&self) -> bool {
        let mut ahead = self.lexer.clone();
        ahead.eat("[") && (ahead.word("").is_err() || !matches!(ahead.rest()[0], b',' | b']'))
    }

    fn definition(&mut self) -> Parsed<'a, [Node<'a>; 2]> {
        let left = self.term()?;
        self.expect(":=", "`:=`")?;
        Ok([left, self.formula()?])
    }

    pub fn typing(&mut self) -> Parsed<'a, Typing<'a>> {
        if self.lexer.eat("(") {
            let typing = self.nested(Self::typing)?;
            return self.expect(")", "`)`").map(|()| typing);
        }
        let at = self.lexer.rest();
        let is_name = |class| matches!(class, Class::Atomic | Class::Dollar);
        let name = self.lexer.word_if("a symbol to declare", |word| is_name(word.class))?.text;
        self.expect(":", "`:` and a type")?;
        Ok(Typing { at, name: words::spell_token(name), own_type: Some(self.own_type()?) })
    }

    fn own_type(&mut self) -> Parsed<'a> {
        let at = self.lexer.rest();
        if self.lexer.eat("!>") {
            let variables = self.variables()?;
            return Ok(Node {
                at,
                form: Form::Scheme(variables, self.nested(Self::own_type)?.into()),
            });
        }
        let mut factors = vec![self.term_of(Self::own_type, "a type")?];
        while self.lexer.eat("*") {
            factors.push(self.term_of(Self::own_type, "a type")?);
        }
        let domain = if factors.len() == 1 { factors.remove(0) } else { Node::infix("*", factors) };
        if !self.lexer.eat(">") {
            return Ok(domain);
        }
        Ok(Node::infix(">", vec![domain, self.nested(Self::own_type)?]))
    }
}
