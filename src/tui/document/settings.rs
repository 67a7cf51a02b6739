//! Which walks the Partition and Sums views are about.

use crate::engine::{Function, Vertex, Weight};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum End {
    From,
    To,
}

/// Which sum of walks is meant.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::tui) struct SumSettings {
    pub function: Function,
    /// Without one, it is 1, or less if the sum would diverge.
    pub scale: Option<Weight>,
    pub absorbs: bool,
}

/// What the user has chosen of them. The document fills in the rest.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Choices {
    /// By [`End`].
    pub ends: [Option<Vertex>; 2],
    pub function: Function,
    pub scale: Option<Weight>,
    pub absorbs: Option<bool>,
}
