//! A discrimination tree, which finds a superset of the terms that match or unify with a query.

use crate::logic::{Head, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;

/// Deeper subterms and later arguments are not looked at, so a path stays short.
const MOST_DEPTH: usize = 7;
const MOST_ARGUMENTS: usize = 8;

#[derive(Default)]
struct Node {
    /// For each symbol, the number of its arguments that the path has, and the next node.
    by_symbol: FxHashMap<SymbolId, (usize, usize)>,
    by_variable: Option<usize>,
    entries: Vec<usize>,
}

pub struct Index<T> {
    nodes: Vec<Node>,
    entries: Vec<T>,
}

impl<T> Default for Index<T> {
    fn default() -> Self {
        Self { nodes: vec![Node::default()], entries: Vec::new() }
    }
}

fn arguments(terms: &Terms, term: TermId) -> &[TermId] {
    let all = terms.arguments(term);
    &all[..all.len().min(MOST_ARGUMENTS)]
}

impl<T: Copy> Index<T> {
    pub fn insert(&mut self, terms: &Terms, key: TermId, entry: T) {
        let (mut node, mut pending) = (0, vec![(key, 0)]);
        while let Some((term, depth)) = pending.pop() {
            let (new, own) = (self.nodes.len(), &mut self.nodes[node]);
            node = match terms.head(term) {
                Head::Symbol(symbol) if depth < MOST_DEPTH => {
                    let arguments = arguments(terms, term);
                    pending.extend(arguments.iter().rev().map(|&it| (it, depth + 1)));
                    own.by_symbol.entry(symbol).or_insert((arguments.len(), new)).1
                }
                _ => *own.by_variable.get_or_insert(new),
            };
            if node == new {
                self.nodes.push(Node::default());
            }
        }
        self.nodes[node].entries.push(self.entries.len());
        self.entries.push(entry);
    }

    /// The entries whose keys may have `query` as an instance, in the order of their insertion.
    pub fn generalisations(&self, terms: &Terms, query: TermId) -> Vec<T> {
        self.find(terms, query, false)
    }

    /// The same for the keys that may unify with `query`.
    pub fn unifiable(&self, terms: &Terms, query: TermId) -> Vec<T> {
        self.find(terms, query, true)
    }

    fn find(&self, terms: &Terms, query: TermId, may_bind_query: bool) -> Vec<T> {
        // Each state has the subterms of the query that are left, where `None` stands for any term.
        let (mut states, mut found) = (vec![(0, vec![Some(query)])], Vec::new());
        while let Some((node, mut pending)) = states.pop() {
            let node: &Node = &self.nodes[node];
            let Some(term) = pending.pop() else {
                found.extend(&node.entries);
                continue;
            };
            states.extend(node.by_variable.map(|next| (next, pending.clone())));
            match term.map(|term| (term, terms.head(term))) {
                Some((term, Head::Symbol(symbol))) => {
                    pending.extend(arguments(terms, term).iter().rev().copied().map(Some));
                    states.extend(node.by_symbol.get(&symbol).map(|&(_, next)| (next, pending)));
                }
                _ if may_bind_query => {
                    let skip = |&(count, next): &(usize, usize)| {
                        (next, [&pending[..], &vec![None; count]].concat())
                    };
                    states.extend(node.by_symbol.values().map(skip));
                }
                _ => {}
            }
        }
        found.sort_unstable();
        found.into_iter().map(|number: usize| self.entries[number]).collect()
    }
}
