//! What a walk is made of.

/// A vertex, by its place in the graph's vertex order, from 0. A walk is a slice of these: one
/// more than it has steps, and so never empty.
pub type Vertex = u32;
