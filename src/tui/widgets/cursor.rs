//! The selection in a list, and the part of the list that shows.

use std::cell::Cell;
use std::hash::{BuildHasher, Hash};
use std::ops::Range;

use rustc_hash::FxBuildHasher;

use crate::tui::action::Motion;

/// Drawing learns how high a page is and scrolls to the selection, so all of it can change when shared.
#[derive(Debug, Default)]
pub(in crate::tui) struct Cursor {
    index: Cell<usize>,
    top: Cell<usize>,
    page: Cell<usize>,
    /// How many steps of each row's walk are scrolled out on the left.
    shift: Cell<usize>,
    /// A hash of what the list is of.
    subject: Cell<u64>,
}

/// Where a motion leads from `index`, in a list of `len` items.
pub(in crate::tui) fn moved(index: usize, motion: Motion, len: usize, page: usize) -> usize {
    let target = match motion {
        Motion::Up | Motion::Left | Motion::PreviousSibling => index.saturating_sub(1),
        Motion::Down | Motion::Right | Motion::NextSibling => index.saturating_add(1),
        Motion::PageUp => index.saturating_sub(page),
        Motion::PageDown => index.saturating_add(page),
        Motion::First => 0,
        Motion::Last => len,
    };
    target.min(len.saturating_sub(1))
}

impl Cursor {
    /// The selected item of a list that has `len`.
    pub fn index(&self, len: usize) -> usize {
        self.index.get().min(len.saturating_sub(1))
    }

    pub fn select(&self, index: usize) {
        self.index.set(index);
    }

    pub fn step(&self, motion: Motion, len: usize) {
        self.select(moved(self.index(len), motion, len, self.page()));
    }

    pub fn scroll_sideways(&self, motion: Motion) {
        self.shift.set(moved(self.shift.get(), motion, usize::MAX, 1));
    }

    /// How far the rows are scrolled, where the longest walk has so many vertices.
    pub fn shift(&self, longest: usize) -> usize {
        self.shift.set(self.shift.get().min(longest.saturating_sub(1)));
        self.shift.get()
    }

    /// How many items showed when the list was last drawn.
    pub fn page(&self) -> usize {
        self.page.get().max(1)
    }

    /// Goes back to the top when the list is of something else than before, and says whether it is.
    pub fn follow(&self, subject: impl Hash) -> bool {
        let subject = FxBuildHasher.hash_one(subject);
        let is_new = self.subject.replace(subject) != subject;
        if is_new {
            self.select(0);
            self.shift.set(0);
        }
        is_new
    }

    /// The items on a page that holds the selection, which scrolls as little as it can.
    pub fn window(&self, len: usize, page: usize) -> Range<usize> {
        let index = self.index(len);
        let highest = index.saturating_sub(page.saturating_sub(1));
        let top = self.top.get().clamp(highest, index).min(len.saturating_sub(page));
        self.top.set(top);
        self.page.set(page);
        top..len.min(top.saturating_add(page))
    }
}
