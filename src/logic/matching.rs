//! Matching and instantiation. A substitution is a slice of terms, indexed by variable.

use super::{Head, Literal, TermId, Terms};

/// Extends `bindings` so that `pattern` becomes `target`. After a failure they are undefined.
#[inline]
pub fn matches(
    terms: &Terms,
    pattern: TermId,
    target: TermId,
    bindings: &mut [Option<TermId>],
) -> bool {
    match_terms(terms, pattern, target, bindings, &mut |_| {}, &mut || {})
}

/// The matching algorithm. It calls `on_bind` with each variable that it binds, and `on_descent`
/// whenever it turns to the arguments of a pattern.
fn match_terms(
    terms: &Terms,
    pattern: TermId,
    target: TermId,
    bindings: &mut [Option<TermId>],
    on_bind: &mut impl FnMut(usize),
    on_descent: &mut impl FnMut(),
) -> bool {
    match terms.head(pattern) {
        Head::Variable(number) => {
            if let Some(binding) = bindings[number] {
                return binding == target;
            }
            on_bind(number);
            bindings[number] = Some(target);
            !terms.is_typed() || {
                let [pattern, target] = [pattern, target].map(|it| terms.type_of(it));
                match_terms(terms, pattern, target, bindings, on_bind, on_descent)
            }
        }
        Head::Symbol(_) if terms.is_ground(pattern) => pattern == target,
        head => {
            on_descent();
            let mut pairs = terms.arguments(pattern).iter().zip(terms.arguments(target));
            // No term is lighter than a variable, so an instance is never lighter than its pattern.
            head == terms.head(target)
                && terms.weight(pattern) <= terms.weight(target)
                && pairs.all(|(&p, &t)| match_terms(terms, p, t, bindings, on_bind, on_descent))
        }
    }
}

/// A substitution that matching extends, with a trail so that a search can backtrack.
#[derive(Debug, Default)]
pub struct Matcher {
    bindings: Vec<Option<TermId>>,
    /// The variables that are bound, in the order of their binding.
    trail: Vec<usize>,
}

impl Matcher {
    /// Makes room for patterns with this many variables.
    #[inline]
    pub fn reserve(&mut self, variables: usize) {
        if self.bindings.len() < variables {
            self.bindings.resize(variables, None);
        }
    }

    /// Extends the substitution so that `pattern` becomes `target`. A failure can leave bindings
    /// behind, which [`Self::backtrack`] removes.
    #[inline]
    pub fn extend(&mut self, terms: &Terms, pattern: TermId, target: TermId) -> bool {
        let (Self { bindings, trail }, mut descents) = (self, 0);
        let on_bind = &mut |variable| trail.push(variable);
        let is_match =
            match_terms(terms, pattern, target, bindings, on_bind, &mut || descents += 1);
        terms.charge((descents + 2) / 4);
        is_match
    }

    /// The number of bindings, as a point to backtrack to.
    #[inline]
    pub fn checkpoint(&self) -> usize {
        self.trail.len()
    }

    /// Removes the bindings that were made since `checkpoint`.
    #[inline]
    pub fn backtrack(&mut self, checkpoint: usize) {
        self.trail.drain(checkpoint..).for_each(|variable| self.bindings[variable] = None);
    }

    /// Whether `target` is an instance of `pattern`, which has `variables`. It leaves no binding.
    #[inline]
    pub fn generalizes(
        &mut self,
        terms: &Terms,
        pattern: TermId,
        variables: usize,
        target: TermId,
    ) -> bool {
        self.reserve(variables);
        let checkpoint = self.checkpoint();
        let is_instance = self.extend(terms, pattern, target);
        self.backtrack(checkpoint);
        is_instance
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
    /// For each new number of a variable, its old number.
    pub variables: Vec<usize>,
    images: Vec<TermId>,
    instantiator: Instantiator,
}

impl Renaming {
    pub fn new(terms: &mut Terms, literals: &[Literal]) -> Self {
        let variables = variables_of(terms, literals);
        let mut images = vec![TermId::default(); variables.iter().max().map_or(0, |last| last + 1)];
        if terms.is_typed() {
            for literal in literals {
                terms.for_each_variable_term(literal.atom(), &mut |old, term| images[old] = term);
            }
        }
        // A type variable occurs before the variables whose types have it, so it is renamed first.
        for (new, &old) in variables.iter().enumerate() {
            let own_type = match terms.is_typed() {
                true => terms.instantiate_type(terms.type_of(images[old]), &images),
                false => TermId::default(),
            };
            images[old] = terms.typed_variable(new, own_type);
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
