//! Lays out the preview: the first rows above, and the options beside what is made of them.

use super::form::Form;
use super::options::Flag;
use super::result::{self, Made};
use super::rows;
use crate::formats::Glimpse;
use crate::formats::notation::counted;
use crate::layout::figures::without_middle;
use crate::tui::action::Action;
use crate::tui::theme::{FAINT, PLAIN, STRONG, WARNING};
use crate::tui::widgets::border::framed;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::field;
use crate::tui::widgets::list::mark;
use crate::tui::widgets::pen::Pen;

/// The column at which an option's value starts.
const VALUES_AT: usize = 15;
/// The least and the most that the options take beside the result.
const OPTIONS_WIDTH: (usize, usize) = (38, 60);
/// On a narrower screen, the result goes below the options.
const SIDE_BY_SIDE: usize = 64;
/// What a frame takes, across or down.
const FRAME: usize = 2;
/// The options of a log, in their frame. The file's rows get half of what is left, or this much.
const OPTIONS_HEIGHT: usize = 13;
const ROWS_HEIGHT: (usize, usize) = (4, 8);

pub(super) struct Shown<'a> {
    pub form: &'a Form,
    pub glimpse: &'a Glimpse,
    pub roles: Vec<&'static str>,
    pub flags: Vec<Flag>,
    pub cursor: &'a Cursor,
    /// The option that would settle a refusal.
    pub wanted: Option<Flag>,
    pub made: Made<'a>,
}

impl Shown<'_> {
    pub fn draw(&self, pen: &mut Pen<'_>) {
        pen.clear();
        pen.on_click(Action::Refresh);
        let (width, height) = (pen.width(), pen.height());
        let spare = height.saturating_sub(OPTIONS_HEIGHT);
        let room = if spare < ROWS_HEIGHT.0 { 0 } else { spare.min(ROWS_HEIGHT.1).max(spare / 2) };
        let top = room.min(self.glimpse.rows.len() + 1 + FRAME);
        self.draw_rows(&mut pen.part(0, 0, width, top));
        let mut pen = pen.below(top);
        if width >= SIDE_BY_SIDE {
            let left = (width / 3).clamp(OPTIONS_WIDTH.0, OPTIONS_WIDTH.1);
            self.draw_options(&mut pen.part(0, 0, left, height));
            self.draw_result(&mut pen.part(left, 0, width, height));
        } else {
            let upper = pen.height().div_ceil(2).min(self.flags.len() + FRAME);
            self.draw_options(&mut pen.part(0, 0, width, upper));
            self.draw_result(&mut pen.below(upper));
        }
    }

    fn draw_rows(&self, pen: &mut Pen<'_>) {
        let selected = self.flags[self.cursor.index(self.flags.len())];
        let in_view = self.glimpse.columns(self.form.text(selected)).map_or(0, |columns| *columns.start());
        let title = without_middle(&self.form.opening.source.label(), 2 * pen.width() / 3);
        framed(pen, &title, false, |pen| {
            let mut pen = pen.part(1, 0, pen.width().saturating_sub(FRAME), usize::MAX);
            if self.glimpse.rows.is_empty() {
                let is_reading = matches!(self.made, Made::Reading(_));
                pen.put(0, if is_reading { "Reading…" } else { "It has no rows of text to show." }, FAINT);
            }
            rows::draw(self.glimpse, &self.roles, in_view, &mut pen);
            if self.glimpse.is_table { counted(self.glimpse.width(), "column") } else { String::new() }
        });
    }

    fn draw_options(&self, pen: &mut Pen<'_>) {
        let count = self.flags.len();
        framed(pen, "Options", true, |pen| {
            let window = self.cursor.window(count, pen.height());
            for (row, index) in window.clone().enumerate() {
                let mut line = pen.row(row);
                line.on_click(Action::Choose(index));
                self.draw_option(self.flags[index], index == self.cursor.index(count), &mut line);
            }
            if window.len() < count {
                format!("{} of {count}", self.cursor.index(count) + 1)
            } else {
                String::new()
            }
        });
    }

    fn draw_option(&self, flag: Flag, is_selected: bool, line: &mut Pen<'_>) {
        let (label, blank) = (&flag.label(), flag.blank());
        let is_wanted = self.wanted == Some(flag);
        line.put(1, if is_wanted { "!" } else { " " }, WARNING);
        line.put(2, label, if is_wanted { WARNING } else { PLAIN });
        let mut value = line.part(VALUES_AT.max(label.len() + 3), 0, usize::MAX, 1);
        let is_typed = is_selected && flag.is_free();
        if is_typed {
            field::draw(self.form.field(flag), None, true, &mut value);
        }
        match self.form.text(flag) {
            "" => _ = value.put(0, blank, FAINT),
            " " => _ = value.put(0, "(a space)", STRONG),
            text if !is_typed => _ = value.put(0, text, STRONG),
            _ => {}
        }
        if is_selected {
            mark(true, line);
        }
    }

    fn draw_result(&self, pen: &mut Pen<'_>) {
        let title = if matches!(self.made, Made::Refused(_)) { "Refused" } else { "What is made of it" };
        framed(pen, title, false, |pen| {
            result::draw(&self.made, &mut pen.part(1, 0, pen.width().saturating_sub(1), usize::MAX));
            String::new()
        });
    }
}
