//! A graph of up to 512 vertices as bit masks, on which a search takes a whole layer at a time.

use super::bits::Bits;
use super::vertex_set::VertexSet;
use crate::engine::{Graph, Vertex};

/// The searches of a [`Pruner`](super::Pruner), on masks of whatever width the graph needs.
pub(super) trait MaskSearch {
    /// As [`Pruner::corridor`](super::Pruner::corridor): the vertices, and the distance.
    fn corridor(
        &mut self,
        ends: (Vertex, Vertex),
        length: u32,
        usable: &VertexSet,
    ) -> Option<(VertexSet, u32)>;

    /// The goal, and the usable vertices within `length` steps of it.
    fn near(&mut self, goal: Vertex, length: u32, usable: &VertexSet) -> VertexSet;

    /// The base, and the usable vertices of the cycles that can be nested off it or off `head`,
    /// where `entries` bounds the length of those at each depth. There may be a few more.
    fn with_dressing(
        &mut self,
        base: &VertexSet,
        head: Option<Vertex>,
        entries: &[u32],
        usable: &VertexSet,
    ) -> VertexSet;

    /// The usable vertices that no cut vertex parts from both ends. Only those can be on a simple path between them.
    fn without_pockets(&self, ends: (Vertex, Vertex), usable: &VertexSet) -> VertexSet;
}

/// The narrowest masks that hold the graph, if any do.
pub(super) fn of(graph: &Graph) -> Option<Box<dyn MaskSearch>> {
    Masks::<1>::of(graph)
        .or_else(|| Masks::<2>::of(graph))
        .or_else(|| Masks::<4>::of(graph))
        .or_else(|| Masks::<8>::of(graph))
}

struct Masks<const WORDS: usize> {
    successors: Vec<Bits<WORDS>>,
    predecessors: Vec<Bits<WORDS>>,
    /// The vertices with arcs both ways to each.
    mutual: Vec<Bits<WORDS>>,
    /// Entry k holds the vertices within k steps of the latest search's goals.
    within: Vec<Bits<WORDS>>,
}

impl<const WORDS: usize> Masks<WORDS> {
    fn of(graph: &Graph) -> Option<Box<dyn MaskSearch>> {
        if graph.vertex_count() > Bits::<WORDS>::CAPACITY {
            return None;
        }
        let masks = |ends: fn(&Graph, Vertex) -> &[Vertex]| -> Vec<Bits<WORDS>> {
            graph.vertices().map(|vertex| Bits::of(ends(graph, vertex).iter().copied())).collect()
        };
        let successors = masks(Graph::successors);
        let predecessors = masks(Graph::predecessors);
        let mutual = successors.iter().zip(&predecessors).map(|(&out, &back)| out & back).collect();
        let within = vec![Bits::EMPTY; graph.vertex_count() + 1];
        Some(Box::new(Self { successors, predecessors, mutual, within }))
    }

    /// Fills `within` for up to `length` steps, and gives the last entry's index.
    #[inline]
    fn search_back(&mut self, goals: Bits<WORDS>, length: u32, usable: Bits<WORDS>) -> usize {
        self.within[0] = goals;
        let mut found = goals;
        let mut layer = goals;
        let mut last = 0;
        while last < length as usize && !(usable - found).is_empty() && !layer.is_empty() {
            layer = (layer.spread(&self.predecessors) & usable) - found;
            found = found | layer;
            last += 1;
            self.within[last] = found;
        }
        last
    }

    /// Forward from `starts`, keeping the vertices that can still reach a goal in the steps that are left.
    #[inline]
    fn search_on(&self, starts: Bits<WORDS>, length: u32, usable: Bits<WORDS>, last: usize) -> Bits<WORDS> {
        let candidates = self.within[last] & usable;
        let mut found = Bits::EMPTY;
        let mut layer = starts;
        let mut left = length as usize;
        while left > 0 && !layer.is_empty() && !(candidates - found).is_empty() {
            left -= 1;
            layer = (layer.spread(&self.successors) & self.within[left.min(last)] & usable) - found;
            found = found | layer;
        }
        found
    }

    /// A depth-first search, at most 512 deep. Gives what is kept of a vertex's subtree, and that part's neighbours.
    fn kept_below(
        &self,
        vertex: Vertex,
        above: Bits<WORDS>,
        unseen: &mut Bits<WORDS>,
    ) -> (Bits<WORDS>, Bits<WORDS>) {
        let adjacent = self.successors[vertex as usize] | self.predecessors[vertex as usize];
        let mut kept = Bits::only(vertex);
        let mut neighbours = adjacent;
        while let Some(child) = (adjacent & *unseen).first() {
            *unseen = *unseen - Bits::only(child);
            let (subtree, touched) = self.kept_below(child, above | Bits::only(vertex), unseen);
            if touched.meets(above) {
                kept = kept | subtree;
                neighbours = neighbours | touched;
            }
        }
        (kept, neighbours)
    }
}

impl<const WORDS: usize> MaskSearch for Masks<WORDS> {
    fn corridor(
        &mut self,
        (at, goal): (Vertex, Vertex),
        length: u32,
        usable: &VertexSet,
    ) -> Option<(VertexSet, u32)> {
        let usable = usable.bits();
        let last = self.search_back(Bits::only(goal), length.checked_sub(1)?, usable);
        let nexts = self.successors[at as usize];
        let distance = 1 + self.within[..=last].iter().position(|near| near.meets(nexts))? as u32;
        Some((VertexSet::of_bits(self.search_on(Bits::only(at), length, usable, last)), distance))
    }

    fn near(&mut self, goal: Vertex, length: u32, usable: &VertexSet) -> VertexSet {
        let last = self.search_back(Bits::only(goal), length, usable.bits());
        VertexSet::of_bits(self.within[last])
    }

    fn with_dressing(
        &mut self,
        base: &VertexSet,
        head: Option<Vertex>,
        entries: &[u32],
        usable: &VertexSet,
    ) -> VertexSet {
        let usable = usable.bits();
        let mut heads = base.bits() | head.map_or(Bits::EMPTY, Bits::only);
        // Cycles no longer than this lead nowhere new from these heads.
        let mut fruitless = 1;
        for &entry in entries {
            let left = usable - heads;
            if left.is_empty() {
                break;
            }
            let found = if entry <= fruitless {
                continue;
            } else if entry == 2 {
                heads.spread(&self.mutual) & left
            } else {
                let last = self.search_back(heads, entry - 1, left);
                self.search_on(heads, entry, left, last)
            };
            fruitless = if found.is_empty() { entry } else { 1 };
            heads = heads | found;
        }
        VertexSet::of_bits(heads & usable)
    }

    fn without_pockets(&self, (at, goal): (Vertex, Vertex), usable: &VertexSet) -> VertexSet {
        let usable = usable.bits();
        let mut unseen = usable - Bits::only(goal);
        VertexSet::of_bits(self.kept_below(goal, Bits::only(at), &mut unseen).0 & usable)
    }
}
