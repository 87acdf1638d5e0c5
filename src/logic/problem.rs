//! A clause set, and where each clause came from.

use super::matching::Renaming;
use super::sorts::Sorts;
use super::{
    Expression, Formula, Head, InputWarning, Literal, Quantifier, Question, SymbolId, TermId,
    Terms, Written,
};
use compact_str::CompactString;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Where an input clause stands; [`Problem::cite`] spells it out.
/// Labels are ordered as their statements were read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label {
    name: u32,
    file: u32,
    pub role: &'static str,
    /// Whether its role `conjecture` was written as `question`.
    pub is_question: bool,
}

/// What kind of clause it is. The inference that made it is in the [`crate::proof::Derivation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Input(Label),
    /// A clause of the input formula with this index. The first conjecture stands for them all.
    Formula(u32),
    /// C ∨ ¬N(x), for a new predicate with N(x) ⇔ ∀y C. Its last literal is ¬N(x).
    Definition,
    /// A clause in which such an N has taken the place of its C.
    Splitting,
    /// a ≠ b, for two of the [unpaired objects](Problem::unpaired_objects).
    Distinctness,
    /// x = `$true` ∨ x = `$false`
    BooleanAxiom,
    Other,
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
}

/// A closed formula of the input. A `question` has the role `conjecture`.
#[derive(Clone, Debug)]
pub struct InputFormula {
    pub label: Label,
    pub body: Body,
    /// Each quantified variable has a number of its own, below this. With types, the conjectures
    /// share no number either.
    pub variables: usize,
}

#[derive(Clone, Debug)]
pub enum Body {
    Formula(Formula),
    /// A typed statement that a [`Formula`] cannot express, or would print in another way.
    Expression(Expression),
}

/// What a problem has lost on its way to a search. The rest can refute it, but a model of the rest
/// proves nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Omission {
    Axioms,
    /// Some instances of its polymorphic clauses.
    Instances,
    /// The meaning of its numbers and arithmetic symbols.
    Arithmetic,
}

impl InputFormula {
    pub fn formula(&self) -> Option<&Formula> {
        match &self.body {
            Body::Formula(formula) => Some(formula),
            Body::Expression(_) => None,
        }
    }

    /// The number and the type of each variable of the universal quantifiers with which it starts.
    fn outer_variables(&self, terms: &Terms) -> Vec<(usize, TermId)> {
        let mut variables = Vec::new();
        match &self.body {
            Body::Formula(whole) => {
                let (mut formula, typed) = (whole, whole.typed_variables(terms));
                while let Formula::Quantified(Quantifier::Forall, numbers, body) = formula {
                    let own_type = |number| {
                        typed.get(number).map_or(TermId::default(), |&it| terms.type_of(it))
                    };
                    variables.extend(numbers.iter().map(|number| (*number, own_type(number))));
                    formula = body;
                }
            }
            Body::Expression(whole) => {
                let mut expression = whole;
                while let Expression::Quantified(Quantifier::Forall, bound, body) = expression {
                    variables
                        .extend(bound.iter().map(|&it| (terms.number_of(it), terms.type_of(it))));
                    expression = body;
                }
            }
        }
        variables
    }

    pub fn for_each_symbol(&self, terms: &Terms, visit: &mut impl FnMut(SymbolId)) {
        match &self.body {
            Body::Formula(formula) => {
                formula
                    .for_each_literal(&mut |literal| terms.for_each_symbol(literal.atom(), visit));
            }
            Body::Expression(expression) => expression.for_each_symbol(terms, visit),
        }
    }

    pub fn is_conjecture(&self) -> bool {
        self.label.role == "conjecture"
    }
}

/// An outer universal variable of the conjecture.
#[derive(Clone, Debug)]
pub struct Witness {
    pub name: CompactString,
    pub number: usize,
    pub own_type: TermId,
    /// The Skolem constant that breaks the conjecture in every model. Without one, any element does.
    pub constant: Option<SymbolId>,
}

#[derive(Clone, Debug)]
struct Entry {
    literals: Range<u32>,
    variables: u32,
    is_active: bool,
    is_goal: bool,
    is_dropped: bool,
    origin: Origin,
}

