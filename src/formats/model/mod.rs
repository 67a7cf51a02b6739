//! The parts of a model that come from text: typed ends, columns of other files, and saved models.

mod ends;
mod further;
mod grouping;
mod join;
mod labels;
mod roster;
mod saved;

pub(crate) use ends::{EndOrigin, GivenEnd, end_text, typed_end};
pub(crate) use grouping::{in_blocks, labelled, level_of_labels};
pub(crate) use join::columns_for;
pub(crate) use labels::Several;
pub(crate) use saved::{SavedModel, frame_time};
