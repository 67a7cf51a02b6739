//! The views.

pub(super) mod graph;
