//! How the weight of a sum flows from its start to its end, by linear algebra and with no recursion.
//!
//! `solver` sums walks in floats: by `network`'s elimination while that stays sparse, then by `star`, or
//! else by `sweeps`. `chain` says how far those floats can be trusted, and `systems` gives the same sums
//! in any numbers. `branches` deletes a path from them, which is all that `max` asks for.

pub(super) mod branches;
pub(super) mod chain;
pub(super) mod network;
pub(super) mod solver;
mod star;
mod sweeps;
pub(super) mod systems;
mod upstream;
mod walks;

pub(crate) use walks::{Blocks, End, Walks};
