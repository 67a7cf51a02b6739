//! A worked-out recursion, which serves every graph that has the same arcs and the same equalities among
//! their weights.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::engine::grammar::{Circuit, Symbol};
use crate::engine::{Graph, Result, Vertex};

/// So many are kept, that one odd point of a sweep does not push out that of all the others.
const KEPT: usize = 2;

pub(crate) struct Recursion {
    pub circuit: Circuit,
    /// Of the series or the vertex; or of each position of each core in turn.
    pub roots: Vec<Symbol>,
}

/// Equal weights share a label, so that a circuit can merge what symmetry makes equal. A label is a place
/// in the graph's table of weights.
pub(super) fn labeller(graph: &Graph) -> impl FnMut(Vertex, Vertex) -> u32 {
    let mut first_equal = FxHashMap::default();
    move |from, to| {
        let index = graph.weight_index(from, to).expect("the grammar takes only arcs");
        *first_equal.entry(&graph.weight_table()[index as usize]).or_insert(index)
    }
}

/// All that a recursion takes from a graph: each arc's ends, the place of its weight, and its label.
type Pattern = Vec<(Vertex, Vertex, Option<u32>, u32)>;

/// The latest recursions of one series, the most recently used first.
#[derive(Default)]
pub(crate) struct KnownRecursions(Mutex<Vec<(Pattern, Arc<Recursion>)>>);

impl KnownRecursions {
    pub fn get_or_build(
        &self,
        graph: &Graph,
        build: impl FnOnce() -> Result<Recursion>,
    ) -> Result<Arc<Recursion>> {
        let mut label = labeller(graph);
        let pattern: Pattern = graph
            .arcs()
            .map(|(from, to, _)| (from, to, graph.weight_index(from, to), label(from, to)))
            .collect();
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let recursion = match known.iter().position(|(other, _)| *other == pattern) {
            Some(place) => known.remove(place).1,
            None => {
                known.truncate(KEPT - 1);
                Arc::new(build()?)
            }
        };
        known.insert(0, (pattern, recursion.clone()));
        Ok(recursion)
    }
}
