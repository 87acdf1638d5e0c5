//! What is known about an option, besides its value.

use super::strategy::Strategy;
use clap::{Arg, Command};
use serde::Serialize;
use serde_json::{Value, json};
use std::marker::PhantomData;

/// The strategies that read an option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Readers {
    #[default]
    All,
    /// All, and other provers are told of it too.
    AllProvers,
    Only(&'static [Strategy]),
    /// These, and `sup` when it has a guide. The guide has no use for such an option, but `--resume`
    /// compares the `options` cell, in which it stands.
    GuideAnd(&'static [Strategy]),
}

/// Why a strategy may not obey an option that it reads. `SearchOptions::meets` says when.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Caveat {
    #[error("auto chooses it itself for sup")]
    AutoChooses,
    #[error("scl uses the order only with --scl-decisions order")]
    SclIgnoresOrder,
    #[error("with --selection none, nothing is selected")]
    NothingSelected,
    #[error("--sup-guide builds no grounding")]
    GuideDoesNotGround,
    #[error("with --ordering lpo, lifted-sup-mo uses the axioms of equality")]
    AxiomsUnderLpo,
    #[error("finite-model has no order and no bound; --finite-up-to limits its domain")]
    NoOrderOrBound,
}

/// The problems on which a fit tries an option. Small and large ones have a clause that is no unit.
#[derive(Clone, Copy, Debug, Serialize)]
pub enum Problems {
    Any,
    WithEquality,
    NonUnit,
    Small,
    Large,
    Polymorphic,
}

/// The values from which scripts/fit draws one. Null stands for leaving the option out.
#[derive(Debug)]
pub struct Fit {
    pub strategy: Strategy,
    pub problems: Problems,
    pub values: Vec<Value>,
}

#[derive(Debug, Default)]
pub struct Declaration {
    pub argument: Arg,
    pub readers: Readers,
    /// The field of an option that must be given too, and of one that must not.
    pub needs: Option<&'static str>,
    pub excludes: Option<&'static str>,
    pub caveats: &'static [Caveat],
    pub is_harmless: bool,
    pub is_for_whole_run: bool,
    pub fits: Vec<Fit>,
}

impl Declaration {
    pub fn field(&self) -> &str {
        self.argument.get_id().as_str()
    }

    /// Its name on the command line, without the dashes.
    pub fn name(&self) -> &str {
        self.argument.get_long().expect("every option has a long name")
    }
}

/// Builds the declaration of an option whose values have the type `T`.
pub struct Properties<T> {
    pub declaration: Declaration,
    value_type: PhantomData<T>,
}

impl<T: Serialize> Properties<T> {
    pub fn new(command: &Command, field: &str, readers: Readers) -> Self {
        let argument = command.get_arguments().find(|argument| argument.get_id() == field);
        let argument = argument.expect("clap makes an argument of every field").clone();
        let declaration = Declaration { argument, readers, ..Declaration::default() };
        Self { declaration, value_type: PhantomData }
    }

    pub fn needs(mut self, field: &'static str) -> Self {
        self.declaration.needs = Some(field);
        self
    }

    pub fn excludes(mut self, field: &'static str) -> Self {
        self.declaration.excludes = Some(field);
        self
    }

    pub fn read_by(mut self, readers: Readers) -> Self {
        self.declaration.readers = readers;
        self
    }

    pub fn caveats(mut self, caveats: &'static [Caveat]) -> Self {
        self.declaration.caveats = caveats;
        self
    }

    /// It changes only the clause set or the order, and the paper's theorems hold for all of those.
    pub fn harmless(mut self) -> Self {
        self.declaration.is_harmless = true;
        self
    }

    /// An entry of a schedule cannot have it.
    pub fn for_whole_run(mut self) -> Self {
        self.declaration.is_for_whole_run = true;
        self
    }

    /// A fit draws from `values` and from `defaults` copies of the default, all equally often.
    pub fn fit(
        mut self,
        strategy: Strategy,
        problems: Problems,
        defaults: usize,
        values: impl IntoIterator<Item: Into<T>>,
    ) -> Self {
        let mut all = vec![Value::Null; defaults];
        all.extend(values.into_iter().map(|value| json!(Into::<T>::into(value))));
        self.declaration.fits.push(Fit { strategy, problems, values: all });
        self
    }
}
