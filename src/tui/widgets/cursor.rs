//! The selection in a list, and the part of the list that shows.

use std::ops::Range;

use crate::tui::action::Motion;

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Cursor {
    pub index: usize,
    top: usize,
}

impl Cursor {
    pub fn within(self, len: usize) -> Self {
        Self { index: self.index.min(len.saturating_sub(1)), ..self }
    }

    /// The items on a page that holds the selection.
    pub fn window(self, len: usize, page: usize) -> Range<usize> {
        let top = self
            .top
            .min(self.index)
            .max(self.index.saturating_sub(page.saturating_sub(1)))
            .min(len.saturating_sub(page));
        top..len.min(top.saturating_add(page))
    }

    pub fn at(self, index: usize, len: usize, page: usize) -> Self {
        let moved = Self { index, ..self }.within(len);
        Self { top: moved.window(len, page).start, ..moved }
    }

    pub fn moved(self, motion: Motion, len: usize, page: usize) -> Self {
        let index = match motion {
            Motion::Up | Motion::Left | Motion::PreviousSibling => self.index.saturating_sub(1),
            Motion::Down | Motion::Right | Motion::NextSibling => self.index.saturating_add(1),
            Motion::PageUp => self.index.saturating_sub(page),
            Motion::PageDown => self.index.saturating_add(page),
            Motion::First => 0,
            Motion::Last => len,
        };
        self.at(index, len, page)
    }
}
