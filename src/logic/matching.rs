//! Matching and instantiation. A substitution is a slice of terms, indexed by variable.

use super::{Head, Literal, TermId, Terms};

/// Extends `bindings` so that `pattern` becomes `target`. After a failure they are undefined.
pub fn matches(
    terms: &Terms,
    pattern: TermId,
    target: TermId,
    bindings: &mut [Option<TermId>],
) -> bool {
    match terms.head(pattern) {
        Head::Variable(number) => *bindings[number].get_or_insert(target) == target,
        Head::Symbol(_) if terms.is_ground(pattern) => pattern == target,
        head => {
            let mut pairs = terms.arguments(pattern).iter().zip(terms.arguments(target));
            head == terms.head(target) && pairs.all(|(&p, &t)| matches(terms, p, t, bindings))
        }
    }
}

/// Applies substitutions, reusing one stack so that it does not allocate.
#[derive(Debug, Default)]
pub struct Instantiator {
    stack: Vec<TermId>,
}

impl Instantiator {
    /// The instance of `pattern`.
    pub fn build(&mut self, terms: &mut Terms, pattern: TermId, bindings: &[TermId]) -> TermId {
        let symbol = match terms.head(pattern) {
            Head::Variable(number) => return bindings[number],
            Head::Symbol(_) if terms.is_ground(pattern) => return pattern,
            Head::Symbol(symbol) => symbol,
        };
        let base = self.stack.len();
        self.stack.extend_from_slice(terms.arguments(pattern));
        for slot in base..self.stack.len() {
            self.stack[slot] = match terms.head(self.stack[slot]) {
                Head::Variable(number) => bindings[number],
                Head::Symbol(_) => self.build(terms, self.stack[slot], bindings),
            };
        }
        let instance = terms.apply(symbol, &self.stack[base..]);
        self.stack.truncate(base);
        instance
    }

    /// The instance of `pattern`, if the arena already holds it.
    pub fn find(&mut self, terms: &Terms, pattern: TermId, bindings: &[TermId]) -> Option<TermId> {
        let symbol = match terms.head(pattern) {
            Head::Variable(number) => return Some(bindings[number]),
            Head::Symbol(_) if terms.is_ground(pattern) => return Some(pattern),
            Head::Symbol(symbol) => symbol,
        };
        let base = self.stack.len();
        let arguments = terms.arguments(pattern).iter().try_for_each(|&argument| {
            let instance = self.find(terms, argument, bindings)?;
            self.stack.push(instance);
            Some(())
        });
        let instance = arguments.and_then(|()| terms.find(symbol, &self.stack[base..]));
        self.stack.truncate(base);
        instance
    }
}

/// The variables of `literals`, each once, by first occurrence.
pub fn variables_of(terms: &Terms, literals: &[Literal]) -> Vec<usize> {
    let (mut variables, mut is_seen) = (Vec::new(), Vec::new());
    for literal in literals {
        terms.for_each_variable(literal.atom(), &mut |variable| {
            is_seen.resize(is_seen.len().max(variable + 1), false);
            if !std::mem::replace(&mut is_seen[variable], true) {
                variables.push(variable);
            }
        });
    }
    variables
}

/// The substitution that numbers the variables of some literals from 0, by first occurrence.
#[derive(Debug)]
pub struct Renaming {
    /// The old number of each new one.
    pub variables: Vec<usize>,
    images: Vec<TermId>,
    instantiator: Instantiator,
}

impl Renaming {
    pub fn new(terms: &mut Terms, literals: &[Literal]) -> Self {
        let variables = variables_of(terms, literals);
        let mut images = vec![TermId::default(); variables.iter().max().map_or(0, |last| last + 1)];
        for (new, &old) in variables.iter().enumerate() {
            images[old] = terms.variable(new);
        }
        Self { variables, images, instantiator: Instantiator::default() }
    }

    pub fn term(&mut self, terms: &mut Terms, term: TermId) -> TermId {
        self.instantiator.build(terms, term, &self.images)
    }

    pub fn literal(&mut self, terms: &mut Terms, literal: Literal) -> Literal {
        Literal::new(self.term(terms, literal.atom()), literal.is_negative())
    }
}
