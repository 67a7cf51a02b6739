//! What all views share: one graph, one walk and one signature, with their history.

mod analysis;
mod carrying;
mod edits;
mod graph_edits;
mod history;
mod loaded;
mod made_up;
mod outline;
mod parameters;
mod proposed;
mod saving;
mod state;
mod sum;

pub(super) use analysis::Analysis;
pub(super) use edits::Edit;
pub(super) use graph_edits::{Edited, GraphEdit};
pub(crate) use loaded::Loaded;
pub(super) use outline::{Folding, Outline, Replay};
pub(super) use saving::Contents;
pub(super) use state::Document;
