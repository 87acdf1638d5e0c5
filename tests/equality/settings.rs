//! Random settings of `sup`.

use crate::random::Random;

/// A value that is listed twice is drawn twice as often.
const OPTIONS: &[(&str, &[&str])] = &[
    ("--ordering", &["kbo", "lpo"]),
    (
        "--precedence-heuristic",
        &[
            "occurrence",
            "reverse-occurrence",
            "frequent-first",
            "rare-first",
            "arity",
            "unary-last",
        ],
    ),
    ("--selection", &["none", "largest", "smallest"]),
    (
        "--sup-selects",
        &["always", "if-negative", "if-several", "if-deep", "unless-horn", "any-sign"],
    ),
    (
        "--sup-prefers",
        &["ground", "non-recursive", "unbalanced", "rare", "equations", "predicates", "wide"],
    ),
    ("--sup-picks", &["0,0,1", "1,0,1", "0,3,1", "4,0,1", "5,5,1", "10,2,2"]),
    ("--sup-size-picks", &["0", "1", "2", "3"]),
    ("--sup-larger-side", &["0", "1", "2", "3", "4"]),
    ("--sup-defer-after", &["0", "10", "2000"]),
    ("--sup-collect-after", &["0", "1000", "4000000"]),
    ("--sup-loop", &["discount", "otter"]),
    ("--sup-splitting", &["none", "avatar", "avatar"]),
    ("--sup-symbol-weights", &["unit", "arity", "rarity", "function-rarity", "goal"]),
    ("--sup-literal-order", &["predicates-above", "mixed"]),
    ("--sup-definitions", &["keep", "unfold"]),
    ("--sup-goal-terms", &["keep", "keep", "name"]),
    ("--sup-lowers", &["goal", "non-goal", "constants", "introduced"]),
    ("--sup-input", &["passive", "simplify", "first"]),
    ("--sup-positive", &["1", "100", "300"]),
    ("--sup-heaviest", &["0", "3"]),
    ("--sup-penalties", &["0,0,0", "5,0,0", "1,2,3"]),
    ("--sup-distance", &["0", "2"]),
    ("--sup-near-goals", &["0", "1", "3"]),
    ("--sup-shuffle", &["1", "2", "3"]),
];

/// Each switch is on in one of so many settings. The set of support is rare, since it seldom lets a
/// run say Satisfiable. Preprocessing alone decides many small problems, so it is often off.
const SWITCHES: &[(&str, usize)] = &[
    ("--sup-ground-joining", 2),
    ("--sup-support", 8),
    ("--no-preprocess", 2),
    ("--sup-shared-weights", 2),
];

/// Now and then an option is left out, so that its default is tested too.
pub fn draw(random: &mut Random) -> String {
    let mut flags = Vec::new();
    for &(option, values) in OPTIONS {
        if random.below(6) > 0 {
            flags.extend([option, random.pick(values)]);
        }
    }
    flags.extend(SWITCHES.iter().filter(|(_, odds)| random.below(*odds) == 0).map(|it| it.0));
    flags.join(" ")
}
