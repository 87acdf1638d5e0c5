//! Substitutions, and most general unifiers.
//!
//! A unifier can be exponentially larger as a tree than in the arena, so no subterm is walked twice.
//!
//! With types, a substitution also applies to the type of each variable that it keeps, and a
//! variable is unified with a term only after their types are.

use crate::limits::{Budget, MAX_TERM_DEPTH, Stop, check_ids};
use crate::logic::{Formula, Head, Literal, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// The terms that take the places of some variables.
pub type Images = FxHashMap<usize, TermId>;

/// The new numbers of some variables.
pub type Numbers = FxHashMap<usize, usize>;

#[derive(Clone, Copy)]
enum Map<'a> {
    Images(&'a Images),
    Numbers(&'a Numbers),
}

/// Replaces the variables that have an image, all at once.
pub struct Substitution<'a> {
    map: Map<'a>,
    done: FxHashMap<TermId, TermId>,
}

impl<'a> Substitution<'a> {
    pub fn new(images: &'a Images) -> Self {
        Self { map: Map::Images(images), done: FxHashMap::default() }
    }

    pub fn renaming(numbers: &'a Numbers) -> Self {
        Self { map: Map::Numbers(numbers), done: FxHashMap::default() }
    }

    pub fn clause(&mut self, terms: &mut Terms, clause: &[Literal]) -> Result<Vec<Literal>, Stop> {
        clause.iter().map(|&literal| self.literal(terms, literal)).collect()
    }

    pub fn literal(&mut self, terms: &mut Terms, literal: Literal) -> Result<Literal, Stop> {
        Ok(Literal::new(self.term(terms, literal.atom())?, literal.is_negative()))
    }

    pub fn term(&mut self, terms: &mut Terms, term: TermId) -> Result<TermId, Stop> {
        let symbol = match terms.head(term) {
            Head::Variable(number) => return self.variable(terms, term, number),
            _ if terms.is_ground(term) => return Ok(term),
            Head::Symbol(symbol) => symbol,
        };
        if let Some(&instance) = self.done.get(&term) {
            return Ok(instance);
        }
        let mut arguments = terms.arguments(term).to_vec();
        for argument in &mut arguments {
            *argument = self.term(terms, *argument)?;
        }
        check_ids(terms.ids_used())?;
        let instance = terms.apply(symbol, &arguments);
        if terms.depth(instance) > MAX_TERM_DEPTH {
            return Err(Stop::TermDepth);
        }
        self.done.insert(term, instance);
        Ok(instance)
    }

    #[inline]
    fn variable(&mut self, terms: &mut Terms, term: TermId, number: usize) -> Result<TermId, Stop> {
        let number = match self.map {
            Map::Images(images) => match images.get(&number) {
                Some(&image) => return Ok(image),
                None if terms.open_type_of(term).is_none() => return Ok(term),
                None => number,
            },
            Map::Numbers(numbers) => *numbers.get(&number).unwrap_or(&number),
        };
        let own_type = match terms.open_type_of(term) {
            Some(open) => self.term(terms, open)?,
            None => terms.type_of(term),
        };
        Ok(terms.typed_variable(number, own_type))
    }
}

#[inline(never)] // Its locals would enlarge the frames of the recursions over formulas.
pub fn substitute(terms: &mut Terms, literal: Literal, images: &Images) -> Result<Literal, Stop> {
    Substitution::new(images).literal(terms, literal)
}

/// Replaces the variables that have an image, and takes them out of their quantifiers.
pub fn instantiate(terms: &mut Terms, formula: &mut Formula, images: &Images) -> Result<(), Stop> {
    match formula {
        Formula::Literal(literal) => *literal = substitute(terms, *literal, images)?,
        Formula::Quantified(_, variables, _) => variables.retain(|it| !images.contains_key(it)),
        _ => {}
    }
    formula.operands_mut().iter_mut().try_for_each(|operand| instantiate(terms, operand, images))
}

#[inline(never)]
pub fn rename(terms: &mut Terms, literal: Literal, numbers: &Numbers) -> Result<Literal, Stop> {
    Substitution::renaming(numbers).literal(terms, literal)
}

/// The clause with the first variable of each pair replaced by the second.
pub fn renumbered(
    terms: &mut Terms,
    clause: &[Literal],
    pairs: impl Iterator<Item = (usize, usize)>,
) -> Result<Vec<Literal>, Stop> {
    Substitution::renaming(&pairs.collect()).clause(terms, clause)
}

/// The most general unifier of two terms.
pub fn unify(
    terms: &mut Terms,
    pair: [TermId; 2],
    budget: &Budget,
) -> Result<Option<Images>, Stop> {
    let mut unifier = Images::default();
    Ok(extend_unifier(terms, &mut unifier, pair, budget)?.then_some(unifier))
}

/// Whether `unifier` extends to one of the two terms. It stays idempotent: no variable that it binds
/// occurs in its images.
fn extend_unifier(
    terms: &mut Terms,
    unifier: &mut Images,
    pair: [TermId; 2],
    budget: &Budget,
) -> Result<bool, Stop> {
    let (mut pending, mut seen) = (vec![pair], FxHashSet::default());
    while let Some(pair) = pending.pop() {
        budget.check()?;
        let [left, right] = pair.map(|term| match terms.head(term) {
            Head::Variable(number) => *unifier.get(&number).unwrap_or(&term),
            Head::Symbol(_) => term,
        });
        if left == right || !seen.insert([left, right]) {
            continue;
        }
        let (variable, term) = match (terms.head(left), terms.head(right)) {
            // One variable, whose type has been instantiated on one side only.
            (Head::Variable(x), Head::Variable(y)) if x == y => continue,
            (Head::Variable(variable), _) => (variable, right),
            (_, Head::Variable(variable)) => (variable, left),
            (f, g) if f == g => {
                let pairs = terms.arguments(left).iter().zip(terms.arguments(right));
                pending.extend(pairs.map(|(&s, &t)| [s, t]));
                continue;
            }
            _ => return Ok(false),
        };
        let types = [terms.type_of(left), terms.type_of(right)];
        if types[0] != types[1] && !extend_unifier(terms, unifier, types, budget)? {
            return Ok(false);
        }
        let image = Substitution::new(unifier).term(terms, term)?;
        let binding = Images::from_iter([(variable, image)]);
        let mut binding = Substitution::new(&binding);
        // The occurs check: the binding changes its own image only if the variable is in it.
        if binding.term(terms, image)? != image {
            return Ok(false);
        }
        for earlier in unifier.values_mut() {
            *earlier = binding.term(terms, *earlier)?;
        }
        unifier.insert(variable, image);
    }
    Ok(true)
}
