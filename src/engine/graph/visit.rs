//! Graphs to and from petgraph, and its `visit` traits, through which its algorithms run on a [`Graph`].

use std::iter::{Copied, Repeat, Zip, repeat};
use std::ops::Range;
use std::slice;

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{self, EdgeRef, NodeRef};
use petgraph::{Directed, Direction};

use super::arcs::Adjacency;
use super::{Graph, GraphBuilder, Weight};
use crate::engine::{Error, Result, Vertex};

impl Graph {
    /// A copy of any petgraph graph, with the vertices in the order of its nodes, in the time it
    /// takes to sort the arcs.
    ///
    /// Parallel edges merge as in [`GraphBuilder::arc`], and `Ok(None)` gives an edge no weight. An
    /// undirected edge becomes an arc each way; a matrix is transposed on the one that leads to the
    /// earlier vertex. Fails if two nodes get one name, or where `weight` or [`GraphBuilder`] does.
    ///
    /// ```
    /// use walkscope::{Graph, Weight, petgraph::graph::UnGraph};
    /// let path = UnGraph::<(), f64>::from_edges([(0, 1, 0.5), (1, 2, 0.25)]);
    /// let graph = Graph::from_petgraph(&path, |node, _| node.index(), |&x| Weight::try_from(x).map(Some))?;
    /// assert_eq!(graph.weight(2, 1), Some(&Weight::fraction(1, 4)?));
    /// # Ok::<(), walkscope::Error>(())
    /// ```
    pub fn from_petgraph<G, Name: ToString>(
        graph: G,
        mut name: impl FnMut(G::NodeId, &G::NodeWeight) -> Name,
        mut weight: impl FnMut(&G::EdgeWeight) -> Result<Option<Weight>>,
    ) -> Result<Self>
    where
        G: visit::IntoNodeReferences + visit::IntoEdges + visit::NodeIndexable + visit::GraphProp,
    {
        let mut builder = GraphBuilder::new();
        // Indices can have gaps, where nodes were removed or filtered out.
        let mut vertices = vec![Vertex::MAX; graph.node_bound()];
        for (place, node) in graph.node_references().enumerate() {
            let name = name(node.id(), node.weight()).to_string();
            let vertex = builder.vertex(&name)?;
            if vertex as usize != place {
                return Err(Error::Invalid(format!(
                    "two nodes are named {name:?}; give each a different name"
                )));
            }
            vertices[graph.to_index(node.id())] = vertex;
        }
        // Node by node, since petgraph's graphs differ on whether the list of all their edges has
        // an undirected one once or twice.
        for node in graph.node_identifiers() {
            for edge in graph.edges(node) {
                let from = vertices[graph.to_index(edge.source())];
                let to = vertices[graph.to_index(edge.target())];
                let mut weight = weight(edge.weight())?;
                if !graph.is_directed() && to < from {
                    weight = weight.as_ref().map(Weight::transposed);
                }
                builder.arc(from, to, weight)?;
            }
        }
        builder.build()
    }

    /// A copy that petgraph can edit, in linear time. Each node has its vertex's index and name.
    /// Most of petgraph's algorithms need no copy, and take `&Graph` itself.
    pub fn to_petgraph(&self) -> DiGraph<String, Weight> {
        let mut graph = DiGraph::with_capacity(self.vertex_count(), self.arc_count());
        for name in self.names.iter() {
            graph.add_node(name.to_owned());
        }
        for (from, to, weight) in self.arcs() {
            graph.add_edge(NodeIndex::from(from), NodeIndex::from(to), weight.clone());
        }
        graph
    }
}

type Neighbours<'a> = Copied<slice::Iter<'a, Vertex>>;
type Arcs<'a> = Box<dyn Iterator<Item = (Vertex, Vertex, &'a Weight)> + 'a>;

impl visit::GraphBase for Graph {
    type NodeId = Vertex;
    type EdgeId = (Vertex, Vertex);
}

impl visit::GraphProp for Graph {
    type EdgeType = Directed;
}

impl visit::Data for Graph {
    type NodeWeight = ();
    type EdgeWeight = Weight;
}

impl visit::NodeCount for Graph {
    fn node_count(&self) -> usize {
        self.vertex_count()
    }
}

impl visit::EdgeCount for Graph {
    fn edge_count(&self) -> usize {
        self.arc_count()
    }
}

impl visit::NodeIndexable for Graph {
    fn node_bound(&self) -> usize {
        self.vertex_count()
    }

    fn to_index(&self, vertex: Vertex) -> usize {
        vertex as usize
    }

    fn from_index(&self, index: usize) -> Vertex {
        index as Vertex
    }
}

impl visit::NodeCompactIndexable for Graph {}

impl visit::Visitable for Graph {
    type Map = <Adjacency as visit::Visitable>::Map;

    fn visit_map(&self) -> Self::Map {
        self.listed().arcs.visit_map()
    }

    fn reset_map(&self, map: &mut Self::Map) {
        self.listed().arcs.reset_map(map);
    }
}

impl visit::IntoNodeIdentifiers for &Graph {
    type NodeIdentifiers = Range<Vertex>;

    fn node_identifiers(self) -> Range<Vertex> {
        self.vertices()
    }
}

impl visit::IntoNodeReferences for &Graph {
    type NodeRef = (Vertex, ());
    type NodeReferences = Zip<Range<Vertex>, Repeat<()>>;

    fn node_references(self) -> Self::NodeReferences {
        self.vertices().zip(repeat(()))
    }
}

impl<'a> visit::IntoNeighbors for &'a Graph {
    type Neighbors = Neighbours<'a>;

    fn neighbors(self, vertex: Vertex) -> Neighbours<'a> {
        self.successors(vertex).iter().copied()
    }
}

impl<'a> visit::IntoNeighborsDirected for &'a Graph {
    type NeighborsDirected = Neighbours<'a>;

    fn neighbors_directed(self, vertex: Vertex, direction: Direction) -> Neighbours<'a> {
        match direction {
            Direction::Outgoing => self.successors(vertex).iter().copied(),
            Direction::Incoming => self.predecessors(vertex).iter().copied(),
        }
    }
}

impl<'a> visit::IntoEdgeReferences for &'a Graph {
    type EdgeRef = (Vertex, Vertex, &'a Weight);
    type EdgeReferences = Arcs<'a>;

    fn edge_references(self) -> Arcs<'a> {
        Box::new(self.arcs())
    }
}

impl<'a> visit::IntoEdges for &'a Graph {
    type Edges = Arcs<'a>;

    fn edges(self, from: Vertex) -> Arcs<'a> {
        Box::new(self.arcs_from(from).map(move |(to, weight)| (from, to, weight)))
    }
}

impl<'a> visit::IntoEdgesDirected for &'a Graph {
    type EdgesDirected = Arcs<'a>;

    fn edges_directed(self, vertex: Vertex, direction: Direction) -> Arcs<'a> {
        match direction {
            Direction::Outgoing => visit::IntoEdges::edges(self, vertex),
            Direction::Incoming => Box::new(self.predecessors(vertex).iter().map(move |&from| {
                (from, vertex, self.weight(from, vertex).expect("a predecessor has an arc"))
            })),
        }
    }
}
