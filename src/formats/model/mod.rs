//! The parts of a model that come from text: typed ends, columns of other files, and saved models.

mod column;
mod ends;
mod grouping;
mod saved;

pub(crate) use column::{VertexColumn, columns_for};
pub(crate) use ends::{end_text, typed_end};
pub(crate) use grouping::{in_blocks, labelled};
pub(crate) use saved::SavedModel;
