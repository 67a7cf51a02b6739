//! Rows with a selection.

use super::cursor::Cursor;
use super::pen::Pen;
use crate::tui::theme::STRONG;

/// Marks a row as selected, with a glyph that needs no colour.
pub(in crate::tui) fn mark(is_focused: bool, line: &mut Pen<'_>) {
    line.put(0, ">", STRONG);
    if is_focused {
        line.highlight();
    }
}

/// Draws the items that show. Each has its row, after the column for the mark.
pub(in crate::tui) fn draw(
    cursor: &Cursor,
    len: usize,
    is_focused: bool,
    pen: &mut Pen<'_>,
    mut item: impl FnMut(usize, &mut Pen<'_>),
) {
    for (row, index) in cursor.window(len, pen.height()).enumerate() {
        let mut line = pen.row(row);
        line.selects(index, row);
        item(index, &mut line.part(1, 0, usize::MAX, 1));
        if index == cursor.index(len) {
            mark(is_focused, &mut line);
        }
    }
}

/// The lines that stand above a list, which always keeps one for itself.
pub(in crate::tui) fn heading(wanted: usize, pen: &Pen<'_>) -> usize {
    wanted.min(pen.height().saturating_sub(1))
}
