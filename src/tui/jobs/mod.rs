//! Background work: asking for it, running it, and keeping its results.
//!
//! After each event the explorer goes through one *round*, in which the document and the view that
//! shows say what they want of their [`Slot`]s. Work that a round does not ask for is cancelled, and
//! results for another revision of the graph are never given out, so nothing is reset by hand.

mod answer;
mod pending;
mod queue;
mod runner;
mod slot;

pub(super) use answer::{Answer, Asked, ask_now, work_up_to};
pub(super) use pending::Pending;
#[cfg(any(test, fuzzing))]
pub(super) use queue::Task;
pub(super) use queue::{Jobs, Pace};
pub(super) use runner::Runner;
pub(super) use slot::{Failure, Slot, Wait};
