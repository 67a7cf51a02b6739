//! A list of walks with no end: it is counted to twice the length whenever the cursor nears its last.

use std::sync::Arc;

use super::Id;
use crate::engine::{Job, WalkSet};
use crate::formats::Result;
use crate::tui::action::Way;
use crate::tui::jobs::slot::{Pace, Slot, Tasks, Wait};

/// What the list is of: something with an id, and a number that picks a part of it.
type Subject = (Id, usize);

/// How near the end the cursor may come.
const MARGIN: usize = 60;
/// A list that has not grown by this added length is taken to be whole.
const BARREN: usize = 128;
/// Past this added length, finding a member would hold up the screen.
const LONGEST: usize = 2_048;

pub(in crate::tui) struct Endless {
    subject: Option<Subject>,
    /// The length past the shortest walk that a new subject is counted to.
    chosen: usize,
    added: usize,
    slot: Slot<usize, WalkSet>,
}

impl Default for Endless {
    fn default() -> Self {
        Self { subject: None, chosen: 8, added: 8, slot: Slot::default() }
    }
}

impl Endless {
    /// `count` is given the added length. Says whether the subject is a new one.
    pub fn want(
        &mut self,
        subject: Subject,
        cursor: usize,
        tasks: &mut Tasks,
        count: impl FnOnce(usize, &Job) -> Result<WalkSet> + Send + 'static,
    ) -> bool {
        let is_new = self.subject.replace(subject) != Some(subject);
        if is_new {
            self.slot.clear(tasks);
            self.added = self.chosen;
        }
        self.slot.poll(tasks);
        if let Some(set) = self.slot.value().filter(|_| self.slot.is_for(&self.added)) {
            let grows = self.added < BARREN
                || (0..self.added / 2).any(|back| !set.count(set.max_length() - back).is_zero());
            // A new list is lengthened only until it has something to scroll.
            let wanted = if cursor == 0 { MARGIN / 6 } else { cursor.saturating_add(MARGIN) };
            if grows && self.added < LONGEST && set.total().saturating_usize() < wanted {
                self.added = (2 * self.added).max(2);
            }
        }
        let added = self.added;
        self.slot.want(added, Pace::Budgeted, tasks, move |job| count(added, job));
        is_new
    }

    pub fn step_length(&mut self, way: Way) {
        self.chosen = match way {
            Way::Back => self.added.min(self.chosen.max(2)).saturating_sub(2),
            Way::On => (self.added + 2).min(LONGEST),
        };
        self.added = self.chosen;
    }

    /// While a longer list is counted, the shorter one stays.
    pub fn set(&self) -> Option<&Arc<WalkSet>> {
        self.slot.latest()
    }

    pub fn len(&self) -> usize {
        self.set().map_or(0, |set| set.total().saturating_usize())
    }

    pub fn wait(&self) -> Option<Wait<'_>> {
        self.slot.wait()
    }

    pub fn pause(&mut self) {
        self.slot.pause();
    }

    pub fn clear(&mut self, tasks: &mut Tasks) {
        self.subject = None;
        self.slot.clear(tasks);
    }
}
