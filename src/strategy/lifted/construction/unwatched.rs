//! The ground clauses that watch no literal, by the term and the sign of their maximal one.

use super::clauses::ClauseId;
use super::term_map::TermMap;
use crate::logic::Literal;
use std::num::NonZeroU32;

#[derive(Debug, Default)]
pub struct Unwatched {
    /// For each term, one more than the place of its two lists.
    places: TermMap<Option<NonZeroU32>>,
    lists: Vec<[Vec<ClauseId>; 2]>,
}

impl Unwatched {
    #[inline]
    pub fn get(&self, maximal: Literal) -> &[ClauseId] {
        match self.places.get(maximal.atom()) {
            Some(place) => {
                &self.lists[place.get() as usize - 1][usize::from(maximal.is_negative())]
            }
            None => &[],
        }
    }

    #[inline]
    pub fn get_mut(&mut self, maximal: Literal) -> &mut Vec<ClauseId> {
        let place = self.places.get_mut(maximal.atom()).get_or_insert_with(|| {
            self.lists.push(Default::default());
            NonZeroU32::new(self.lists.len() as u32).expect("a list has just been added")
        });
        &mut self.lists[place.get() as usize - 1][usize::from(maximal.is_negative())]
    }
}
