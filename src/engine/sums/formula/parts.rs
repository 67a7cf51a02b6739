//! What a formula is made of.

use crate::engine::Vertex;

pub(crate) struct Definition {
    /// With this, it is `1/(1 − sum)`, and otherwise the sum itself.
    pub dressed: Option<Dressed>,
    pub sum: Sum,
    /// The rows of a matrix.
    pub rows: usize,
}

/// The first of the dressed vertices that have one formula.
#[derive(Clone)]
pub(crate) struct Dressed {
    pub vertex: Vertex,
    /// The other vertices that its cycles may use.
    pub usable: Vec<Vertex>,
}

pub(crate) type Sum = Vec<Product>;

#[derive(Clone)]
pub(crate) struct Product {
    /// How many times it is in its sum.
    pub count: u64,
    /// In walk order, each with its exponent. With none, the product is 1.
    pub factors: Vec<(Factor, u32)>,
}

/// By its place in the formula's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Factor {
    Weight(usize),
    Definition(usize),
}
