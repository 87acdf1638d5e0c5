//! The options of `sup`. The search is refutationally complete under every setting but `--sup-support`
//! and `--sup-selects any-sign`.

use super::passive::Turns;
use clap::{Args, ValueEnum, value_parser};
use serde::{Deserialize, Serialize};
use std::fmt::{self, Display};
use std::str::FromStr;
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

/// `N` numbers with commas between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Numbers<const N: usize>(pub [u32; N]);

const LARGEST_NUMBER: u32 = 100;

impl<const N: usize> FromStr for Numbers<N> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |part: &str| part.trim().parse().ok().filter(|&n| n <= LARGEST_NUMBER);
        let numbers = text.split(',').map(number).collect::<Option<Vec<u32>>>();
        let numbers = numbers.and_then(|numbers| numbers.try_into().ok());
        numbers.map(Self).ok_or(format!("expected {N} whole numbers up to {LARGEST_NUMBER}"))
    }
}

impl<const N: usize> Display for Numbers<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.map(|number| number.to_string()).join(","))
    }
}

impl<const N: usize> From<Numbers<N>> for String {
    fn from(numbers: Numbers<N>) -> Self {
        numbers.to_string()
    }
}

impl<const N: usize> TryFrom<String> for Numbers<N> {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

const PICKS: Numbers<3> = Numbers([1, 1, 1]);
const WEIGHTS: Numbers<4> = Numbers([3, 2, 3, 0]);
const DEFER_AFTER: u32 = 2_000;

#[derive(Clone, Debug, PartialEq, Args, Serialize, Deserialize)]
#[command(next_help_heading = "The strategy sup")]
pub struct SupOptions {
    /// In which clauses --selection applies
    #[arg(long = "sup-selects", value_name = "WHERE", value_enum, default_value_t)]
    pub selects: Selects,

    /// The literals that --selection looks at first
    #[arg(long = "sup-prefers", value_name = "LITERALS", value_enum, default_value_t)]
    pub prefers: Prefers,

    /// How many given clauses in a round are the lightest, the lightest goal, and the oldest
    #[arg(long = "sup-picks", value_name = "L,G,O", default_value_t = PICKS, value_parser = picks)]
    pub picks: Numbers<3>,

    /// For that choice: the weight of a variable, a symbol of the goal, another symbol, and a literal
    #[arg(long = "sup-weights", value_name = "V,G,S,L", default_value_t = WEIGHTS, value_parser = weights)]
    pub clause_weights: Numbers<4>,

    /// For that choice: weigh the input's ground terms in full, and not as one symbol
    #[arg(long = "sup-full-weights")]
    pub full_weights: bool,

    /// Once more than N clauses have become passive, a heavy conclusion is built only if it is selected [default: 2000]
    #[arg(long = "sup-defer-after", value_name = "N")]
    pub defer_after: Option<u32>,

    /// Every other given clause is the one whose instance SUP-MO derives next on the bounded grounding
    #[arg(long = "sup-guide")]
    pub guide: bool,

    /// How sup treats = [default: builtin, or axioms with --sup-guide]
    #[arg(long, value_enum)]
    pub equality: Option<Equality>,

    /// How many more given clauses in a round are the smallest by KBO weight [default: 2 with equality, else 0]
    #[arg(long = "sup-size-picks", value_name = "N", value_parser = value_parser!(u32).range(..=100))]
    pub size_picks: Option<u32>,

    /// For the choice by weight: the heavier side of an equation counts N halves more [default: 1]
    #[arg(long = "sup-larger-side", value_name = "N", value_parser = value_parser!(u32).range(..=100))]
    pub larger_side: Option<u32>,

    /// Which clauses simplify others [default: discount]
    #[arg(long = "sup-loop", value_name = "LOOP", value_enum)]
    pub given_loop: Option<Loop>,

    /// Whether clauses are split during the search [default: avatar with equality, else none]
    #[arg(long = "sup-splitting", value_name = "HOW", value_enum)]
    pub splitting: Option<Splitting>,

    /// Draw no inference between axioms; the search can then only refute
    #[arg(long = "sup-support")]
    pub support: bool,

    /// The KBO weights of the symbols [default: unit]
    #[arg(long = "sup-symbol-weights", value_name = "SCHEME", value_enum)]
    pub symbol_weights: Option<SymbolWeights>,

