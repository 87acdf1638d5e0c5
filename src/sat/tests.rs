//! The solver alone: against truth tables, and with every proof replayed.

use super::{Chain, NoProof, ProofHook, Solver, Tag, Techniques, Verdict};
use crate::ground::{Atom, Lit};
use crate::limits::{Budget, Stop};
use crate::testing::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use std::collections::BTreeSet;
use std::ops::Range;

/// Few enough for a truth table.
const ATOMS: u32 = 9;

type Clause = Vec<Lit>;

/// Replays each chain as it arrives. A tag is an index into `clauses`.
#[derive(Default)]
struct Replay {
    clauses: Vec<BTreeSet<Lit>>,
    /// If set, every second call fails.
    is_failing: bool,
    calls: usize,
}

impl Replay {
    fn add(&mut self, clause: &[Lit]) -> Tag {
        self.clauses.push(clause.iter().copied().collect());
        Tag(self.clauses.len() as u32 - 1)
    }
}

impl ProofHook for Replay {
    fn record(&mut self, chain: &Chain, clause: &[Lit]) -> Result<Tag, Stop> {
        self.calls += 1;
        if self.is_failing && self.calls.is_multiple_of(2) {
            return Err(Stop::Output);
        }
        assert!(!chain.reasons.is_empty());
        let mut resolvent = self.clauses[chain.first.0 as usize].clone();
        for &(pivot, reason) in &chain.reasons {
            let reason = &self.clauses[reason.0 as usize];
            assert!(reason.contains(&pivot) && resolvent.remove(&pivot.comp()));
            resolvent.extend(reason.iter().filter(|&&literal| literal != pivot));
        }
        assert_eq!(resolvent, clause.iter().copied().collect());
        Ok(self.add(clause))
    }
}

/// A solver whose every verdict is checked: a model against the clauses, and a core by its proof.
struct Checked {
    solver: Solver,
    atoms: usize,
    clauses: Vec<Clause>,
    replay: Replay,
}

impl Checked {
    fn new(techniques: Techniques, clauses: &[Clause]) -> Self {
        let solver = Solver::new(techniques);
        let mut checked = Self { solver, atoms: 0, clauses: Vec::new(), replay: Replay::default() };
        clauses.iter().for_each(|clause| checked.add(clause));
        checked
    }

    fn add_atoms_of(&mut self, literals: &[Lit]) {
        while literals.iter().any(|literal| literal.atom().index() >= self.atoms) {
            assert_eq!(self.solver.add_atom().index(), self.atoms);
            self.atoms += 1;
        }
    }

    fn add(&mut self, clause: &[Lit]) {
        self.add_atoms_of(clause);
        self.solver.add_clause(clause, self.replay.add(clause)).unwrap();
        self.clauses.push(clause.to_vec());
    }

    /// Returns the core, or `None` if there is a model.
    fn try_solve(&mut self, assumptions: &[Lit], budget: &Budget) -> Result<Option<Clause>, Stop> {
        self.add_atoms_of(assumptions);
        match self.solver.solve(assumptions, &mut self.replay, budget)? {
            Verdict::Satisfiable { model } => {
                assert!(model.iter().map(|literal| literal.atom().index()).eq(0..self.atoms));
                let is_true = |literal: &Lit| model[literal.atom().index()] == *literal;
                assert!(self.clauses.iter().all(|clause| clause.iter().any(is_true)));
                assert!(assumptions.iter().all(is_true));
                Ok(None)
            }
            Verdict::Unsatisfiable { core, proof } => {
                assert!(core.iter().all(|literal| assumptions.contains(literal)));
                let clause: BTreeSet<Lit> = core.iter().map(|literal| literal.comp()).collect();
                assert_eq!(clause.len(), core.len());
                match proof {
                    Some(tag) => assert_eq!(self.replay.clauses[tag.0 as usize], clause),
                    None => assert_eq!(core, [core[0], core[0].comp()]),
                }
                Ok(Some(core))
            }
        }
    }

    fn solve(&mut self, assumptions: &[Lit]) -> Option<Clause> {
        self.try_solve(assumptions, &Budget::default()).unwrap()
    }
}

fn has_model_in_truth_table(clauses: &[Clause], assumptions: &[Lit]) -> bool {
    (0..1u32 << ATOMS).any(|row| {
        let is_true = |literal: &Lit| (row >> literal.atom().0 & 1 == 0) == literal.is_negative();
        assumptions.iter().all(is_true) && clauses.iter().all(|clause| clause.iter().any(is_true))
    })
}

fn literals(atoms: u32, length: Range<usize>) -> impl Strategy<Value = Clause> {
    vec((0..2 * atoms).prop_map(Lit), length)
}

/// Batches of clauses to add, each followed by a call with some assumptions.
fn rounds() -> impl Strategy<Value = Vec<(Vec<Clause>, Clause)>> {
    let clause = prop_oneof![1 => literals(ATOMS, 0..3), 15 => literals(ATOMS, 3..5)];
    vec((vec(clause, 0..20), literals(ATOMS, 0..5)), 1..10)
}

fn techniques() -> impl Strategy<Value = Techniques> {
    let any_subset = any::<[bool; 7]>().prop_map(
        |[activity, phases, restarts, minimisation, deletion, first_uip, backjump]| Techniques {
            activity,
            phases,
            restarts,
            minimisation,
            deletion,
            first_uip,
            backjump,
        },
    );
    prop_oneof![Just(Techniques::default()), any_subset]
}

