//! What the panes that are lists share.

use ratatui::style::{Color, Style};
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::engine::{Count, Vertex, WalkSet, grouped};
use crate::formats::notation::{progress_text, spelled, stop_text};
use crate::tui::action::Action;
use crate::tui::jobs::slot::Wait;
use crate::tui::layout::Pane;
use crate::tui::state::{Endless, State};
use crate::tui::theme::{ACCENT, FAINT, PLAIN, SELECTED, STRONG, WARNING};
use crate::tui::widgets::pen::{Pen, span};

/// Marks a row as selected, with a glyph that needs no colour.
pub(super) fn mark(is_focused: bool, line: &mut Pen<'_>) {
    line.put(0, ">", STRONG);
    if is_focused {
        line.restyle(SELECTED.fg(Color::Reset).not_dim());
    }
}

/// Draws the items that show. Each has its row, after the column for the mark.
pub(super) fn draw(state: &State, pane: Pane, pen: &mut Pen<'_>, mut item: impl FnMut(usize, &mut Pen<'_>)) {
    let cursor = state.cursor(pane);
    for (row, index) in cursor.window(state.rows(pane).len, pen.height()).enumerate() {
        let mut line = pen.row(row);
        line.on_click(Action::Select { pane, index, row });
        item(index, &mut line.part(1, 0, usize::MAX, 1));
        if index == cursor.index {
            mark(state.focus() == pane, &mut line);
        }
    }
}

/// Says what is running or why it stopped, and for large work, what to lower.
pub(super) fn waiting(state: &State, wait: Option<Wait<'_>>, to_lower: &str, pen: &mut Pen<'_>) {
    let mut pen = pen.part(1, 0, pen.width().saturating_sub(2), usize::MAX);
    match wait {
        Some(Wait::Running(progress)) => {
            pen.put(0, &format!("Working: {}", progress_text(progress)), ACCENT);
            pen.below(1).paragraph(&format!("If this takes long, lower {to_lower}."), FAINT);
        }
        Some(Wait::Failed(error)) => {
            pen.paragraph(&format!("Stopped: {}.", failure(state, error, to_lower)), WARNING)
        }
        None => {}
    }
}

pub(super) fn failure(state: &State, error: &crate::formats::Error, to_lower: &str) -> String {
    error.cause().map_or_else(|| error.to_string(), |cause| stop_text(cause, state.budget, to_lower))
}

/// For an endless list: where the selection is, or how counting further fares.
pub(super) fn caption(state: &State, pane: Pane, list: &Endless) -> String {
    match (list.set(), list.wait()) {
        (None, _) => String::new(),
        (_, Some(Wait::Running(progress))) => progress_text(progress),
        (_, Some(Wait::Failed(_))) => "too long to count on".into(),
        (Some(set), None) if set.total().is_zero() => String::new(),
        (Some(set), None) => {
            let place = grouped(state.selection(pane) as u128 + 1);
            let among = format!("{place} of {}", short(&set.total(), 9));
            format!("{among} to length {}\n{among}\n{place}", set.max_length())
        }
    }
}

/// A count in full if it has up to so many digits, and otherwise roughly.
pub(super) fn short(count: &Count, most: usize) -> String {
    let digits = count.to_string();
    if digits.len() <= most {
        grouped(digits)
    } else {
        format!("~{}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1)
    }
}

pub(super) fn names<'a>(
    state: &'a State,
    walk: &'a [Vertex],
    style: Style,
) -> impl Iterator<Item = Span<'a>> {
    walk.iter().flat_map(move |&vertex| [span(" ", PLAIN), span(spelled(state.graph().name(vertex)), style)])
}

/// The members of a cell, with the cycles that they add to the core set off.
pub(super) fn members(state: &State, pane: Pane, set: &WalkSet, pen: &mut Pen<'_>) {
    let (core, digits) = (set.spine(), set.max_length().to_string().len());
    draw(state, pane, pen, |rank, line| {
        let insertions = set.insertions(&(rank as u64).into()).unwrap_or_default();
        let length = core.len() - 1 + insertions.iter().map(|(_, added)| added.len()).sum::<usize>();
        let mut column = line.put(0, &format!("{length:>digits$} "), FAINT);
        // In a long core, the first added cycle is brought into view.
        let (first, mut room) =
            (insertions.first().map_or(0, |first| first.0), line.width().saturating_sub(column + 10));
        let fits = |&position: &usize| {
            room.checked_sub(state.graph().name(core[position]).len() + 1).map(|left| room = left).is_some()
        };
        let mut next = (0..=first).rev().take_while(fits).last().unwrap_or(first);
        column = line.put(column, if next > 0 { "…" } else { "" }, FAINT);
        for (position, added) in &insertions {
            column = line.spans(
                column,
                names(state, &core[next..=*position], PLAIN).chain(names(state, added, ACCENT.underlined())),
            );
            next = position + 1;
        }
        line.spans(column, names(state, &core[next..], PLAIN));
    });
}

/// Labelled rows of cells, with as many of the `len` columns as fit around the selected one.
pub(super) fn table<const N: usize>(
    labels: [&str; N],
    (selected, len): (usize, usize),
    cells: impl Fn(usize) -> [String; N],
    pen: &mut Pen<'_>,
) {
    labels.iter().enumerate().for_each(|(row, label)| _ = pen.row(row).put(1, label, FAINT));
    let first = labels.iter().map(|label| label.len()).max().unwrap_or(0) + 1;
    let width = |index: usize| cells(index).iter().map(|cell| cell.width()).max().unwrap_or(0) + 2;
    let mut room = pen.width().saturating_sub(first + 2);
    let fits = |&index: &usize| room.checked_sub(width(index)).map(|left| room = left).is_some();
    let start = (0..len.min(selected + 2)).rev().take_while(fits).last().unwrap_or(selected).min(selected);
    pen.row(0).put(first, if start > 0 { "…" } else { "" }, FAINT);
    let mut column = first;
    for index in start..len {
        column += width(index);
        if index > start && column + 2 > pen.width() {
            pen.row(0).right("…", FAINT);
            return;
        }
        let style = if index == selected { STRONG } else { PLAIN };
        cells(index)
            .iter()
            .enumerate()
            .for_each(|(row, cell)| _ = pen.row(row).put(column - cell.width(), cell, style));
    }
}
