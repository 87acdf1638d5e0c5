//! Most general unifiers.
//!
//! Every clause numbers its variables from 0. To rename clauses apart, the unifier gives each an
//! offset: with the offsets 0 and 2, X0 of the second clause is the unifier's variable 2. So no term
//! is built until the substitution is applied to make a conclusion.
//!
//! A variable is bound to a term only if their types unify too.

use super::{Head, Literal, TermId, Terms};
use rustc_hash::FxHashSet;

/// Bindings share subterms, so the same pair of terms can come up exponentially often. Once this
/// many pairs have been decomposed, further ones are remembered, and decomposed only once.
const FEW_PAIRS: usize = 500;

/// A term in which variable n stands for the unifier's variable `offset + n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shifted {
    pub term: TermId,
    pub offset: u32,
}

impl Shifted {
    #[inline]
    pub fn new(term: TermId, offset: u32) -> Self {
        Self { term, offset }
    }
}

/// What the unifier knows about one variable.
#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    binding: Option<Shifted>,
    /// The term that stands for the variable in the current conclusion, once it has been built.
    image: Option<TermId>,
    /// The number of the last occurs check that visited the variable.
    visit: u64,
}

/// A substitution in triangular form: a binding may contain variables that are bound themselves.
/// The other fields are buffers, kept so that unification does not allocate.
#[derive(Debug, Default)]
pub struct Unifier {
    slots: Vec<Slot>,
    spare: Vec<Slot>,
    pairs: Vec<(Shifted, Shifted)>,
    open: Vec<Shifted>,
    arguments: Vec<TermId>,
    visits: u64,
    /// The number of variables in the terms built since [`Self::start_conclusion`].
    fresh: usize,
}

impl Unifier {
    /// Removes all variables and their bindings.
    #[inline]
    pub fn clear(&mut self) {
        self.slots.clear();
        self.fresh = 0;
    }

    /// Makes room for a clause with this many variables, and returns its offset.
    #[inline]
    pub fn add_variables(&mut self, variables: usize) -> u32 {
        let offset = self.slots.len();
        self.slots.resize(offset + variables, Slot::default());
        offset as u32
    }

    /// Follows the bindings from `term` to an application, or to a variable that is not bound.
    #[inline]
    pub fn dereference(&self, terms: &Terms, mut term: Shifted) -> Shifted {
        while let Head::Variable(number) = terms.head(term.term)
            && let Some(binding) = self.slots[term.offset as usize + number].binding
        {
            term = binding;
        }
        term
    }

    /// Extends the substitution to unify `s` and `t`. After a failure it must be cleared.
    #[inline]
    pub fn unify(&mut self, terms: &Terms, s: Shifted, t: Shifted) -> bool {
        terms.charge(4);
        self.solve::<true>(terms, s, t)
    }

    /// [`Self::unify`] for terms that are known to have a common instance under the substitution.
    pub fn unify_without_occurs_check(&mut self, terms: &Terms, s: Shifted, t: Shifted) {
        let is_unified = self.solve::<false>(terms, s, t);
        assert!(is_unified, "terms with a common instance unify");
    }

    /// Whether `s` unifies with `t`, a term of another clause that has `variables`. The substitution
    /// stays as it is.
    pub fn would_unify(&mut self, terms: &Terms, s: Shifted, t: TermId, variables: usize) -> bool {
        self.spare.clone_from(&self.slots);
        let offset = self.add_variables(variables);
        let is_unified = self.unify(terms, s, Shifted::new(t, offset));
        std::mem::swap(&mut self.slots, &mut self.spare);
        is_unified
    }

    fn solve<const OCCURS_CHECK: bool>(&mut self, terms: &Terms, s: Shifted, t: Shifted) -> bool {
        self.pairs.clear();
        self.pairs.push((s, t));
        let (mut decomposed, mut seen) = (0, FxHashSet::default());
        while let Some((s, t)) = self.pairs.pop() {
            let (s, t) = (self.dereference(terms, s), self.dereference(terms, t));
            let (slot, value) = match (terms.head(s.term), terms.head(t.term)) {
                _ if s == t => continue,
                (_, Head::Variable(number)) => (t.offset as usize + number, s),
                (Head::Variable(number), _) => (s.offset as usize + number, t),
                _ if terms.is_ground(s.term) && terms.is_ground(t.term) => {
                    if s.term == t.term {
                        continue;
                    }
                    return false;
                }
                (f, g) if f != g => return false,
                _ if decomposed > FEW_PAIRS && !seen.insert((s, t)) => continue,
                _ => {
                    decomposed += 1;
                    terms.charge(1);
                    for (&a, &b) in terms.arguments(s.term).iter().zip(terms.arguments(t.term)) {
                        self.pairs.push((Shifted::new(a, s.offset), Shifted::new(b, t.offset)));
                    }
                    continue;
                }
            };
            if terms.is_typed() && !self.equate_types(terms, s, t) {
                return false;
            }
            if OCCURS_CHECK && self.occurs_below(terms, slot, value) {
                return false;
            }
            self.slots[slot].binding = Some(value);
        }
        true
    }

