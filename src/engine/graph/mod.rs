//! Finite directed graphs with named vertices and exact weights.

mod builder;
mod convert;
mod families;
mod names;
mod number;
mod transform;
mod weight;

use std::collections::VecDeque;
use std::sync::{Arc, OnceLock};

use petgraph::csr::Csr;
use petgraph::graph::NodeIndex;
use rustc_hash::FxHashSet;

pub use builder::GraphBuilder;
pub(crate) use names::Names;
pub(crate) use number::{Number, Real};
pub use weight::Weight;

use super::{Error, Result};

/// A vertex, by its place in the graph's vertex order, from 0. A walk is a slice of these: one
/// more than it has steps, and so never empty.
pub type Vertex = u32;

/// A finite directed graph. It may have loops, and has at most one arc for each ordered pair.
///
/// Methods that take a [`Vertex`] and return no `Result` panic if the graph has no such vertex.
#[derive(Clone, Debug)]
pub struct Graph {
    names: Arc<Names>,
    /// Each arc holds an index into `weights`.
    arcs: Csr<(), u32>,
    reversed: OnceLock<Csr<(), u32>>,
    weights: Vec<Weight>,
    is_weighted: bool,
    is_complex: bool,
    /// Each vertex's dimension; empty unless some weight is a matrix.
    dimensions: Vec<u16>,
}

/// Arcs must come sorted and without repeats.
fn adjacency(vertices: usize, arcs: &[(Vertex, Vertex, u32)]) -> Csr<(), u32> {
    let mut rows = Csr::from_sorted_edges(arcs).expect("the arcs are sorted and distinct");
    while rows.node_count() < vertices {
        rows.add_node(());
    }
    rows
}

/// Kosaraju's algorithm, because Tarjan's recurses in petgraph.
pub(super) fn strong_components(vertices: usize, arcs: impl Iterator<Item = (u32, u32)>) -> Vec<Vec<u32>> {
    let mut graph = petgraph::Graph::<(), ()>::with_capacity(vertices, 0);
    (0..vertices).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(arcs);
    let indices = |component: Vec<NodeIndex>| component.into_iter().map(|node| node.index() as u32).collect();
    petgraph::algo::kosaraju_scc(&graph).into_iter().map(indices).collect()
}

impl Graph {
    /// How many vertices there are.
    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    /// How many arcs there are, loops included.
    pub fn arc_count(&self) -> usize {
        self.arcs.edge_count()
    }

    /// A vertex's name.
    pub fn name(&self, vertex: Vertex) -> &str {
        self.names.get(vertex)
    }

    /// The vertex of this name, in constant time.
    pub fn vertex(&self, name: &str) -> Option<Vertex> {
        self.names.find(name)
    }

    /// The ends of the arcs out of a vertex, in vertex order.
    pub fn successors(&self, vertex: Vertex) -> &[Vertex] {
        self.arcs.neighbors_slice(vertex)
    }

    /// The weight of an arc, or `None` if there is no such arc. Logarithmic in the degree.
    pub fn weight(&self, from: Vertex, to: Vertex) -> Option<&Weight> {
        self.weight_index(from, to).map(|index| &self.weights[index as usize])
    }

    /// Every arc with its weight, in vertex order.
    pub fn arcs(&self) -> impl Iterator<Item = (Vertex, Vertex, &Weight)> {
        self.vertices().flat_map(|from| self.arcs_from(from).map(move |(to, weight)| (from, to, weight)))
    }

    /// Checks that `walk` is not empty and that each of its steps is an arc.
    pub fn check_walk(&self, walk: &[Vertex]) -> Result<()> {
        super::check_walk(walk)?;
        walk.iter().try_for_each(|&vertex| self.check_vertex(vertex))?;
        match walk.windows(2).position(|step| !self.has_arc(step[0], step[1])) {
            Some(index) => Err(Error::NoArc {
                step: index + 1,
                from: self.name(walk[index]).into(),
                to: self.name(walk[index + 1]).into(),
            }),
            None => Ok(()),
        }
    }

    pub(crate) fn check_vertex(&self, vertex: Vertex) -> Result<()> {
        if (vertex as usize) < self.vertex_count() {
            return Ok(());
        }
        Err(Error::Invalid(format!("the graph has no vertex with the index {vertex}")))
    }

