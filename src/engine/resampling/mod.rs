//! How far a chain's results could be off because the walks that it was counted from are finite.
//!
//! This is the Bayesian bootstrap. `stretches` gives each recorded walk a random weight and counts the arcs anew,
//! `draw` weighs the rows of the data on that chain with the factors of `resolvent`, and `intervals` sums the draws up.

mod draw;
mod intervals;
mod resolvent;
mod stretches;

pub(crate) use draw::{Resampler, WeighedRows};
pub(crate) use intervals::{Interval, Intervals};
pub(crate) use stretches::Stretches;
