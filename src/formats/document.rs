//! A graph together with what its file says about it.

use crate::engine::{Graph, Signature, Vertex};

/// What a graph file holds. Only the graph is always there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Document {
    /// The graph.
    pub graph: Graph,
    /// A short title, or nothing.
    pub name: String,
    /// What the graph is, or nothing.
    pub description: String,
    /// Walks on the graph. The explorer opens on the first.
    pub walks: Vec<Vec<Vertex>>,
    /// The signature to start with.
    pub signature: Option<Signature>,
    /// What the reader assumed, merged or ignored, a sentence each. They are not written.
    pub notes: Vec<String>,
}

impl From<Graph> for Document {
    fn from(graph: Graph) -> Self {
        Self {
            graph,
            name: String::new(),
            description: String::new(),
            walks: Vec::new(),
            signature: None,
            notes: Vec::new(),
        }
    }
}
