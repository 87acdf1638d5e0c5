//! The stages between clausification and a search.

use super::SearchOptions;
use super::goals::weigh_by_distance;
use crate::clausify::{AxiomOptions, choose_axioms};
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::preprocess::{
    Instances, Technique, complete, infer_equality_sorts, monomorphise, name_goal_terms,
    name_ground_terms, preprocess, unfold_definitions,
};
use crate::proof::Derivation;

/// The stages in their order. It is a value, so that the entrants of a race can share equal ones.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preparation {
    pub axioms: AxiomOptions,
    pub monomorphises: Option<Instances>,
    /// Whether the equality axioms are added, and a constant if there is none.
    pub completes: bool,
    pub techniques: Vec<Technique>,
    pub unfolds_definitions: bool,
    pub names_goal_terms: bool,
    /// This and the next two are for a model construction with built-in equality.
    pub weighs_by_distance: bool,
    pub names_ground_terms: bool,
    pub infers_equality_sorts: bool,
}

impl Preparation {
    /// That of a search which knows neither equality nor type variables.
    pub fn new(options: &SearchOptions) -> Self {
        let (axioms, techniques) = (options.axioms.clone(), options.techniques().to_vec());
        let monomorphises = Some(options.types.instances());
        Self { axioms, monomorphises, completes: true, techniques, ..Self::default() }
    }

    /// The stages up to the techniques, which take most of the time, and those after them.
    pub fn split(mut self) -> [Self; 2] {
        let (axioms, techniques) =
            (std::mem::take(&mut self.axioms), std::mem::take(&mut self.techniques));
        let completes = std::mem::take(&mut self.completes);
        let monomorphises = self.monomorphises.take();
        [Self { axioms, monomorphises, completes, techniques, ..Self::default() }, self]
    }

    pub fn apply(
        &self,
        problem: &mut Problem,
        derivation: &mut Derivation,
        budget: &Budget,
    ) -> Result<(), Stop> {
        choose_axioms(problem, &self.axioms, budget)?;
        if let Some(instances) = self.monomorphises {
            monomorphise(problem, derivation, instances, budget)?;
        }
        if self.completes {
            complete(problem, derivation, budget)?;
        }
        preprocess(problem, derivation, &self.techniques, budget)?;
        if self.unfolds_definitions {
            unfold_definitions(problem, derivation, budget)?;
        }
        if self.names_goal_terms {
            name_goal_terms(problem, derivation);
        }
        if self.weighs_by_distance {
            weigh_by_distance(problem);
        }
        if self.names_ground_terms {
            name_ground_terms(problem, derivation, budget)?;
        }
        if self.infers_equality_sorts {
            infer_equality_sorts(problem, budget)?;
        }
        Ok(())
    }
}
