//! Lays a [`Report`](crate::study::Report) out: as text, JSON and CSV from one set of typed columns, and as
//! pictures and formulas.

mod bars;
mod breakdown;
mod counts;
pub(crate) mod diagram;
mod dot;
mod drawing;
mod estimates;
pub(crate) mod figures;
mod flame;
mod formula;
mod graphs;
mod latex;
pub(crate) mod layers;
mod layout;
pub(crate) mod ledger;
mod log_cycles;
mod logs;
mod output;
mod palette;
pub(crate) mod plot;
mod routes;
mod sum;
mod svg;
mod sweep;
pub(crate) mod table;
mod text;
mod trials;
mod turns;
mod walks;

pub use crate::formats::datum::{Datum, NamedWalk};
pub(crate) use counts::Lengths;
pub(crate) use graphs::graph_format;
pub(crate) use latex::cell as cell_in_latex;
pub use layout::Output;
pub(crate) use layout::Render;
pub use output::{data, outputs, write};
pub(crate) use palette::PALETTE;
