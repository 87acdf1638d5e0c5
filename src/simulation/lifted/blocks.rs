//! Puts a checked sequence into words. The clauses of N ∪ U are C1, C2, … in the order they came.

use super::checker::{Checker, Multiset};
use super::moves::{Closure, Inference, LiftedCase, Move, Sequence};
use crate::logic::{Count, Literal, Weight, without_repeats};
use crate::simulation::shown::{
    Block, Opening, ShownClause, ShownInference, clause_text, end_of_trail, multiplicities,
};

pub struct Printer<'a>(pub &'a Checker<'a>);

impl Printer<'_> {
    fn literal(&self, literal: Literal) -> String {
        self.0.problem.terms.show_literal(literal).to_string()
    }

    fn entries<'c>(&self, closure: &'c Closure) -> impl Iterator<Item = (String, &'c Count)> {
        closure.literals.iter().map(|(literal, copies)| (self.literal(*literal), copies))
    }

    fn name(&self, closure: &Closure) -> Option<String> {
        let place = self.0.place(closure).filter(|_| !closure.literals.is_empty());
        place.map(|place| format!("C{}", place + 1))
    }

    fn bindings(&self, closure: &Closure) -> Vec<(String, String)> {
        let binding =
            |(number, &term)| (format!("X{number}"), self.0.problem.terms.show(term).to_string());
        closure.bindings.iter().enumerate().map(binding).collect()
    }

    /// The substitution after a dot, or nothing for a ground clause.
    fn substitution(&self, closure: &Closure) -> String {
        let pairs =
            Vec::from_iter(self.bindings(closure).iter().map(|(x, term)| format!("{x} ↦ {term}")));
        if pairs.is_empty() { String::new() } else { format!(" · {{{}}}", pairs.join(", ")) }
    }

    /// The clause by its name, or else in full.
    fn clause(&self, closure: &Closure) -> String {
        let text = clause_text(self.entries(closure));
        let in_full = if closure.literals.is_empty() { text } else { format!("({text})") };
        self.name(closure).unwrap_or(in_full)
    }

    fn closure(&self, closure: &Closure) -> String {
        self.clause(closure) + &self.substitution(closure)
    }

    /// The name, and what it stands for.
    fn definition(&self, closure: &Closure) -> String {
        let name = self.name(closure).map(|name| name + " = ");
        name.unwrap_or_default() + &clause_text(self.entries(closure))
    }

    fn shown(&self, closure: &Closure, has_substitution: bool) -> ShownClause {
        let bindings = self.bindings(closure).into_iter().map(|(x, term)| (x, term.into()));
        ShownClause {
            text: self.definition(closure),
            name: self.name(closure),
            clause: multiplicities(self.entries(closure)),
            substitution: has_substitution.then(|| bindings.collect()),
        }
    }

    pub fn opening(&self) -> Opening {
        let problem = &self.0.problem;
        let shown = |(index, clause): (usize, &Multiset)| {
            let literals = without_repeats(problem.clause(index).literals);
            let literals = literals.into_iter().map(|it| (it, clause[&it].clone())).collect();
            self.shown(&Closure { literals, bindings: Vec::new() }, false)
        };
        let clauses = problem.active().zip(&self.0.clauses).map(shown).collect();
        let strategies = ["Lifted SCL-SUP", "Lifted SUP-MO"];
        Opening { strategies, heading: "N, in the order of the input", clauses }
    }

    /// One line for each move, except that consecutive applications of Decide, or of Skip, share one.
    pub fn moves(&self, moves: &[Move]) -> Vec<String> {
        let rows = moves.chunk_by(|a, b| {
            matches!((a, b), (Move::Decide(_), Move::Decide(_)) | (Move::Skip(_), Move::Skip(_)))
        });
        let line = |row: &[Move]| {
            let objects = Vec::from_iter(row.iter().map(|taken| self.describe(taken).1));
            format!("{} {}", self.describe(&row[0]).0, objects.join(", "))
        };
        rows.map(line).collect()
    }

    /// The rule, and what it is applied to.
    fn describe(&self, taken: &Move) -> (&'static str, String) {
        match taken {
            Move::Decide(literal) => ("Decide", self.literal(*literal)),
            Move::Skip(literal) => ("Skip", self.literal(*literal)),
            Move::Propagate(reason) => ("Propagate from", self.closure(reason)),
            Move::Conflict(closure) => ("Conflict", self.closure(closure)),
            Move::Factorize(closure, _) => ("Factorize to", self.closure(closure)),
            Move::Resolve(closure, times) if times.is_one() => {
                ("Resolve to", self.closure(closure))
            }
            Move::Resolve(closure, times) => {
                ("Resolve", format!("{times} times, to {}", self.closure(closure)))
            }
            Move::Backtrack(closure) => ("Backtrack, learn", self.definition(closure)),
            Move::Learn(closure) => ("Learn", self.definition(closure)),
            Move::Gamma(factor, _) => ("Let γ give", self.definition(factor)),
            Move::Restart(kept) => ("Restart, keep", kept.to_string()),
        }
    }

    /// The lines for the inference that leads to N^i.
    pub fn inference(&self, i: u64, inference: &Inference) -> [String; 2] {
        let Inference { premise, producer, conclusion } = inference;
        let step = match producer {
            Some(producer) => format!(
                "Superposition Left on {} and {}",
                self.closure(premise),
                self.closure(producer)
            ),
            None => format!("Factoring on {}", self.closure(premise)),
        };
        [format!("N^{i}: {step}"), format!("  {}", self.definition(conclusion))]
    }

    pub fn trail(&self, most: usize) -> Vec<String> {
        end_of_trail(&self.0.trail, most, |&literal| self.literal(literal))
    }

    /// `steps` is the number of SUP-MO's inferences before the sequence.
    pub fn block(
        &self,
        sequence: &Sequence,
        case: LiftedCase,
        steps: u64,
        bound: Weight,
        most: usize,
    ) -> Block {
        let trail = self.trail(most);
        let mut scl = self.moves(&sequence.moves);
        scl.push(format!("Γ = [{}]", trail.join(", ")));
        let numbered = (steps + 1..).zip(&sequence.inferences);
        let mut sup = Vec::from_iter(numbered.flat_map(|(i, it)| self.inference(i, it)));
        let mut title = case.to_string();
        if case == LiftedCase::Complete {
            title += &format!(" at bound {bound}");
            sup.push("no instance within the bound is false".to_owned());
        }
        let shown = |it: &Inference| ShownInference {
            rule: if it.producer.is_some() { "superposition_left" } else { "factoring" },
            premises: [&it.premise]
                .into_iter()
                .chain(&it.producer)
                .map(|it| self.clause(it))
                .collect(),
            conclusion: self.shown(&it.conclusion, true),
        };
        let inferences = sequence.inferences.iter().map(shown).collect();
        Block { case: case.to_string(), title, scl, sup, trail: Some(trail), inferences }
    }
}
