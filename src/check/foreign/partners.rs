//! Guesses which of our Skolem symbols each new symbol of a step stands for, and with which arguments.
//!
//! E does not say. A symbol or a variable is known by its *places*: the shapes of the literals that it
//! occurs in, each with the path to it. Those are the same after a formula is distributed or its
//! quantifiers are moved. Where they do not decide, the order does. A wrong guess proves nothing.

use super::shape::{mix, shape};
use super::walk;
use crate::limits::{Budget, Stop};
use crate::logic::{Formula, SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// f(z̄) stands for `symbol`, applied to the z̄ at these `positions`.
pub struct Partner {
    pub symbol: SymbolId,
    pub positions: Vec<usize>,
}

/// Each side is a formula with its Skolem symbols, in ascending order.
pub fn guess(
    terms: &Terms,
    ours: (&Formula, &[SymbolId]),
    theirs: (&Formula, &[SymbolId]),
    budget: &Budget,
) -> Result<FxHashMap<SymbolId, Partner>, Stop> {
    let (ours, theirs) = (Side::new(terms, ours), Side::new(terms, theirs));
    let pairing = Pairing { ours: &ours, theirs: &theirs, terms, budget };
    let variables = pairing.pair(&ours.variables, &theirs.variables)?;
    let mut partners = FxHashMap::default();
    for (own, other) in pairing.pair(&ours.witnesses, &theirs.witnesses)? {
        let (needed, offered) = (terms.arguments(own), terms.arguments(other));
        let known = |it: &TermId| variables.get(it).copied().filter(|it| offered.contains(it));
        let taken = Vec::from_iter(needed.iter().filter_map(known));
        let open = Vec::from_iter(needed.iter().copied().filter(|it| known(it).is_none()));
        let free = Vec::from_iter(offered.iter().copied().filter(|it| !taken.contains(it)));
        budget.spend((needed.len() * offered.len()) as u64)?;
        let rest = pairing.pair(&open, &free)?;
        let position = |variable| {
            let image = known(variable).or_else(|| rest.get(variable).copied())?;
            offered.iter().position(|&it| it == image)
        };
        if let Some(positions) = needed.iter().map(position).collect() {
            partners.insert(terms.symbol(other), Partner { symbol: terms.symbol(own), positions });
        }
    }
    Ok(partners)
}

struct Side {
    /// The first term of each Skolem symbol, in the order in which the symbols were made.
    witnesses: Vec<TermId>,
    /// In the order of their quantifiers.
    variables: Vec<TermId>,
    places: FxHashMap<TermId, FxHashSet<u64>>,
}

impl Side {
    fn new(terms: &Terms, (formula, symbols): (&Formula, &[SymbolId])) -> Self {
        let is_skolem = |symbol| symbols.binary_search(&symbol).is_ok();
        let mut places = FxHashMap::<TermId, FxHashSet<u64>>::default();
        let mut first = FxHashMap::default();
        formula.for_each_literal(&mut |literal| {
            let root = mix((literal.is_negative(), shape(terms, literal.atom(), &is_skolem)));
            let mut pending = vec![(literal.atom(), root)];
            while let Some((term, place)) = pending.pop() {
                let holder = match walk::head(terms, term) {
                    None => term,
                    Some(symbol) if is_skolem(symbol) => *first.entry(symbol).or_insert(term),
                    Some(_) => {
                        for (position, &argument) in (0..).zip(terms.arguments(term)) {
                            let step = match terms.sides(term) {
                                Some(_) => shape(terms, argument, &is_skolem),
                                None => position,
                            };
                            pending.push((argument, mix((place, step))));
                        }
                        continue;
                    }
                };
                places.entry(holder).or_default().insert(place);
            }
        });
        let mut variables = Vec::from_iter(places.keys().copied());
        variables.retain(|&it| walk::head(terms, it).is_none());
        variables.sort_by_key(|&it| terms.number_of(it));
        let mut witnesses = Vec::from_iter(first.into_values());
        witnesses.sort_by_key(|&it| {
            let symbol = terms.symbol(it);
            (serial_number(&terms.signature[symbol].name), symbol)
        });
        Self { witnesses, variables, places }
    }
}

/// The 12 of `esk12_3` or `sK12`.
fn serial_number(name: &str) -> Option<u64> {
    name.split(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty())?.parse().ok()
}

struct Pairing<'a> {
    ours: &'a Side,
    theirs: &'a Side,
    terms: &'a Terms,
    budget: &'a Budget,
}

impl Pairing<'_> {
    /// Pairs terms of one type, those whose places agree most first, and otherwise in their order.
    fn pair(&self, ours: &[TermId], theirs: &[TermId]) -> Result<FxHashMap<TermId, TermId>, Stop> {
        let (none, mut candidates) = (FxHashSet::default(), Vec::new());
        for &own in ours {
            let a = self.ours.places.get(&own).unwrap_or(&none);
            for &other in theirs {
                let b = self.theirs.places.get(&other).unwrap_or(&none);
                self.budget.spend(4 + a.len().min(b.len()) as u64)?;
                if self.terms.type_of(own) == self.terms.type_of(other) {
                    let common = a.intersection(b).count();
                    let agreement = common as f64 / (a.len() + b.len() - common).max(1) as f64;
                    candidates.push((agreement, own, other));
                }
            }
        }
        candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut pairs, mut taken) = (FxHashMap::default(), FxHashSet::default());
        for (_, own, other) in candidates {
            if !pairs.contains_key(&own) && taken.insert(other) {
                pairs.insert(own, other);
            }
        }
        Ok(pairs)
    }
}
