//! A table that runs sideways.

use unicode_width::UnicodeWidthStr;

use super::pen::Pen;
use crate::layout::figures::last_that_fits;
use crate::tui::theme::{FAINT, PLAIN, STRONG};

/// Labelled rows of cells, with as many of the `len` columns as fit around the selected one.
pub(in crate::tui) fn draw<const N: usize>(
    labels: [&str; N],
    (selected, len): (usize, usize),
    cells: impl Fn(usize) -> [String; N],
    pen: &mut Pen<'_>,
) {
    for (row, label) in labels.iter().enumerate() {
        pen.row(row).put(1, label, FAINT);
    }
    let first = labels.iter().map(|label| label.len()).max().unwrap_or(0) + 1;
    let width = |&index: &usize| cells(index).iter().map(|cell| cell.width()).max().unwrap_or(0) + 2;
    let room = pen.width().saturating_sub(first + 2);
    let start =
        last_that_fits((0..len.min(selected + 2)).rev(), room, width).unwrap_or(selected).min(selected);
    if start > 0 {
        pen.row(0).put(first, "…", FAINT);
    }
    let mut column = first;
    for index in start..len {
        column += width(&index);
        if index > start && column + 2 > pen.width() {
            pen.row(0).right("…", FAINT);
            return;
        }
        let style = if index == selected { STRONG } else { PLAIN };
        for (row, cell) in cells(index).iter().enumerate() {
            pen.row(row).put(column - cell.width(), cell, style);
        }
    }
}
