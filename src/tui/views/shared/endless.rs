//! A list of walks with no end: it is counted to twice the length whenever the cursor nears its last.

use std::hash::Hash;
use std::sync::Arc;

use crate::engine::{Job, WalkSet, grouped};
use crate::formats::Result;
use crate::formats::notation::{counted, progress_text};
use crate::tui::action::Way;
use crate::tui::context::Context;
use crate::tui::jobs::{Pace, Slot, Wait, work_up_to};
use crate::tui::views::pane::{Item, Items};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::text::short;

/// The length past the shortest walk that a list is first counted to.
const FIRST_ADDED: usize = 8;
/// A new list is lengthened only until it has this many walks to scroll.
const FIRST_WALKS: usize = 10;
/// How near the end the cursor may come.
const MARGIN: usize = 60;
/// A list that has not grown by this added length is taken to be whole.
const BARREN: usize = 128;
/// Past this added length, finding a member would hold up the screen.
const LONGEST: usize = 2_048;

pub(in crate::tui::views) struct Endless {
    pub cursor: Cursor,
    /// The added length that a new subject is counted to.
    chosen: usize,
    added: usize,
    /// With the added length that was reached.
    slot: Slot<usize, (usize, Arc<WalkSet>)>,
}

impl Default for Endless {
    fn default() -> Self {
        Self { cursor: Cursor::default(), chosen: FIRST_ADDED, added: FIRST_ADDED, slot: Slot::default() }
    }
}

impl Endless {
    /// `subject` is what the list is of, and `count` is given the added length.
    pub fn want(
        &mut self,
        subject: impl Hash,
        context: &mut Context<'_>,
        count: impl Fn(usize, &Job) -> Result<Arc<WalkSet>> + Send + 'static,
    ) {
        if self.cursor.follow((context.document.revision(), subject)) {
            self.slot.clear(context.jobs);
            self.added = self.chosen;
        }
        if self.slot.is_for(&self.added) {
            self.slot.keep(context.jobs);
            if self.slot.value().is_some_and(|counted| self.is_too_short(&counted.1)) {
                self.added = (2 * self.added).max(2);
            }
        }
        let added = self.added;
        let first = self.slot.latest().map_or(0, |counted| (counted.0 + 1).min(added));
        self.slot.grow(added, Pace::Brief, context.jobs, move |job, publish| {
            work_up_to(first..=added, job, |added| count(added, job), |added, set| publish((added, set)))
        });
    }

    /// The length past the shortest walk that is asked for.
    pub fn added(&self) -> usize {
        self.added
    }

    fn is_too_short(&self, set: &WalkSet) -> bool {
        let grows = self.added < BARREN
            || (0..self.added / 2).any(|back| !set.count(set.max_length() - back).is_zero());
        let wanted =
            if self.selection() == 0 { FIRST_WALKS } else { self.selection().saturating_add(MARGIN) };
        grows && self.added < LONGEST && self.len() < wanted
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
        self.slot.shown().map(|counted| &counted.1)
    }

    pub fn len(&self) -> usize {
        self.set().map_or(0, |set| set.total().saturating_usize())
    }

    pub fn selection(&self) -> usize {
        self.cursor.index(self.len())
    }

    /// The length of the selected walk.
    pub fn selected_length(&self) -> Option<usize> {
        let (set, rank) = (self.set()?, self.selection());
        let mut before = 0_usize;
        (set.min_length()?..=set.max_length()).find(|&length| {
            before = before.saturating_add(set.count(length).saturating_usize());
            rank < before
        })
    }

    pub fn wait(&self) -> Option<Wait<'_>> {
        self.slot.wait()
    }

    pub fn items(&self) -> Items {
        let set = self.set().cloned();
        let get = move |rank| set.as_ref()?.get(&(rank as u64).into()).map(Item::Walk);
        Items { is_endless: true, ..Items::new(self.len(), get) }
    }

    /// Where the selection is, or how counting further fares.
    pub fn caption(&self) -> String {
        let Some(set) = self.set().filter(|set| !set.total().is_zero()) else { return String::new() };
        let (total, steps) = (short(&set.total(), 9), counted(set.max_length(), "step"));
        let walks = if total == "1" { "walk" } else { "walks" };
        let listed = format!("{total} of up to {steps}");
        match self.wait() {
            Some(Wait::Running(progress)) => {
                format!("{listed}, {}\n{listed}…\n{total}…", progress_text(progress))
            }
            Some(Wait::Failed(_)) => format!("{listed}, where counting stopped\nstopped at {steps}"),
            None => format!(
                "row {}; {total} {walks} of up to {steps}\n{total} {walks} of up to {steps}\n{listed}\n{total}",
                grouped(self.selection() as u128 + 1)
            ),
        }
    }
}
