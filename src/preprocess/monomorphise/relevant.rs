//! Chooses the instances that are likely to meet the monomorphic clauses.
//!
//! A *use* is a polymorphic symbol with its type arguments. A clause is instantiated so that its
//! uses become ground uses that are known already, and those of its instances are known from the next
//! round on. The uses of the goal are the nearest, and an instance is the better, the nearer its uses
//! are. The idea is Böhme's, in "Proving Theorems of Higher-Order Logic with SMT Solvers".

use super::instances::{Instance, MOST_INSTANCES, base_types, type_variables};
use crate::limits::{Budget, Stop};
use crate::logic::matching::matches;
use crate::logic::{Head, Problem, SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// A clause gets this many attempts at matching in a round.
const MOST_ATTEMPTS: u64 = 2_000;

/// Without a symbol, it has one type: that of a variable, for which no symbol has a type argument.
type Use = (Option<SymbolId>, Vec<TermId>);
type Images = Vec<Option<TermId>>;

/// The ground uses.
#[derive(Default)]
struct Known {
    /// 0 for a use of the goal, 1 for one of another monomorphic clause, and so on by rounds.
    distances: FxHashMap<Use, u32>,
    /// The type arguments of each symbol, the nearest first.
    by_symbol: FxHashMap<Option<SymbolId>, Vec<Vec<TermId>>>,
}

impl Known {
    fn add(&mut self, (symbol, types): Use, distance: u32) {
        if !self.distances.contains_key(&(symbol, types.clone())) {
            self.by_symbol.entry(symbol).or_default().push(types.clone());
            self.distances.insert((symbol, types.clone()), distance);
            types.into_iter().for_each(|own| self.add((None, vec![own]), distance));
        }
    }
}

/// A polymorphic clause.
struct Candidate {
    clause: usize,
    variables: Vec<usize>,
    uses: Vec<Use>,
    made: FxHashSet<Images>,
}

pub fn choose(
    problem: &mut Problem,
    polymorphic: &[usize],
    ground: &[usize],
    rounds: u32,
    per_round: u32,
    budget: &Budget,
) -> Result<Vec<Instance>, Stop> {
    let mut known = Known::default();
    let mut clauses = [ground, polymorphic].concat();
    clauses.sort_by_key(|&clause| !problem.is_goal(clause));
    for clause in clauses {
        budget.spend(20 * problem.clause(clause).literals.len() as u64)?;
        for own in uses_of(problem, clause) {
            if own.1.iter().all(|&it| problem.terms.is_ground(it)) {
                known.add(own, u32::from(!problem.is_goal(clause)));
            }
        }
    }
    // Without a ground use to start from, the type variables range over the base types.
    let has_start = known.by_symbol.keys().any(Option::is_some);
    base_types(&mut problem.terms).into_iter().for_each(|own| known.add((None, vec![own]), 2));
    let mut candidates =
        Vec::from_iter(polymorphic.iter().map(|&it| Candidate::new(problem, it, has_start)));
    let mut instances = Vec::new();
    for round in 0..rounds {
        let (mut found, before) = (Vec::new(), instances.len());
        for candidate in &mut candidates {
            let variables = problem.clause(candidate.clause).variables;
            let mut search = Search {
                terms: &problem.terms,
                known: &known,
                candidate,
                found: Vec::new(),
                attempts: 0,
            };
            search.extend(&vec![None; variables], 0);
            let Search { found: all, attempts, .. } = search;
            budget.spend(10 + 4 * attempts + 20 * (all.len() * candidate.uses.len()) as u64)?;
            let mut scored = Vec::from_iter(
                all.into_iter().map(|it| candidate.score(&mut problem.terms, &known, round, it)),
            );
            scored.sort();
            scored.dedup();
            for (_, images, uses) in scored.into_iter().take(per_round as usize) {
                candidate.made.insert(images.clone());
                instances.push((candidate.clause, images));
                found.extend(uses);
            }
            if instances.len() >= MOST_INSTANCES {
                return Ok(instances);
            }
        }
        if instances.len() == before {
            break;
        }
        found.into_iter().for_each(|own| known.add(own, round + 2));
    }
    Ok(instances)
}

/// The uses of a clause, each once.
fn uses_of(problem: &Problem, clause: usize) -> Vec<Use> {
    let (terms, mut uses) = (&problem.terms, Vec::new());
    let mut open = Vec::from_iter(problem.clause(clause).literals.iter().map(|it| it.atom()));
    while let Some(term) = open.pop() {
        if let Head::Symbol(symbol) = terms.head(term) {
            let (types, others) =
                terms.arguments(term).split_at(terms.signature[symbol].parameters());
            if !types.is_empty() {
                uses.push((Some(symbol), types.to_vec()));
            }
            open.extend(others);
        }
    }
    uses.sort_unstable();
    uses.dedup();
    uses
}

impl Candidate {
    fn new(problem: &Problem, clause: usize, has_start: bool) -> Self {
        let (terms, mut uses) = (&problem.terms, uses_of(problem, clause));
        uses.retain(|(_, types)| types.iter().any(|&it| !terms.is_ground(it)));
        // A use with large types binds many variables, and fits few ground uses.
        uses.sort_by_key(|(_, types)| {
            std::cmp::Reverse(types.iter().map(|&it| terms.size(it)).sum::<usize>())
        });
        let mut covered = FxHashSet::default();
        for &own in uses.iter().flat_map(|(_, types)| types).filter(|_| has_start) {
            terms.for_each_variable(own, &mut |number| _ = covered.insert(number));
        }
        for variable in terms.variables_in(problem.clause(clause).literals) {
            if terms.is_type(variable) && !covered.contains(&terms.number_of(variable)) {
                uses.push((None, vec![variable]));
            }
        }
        Self {
            clause,
            variables: type_variables(problem, clause),
            uses,
            made: FxHashSet::default(),
        }
    }

    /// The cost of an instance, its `images`, and its uses. Of two that are as near, the one with
    /// the smaller types costs less.
    fn score(
        &self,
        terms: &mut Terms,
        known: &Known,
        round: u32,
        images: Images,
    ) -> ([u32; 2], Images, Vec<Use>) {
        let types = Vec::from_iter(images.iter().map(|image| image.unwrap_or_default()));
        let mut uses = self.uses.clone();
        uses.iter_mut()
            .flat_map(|(_, own)| own)
            .for_each(|it| *it = terms.instantiate_type(*it, &types));
        let distance = |own: &Use| known.distances.get(own).copied().unwrap_or(round + 3);
        let size =
            images.iter().flatten().fold(0, |sum: u32, &it| sum.saturating_add(terms.weight(it)));
        ([uses.iter().map(distance).sum(), size], images, uses)
    }
}

/// The search for the new instances of one clause.
struct Search<'a> {
    terms: &'a Terms,
    known: &'a Known,
    candidate: &'a Candidate,
    found: Vec<Images>,
    attempts: u64,
}

impl Search<'_> {
    /// Binds the remaining type variables, by matching some of the uses from the place `first` on.
    fn extend(&mut self, images: &Images, first: usize) {
        let Self { terms, known, candidate, .. } = *self;
        if candidate.variables.iter().all(|&variable| images[variable].is_some()) {
            if !candidate.made.contains(images) {
                self.found.push(images.clone());
            }
            return;
        }
        for (place, (symbol, patterns)) in candidate.uses.iter().enumerate().skip(first) {
            let mut is_open = false;
            for &pattern in patterns {
                terms.for_each_variable(pattern, &mut |number| is_open |= images[number].is_none());
            }
            for types in known.by_symbol.get(symbol).into_iter().flatten().take_while(|_| is_open) {
                if self.attempts == MOST_ATTEMPTS {
                    return;
                }
                self.attempts += 1;
                let mut extended = images.clone();
                if patterns
                    .iter()
                    .zip(types)
                    .all(|(&it, &own)| matches(terms, it, own, &mut extended))
                {
                    self.extend(&extended, place + 1);
                }
            }
        }
    }
}
