//! The refutation of `sup`, whose clauses know their premises.

use super::writer::{Step, Writer};
use crate::engine::sup::{ClauseId, Derivation, Sup};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::io::{self, Write};

pub fn write(out: &mut dyn Write, sup: &Sup, empty: ClauseId) -> io::Result<()> {
    let (mut needed, mut open) = (BTreeSet::new(), vec![empty]);
    while let Some(clause) = open.pop() {
        if needed.insert(clause) {
            open.extend(sup.clauses[clause].derivation.premises());
        }
    }
    let mut writer = Writer::new(out, &sup.problem);
    let mut steps: FxHashMap<ClauseId, Step> = FxHashMap::default();
    for clause in needed {
        let derivation = sup.clauses[clause].derivation;
        let rule = match derivation {
            Derivation::Input(input) => {
                steps.insert(clause, writer.input(input as usize)?);
                continue;
            }
            Derivation::SuperpositionLeft(_) => "resolution",
            Derivation::Factoring(_) => "factoring",
            Derivation::SubsumptionResolution(_) => "subsumption_resolution",
        };
        let parents: Vec<Step> = derivation.premises().iter().map(|id| steps[id]).collect();
        let shown = sup.problem.terms.show_clause(sup.clauses.literals(clause));
        steps.insert(clause, writer.inference(rule, shown, &parents)?);
    }
    Ok(())
}
