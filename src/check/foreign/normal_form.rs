//! The negation normal form, in which formulas are compared.
//!
//! Invariant: a result has only literals, junctions and quantifiers, unless it is a truth value. No two
//! quantifiers in the results of one [`Normalizer`] share a variable. Their numbers ascend from the
//! outside in, and from left to right.

use super::definition::Definition;
use super::walk;
use crate::limits::{Budget, MAX_FORMULA_DEPTH, MAX_TERM_DEPTH, Stop};
use crate::logic::{Connective, Formula, Literal, Quantifier, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;

/// Building a node is charged this much, so that a budget also bounds the memory.
const WORK_FOR_A_NODE: u64 = 10;

#[derive(Clone, Copy)]
enum Image {
    Renamed(usize),
    /// What a parameter of a definition stands for.
    Term(TermId),
}

type Images = FxHashMap<usize, Image>;

pub struct Normalizer<'a> {
    pub terms: &'a mut Terms,
    pub budget: Budget,
    /// The predicates that are replaced by their bodies.
    pub unfolded: FxHashMap<SymbolId, &'a Definition>,
    /// Whether each variable so far occurs.
    occurs: Vec<bool>,
}

impl<'a> Normalizer<'a> {
    pub fn new(terms: &'a mut Terms, budget: Budget) -> Self {
        Self { terms, budget, unfolded: FxHashMap::default(), occurs: Vec::new() }
    }

    /// The variables of all results so far are numbered below this.
    pub fn variables(&self) -> usize {
        self.occurs.len()
    }

    /// The normal form of a closed formula.
    pub fn of(&mut self, formula: &Formula) -> Result<Formula, Stop> {
        self.signed(formula, true, &mut Images::default(), 0)
    }

    /// The normal form of the conjunction of closed formulas.
    pub fn of_all(&mut self, formulas: &[&Formula]) -> Result<Formula, Stop> {
        let operands = formulas.iter().map(|formula| self.of(formula));
        Ok(junction(Connective::And, operands.collect::<Result<_, _>>()?))
    }

    fn signed(
        &mut self,
        formula: &Formula,
        sign: bool,
        images: &mut Images,
        depth: usize,
    ) -> Result<Formula, Stop> {
        self.budget.spend(WORK_FOR_A_NODE)?;
        if depth > MAX_FORMULA_DEPTH {
            return Err(Stop::Size);
        }
        let depth = depth + 1;
        match formula {
            Formula::Truth(value) => Ok(Formula::Truth(*value == sign)),
            Formula::Literal(literal) => self.literal(literal.with_sign(sign), images, depth),
            Formula::Not(operand) => self.signed(operand, !sign, images, depth),
            Formula::Junction(connective, operands) => {
                let mut results = Vec::with_capacity(operands.len());
                for operand in operands {
                    results.push(self.signed(operand, sign, images, depth)?);
                }
                Ok(junction(connective.with_sign(sign), results))
            }
            Formula::Implication(sides) => {
                let premise = self.signed(&sides[0], !sign, images, depth)?;
                let conclusion = self.signed(&sides[1], sign, images, depth)?;
                Ok(junction(Connective::Or.with_sign(sign), vec![premise, conclusion]))
            }
            Formula::Equivalence(sides) => self.equivalence(sides, sign, images, depth),
            Formula::Quantified(quantifier, variables, body) => {
                self.quantified(quantifier.with_sign(sign), variables, (body, sign), images, depth)
            }
        }
    }

    /// The order of the parts is E's, which numbers its Skolem symbols by it.
    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn equivalence(
        &mut self,
        [a, b]: &[Formula; 2],
        sign: bool,
        images: &mut Images,
        depth: usize,
    ) -> Result<Formula, Stop> {
        let halves = match sign {
            true => [[(a, false), (b, true)], [(b, false), (a, true)]],
            false => [[(a, false), (b, false)], [(a, true), (b, true)]],
        };
        let mut conjuncts = Vec::new();
        for half in halves {
            let mut disjuncts = Vec::new();
            for (side, sign) in half {
                disjuncts.push(self.signed(side, sign, images, depth + 1)?);
            }
            conjuncts.push(junction(Connective::Or, disjuncts));
        }
        Ok(junction(Connective::And, conjuncts))
    }

    /// No quantifier of a formula lies inside another of the same variable, so an image that is
    /// overwritten here is not needed again.
    #[inline(never)]
    fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &[usize],
        (body, sign): (&Formula, bool),
        images: &mut Images,
        depth: usize,
    ) -> Result<Formula, Stop> {
        self.budget.spend(WORK_FOR_A_NODE * variables.len() as u64)?;
        let numbers = self.occurs.len()..self.occurs.len() + variables.len();
        self.occurs.resize(numbers.end, false);
        images.extend(variables.iter().copied().zip(numbers.clone().map(Image::Renamed)));
        Ok(match self.signed(body, sign, images, depth)? {
            truth @ Formula::Truth(_) => truth,
            body => Formula::quantified(
                quantifier,
                numbers.filter(|&it| self.occurs[it]).collect(),
                body,
            ),
        })
    }

    #[inline(never)]
    fn literal(
        &mut self,
        literal: Literal,
        images: &Images,
        depth: usize,
    ) -> Result<Formula, Stop> {
        let atom = walk::substitute(self.terms, literal.atom(), &mut |terms, number, variable| {
            Some(match images[&number] {
                Image::Term(term) => term,
                Image::Renamed(new) => {
                    self.occurs[new] = true;
                    terms.variable_like(new, variable)
                }
            })
        });
        self.budget.spend(self.terms.weight(atom).into())?;
        if self.terms.depth(atom) > MAX_TERM_DEPTH {
            return Err(Stop::Size);
        }
        let definition = self.unfolded.get(&self.terms.symbol(atom)).copied();
        if let Some(Definition { atom: pattern, body }) = definition {
            let pairs = self.terms.arguments(*pattern).iter().zip(self.terms.arguments(atom));
            let mut images: Images =
                pairs.map(|(&from, &to)| (self.terms.number_of(from), Image::Term(to))).collect();
            return self.signed(body, !literal.is_negative(), &mut images, depth);
        }
        Ok(match self.terms.sides(atom) {
            Some([left, right]) if left == right => Formula::Truth(!literal.is_negative()),
            _ => Formula::Literal(Literal::new(atom, literal.is_negative())),
        })
    }
}

/// The junction of formulas in normal form.
#[inline(never)]
pub fn junction(connective: Connective, mut operands: Vec<Formula>) -> Formula {
    let neutral = connective == Connective::And;
    if operands.contains(&Formula::Truth(!neutral)) {
        return Formula::Truth(!neutral);
    }
    operands.retain(|operand| *operand != Formula::Truth(neutral));
    match operands.len() {
        0 => Formula::Truth(neutral),
        1 => operands.remove(0),
        _ => Formula::Junction(connective, operands),
    }
}
