//! What a search is set up with, and the evidence that it leaves.

use super::context::{Context, Exit};
use super::eligible::positive_occurrences;
use super::options::Splitting;
use super::saturation::Sup;
use super::settings::Settings;
use super::store::State;
use crate::limits::system::MIB;
use crate::logic::certificate::{Certificate, SaturatedClause};
use crate::logic::{Literal, Problem, SymbolId};
use crate::proof::{Certification, Evidence, Saturation};
use crate::strategy::goals::Goals;
use crate::strategy::{Resources, SearchOptions};

/// More memory than this only holds passive clauses that will never be selected.
const MOST_BYTES: u64 = 704 * MIB;

/// About what the process needs besides the data of the search.
const OTHER_BYTES: u64 = 32 * MIB;

/// The symbol `=`, if the problem has it and the rules for equality are to be used.
pub fn equality_of(problem: &Problem, options: &SearchOptions) -> Option<SymbolId> {
    problem.terms.signature.equality().filter(|_| options.sup.has_builtin_equality())
}

pub fn splits(options: &SearchOptions) -> bool {
    options.sup.splitting == Some(Splitting::Avatar)
}

pub fn settings(problem: &Problem, options: &SearchOptions, resources: &Resources) -> Settings {
    let equality = equality_of(problem, options);
    let is_equation =
        |l: &Literal| !l.is_negative() && problem.terms.sides_by(equality, l.atom()).is_some();
    // A table that grows is copied, and the allocator keeps its earlier copies for a while. So the
    // process can need three times the size of the data.
    let limit = resources.memory_bytes;
    let room = (limit.saturating_sub(OTHER_BYTES) / 4).max(limit / 16).min(MOST_BYTES);
    Settings {
        selection: options.selection.unwrap_or_default(),
        equality,
        objects: match equality {
            Some(_) => problem.terms.signature.objects(),
            None => problem.unpaired_objects.clone(),
        },
        has_equations: problem
            .active()
            .any(|clause| problem.clause(clause).literals.iter().any(is_equation)),
        splits: splits(options),
        bound: options.bound,
        max_bytes: room as usize + 2 * problem.terms.bytes(),
        goals: Goals::of(
            problem,
            options.sup.near_goals.unwrap_or(0),
            options.sup.distance.is_some_and(|weight| weight > 0),
        ),
        question: problem.question.clone(),
        positive_occurrences: positive_occurrences(problem),
        options: options.sup.clone(),
    }
}

/// The refutation or the saturated set of a search that has ended in `result`.
pub fn evidence(
    sup: Sup,
    mut problem: Problem,
    result: Result<(), Exit>,
) -> Option<(Evidence, Problem)> {
    let Context { terms, recorder, clauses, gap, order, settings, .. } = sup.context;
    problem.terms = terms;
    let evidence = match result {
        Err(Exit::Refuted(empty)) if recorder.derivation.is_recording() => {
            Evidence::Refutation(recorder.derivation, empty)
        }
        Ok(()) if gap.is_none() => {
            let active = clauses.ids().filter(|&id| clauses[id].state == State::Active);
            let clause = |id| {
                // To select the only maximal literal changes no inference.
                let literals = clauses.literals(id).to_vec();
                let only = <[u32; 1]>::try_from(sup.active.eligible(&clauses, id)).ok();
                let selected = only
                    .map(|[it]| it as usize)
                    .filter(|&it| literals.len() > 1 && literals[it].is_negative());
                SaturatedClause { literals, selected }
            };
            let certificate = Certificate {
                clauses: active.map(clause).collect(),
                ..order.certificate(&problem.terms)
            };
            let state =
                match settings.equality.is_none() && problem.terms.signature.equality().is_some() {
                    true => Certification::Failed(
                        "the search has treated `=` as a predicate with axioms".to_owned(),
                    ),
                    false => Certification::NotWanted,
                };
            Evidence::Saturation(Saturation { certificate, state })
        }
        _ => return None,
    };
    Some((evidence, problem))
}
