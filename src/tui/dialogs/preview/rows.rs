//! The file's first rows in aligned columns, under what each column is taken for.

use unicode_width::UnicodeWidthStr;

use super::form::Form;
use super::options::Flag;
use crate::formats::walks::Layout;
use crate::formats::{Format, Glimpse, Setting};
use crate::layout::figures::{last_that_fits, without_middle};
use crate::tui::opening::ReadAs;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::pen::{Pen, span};

const WIDEST_COLUMN: usize = 26;
const GAP: usize = 2;

/// For each column, its role if an option or a header settles that. A reader's guesses are in its notes.
pub(super) fn roles(form: &Form, holds_walks: bool, glimpse: &Glimpse) -> Vec<&'static str> {
    let mut roles = vec![""; glimpse.width()];
    let (headed, flags): (_, &[Flag]) = match form.read_as() {
        ReadAs::Graph(Format::Matrix) => (None, &[]),
        _ if !holds_walks => (
            glimpse.ends().map(|ends| (ends, ("from", "to"))),
            &[Flag::Of(Setting::Weights), Flag::Of(Setting::Names)],
        ),
        read_as => {
            let may_be_events =
                matches!(read_as, ReadAs::Detected | ReadAs::Walks(None | Some(Layout::Events)));
            let columns = glimpse.case_and_step(&form.opening.input.options).filter(|_| may_be_events);
            (
                columns.map(|columns| (columns, ("case", "step"))),
                &[
                    Flag::Of(Setting::Step),
                    Flag::Of(Setting::Case),
                    Flag::Of(Setting::Time),
                    Flag::Of(Setting::Count),
                ],
            )
        }
    };
    let by_header =
        headed.into_iter().flat_map(|(columns, words)| [(columns.0, words.0), (columns.1, words.1)]);
    let by_option = flags.iter().filter(|&&flag| !form.text(flag).is_empty()).flat_map(|&flag| {
        let columns = glimpse.columns(form.text(flag)).into_iter().flatten();
        columns.map(move |column| (column, if let Flag::Of(setting) = flag { setting.name() } else { "" }))
    });
    for (column, role) in by_header.chain(by_option) {
        if let Some(place) = roles.get_mut(column) {
            *place = role;
        }
    }
    roles
}

/// The columns are scrolled so that `in_view` shows.
pub(super) fn draw(glimpse: &Glimpse, roles: &[&str], in_view: usize, pen: &mut Pen<'_>) {
    if !glimpse.is_table {
        for (row, line) in glimpse.rows.iter().enumerate() {
            pen.row(row).put(0, &line.concat().replace('\t', " "), PLAIN);
        }
        return;
    }
    let rows = &glimpse.rows[..glimpse.rows.len().min(pen.height().saturating_sub(1))];
    let width = |&column: &usize| {
        let heading = format!("{} {}", column + 1, roles[column]).trim_end().len();
        let cells = rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width());
        cells.fold(heading, usize::max).min(WIDEST_COLUMN) + GAP
    };
    let first = last_that_fits((0..roles.len().min(in_view + 1)).rev(), pen.width(), width).unwrap_or(0);
    let mut left = 0;
    for (column, role) in roles.iter().enumerate().skip(first) {
        if left > pen.width() {
            break;
        }
        let room = width(&column) - GAP;
        pen.spans(left, [span(format!("{} ", column + 1), FAINT), span(*role, STRONG)]);
        for (row, cells) in rows.iter().enumerate() {
            let cell = cells.get(column).map_or("", String::as_str);
            pen.row(row + 1).put(left, &without_middle(cell, room), PLAIN);
        }
        left += room + GAP;
    }
}
