//! Lines that are worked out in the background, to be read over the panes.

use ratatui::style::Style;

use super::theme::{FAINT, PLAIN, STRONG};
use crate::engine::{Job, Vertex};
use crate::formats::Result;

#[derive(Clone)]
pub(super) struct Line {
    pub text: String,
    pub style: Style,
    /// What Enter explores.
    pub walk: Option<Vec<Vertex>>,
}

/// Each section shows as soon as the next is begun.
pub(super) struct Writer<'a> {
    pub lines: Vec<Line>,
    pub publish: &'a mut dyn FnMut(Vec<Line>),
}

pub(super) type Work = Box<dyn FnOnce(&mut Writer<'_>, &Job) -> Result<()> + Send>;

pub(super) struct Page {
    pub title: String,
    pub work: Work,
}

impl Writer<'_> {
    pub fn section(&mut self, heading: impl Into<String>, meaning: impl Into<String>) {
        if !self.lines.is_empty() {
            self.line("", PLAIN);
        }
        self.line(heading, STRONG);
        self.line(meaning, FAINT);
        (self.publish)(self.lines.clone());
    }

    pub fn line(&mut self, text: impl Into<String>, style: Style) {
        self.lines.push(Line { text: text.into(), style, walk: None });
    }

    pub fn walk(&mut self, text: String, walk: Option<Vec<Vertex>>) {
        self.lines.push(Line { text: format!("  {text}"), style: PLAIN, walk });
    }

    /// Counts what a list has left out, or says that it is empty.
    pub fn end_list(&mut self, listed: usize, has_more: bool) {
        match (listed, has_more) {
            (_, true) => self.line("  and more", FAINT),
            (0, _) => self.line("  none", FAINT),
            _ => {}
        }
    }
}
