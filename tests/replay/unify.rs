//! Substitutions: unification, matching, and what is built on matching.

use crate::term::{Clause, Literal, Term, merged};

/// Bindings in the order they were made, so that truncating undoes them.
pub type Bindings = Vec<(Term, Term)>;

pub fn lookup(bindings: &Bindings, variable: Term) -> Option<Term> {
    bindings.iter().find(|binding| binding.0 == variable).map(|binding| binding.1)
}

/// Applies a matcher or an idempotent unifier.
pub fn apply(bindings: &Bindings, literal: Literal) -> Literal {
    literal.replace(&|variable| lookup(bindings, variable).unwrap_or(variable))
}

pub fn apply_all(bindings: &Bindings, clause: &[Literal]) -> Clause {
    clause.iter().map(|&literal| apply(bindings, literal)).collect()
}

/// Extends an idempotent unifier to the most general one that also unifies `s` and `t`.
pub fn unify(unifier: &mut Bindings, s: Term, t: Term) -> bool {
    let [s, t] = [s, t].map(|term| term.replace(&|x| lookup(unifier, x).unwrap_or(x)));
    if s == t {
        true
    } else if s.is_variable() {
        if t.subterms().contains(&s) {
            return false;
        }
        for (_, value) in unifier.iter_mut() {
            *value = value.replace(&|x| if x == s { t } else { x });
        }
        unifier.push((s, t));
        true
    } else if t.is_variable() {
        unify(unifier, t, s)
    } else {
        s.name == t.name && s.args.iter().zip(&t.args).all(|(&s, &t)| unify(unifier, s, t))
    }
}

pub fn mgu(s: Term, t: Term) -> Option<Bindings> {
    let mut unifier = Bindings::new();
    unify(&mut unifier, s, t).then_some(unifier)
}

/// May leave bindings behind when it fails.
pub fn matches(matcher: &mut Bindings, pattern: Term, target: Term) -> bool {
    if pattern.ground {
        pattern == target
    } else if !pattern.is_variable() {
        pattern.name == target.name
            && pattern.args.iter().zip(&target.args).all(|(&s, &t)| matches(matcher, s, t))
    } else if let Some(value) = lookup(matcher, pattern) {
        value == target
    } else {
        matcher.push((pattern, target));
        true
    }
}

/// Whether a matcher sends each literal of `from` to one of `to`, in a way that `fits` accepts.
/// After each literal, `fits` sees the matcher and the indices in `to` chosen so far.
pub fn embeds(from: &[Literal], to: &[Literal], fits: &Fits) -> bool {
    fn extend(
        from: &[Literal],
        to: &[Literal],
        fits: &Fits,
        matcher: &mut Bindings,
        images: &mut Vec<usize>,
    ) -> bool {
        let Some(next) = from.get(images.len()) else { return true };
        let bound = matcher.len();
        (0..to.len()).filter(|&index| to[index].positive == next.positive).any(|index| {
            images.push(index);
            let found = matches(matcher, next.atom, to[index].atom)
                && fits(matcher, images)
                && extend(from, to, fits, matcher, images);
            images.pop();
            matcher.truncate(bound);
            found
        })
    }
    extend(from, to, fits, &mut Bindings::new(), &mut Vec::new())
}

type Fits<'a> = dyn Fn(&Bindings, &[usize]) -> bool + 'a;

/// Equal multisets up to renaming, where only the indices that `pairs` accepts may correspond.
pub fn variant_by(c: &[Literal], d: &[Literal], pairs: impl Fn(usize, usize) -> bool) -> bool {
    let fits = |matcher: &Bindings, images: &[usize]| {
        let (last, earlier) = images.split_last().unwrap();
        let renames = |(n, &(_, value)): (usize, &(Term, Term))| {
            value.is_variable() && matcher[..n].iter().all(|other| other.1 != value)
        };
        // Copies are interchangeable; trying only the first free one avoids a factorial search.
        let passed_over = |n| d[n] == d[*last] && !earlier.contains(&n);
        pairs(earlier.len(), *last)
            && !earlier.contains(last)
            && !(0..*last).any(passed_over)
            && matcher.iter().enumerate().all(renames)
    };
    c.len() == d.len() && embeds(c, d, &fits)
}

pub fn variant(c: &[Literal], d: &[Literal]) -> bool {
    variant_by(c, d, |_, _| true)
}

/// Whether `set` is an instance of `clause` with its duplicates merged.
pub fn instance_as_set(clause: &[Literal], set: &[Literal]) -> bool {
    let covers = |_: &Bindings, images: &[usize]| {
        let missed = (0..set.len()).filter(|index| !images.contains(index)).count();
        missed <= clause.len() - images.len()
    };
    set.len() <= clause.len() && merged(set).len() == set.len() && embeds(clause, set, &covers)
}
