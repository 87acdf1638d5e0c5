//! The options of `sup`. The search is refutationally complete under every setting but `--sup-support`
//! and `--sup-selects any-sign`.

use crate::options::{Caveat::*, Problems::*, Readers::*, Strategy::*, options};
use clap::{ValueEnum, value_parser};
use serde::{Deserialize, Serialize, Serializer};
use std::fmt::{self, Display};
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// In which clauses a literal is selected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Selects {
    /// In every clause with a negative literal
    Always,
    /// Where a negative literal is maximal
    #[default]
    IfNegative,
    /// Where several literals are maximal
    IfSeveral,
    /// Always, unless the literal has only variables as arguments and a positive one is the greatest
    IfDeep,
    /// Always, unless the clause is Horn and has one maximal literal
    UnlessHorn,
    /// In every clause, and perhaps a positive literal; the search can then only refute
    AnySign,
}

/// The negative literals that the selection looks at first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Prefers {
    /// Those without variables
    #[default]
    Ground,
    /// Those whose predicate is not also positive in the clause
    NonRecursive,
    /// The smallest without variables, or else the one whose sides differ most in weight
    Unbalanced,
    /// Those without variables, and then those whose predicate is least often positive in the input
    Rare,
    /// Equations
    Equations,
    /// Those that are no equations
    Predicates,
    /// Those without variables, and then those with the most arguments
    Wide,
}

/// How `=` is treated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Equality {
    /// By the rules of superposition
    #[default]
    Builtin,
    /// As a predicate, with the axioms of a congruence
    Axioms,
}

/// Which clauses simplify others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Loop {
    /// The active ones
    #[default]
    Discount,
    /// Also the passive ones that are not deferred
    Otter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Splitting {
    /// Clauses stay whole during the search
    None,
    /// A SAT solver chooses among the parts of a clause that share no variable
    Avatar,
}

/// The KBO weights of the symbols that `--weight` does not name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum SymbolWeights {
    /// 1
    #[default]
    Unit,
    /// 1 more than the arity
    Arity,
    /// 1 for the most frequent symbols, 2 for the next most frequent, and so on
    Rarity,
    /// The same, but 1 for every constant
    FunctionRarity,
    /// 1 for the symbols of the goal and for constants, and 3 for the others
    Goal,
}

/// The function symbols that go to the bottom of the precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Lowers {
    /// Those of the goal
    Goal,
    /// Those that the goal lacks
    NonGoal,
    /// Those without arguments
    Constants,
    /// Skolem symbols and names
    Introduced,
}

/// What the input clauses do before they are selected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum InputClauses {
    /// Nothing
    #[default]
    Passive,
    /// They simplify
    Simplify,
    /// They simplify, and are selected before any lighter clause
    First,
}

/// How equations compare with other literals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum LiteralOrder {
    /// Every other literal is greater
    #[default]
    PredicatesAbove,
    /// An atom is compared with the sides, like a term
    Mixed,
}

/// What becomes of a unit equation that defines a function symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Definitions {
    /// It is a clause like any other
    Keep,
    /// The symbol is replaced by its body everywhere
    Unfold,
}

/// What becomes of the ground terms of the goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum GoalTerms {
    /// They stay as they are
    Keep,
    /// A new constant is defined for each, which makes the clauses about them light
    Name,
}

/// Defines a struct of numbers with their defaults. A user writes them with commas in between.
macro_rules! numbers {
    ($name:ident: [u32; $count:literal] { $($field:ident = $default:literal),* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
        pub struct $name { $(pub $field: u32),* }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default),* }
            }
        }

        impl From<[u32; $count]> for $name {
            fn from([$($field),*]: [u32; $count]) -> Self {
                Self { $($field),* }
            }
        }

        impl Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&[$(self.$field.to_string()),*].join(","))
            }
        }

        /// A list keeps the order of the fields, and the derived `Deserialize` reads one too.
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                [$(self.$field),*].serialize(serializer)
            }
        }
    };
}

