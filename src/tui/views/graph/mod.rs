//! The Graph view.

pub(in crate::tui) mod embedding;
