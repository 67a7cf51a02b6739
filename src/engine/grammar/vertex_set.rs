//! Sets of vertices that are cheap to copy, compare and hash.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use super::bits::Bits;
use crate::engine::Vertex;

const BLOCK_WORDS: usize = 2;
type BlockBits = Bits<BLOCK_WORDS>;
const BLOCK_SIZE: u32 = BlockBits::CAPACITY as u32;

/// An index i, and the members from 128 × i on as bits: vertex 130 is bit 2 of the block with index 1.
type Block = (u32, BlockBits);

/// The counts and the allocator's header behind a wide set.
const WIDE_OVERHEAD_BYTES: usize = 32;

/// A sparse bit set: its size follows the neighbourhood that it covers, not the graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum VertexSet {
    /// The parts of one block, which as a tuple would leave no room for the variant's tag.
    Narrow(u32, BlockBits),
    /// Two blocks or more, in order and none empty, after their hash.
    Wide(u32, Arc<[Block]>),
}

impl Hash for VertexSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Narrow(index, Bits([low, high])) => (index, low, high).hash(state),
            Self::Wide(hash, _) => hash.hash(state),
        }
    }
}

impl VertexSet {
    pub const EMPTY: Self = Self::Narrow(0, Bits::EMPTY);

    /// Reorders `vertices`.
    pub fn of(vertices: &mut [Vertex]) -> Self {
        let Some(first) = vertices.first().map(|vertex| vertex / BLOCK_SIZE) else { return Self::EMPTY };
        let bits = |run: &[Vertex]| Bits::of(run.iter().map(|vertex| vertex % BLOCK_SIZE));
        if vertices.iter().all(|vertex| vertex / BLOCK_SIZE == first) {
            return Self::Narrow(first, bits(vertices));
        }
        vertices.sort_unstable();
        let runs = vertices.chunk_by(|a, b| a / BLOCK_SIZE == b / BLOCK_SIZE);
        Self::from_blocks(&mut runs.map(|run| (run[0] / BLOCK_SIZE, bits(run))).collect::<Vec<_>>())
    }

    #[inline]
    pub(super) fn of_bits<const WORDS: usize>(bits: Bits<WORDS>) -> Self {
        let word = |index: usize| bits.0.get(index).copied().unwrap_or(0);
        let block = |index: usize| Bits([word(BLOCK_WORDS * index), word(BLOCK_WORDS * index + 1)]);
        if WORDS <= BLOCK_WORDS {
            return Self::Narrow(0, block(0));
        }
        let mut blocks: [Block; WORDS] = std::array::from_fn(|index| (index as u32, block(index)));
        Self::from_blocks(&mut blocks[..WORDS.div_ceil(BLOCK_WORDS)])
    }

    /// The members among the first 64 × `WORDS` vertices.
    #[inline]
    pub(super) fn bits<const WORDS: usize>(&self) -> Bits<WORDS> {
        let mut bits = Bits::EMPTY;
        let mut copy = |(index, block): Block| {
            for (word, part) in bits.0.iter_mut().skip(BLOCK_WORDS * index as usize).zip(block.0) {
                *word = part;
            }
        };
        match self {
            Self::Narrow(0, block) => copy((0, *block)),
            _ => {
                for block in self.blocks() {
                    copy(block);
                }
            }
        }
        bits
    }

    /// Leaves out the empty blocks.
    fn from_blocks(blocks: &mut [Block]) -> Self {
        debug_assert!(blocks.is_sorted_by(|a, b| a.0 < b.0), "equal sets must have equal blocks");
        let mut kept = 0;
        for index in 0..blocks.len() {
            if !blocks[index].1.is_empty() {
                blocks[kept] = blocks[index];
                kept += 1;
            }
        }
        match blocks[..kept] {
            [] => Self::EMPTY,
            [(index, bits)] => Self::Narrow(index, bits),
            ref blocks => Self::Wide(FxBuildHasher.hash_one(blocks) as u32, blocks.into()),
        }
    }

    #[inline]
    fn blocks(&self) -> impl Iterator<Item = Block> {
        let (narrow, wide): (_, &[Block]) = match self {
            Self::Narrow(index, bits) => (Some((*index, *bits)), &[]),
            Self::Wide(_, blocks) => (None, blocks),
        };
        narrow.into_iter().chain(wide.iter().copied())
    }

    pub fn len(&self) -> usize {
        self.blocks().map(|block| block.1.len()).sum()
    }

    #[inline]
    pub fn contains(&self, vertex: Vertex) -> bool {
        match self {
            Self::Narrow(index, bits) => *index == vertex / BLOCK_SIZE && bits.contains(vertex % BLOCK_SIZE),
            Self::Wide(_, blocks) => blocks
                .binary_search_by_key(&(vertex / BLOCK_SIZE), |block| block.0)
                .is_ok_and(|found| blocks[found].1.contains(vertex % BLOCK_SIZE)),
        }
    }

    #[inline]
    pub fn without(&self, vertex: Vertex) -> Self {
        let clear = |(index, bits): Block| {
            if index == vertex / BLOCK_SIZE {
                (index, bits - Bits::only(vertex % BLOCK_SIZE))
            } else {
                (index, bits)
            }
        };
        match self {
            Self::Narrow(index, bits) => match clear((*index, *bits)) {
                (_, bits) if bits.is_empty() => Self::EMPTY,
                (index, bits) => Self::Narrow(index, bits),
            },
            Self::Wide(_, blocks) => {
                Self::from_blocks(&mut blocks.iter().copied().map(clear).collect::<Vec<_>>())
            }
        }
    }

    /// The members in vertex order.
    pub fn iter(&self) -> impl Iterator<Item = Vertex> {
        self.blocks().flat_map(|(index, bits)| bits.iter().map(move |bit| index * BLOCK_SIZE + bit))
    }

    pub fn heap_bytes(&self) -> usize {
        match self {
            Self::Narrow(..) => 0,
            Self::Wide(_, blocks) => WIDE_OVERHEAD_BYTES + blocks.len() * size_of::<Block>(),
        }
    }
}
