//! The graph drawn with the walk on it, and the replay of loop erasure.

mod drawing;
mod embedding;
mod layered_drawing;
mod layers;
pub(in crate::tui::views) mod replay;
mod roles;
mod state;

pub(in crate::tui::views) use drawing::DrawingPane;
pub(in crate::tui::views) use state::{HasPicture, Picture};
