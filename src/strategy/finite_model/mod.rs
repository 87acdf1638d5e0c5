//! Finite model finding in the manner of Paradox: the tables of a model are the unknowns of a SAT
//! problem, and the domain grows until that has a solution.
//!
//! The clauses are [flattened](flatten), given [sorts] and [split]. Each step then adds, for the new
//! elements only, the clauses that break [symmetry], those that make [functions] total, and the
//! [instances]. One incremental solver serves all steps. If it finds no model, its core says which
//! sorts are too small, and one of them [grows](sizes). The sorts refine the declared types, whose
//! [domains] are independent of each other.
//!
//! The grounder of `ground/` does not fit here. It joins over the atoms that can become true, and
//! in a flat problem every entry can.
//!
//! Sources: Claessen and Sörensson, "New Techniques that Improve MACE-style Finite Model Finding";
//! Reger, Suda and Voronkov, "Finding Finite Models in Multi-sorted First-Order Logic".

mod clause;
mod domains;
mod encoding;
mod estimate;
mod flatten;
mod functions;
mod instances;
mod model;
mod options;
mod search;
mod sizes;
mod sorts;
mod split;
mod symmetry;

pub use options::{FiniteOptions, Technique};
pub use search::FiniteSearch;

use super::counts::counted;
use super::{Counts, Progress};
use crate::ground::{Atom, Lit};
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::logic::sorts::Sort;
use crate::sat::{self, NoProof, Verdict};
use clause::FlatProblem;
use domains::Domains;
use encoding::Encoding;
use estimate::Estimate;
use instances::Plan;
use rustc_hash::FxHashSet;
use sizes::{Growth, Sizes, domain_size};
use symmetry::{Symmetry, symmetries};

/// The next size is taken to need at least this part of its estimate, however much was pruned so far.
const LEAST_YIELD: f64 = 0.1;

enum Ending {
    /// The solver's model at the present sizes.
    Model(Vec<Lit>),
    /// No size has a model.
    Exhausted,
    /// No size within the user's limit has a model.
    CutOff,
    /// The next step, to this size, does not fit into memory.
    TooLarge(usize),
}

struct Finder {
    flat: FlatProblem,
    plans: Vec<Plan>,
    symmetries: Vec<Symmetry>,
    growth: Growth,
    domains: Domains,
    estimate: Estimate,
    encoding: Encoding,
    /// The sizes that are encoded, once there are any.
    sizes: Option<Sizes>,
    /// For each sort, the atom that says that its functions have their values within its size.
    guards: Vec<Atom>,
    /// The entries that are total without a guard.
    closed: FxHashSet<Atom>,
    most_elements: usize,
}

impl Finder {
    fn new(
        problem: &mut Problem,
        options: &FiniteOptions,
        most_bytes: usize,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let mut flat = flatten::flatten(problem, options.uses(Technique::Names), budget)?;
        let is_monotone = if options.uses(Technique::Sorts) {
            sorts::infer_sorts(&mut flat, budget)?
        } else {
            vec![false; flat.types.len()]
        };
        let symmetries = symmetries(&flat, options.uses(Technique::Symmetry));
        let domains = Domains::new(&mut flat);
        if options.uses(Technique::Splitting) {
            split::split(&mut flat, budget)?;
        }
        budget.spend(30 * (flat.clauses.len() + flat.relations.len()) as u64)?;
        let estimate =
            Estimate::new(&flat, &symmetries.iter().flat_map(|it| &it.fixed).copied().collect());
        let mut plans: Vec<Plan> =
            flat.clauses.drain(..).map(|clause| Plan::new(clause, &flat.objects)).collect();
        // The instances of narrow clauses are often units, which prune those of the wide ones.
        plans.sort_by_key(Plan::variables);
        Ok(Self {
            growth: Growth::new(problem, &flat, is_monotone),
            encoding: Encoding::new(&flat, most_bytes, budget),
            flat,
            plans,
            domains,
            symmetries,
            estimate,
            sizes: None,
            guards: Vec::new(),
            closed: FxHashSet::default(),
            most_elements: options.up_to.map_or(usize::MAX, |most| most as usize),
        })
    }

