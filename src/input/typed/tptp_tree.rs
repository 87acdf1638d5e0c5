//! Has the `tptp` crate read a typed formula or declaration, and takes its tree apart.

use super::tree::{Form, Node, Typing};
use crate::input::syntax::{Lexer, Text, may_nest_deeper, misleads_crate, words};
use crate::logic::Quantifier;
use std::borrow::Cow;
use tptp::common::{self, AtomicWord, DefinedTerm, Number, UntypedAtom};
use tptp::tfx::{self, AtomicType, LogicFormula, UnaryFormula, UnitFormula, UnitaryFormula};
use tptp::{Parse, fof};

/// The crate recurses without a limit, and needs more stack for TFF than for FOF.
const SAFE_NESTING: usize = 1000;

pub fn formula<'a>(lexer: &mut Lexer<'a>) -> Option<Node<'a>> {
    let converter = Converter(Text::Original(lexer.rest()));
    Some(converter.logic(&take::<LogicFormula>(lexer)?))
}

pub fn typing<'a>(lexer: &mut Lexer<'a>) -> Option<Typing<'a>> {
    let (converter, mut ahead) = (Converter(Text::Original(lexer.rest())), lexer.clone());
    let typing = converter.typing(&take(&mut ahead)?)?;
    *lexer = ahead;
    Some(typing)
}

/// Takes a `T` that reaches to the annotations or the end of the statement. After a failure, the
/// lexer is where it was.
fn take<'a, T: Parse<'a, ()>>(lexer: &mut Lexer<'a>) -> Option<T> {
    // A short text cannot nest deeply, so only a long statement is measured.
    take_from(lexer.at_most(SAFE_NESTING), lexer).or_else(|| {
        let is_safe =
            lexer.rest().len() > SAFE_NESTING && !may_nest_deeper(lexer.clone(), SAFE_NESTING);
        take_from(is_safe.then(|| lexer.rest())?, lexer)
    })
}

/// The same, if the `T` lies within `text`, which starts where `lexer` is.
fn take_from<'a, T: Parse<'a, ()>>(text: &'a [u8], lexer: &mut Lexer<'a>) -> Option<T> {
    let (rest, tree) = T::parse(text).ok()?;
    let (length, mut after) = (text.len() - rest.len(), lexer.clone());
    after.advance(length);
    if !matches!(after.rest()[0], b',' | b')') || misleads_crate(&text[..length]) {
        return None;
    }
    *lexer = after;
    Some(tree)
}

struct Converter<'a>(Text<'a, 'a>);

impl<'a> Converter<'a> {
    fn node(&self, word: &str, form: Form<'a>) -> Node<'a> {
        Node { at: self.0.place_of(word), form }
    }

    fn variable(&self, variable: &common::Variable<'a>) -> Node<'a> {
        self.node(variable.0.0, Form::Variable(variable.0.0))
    }

    fn plain(&self, word: &AtomicWord<'a>, arguments: Vec<Node<'a>>) -> Node<'a> {
        self.node(words::inside(word), Form::Application(words::spell(word), arguments))
    }

    /// `word` is the name without its `$` or `$$`.
    fn defined(&self, word: &'a str, arguments: Vec<Node<'a>>) -> Node<'a> {
        let at = self.0.place_of(word);
        let length = word.as_ptr().addr() - at.as_ptr().addr() + word.len();
        Node { at, form: Form::Application(String::from_utf8_lossy(&at[..length]), arguments) }
    }