    pub(crate) fn names(&self) -> &Names {
        &self.names
    }

    pub(crate) fn vertices(&self) -> std::ops::Range<Vertex> {
        0..self.vertex_count() as Vertex
    }

    pub(crate) fn has_arc(&self, from: Vertex, to: Vertex) -> bool {
        self.arcs.contains_edge(from, to)
    }

    pub(crate) fn loop_count(&self) -> usize {
        self.vertices().filter(|&vertex| self.has_arc(vertex, vertex)).count()
    }

    pub(crate) fn is_acyclic(&self) -> bool {
        let mut waiting = vec![0_u32; self.vertex_count()];
        self.arcs().for_each(|(_, to, _)| waiting[to as usize] += 1);
        let mut ready: Vec<Vertex> =
            self.vertices().filter(|&vertex| waiting[vertex as usize] == 0).collect();
        while let Some(vertex) = ready.pop() {
            for &next in self.successors(vertex) {
                waiting[next as usize] -= 1;
                ready.extend((waiting[next as usize] == 0).then_some(next));
            }
        }
        waiting.iter().all(|&arcs| arcs == 0)
    }

    pub(crate) fn arcs_from(&self, from: Vertex) -> impl Iterator<Item = (Vertex, &Weight)> {
        let weights = self.arcs.edges_slice(from).iter().map(|&index| &self.weights[index as usize]);
        self.successors(from).iter().copied().zip(weights)
    }

    /// The weights that the arcs share.
    pub(crate) fn weight_table(&self) -> &[Weight] {
        &self.weights
    }

    /// For each successor, the place of its arc's weight in the table.
    pub(crate) fn weight_indices(&self, from: Vertex) -> &[u32] {
        self.arcs.edges_slice(from)
    }

    pub(crate) fn strong_components(&self) -> Vec<Vec<Vertex>> {
        strong_components(self.vertex_count(), self.arcs().map(|(from, to, _)| (from, to)))
    }

    pub(crate) fn weight_index(&self, from: Vertex, to: Vertex) -> Option<u32> {
        Some(self.arcs.edges_slice(from)[self.successors(from).binary_search(&to).ok()?])
    }

    /// The starts of the arcs into a vertex. The first call is linear in the graph.
    pub(crate) fn predecessors(&self, vertex: Vertex) -> &[Vertex] {
        let reverse = || {
            let mut arcs: Vec<_> = self.arcs().map(|(from, to, _)| (to, from, 0)).collect();
            if arcs.iter().all(|&(to, from, _)| self.has_arc(to, from)) {
                return Csr::new();
            }
            arcs.sort_unstable();
            adjacency(self.vertex_count(), &arcs)
        };
        // A symmetric graph is its own reverse, and stores none.
        let reversed = self.reversed.get_or_init(reverse);
        if reversed.node_count() == 0 { self.successors(vertex) } else { reversed.neighbors_slice(vertex) }
    }

    /// Whether any weight was given; otherwise all are 1.
    pub(crate) fn is_weighted(&self) -> bool {
        self.is_weighted
    }

    pub(crate) fn is_complex(&self) -> bool {
        self.is_complex
    }

    pub(crate) fn has_matrices(&self) -> bool {
        !self.dimensions.is_empty()
    }

    pub(crate) fn dimension(&self, vertex: Vertex) -> usize {
        self.dimensions.get(vertex as usize).map_or(1, |&side| side.into())
    }

    /// The vertices that walks from `from` reach, nearest first, each with its distance.
    pub(crate) fn by_distance(&self, from: Vertex) -> impl Iterator<Item = (Vertex, usize)> {
        let mut seen = FxHashSet::from_iter([from]);
        let mut queue = VecDeque::from([(from, 0)]);
        std::iter::from_fn(move || {
            let (at, distance) = queue.pop_front()?;
            let fresh = self.successors(at).iter().filter(|&&next| seen.insert(next));
            queue.extend(fresh.map(|&next| (next, distance + 1)));
            Some((at, distance))
        })
    }

    /// The length of a shortest walk. The search stops at `to`.
    pub(crate) fn distance(&self, from: Vertex, to: Vertex) -> Option<usize> {
        self.by_distance(from).find(|&(at, _)| at == to).map(|(_, distance)| distance)
    }
}
