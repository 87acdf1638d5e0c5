//! The graph of inferences that every stage and every strategy writes to.
//!
//! A step is a rule, its premises in order, and its conclusion. A search may record a step without
//! its conclusion, and supply that afterwards for just the steps that ⊥ depends on. How much is
//! stored depends on the [`Detail`].

use crate::logic::{Formula, Label, Literal, Origin, Problem, SymbolId, TermId, without_repeats};
use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StepId(u32);

impl StepId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EqualityAxiom {
    Reflexivity,
    Symmetry,
    Transitivity,
    Congruence,
    /// Two different numbers or distinct objects are unequal.
    Distinctness,
}

/// docs/checker.md says what each rule may conclude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// The clause of the problem with this index, as it was read.
    Input(u32),
    /// The same for a formula. If that is an expression, the step has no conclusion.
    InputFormula(u32),
    /// The one conjecture of a CNF problem.
    Conjecture,
    EqualityAxiom(EqualityAxiom),
    /// x = `$true` ∨ x = `$false`
    BooleanAxiom,
    /// A tuple has components, or determines one.
    TupleAxiom,
    /// A formula or an equation that gives this new symbol its meaning.
    Definition(SymbolId),
    /// An equation whose left side is a tuple of new symbols.
    TupleDefinition,
    /// Makes a first-order formula of a typed statement. The other premises are definitions.
    Translate,
    NegateConjecture,
    Simplify,
    Naming,
    NegationNormalForm,
    Miniscope,
    RenameVariables,
    /// Replaces all existential variables of a formula. It is printed as several steps.
    Skolemize,
    Clausify,
    Unfolding,
    Splitting,
    Instantiation,
    Factoring,
    /// Binary resolution, with the most general unifier.
    Resolution,
    /// Resolves the first premise with each of the others in turn, without unifying anything.
    ResolutionChain,
    SubsumptionResolution,
    /// Removes a literal of the first premise for each of the others, which are units.
    UnitSimplification,
    Superposition,
    EqualityResolution,
    EqualityFactoring,
    Rewriting,
    TrivialInequalityRemoval,
    /// Takes the answer literals of its premise for an answer, and concludes its assertions.
    Answer,
    /// The step has turned out to be its one premise, and is not printed.
    Same,
}

/// A formula and, if it was Skolemised, the variables that were replaced, each with its term.
#[derive(Debug)]
pub struct FormulaConclusion {
    pub formula: Formula,
    pub witnesses: Vec<(usize, TermId)>,
}

#[derive(Clone, Debug)]
enum Conclusion {
    Pending,
    /// An index into `clauses`. It is not the range itself, because most steps never get one.
    Clause(u32),
    Formula(u32),
}

#[derive(Clone, Debug)]
struct Step {
    rule: Rule,
    premises: Range<u32>,
    conclusion: Conclusion,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    /// Nothing is stored, and every step has the same meaningless id.
    #[default]
    None,
    /// Only rules and premises are stored, which tell what a refutation depends on.
    Dependencies,
    /// The conclusions are stored too, so the derivation can be written.
    Conclusions,
}

#[derive(Clone, Debug, Default)]
pub struct Derivation {
    detail: Detail,
    steps: Vec<Step>,
    premises: Vec<StepId>,
    clauses: Vec<Range<u32>>,
    literals: Vec<Literal>,
    /// The strategies of a race each get a copy of the derivation, and share these.
    formulas: Vec<Arc<FormulaConclusion>>,
    /// The step of each clause of the problem. An input clause gets one when it is first used.
    of_clause: Vec<Option<StepId>>,
}

impl Derivation {
    pub fn new(detail: Detail) -> Self {
        Self { detail, ..Self::default() }
    }

    #[inline]
    pub fn is_recording(&self) -> bool {
        self.detail != Detail::None
    }

    pub fn has_conclusions(&self) -> bool {
        self.detail == Detail::Conclusions
    }

    /// Records a step whose conclusion is still to come, with [`Self::conclude`].
    pub fn record_pending(&mut self, rule: Rule, premises: &[StepId]) -> StepId {
        if !self.is_recording() {
            return StepId::default();
        }
        let premises = append(&mut self.premises, premises);
        self.steps.push(Step { rule, premises, conclusion: Conclusion::Pending });
        StepId(self.steps.len() as u32 - 1)
    }

    /// Records a step that concludes a clause.
    pub fn record(&mut self, rule: Rule, premises: &[StepId], clause: &[Literal]) -> StepId {
        let step = self.record_pending(rule, premises);
        self.conclude(step, clause);
        step
    }

