//! What the steps of an evaluation share.

use super::ranges::Ranges;
use crate::check::formula::{Formula, Formulas};
use crate::check::substitution::{Images, instantiate};
use crate::limits::{Budget, Stop};
use crate::logic::{self, Terms};

pub struct Workspace<'a> {
    pub formulas: Formulas,
    pub terms: &'a mut Terms,
    /// An atom has refined these before it becomes a formula.
    pub ranges: Ranges,
    pub budget: &'a Budget,
}

impl Workspace<'_> {
    /// Starts anew with a formula whose variables have domains of these `sizes`. A variable with a
    /// single class is replaced by the first element, so that it ties no subformulas together.
    pub fn import(&mut self, mut input: logic::Formula, sizes: &[usize]) -> Result<Formula, Stop> {
        self.formulas.clear();
        self.ranges.reset(sizes);
        input.for_each_literal(&mut |literal| self.ranges.refine(self.terms, literal.atom()));
        let first = self.ranges.structure.elements[0];
        let fixed = (0..sizes.len()).filter(|&variable| self.ranges.of(variable).classes() == 1);
        let images: Images = fixed.map(|variable| (variable, first)).collect();
        if !images.is_empty() {
            instantiate(self.terms, &mut input, &images)?;
        }
        self.formulas.import(self.terms, &input)
    }
}
