//! What all views share: one graph, one walk and one signature, with their history.

mod analysis;
mod edits;
mod history;
mod loaded;
mod outline;
mod saving;
mod state;

pub(super) use analysis::Analysis;
pub(super) use edits::Edit;
pub(crate) use loaded::Loaded;
pub(super) use outline::{Folding, Outline, Replay};
pub(super) use saving::Contents;
pub(super) use state::{Document, End, SumSettings};
