//! Miniscoping: quantifiers move inwards, so that Skolem terms get fewer arguments.
//!
//! ```text
//! ∃y (A ∨ B)  becomes  ∃y A ∨ ∃y B          ∃y (A ∧ B)  becomes  A ∧ ∃y B   if y is not in A
//! ```
//!
//! The rules for ∀ are the duals. A quantifier moves only where a Skolem term can gain by it: if
//! it is existential and depends on a universal variable, or lies inside such a quantifier.
//! Anywhere else, moving it would change nothing, or only make more Skolem constants. A quantifier
//! over types never moves, so that no type comes to depend on a term.

use super::variables::VariableLists;
use crate::limits::{Budget, Stop};
use crate::logic::{Connective, Formula, Quantifier, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// A subformula that knows its free variables, so that no step has to walk through it again.
struct Node {
    free: Vec<usize>,
    shape: Shape,
}

enum Shape {
    Leaf(Formula),
    /// An operand may be a junction of the same kind. It is opened only if a quantifier enters it.
    Junction(Connective, Vec<Node>),
    Quantified(Quantifier, Vec<usize>, Box<Node>),
}

impl Node {
    fn into_formula(self) -> Formula {
        match self.shape {
            Shape::Leaf(formula) => formula,
            Shape::Quantified(quantifier, variables, body) => {
                Formula::quantified(quantifier, variables, body.into_formula())
            }
            Shape::Junction(connective, nodes) => {
                let operands = flatten(connective, nodes, |_| true).into_iter();
                Formula::Junction(connective, operands.map(Self::into_formula).collect())
            }
        }
    }
}

/// `nodes`, with the operands of each junction by `connective` in its place, if it `is_opened`.
fn flatten(
    connective: Connective,
    mut nodes: Vec<Node>,
    is_opened: impl Fn(&Node) -> bool,
) -> Vec<Node> {
    let mut flat = Vec::with_capacity(nodes.len());
    nodes.reverse();
    while let Some(mut node) = nodes.pop() {
        let is_opened = is_opened(&node);
        match &mut node.shape {
            Shape::Junction(own, inner) if *own == connective && is_opened => {
                nodes.extend(inner.drain(..).rev())
            }
            _ => flat.push(node),
        }
    }
    flat
}

fn has_skolem_function(formula: &Formula, is_below_forall: bool) -> bool {
    let is = |kind| matches!(formula, Formula::Quantified(quantifier, ..) if *quantifier == kind);
    let below = |operand| has_skolem_function(operand, is_below_forall || is(Quantifier::Forall));
    (is_below_forall && is(Quantifier::Exists)) || formula.operands().iter().any(below)
}

pub struct Miniscoper<'a> {
    pub terms: &'a Terms,
    pub lists: &'a mut VariableLists,
    pub budget: &'a Budget,
    /// The type variables of the formula. It starts empty.
    pub types: FxHashSet<usize>,
}

