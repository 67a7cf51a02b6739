//! Sets of small numbers, as the bits of a few words.

use std::ops::{BitAnd, BitOr, Sub};

use crate::engine::Vertex;

/// A set of the first 64 × `WORDS` vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bits<const WORDS: usize>(pub(super) [u64; WORDS]);

/// The places of the set bits, lowest first. `set & (set − 1)` clears the lowest: 0b1100 becomes 0b1000.
pub(super) fn members(set: u64) -> impl Iterator<Item = Vertex> {
    std::iter::successors(Some(set), |set| Some(set & set.wrapping_sub(1)))
        .take_while(|&set| set != 0)
        .map(u64::trailing_zeros)
}

impl<const WORDS: usize> Bits<WORDS> {
    pub(super) const EMPTY: Self = Self([0; WORDS]);
    pub(super) const CAPACITY: usize = 64 * WORDS;

    #[inline]
    pub(super) fn only(vertex: Vertex) -> Self {
        let word = |index| if index == vertex as usize / 64 { 1 << (vertex % 64) } else { 0 };
        Self(std::array::from_fn(word))
    }

    pub(super) fn of(vertices: impl Iterator<Item = Vertex>) -> Self {
        vertices.fold(Self::EMPTY, |set, vertex| set | Self::only(vertex))
    }

    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    pub(super) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub(super) fn contains(&self, vertex: Vertex) -> bool {
        self.0[vertex as usize / 64] >> (vertex % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline]
    pub(super) fn first(self) -> Option<Vertex> {
        let index = self.0.iter().position(|&word| word != 0)?;
        Some(64 * index as u32 + self.0[index].trailing_zeros())
    }

    /// The members in order.
    #[inline]
    pub(super) fn iter(self) -> impl Iterator<Item = Vertex> {
        (0..WORDS).flat_map(move |index| members(self.0[index]).map(move |bit| 64 * index as u32 + bit))
    }

    /// The union of the members' masks: all that is one arc from the set.
    #[inline]
    pub(super) fn spread(self, masks: &[Self]) -> Self {
        let mut all = Self::EMPTY;
        for (index, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                all = all | masks[64 * index + word.trailing_zeros() as usize];
                word &= word - 1;
            }
        }
        all
    }
}

impl<const WORDS: usize> BitOr for Bits<WORDS> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }
}

impl<const WORDS: usize> BitAnd for Bits<WORDS> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & other.0[index]))
    }
}

/// The difference of sets.
impl<const WORDS: usize> Sub for Bits<WORDS> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & !other.0[index]))
    }
}
