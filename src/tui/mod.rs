//! The explorer.
//!
//! The `app` routes each key to the view that shows or the dialog that is up. Those read the
//! `document`, ask the `jobs` for what takes time, and request edits. The `runtime` has all the
//! threads, clocks and signals.

mod action;
mod app;
mod chrome;
mod context;
mod dialogs;
mod document;
mod export;
mod files;
mod id;
mod jobs;
mod keymap;
mod message;
#[cfg(any(test, fuzzing))]
pub(crate) mod offline;
mod opening;
mod options;
mod page;
mod recovery;
mod runtime;
mod screen;
mod search;
#[cfg(unix)]
mod signals;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod tour;
mod views;
mod welcome;
mod widgets;
mod wording;

pub(crate) use document::Loaded;
pub(crate) use opening::load_first;
pub(crate) use options::Launch;
pub(crate) use runtime::run;
pub(crate) use terminal::require_terminal;