    /// Adds the types of `s` and `t` to the pairs that are to be unified, unless they are ground.
    /// Returns false if they clash at once.
    fn equate_types(&mut self, terms: &Terms, s: Shifted, t: Shifted) -> bool {
        let [s, t] = [s, t].map(|it| Shifted::new(terms.type_of(it.term), it.offset));
        if terms.is_ground(s.term) && terms.is_ground(t.term) {
            return s.term == t.term;
        }
        self.pairs.push((s, t));
        true
    }

    /// The occurs check: whether the variable `slot` is a proper subterm of `term`, through bindings.
    #[inline]
    fn occurs_below(&mut self, terms: &Terms, slot: usize, term: Shifted) -> bool {
        if terms.is_ground(term.term) || terms.arguments(term.term).is_empty() {
            return false;
        }
        self.visits += 1;
        self.open.clear();
        self.open.push(term);
        while let Some(Shifted { term, offset }) = self.open.pop() {
            if let Head::Variable(number) = terms.head(term) {
                if offset as usize + number == slot {
                    return true;
                }
                let other = &mut self.slots[offset as usize + number];
                if std::mem::replace(&mut other.visit, self.visits) != self.visits {
                    self.open.extend(other.binding);
                }
            } else if !terms.is_ground(term) {
                self.open.extend(terms.arguments(term).iter().map(|&a| Shifted::new(a, offset)));
            }
        }
        false
    }

    /// Starts a conclusion, whose variables will be numbered from 0 by first occurrence.
    pub fn start_conclusion(&mut self) {
        self.slots.iter_mut().for_each(|slot| slot.image = None);
        self.fresh = 0;
    }

    /// How many variables the conclusion has so far.
    pub fn variables(&self) -> usize {
        self.fresh
    }

    /// Builds the instance of a literal of the clause with this `offset`, for the current conclusion.
    #[inline]
    pub fn apply(&mut self, terms: &mut Terms, literal: Literal, offset: u32) -> Literal {
        Literal::new(self.build(terms, Shifted::new(literal.atom(), offset)), literal.is_negative())
    }

    /// Builds the instance of a term with `replacement`, which is built already, in the place of
    /// every occurrence of `target`. An occurrence that only the substitution makes stays.
    pub fn build_replacing(
        &mut self,
        terms: &mut Terms,
        Shifted { term, offset }: Shifted,
        target: TermId,
        replacement: TermId,
    ) -> TermId {
        if term == target {
            return replacement;
        }
        if terms.depth(term) <= terms.depth(target) {
            return self.build(terms, Shifted::new(term, offset));
        }
        let base = self.arguments.len();
        for position in 0..terms.arguments(term).len() {
            let argument = Shifted::new(terms.arguments(term)[position], offset);
            let argument = self.build_replacing(terms, argument, target, replacement);
            self.arguments.push(argument);
        }
        self.finish(terms, term, base)
    }

    /// The term with the root of `term` and the arguments from `base` on, which it takes.
    #[inline]
    fn finish(&mut self, terms: &mut Terms, term: TermId, base: usize) -> TermId {
        terms.charge(1);
        let instance = terms.with_arguments(term, &self.arguments[base..]);
        self.arguments.truncate(base);
        instance
    }

    /// Builds the instance of a term, for the current conclusion.
    pub fn build(&mut self, terms: &mut Terms, Shifted { term, offset }: Shifted) -> TermId {
        match terms.head(term) {
            Head::Symbol(_) if terms.is_ground(term) => return term,
            Head::Symbol(_) => {}
            Head::Variable(number) => {
                let slot = offset as usize + number;
                if let Some(image) = self.slots[slot].image {
                    return image;
                }
                let image = match self.slots[slot].binding {
                    Some(binding) => self.build(terms, self.dereference(terms, binding)),
                    None => {
                        let own_type = match terms.open_type_of(term) {
                            Some(open) => self.build(terms, Shifted::new(open, offset)),
                            None => terms.type_of(term),
                        };
                        self.fresh += 1;
                        terms.typed_variable(self.fresh - 1, own_type)
                    }
                };
                self.slots[slot].image = Some(image);
                return image;
            }
        }
        let base = self.arguments.len();
        for position in 0..terms.arguments(term).len() {
            let argument = self.build(terms, Shifted::new(terms.arguments(term)[position], offset));
            self.arguments.push(argument);
        }
        self.finish(terms, term, base)
    }
}
