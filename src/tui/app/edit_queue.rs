//! The edit of the graph that is being made, and those that wait for it.

use std::collections::VecDeque;

use crate::engine::Progress;
use crate::tui::document::{Edited, GraphEdit};
use crate::tui::jobs::Pending;

#[derive(Default)]
pub(super) struct Edits {
    pub running: Option<Pending<Edited>>,
    pub waiting: VecDeque<GraphEdit>,
}

impl Edits {
    pub fn progress(&self) -> Option<Progress> {
        self.running.as_ref().map(Pending::progress)
    }

    /// Says whether there were any.
    pub fn cancel(&mut self) -> bool {
        std::mem::take(self).running.is_some()
    }
}
