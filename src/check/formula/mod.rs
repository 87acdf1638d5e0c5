//! The checker's own first-order formulas, and what each rule of clausification does to them.
//!
//! Formulas are hash-consed: equal formulas have equal ids, and operands have smaller ids than
//! their formula. An arena has a greatest depth, which bounds every recursion over its formulas.
//!
//! A formula that was read is closed, and no quantifier in it lies inside another one of the same
//! variable. So replacing a variable by a term over the variables in scope captures nothing.
//!
//! With types, a quantifier binds a number, and the occurrences tell the type. All that one quantifier
//! binds have the same type, whose variables are bound further out and count as occurring with them.
//! No type is empty, so the type of a variable that does not occur does not matter.

mod choice;
mod clauses;
mod miniscope;
mod normal_form;
mod read;
mod rename;
mod skolem;

pub use read::{read, read_clause};

use super::variables::{occurrences, sorted_set};
use crate::limits::{Budget, Stop, check_ids};
use crate::logic::{
    self, Conjecture, Connective, InputFormula, Literal, Problem, Quantifier, Terms,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Index;
use std::rc::Rc;

/// A formula, by its id in [`Formulas`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Formula(u32);

impl Formula {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A formula with `true`, or its negation with `false`.
pub type Signed = (Formula, bool);

/// The outermost symbol of a formula.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Root {
    Truth(bool),
    Literal(Literal),
    /// Its operand is neither a literal nor a truth value.
    Not,
    /// It has at least two operands.
    Junction(Connective),
    Implication,
    Equivalence,
    /// It binds at least one variable.
    Quantified(Quantifier, Box<[usize]>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub root: Root,
    pub operands: Box<[Formula]>,
}

struct Entry {
    node: Rc<Node>,
    /// The free variables, in ascending order.
    free: Box<[usize]>,
    depth: usize,
    size: u64,
    /// How many variables it binds, each counted as often as its quantifier occurs.
    bound: u64,
}

/// The arena of formulas. Building a formula polls the budget.
pub struct Formulas {
    entries: Vec<Entry>,
    ids: FxHashMap<Rc<Node>, Formula>,
    budget: Budget,
    max_depth: usize,
}

impl Index<Formula> for Formulas {
    type Output = Node;

    fn index(&self, formula: Formula) -> &Node {
        &self.entry(formula).node
    }
}

impl Formulas {
    pub fn new(budget: &Budget, max_depth: usize) -> Self {
        Self { entries: Vec::new(), ids: FxHashMap::default(), budget: budget.clone(), max_depth }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.ids = FxHashMap::default();
    }

    /// A node that can be kept while the arena grows.
    pub fn node(&self, formula: Formula) -> Rc<Node> {
        Rc::clone(&self.entry(formula).node)
    }

    /// The number of subformulas, each counted as often as it occurs.
    pub fn size(&self, formula: Formula) -> u64 {
        self.entry(formula).size
    }

    /// A key that sorts the formulas which are quickest to evaluate first.
    pub fn cost(&self, formula: Formula) -> (u64, u64) {
        (self.entry(formula).bound, self.size(formula))
    }

    pub fn free(&self, formula: Formula) -> &[usize] {
        &self.entry(formula).free
    }

    fn entry(&self, formula: Formula) -> &Entry {
        &self.entries[formula.index()]
    }

    pub fn truth(&mut self, value: bool) -> Result<Formula, Stop> {
        self.compound(Root::Truth(value), Vec::new())
    }

    pub fn literal(&mut self, terms: &Terms, literal: Literal) -> Result<Formula, Stop> {
        self.intern(Root::Literal(literal), Vec::new(), occurrences(terms, literal.atom()))
    }

    pub fn not(&mut self, formula: Formula) -> Result<Formula, Stop> {
        match self[formula].root {
            Root::Truth(value) => self.truth(!value),
            Root::Literal(literal) => {
                self.intern(Root::Literal(literal.comp()), Vec::new(), self.free(formula).to_vec())
            }
            _ => self.compound(Root::Not, vec![formula]),
        }
    }

    pub fn junction(
        &mut self,
        connective: Connective,
        operands: Vec<Formula>,
    ) -> Result<Formula, Stop> {
        match operands[..] {
            [] => self.truth(connective == Connective::And),
            [only] => Ok(only),
            _ => self.compound(Root::Junction(connective), operands),
        }
    }

    pub fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &[usize],
        body: Formula,
    ) -> Result<Formula, Stop> {
        match variables {
            [] => Ok(body),
            _ => self.compound(Root::Quantified(quantifier, variables.into()), vec![body]),
        }
    }

    /// The `operands`, joined by a connective in its TPTP spelling.
    #[inline(never)] // Its locals would enlarge the frames of the recursions that call it.
    pub fn infix(&mut self, sign: &str, mut operands: Vec<Formula>) -> Result<Formula, Stop> {
        if sign == "<=" {
            operands.reverse();
        }
        let root = match sign {
            "&" | "~&" => Root::Junction(Connective::And),
            "|" | "~|" => Root::Junction(Connective::Or),
            "=>" | "<=" => Root::Implication,
            _ => Root::Equivalence,
        };
        let formula = self.compound(root, operands)?;
        if sign.contains('~') { self.not(formula) } else { Ok(formula) }
    }

    /// The formula with the same root and other operands.
    pub fn with_operands(
        &mut self,
        formula: Formula,
        operands: Vec<Formula>,
    ) -> Result<Formula, Stop> {
        match &self[formula].root {
            Root::Literal(_) => Ok(formula),
            Root::Not => self.not(operands[0]),
            root => self.compound(root.clone(), operands),
        }
    }

    #[inline(never)] // Its locals would enlarge the frames of the recursions that call it.
    fn compound(&mut self, root: Root, operands: Vec<Formula>) -> Result<Formula, Stop> {
        let mut free: Vec<usize> = operands.iter().flat_map(|&it| self.free(it)).copied().collect();
        if let Root::Quantified(_, variables) = &root {
            let bound: FxHashSet<&usize> = variables.iter().collect();
            free.retain(|variable| !bound.contains(variable));
        }
        self.intern(root, operands, free)
    }

    #[inline(never)]
    fn intern(
        &mut self,
        root: Root,
        operands: Vec<Formula>,
        free: Vec<usize>,
    ) -> Result<Formula, Stop> {
        self.budget.check()?;
        let node = Node { root, operands: operands.into() };
        if let Some(&known) = self.ids.get(&node) {
            return Ok(known);
        }
        let operands = node.operands.iter().map(|&operand| self.entry(operand));
        let depth = operands.clone().map(|operand| operand.depth + 1).max().unwrap_or(0);
        let size = operands.clone().map(|operand| operand.size).fold(1, u64::saturating_add);
        let own = match &node.root {
            Root::Quantified(_, variables) => variables.len() as u64,
            _ => 0,
        };
        let bound = operands.map(|operand| operand.bound).fold(own, u64::saturating_add);
        if depth > self.max_depth {
            return Err(Stop::EvidenceDepth);
        }
        check_ids(self.entries.len())?;
        let (formula, node) = (Formula(self.entries.len() as u32), Rc::new(node));
        self.ids.insert(Rc::clone(&node), formula);
        self.entries.push(Entry { node, free: sorted_set(free).into(), depth, size, bound });
        Ok(formula)
    }

    /// Copies a formula of the problem into the arena.
    pub fn import(&mut self, terms: &Terms, formula: &logic::Formula) -> Result<Formula, Stop> {
        let mut operands = Vec::with_capacity(formula.operands().len());
        for operand in formula.operands() {
            operands.push(self.import(terms, operand)?);
        }
        match formula {
            logic::Formula::Truth(value) => self.truth(*value),
            logic::Formula::Literal(literal) => self.literal(terms, *literal),
            logic::Formula::Not(_) => self.not(operands[0]),
            logic::Formula::Junction(connective, _) => self.junction(*connective, operands),
            logic::Formula::Implication(_) => self.compound(Root::Implication, operands),
            logic::Formula::Equivalence(_) => self.compound(Root::Equivalence, operands),
            logic::Formula::Quantified(quantifier, variables, _) => {
                self.quantified(*quantifier, variables, operands[0])
            }
        }
    }

    /// The variables and the body of a formula that starts with this kind of quantifier.
    pub fn under(&self, quantifier: Quantifier, formula: Formula) -> Option<(&[usize], Formula)> {
        match &self[formula].root {
            Root::Quantified(kind, variables) if *kind == quantifier => {
                Some((variables, self[formula].operands[0]))
            }
            _ => None,
        }
    }

    /// The operands of a formula that is read as a junction of this kind, however they are
    /// bracketed and negated. Any other formula is its own only operand. None of them starts with
    /// a negation.
    #[inline(never)]
    pub fn signed_operands(
        &self,
        connective: Connective,
        whole: Signed,
    ) -> Result<Vec<Signed>, Stop> {
        let (mut found, mut pending) = (Vec::new(), vec![whole]);
        while let Some((formula, is_positive)) = pending.pop() {
            self.budget.check()?;
            let node = &self[formula];
            match node.root {
                Root::Not => pending.push((node.operands[0], !is_positive)),
                Root::Junction(inner) if inner.with_sign(is_positive) == connective => {
                    pending.extend(node.operands.iter().rev().map(|&it| (it, is_positive)));
                }
                Root::Implication if Connective::Or.with_sign(is_positive) == connective => {
                    pending.push((node.operands[1], is_positive));
                    pending.push((node.operands[0], !is_positive));
                }
                _ => found.push((formula, is_positive)),
            }
        }
        Ok(found)
    }

    /// The different subformulas, each after its operands.
    pub fn subformulas(&self, formula: Formula) -> Vec<Formula> {
        let (mut found, mut seen, mut next) = (vec![formula], FxHashSet::default(), 0);
        while let Some(&formula) = found.get(next) {
            found.extend(self[formula].operands.iter().filter(|&&it| seen.insert(it)));
            next += 1;
        }
        found.sort_unstable();
        found
    }

    /// Rewrites a formula from the literals up. `rewrite` gets each subformula, and what its
    /// operands have become.
    pub fn bottom_up(
        &mut self,
        formula: Formula,
        mut rewrite: impl FnMut(&mut Self, Formula, Vec<Formula>) -> Result<Formula, Stop>,
    ) -> Result<Formula, Stop> {
        let mut results = FxHashMap::<Formula, Formula>::default();
        for subformula in self.subformulas(formula) {
            let operands = self[subformula].operands.iter().map(|it| results[it]).collect();
            results.insert(subformula, rewrite(self, subformula, operands)?);
        }
        Ok(results[&formula])
    }
}

/// The universal closure of a clause, whose variables are numbered below `variables`.
pub fn closure(clause: &[Literal], variables: usize, has_true: bool) -> logic::Formula {
    let mut operands: Vec<_> = clause.iter().copied().map(logic::Formula::Literal).collect();
    if has_true {
        operands.push(logic::Formula::Truth(true));
    }
    let disjunction = logic::Formula::Junction(Connective::Or, operands);
    logic::Formula::quantified(Quantifier::Forall, (0..variables).collect(), disjunction)
}

/// The conjectures of the problem in order, be they formulas or its one clause.
pub fn conjectures(problem: &Problem) -> Vec<InputFormula> {
    let Some(Conjecture { literals, variables, is_trivial, label }) = problem.conjecture.clone()
    else {
        return problem.formulas.iter().filter(|input| input.is_conjecture()).cloned().collect();
    };
    vec![InputFormula {
        label,
        body: logic::Body::Formula(closure(&literals, variables, is_trivial)),
        variables,
    }]
}

/// The formula of a statement of an untyped problem.
pub fn untyped(input: &InputFormula) -> &logic::Formula {
    input.formula().expect("only a typed problem has expressions")
}