    /// How equations compare with other literals [default: mixed]
    #[arg(long = "sup-literal-order", value_name = "ORDER", value_enum)]
    pub literal_order: Option<LiteralOrder>,

    /// What becomes of equational definitions [default: unfold]
    #[arg(long = "sup-definitions", value_name = "WHAT", value_enum)]
    pub definitions: Option<Definitions>,

    /// What becomes of the ground terms of the goal, with equality [default: name]
    #[arg(long = "sup-goal-terms", value_name = "WHAT", value_enum)]
    pub goal_terms: Option<GoalTerms>,

    /// Delete a given unit equation if it is ground joinable
    #[arg(long = "sup-ground-joining")]
    pub ground_joining: bool,

    /// The function symbols that go to the bottom of the precedence [default: none]
    #[arg(long = "sup-lowers", value_name = "SYMBOLS", value_enum)]
    pub lowers: Option<Lowers>,

    /// What the input clauses do before they are selected [default: passive]
    #[arg(long = "sup-input", value_name = "WHAT", value_enum)]
    pub input_clauses: Option<InputClauses>,

    /// For the choice by weight: a positive literal counts N percent of its weight [default: 100]
    #[arg(long = "sup-positive", value_name = "N", value_parser = value_parser!(u32).range(1..=1000))]
    pub positive: Option<u32>,

    /// For the choice by weight: the heaviest literal counts N halves more [default: 0]
    #[arg(long = "sup-heaviest", value_name = "N", value_parser = value_parser!(u32).range(..=100))]
    pub heaviest: Option<u32>,

    /// For the choice by weight: what is added for each assertion, each generation since the input, and each level of the deepest term [default: 0,0,0]
    #[arg(long = "sup-penalties", value_name = "A,G,D")]
    pub penalties: Option<Numbers<3>>,

    /// For the choice by weight: a symbol weighs N more for each further step from the goal [default: 0]
    #[arg(long = "sup-distance", value_name = "N", value_parser = value_parser!(u32).range(..=100))]
    pub distance: Option<u32>,

    /// The axioms within N steps of the goal, at most 5, are goals too [default: 0]
    #[arg(long = "sup-near-goals", value_name = "N", value_parser = value_parser!(u32).range(..=5))]
    pub near_goals: Option<u32>,

    /// For the choice by weight: a subterm that a clause repeats weighs as one symbol
    #[arg(long = "sup-shared-weights")]
    pub shared_weights: bool,

    /// Shuffle the input clauses, and make half of the symbols weigh 1 more in the choice by weight
    #[arg(long = "sup-shuffle", value_name = "SEED")]
    pub shuffle: Option<u32>,

    /// Free unused terms and clauses after every N units of work [default: as they grow]
    #[arg(long = "sup-collect-after", value_name = "N")]
    pub collect_after: Option<u64>,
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

    /// The guide's instances need the axioms.
    pub(super) fn has_builtin_equality(&self) -> bool {
        self.equality.unwrap_or_default() == Equality::Builtin && !self.guide
    }

    pub(super) fn turns(&self) -> Turns {
        let [lightest, lightest_goal, oldest] = self.picks.0;
        Turns { lightest, lightest_goal, smallest: self.size_picks.unwrap_or_default(), oldest }
    }
}

impl Default for SupOptions {
    fn default() -> Self {
        let (selects, prefers) = Default::default();
        Self {
            selects,
            prefers,
            picks: PICKS,
            clause_weights: WEIGHTS,
            full_weights: false,
            defer_after: None,
            guide: false,
            equality: None,
            size_picks: None,
            larger_side: None,
            given_loop: None,
            splitting: None,
            support: false,
            symbol_weights: None,
            literal_order: None,
            definitions: None,
            goal_terms: None,
            ground_joining: false,
            lowers: None,
            input_clauses: None,
            positive: None,
            heaviest: None,
            penalties: None,
            distance: None,
            near_goals: None,
            shared_weights: false,
            shuffle: None,
            collect_after: None,
        }
    }
}

fn picks(text: &str) -> Result<Numbers<3>, String> {
    match text.parse()? {
        Numbers([_, _, 0]) => Err("the oldest needs a turn, or a clause might wait forever".into()),
        picks => Ok(picks),
    }
}

fn weights(text: &str) -> Result<Numbers<4>, String> {
    match text.parse()? {
        Numbers(weights) if weights[..3].contains(&0) => Err("only a literal may weigh 0".into()),
        weights => Ok(weights),
    }
}
