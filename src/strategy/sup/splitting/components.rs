//! The components of a clause, the parts that share no variable, and their names.

use super::super::Sup;
use super::super::clause::{Clause, Origin};
use super::Name;
use crate::ground::Lit;
use crate::limits::Stop;
use crate::logic::matching::Renaming;
use crate::logic::{Kind, Literal, Terms};
use crate::preprocess::{equivalence, skeleton_hash};
use crate::proof::{Rule, StepId};

/// The components of a clause, by their first literals. Each ground literal is one. Returns nothing
/// if there is only one component.
pub fn components(terms: &Terms, clause: &Clause) -> Vec<Vec<Literal>> {
    // Each literal points to an earlier one of its component, or to itself.
    let mut parents: Vec<usize> = (0..clause.literals.len()).collect();
    let root = |parents: &[usize], mut literal: usize| {
        while parents[literal] != literal {
            literal = parents[literal];
        }
        literal
    };
    let (mut first_literals, mut count) = (vec![None; clause.variables], parents.len());
    for (position, literal) in clause.literals.iter().enumerate() {
        terms.for_each_variable(literal.atom(), &mut |variable| {
            let first = *first_literals[variable].get_or_insert(position);
            let (a, b) = (root(&parents, first), root(&parents, position));
            parents[a.max(b)] = a.min(b);
            count -= usize::from(a != b);
        });
    }
    if count == 1 {
        return Vec::new();
    }
    let mut parts = vec![Vec::new(); parents.len()];
    (0..).zip(&clause.literals).for_each(|(at, &literal)| parts[root(&parents, at)].push(literal));
    parts.retain(|part| !part.is_empty());
    parts
}

impl Sup {
    /// A variant of `component` that most of its variants share, and the number of its variables.
    fn canonical(&mut self, component: &[Literal]) -> (Vec<Literal>, usize) {
        let (terms, mut literals) = (&mut self.problem.terms, component.to_vec());
        for literal in &mut literals {
            if let Some([s, t]) = terms.sides_by(self.settings.equality, literal.atom())
                && (terms.weight(s), skeleton_hash(terms, s))
                    < (terms.weight(t), skeleton_hash(terms, t))
            {
                *literal = Literal::new(
                    terms.with_arguments(literal.atom(), &[t, s]),
                    literal.is_negative(),
                );
            }
        }
        if literals.len() > 1 {
            literals.sort_by_cached_key(|l| (l.is_negative(), skeleton_hash(terms, l.atom())));
        }
        let mut renaming = Renaming::new(terms, &literals);
        self.work += 40 * literals.len() as u64;
        (literals.iter().map(|&l| renaming.literal(terms, l)).collect(), renaming.variables.len())
    }

    /// The assertion that names `component`, a part of `whole`. A ground literal and its complement
    /// get complementary names.
    pub(super) fn name_component(
        &mut self,
        component: &[Literal],
        whole: &Clause,
    ) -> Result<Lit, Stop> {
        let (literals, variables) = self.canonical(component);
        if let Some(&known) = self.splitter.names.get(&literals) {
            return Ok(known);
        }
        let complement =
            (variables == 0).then(|| self.splitter.names.get(&vec![literals[0].comp()]));
        let assertion = match complement.flatten() {
            Some(other) => other.comp(),
            None => {
                let name = self.define(&literals);
                self.splitter.add_atom(name).positive()
            }
        };
        let assertions = self.sets.intern(&[assertion]);
        let definition = self.splitter.definitions[assertion.atom().index()].step;
        let step = self.record(Rule::Unfolding, &[definition], &literals, assertions)?;
        let clause = self.new_input(literals, variables, step);
        let origin = if whole.origin == Origin::Input { Origin::Input } else { Origin::Simplified };
        let clause = Clause {
            assertions,
            origin,
            age: whole.age,
            generation: whole.generation,
            is_goal: whole.is_goal,
            ..clause
        };
        self.splitter.components[assertion.index()] = Some(self.clauses.push(&clause)?);
        self.splitter.names.insert(clause.literals, assertion);
        Ok(assertion)
    }

    /// Introduces the predicate that stands for a component in the proof.
    fn define(&mut self, component: &[Literal]) -> Name {
        if !self.derivation.has_conclusions() {
            let step = match self.derivation.is_recording() {
                true => self.derivation.record_pending(Rule::Splitting, &[]),
                false => StepId::default(),
            };
            return Name { predicate: component[0], step };
        }
        let terms = &mut self.problem.terms;
        let symbol = terms.signature.fresh(
            &format!("sc{}", self.splitter.definitions.len()),
            0,
            Kind::Predicate,
        );
        let predicate = Literal::new(terms.apply(symbol, &[]), false);
        let formula = equivalence(terms, predicate, component);
        Name {
            predicate,
            step: self.derivation.record_formula(Rule::Definition(symbol), &[], &formula, &[]),
        }
    }
}
