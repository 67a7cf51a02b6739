//! The explorer.
//!
//! `keymap` turns a key into an `Action`, `update` applies it to the `State` without any I/O, and
//! `panes` draw the state. Whatever takes time is queued as a `Task`, which `runtime` runs off
//! this thread.

mod action;
mod document;
mod jobs;
mod keymap;
mod layout;
#[cfg(any(test, fuzzing))]
pub(crate) mod offline;
mod panes;
mod runtime;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod update;
mod views;
mod widgets;

use std::time::Duration;

pub(crate) use runtime::run;
pub(crate) use state::Loaded;
pub(crate) use terminal::require_terminal;

use crate::engine::Signature;

pub(crate) struct Options {
    pub walk: Option<String>,
    pub signature: Option<Signature>,
    pub budget: Duration,
    pub is_ascii: bool,
    pub has_mouse: bool,
}
