//! A set of atoms that finds its smallest member without walking over the others.
//!
//! It is a bit set in three levels. The lowest level has a bit for each atom, and each higher level
//! has a bit for each 64-bit word of the level below. To find the smallest atom, take the first set
//! bit of the top level, then the first set bit of the word that it stands for, and so on down.
//!
//! Invariant: a bit of a higher level is set exactly if the word that it stands for is not zero.

use crate::ground::Atom;

#[derive(Clone, Debug)]
pub struct AtomSet {
    /// The lowest level comes first. One word of the top level covers 2^18 atoms.
    levels: [Vec<u64>; 3],
}

impl AtomSet {
    pub fn new(atoms: usize) -> Self {
        Self { levels: [6, 12, 18].map(|shift| vec![0; (atoms >> shift) + 1]) }
    }

    #[inline]
    pub fn insert(&mut self, atom: Atom) {
        let mut index = atom.index();
        for level in &mut self.levels {
            level[index / 64] |= 1 << (index % 64);
            index /= 64;
        }
    }

    #[inline]
    pub fn remove(&mut self, atom: Atom) {
        let mut index = atom.index();
        for level in &mut self.levels {
            level[index / 64] &= !(1 << (index % 64));
            index /= 64;
            if level[index] != 0 {
                break;
            }
        }
    }

    #[inline]
    pub fn smallest(&self) -> Option<Atom> {
        let top = self.levels[2].iter().position(|&word| word != 0)?;
        let descend =
            |index: usize, level: &Vec<u64>| 64 * index + level[index].trailing_zeros() as usize;
        Some(Atom(self.levels.iter().rev().fold(top, descend) as u32))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn atoms_come_out_in_order_across_all_levels() {
        let atoms = [0, 63, 64, 4095, 4096, 262_143, 262_144, 599_999].map(Atom);
        let mut set = AtomSet::new(600_000);
        atoms.iter().rev().for_each(|&atom| set.insert(atom));
        for atom in atoms {
            assert_eq!(set.smallest(), Some(atom));
            set.remove(atom);
        }
        assert_eq!(set.smallest(), None);
    }
}