    /// Records a step that concludes a formula. Only [`Rule::Skolemize`] has `witnesses`.
    pub fn record_formula(
        &mut self,
        rule: Rule,
        premises: &[StepId],
        formula: &Formula,
        witnesses: &[(usize, TermId)],
    ) -> StepId {
        let step = self.record_pending(rule, premises);
        if self.has_conclusions() {
            self.steps[step.index()].conclusion = Conclusion::Formula(self.formulas.len() as u32);
            let (formula, witnesses) = (formula.clone(), witnesses.to_vec());
            self.formulas.push(Arc::new(FormulaConclusion { formula, witnesses }));
        }
        step
    }

    /// Records that `rule` turns the formula of `premise` into `formula`, unless they are the same.
    pub fn rewrite(&mut self, rule: Rule, premise: StepId, formula: &Formula) -> StepId {
        match self.has_conclusions()
            && self.formula(premise).is_none_or(|it| it.formula != *formula)
        {
            true => self.record_formula(rule, &[premise], formula, &[]),
            false => premise,
        }
    }

    pub fn conclude(&mut self, step: StepId, clause: &[Literal]) {
        if self.has_conclusions() {
            self.steps[step.index()].conclusion = Conclusion::Clause(self.clauses.len() as u32);
            self.clauses.push(append(&mut self.literals, clause));
        }
    }

    /// Says that `step` concludes just what `other` does, which may have been recorded after it.
    pub fn identify(&mut self, step: StepId, other: StepId) {
        let premises = append(&mut self.premises, &[other]);
        self.steps[step.index()] =
            Step { rule: Rule::Same, premises, conclusion: Conclusion::Pending };
    }

    /// Records the steps from `general`, which has `variables`, to the set of the literals of its
    /// `instance`.
    pub fn record_instance(
        &mut self,
        general: StepId,
        variables: usize,
        instance: &[Literal],
    ) -> StepId {
        let step = match variables {
            0 => general,
            _ => self.record(Rule::Instantiation, &[general], instance),
        };
        match without_repeats(instance) {
            set if set.len() < instance.len() => self.record(Rule::Factoring, &[step], &set),
            _ => step,
        }
    }

    /// The step that concludes the clause `index` of `problem`.
    pub fn of_clause(&mut self, problem: &Problem, index: usize) -> StepId {
        match self.of_clause.get(index) {
            _ if !self.is_recording() => StepId::default(),
            Some(&Some(step)) => step,
            _ => {
                let clause = problem.clause(index);
                let rule = if clause.origin == Origin::Distinctness {
                    Rule::EqualityAxiom(EqualityAxiom::Distinctness)
                } else {
                    debug_assert!(matches!(clause.origin, Origin::Input(_)));
                    Rule::Input(index as u32)
                };
                let step = self.record(rule, &[], clause.literals);
                self.assign(index, step);
                step
            }
        }
    }

    /// Says that `step` concludes the clause `index` of the problem, with the same variables.
    pub fn assign(&mut self, index: usize, step: StepId) {
        if self.is_recording() {
            self.of_clause.resize(self.of_clause.len().max(index + 1), None);
            self.of_clause[index] = Some(step);
        }
    }

    /// Records how the clause `index`, which was just added to `problem`, came about.
    pub fn justify(&mut self, problem: &Problem, index: usize, rule: Rule, premises: &[StepId]) {
        let step = self.record(rule, premises, problem.clause(index).literals);
        self.assign(index, step);
    }

    /// The size of the fullest table, to hold against `MAX_IDS`.
    pub fn ids_used(&self) -> usize {
        self.steps.len().max(self.premises.len()).max(self.literals.len())
    }

    pub fn premises(&self, step: StepId) -> &[StepId] {
        slice(&self.premises, &self.steps[step.index()].premises)
    }

    /// For each step, whether `root` depends on it.
    pub fn ancestors(&self, root: StepId) -> Vec<bool> {
        self.ancestors_of_any(vec![root])
    }

    fn ancestors_of_any(&self, mut open: Vec<StepId>) -> Vec<bool> {
        // This is no recursion, because a path can be as long as the search.
        let mut is_ancestor = vec![false; self.steps.len()];
        while let Some(step) = open.pop() {
            if !std::mem::replace(&mut is_ancestor[step.index()], true) {
                open.extend(self.premises(step));
            }
        }
        is_ancestor
    }