impl Miniscoper<'_> {
    /// `formula` is in negation normal form.
    pub fn miniscope(&mut self, formula: Formula) -> Result<Formula, Stop> {
        if !has_skolem_function(&formula, false) {
            return Ok(formula);
        }
        let typed = formula.typed_variables(self.terms).into_iter();
        self.types =
            typed.filter(|&(_, it)| self.terms.is_type(it)).map(|(number, _)| number).collect();
        let node = self.annotate(formula)?;
        Ok(self.miniscope_below(node, &mut FxHashSet::default(), false)?.into_formula())
    }

    fn annotate(&mut self, formula: Formula) -> Result<Node, Stop> {
        self.budget.check()?;
        Ok(match formula {
            Formula::Junction(connective, operands) => {
                let mut nodes = Vec::with_capacity(operands.len());
                for operand in operands {
                    nodes.push(self.annotate(operand)?);
                }
                self.junction(connective, nodes)
            }
            Formula::Quantified(quantifier, variables, body) => {
                let body = self.annotate(*body)?;
                self.quantified(quantifier, variables, body)
            }
            leaf => Node { free: self.lists.free_in(self.terms, &leaf), shape: Shape::Leaf(leaf) },
        })
    }

    fn junction(&mut self, connective: Connective, mut nodes: Vec<Node>) -> Node {
        if nodes.len() == 1 {
            return nodes.remove(0);
        }
        let free = self.lists.union(nodes.iter().flat_map(|node| &node.free).copied(), &[]);
        Node { free, shape: Shape::Junction(connective, nodes) }
    }

    fn quantified(&mut self, quantifier: Quantifier, variables: Vec<usize>, body: Node) -> Node {
        if variables.is_empty() {
            return body;
        }
        let free = self.lists.union(body.free.iter().copied(), &variables);
        Node { free, shape: Shape::Quantified(quantifier, variables, body.into()) }
    }

    /// `varying` has the variables in scope that will not become Skolem constants. The node
    /// `is_inside` if it lies below a quantifier that will give a Skolem function.
    fn miniscope_below(
        &mut self,
        node: Node,
        varying: &mut FxHashSet<usize>,
        is_inside: bool,
    ) -> Result<Node, Stop> {
        let Node { free, shape } = node;
        match shape {
            Shape::Junction(connective, operands) => {
                let mut nodes = Vec::with_capacity(operands.len());
                for operand in operands {
                    nodes.push(self.miniscope_below(operand, varying, is_inside)?);
                }
                Ok(Node { free, shape: Shape::Junction(connective, nodes) })
            }
            Shape::Quantified(quantifier, variables, body) => {
                let is_forall = quantifier == Quantifier::Forall;
                let is_skolem_function = !is_forall && free.iter().any(|it| varying.contains(it));
                if is_forall || is_skolem_function {
                    varying.extend(&variables);
                }
                let body = self.miniscope_below(*body, varying, is_inside || is_skolem_function)?;
                for variable in &variables {
                    varying.remove(variable);
                }
                if is_skolem_function || (is_forall && is_inside) {
                    let (types, others) = variables.iter().partition(|it| self.types.contains(it));
                    let body = self.move_inwards(quantifier, others, body)?;
                    Ok(self.quantified(quantifier, types, body))
                } else {
                    Ok(self.quantified(quantifier, variables, body))
                }
            }
            shape => Ok(Node { free, shape }),
        }
    }

    /// Binds `variables`, which are all free in `body`, as far inside as it pays.
    fn move_inwards(
        &mut self,
        quantifier: Quantifier,
        mut variables: Vec<usize>,
        body: Node,
    ) -> Result<Node, Stop> {
        self.budget.check()?;
        match body.shape {
            _ if variables.is_empty() => Ok(body),
            Shape::Quantified(inner, more, body) if inner == quantifier => {
                variables.extend(more);
                self.move_inwards(quantifier, variables, *body)
            }
            Shape::Junction(connective, nodes) => {
                let moving: FxHashSet<usize> = variables.into_iter().collect();
                let nodes = flatten(connective, nodes, |node| {
                    node.free.iter().any(|it| moving.contains(it))
                });
                let distributes =
                    (quantifier == Quantifier::Forall) == (connective == Connective::And);
                let is_split = distributes
                    && (quantifier == Quantifier::Forall
                        || differ_in_outer_variables(&nodes, &moving));
                let nodes = match is_split {
                    true => self.bind_each(quantifier, &moving, nodes)?,
                    false => self.bind_components(quantifier, &moving, connective, nodes)?,
                };
                Ok(self.junction(connective, nodes))
            }
            _ => Ok(self.quantified(quantifier, variables, body)),
        }
    }

    fn bind_each(
        &mut self,
        quantifier: Quantifier,
        moving: &FxHashSet<usize>,
        nodes: Vec<Node>,
    ) -> Result<Vec<Node>, Stop> {
        let bind = |node: Node| {
            let own = node.free.iter().copied().filter(|it| moving.contains(it)).collect();
            self.move_inwards(quantifier, own, node)
        };
        nodes.into_iter().map(bind).collect()
    }

    /// Groups the operands that shared variables connect, and gives each group its own quantifier.
    /// A variable that only one operand has moves on into that operand.
    fn bind_components(
        &mut self,
        quantifier: Quantifier,
        moving: &FxHashSet<usize>,
        connective: Connective,
        nodes: Vec<Node>,
    ) -> Result<Vec<Node>, Stop> {
        let mut holders: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for (position, node) in nodes.iter().enumerate() {
            let bound = node.free.iter().filter(|it| moving.contains(it));
            bound.for_each(|&variable| holders.entry(variable).or_default().push(position));
        }
        let mut nodes: Vec<Option<Node>> = nodes.into_iter().map(Some).collect();
        let mut groups = Vec::new();
        for first in 0..nodes.len() {
            let (mut shared, mut members, mut open) = (Vec::new(), Vec::new(), vec![first]);
            while let Some(position) = open.pop() {
                let Some(node) = nodes[position].take() else { continue };
                let mut own = Vec::new();
                for (variable, positions) in
                    node.free.iter().filter_map(|it| holders.remove_entry(it))
                {
                    if positions.len() == 1 {
                        own.push(variable)
                    } else {
                        shared.push(variable)
                    }
                    open.extend(positions);
                }
                members.push((position, self.move_inwards(quantifier, own, node)?));
            }
            if !members.is_empty() {
                members.sort_unstable_by_key(|member| member.0);
                let group = self.junction(connective, members.into_iter().map(|it| it.1).collect());
                groups.push(self.quantified(quantifier, shared, group));
            }
        }
        Ok(groups)
    }
}

/// Whether an operand would get a Skolem term with fewer arguments than a common one has. If not,
/// one symbol for all is better than a symbol for each.
fn differ_in_outer_variables(nodes: &[Node], moving: &FxHashSet<usize>) -> bool {
    let concerned = nodes.iter().filter(|node| node.free.iter().any(|it| moving.contains(it)));
    let outer = concerned.map(|node| node.free.iter().filter(|it| !moving.contains(it)));
    let all: FxHashSet<&usize> = outer.clone().flatten().collect();
    outer.clone().any(|own| own.count() < all.len())
}
