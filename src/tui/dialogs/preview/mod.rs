//! How a file will be read: its first rows, the options, and what is made of them.

mod draw;
mod form;
mod options;
mod result;
mod rows;
mod state;
mod values;

pub(in crate::tui) use state::{Preview, preview_keys};
