//! The checker's own first-order formulas, and what each rule of clausification does to them.
//!
//! Formulas are hash-consed: equal formulas have equal ids, and operands have smaller ids than
//! their formula. No formula is deeper than [`MAX_EVIDENCE_DEPTH`], which bounds every recursion over one.
//!
//! A formula that was read is closed, and no quantifier in it lies inside another one of the same
//! variable. So replacing a variable by a term over the variables in scope captures nothing.

mod clauses;
mod miniscope;
mod normal_form;
mod read;
mod rename;
mod skolem;

pub use read::read;

use crate::limits::{Budget, MAX_EVIDENCE_DEPTH, Stop, check_ids};
use crate::logic::{self, Connective, Literal, Quantifier, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// A formula, by its id in [`Formulas`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Formula(u32);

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
}

/// The arena of formulas. Building a formula polls the budget.
pub struct Formulas {
    entries: Vec<Entry>,
    ids: FxHashMap<Rc<Node>, Formula>,
    budget: Budget,
}

impl Formulas {
    pub fn new(budget: &Budget) -> Self {
        Self { entries: Vec::new(), ids: FxHashMap::default(), budget: budget.clone() }
    }

    pub fn node(&self, formula: Formula) -> Rc<Node> {
        Rc::clone(&self.entry(formula).node)
    }

    /// The number of subformulas, each counted as often as it occurs.
    pub fn size(&self, formula: Formula) -> u64 {
        self.entry(formula).size
    }

    fn free(&self, formula: Formula) -> &[usize] {
        &self.entry(formula).free
    }

    fn entry(&self, formula: Formula) -> &Entry {
        &self.entries[formula.0 as usize]
    }

    pub fn truth(&mut self, value: bool) -> Result<Formula, Stop> {
        self.compound(Root::Truth(value), Vec::new())
    }

    pub fn literal(&mut self, terms: &Terms, literal: Literal) -> Result<Formula, Stop> {
        let mut free = Vec::new();
        terms.for_each_variable(literal.atom(), &mut |variable| free.push(variable));
        self.intern(Root::Literal(literal), Vec::new(), free)
    }

    pub fn not(&mut self, formula: Formula) -> Result<Formula, Stop> {
        match self.entry(formula).node.root {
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

    /// The formula with the root of `node`, which is no literal, and other operands.
    pub fn with_operands(&mut self, node: &Node, operands: Vec<Formula>) -> Result<Formula, Stop> {
        match node.root {
            Root::Not => self.not(operands[0]),
            _ => self.compound(node.root.clone(), operands),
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
        mut free: Vec<usize>,
    ) -> Result<Formula, Stop> {
        self.budget.check()?;
        let node = Node { root, operands: operands.into() };
        if let Some(&known) = self.ids.get(&node) {
            return Ok(known);
        }
        let operands = node.operands.iter().map(|&operand| self.entry(operand));
        let depth = operands.clone().map(|operand| operand.depth + 1).max().unwrap_or(0);
        let size = operands.map(|operand| operand.size).fold(1, u64::saturating_add);
        if depth > MAX_EVIDENCE_DEPTH {
            return Err(Stop::EvidenceDepth);
        }
        check_ids(self.entries.len())?;
        free.sort_unstable();
        free.dedup();
        let (formula, node) = (Formula(self.entries.len() as u32), Rc::new(node));
        self.ids.insert(Rc::clone(&node), formula);
        self.entries.push(Entry { node, free: free.into(), depth, size });
        Ok(formula)
    }

    /// Copies a formula of the problem into the arena.
    pub fn import(&mut self, terms: &Terms, formula: &logic::Formula) -> Result<Formula, Stop> {
        let mut import_all = |operands: &[logic::Formula]| {
            operands.iter().map(|it| self.import(terms, it)).collect::<Result<Vec<_>, _>>()
        };
        match formula {
            logic::Formula::Truth(value) => self.truth(*value),
            logic::Formula::Literal(literal) => self.literal(terms, *literal),
            logic::Formula::Not(operand) => {
                self.import(terms, operand).and_then(|operand| self.not(operand))
            }
            logic::Formula::Junction(connective, operands) => {
                import_all(operands).and_then(|operands| self.junction(*connective, operands))
            }
            logic::Formula::Implication(sides) => {
                import_all(&sides[..]).and_then(|sides| self.compound(Root::Implication, sides))
            }
            logic::Formula::Equivalence(sides) => {
                import_all(&sides[..]).and_then(|sides| self.compound(Root::Equivalence, sides))
            }
            logic::Formula::Quantified(quantifier, variables, body) => {
                let body = self.import(terms, body)?;
                self.quantified(*quantifier, variables, body)
            }
        }
    }

    /// The different subformulas, each after its operands.
    pub fn subformulas(&self, formula: Formula) -> Vec<Formula> {
        let (mut found, mut seen, mut next) = (vec![formula], FxHashSet::default(), 0);
        while let Some(&formula) = found.get(next) {
            found.extend(self.entry(formula).node.operands.iter().filter(|&&it| seen.insert(it)));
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
            let operands = self.node(subformula).operands.iter().map(|it| results[it]).collect();
            results.insert(subformula, rewrite(self, subformula, operands)?);
        }
        Ok(results[&formula])
    }
}
