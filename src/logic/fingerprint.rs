//! A fingerprint index of terms, for unification and for instances (Schulz, "Fingerprint Indexing
//! for Paramodulation and Rewriting").
//!
//! A fingerprint samples a term at sixteen fixed positions, one byte each. The byte holds a hash of
//! the symbol there, or 0 if no instance has that position. At and below a variable it is unknown.
//!
//! A lookup for f(a,X) scans the fingerprints of the terms with the root f, which lie side by side.
//! f(b,c) differs from the query at the position 1, which both know, so one masked comparison rules
//! it out. f(Y,c) differs nowhere, and is reported. So a lookup misses nothing, but the caller has
//! to confirm what it finds.

use super::{Head, TermId, Terms};
use rustc_hash::FxHashMap;

/// The sampled positions, each as the index of the position above it and an argument. The root has
/// the index 0, and the positions here follow from 1.
const POSITIONS: [(usize, usize); 16] = [
    (0, 0),
    (0, 1),
    (0, 2),
    (0, 3),
    (1, 0),
    (1, 1),
    (2, 0),
    (2, 1),
    (3, 0),
    (3, 1),
    (5, 0),
    (5, 1),
    (6, 0),
    (7, 0),
    (8, 0),
    (8, 1),
];

#[derive(Clone, Copy, Debug)]
struct Fingerprint {
    symbols: u128,
    /// All ones in the bytes that no substitution can change.
    known: u128,
}

#[derive(Clone, Copy)]
enum Sample {
    Term(TermId),
    Unknown,
    Absent,
}

impl Fingerprint {
    fn of(terms: &Terms, term: TermId) -> Self {
        let sample = |term| match terms.head(term) {
            Head::Variable(_) => Sample::Unknown,
            Head::Symbol(_) => Sample::Term(term),
        };
        let mut samples = [sample(term); POSITIONS.len() + 1];
        let (mut symbols, mut known) = ([0; 16], [0; 16]);
        for (byte, &(above, argument)) in POSITIONS.iter().enumerate() {
            samples[byte + 1] = match samples[above] {
                Sample::Term(term) => {
                    terms.arguments(term).get(argument).map_or(Sample::Absent, |&it| sample(it))
                }
                other => other,
            };
            (symbols[byte], known[byte]) = match samples[byte + 1] {
                Sample::Term(term) => ((terms.symbol(term).index() % 255 + 1) as u8, 0xFF),
                Sample::Absent => (0, 0xFF),
                Sample::Unknown => (0, 0),
            };
        }
        Self { symbols: u128::from_le_bytes(symbols), known: u128::from_le_bytes(known) }
    }

    #[inline]
    fn may_unify(self, other: Self) -> bool {
        (self.symbols ^ other.symbols) & self.known & other.known == 0
    }

    #[inline]
    fn may_generalize(self, other: Self) -> bool {
        ((self.symbols ^ other.symbols) | !other.known) & self.known == 0
    }
}

/// The terms with one root, each with its entries.
#[derive(Debug)]
struct Bucket<T> {
    fingerprints: Vec<Fingerprint>,
    terms: Vec<(TermId, Vec<T>)>,
}

#[derive(Debug)]
pub struct FingerprintIndex<T> {
    /// The bucket of the variables, and then one for each root symbol that has occurred.
    buckets: Vec<Bucket<T>>,
    bucket_of_symbol: FxHashMap<usize, u32>,
    /// The bucket of each term, and its place in it.
    places: FxHashMap<TermId, (u32, u32)>,
    entries: usize,
}

impl<T> Default for FingerprintIndex<T> {
    fn default() -> Self {
        let buckets = vec![Bucket { fingerprints: Vec::new(), terms: Vec::new() }];
        let (bucket_of_symbol, places) = Default::default();
        Self { buckets, bucket_of_symbol, places, entries: 0 }
    }
}

impl<T: PartialEq> FingerprintIndex<T> {
    /// Adds `entry` under `term`. Returns false, and adds nothing, if it is that term's last entry.
    pub fn insert(&mut self, terms: &Terms, term: TermId, entry: T) -> bool {
        let Self { buckets, bucket_of_symbol, .. } = self;
        let (bucket, place) = *self.places.entry(term).or_insert_with(|| {
            let number = match terms.head(term) {
                Head::Variable(_) => 0,
                Head::Symbol(symbol) => {
                    *bucket_of_symbol.entry(symbol.index()).or_insert_with(|| {
                        buckets.push(Bucket { fingerprints: Vec::new(), terms: Vec::new() });
                        buckets.len() as u32 - 1
                    })
                }
            };
            let bucket = &mut buckets[number as usize];
            bucket.fingerprints.push(Fingerprint::of(terms, term));
            bucket.terms.push((term, Vec::new()));
            (number, bucket.terms.len() as u32 - 1)
        });
        let entries = &mut buckets[bucket as usize].terms[place as usize].1;
        let is_new = entries.last() != Some(&entry);
        if is_new {
            entries.push(entry);
            self.entries += 1;
        }
        terms.charge(8);
        is_new
    }

    /// Adds `entry` under each subterm of `term` that is no variable, `term` included. No equation
    /// rewrites a type, so those are left out.
    pub fn insert_subterms(&mut self, terms: &Terms, term: TermId, entry: T)
    where
        T: Copy,
    {
        if matches!(terms.head(term), Head::Symbol(_))
            && !terms.is_type(term)
            && self.insert(terms, term, entry)
        {
            terms.arguments(term).iter().for_each(|&it| self.insert_subterms(terms, it, entry));
        }
    }

    /// Calls `visit` with each term that may unify with `query`, and with its entries. It may
    /// remove entries.
    pub fn unifiable(
        &mut self,
        terms: &Terms,
        query: TermId,
        mut visit: impl FnMut(TermId, &mut Vec<T>),
    ) {
        if matches!(terms.head(query), Head::Symbol(_)) {
            let variables = self.buckets[0].terms.iter_mut();
            for (variable, entries) in variables.filter(|it| terms.may_share_type(it.0, query)) {
                visit(*variable, entries);
            }
        }
        self.scan(terms, query, Fingerprint::may_unify, visit);
    }

    /// The same for the terms that may be instances of `query`.
    pub fn instances(
        &mut self,
        terms: &Terms,
        query: TermId,
        visit: impl FnMut(TermId, &mut Vec<T>),
    ) {
        self.scan(terms, query, Fingerprint::may_generalize, visit);
    }

    #[inline]
    fn scan(
        &mut self,
        terms: &Terms,
        query: TermId,
        fits: impl Fn(Fingerprint, Fingerprint) -> bool,
        mut visit: impl FnMut(TermId, &mut Vec<T>),
    ) {
        let buckets = match terms.head(query) {
            Head::Variable(_) => &mut self.buckets[..],
            Head::Symbol(symbol) => match self.bucket_of_symbol.get(&symbol.index()) {
                Some(&bucket) => std::slice::from_mut(&mut self.buckets[bucket as usize]),
                None => return,
            },
        };
        let own = Fingerprint::of(terms, query);
        for bucket in buckets {
            terms.charge(6 + bucket.fingerprints.len() as u64 / 8);
            for (&other, (term, entries)) in bucket.fingerprints.iter().zip(&mut bucket.terms) {
                if fits(own, other) && !entries.is_empty() && terms.may_share_type(*term, query) {
                    terms.charge(1);
                    visit(*term, entries);
                }
            }
        }
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        128 * self.places.len() + 2 * size_of::<T>() * self.entries
    }
}
