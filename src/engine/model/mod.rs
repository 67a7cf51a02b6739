//! A sum as a modeller asks for it: between weighted sets, of a chain with rates, by blocks.
//!
//! `framing` turns such a question into plain walks. `reckon` gives their sums by linear algebra. For the
//! recursion, which knows only two vertices and no blocks, `lower` adds a source and a sink, and makes matrices.

mod framing;
mod lower;
mod reckon;
mod stationary;
mod sum;

pub(crate) use framing::Framing;
pub(crate) use lower::Lowered;
pub(super) use reckon::{Reckoner, Reckoning};

pub(super) use stationary::closed_class;
pub(crate) use sum::Model;