    /// Frees the steps that none of `roots` depends on, and gives the roots their new ids. Every
    /// other id becomes meaningless, and the clauses of the problem lose their steps.
    pub fn retain_ancestors<'a>(&mut self, roots: impl Iterator<Item = &'a mut StepId>) {
        if !self.is_recording() {
            return;
        }
        let roots: Vec<&mut StepId> = roots.collect();
        let is_kept = self.ancestors_of_any(roots.iter().map(|root| **root).collect());
        let mut count = 0;
        let number = |&is_kept: &bool| {
            count += u32::from(is_kept);
            StepId(count.wrapping_sub(1))
        };
        let new_ids: Vec<StepId> = is_kept.iter().map(number).collect();
        let mut kept =
            Self { formulas: std::mem::take(&mut self.formulas), ..Self::new(self.detail) };
        for step in self.ids().filter(|step| is_kept[step.index()]) {
            let premises: Vec<_> =
                self.premises(step).iter().map(|it| new_ids[it.index()]).collect();
            let new = kept.record_pending(self.rule(step), &premises);
            match self.clause(step) {
                Some(clause) => kept.conclude(new, clause),
                None => {
                    kept.steps[new.index()].conclusion = self.steps[step.index()].conclusion.clone()
                }
            }
        }
        roots.into_iter().for_each(|root| *root = new_ids[root.index()]);
        *self = kept;
    }

    /// The literals of all concluded clauses.
    pub fn literals(&self) -> &[Literal] {
        &self.literals
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.steps[..])
            + 4 * self.premises.len()
            + 8 * self.clauses.len()
            + 4 * self.literals.len()
    }

    /// The premises of the steps by [`Rule::Answer`] that `root` depends on.
    pub fn answer_clauses(&self, root: StepId) -> impl Iterator<Item = &[Literal]> {
        let steps = self.ids().zip(self.ancestors(root));
        let answers =
            steps.filter(|&(step, is_ancestor)| is_ancestor && self.rule(step) == Rule::Answer);
        answers.filter_map(|(step, _)| self.clause(self.representative(self.premises(step)[0])))
    }

    /// Where a step stands in the input, if it does.
    pub fn label(&self, problem: &Problem, step: StepId) -> Option<Label> {
        match self.rule(step) {
            Rule::Conjecture => problem.conjecture.as_ref().map(|it| it.label),
            Rule::InputFormula(index) => Some(problem.formulas[index as usize].label),
            Rule::Input(index) => match problem.clause(index as usize).origin {
                Origin::Input(label) => Some(label),
                _ => None,
            },
            _ => None,
        }
    }

    /// The input statements that `root` depends on, in their order.
    pub fn used(&self, problem: &Problem, root: StepId) -> Vec<Label> {
        let steps = self.ids().zip(self.ancestors(root)).filter(|&(_, is_ancestor)| is_ancestor);
        BTreeSet::from_iter(steps.filter_map(|(step, _)| self.label(problem, step)))
            .into_iter()
            .collect()
    }

    /// Whether `root` depends on the negated conjecture.
    pub fn uses_conjecture(&self, root: StepId) -> bool {
        let mut steps = self.steps.iter().zip(self.ancestors(root));
        steps.any(|(step, is_ancestor)| is_ancestor && step.rule == Rule::NegateConjecture)
    }

    pub fn ids(&self) -> impl Iterator<Item = StepId> + use<> {
        (0..self.steps.len() as u32).map(StepId)
    }

    pub fn rule(&self, step: StepId) -> Rule {
        self.steps[step.index()].rule
    }

    /// The step that is printed for `step`.
    pub fn representative(&self, mut step: StepId) -> StepId {
        while self.rule(step) == Rule::Same {
            step = self.premises(step)[0];
        }
        step
    }

    pub fn clause(&self, step: StepId) -> Option<&[Literal]> {
        match &self.steps[step.index()].conclusion {
            &Conclusion::Clause(index) => {
                Some(slice(&self.literals, &self.clauses[index as usize]))
            }
            _ => None,
        }
    }

    pub fn formula(&self, step: StepId) -> Option<&FormulaConclusion> {
        match self.steps[step.index()].conclusion {
            Conclusion::Formula(index) => Some(&self.formulas[index as usize]),
            _ => None,
        }
    }
}

fn append<T: Copy>(store: &mut Vec<T>, items: &[T]) -> Range<u32> {
    store.extend_from_slice(items);
    (store.len() - items.len()) as u32..store.len() as u32
}

fn slice<'a, T>(store: &'a [T], span: &Range<u32>) -> &'a [T] {
    &store[span.start as usize..span.end as usize]
}