    /// `on_step` sees the sizes of each step before it is taken.
    fn run(
        &mut self,
        mut on_step: impl FnMut(&Self, &[usize]),
        budget: &Budget,
    ) -> Result<Ending, Stop> {
        let least = self.symmetries.iter().map(Symmetry::least_size).collect();
        let mut candidates: Vec<Sizes> = self.growth.at_least(least).into_iter().collect();
        loop {
            let sizes = match self.choose(candidates) {
                Ok(sizes) => sizes,
                Err(ending) => return Ok(ending),
            };
            on_step(self, &sizes);
            match self.grow_to(&sizes, budget) {
                Err(Stop::Size) => return Ok(Ending::TooLarge(domain_size(&sizes))),
                result => result?,
            }
            budget.spend(10 * (sizes.len() + self.flat.relations.len()) as u64)?;
            let growing = (0..sizes.len()).filter(|&sort| self.growth.can_grow(&sizes, sort));
            let assumptions: Vec<Lit> = growing.map(|sort| self.guards[sort].positive()).collect();
            let core = match self.encoding.solver.solve(&assumptions, &mut NoProof, budget)? {
                Verdict::Satisfiable { model } => return Ok(Ending::Model(model)),
                Verdict::Unsatisfiable { core, .. } => FxHashSet::from_iter(core),
            };
            let is_blamed = |&sort: &Sort| core.contains(&self.guards[sort].positive());
            let core: Vec<Sort> = (0..sizes.len()).filter(is_blamed).collect();
            budget.spend(self.estimate.work() * core.len() as u64)?;
            let conflicts = self.encoding.solver.statistics().conflicts;
            candidates = self.growth.candidates(&sizes, &core, &self.estimate, conflicts);
        }
    }

    /// The first of the `candidates` that the user allows and that is likely to fit.
    fn choose(&self, mut candidates: Vec<Sizes>) -> Result<Sizes, Ending> {
        if candidates.is_empty() {
            return Err(Ending::Exhausted);
        }
        candidates.retain(|sizes| domain_size(sizes) <= self.most_elements);
        let wanted = domain_size(candidates.first().ok_or(Ending::CutOff)?);
        let estimated = self.sizes.as_ref().map_or(0.0, |sizes| self.estimate.bytes(sizes));
        let used = self.encoding.bytes as f64;
        let share = (used / estimated.max(1.0)).clamp(LEAST_YIELD, 1.0);
        let fits = |sizes: &Sizes| {
            used + share * (self.estimate.bytes(sizes) - estimated)
                <= self.encoding.most_bytes as f64
        };
        candidates.into_iter().find(fits).ok_or(Ending::TooLarge(wanted))
    }

    fn grow_to(&mut self, new: &[usize], budget: &Budget) -> Result<(), Stop> {
        let Self { flat, encoding, guards, closed, .. } = self;
        let old = self.sizes.replace(new.to_vec());
        let old = old.as_deref();
        encoding.resize(&flat.relations, new)?;
        encoding.solver.propagate_units(budget)?;
        for (sort, symmetry) in self.symmetries.iter_mut().enumerate() {
            let old_size = old.map_or(0, |old| old[sort]);
            if old_size == new[sort] {
                continue;
            }
            let guard = encoding.new_atom();
            match guards.get_mut(sort) {
                Some(own) => encoding.add(vec![std::mem::replace(own, guard).negative()])?,
                None => guards.push(guard),
            }
            if !self.growth.can_grow(new, sort) {
                encoding.add(vec![guard.positive()])?;
            }
            symmetry.add_clauses(&flat.relations, (old_size, new[sort]), closed, encoding)?;
        }
        self.domains.grow_to(&self.growth.sizes_of_types(new), encoding)?;
        let step = functions::Step { old, new, guards, closed };
        for (id, relation) in flat.relations.iter().enumerate().skip(flat.objects.len()) {
            step.add_clauses(id, relation, encoding)?;
        }
        for plan in &self.plans {
            encoding.solver.propagate_units(budget)?;
            plan.instantiate(old, new, encoding, budget)?;
        }
        Ok(())
    }

    fn report(&self, progress: &Progress) {
        progress.write(|record| {
            record.counts = counts(self.encoding.solver.statistics());
            record.measures.atoms = Some(self.encoding.atoms as u64);
            record.measures.ground_clauses = Some(self.encoding.clauses as u64);
        });
    }
}

/// The solver's steps, under the names of the SCL rules that they are.
fn counts(statistics: sat::Statistics) -> Counts {
    Counts {
        decide: counted(statistics.decisions),
        conflict: counted(statistics.conflicts),
        resolve: counted(statistics.resolutions),
        ..Counts::default()
    }
}
