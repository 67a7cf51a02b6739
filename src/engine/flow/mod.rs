//! How the weight of a sum flows from its start to its end, by linear algebra and with no recursion.
//!
//! All the walks between two ends weigh `start·(I − A)⁻¹·end`. `solver` solves that system in floats: by the
//! sparse elimination of `network` while it stays sparse, then by `dense_factors` and their `inverse`, or else by `sweeps`.
//! `chain` says how far those floats can be trusted, and `systems` solves the same system in any kind of
//! number. `branches` deletes a path's vertices from the system, which gives the weights of routes at `max`.

pub(super) mod branches;
pub(super) mod chain;
mod dense_factors;
mod inverse;
pub(super) mod network;
pub(super) mod solver;
mod sweeps;
pub(super) mod systems;
#[cfg(test)]
mod tests;
mod upstream;
mod walks;

pub(crate) use walks::{Blocks, End, Walks};
