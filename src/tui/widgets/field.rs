//! A text field, wrapped over its area, showing the part around the cursor or the fault.

use std::ops::Range;

use tui_input::Input;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::formats::notation::printable;
use crate::tui::theme::{FAINT, PLAIN, WARNING};
use crate::tui::widgets::pen::Pen;

pub(in crate::tui) fn draw(input: &Input, fault: Option<Range<usize>>, has_cursor: bool, pen: &mut Pen<'_>) {
    let text = input.value();
    let cursor = text.char_indices().nth(input.cursor()).map_or(text.len(), |(at, _)| at);
    let focus = fault.as_ref().filter(|_| !has_cursor).map_or(cursor, |fault| fault.start);
    // A wide character may leave a column free at the end of each row.
    let mut room = (pen.width().saturating_sub(1) * pen.height()).saturating_sub(if focus == text.len() {
        1
    } else {
        6
    });
    let fits = |(_, grapheme): &(usize, &str)| {
        room.checked_sub(printable(grapheme).width()).map(|left| room = left).is_some()
    };
    let start = text[..text.floor_char_boundary(focus)]
        .grapheme_indices(true)
        .rev()
        .take_while(fits)
        .last()
        .map_or(focus, |(at, _)| at);
    let start = text.floor_char_boundary(start);
    let (mut row, mut column) = (0, pen.row(0).put(0, if start > 0 { "…" } else { "" }, FAINT));
    // The space after the text holds the cursor, and a fault that is something missing.
    for (at, grapheme) in text[start..]
        .grapheme_indices(true)
        .map(|(at, grapheme)| (start + at, grapheme))
        .chain([(text.len(), " ")])
    {
        if column + grapheme.width() > pen.width() {
            (row, column) = (row + 1, 0);
        }
        if row >= pen.height() {
            break;
        }
        if has_cursor && (at..at + grapheme.len()).contains(&cursor) {
            pen.part(column, row, 1, 1).place_cursor();
        }
        let is_faulty = fault.as_ref().is_some_and(|fault| fault.contains(&at) || fault.start == at);
        column = pen.row(row).put(
            column,
            grapheme,
            if is_faulty { WARNING.reversed().underlined() } else { PLAIN },
        );
    }
}