numbers!(Picks: [u32; 3] { lightest = 1, lightest_goal = 1, oldest = 1 });
numbers!(Weights: [u32; 4] { variable = 3, in_goal = 2, elsewhere = 3, literal = 0 });
numbers!(Penalties: [u32; 3] { assertion = 0, generation = 0, depth = 0 });

const LARGEST_NUMBER: u32 = 100;
const DEFER_AFTER: u32 = 2_000;

options! {
    #[command(next_help_heading = "The strategy sup")]
    pub struct SupOptions {
        readers = Only(&[Sup]);
        /// In which clauses --selection applies
        #[arg(long = "sup-selects", value_name = "WHERE", value_enum, default_value_t)]
        selects: Selects => caveats(&[NothingSelected]).fit(Sup, NonUnit, 2, [Selects::Always,
            Selects::Always, Selects::IfSeveral, Selects::IfDeep, Selects::UnlessHorn,
            Selects::UnlessHorn, Selects::AnySign]);
        /// The literals that --selection looks at first
        #[arg(long = "sup-prefers", value_name = "LITERALS", value_enum, default_value_t)]
        prefers: Prefers => caveats(&[NothingSelected]).fit(Sup, NonUnit, 3, [Prefers::NonRecursive,
            Prefers::Unbalanced, Prefers::Unbalanced, Prefers::Rare, Prefers::Equations,
            Prefers::Predicates, Prefers::Wide]);
        /// How many given clauses in a round are the lightest, the lightest goal, and the oldest
        #[arg(long = "sup-picks", value_name = "L,G,O", default_value_t, value_parser = picks)]
        picks: Picks => fit(Sup, Any, 1, [[2, 2, 1], [4, 4, 1], [4, 4, 1], [10, 10, 1], [2, 8, 1],
            [1, 20, 1], [8, 2, 1], [6, 0, 1], [30, 30, 1], [1, 3, 2]]);
        /// For that choice: the weight of a variable, a symbol of the goal, another symbol, and a literal
        #[arg(long = "sup-weights", value_name = "V,G,S,L", default_value_t, value_parser = weights)]
        clause_weights: Weights => fit(Sup, Any, 1, [[2, 1, 4, 0], [4, 1, 4, 0], [1, 1, 1, 0],
            [1, 2, 2, 0], [1, 1, 2, 0], [2, 1, 2, 0], [1, 1, 8, 0], [1, 4, 4, 0], [1, 2, 2, 8],
            [2, 1, 4, 8], [8, 1, 8, 0], [4, 2, 2, 0], [10, 1, 10, 20], [6, 1, 3, 0]]);
        /// For that choice: weigh the input's ground terms in full, and not as one symbol
        #[arg(long = "sup-full-weights")]
        full_weights: bool => fit(Sup, Any, 3, [true]);
        /// Once more than N clauses have become passive, a heavy conclusion is built only if it is selected [default: 2000]
        #[arg(long = "sup-defer-after", value_name = "N")]
        defer_after: Option<u32>;
        /// Run lifted-sup-mo beside the search, and make each of its conclusions a given clause
        #[arg(long = "sup-guide")]
        guide: bool;
        /// How sup and lifted-sup-mo treat = [default: builtin]
        #[arg(long, value_enum)]
        equality: Option<Equality> => read_by(Only(&[Sup, Auto, LiftedSupMo])).caveats(&[AxiomsUnderLpo])
            .fit(Sup, WithEquality, 14, [Equality::Axioms]);
        /// How many more given clauses in a round are the smallest by KBO weight [default: 2 with equality, else 0]
        #[arg(long = "sup-size-picks", value_name = "N", value_parser = value_parser!(u32).range(..=100))]
        size_picks: Option<u32> => fit(Sup, Any, 2, [0, 0, 1, 5]);
        /// For the choice by weight: the heavier side of an equation counts N halves more [default: 1]
        #[arg(long = "sup-larger-side", value_name = "N", value_parser = value_parser!(u32).range(..=100))]
        larger_side: Option<u32> => fit(Sup, WithEquality, 3, [0, 2, 6]);
        /// Which clauses simplify others [default: discount]
        #[arg(long = "sup-loop", value_name = "LOOP", value_enum)]
        given_loop: Option<Loop> => fit(Sup, Any, 4, [Loop::Otter]);
        /// Whether clauses are split during the search [default: avatar with equality, else none]
        #[arg(long = "sup-splitting", value_name = "HOW", value_enum)]
        splitting: Option<Splitting> =>
            fit(Sup, NonUnit, 1, [Splitting::None, Splitting::Avatar]);
        /// Draw no inference between axioms; the search can then only refute
        #[arg(long = "sup-support")]
        support: bool => fit(Sup, NonUnit, 12, [true]);
        /// The KBO weights of the symbols [default: unit]
        #[arg(long = "sup-symbol-weights", value_name = "SCHEME", value_enum)]
        symbol_weights: Option<SymbolWeights> => fit(Sup, Any, 3, [SymbolWeights::Rarity,
            SymbolWeights::Rarity, SymbolWeights::FunctionRarity, SymbolWeights::FunctionRarity,
            SymbolWeights::Arity, SymbolWeights::Goal]);
        /// How equations compare with other literals [default: mixed]
        #[arg(long = "sup-literal-order", value_name = "ORDER", value_enum)]
        literal_order: Option<LiteralOrder>
            => fit(Sup, WithEquality, 1, [LiteralOrder::PredicatesAbove]);
        /// What becomes of equational definitions [default: unfold]
        #[arg(long = "sup-definitions", value_name = "WHAT", value_enum)]
        definitions: Option<Definitions> => fit(Sup, WithEquality, 2, [Definitions::Keep]);
        /// What becomes of the ground terms of the goal, with equality [default: name]
        #[arg(long = "sup-goal-terms", value_name = "WHAT", value_enum)]
        goal_terms: Option<GoalTerms> => fit(Sup, WithEquality, 1, [GoalTerms::Keep; 2]);
        /// Delete a given unit equation if it is ground joinable
        #[arg(long = "sup-ground-joining")]
        ground_joining: bool => fit(Sup, WithEquality, 8, [true]);
        /// The function symbols that go to the bottom of the precedence [default: none]
        #[arg(long = "sup-lowers", value_name = "SYMBOLS", value_enum)]
        lowers: Option<Lowers> => fit(Sup, Any, 6, [Lowers::Goal, Lowers::NonGoal,
            Lowers::Constants, Lowers::Introduced]);
        /// What the input clauses do before they are selected [default: passive]
        #[arg(long = "sup-input", value_name = "WHAT", value_enum)]
        input_clauses: Option<InputClauses>
            => fit(Sup, Any, 2, [InputClauses::Simplify, InputClauses::First]);
        /// For the choice by weight: a positive literal counts N percent of its weight [default: 100]
        #[arg(long = "sup-positive", value_name = "N", value_parser = value_parser!(u32).range(1..=1000))]
        positive: Option<u32> => fit(Sup, Any, 5, [50, 150, 150, 300]);
        /// For the choice by weight: the heaviest literal counts N halves more [default: 0]
        #[arg(long = "sup-heaviest", value_name = "N", value_parser = value_parser!(u32).range(..=100))]
        heaviest: Option<u32> => fit(Sup, Any, 6, [1, 2, 6]);
        /// For the choice by weight: what is added for each assertion, each generation since the input, and each level of the deepest term [default: 0,0,0]
        #[arg(long = "sup-penalties", value_name = "A,G,D", value_parser = numbers::<Penalties, 3>)]
        penalties: Option<Penalties> => fit(Sup, Any, 10, [[0, 1, 0], [0, 3, 0], [0, 0, 2],
            [0, 0, 6], [2, 0, 0], [8, 0, 0], [4, 1, 1]].map(Penalties::from));
        /// For the choice by weight: a symbol weighs N more for each further step from the goal [default: 0]
        #[arg(long = "sup-distance", value_name = "N", value_parser = value_parser!(u32).range(..=100))]
        distance: Option<u32> => fit(Sup, Any, 6, [1, 2, 5]);
        /// The axioms within N steps of the goal, at most 5, are goals too [default: 0]
        #[arg(long = "sup-near-goals", value_name = "N", value_parser = value_parser!(u32).range(..=5))]
        near_goals: Option<u32> => fit(Sup, Any, 6, [1, 2]);
        /// For the choice by weight: a subterm that a clause repeats weighs as one symbol
        #[arg(long = "sup-shared-weights")]
        shared_weights: bool => fit(Sup, Any, 5, [true]);
        /// For the choice by weight: type arguments weigh nothing
        #[arg(long = "sup-weightless-types")]
        weightless_types: bool => fit(Sup, Polymorphic, 1, [true]);
        /// Shuffle the input clauses, and make half of the symbols weigh 1 more in the choice by weight
        #[arg(long = "sup-shuffle", value_name = "SEED")]
        shuffle: Option<u32> => fit(Sup, Any, 18, 1..=6);
        /// Free unused terms and clauses after every N units of work [default: as they grow]
        #[arg(long = "sup-collect-after", value_name = "N")]
        collect_after: Option<u64>;
    }
}

