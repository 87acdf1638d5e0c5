//! The given-clause algorithm.
//!
//! Each iteration selects a *given* clause from the passive ones, simplifies it by the *simplifiers*
//! and them by it, and draws all inferences between it and the active clauses. The conclusions become
//! passive. In the DISCOUNT loop the simplifiers are the active clauses. In the Otter loop, the
//! passive clauses that are stored are simplifiers too.
//!
//! ```text
//! passive ──► simplify ──► add_simplifier ──► activate ──► generate
//!    ▲                           │                            │
//!    └─────── add_passive ◄──────┴────────────────────────────┘
//! ```
//!
//! Invariant: the conclusion of every inference between active clauses is passive, active or
//! redundant, unless the context has a gap. With nothing passive, the active clauses are saturated.
//! `splitting` says how that stays true when clauses depend on assertions.

use super::active::Active;
use super::clause::{Clause, LONG_CLAUSE, Origin};
use super::commit::{commit, store};
use super::context::{Context, Exit, Gap};
use super::distinct::DistinctnessAxioms;
use super::generating::{self, Site, unit_conflict};
use super::given_log::GivenLog;
use super::ids::{ClauseId, Occurrence, PassiveClause};
use super::options::{InputClauses, Loop};
use super::passive::Passive;
use super::simplifiers::Simplifiers;
use super::simplifying::{self, Effort, Outcome, SimplifyingRule, simplify_forward};
use super::splitting::Splitter;
use super::store::State;
use crate::limits::Stop;
use crate::strategy::Progress;
use crate::strategy::progress::ReportPace;

/// The parts of the search. Only the loop moves a clause from one to another.
pub struct Sup {
    pub context: Context,
    pub passive: Passive,
    pub active: Active,
    pub simplifiers: Simplifiers,
    pub splitter: Splitter,
    pub given_log: Option<GivenLog>,
    rules: Vec<Box<dyn SimplifyingRule>>,
    /// The clauses that backward simplification has changed, on their way to the passive ones.
    unprocessed: Vec<Clause>,
    distinctness: DistinctnessAxioms,
    progress: Progress,
    pace: ReportPace,
}

impl Sup {
    pub fn new(context: Context, progress: Progress) -> Self {
        Self {
            passive: Passive::new(&context.settings.options),
            active: Active::default(),
            simplifiers: Simplifiers::new(&context.settings),
            splitter: Splitter::default(),
            given_log: None,
            rules: simplifying::rules(&context),
            unprocessed: Vec::new(),
            distinctness: DistinctnessAxioms::default(),
            progress,
            pace: ReportPace::default(),
            context,
        }
    }

    /// One iteration of the loop. Returns false if there is no passive clause left to select.
    pub fn step(&mut self) -> Result<bool, Exit> {
        if self.distinctness.is_due() {
            self.add_distinctness_axiom()?;
        }
        if self.splitter.is_due(self.context.work) {
            self.follow_model()?;
        }
        let Some((age, selected)) = self.passive.pop() else {
            let is_saturated = self.splitter.is_followed();
            self.follow_model()?;
            return Ok(!is_saturated || self.add_distinctness_axiom()?);
        };
        let given = match selected {
            PassiveClause::Stored(id) => match self.context.clauses[id].state {
                State::Retired => None,
                // A simplifier has been simplified by every later one.
                State::Simplifier => Some(id),
                State::Passive | State::Active => {
                    let clause = self.context.clauses.load(id);
                    self.prepare_given(clause)?
                }
            },
            PassiveClause::Deferred(inference) => {
                match generating::build_deferred(&mut self.context, &inference) {
                    Some(clause) => self.prepare_given(Clause { age, ..clause })?,
                    None => None,
                }
            }
        };
        // A redundant clause does not use up the turn of the queue that it came from.
        if let Some(given) = given {
            self.give(given)?;
            self.passive.next_turn();
        }
        self.context.spend_work()?;
        Ok(true)
    }

    /// Returns false if no further axiom is needed.
    fn add_distinctness_axiom(&mut self) -> Result<bool, Exit> {
        let axiom = self.distinctness.take(&mut self.context)?;
        let is_added = axiom.is_some();
        if is_added {
            self.bring_back(axiom)?;
        }
        Ok(is_added)
    }

    /// Simplifies `clause` in full, and makes what is left of it a simplifier. Returns `None` if it
    /// turns out to be redundant or is split.
    pub fn prepare_given(&mut self, clause: Clause) -> Result<Option<ClauseId>, Exit> {
        if let Some(PassiveClause::Stored(id)) = clause.source
            && self.context.clauses[id].state == State::Passive
        {
            self.retire(id);
        }
        let Some(clause) = self.simplify(clause, Effort::Given)? else { return Ok(None) };
        let Some(mut clause) = self.splitter.split(&mut self.context, clause)? else {
            return Ok(None);
        };
        self.check_unit_conflict(&mut clause)?;
        let id = self.keep(clause)?;
        self.add_simplifier(id)?;
        Ok(Some(id))
    }

