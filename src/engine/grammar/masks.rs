//! A graph of up to 64 vertices as bit masks, on which a search takes a whole layer at a time.

use crate::engine::{Graph, Vertex};

pub(super) struct Masks {
    successors: Vec<u64>,
    predecessors: Vec<u64>,
}

pub(super) fn members(set: u64) -> impl Iterator<Item = Vertex> {
    std::iter::successors(Some(set), |set| Some(set & set.wrapping_sub(1)))
        .take_while(|&set| set != 0)
        .map(u64::trailing_zeros)
}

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
        (graph.vertex_count() <= 64)
            .then(|| Self { successors: masks(Graph::successors), predecessors: masks(Graph::predecessors) })
    }

    /// As [`Pruner::corridor`](super::Pruner::corridor): the vertices, and the distance.
    pub fn corridor(&self, (at, goal): (Vertex, Vertex), length: u32, usable: u64) -> Option<(u64, u32)> {
        // Entry k holds the vertices within k steps of the goal.
        let (mut within, mut last, mut layer) = ([1_u64 << goal; 65], 0, 1_u64 << goal);
        while last + 1 < length as usize && usable & !within[last] != 0 && layer != 0 {
            layer = spread(layer, &self.predecessors) & usable & !within[last];
            within[last + 1] = within[last] | layer;
            last += 1;
        }
        let distance =
            1 + within[..=last].iter().position(|near| near & self.successors[at as usize] != 0)? as u32;
        let (mut found, mut layer, mut left) = (0, 1_u64 << at, length as usize);
        while left > 0 && layer != 0 && within[last] & usable != found {
            left -= 1;
            layer = spread(layer, &self.successors) & within[left.min(last)] & usable & !found;
            found |= layer;
        }
        (distance <= length).then_some((found, distance))
    }

    /// The usable vertices that no cut vertex parts from both ends. Only those can be on a simple path between them.
    pub fn without_pockets(&self, (at, goal): (Vertex, Vertex), usable: u64) -> u64 {
        let mut unseen = usable & !(1 << goal);
        self.kept_below(goal, 1 << at, &mut unseen).0 & usable
    }

    /// A depth-first search, at most 64 deep. Gives what is kept of a vertex's subtree, and that part's neighbours.
    fn kept_below(&self, vertex: Vertex, above: u64, unseen: &mut u64) -> (u64, u64) {
        let own = self.successors[vertex as usize] | self.predecessors[vertex as usize];
        let (mut kept, mut neighbours) = (1 << vertex, own);
        while let Some(child) = members(own & *unseen).next() {
            *unseen &= !(1 << child);
            let (subtree, touched) = self.kept_below(child, above | 1 << vertex, unseen);
            if touched & above != 0 {
                (kept, neighbours) = (kept | subtree, neighbours | touched);
            }
        }
        (kept, neighbours)
    }
}