/// Clauses are never removed, as proofs refer to them. Preprocessing retires them, and only those
/// that are still *active* are grounded.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub terms: Terms,
    /// Not among the clauses, as only its negation is asserted.
    pub conjecture: Option<Conjecture>,
    /// The formulas, which are not among the clauses until they are clausified. The conjectures
    /// among them mean their conjunction. If there is any formula, `conjecture` is `None`.
    pub formulas: Arc<Vec<InputFormula>>,
    /// The statements read that are neither clauses nor declarations.
    pub input_formulas: u64,
    /// Whether one of the conjectures was written as a `question`.
    pub has_question: bool,
    /// What stands in the place of a question, if the search is for its answers.
    pub question: Option<Question>,
    /// After clausification, the [outer variables](Self::outer_variables) of the conjecture.
    pub witnesses: Vec<Witness>,
    /// Whether the constants of the witnesses are the only new symbols in the clauses of the conjecture,
    /// and those clauses have no type variables.
    pub witnesses_suffice: bool,
    pub warnings: Vec<InputWarning>,
    /// The clauses read. Those with `$true` count, but are not kept.
    pub input_clauses: u64,
    /// How many symbols were read. They are the first of the signature.
    pub input_symbols: usize,
    /// The predicates that a model must make true everywhere, for the retired clauses to hold.
    pub true_predicates: Vec<SymbolId>,
    /// The head and the body of each definition that preprocessing has unfolded and retired, in order.
    pub unfolded: Vec<[TermId; 2]>,
    /// Whether its active clauses have instances in the place of the polymorphic symbols.
    pub is_monomorphised: bool,
    /// If sorts have been inferred, only well-sorted instances count.
    pub sorts: Option<Sorts>,
    /// The numbers and distinct objects, in ascending order, if they are too many for an axiom a ≠ b
    /// for each pair. A search that treats `=` as a predicate must then add those that it needs.
    pub unpaired_objects: Vec<SymbolId>,
    /// The atoms of the clauses with [`Origin::Distinctness`].
    denied_equations: FxHashSet<TermId>,
    omissions: Vec<Omission>,
    literals: Vec<Literal>,
    entries: Vec<Entry>,
    files: Vec<PathBuf>,
    /// The clauses' names, each followed by a line feed.
    names: String,
    /// The statements that the reader has rewritten, by the places of their names.
    written: Arc<FxHashMap<u32, Written>>,
    /// The same for the names of their variables, as far as the reader has kept those.
    variable_names: Arc<FxHashMap<u32, Vec<CompactString>>>,
}

impl Problem {
    pub fn has_conjecture(&self) -> bool {
        self.conjecture.is_some() || self.formulas.iter().any(InputFormula::is_conjecture)
    }

    /// The variables of the universal quantifiers with which the conjecture starts, without their
    /// constants. There are none if there are several conjectures, or if one of them is a type.
    pub fn outer_variables(&self) -> Vec<Witness> {
        let conjectures =
            Vec::from_iter(self.formulas.iter().filter(|input| input.is_conjecture()));
        let (label, variables) = match (&self.conjecture, &conjectures[..]) {
            (Some(clause), _) => (
                clause.label,
                Vec::from_iter((0..clause.variables).map(|it| (it, TermId::default()))),
            ),
            (None, [only]) => (only.label, only.outer_variables(&self.terms)),
            _ => return Vec::new(),
        };
        if self.terms.is_typed() && variables.iter().any(|&(_, own)| own == TermId::TYPE) {
            return Vec::new();
        }
        // A name means the innermost variable that has it.
        let (names, mut seen) = (self.variable_names(label), FxHashSet::default());
        let is_visible =
            |&(number, _): &(usize, _)| names.get(number).is_some_and(|it| seen.insert(it));
        let visible = variables.into_iter().rev().filter(is_visible);
        let witness = |(number, own_type): (usize, TermId)| Witness {
            name: names[number].clone(),
            number,
            own_type,
            constant: None,
        };
        Vec::from_iter(visible.map(witness)).into_iter().rev().collect()
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn clause(&self, index: usize) -> Clause<'_> {
        let Entry { literals, variables, origin, .. } = &self.entries[index];
        let literals = &self.literals[literals.start as usize..literals.end as usize];
        Clause { literals, variables: *variables as usize, origin: *origin }
    }

