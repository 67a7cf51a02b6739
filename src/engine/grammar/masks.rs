//! A graph of up to 64 vertices as bit masks, on which a search takes a whole layer at a time.

use crate::engine::{Graph, Vertex};

/// One for each bit of a word.
pub(super) const MOST_VERTICES: usize = 64;

pub(super) struct Masks {
    successors: Vec<u64>,
    predecessors: Vec<u64>,
}

/// The places of the set bits, lowest first. `set & (set − 1)` clears the lowest: 0b1100 becomes 0b1000.
pub(super) fn members(set: u64) -> impl Iterator<Item = Vertex> {
    std::iter::successors(Some(set), |set| Some(set & set.wrapping_sub(1)))
        .take_while(|&set| set != 0)
        .map(u64::trailing_zeros)
}

/// The union of the members' masks: all that is one arc from the set.
fn spread(set: u64, masks: &[u64]) -> u64 {
    members(set).fold(0, |all, vertex| all | masks[vertex as usize])
}

impl Masks {
    pub fn of(graph: &Graph) -> Option<Self> {
        let masks = |ends: fn(&Graph, Vertex) -> &[Vertex]| {
            graph
                .vertices()
                .map(|vertex| ends(graph, vertex).iter().fold(0, |mask, end| mask | 1 << end))
                .collect()
        };
        (graph.vertex_count() <= MOST_VERTICES)
            .then(|| Self { successors: masks(Graph::successors), predecessors: masks(Graph::predecessors) })
    }

    /// As [`Pruner::corridor`](super::Pruner::corridor): the vertices, and the distance.
    pub fn corridor(&self, (at, goal): (Vertex, Vertex), length: u32, usable: u64) -> Option<(u64, u32)> {
        // Entry k holds the vertices within k steps of the goal.
        let mut within = [1_u64 << goal; MOST_VERTICES + 1];
        let mut last = 0;
        let mut layer = within[0];
        while last + 1 < length as usize && usable & !within[last] != 0 && layer != 0 {
            layer = spread(layer, &self.predecessors) & usable & !within[last];
            within[last + 1] = within[last] | layer;
            last += 1;
        }
        let distance =
            1 + within[..=last].iter().position(|near| near & self.successors[at as usize] != 0)? as u32;
        if distance > length {
            return None;
        }
        // Forward from `at`, keeping the vertices that can still reach the goal in the steps that are left.
        let mut found = 0;
        let mut layer = 1_u64 << at;
        let mut left = length as usize;
        while left > 0 && layer != 0 && within[last] & usable != found {
            left -= 1;
            layer = spread(layer, &self.successors) & within[left.min(last)] & usable & !found;
            found |= layer;
        }
        Some((found, distance))
    }

    /// The usable vertices that no cut vertex parts from both ends. Only those can be on a simple path between them.
    pub fn without_pockets(&self, (at, goal): (Vertex, Vertex), usable: u64) -> u64 {
        let mut unseen = usable & !(1 << goal);
        self.kept_below(goal, 1 << at, &mut unseen).0 & usable
    }

    /// A depth-first search, at most 64 deep. Gives what is kept of a vertex's subtree, and that part's neighbours.
    fn kept_below(&self, vertex: Vertex, above: u64, unseen: &mut u64) -> (u64, u64) {
        let adjacent = self.successors[vertex as usize] | self.predecessors[vertex as usize];
        let mut kept = 1 << vertex;
        let mut neighbours = adjacent;
        while let Some(child) = members(adjacent & *unseen).next() {
            *unseen &= !(1 << child);
            let (subtree, touched) = self.kept_below(child, above | 1 << vertex, unseen);
            if touched & above != 0 {
                kept |= subtree;
                neighbours |= touched;
            }
        }
        (kept, neighbours)
    }
}
