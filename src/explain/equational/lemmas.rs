//! Chooses which derived equations are lemmas. The chain of any other takes the place of the link that
//! cites it (Smallbone, "Twee: An Equational Theorem Prover").

use super::super::outline::Outline;
use super::chain::{Chain, Rewrite};
use crate::logic::matching::Renaming;
use crate::logic::{Literal, Terms};
use crate::proof::{Rule, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

/// An equation that is used once is inlined if its chain has at most this many links.
const SHORT_CHAIN: usize = 5;
/// The same for one that is only on its way to a normal form, and would make a clumsy lemma.
const LONG_CHAIN: usize = 30;
/// The same for one that would be the only link of a chain.
const LONGEST_CHAIN: usize = 100;
/// Inlining a finished lemma may make terms this large, or half as large again as they were.
const SMALL_TERM: u32 = 20;
/// No inlining makes a term larger than this.
const LARGEST_TERM: u32 = 500;
/// With more terms than this, the chains are given up.
const MOST_TERMS: usize = 5_000_000;

/// The chains of the `wanted` steps and of the lemmas that they need, each after those that it cites.
pub fn choose(
    outline: &Outline,
    terms: &mut Terms,
    mut derived: Vec<(StepId, Chain)>,
    wanted: &[StepId],
) -> Option<Vec<(StepId, Chain)>> {
    share_proofs(terms, &mut derived);
    let uses = count_uses(&derived, wanted);
    let rewritten = outline.clauses().filter(|&step| outline.rule(step) == Rule::Rewriting);
    let unfinished = rewritten.map(|step| outline.premises(step)[0]).collect();
    let mut inliner = Inliner { terms, uses, unfinished, chains: FxHashMap::default() };
    let mut order = Vec::new();
    for (step, chain) in derived {
        if inliner.uses.contains_key(&step) {
            let chain = inliner.inline_into(&chain)?;
            // A lemma reads best from its larger side, but the goal has the user's direction.
            let [left, right] = chain.sides().map(|side| inliner.terms.weight(side));
            let is_turned = left < right && step != outline.empty;
            inliner.chains.insert(step, if is_turned { chain.reversed() } else { chain });
            order.push(step);
        }
    }
    let mut chains = Vec::from_iter(order.iter().filter_map(|it| inliner.chains.remove_entry(it)));
    let uses = count_uses(&chains, wanted);
    chains.retain(|(step, _)| uses.contains_key(step));
    Some(chains)
}

/// Proves an equation that was derived before by citing that. Equations often differ only in the
/// names of ground terms.
fn share_proofs(terms: &mut Terms, derived: &mut [(StepId, Chain)]) {
    let mut known = FxHashMap::default();
    for (step, chain) in derived {
        let [left, right] = chain.sides();
        let variants = [[left, right], [right, left]].map(|sides| {
            let mut renaming = Renaming::new(terms, &sides.map(|side| Literal::new(side, false)));
            sides.map(|side| renaming.term(terms, side))
        });
        let first = *known.entry(variants[0].min(variants[1])).or_insert(*step);
        if first != *step {
            *chain = Chain::new(left);
            chain.push(first, right);
        }
    }
}

/// How often each equation is used: once if it is wanted, and once for each link that cites it in a
/// chain that is used.
fn count_uses(chains: &[(StepId, Chain)], wanted: &[StepId]) -> FxHashMap<StepId, usize> {
    let mut uses = FxHashMap::from_iter(wanted.iter().map(|&step| (step, 1)));
    for (step, chain) in chains.iter().rev() {
        if uses.contains_key(step) {
            for link in &chain.links {
                *uses.entry(link.equation).or_default() += 1;
            }
        }
    }
    uses
}

struct Inliner<'a> {
    terms: &'a mut Terms,
    uses: FxHashMap<StepId, usize>,
    /// The equations that are rewritten further.
    unfinished: FxHashSet<StepId>,
    /// The chains so far, after inlining.
    chains: FxHashMap<StepId, Chain>,
}

impl Inliner<'_> {
    fn inline_into(&mut self, chain: &Chain) -> Option<Chain> {
        let (mut result, mut unused) = (Chain::new(chain.start), chain.variables(self.terms));
        for (from, link) in chain.steps() {
            let is_unfinished = self.unfinished.contains(&link.equation);
            let is_only_link = chain.links.len() == 1;
            let most_links = match self.uses[&link.equation] {
                1 if is_only_link => LONGEST_CHAIN,
                1 if is_unfinished => LONG_CHAIN,
                1 => SHORT_CHAIN,
                _ => 1,
            };
            let proof = self.chains.get(&link.equation);
            if let Some(proof) = proof.filter(|proof| proof.links.len() <= most_links) {
                let rewrite = Rewrite::find(self.terms, proof.sides(), [from, link.to])?;
                let inlined = rewrite.expand(self.terms, from, proof, unused);
                let own = self.terms.weight(from).max(self.terms.weight(link.to));
                let widest = if is_unfinished || is_only_link {
                    LARGEST_TERM
                } else {
                    SMALL_TERM.max(own * 3 / 2)
                };
                if inlined.width(self.terms) <= widest.min(LARGEST_TERM) {
                    unused = unused.max(inlined.variables(self.terms));
                    result.append(&inlined);
                    continue;
                }
            }
            result.push(link.equation, link.to);
        }
        (self.terms.len() <= MOST_TERMS).then(|| result.without_detours())
    }
}
