//! What reports are laid out with: typed tables for text, CSV, JSON and panes, and the figures.

pub(crate) mod bars;
pub(crate) mod diagram;
pub(crate) mod dot;
pub(crate) mod figures;
pub(crate) mod flame;
pub(crate) mod latex;
pub(crate) mod layers;
pub(crate) mod model;
mod palette;
pub(crate) mod plot;
mod report;
pub(crate) mod shortening;
pub(crate) mod svg;
pub(crate) mod table;
pub(crate) mod text;

pub(crate) use palette::PALETTE;
pub use report::Output;
pub(crate) use report::{Render, one_or_several, unsupported};
