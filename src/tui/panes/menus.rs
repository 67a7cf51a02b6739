//! What is laid over the panes: the picker and the list of exports.

use unicode_width::UnicodeWidthStr;

use super::framed;
use super::list::mark;
use crate::tui::action::Action;
use crate::tui::state::{Cursor, Export, Picker, READINGS};
use crate::tui::theme::{ACCENT, FAINT, PLAIN};
use crate::tui::widgets::field;
use crate::tui::widgets::pen::Pen;

/// A frame in the middle of the area. A click outside it closes it.
fn window(
    pen: &mut Pen<'_>,
    title: &str,
    (width, height): (usize, usize),
    content: impl FnOnce(&mut Pen<'_>) -> String,
) {
    pen.on_click(Action::Cancel);
    pen.restyle(FAINT.not_bold().not_reversed());
    let mut window = pen.part(
        pen.width().saturating_sub(width) / 2,
        pen.height().saturating_sub(height) / 2,
        width,
        height,
    );
    window.on_click(Action::Refresh);
    framed(&mut window, title, true, content);
}

/// Rows of a name and a remark.
fn rows<'a>(len: usize, cursor: Cursor, row: impl Fn(usize) -> (&'a str, &'a str), pen: &mut Pen<'_>) {
    let shown = cursor.window(len, pen.height());
    let width = shown.clone().map(|index| row(index).0.width()).max().unwrap_or(0).min(2 * pen.width() / 3);
    for (place, index) in shown.enumerate() {
        let mut line = pen.row(place);
        let end = line.put(2, row(index).0, PLAIN);
        line.put(end.max(width + 2) + 2, row(index).1, FAINT);
        line.on_click(Action::Choose(index));
        if index == cursor.index {
            mark(true, &mut line);
        }
    }
}

pub(super) fn picker(picker: &Picker, pen: &mut Pen<'_>) {
    window(pen, "Open", (100, pen.height().min(34)), |pen| {
        pen.put(0, "›", ACCENT.bold());
        field::draw(&picker.field, None, true, &mut pen.part(2, 0, usize::MAX, 1));
        if picker.field.value().is_empty() {
            pen.put(3, "type to filter, or a path, or a family such as grid:4x6", FAINT);
        }
        let choice = |index: usize| (&*picker.choices[index].text, &*picker.choices[index].about);
        rows(picker.choices.len(), picker.cursor, choice, &mut pen.below(2));
        format!("read as {}", READINGS[picker.reading].0)
    });
}

pub(super) fn exports(exports: &[Export], cursor: Cursor, pen: &mut Pen<'_>) {
    window(pen, "Export", (76, exports.len() + 2), |pen| {
        rows(exports.len(), cursor, |index| (exports[index].label, &*exports[index].path), pen);
        String::new()
    });
}
