//! Sets of vertices that are cheap to copy, compare and hash.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use super::masks::members;
use crate::engine::Vertex;

/// An index i, and the members from 64 × i on as bits: vertex 130 is bit 2 of the block with index 2.
type Block = (u32, u64);

/// The counts, the vector and the allocator's headers behind a wide set.
const WIDE_OVERHEAD_BYTES: usize = 64;

/// A sparse bit set: its size follows the neighbourhood that it covers, not the graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum VertexSet {
    Narrow(Block),
    /// Two blocks or more, in order and none empty, after their hash.
    Wide(u64, Arc<Vec<Block>>),
}

impl Hash for VertexSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Narrow(block) => block.hash(state),
            Self::Wide(hash, _) => hash.hash(state),
        }
    }
}

impl VertexSet {
    pub const EMPTY: Self = Self::Narrow((0, 0));

    /// Reorders `vertices`.
    pub fn of(vertices: &mut [Vertex]) -> Self {
        let Some(first) = vertices.first().map(|vertex| vertex / 64) else { return Self::EMPTY };
        let bits = |run: &[Vertex]| run.iter().fold(0, |bits, vertex| bits | 1 << (vertex % 64));
        if vertices.iter().all(|vertex| vertex / 64 == first) {
            return Self::Narrow((first, bits(vertices)));
        }
        vertices.sort_unstable();
        let runs = vertices.chunk_by(|a, b| a / 64 == b / 64);
        Self::from_blocks(runs.map(|run| (run[0] / 64, bits(run))).collect())
    }

    /// A set of the first 64 vertices.
    pub fn of_word(bits: u64) -> Self {
        Self::Narrow((0, bits))
    }

    /// The members among the first 64 vertices.
    pub fn first_word(&self) -> u64 {
        self.blocks().first().filter(|block| block.0 == 0).map_or(0, |block| block.1)
    }

    fn from_blocks(mut blocks: Vec<Block>) -> Self {
        blocks.retain(|block| block.1 != 0);
        blocks.shrink_to_fit();
        debug_assert!(blocks.is_sorted_by(|a, b| a.0 < b.0), "equal sets must have equal blocks");
        match blocks[..] {
            [] => Self::EMPTY,
            [block] => Self::Narrow(block),
            _ => Self::Wide(FxBuildHasher.hash_one(&blocks), Arc::new(blocks)),
        }
    }

    fn blocks(&self) -> &[Block] {
        match self {
            Self::Narrow(block) => std::slice::from_ref(block),
            Self::Wide(_, blocks) => blocks,
        }
    }

    pub fn len(&self) -> usize {
        self.blocks().iter().map(|block| block.1.count_ones() as usize).sum()
    }

    #[inline]
    pub fn contains(&self, vertex: Vertex) -> bool {
        let bits = match self {
            Self::Narrow((index, bits)) if *index == vertex / 64 => *bits,
            Self::Narrow(_) => 0,
            Self::Wide(_, blocks) => blocks
                .binary_search_by_key(&(vertex / 64), |block| block.0)
                .map_or(0, |found| blocks[found].1),
        };
        bits >> (vertex % 64) & 1 == 1
    }

    pub fn without(&self, vertex: Vertex) -> Self {
        let clear = |&(index, bits): &Block| {
            if index == vertex / 64 { (index, bits & !(1 << (vertex % 64))) } else { (index, bits) }
        };
        match self {
            Self::Narrow(block) if clear(block).1 == 0 => Self::EMPTY,
            Self::Narrow(block) => Self::Narrow(clear(block)),
            Self::Wide(_, blocks) => Self::from_blocks(blocks.iter().map(clear).collect()),
        }
    }

    /// The members in vertex order.
    pub fn iter(&self) -> impl Iterator<Item = Vertex> {
        self.blocks().iter().flat_map(|&(index, bits)| members(bits).map(move |bit| index * 64 + bit))
    }

    pub fn heap_bytes(&self) -> usize {
        match self {
            Self::Narrow(_) => 0,
            Self::Wide(_, blocks) => WIDE_OVERHEAD_BYTES + blocks.len() * size_of::<Block>(),
        }
    }
}
