//! A window laid over the panes, and rows to choose from.

use unicode_width::UnicodeWidthStr;

use super::border::framed;
use super::cursor::Cursor;
use super::list::mark;
use super::pen::Pen;
use crate::layout::figures::without_end;
use crate::tui::action::Action;
use crate::tui::theme::{FAINT, PLAIN};

/// A frame in the middle of the area. A click outside it closes it.
pub(in crate::tui) fn window(
    pen: &mut Pen<'_>,
    title: &str,
    (width, height): (usize, usize),
    content: impl FnOnce(&mut Pen<'_>) -> String,
) {
    pen.on_click(Action::Cancel);
    pen.restyle(FAINT.not_bold().not_reversed());
    let column = pen.width().saturating_sub(width) / 2;
    let row = pen.height().saturating_sub(height) / 2;
    let mut window = pen.part(column, row, width, height);
    window.on_click(Action::Refresh);
    framed(&mut window, title, true, content);
}

/// Rows of a name and a remark.
pub(in crate::tui) fn rows<'a>(
    cursor: &Cursor,
    len: usize,
    row: impl Fn(usize) -> (&'a str, &'a str),
    pen: &mut Pen<'_>,
) {
    let shown = cursor.window(len, pen.height());
    let width = shown.clone().map(|index| row(index).0.width()).max().unwrap_or(0);
    // Short remarks, such as keys, always show.
    let remarks = shown.clone().map(|index| row(index).1.width()).max().unwrap_or(0).min(pen.width() / 3);
    let width = width.min(pen.width().saturating_sub(remarks + 5));
    for (place, index) in shown.enumerate() {
        let (name, remark) = row(index);
        let mut line = pen.row(place);
        line.put(2, &without_end(name, width), PLAIN);
        line.put(width + 4, remark, FAINT);
        line.on_click(Action::Choose(index));
        if index == cursor.index(len) {
            mark(true, &mut line);
        }
    }
}