fn budget_of(work: i64) -> Budget {
    Budget::default().in_slices(work, |_| Err(Stop::Time))
}

/// One pigeon more than `holes`. Pigeon p needs a hole only if the atom p is true.
fn pigeonhole(holes: u32) -> Vec<Clause> {
    let sits = |pigeon, hole| Atom(holes + 1 + pigeon * holes + hole);
    let mut clauses = Vec::new();
    for pigeon in 0..=holes {
        let somewhere = (0..holes).map(|hole| sits(pigeon, hole).positive());
        clauses.push(somewhere.chain([Atom(pigeon).negative()]).collect());
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |it| (other, it))) {
            clauses.push(vec![sits(pigeon, hole).negative(), sits(other, hole).negative()]);
        }
    }
    clauses
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn incremental_answers_and_cores_agree_with_the_truth_table(
        techniques in techniques(),
        rounds in rounds(),
    ) {
        let mut checked = Checked::new(techniques, &[]);
        for (clauses, assumptions) in rounds {
            clauses.iter().for_each(|clause| checked.add(clause));
            let core = checked.solve(&assumptions);
            let clauses = &checked.clauses;
            prop_assert_eq!(core.is_none(), has_model_in_truth_table(clauses, &assumptions));
            prop_assert!(core.is_none_or(|core| !has_model_in_truth_table(clauses, &core)));
        }
    }

    #[test]
    fn a_call_that_is_stopped_leaves_the_solver_usable(
        techniques in techniques(),
        rounds in rounds(),
        work in 0..150i64,
    ) {
        let mut checked = Checked::new(techniques, &[]);
        checked.replay.is_failing = true;
        for (clauses, assumptions) in &rounds {
            clauses.iter().for_each(|clause| checked.add(clause));
            let result = checked.try_solve(assumptions, &budget_of(work));
            prop_assert!(matches!(result, Ok(_) | Err(Stop::Time | Stop::Output)));
        }
        checked.replay.is_failing = false;
        let core = checked.solve(&[]);
        prop_assert_eq!(core.is_none(), has_model_in_truth_table(&checked.clauses, &[]));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// These are too large for a truth table, and need deeper conflict analysis.
    #[test]
    fn larger_problems_get_a_model_or_a_proof_and_recording_changes_nothing(
        techniques in techniques(),
        clauses in vec(literals(50, 3..4), 180..230),
        calls in vec(literals(50, 0..6), 6),
    ) {
        let [mut checked, mut plain] = [(); 2].map(|()| Checked::new(techniques, &clauses));
        for assumptions in calls {
            plain.add_atoms_of(&assumptions);
            let verdict = plain.solver.solve(&assumptions, &mut NoProof, &Budget::default());
            let core = match verdict.unwrap() {
                Verdict::Satisfiable { .. } => None,
                Verdict::Unsatisfiable { core, proof } => {
                    prop_assert_eq!(proof, None);
                    Some(core)
                }
            };
            prop_assert_eq!(core, checked.solve(&assumptions));
            prop_assert_eq!(plain.solver.cdcl.conflicts, checked.solver.cdcl.conflicts);
        }
    }
}

#[test]
fn assumptions_and_proofs_survive_restarts_and_deletion() {
    let mut checked = Checked::new(Techniques::default(), &pigeonhole(7));
    let pigeons: Clause = (0..8).map(|pigeon| Atom(pigeon).positive()).collect();
    assert_eq!(checked.try_solve(&pigeons, &budget_of(1000)), Err(Stop::Time));
    assert_eq!(checked.solve(&pigeons).map(|core| core.len()), Some(8));
    // The first restart is after 500 conflicts, and the first deletion at 300 learned clauses.
    assert!(checked.solver.cdcl.conflicts > 1000);

    assert_eq!(checked.solve(&pigeons[1..]), None);
    pigeons.iter().for_each(|&pigeon| checked.add(&[pigeon]));
    assert_eq!(checked.solve(&[]), Some(Vec::new()));
}

#[test]
fn a_core_leaves_out_the_assumptions_that_play_no_part() {
    let [p, q, r, s] = [0, 1, 2, 3].map(|atom| Atom(atom).positive());
    let clauses = [vec![p.comp(), q], vec![q.comp(), r.comp()]];
    let mut checked = Checked::new(Techniques::default(), &clauses);
    assert_eq!(checked.solve(&[s, p, r]), Some(vec![p, r]));
    assert_eq!(checked.solve(&[p, s, s.comp()]), Some(vec![s.comp(), s]));
    checked.add(&[p]);
    assert_eq!(checked.solve(&[s, p, r]), Some(vec![r]));
}

#[test]
fn a_long_path_of_units_is_proved_without_recursion() {
    let last = 50_000;
    let implication = |atom| vec![Atom(atom).negative(), Atom(atom + 1).positive()];
    let mut checked = Checked::new(Techniques::default(), &[vec![Atom(0).positive()]]);
    (0..last).for_each(|atom| checked.add(&implication(atom)));
    assert_eq!(checked.solve(&[Atom(last).negative()]), Some(vec![Atom(last).negative()]));
    assert_eq!(checked.replay.calls, last as usize);
}
