//! The explorer without its terminal: which view and dialog are up, and where each action goes.
//! Nothing here waits: what takes time is left in the jobs, and the rest in the effects.

mod actions;
mod draw;
mod edit_queue;
mod editing;
mod events;
mod finding;
mod outcomes;
mod palette;
mod parameters;
mod state;
mod touring;

pub(super) use state::{App, Effect};
