//! Looks for the answers to a question, after a run has proved that there is one.
//!
//! That run is the same as for a conjecture, so a question costs it nothing, whatever its strategy.
//! `sup` then searches again with an [answer literal](crate::input::with_answer_literal): first among
//! the statements that the proof has used, and for further answers in the whole problem. Each search
//! ends at one answer, and the next is told of it.

use super::auto;
use super::features::Features;
use super::schedule::Plan;
use crate::clausify::clausify;
use crate::limits::watchdog::{Allowance, Host, supervise_in};
use crate::limits::{Budget, Stop, Work};
use crate::logic::matching::Renaming;
use crate::logic::{Label, Literal, Origin, Problem};
use crate::proof::{Answer, Derivation, Detail, Evidence, LimitedWriter, write_answer_proof};
use crate::strategy::{Progress, Resources, SearchOptions, Task};
use rustc_hash::FxHashSet;
use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Once there are enough answers, the search for exact ones in the place of the others gets this
/// much work, which is about a quarter of a second.
const WORK_FOR_EXACT_ANSWERS: Work = Work(20_000_000);

/// A question that has been proved.
pub struct ProvedQuestion {
    /// The problem with its answer literal, before clausification.
    pub problem: Problem,
    pub used: Vec<Label>,
    /// The flags of the `sup` that found the proof, if one did.
    pub flags: Option<String>,
    pub options: SearchOptions,
    pub resources: Resources,
    pub wants_proof: bool,
    pub host: Option<Host>,
}

#[derive(Clone, Debug)]
pub struct Found {
    pub answer: Answer,
    /// The steps that lead to it, as comment lines, if a proof is wanted.
    pub proof: String,
}

impl Found {
    /// Writes the `SZS answers` lines for the problem `name`.
    pub fn write_lines(out: &mut dyn Write, all: &[Self], name: &str) -> io::Result<()> {
        all.iter().try_for_each(|found| out.write_all(found.answer.lines(name).as_bytes()))
    }

    pub fn write_proofs(out: &mut dyn Write, all: &[Self]) -> io::Result<()> {
        for (number, Self { proof, .. }) in (1..).zip(all).filter(|(_, it)| !it.proof.is_empty()) {
            writeln!(out, "% Answer {number} start\n{proof}% Answer {number} end")?;
        }
        Ok(())
    }
}

/// The answers so far. They outlast a search that is abandoned at its limit.
#[derive(Clone, Default)]
struct SharedAnswers(Arc<Mutex<Vec<Found>>>);

impl SharedAnswers {
    fn lock(&self) -> MutexGuard<'_, Vec<Found>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn add(&self, new: Found) {
        let mut found = self.lock();
        if !found.iter().any(|old| old.answer.implies(&new.answer)) {
            found.retain(|old| !new.answer.implies(&old.answer));
            found.push(new);
        }
    }
}

/// A clausified problem with its answer literal.
type Clausified = (Problem, Derivation);

impl ProvedQuestion {
    /// Up to `wanted` different answers, the exact ones first.
    pub fn answers(self, wanted: usize, allowance: Allowance) -> Vec<Found> {
        let (answers, host) = (SharedAnswers::default(), self.host.clone());
        let shared = answers.clone();
        // However the search ends, the answers that it has found stand.
        supervise_in(host.as_ref(), allowance, move |budget| {
            self.collect(wanted, &shared, &budget.metered(self.options.work_limit))
        });
        let mut found = answers.lock().clone();
        found.sort_by_key(|it| !it.answer.is_exact());
        found.truncate(wanted);
        found
    }

    fn collect(&self, wanted: usize, answers: &SharedAnswers, budget: &Budget) -> Result<(), Stop> {
        let is_done = || answers.lock().iter().filter(|it| it.answer.is_exact()).count() >= wanted;
        self.search(
            &mut clausified(self.used_part(), budget)?,
            self.flags.as_deref(),
            answers,
            budget,
        )?;
        if is_done() {
            return Ok(());
        }
        let mut whole = clausified(self.problem.clone(), budget)?;
        while answers.lock().len() < wanted {
            if !self.search(&mut whole, None, answers, budget)? {
                return Ok(());
            }
        }
        let brief = budget.share(WORK_FOR_EXACT_ANSWERS.0);
        while !is_done() && self.search(&mut whole, None, answers, &brief)? {}
        Ok(())
    }

    /// The problem with only the question, and the statements that its proof has used.
    fn used_part(&self) -> Problem {
        let (mut problem, used) = (self.problem.clone(), FxHashSet::from_iter(&self.used));
        let question = problem.formulas.last().expect("the question comes last").label;
        let formulas =
            problem.formulas.iter().filter(|it| it.label == question || used.contains(&it.label));
        problem.formulas = Arc::new(formulas.cloned().collect());
        for index in 0..problem.len() {
            if !matches!(problem.clause(index).origin, Origin::Input(label) if used.contains(&label))
            {
                problem.retire(index);
            }
        }
        problem
    }

    /// Finds one answer that `clausified` does not know yet, and adds it. Returns false if there is
    /// none. The setting with the `first` flags goes first.
    fn search(
        &self,
        clausified: &mut Clausified,
        first: Option<&str>,
        answers: &SharedAnswers,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let (problem, derivation) = clausified.clone();
        // Starting a search takes time that its own work does not show.
        budget.spend(100_000 + 10 * problem.ids_used() as u64)?;
        let (options, resources) = (&self.options, self.resources);
        let plan = Plan::for_answers(Features::of(&problem, options), first);
        let progress = &Progress::default();
        let task = Task {
            problem,
            derivation,
            options,
            trace: None,
            given: None,
            resources,
            progress,
            budget,
        };
        let Some((Evidence::Refutation(derivation, empty), solved)) =
            (auto::follow(plan, task)?.explain)()
        else {
            return Ok(false);
        };
        let (base, terms) = (&mut clausified.0, &solved.terms);
        let question = base.question.as_mut().expect("the problem has an answer literal");
        let own = |clause: &[Literal]| {
            Vec::from_iter(clause.iter().copied().filter(|&it| question.is_answer(terms, it)))
        };
        let clauses = Vec::from_iter(derivation.answer_clauses(empty).map(own));
        // Without an answer literal, the axioms alone are contradictory.
        if clauses.is_empty() {
            return Ok(false);
        }
        let mut proof = Vec::new();
        if self.wants_proof {
            let mut limited = LimitedWriter::within(&mut proof, budget);
            write_answer_proof(&mut limited, &solved, &derivation, empty)
                .map_err(|_| Stop::Output)?;
        }
        let proof = String::from_utf8_lossy(&proof).into_owned();
        answers.add(Found { answer: Answer::new(terms, question, &clauses), proof });

        question.has_split_answer |= clauses.len() > 1;
        if let [clause] = &clauses[..] {
            let copy = |it: &Literal| Literal::new(base.terms.copy(terms, it.atom()), false);
            let copies = Vec::from_iter(clause.iter().map(copy));
            let mut renaming = Renaming::new(&mut base.terms, &copies);
            question
                .known
                .push(copies.iter().map(|&it| renaming.literal(&mut base.terms, it)).collect());
        }
        Ok(true)
    }
}

fn clausified(mut problem: Problem, budget: &Budget) -> Result<Clausified, Stop> {
    let mut derivation = Derivation::new(Detail::Conclusions);
    clausify(&mut problem, &mut derivation, &budget.unmetered())?;
    Ok((problem, derivation))
}
