//! A clause set, and where each clause came from.

use super::{conjecture, equality};
use crate::limits::{Budget, Stop};
use crate::logic::matching::Renaming;
use crate::logic::sorts::Sorts;
use crate::logic::{Kind, Literal, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EqualityAxiom {
    Reflexivity,
    Symmetry,
    Transitivity,
    Congruence,
    /// Two different integers or distinct objects are unequal.
    Distinctness,
}

/// Where an input clause stands; [`Problem::cite`] spells it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    file: u32,
    name: u32,
    pub role: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Input(Label),
    NegatedConjecture,
    Equality(EqualityAxiom),
    /// The clause `parent`, without its repeats.
    Factoring {
        parent: u32,
    },
    /// The clause `parent`, without a literal that the clause `unit` refutes.
    Resolution {
        parent: u32,
        unit: u32,
    },
    /// C ∨ ¬N(x), for a new predicate with N(x) ⇔ ∀y C. Its last literal is ¬N(x).
    Definition,
    /// The clause `parent`, with N in place of the C of the clause `definition`.
    Splitting {
        parent: u32,
        definition: u32,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Clause<'a> {
    /// In the order of the input, without `$false`.
    pub literals: &'a [Literal],
    /// The variables are numbered from 0 up to this, by first occurrence.
    pub variables: usize,
    pub origin: Origin,
}

/// The clause with the role `conjecture`. Its variables are universally quantified.
#[derive(Clone, Debug)]
pub struct Conjecture {
    pub literals: Vec<Literal>,
    pub variables: usize,
    /// Whether it also has the literal `$true`.
    pub is_trivial: bool,
    pub label: Label,
    /// The Skolem constant for each variable, once the conjecture is negated.
    pub witnesses: Vec<TermId>,
}

#[derive(Clone, Debug)]
struct Entry {
    literals: Range<u32>,
    variables: u32,
    is_active: bool,
    origin: Origin,
}

/// Clauses are never removed, as proofs refer to them. Preprocessing retires them, and only those
/// that are still *active* are grounded.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub terms: Terms,
    /// Not among the clauses, until [`Problem::complete`] adds its negation.
    pub conjecture: Option<Conjecture>,
    /// The clauses read. Those with `$true` count, but are not kept.
    pub input_clauses: u64,
    /// The predicates that a model must make true everywhere, for the retired clauses to hold.
    pub true_predicates: Vec<SymbolId>,
    /// If there are sorts, only well-sorted instances count.
    pub sorts: Option<Sorts>,
    literals: Vec<Literal>,
    entries: Vec<Entry>,
    files: Vec<PathBuf>,
    /// The clauses' names, each followed by a line feed.
    names: String,
}

impl Problem {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn clause(&self, index: usize) -> Clause<'_> {
        let Entry { literals, variables, origin, .. } = &self.entries[index];
        let literals = &self.literals[literals.start as usize..literals.end as usize];
        Clause { literals, variables: *variables as usize, origin: *origin }
    }

    pub fn clauses(&self) -> impl Iterator<Item = Clause<'_>> {
        (0..self.len()).map(|index| self.clause(index))
    }

    pub fn is_active(&self, index: usize) -> bool {
        self.entries[index].is_active
    }

    pub fn active(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.len()).filter(|&index| self.is_active(index))
    }

    pub fn retire(&mut self, index: usize) {
        self.entries[index].is_active = false;
    }

    /// Adds a clause, whatever the numbers of its variables, and returns its index.
    pub fn add(&mut self, literals: &[Literal], origin: Origin) -> usize {
        let mut renaming = Renaming::new(&mut self.terms, literals);
        let literals: Vec<Literal> =
            literals.iter().map(|&l| renaming.literal(&mut self.terms, l)).collect();
        self.push(&literals, renaming.variables.len(), origin);
        self.len() - 1
    }

    /// Retires the clause `index`, and adds another.
    pub fn replace(&mut self, index: usize, literals: &[Literal], origin: Origin) -> usize {
        self.retire(index);
        self.add(literals, origin)
    }

    /// The predicates that splitting brought in, each with its [`Origin::Definition`].
    pub fn names(&self) -> FxHashMap<SymbolId, usize> {
        let definitions =
            self.clauses().zip(0..).filter(|(clause, _)| clause.origin == Origin::Definition);
        definitions
            .filter_map(|(clause, index)| {
                Some((self.terms.symbol(clause.literals.last()?.atom()), index))
            })
            .collect()
    }

    /// By clause: whether it is the negated conjecture, or comes from it.
    pub fn goals(&self) -> Vec<bool> {
        let mut is_goal: Vec<bool> = Vec::with_capacity(self.len());
        for clause in self.clauses() {
            let own = match clause.origin {
                Origin::Input(label) => label.role == "negated_conjecture",
                Origin::NegatedConjecture => true,
                Origin::Equality(_) | Origin::Definition => false,
                Origin::Factoring { parent } => is_goal[parent as usize],
                Origin::Resolution { parent, unit } => {
                    is_goal[parent as usize] || is_goal[unit as usize]
                }
                Origin::Splitting { parent, definition } => {
                    is_goal[definition as usize] |= is_goal[parent as usize];
                    is_goal[parent as usize]
                }
            };
            is_goal.push(own);
        }
        is_goal
    }

    /// The file and the name of an input clause. The name is spelt as TPTP does.
    pub fn cite(&self, label: Label) -> (&Path, &str) {
        let name = self.names[label.name as usize..].lines().next().unwrap_or_default();
        (&self.files[label.file as usize], name)
    }

    /// Makes the problem one without equality whose Herbrand models are all that matter: adds the
    /// negated conjecture, the equality axioms, and a constant if there is none.
    pub fn complete(&mut self, budget: &Budget) -> Result<(), Stop> {
        conjecture::negate(self);
        equality::axiomatize(self, budget)?;
        let signature = &mut self.terms.signature;
        if !signature.iter().any(|(_, symbol)| symbol.arity == 0 && !symbol.is_predicate()) {
            signature.fresh("c", 0, Kind::Function);
        }
        Ok(())
    }

    pub(super) fn push(&mut self, literals: &[Literal], variables: usize, origin: Origin) {
        let start = self.literals.len() as u32;
        self.literals.extend_from_slice(literals);
        let literals = start..self.literals.len() as u32;
        self.entries.push(Entry { literals, variables: variables as u32, is_active: true, origin });
    }

    pub(super) fn add_file(&mut self, path: &Path) -> u32 {
        self.files.push(path.to_owned());
        self.files.len() as u32 - 1
    }

    pub(super) fn label(&mut self, file: u32, name: &str, role: &'static str) -> Label {
        let label = Label { file, name: self.names.len() as u32, role };
        self.names.push_str(name);
        self.names.push('\n');
        label
    }

    /// The size of the fullest table, to hold against `MAX_IDS`.
    pub(super) fn ids_used(&self) -> usize {
        self.terms.ids_used().max(self.literals.len()).max(self.names.len())
    }
}
