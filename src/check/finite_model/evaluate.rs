//! Evaluates a formula by backtracking, and remembers the value of each quantified subformula by
//! the values of its free variables.

use super::partition::Element;
use super::structure::Structure;
use super::workspace::Workspace;
use crate::check::formula::{Formula, Node, Root};
use crate::limits::Stop;
use crate::logic::{Connective, Head, Quantifier, TermId};
use rustc_hash::FxHashMap;

/// A subformula with at most this many assignments has an array for its values.
const MAX_DENSE: u64 = 4096;
/// The other subformulas share a hash table, which is emptied at this size, about 100 MB.
const MAX_SPARSE: usize = 3_500_000;

pub struct Evaluation<'a> {
    structure: &'a Structure,
    space: &'a Workspace<'a>,
    values: Vec<Element>,
    /// The number of quantifiers around the subformula in hand.
    depth: usize,
    dense: Vec<Vec<Option<bool>>>,
    sparse: FxHashMap<(usize, u64), bool>,
    ground_terms: FxHashMap<TermId, Element>,
}

impl<'a> Evaluation<'a> {
    pub fn new(space: &'a Workspace<'a>) -> Self {
        Self {
            structure: &space.ranges.structure,
            space,
            values: vec![0; space.ranges.variables()],
            depth: 0,
            dense: vec![Vec::new(); space.formulas.len()],
            sparse: FxHashMap::default(),
            ground_terms: FxHashMap::default(),
        }
    }

    /// If the closed formula is true, returns the values of the variables. A variable whose
    /// quantifier lies only under `&` and `?` has a witness as its value.
    pub fn witnesses(mut self, formula: Formula) -> Result<Option<Vec<Element>>, Stop> {
        if !self.holds(formula)? {
            return Ok(None);
        }
        // A remembered value comes without a witness, so the searches are repeated from the top.
        let (formulas, mut pending) = (&self.space.formulas, vec![(formula, 0)]);
        while let Some((formula, depth)) = pending.pop() {
            let Node { root, operands } = &formulas[formula];
            match root {
                Root::Junction(_) => pending.extend(operands.iter().map(|&it| (it, depth))),
                Root::Quantified(_, variables) => {
                    self.depth = depth;
                    self.search(variables[0], operands[0])?;
                    pending.push((operands[0], depth + 1));
                }
                _ => {}
            }
        }
        Ok(Some(self.values))
    }

    /// Gives the free variables of what is evaluated next their values.
    pub fn assign(&mut self, variables: &[usize], values: &[Element]) {
        for (&variable, &value) in variables.iter().zip(values) {
            self.values[variable] = value;
        }
        self.depth = variables.len();
    }

    pub fn holds(&mut self, formula: Formula) -> Result<bool, Stop> {
        let space = self.space;
        let Node { root, operands } = &space.formulas[formula];
        Ok(match root {
            Root::Truth(value) => *value,
            Root::Literal(literal) => self.is_true(literal.atom()) != literal.is_negative(),
            Root::Not => !self.holds(operands[0])?,
            Root::Junction(Connective::And) => self.all_hold(operands)?,
            Root::Equivalence => self.holds(operands[0])? == self.holds(operands[1])?,
            Root::Quantified(Quantifier::Exists, variables) if variables.len() == 1 => {
                self.remembered_search(formula, variables[0], operands[0])?
            }
            _ => unreachable!("miniscoping leaves no other root"),
        })
    }

    fn is_true(&mut self, atom: TermId) -> bool {
        match self.space.terms.sides_by(Some(self.structure.equality), atom) {
            Some([left, right]) => self.value(left) == self.value(right),
            None => self.look_up(atom) == 1,
        }
    }

    fn all_hold(&mut self, operands: &[Formula]) -> Result<bool, Stop> {
        for &operand in operands {
            if !self.holds(operand)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn remembered_search(
        &mut self,
        formula: Formula,
        variable: usize,
        body: Formula,
    ) -> Result<bool, Stop> {
        let (node, free) = (formula.index(), self.space.formulas.free(formula));
        // If every enclosing variable is free in the subformula, no assignment comes twice.
        let may_recur = free.len() < self.depth;
        let number = if may_recur { self.assignment_number(free) } else { None };
        let Some((key, keys)) = number else { return self.search(variable, body) };
        let known = match keys <= MAX_DENSE {
            true => self.dense[node].get(key as usize).copied().flatten(),
            false => self.sparse.get(&(node, key)).copied(),
        };
        if let Some(value) = known {
            return Ok(value);
        }
        let value = self.search(variable, body)?;
        if keys <= MAX_DENSE {
            self.dense[node].resize(keys as usize, None);
            self.dense[node][key as usize] = Some(value);
        } else {
            if self.sparse.len() == MAX_SPARSE {
                self.sparse.clear();
            }
            self.sparse.insert((node, key), value);
        }
        Ok(value)
    }

    /// The number of the current assignment to `variables`, and how many there are, if that fits.
    fn assignment_number(&self, variables: &[usize]) -> Option<(u64, u64)> {
        variables.iter().try_fold((0, 1_u64), |(number, count), &variable| {
            let range = self.space.ranges.of(variable);
            let (class, classes) = (range.class(self.values[variable]), range.classes() as u64);
            let count = count.checked_mul(classes)?;
            Some((number * classes + class as u64, count))
        })
    }

    /// Whether some value of the variable makes `body` true. If so, the variable keeps it.
    fn search(&mut self, variable: usize, body: Formula) -> Result<bool, Stop> {
        let (space, mut is_found) = (self.space, false);
        space.budget.check()?;
        self.depth += 1;
        for &element in &space.ranges.of(variable).representatives {
            self.values[variable] = element;
            is_found = self.holds(body)?;
            if is_found {
                break;
            }
        }
        self.depth -= 1;
        Ok(is_found)
    }

    #[inline]
    pub fn value(&mut self, term: TermId) -> Element {
        let terms = &self.space.terms;
        if let Head::Variable(variable) = terms.head(term) {
            return self.values[variable];
        }
        // A constant is looked up faster than it is recalled.
        if !terms.is_ground(term) || terms.arguments(term).is_empty() {
            return self.look_up(term);
        }
        if let Some(&known) = self.ground_terms.get(&term) {
            return known;
        }
        let value = self.look_up(term);
        self.ground_terms.insert(term, value);
        value
    }

    /// The cell of a term or an atom in the table of its symbol.
    fn look_up(&mut self, term: TermId) -> Element {
        let (structure, space) = (self.structure, self.space);
        let table = structure.table(space.terms.symbol(term));
        let mut cell = 0;
        for (&argument, position) in space.terms.arguments(term).iter().zip(&table.positions) {
            cell = cell * position.classes() + position.class(self.value(argument));
        }
        table.cells[cell]
    }
}
