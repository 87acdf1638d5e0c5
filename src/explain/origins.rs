//! Follows clausification backwards: to the statement that a formula comes from, and to the user's
//! names for its variables.

use super::outline::Outline;
use crate::logic::{Formula, Quantifier};
use crate::proof::{Rule, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Origins<'a> {
    outline: &'a Outline<'a>,
    /// For a definition of clausification, the step that puts its name into a formula.
    users: FxHashMap<StepId, StepId>,
    /// For a renaming, the old number of each variable.
    old_numbers: FxHashMap<StepId, FxHashMap<usize, usize>>,
    /// What each root is called.
    titles: FxHashMap<StepId, String>,
}

impl<'a> Origins<'a> {
    pub fn new(outline: &'a Outline<'a>) -> Self {
        let derivation = outline.derivation;
        let mut users = FxHashMap::default();
        // The refutation may use a definition without the formula that it was made for.
        for step in derivation.ids() {
            if matches!(derivation.rule(step), Rule::Naming | Rule::Translate) {
                users.extend(derivation.premises(step)[1..].iter().map(|&it| (it, step)));
            }
        }
        let mut origins =
            Self { outline, users, old_numbers: FxHashMap::default(), titles: titles(outline) };
        for &step in outline.steps.iter().filter(|&&it| outline.rule(it) == Rule::RenameVariables) {
            let [new, old] = [step, outline.premises(step)[0]].map(|it| origins.binders(it));
            let pairs = new.iter().zip(old).map(|(new, old)| (new.0, old.0));
            origins.old_numbers.insert(step, pairs.collect());
        }
        origins
    }

    /// The steps from `step` back to its [root](Self::root).
    pub fn path(&self, step: StepId) -> impl Iterator<Item = StepId> {
        let derivation = self.outline.derivation;
        std::iter::successors(Some(step), |&step| match self.outline.rule(step) {
            Rule::NegateConjecture => None,
            _ => derivation.premises(step).first().map(|&it| derivation.representative(it)),
        })
    }

    /// The input, the negated conjecture, the definition or the law that a step clausifies.
    pub fn root(&self, step: StepId) -> StepId {
        self.path(step).last().unwrap_or(step)
    }

    /// What a root is called.
    pub fn title(&self, root: StepId) -> &str {
        &self.titles[&root]
    }

    /// The root of the formula that a definition names a part of, if clausification made it.
    pub fn owner(&self, definition: StepId) -> Option<StepId> {
        self.users.get(&definition).map(|&user| self.root(user))
    }

    /// The root whose variables a step has. A definition has those of the formula that it is a part of.
    pub fn statement(&self, step: StepId) -> StepId {
        let mut root = self.root(step);
        while let Some(owner) = self.owner(root) {
            root = owner;
        }
        root
    }

    /// The title of a root, if the refutation uses it.
    pub fn title_if_used(&self, root: StepId) -> Option<&str> {
        self.titles.get(&root).map(String::as_str)
    }

    /// The number that a variable of the conclusion of `step` has in its root.
    pub fn original_number(&self, step: StepId, number: usize) -> usize {
        let renamings = self.path(step).filter_map(|it| self.old_numbers.get(&it));
        renamings.fold(number, |number, old| old.get(&number).copied().unwrap_or(number))
    }

    /// What the user calls a variable of the conclusion of `step`.
    pub fn variable_name(&self, step: StepId, number: usize) -> Option<&'a str> {
        let (outline, number) = (self.outline, self.original_number(step, number));
        let root = self.statement(step);
        let statements = match outline.rule(root) {
            Rule::NegateConjecture => outline.premises(root),
            _ => vec![root],
        };
        let labels = statements.iter().filter_map(|&it| outline.label(self.root(it)));
        let mut names = labels
            .filter_map(|label| outline.problem.variable_names(label).get(number))
            .filter(|name| !name.is_empty());
        // Several conjectures may each have a variable with this number.
        let first = names.next()?;
        names.all(|name| name == first).then_some(first.as_str())
    }

    /// The first formula that `step` comes from. A typed statement has none before it is translated.
    pub fn first_formula(&self, step: StepId) -> StepId {
        let steps = self.path(step).chain([self.statement(step)]);
        steps.filter(|&it| self.outline.derivation.formula(it).is_some()).last().unwrap_or(step)
    }

    /// The variables for all of which the conjecture makes its claim, if `root` negates one.
    pub fn claimed_for(&self, root: StepId) -> FxHashSet<usize> {
        let (mut variables, negation) =
            (FxHashSet::default(), self.outline.derivation.formula(root));
        let negation = negation.filter(|_| self.outline.rule(root) == Rule::NegateConjecture);
        let mut claim = negation.and_then(|it| it.formula.operands().first());
        while let Some(formula) = claim {
            claim = match formula {
                Formula::Quantified(Quantifier::Forall, bound, body) => {
                    variables.extend(bound);
                    Some(body)
                }
                Formula::Implication(sides) => Some(&sides[1]),
                _ => None,
            };
        }
        variables
    }

    /// The variables that the formula of `step` binds, from left to right.
    pub fn binders(&self, step: StepId) -> Vec<(usize, Quantifier)> {
        let mut open = Vec::from_iter(self.outline.derivation.formula(step).map(|it| &it.formula));
        let mut binders = Vec::new();
        while let Some(formula) = open.pop() {
            if let Formula::Quantified(quantifier, variables, _) = formula {
                binders.extend(variables.iter().map(|&variable| (variable, *quantifier)));
            }
            open.extend(formula.operands().iter().rev());
        }
        binders
    }
}

/// Inputs may share a name. The second one of `name` is then `name#2`.
fn titles(outline: &Outline) -> FxHashMap<StepId, String> {
    let (mut titles, mut counts) = (FxHashMap::default(), FxHashMap::<&str, usize>::default());
    let mut steps = outline.steps.clone();
    steps.sort_unstable();
    for step in steps {
        let name = match (outline.label(step), outline.rule(step)) {
            (Some(label), _) => outline.problem.cite(label).1,
            (_, Rule::Definition(symbol)) => &outline.terms.signature[symbol].name,
            (_, Rule::NegateConjecture) => "the conjecture",
            (_, Rule::TupleDefinition) => "let_tuple",
            (_, Rule::TupleAxiom) => "tuples",
            _ => continue,
        };
        let count = counts.entry(name).or_default();
        *count += 1;
        titles.insert(step, if *count == 1 { name.to_owned() } else { format!("{name}#{count}") });
    }
    titles
}
