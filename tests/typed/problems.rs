//! Random problems, in pairs: statements are added until the search for models finds none, and the
//! problem just before that is the other of the pair.

use crate::models::{self, Language, Verdict};
use crate::random::Random;
use crate::statements::{Drawer, OBJECTS};
use crate::syntax::{Expression, Name, Symbol, Type};
use std::fmt::Write;

const MOST_STATEMENTS: usize = 12;
const I: Type = Type::Sort("$i");
const A: Type = Type::Sort("a");
const B: Type = Type::Sort("b");
const O: Type = Type::Boolean;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Three sorts, of which `b` has no constant.
    Sorted,
    /// `$ite`, `$let` and Boolean terms.
    Extended,
    /// The same with tuples.
    Tuples,
    Polymorphic,
    /// The same with the type constructor `list`.
    Lists,
}

pub struct Problem {
    pub text: String,
    /// Whether there is a model whose sorts have at most [`Shape::most_elements`].
    pub verdict: Verdict,
    /// Whether its axioms allow no larger sort, so that the verdict is about all models.
    pub is_bounded: bool,
}

impl Shape {
    pub fn most_elements(self) -> usize {
        if self == Self::Sorted { 3 } else { 2 }
    }

    pub fn is_polymorphic(self) -> bool {
        matches!(self, Self::Polymorphic | Self::Lists)
    }

    fn is_extended(self) -> bool {
        matches!(self, Self::Extended | Self::Tuples)
    }

    /// The sort `witness` is one that no statement names, and that may refute a conjecture.
    fn sorts(self) -> &'static [Name] {
        match self {
            Self::Sorted => &["$i", "a", "b"],
            Self::Extended | Self::Tuples => &["$i", "a"],
            Self::Polymorphic => &["$i", "a", "witness"],
            Self::Lists => &["$i", "a", "list"],
        }
    }

    fn types(self, random: &mut Random, has_variable: bool) -> Vec<Type> {
        let own = if has_variable { Type::Variable } else { [I, A][random.below(2)].clone() };
        match self {
            Self::Sorted => vec![I, A, B],
            Self::Extended => vec![I, A, A, O],
            Self::Tuples => vec![A, O, pair(), pair(), Type::Pair([I, A].into())],
            Self::Polymorphic => vec![own.clone(), own.clone(), own, A],
            Self::Lists => vec![own.clone(), list(own)],
        }
    }

    /// The symbols that each problem has, and those that about half have.
    fn symbols(self) -> [Vec<Symbol>; 2] {
        let (new, variable) = (Symbol::new, || Type::Variable);
        let general = |name, arguments: &[Type], result| Symbol {
            is_polymorphic: true,
            ..new(name, arguments, result)
        };
        let mut all = vec![new("c", &[], A), new("d", &[], A), new("i", &[], I), new("p", &[A], O)];
        let mut some = vec![new("f", &[A], I)];
        match self {
            Self::Sorted => {
                all.push(new("q", &[B], O));
                some.extend([new("j", &[], I), new("g", &[B], A), new("h", &[I], B)]);
                some.extend([new("k", &[I], I), new("r", &[B, I], O), new("m", &[A, B], B)]);
            }
            Self::Extended => {
                some.extend([new("q", &[], O), new("g", &[O], A), new("r", &[O, I], O)])
            }
            Self::Tuples => {
                some.extend([new("t", &[], pair()), new("g", &[pair()], A), new("r", &[pair()], O)])
            }
            Self::Polymorphic | Self::Lists => {
                all.extend([general("e", &[], variable()), general("q", &[variable()], O)]);
                some.extend([general("g", &[variable()], variable()), general("r", &[], O)]);
                some.push(general("h", &[variable()], A));
            }
        }
        if self == Self::Lists {
            all.push(general("nil", &[], list(variable())));
            some.push(general("one", &[variable()], list(variable())));
            some.push(general("head", &[list(variable())], variable()));
        }
        [all, some]
    }

    pub fn pair(self, random: &mut Random) -> [Problem; 2] {
        loop {
            if let Some(pair) = self.try_pair(random) {
                return pair;
            }
        }
    }

    fn try_pair(self, random: &mut Random) -> Option<[Problem; 2]> {
        let [mut symbols, others] = self.symbols();
        symbols.extend(others.into_iter().filter(|_| random.below(2) == 0));
        let (has_objects, is_bounded) = (random.below(4) == 0, random.below(3) == 0);
        let (scope, types) = (symbols.clone(), self.types(random, false));
        let mut drawer = Drawer {
            random,
            scope,
            types,
            most_elements: self.most_elements(),
            has_objects,
            is_extended: self.is_extended(),
        };
        let mut draft = Draft { shape: self, symbols, statements: Vec::new(), conjecture: None };
        let is_bounded = is_bounded && !self.is_polymorphic();
        if is_bounded {
            let bounds = self.sorts().iter().map(|sort| drawer.bound(&Type::Sort(sort)));
            draft.statements.extend(bounds);
        }
        let mut last = draft.problem(is_bounded);
        while last.verdict == Verdict::Model && draft.statements.len() < MOST_STATEMENTS {
            let has_variable = self.is_polymorphic() && drawer.random.below(2) == 0;
            drawer.types = self.types(drawer.random, has_variable);
            let mut statement =
                if self.is_extended() { drawer.formula(3) } else { drawer.first_order() };
            if has_variable {
                statement = Expression::ForAllTypes(statement.into());
            }
            if draft.conjecture.is_none() && drawer.random.below(8) == 0 {
                draft.conjecture = Some(draft.statements.len());
                statement = Expression::Not(statement.into());
            }
            draft.statements.push(statement);
            let next = draft.problem(is_bounded);
            if next.verdict == Verdict::NoModel && draft.statements.len() > 2 {
                return Some([last, next]);
            }
            last = next;
        }
        None
    }
}

struct Draft {
    shape: Shape,
    symbols: Vec<Symbol>,
    statements: Vec<Expression>,
    /// The place of the statement that is the negation of the conjecture.
    conjecture: Option<usize>,
}

impl Draft {
    fn problem(&self, is_bounded: bool) -> Problem {
        let Self { shape, symbols, statements, conjecture } = self;
        let mut text = String::from("tff(a, type, a: $tType).\n");
        match shape {
            Shape::Sorted => text += "tff(b, type, b: $tType).\n",
            Shape::Lists => text += "tff(list, type, list: $tType > $tType).\n",
            _ => {}
        }
        for symbol in symbols {
            writeln!(text, "tff({}_type, type, {symbol}).", symbol.name).unwrap();
        }
        for (place, statement) in statements.iter().enumerate() {
            match statement {
                Expression::Not(goal) if *conjecture == Some(place) => {
                    writeln!(text, "tff(goal, conjecture, {goal}).").unwrap()
                }
                _ => writeln!(text, "tff(s{place}, axiom, {statement}).").unwrap(),
            }
        }
        let objects = &Vec::from_iter(OBJECTS.into_iter().filter(|it| text.contains(it)));
        let language = Language {
            symbols,
            sorts: shape.sorts(),
            objects,
            most_elements: shape.most_elements(),
        };
        Problem { verdict: models::search(&language, statements), text, is_bounded }
    }
}

fn pair() -> Type {
    Type::Pair([A, O].into())
}

fn list(inner: Type) -> Type {
    Type::List(inner.into())
}
