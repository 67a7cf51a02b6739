//! Walks that are bound by nothing but the vertices they may use, and so need no search.
//!
//! Such are the dressing at `max`, and the cores at `[0]` and `[1,0]`. A state is then only a
//! vertex and a number of steps, and there are polynomially many.

use rustc_hash::FxHashMap;

use super::state::{Need, Rule, Walks};
use super::vertex_set::VertexSet;
use crate::engine::{Graph, Vertex};

/// An entry of a hash table of distances, with the table's spare room.
const BYTES_PER_DISTANCE: usize = 20;

/// The vertices that some walks may use, each with its distance to their goal.
pub(super) struct Region {
    pub distances: FxHashMap<Vertex, u32>,
    pub takes_loops: bool,
}

#[derive(Default)]
pub(super) struct FreeWalks {
    regions: Vec<Region>,
    bytes: usize,
}

impl FreeWalks {
    pub fn heap_bytes(&self) -> usize {
        self.bytes
    }

    /// All the walks in a region from a vertex to the goal.
    pub fn add(&mut self, region: Region, from: Vertex, order: u32) -> Need {
        self.bytes += BYTES_PER_DISTANCE * region.distances.len() + size_of::<Region>();
        let walks = Walks::Free { region: self.regions.len() as u32, steps: None };
        self.regions.push(region);
        Need::new(walks, from, VertexSet::EMPTY, order)
    }

    /// Parts the walks from a vertex by their number of steps.
    pub fn by_length(&self, region: u32, at: Vertex, order: u32) -> Rule {
        Rule::Pairs(
            (0..=order).filter_map(|steps| self.exactly(region, at, steps)).map(Need::alone).collect(),
        )
    }

    /// Parts the walks of some steps by their first arc.
    pub fn by_first_arc(&self, graph: &Graph, region: u32, at: Vertex, steps: u32) -> Rule {
        let takes_loops = self.regions[region as usize].takes_loops;
        let nexts = graph.successors(at).iter().filter(|&&next| takes_loops || next != at);
        let choices =
            nexts.filter_map(|&next| Some((next, self.exactly(region, next, steps - 1)?))).collect();
        Rule::Arcs { marked: true, choices }
    }

    /// The walks of exactly `steps` steps; `None` if the goal is further than that.
    fn exactly(&self, region: u32, at: Vertex, steps: u32) -> Option<Need> {
        let distance = *self.regions[region as usize].distances.get(&at)?;
        if distance > steps {
            None
        } else if steps == 0 {
            Some(Need::TRIVIAL)
        } else {
            Some(Need::new(Walks::Free { region, steps: Some(steps) }, at, VertexSet::EMPTY, steps))
        }
    }
}
