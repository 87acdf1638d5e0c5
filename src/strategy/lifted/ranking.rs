//! A set of atoms that knows the rank of each. It is a sorted list, cut into blocks so that an
//! insertion moves only one of them.

use crate::logic::TermId;
use std::cmp::Ordering;

const LARGEST_BLOCK: usize = 1024;

/// Every method takes the order as a function, which compares a member with the atom in question.
#[derive(Debug, Default)]
pub struct Ranking {
    /// None is empty.
    blocks: Vec<Vec<TermId>>,
    len: usize,
}

impl Ranking {
    pub fn of_ascending(atoms: &[TermId]) -> Self {
        Self { blocks: atoms.chunks(LARGEST_BLOCK).map(Vec::from).collect(), len: atoms.len() }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn last(&self) -> Option<TermId> {
        self.blocks.last()?.last().copied()
    }

    /// The members from this rank on.
    pub fn from(&self, mut rank: usize) -> impl Iterator<Item = TermId> {
        self.blocks.iter().flat_map(move |block| {
            let skipped = rank.min(block.len());
            rank -= skipped;
            block[skipped..].iter().copied()
        })
    }

    /// The block and the place in it at which the atom is or would be.
    fn locate(&self, compare: impl Fn(TermId) -> Ordering) -> (usize, usize) {
        let Some(last) = self.blocks.last() else { return (0, 0) };
        // The construction mostly adds atoms in ascending order.
        if compare(last[last.len() - 1]).is_lt() {
            return (self.blocks.len() - 1, last.len());
        }
        let block = self.blocks.partition_point(|block| compare(block[block.len() - 1]).is_lt());
        (block, self.blocks[block].partition_point(|&member| compare(member).is_lt()))
    }

    /// The number of the smaller members.
    pub fn rank(&self, compare: impl Fn(TermId) -> Ordering) -> usize {
        let (block, place) = self.locate(compare);
        self.blocks[..block].iter().map(Vec::len).sum::<usize>() + place
    }

    /// `atom` must not be a member.
    pub fn insert(&mut self, atom: TermId, compare: impl Fn(TermId) -> Ordering) {
        let (block, place) = self.locate(compare);
        if self.blocks.is_empty() {
            self.blocks.push(Vec::new());
        }
        self.blocks[block].insert(place, atom);
        self.len += 1;
        if self.blocks[block].len() > LARGEST_BLOCK {
            let upper_half = self.blocks[block].split_off(LARGEST_BLOCK / 2);
            self.blocks.insert(block + 1, upper_half);
        }
    }

    /// The atom must be a member.
    pub fn remove(&mut self, compare: impl Fn(TermId) -> Ordering) {
        let (block, place) = self.locate(compare);
        self.blocks[block].remove(place);
        self.len -= 1;
        if self.blocks[block].is_empty() {
            self.blocks.remove(block);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::Terms;
    use std::collections::BTreeSet;

    #[test]
    fn it_ranks_as_a_sorted_set_does_across_many_blocks() {
        let mut terms = Terms::default();
        let atoms = Vec::from_iter((0..5 * LARGEST_BLOCK).map(|number| terms.variable(number)));
        let (mut ranking, mut set) = (Ranking::default(), BTreeSet::new());
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..8 * LARGEST_BLOCK {
            let atom = atoms[random.usize(..atoms.len())];
            let compare = |member: TermId| member.cmp(&atom);
            if set.insert(atom) {
                ranking.insert(atom, compare);
            } else {
                set.remove(&atom);
                ranking.remove(compare);
            }
            let rank = ranking.rank(compare);
            assert_eq!(rank, set.range(..atom).count());
            assert_eq!(ranking.from(rank).next(), set.range(atom..).next().copied());
        }
        assert!(ranking.blocks.len() > 2 && ranking.from(0).eq(set.iter().copied()));
        for &atom in &set {
            ranking.remove(|member| member.cmp(&atom));
        }
        assert_eq!((ranking.len(), ranking.last()), (0, None));
    }
}
