//! Skolemisation of a subformula above which there are only junctions and quantifiers.
//!
//! ```text
//!      F[∃y G]
//! ─────────────────   f is new, and x̄ has all the free variables of ∃y G
//! F[G{y ↦ f(x̄)}]
//! ```
//!
//! Every model of the premise becomes one of the conclusion if f picks a witness where there is one.
//! Conversely, the conclusion implies the premise whatever f is, as no negation lies above ∃y G.
//!
//! With types, f(x̄) has the type of y. If y is a type variable, f is a type constructor. Its
//! arguments can only be types, so it is refused where ∃y G depends on a term.

use super::{Formula, Formulas, Root};
use crate::check::rejection::Fault;
use crate::check::substitution::{Images, Substitution, substitute};
use crate::check::variables::occurrences;
use crate::logic::{Head, Kind, Literal, Quantifier, TermId, Terms};
use rustc_hash::FxHashSet;

impl Formulas {
    /// `premise`, which was read, with each variable of `witnesses` replaced by its Skolem term.
    /// The symbols numbered below `old_symbols` are not new.
    pub fn skolemize(
        &mut self,
        terms: &mut Terms,
        premise: Formula,
        witnesses: &[(usize, TermId)],
        old_symbols: usize,
    ) -> Result<Formula, Fault> {
        let mut symbols = FxHashSet::default();
        for &(_, term) in witnesses {
            let is_new = matches!(terms.head(term), Head::Symbol(symbol)
                if symbol.index() >= old_symbols
                    && matches!(terms.signature[symbol].kind, Kind::Function | Kind::Type)
                    && symbols.insert(symbol));
            if !is_new {
                return Err("a Skolem term must start with a new function symbol of its own".into());
            }
            if !terms.arguments(term).iter().all(|&it| matches!(terms.head(it), Head::Variable(_)))
            {
                return Err("the arguments of a Skolem term must be variables".into());
            }
        }
        let witnesses = witnesses.iter().copied().collect();
        let (scope, typed, replaced) = Default::default();
        let mut walk =
            Walk { formulas: self, terms, witnesses, scope, typed, replaced, is_positive: true };
        let conclusion = walk.formula(premise)?;
        match walk.replaced.len() == symbols.len() {
            true => Ok(conclusion),
            false => Err("a Skolemised variable must be existential, and be named once".into()),
        }
    }
}

struct Walk<'a> {
    formulas: &'a mut Formulas,
    terms: &'a mut Terms,
    witnesses: Images,
    /// The variables that the conclusion binds at this place.
    scope: FxHashSet<usize>,
    /// With types, the terms of those that have occurred.
    typed: Images,
    replaced: FxHashSet<usize>,
    /// Whether only junctions and quantifiers lie above this place.
    is_positive: bool,
}

impl Walk<'_> {
    fn formula(&mut self, formula: Formula) -> Result<Formula, Fault> {
        let node = self.formulas.node(formula);
        match &node.root {
            Root::Truth(_) => Ok(formula),
            &Root::Literal(literal) => {
                let instance = substitute(self.terms, literal, &self.witnesses)?;
                if self.terms.is_typed() && !self.keeps_types(literal, instance)? {
                    return Err("a Skolem term or its argument has the wrong type".into());
                }
                Ok(self.formulas.literal(self.terms, instance)?)
            }
            Root::Junction(_) | Root::Not | Root::Implication | Root::Equivalence => {
                let was_positive = self.is_positive;
                self.is_positive &= matches!(node.root, Root::Junction(_));
                let mut operands = node.operands.to_vec();
                for operand in &mut operands {
                    *operand = self.formula(*operand)?;
                }
                self.is_positive = was_positive;
                Ok(self.formulas.with_operands(formula, operands)?)
            }
            Root::Quantified(quantifier, variables) => {
                let (gone, kept) = variables.split_at(self.open_scope(*quantifier, variables)?);
                let body = self.formula(node.operands[0])?;
                let result = self.formulas.quantified(*quantifier, kept, body)?;
                self.close_scope(gone, kept, result)?;
                Ok(result)
            }
        }
    }

    /// Whether each Skolem term in `instance` has the type of the variable of `literal` that it
    /// replaces, and each variable has one type throughout its scope.
    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn keeps_types(&mut self, literal: Literal, instance: Literal) -> Result<bool, Fault> {
        let (mut pairs, mut holds) = (Vec::new(), true);
        self.terms.for_each_variable_term(literal.atom(), &mut |number, variable| {
            pairs.extend(self.witnesses.get(&number).map(|&witness| (variable, witness)));
        });
        let mut substitution = Substitution::new(&self.witnesses);
        for (variable, witness) in pairs {
            let own_type = self.terms.type_of(variable);
            holds &= substitution.term(self.terms, own_type)? == self.terms.type_of(witness);
        }
        self.terms.for_each_variable_term(instance.atom(), &mut |number, variable| {
            holds &= *self.typed.entry(number).or_insert(variable) == variable;
        });
        Ok(holds)
    }

    /// Returns how many of the variables are replaced. They are the first of the list.
    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn open_scope(&mut self, quantifier: Quantifier, variables: &[usize]) -> Result<usize, Fault> {
        let is_replaced = |variable: &&usize| self.witnesses.contains_key(variable);
        let (gone, kept) = variables.split_at(variables.iter().take_while(is_replaced).count());
        if !gone.is_empty() && !self.is_positive {
            return Err("the parent is not in negation normal form above the variable".into());
        }
        let is_allowed = (gone.is_empty() || quantifier == Quantifier::Exists)
            && !kept.iter().any(|variable| is_replaced(&variable))
            && gone.iter().all(|&variable| self.replaced.insert(variable));
        if !is_allowed {
            let cause =
                "a Skolemised variable must be existential, first in its list, and bound once";
            return Err(cause.into());
        }
        self.scope.extend(kept);
        Ok(gone.len())
    }

    /// `result` has the outer Skolem terms in place, so their arguments count among its variables.
    #[inline(never)]
    fn close_scope(
        &mut self,
        gone: &[usize],
        kept: &[usize],
        result: Formula,
    ) -> Result<(), Fault> {
        for variable in kept {
            self.scope.remove(variable);
            self.typed.remove(variable);
        }
        for variable in gone {
            let arguments = FxHashSet::from_iter(occurrences(self.terms, self.witnesses[variable]));
            let has_all = self.formulas.free(result).iter().all(|it| arguments.contains(it));
            if !has_all || !arguments.is_subset(&self.scope) {
                return Err(
                    "a Skolem term must have the variables that its formula depends on".into()
                );
            }
        }
        Ok(())
    }
}
