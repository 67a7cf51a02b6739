//! The graph itself: its names, its arcs and their table of weights.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use petgraph::csr::Csr;

use super::dense::Dense;
use super::names::Names;
use super::weight::Weight;
use crate::engine::limits::{self, check_steps};
use crate::engine::{Error, Result, Vertex};

/// A finite directed graph. It may have loops, and has at most one arc for each ordered pair.
///
/// Two graphs are equal if they have the same names in the same order, and the same arcs with equal
/// weights. `&Graph` has petgraph's `visit` traits, with a [`Vertex`] for a node.
///
/// Methods that take a [`Vertex`] and return no `Result` may panic if the graph has no such vertex.
#[derive(Clone, Debug)]
pub struct Graph {
    pub(in crate::engine) names: Arc<Names>,
    /// A dense graph lists its arcs only when they are first asked for one by one.
    pub(super) listed: Arc<OnceLock<Listed>>,
    pub(super) dense: Option<Arc<Dense>>,
    pub(super) is_weighted: bool,
    pub(super) is_complex: bool,
    /// Each vertex's dimension; empty unless some weight is a matrix.
    pub(super) dimensions: Vec<u32>,
}

#[derive(Debug)]
pub(super) struct Listed {
    pub arcs: Arc<Adjacency>,
    /// Made when first needed. A symmetric graph is its own reverse, and stores `None`.
    pub reversed: Arc<OnceLock<Option<Adjacency>>>,
    pub weights: Vec<Weight>,
    /// For each weight, what [`Graph::for_each_float`] gives.
    pub floats: OnceLock<Vec<f64>>,
}

impl Listed {
    pub fn new(arcs: Adjacency, weights: Vec<Weight>) -> Self {
        Self { arcs: arcs.into(), reversed: Arc::default(), weights, floats: OnceLock::new() }
    }

    fn of_dense(dense: &Dense) -> Self {
        let (mut arcs, mut weights) =
            (Vec::with_capacity(dense.arc_count), Vec::with_capacity(dense.arc_count));
        for from in 0..dense.side() as Vertex {
            dense.for_each_float(from, |to, _| {
                arcs.push((from, to, weights.len() as WeightIndex));
                weights.push(Weight::real(dense.weight(from, to)));
            });
        }
        Self::new(adjacency(dense.side(), &arcs), weights)
    }
}

/// A place in a graph's table of weights, which arcs can share.
pub(super) type WeightIndex = u32;

pub(super) type Adjacency = Csr<(), WeightIndex>;

/// Arcs must come sorted and without repeats.
pub(super) fn adjacency(vertices: usize, arcs: &[(Vertex, Vertex, WeightIndex)]) -> Adjacency {
    let mut rows = Csr::from_sorted_edges(arcs).expect("the arcs are sorted and distinct");
    while rows.node_count() < vertices {
        rows.add_node(());
    }
    rows
}

impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        self.names.iter().eq(other.names.iter())
            && self.arcs().eq(other.arcs())
            && self.dimensions == other.dimensions
    }
}

impl Eq for Graph {}

impl Graph {
    /// How many vertices there are.
    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    /// How many arcs there are, loops included.
    pub fn arc_count(&self) -> usize {
        self.dense.as_ref().map_or_else(|| self.listed().arcs.edge_count(), |dense| dense.arc_count)
    }

    /// Every vertex, in order.
    pub fn vertices(&self) -> Range<Vertex> {
        0..self.vertex_count() as Vertex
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
        self.listed().arcs.neighbors_slice(vertex)
    }

    /// The starts of the arcs into a vertex, in vertex order. The first call sorts the graph's arcs,
    /// and later ones take constant time.
    pub fn predecessors(&self, vertex: Vertex) -> &[Vertex] {
        match self.listed().reversed.get_or_init(|| self.reverse()) {
            Some(reversed) => reversed.neighbors_slice(vertex),
            None => self.successors(vertex),
        }
    }

    /// Whether there is an arc from one vertex to another, of any weight. Logarithmic in the degree.
    pub fn has_arc(&self, from: Vertex, to: Vertex) -> bool {
        self.dense
            .as_ref()
            .map_or_else(|| self.listed().arcs.contains_edge(from, to), |dense| dense.float(from, to) != 0.0)
    }

    /// The weight of an arc, or `None` if there is no such arc. Logarithmic in the degree.
    pub fn weight(&self, from: Vertex, to: Vertex) -> Option<&Weight> {
        self.weight_index(from, to).map(|index| &self.listed().weights[index as usize])
    }

    /// Every arc with its weight, in vertex order.
    pub fn arcs(&self) -> impl Iterator<Item = (Vertex, Vertex, &Weight)> {
        self.vertices().flat_map(|from| self.arcs_from(from).map(move |(to, weight)| (from, to, weight)))
    }

    /// Checks that `walk` is not empty and that each of its steps is an arc.
    pub fn check_walk(&self, walk: &[Vertex]) -> Result<()> {
        check_steps(walk)?;
        for &vertex in walk {
            self.check_vertex(vertex)?;
        }
        match walk.windows(2).position(|step| !self.has_arc(step[0], step[1])) {
            Some(index) => Err(Error::NoArc {
                step: index + 1,
                from: self.name(walk[index]).into(),
                to: self.name(walk[index + 1]).into(),
            }),
            None => Ok(()),
        }
    }

    #[inline]
    pub(super) fn listed(&self) -> &Listed {
        self.listed.get_or_init(|| {
            Listed::of_dense(self.dense.as_ref().expect("any other graph is listed from the start"))
        })
    }

    /// Refuses a dense graph that is too large for its arcs to be listed.
    pub(crate) fn check_listable(&self) -> Result<()> {
        limits::LISTED_ARCS.check(self.arc_count())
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

    pub(crate) fn shared_names(&self) -> Arc<Names> {
        self.names.clone()
    }

    pub(crate) fn loop_count(&self) -> usize {
        self.vertices().filter(|&vertex| self.has_arc(vertex, vertex)).count()
    }

    pub(crate) fn arcs_from(&self, from: Vertex) -> impl Iterator<Item = (Vertex, &Weight)> {
        let table = self.weight_table();
        let weights = self.weight_indices(from).iter().map(move |&index| &table[index as usize]);
        self.successors(from).iter().copied().zip(weights)
    }

    /// The weights that the arcs share.
    pub(crate) fn weight_table(&self) -> &[Weight] {
        &self.listed().weights
    }

    /// For each successor, the place of its arc's weight in the table.
    pub(crate) fn weight_indices(&self, from: Vertex) -> &[WeightIndex] {
        self.listed().arcs.edges_slice(from)
    }

    pub(crate) fn weight_index(&self, from: Vertex, to: Vertex) -> Option<WeightIndex> {
        let place = self.successors(from).binary_search(&to).ok()?;
        Some(self.weight_indices(from)[place])
    }

    /// The arcs turned round, with no weights; `None` if that changes nothing.
    fn reverse(&self) -> Option<Adjacency> {
        if self.arcs().all(|(from, to, _)| self.has_arc(to, from)) {
            return None;
        }
        let mut arcs: Vec<_> = self.arcs().map(|(from, to, _)| (to, from, 0)).collect();
        arcs.sort_unstable();
        Some(adjacency(self.vertex_count(), &arcs))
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
        self.dimensions.get(vertex as usize).map_or(1, |&side| side as usize)
    }
}
