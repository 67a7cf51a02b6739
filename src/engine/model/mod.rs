//! A sum as a modeller asks for it: between weighted sets, of a chain with rates, by blocks.
//!
//! `settings` turns such a question into plain walks. `calculator` gives their sums by linear algebra. For the
//! recursion, which knows only two vertices and no blocks, `lower` adds a source and a sink, and makes matrices.

mod alignment;
mod calculator;
mod excursions;
mod lower;
mod settings;
mod stationary;
mod sum;

pub(super) use calculator::{Calculator, Computation, Total};
pub(super) use excursions::{Excursions, closed_class};
pub(crate) use lower::Lowered;
pub(crate) use settings::ModelSettings;
pub(crate) use sum::{Model, Titles};