    /// Activates the simplifier `given`, and draws its inferences.
    pub fn give(&mut self, given: ClauseId) -> Result<(), Exit> {
        if self.pace.is_due() {
            self.context.statistics.report(&self.progress);
        }
        self.activate(given)?;
        self.add_unprocessed()?;
        self.generate(given)
    }

    /// Adds a simplifier to the active clauses.
    pub fn activate(&mut self, id: ClauseId) -> Result<(), Stop> {
        let Context { statistics, clauses, .. } = &mut self.context;
        statistics.given += 1;
        if clauses[id].origin != Origin::Input {
            statistics.activated += 1;
            statistics.activated_conclusions += u64::from(clauses[id].generation > 0);
            statistics.activated_literals += clauses.literals(id).len() as u64;
        }
        if let Some(log) = &mut self.given_log {
            log.add(&mut self.context, id);
        }
        self.active.insert(&mut self.context, id);
        self.distinctness.note_active(&mut self.context, &self.active, id, &mut self.unprocessed)
    }

    /// Draws all inferences between `given` and the active clauses, of which it is one.
    fn generate(&mut self, given: ClauseId) -> Result<(), Exit> {
        let literals = self.active.eligible(&self.context.clauses, given).iter();
        let literals = literals.map(|&position| Site::Literal(Occurrence::new(given, position)));
        let sides = self.active.sides(&self.context.clauses, given).iter().copied().map(Site::Side);
        let sites: Vec<Site> = literals.chain(sides).collect();
        let mut inferences = Vec::new();
        for site in sites {
            generating::find(&self.context, &mut self.active, site, &mut inferences);
            for inference in inferences.drain(..) {
                let Self { context, active, simplifiers, passive, .. } = self;
                if let Some(new) =
                    generating::draw(context, active, simplifiers, passive, &inference)
                {
                    self.add_passive(new)?;
                    self.add_unprocessed()?;
                }
                self.context.spend_work()?;
            }
        }
        Ok(())
    }

    /// Adds a new clause to the passive ones, unless it is found redundant or is split. In the
    /// DISCOUNT loop, the costly tests wait until it is selected, which most clauses never are.
    pub fn add_passive(&mut self, clause: Clause) -> Result<(), Exit> {
        let options = &self.context.settings.options;
        let role = match clause.origin {
            Origin::Input => options.input_clauses(),
            _ => InputClauses::Passive,
        };
        let is_simplifier = options.given_loop() == Loop::Otter || role != InputClauses::Passive;
        let Some(mut clause) = self.simplify(clause, Effort::Cheap)? else { return Ok(()) };
        self.check_unit_conflict(&mut clause)?;
        let mut measures = self.context.measure(&clause);
        if let Some(deferred @ PassiveClause::Deferred(_)) = clause.source
            && self.passive.is_heavy(measures.weight)
        {
            self.passive.push(deferred, &measures, &mut self.context.age);
            self.context.recycle(clause);
            return Ok(());
        }
        if is_simplifier {
            let Some(simplified) = self.simplify(clause, Effort::Full)? else { return Ok(()) };
            clause = simplified;
            measures = self.context.measure(&clause);
        }
        let Some(mut clause) = self.splitter.split(&mut self.context, clause)? else {
            return Ok(());
        };
        self.context.rename_variables(&mut clause);
        if let Some(duplicate) = self.context.clauses.find_duplicate(&clause.literals) {
            self.delete_redundant(clause, Some(duplicate));
            return Ok(());
        }
        if role == InputClauses::First {
            measures.weight = 0;
        }
        let length = clause.literals.len();
        let is_input = clause.origin == Origin::Input;
        let id = self.keep(clause)?;
        if length > LONG_CLAUSE && !is_input {
            // As a simplifier, it would be copied for each new unit that shortens it. If it waits
            // in proportion to its length, many units shorten it at once.
            self.passive.postpone(id, measures, length / 2, &mut self.context.age);
            return Ok(());
        }
        self.passive.push(PassiveClause::Stored(id), &measures, &mut self.context.age);
        if is_simplifier {
            self.add_simplifier(id)?;
        }
        Ok(())
    }

    pub fn add_unprocessed(&mut self) -> Result<(), Exit> {
        while let Some(clause) = self.unprocessed.pop() {
            self.add_passive(clause)?;
            self.context.spend_work()?;
        }
        Ok(())
    }

    /// Simplifies `clause` by the simplifiers. Returns `None` if it is deleted, or if it is or
    /// becomes ⊥. Without assertions, ⊥ ends the search.
    fn simplify(&mut self, mut clause: Clause, effort: Effort) -> Result<Option<Clause>, Exit> {
        let Self { rules, context, simplifiers, splitter, .. } = self;
        match simplify_forward(rules, context, simplifiers, &mut clause, effort)? {
            Outcome::Kept if clause.literals.is_empty() => {
                splitter.freeze_source(&context.sets, &clause);
                splitter.refute(context, clause)?;
            }
            Outcome::Kept => return Ok(Some(clause)),
            deleted => self.delete(clause, deleted),
        }
        Ok(None)
    }