    /// All clauses, in the order of their indices.
    pub fn clauses(&self) -> impl Iterator<Item = Clause<'_>> {
        (0..self.len()).map(|index| self.clause(index))
    }

    /// The active and the retired clauses, but not the dropped ones.
    pub fn chosen_clauses(&self) -> impl Iterator<Item = Clause<'_>> {
        (0..self.len())
            .filter(|&index| !self.entries[index].is_dropped)
            .map(|index| self.clause(index))
    }

    /// The sorts that variables range over: the declared ones, the inferred ones, or just one.
    /// `terms` are those of the problem, which a search may have taken out.
    pub fn sorts_of_instances(&self, terms: &Terms) -> Sorts {
        match &self.sorts {
            _ if terms.is_typed() => Sorts::declared(terms),
            Some(inferred) => inferred.clone(),
            None => Sorts::single(&terms.signature),
        }
    }

    pub fn has_type_variable(&self, index: usize) -> bool {
        fn has(terms: &Terms, term: TermId) -> bool {
            let is_below = || terms.arguments(term).iter().any(|&argument| has(terms, argument));
            !terms.is_ground(term)
                && (terms.is_type(term) || terms.open_type_of(term).is_some() || is_below())
        }
        self.terms.is_polymorphic()
            && self.clause(index).literals.iter().any(|it| has(&self.terms, it.atom()))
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

    /// Leaves a clause out although a model would have to satisfy it.
    pub fn drop_clause(&mut self, index: usize) {
        self.supersede(index);
        self.omit(Omission::Axioms);
    }

    /// Leaves a clause out for good, because other clauses have taken its place.
    pub fn supersede(&mut self, index: usize) {
        self.retire(index);
        self.entries[index].is_dropped = true;
    }

    pub fn omit(&mut self, omission: Omission) {
        if !self.omits(omission) {
            self.omissions.push(omission);
        }
    }

    pub fn omits(&self, omission: Omission) -> bool {
        self.omissions.contains(&omission)
    }

    /// The first thing that was left out.
    pub fn omission(&self) -> Option<Omission> {
        self.omissions.first().copied()
    }

    /// Whether something was left out, so that the problem cannot be shown satisfiable.
    pub fn is_partial(&self) -> bool {
        !self.omissions.is_empty()
    }

    /// Adds a clause, whatever the numbers of its variables, and returns its index.
    pub fn add(&mut self, literals: &[Literal], origin: Origin) -> usize {
        let mut renaming = Renaming::new(&mut self.terms, literals);
        let literals: Vec<Literal> =
            literals.iter().map(|&l| renaming.literal(&mut self.terms, l)).collect();
        self.push(&literals, renaming.variables.len(), origin)
    }

    /// If `atom` is a = b, for unpaired objects with a before b, adds the axiom a ≠ b unless it has
    /// been added before. Returns its index.
    #[inline]
    pub fn add_distinctness_axiom(&mut self, atom: TermId) -> Option<usize> {
        if self.unpaired_objects.is_empty() {
            return None;
        }
        let place = |side| match self.terms.head(side) {
            Head::Symbol(symbol) => self.unpaired_objects.binary_search(&symbol).ok(),
            Head::Variable(_) => None,
        };
        let [left, right] = self.terms.sides(atom)?.map(place);
        let is_new = left? < right? && self.denied_equations.insert(atom);
        is_new.then(|| self.push(&[Literal::new(atom, true)], 0, Origin::Distinctness))
    }

    /// The predicates that splitting brought in.
    pub fn defined_predicates(&self) -> FxHashSet<SymbolId> {
        let definitions = self.clauses().filter(|clause| clause.origin == Origin::Definition);
        let names = definitions.filter_map(|clause| clause.literals.last());
        names.map(|name| self.terms.symbol(name.atom())).collect()
    }

    /// Whether the clause is the negated conjecture, or was derived from it.
    pub fn is_goal(&self, index: usize) -> bool {
        self.entries[index].is_goal
    }

    pub fn mark_goal(&mut self, index: usize) {
        self.entries[index].is_goal = true;
    }

    /// The file and the name of an input clause. The name is spelt as TPTP does.
    pub fn cite(&self, label: Label) -> (&Path, &str) {
        let name = self.names[label.name as usize..].lines().next().unwrap_or_default();
        (&self.files[label.file as usize], name)
    }

    /// Adds a clause whose `variables` are numbered by first occurrence, and returns its index.
    pub fn push(&mut self, literals: &[Literal], variables: usize, origin: Origin) -> usize {
        let start = self.literals.len() as u32;
        self.literals.extend_from_slice(literals);
        let (literals, variables) = (start..self.literals.len() as u32, variables as u32);
        let is_goal = matches!(origin, Origin::Input(label) if label.role == "negated_conjecture");
        self.entries.push(Entry {
            literals,
            variables,
            is_active: true,
            is_goal,
            is_dropped: false,
            origin,
        });
        self.len() - 1
    }

    pub fn file(&self, number: u32) -> &Path {
        &self.files[number as usize]
    }

    pub fn add_file(&mut self, path: &Path) -> u32 {
        self.files.push(path.to_owned());
        self.files.len() as u32 - 1
    }

    pub fn label(&mut self, file: u32, name: &str, role: &'static str) -> Label {
        let label = Label { file, name: self.names.len() as u32, role, is_question: false };
        self.names.push_str(name);
        self.names.push('\n');
        label
    }

    /// A label with the file and the name of `label`, for another statement with this `role`.
    pub fn relabel(&mut self, label: Label, role: &'static str) -> Label {
        let name = self.cite(label).1.to_owned();
        self.label(label.file, &name, role)
    }

    /// The statement as it was written, if the reader has rewritten it.
    pub fn written(&self, label: Label) -> Option<&Written> {
        self.written.get(&label.name)
    }

    pub fn keep_written(&mut self, label: Label, written: Written) {
        Arc::make_mut(&mut self.written).insert(label.name, written);
    }

    /// What the user calls the variables of a statement, by their numbers. A conjecture always has
    /// its names. A variable that the reader has added has none, or an empty one.
    pub fn variable_names(&self, label: Label) -> &[CompactString] {
        self.variable_names.get(&label.name).map_or(&[], Vec::as_slice)
    }

    pub fn keep_variable_names(&mut self, label: Label, names: Vec<CompactString>) {
        Arc::make_mut(&mut self.variable_names).insert(label.name, names);
    }

    /// The size of the fullest table, to hold against `MAX_IDS`.
    pub fn ids_used(&self) -> usize {
        self.terms.ids_used().max(self.literals.len()).max(self.names.len())
    }
}