impl SupOptions {
    /// Fills in the defaults for a search with the rules for equality.
    pub(super) fn fill_defaults_for_equality(&mut self) {
        self.size_picks.get_or_insert(2);
        self.larger_side.get_or_insert(1);
        self.splitting.get_or_insert(Splitting::Avatar);
        self.literal_order.get_or_insert(LiteralOrder::Mixed);
        self.definitions.get_or_insert(Definitions::Unfold);
        self.goal_terms.get_or_insert(GoalTerms::Name);
    }

    pub(super) fn defer_after(&self) -> u32 {
        self.defer_after.unwrap_or(DEFER_AFTER)
    }

    pub(super) fn given_loop(&self) -> Loop {
        self.given_loop.unwrap_or_default()
    }

    pub(super) fn input_clauses(&self) -> InputClauses {
        self.input_clauses.unwrap_or_default()
    }

    /// A random number for the clause or symbol `index`. It is 0 without `--sup-shuffle`.
    pub(super) fn random(&self, index: usize) -> u64 {
        let bytes = (index as u64).to_le_bytes();
        self.shuffle.map_or(0, |seed| xxh3_64_with_seed(&bytes, seed.into()))
    }

    pub fn has_builtin_equality(&self) -> bool {
        self.equality.unwrap_or_default() == Equality::Builtin
    }
}

fn numbers<T: From<[u32; N]>, const N: usize>(text: &str) -> Result<T, String> {
    let number = |part: &str| part.trim().parse().ok().filter(|&n| n <= LARGEST_NUMBER);
    let numbers: Option<Vec<u32>> = text.split(',').map(number).collect();
    let numbers = numbers.and_then(|numbers| <[u32; N]>::try_from(numbers).ok());
    numbers.map(T::from).ok_or(format!("expected {N} whole numbers up to {LARGEST_NUMBER}"))
}

fn picks(text: &str) -> Result<Picks, String> {
    let picks = numbers::<Picks, 3>(text)?;
    if picks.oldest == 0 {
        return Err("the oldest needs a turn, or a clause might wait forever".into());
    }
    Ok(picks)
}

fn weights(text: &str) -> Result<Weights, String> {
    let weights = numbers::<Weights, 4>(text)?;
    if weights.variable == 0 || weights.in_goal == 0 || weights.elsewhere == 0 {
        return Err("only a literal may weigh 0".into());
    }
    Ok(weights)
}