    #[inline]
    fn check_unit_conflict(&mut self, clause: &mut Clause) -> Result<(), Exit> {
        match unit_conflict::derive_empty(&mut self.context, &mut self.simplifiers, clause)? {
            Some(empty) => self.splitter.refute(&mut self.context, empty),
            None => Ok(()),
        }
    }

    /// Makes a passive clause a simplifier, and retires the others that it simplifies. What is left
    /// of them goes to `unprocessed`.
    pub fn add_simplifier(&mut self, new: ClauseId) -> Result<(), Stop> {
        self.simplifiers.insert(&mut self.context, new);
        for rule in (0..self.rules.len()).rev() {
            self.rules[rule].note_simplifier(&self.context, new);
            for id in self.rules[rule].candidates(&mut self.context, &mut self.simplifiers, new) {
                let Self { rules, context, simplifiers, .. } = self;
                let mut clause = context.clauses.load(id);
                match rules[rule].simplify_candidate(context, simplifiers, new, &mut clause)? {
                    Outcome::Kept => context.recycle(clause),
                    Outcome::Changed => {
                        // The log is for one clause at a time, so it is emptied before the clause waits.
                        commit(context, &mut clause)?;
                        self.unprocessed.push(clause);
                        self.retire(id);
                    }
                    deleted => {
                        self.delete(Clause { origin: Origin::Simplified, ..clause }, deleted);
                        self.retire(id);
                    }
                }
                self.context.spend_work()?;
            }
        }
        Ok(())
    }

    fn delete(&mut self, clause: Clause, outcome: Outcome) {
        match outcome {
            Outcome::Redundant => self.delete_redundant(clause, None),
            Outcome::SubsumedBy(subsumer) => self.delete_redundant(clause, Some(subsumer)),
            Outcome::TooLarge => {
                self.context.gap.get_or_insert(Gap::Weight);
                self.context.statistics.dropped += u64::from(clause.origin == Origin::Generated);
                self.context.recycle(clause);
            }
            Outcome::Kept | Outcome::Changed => unreachable!("the clause stays"),
        }
    }

    /// The statistics count a deleted clause only if it was generated, and was already redundant at
    /// that time.
    fn delete_redundant(&mut self, mut clause: Clause, subsumer: Option<ClauseId>) {
        let Context { clauses, sets, statistics, .. } = &mut self.context;
        let mut was_redundant = clause.origin == Origin::Generated;
        if let Some(subsumer) = subsumer {
            was_redundant &= clauses[subsumer].age <= clause.age;
            clause.assertions = sets.union(clause.assertions, clauses[subsumer].assertions);
        }
        if was_redundant && clause.assertions == clause.source_assertions {
            statistics.redundant += 1;
        }
        self.splitter.freeze_source(sets, &clause);
        self.context.recycle(clause);
    }

    /// Stores `clause` as a passive one, in the place of the clause that it was simplified from.
    fn keep(&mut self, mut clause: Clause) -> Result<ClauseId, Stop> {
        self.splitter.freeze_source(&self.context.sets, &clause);
        let id = store(&mut self.context, &mut clause)?;
        self.context.clauses.make_passive(id);
        self.splitter.note_dependent(&self.context, id);
        self.context.recycle(clause);
        Ok(id)
    }

    /// Takes a stored clause out of the search. Its record stays until the next collection.
    pub fn retire(&mut self, id: ClauseId) {
        let state = self.context.clauses[id].state;
        if state == State::Active {
            self.active.remove(&self.context, id);
        }
        if state >= State::Simplifier {
            self.simplifiers.remove(&self.context, id);
        }
        self.context.clauses.retire(id);
    }

    /// Brings the search in line with a model of the splitting's clauses.
    #[inline]
    fn follow_model(&mut self) -> Result<(), Exit> {
        while !self.splitter.is_followed() {
            if self.splitter.needs_model() {
                let retracted = self.splitter.change_model(&mut self.context)?;
                for id in retracted.clauses {
                    self.retire(id);
                }
                for frozen in retracted.frozen {
                    let clause = match frozen {
                        PassiveClause::Stored(id) => self.splitter.thaw(&mut self.context, id),
                        PassiveClause::Deferred(it) => {
                            generating::build_deferred(&mut self.context, &it)
                        }
                    };
                    self.bring_back(clause)?;
                }
            } else {
                for assertion in self.splitter.take_pending() {
                    let component = self.splitter.assert(&mut self.context, assertion);
                    self.bring_back(component)?;
                }
            }
        }
        Ok(())
    }

    fn bring_back(&mut self, clause: Option<Clause>) -> Result<(), Exit> {
        if let Some(clause) = clause {
            self.add_passive(clause)?;
            self.add_unprocessed()?;
        }
        Ok(self.context.spend_work()?)
    }
}
