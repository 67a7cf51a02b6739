//! A text field, wrapped over its area, showing the part around the cursor or the fault.

use std::ops::Range;

use tui_input::Input;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::pen::Pen;
use crate::formats::notation::{one_line, printable};
use crate::layout::figures::last_that_fits;
use crate::tui::action::Action;
use crate::tui::theme::{FAINT, PLAIN, STRONG, WARNING};

/// Types or pastes into a field, and says whether its text has changed.
pub(in crate::tui) fn edit(field: &mut Input, action: &Action) -> bool {
    match action {
        Action::Type(request) => field.handle(*request).is_some_and(|change| change.value),
        Action::Paste(text) => {
            let text = one_line(text);
            let (before, after) = field.value().split_at(cursor_offset(field));
            let cursor = field.cursor() + text.chars().count();
            *field = Input::new([before, &text, after].concat()).with_cursor(cursor);
            true
        }
        _ => false,
    }
}

pub(in crate::tui) fn cursor_offset(field: &Input) -> usize {
    field.value().char_indices().nth(field.cursor()).map_or(field.value().len(), |(at, _)| at)
}

/// A field on one line, after its label.
pub(in crate::tui) fn labelled(label: &str, input: &Input, pen: &mut Pen<'_>) {
    let column = pen.put(1, label, STRONG) + 1;
    draw(input, None, true, &mut pen.part(column, 0, usize::MAX, 1));
}

pub(in crate::tui) fn draw(input: &Input, fault: Option<Range<usize>>, has_cursor: bool, pen: &mut Pen<'_>) {
    let text = input.value();
    let cursor = cursor_offset(input);
    let focus = fault.as_ref().filter(|_| !has_cursor).map_or(cursor, |fault| fault.start);
    let kept_after = if focus == text.len() { 1 } else { 6 };
    // A wide character may leave a column free at the end of each row.
    let room = (pen.width().saturating_sub(1) * pen.height()).saturating_sub(kept_after);
    let before = text[..text.floor_char_boundary(focus)].grapheme_indices(true).rev();
    let start = last_that_fits(before, room, |(_, grapheme)| printable(grapheme).width());
    let start = start.map_or(focus, |(at, _)| at);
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