    fn constant(&self, term: &DefinedTerm<'a>) -> Node<'a> {
        match term {
            DefinedTerm::Distinct(it) => self.node(it.0, Form::Object(it.to_string().into())),
            DefinedTerm::Number(Number::Integer(it)) => self.node(it.0, Form::Number(it.0)),
            DefinedTerm::Number(Number::Rational(it)) => self.node(it.0, Form::Number(it.0)),
            DefinedTerm::Number(Number::Real(it)) => self.node(it.0, Form::Number(it.0)),
        }
    }

    fn logic(&self, tree: &LogicFormula<'a>) -> Node<'a> {
        use tfx::BinaryFormula::{Assoc, Nonassoc};
        let (sign, units) = match tree {
            LogicFormula::Unary(tree) => return self.unary(tree),
            LogicFormula::Unitary(tree) => return self.unitary(tree),
            LogicFormula::DefinedInfix(tree) => return self.equation("=", &tree.left, &tree.right),
            LogicFormula::Binary(Assoc(tfx::BinaryAssoc::And(units))) => ("&", &units.0),
            LogicFormula::Binary(Assoc(tfx::BinaryAssoc::Or(units))) => ("|", &units.0),
            LogicFormula::Binary(Nonassoc(tree)) => {
                let sign = words::sign_of(tree.op);
                return Node::infix(sign, vec![self.unit(&tree.left), self.unit(&tree.right)]);
            }
        };
        Node::infix(sign, units.iter().map(|unit| self.unit(unit)).collect())
    }

    fn unit(&self, tree: &UnitFormula<'a>) -> Node<'a> {
        match tree {
            UnitFormula::Unitary(tree) => self.unitary(tree),
            UnitFormula::Unary(tree) => self.unary(tree),
            UnitFormula::DefinedInfix(tree) => self.equation("=", &tree.left, &tree.right),
        }
    }

    fn unary(&self, tree: &UnaryFormula<'a>) -> Node<'a> {
        match tree {
            UnaryFormula::Prefix(tree) => self.negation(tree),
            UnaryFormula::Infix(tree) => self.equation("!=", &tree.left, &tree.right),
        }
    }

    fn negation(&self, tree: &tfx::PrefixUnary<'a>) -> Node<'a> {
        let operand = match &*tree.formula {
            tfx::PreunitFormula::Unitary(tree) => self.unitary(tree),
            tfx::PreunitFormula::Prefix(tree) => self.negation(tree),
        };
        Node { at: operand.at, form: Form::Not(operand.into()) }
    }

    fn unitary(&self, tree: &UnitaryFormula<'a>) -> Node<'a> {
        match tree {
            UnitaryFormula::Atomic(tree) => self.atomic(tree),
            UnitaryFormula::Variable(variable) => self.variable(variable),
            UnitaryFormula::Logic(tree) => self.logic(tree),
            UnitaryFormula::Quantified(tree) => {
                let quantifier = match tree.quantifier {
                    fof::Quantifier::Forall => Quantifier::Forall,
                    fof::Quantifier::Exists => Quantifier::Exists,
                };
                let (variables, body) = (self.variables(&tree.bound), self.unit(&tree.formula));
                Node {
                    at: variables[0].at,
                    form: Form::Quantified(quantifier, variables, body.into()),
                }
            }
        }
    }

    fn variables(&self, list: &tfx::VariableList<'a>) -> Vec<Typing<'a>> {
        let typing = |variable: &tfx::Variable<'a>| {
            let (name, own_type) = match variable {
                tfx::Variable::Typed(it) => (it.variable.0.0, Some(self.atomic_type(&it.typ))),
                tfx::Variable::Untyped(it) => (it.0.0, None),
            };
            Typing { at: self.0.place_of(name), name: Cow::Borrowed(name), own_type }
        };
        list.0.iter().map(typing).collect()
    }

    fn equation(
        &self,
        sign: &'static str,
        left: &tfx::UnitaryTerm<'a>,
        right: &tfx::UnitaryTerm<'a>,
    ) -> Node<'a> {
        let side = |side: &tfx::UnitaryTerm<'a>| match side {
            tfx::UnitaryTerm::Atomic(tree) => self.atomic(tree),
            tfx::UnitaryTerm::Defined(term) => self.constant(term),
            tfx::UnitaryTerm::Variable(variable) => self.variable(variable),
            tfx::UnitaryTerm::Logic(tree) => self.logic(tree),
        };
        Node::infix(sign, vec![side(left), side(right)])
    }

    fn atomic(&self, tree: &tfx::AtomicFormula<'a>) -> Node<'a> {
        use tfx::AtomicFormula::{Defined, Plain, System};
        use tfx::{DefinedAtomic, DefinedPlain, PlainAtomic, SystemAtomic};
        let argument = |term: &tfx::Term<'a>| match term {
            tfx::Term::Logic(tree) => self.logic(tree),
            tfx::Term::Defined(term) => self.constant(term),
        };
        let all = |arguments: &tfx::Arguments<'a>| arguments.0.iter().map(argument).collect();
        match tree {
            Plain(PlainAtomic::Constant(it)) => self.plain(&it.0.0, Vec::new()),
            Plain(PlainAtomic::Function(it, arguments)) => self.plain(&it.0, all(arguments)),
            Defined(DefinedAtomic(DefinedPlain::Constant(it))) => {
                self.defined(it.0.0.0.0.0, Vec::new())
            }
            Defined(DefinedAtomic(DefinedPlain::Function(it, arguments))) => {
                self.defined(it.0.0.0.0, all(arguments))
            }
            System(SystemAtomic::Constant(it)) => self.defined(it.0.0.0.0.0, Vec::new()),
            System(SystemAtomic::Function(it, arguments)) => {
                self.defined(it.0.0.0.0, all(arguments))
            }
        }
    }

    fn typing(&self, tree: &tfx::AtomTyping<'a>) -> Option<Typing<'a>> {
        match tree {
            tfx::AtomTyping::Parenthesised(tree) => self.typing(tree),
            tfx::AtomTyping::Typing(UntypedAtom::System(_), _) => None,
            tfx::AtomTyping::Typing(UntypedAtom::Constant(symbol), tree) => {
                let own_type = Some(match tree {
                    tfx::TopLevelType::Atomic(tree) => self.atomic_type(tree),
                    tfx::TopLevelType::NonAtomic(tree) => self.compound_type(tree),
                });
                let at = self.0.place_of(words::inside(&symbol.0.0));
                Some(Typing { at, name: words::spell(&symbol.0.0), own_type })
            }
        }
    }

    fn atomic_type(&self, tree: &AtomicType<'a>) -> Node<'a> {
        match tree {
            AtomicType::Constant(it) => self.plain(&it.0.0, Vec::new()),
            AtomicType::Defined(it) => self.defined(it.0.0.0.0, Vec::new()),
            AtomicType::Variable(variable) => self.variable(variable),
            AtomicType::Function(it, arguments) => {
                self.plain(&it.0, arguments.0.iter().map(|it| self.atomic_type(it)).collect())
            }
        }
    }

    fn compound_type(&self, tree: &tfx::NonAtomicType<'a>) -> Node<'a> {
        match tree {
            tfx::NonAtomicType::Mapping(tree) => self.mapping(tree),
            tfx::NonAtomicType::Quantified(tree) => self.scheme(tree),
            tfx::NonAtomicType::Parenthesised(tree) => self.compound_type(tree),
        }
    }

    fn mapping(&self, tree: &tfx::MappingType<'a>) -> Node<'a> {
        Node::infix(">", vec![self.product(&tree.domain), self.atomic_type(&tree.range)])
    }

    fn product(&self, tree: &tfx::UnitaryType<'a>) -> Node<'a> {
        match tree {
            tfx::UnitaryType::Atomic(tree) => self.atomic_type(tree),
            tfx::UnitaryType::Product(all) => {
                Node::infix("*", all.0.iter().map(|it| self.product(it)).collect())
            }
        }
    }

    fn scheme(&self, tree: &tfx::QuantifiedType<'a>) -> Node<'a> {
        let body = match &*tree.typ {
            tfx::Monotype::Atomic(tree) => self.atomic_type(tree),
            tfx::Monotype::Mapping(tree) => self.mapping(tree),
            tfx::Monotype::Quantified(tree) => self.scheme(tree),
        };
        let variables = self.variables(&tree.bound);
        Node { at: variables[0].at, form: Form::Scheme(variables, body.into()) }
    }
}
