//! A walk wrapped over a pane, of which only the part around the selection is ever looked at.

use std::ops::RangeInclusive;

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use crate::engine::Vertex;
use crate::formats::notation::spelled;
use crate::tui::action::Action;
use crate::tui::layout::Pane;
use crate::tui::state::State;
use crate::tui::theme::{FAINT, PLAIN, SELECTED, STRONG, colour};
use crate::tui::widgets::pen::Pen;

/// The style of a position of the walk: that of the node whose step enters it.
pub(super) fn step_style(state: &State, position: usize) -> Style {
    let (owner, reduction) = (state.analysis.walk.owner(position), &state.analysis.reduction);
    match owner.index() {
        0 => STRONG,
        _ if reduction.is_resummable(owner) => colour(reduction.local_depth(owner)).italic(),
        _ => colour(reduction.local_depth(owner)).bold(),
    }
}

/// `lit` is the range to light up.
pub(super) fn draw(
    state: &State,
    pane: Pane,
    walk: &[Vertex],
    lit: Option<RangeInclusive<usize>>,
    style: impl Fn(usize) -> Style,
    pen: &mut Pen<'_>,
) {
    let (focus, name) =
        (state.selection(pane), |position: usize| spelled(state.graph().name(walk[position])));
    let (width, height) = (pen.width().saturating_sub(2), pen.height());
    // Where each position goes, for as long as there is room.
    let places = |start: usize| {
        (start..walk.len()).scan((0, if start > 0 { 3 } else { 1 }), move |(row, column), position| {
            let own = name(position).width();
            if *column + own > width && *column > 3 {
                (*row, *column) = (*row + 1, 1);
            }
            *column += own + 1;
            (*row < height).then_some((position, *row, *column - own - 1))
        })
    };
    let ahead = (focus + 3).min(walk.len() - 1);
    let mut room = width * height / 3;
    let fits =
        |&position: &usize| room.checked_sub(name(position).width() + 1).map(|left| room = left).is_some();
    let start = if places(0).any(|place| place.0 == ahead) {
        0
    } else {
        (0..focus).rev().take_while(fits).last().unwrap_or(focus)
    };
    pen.row(0).put(1, if start > 0 { "…" } else { "" }, FAINT);
    let is_lit = |position| lit.as_ref().is_some_and(|lit| lit.contains(&position));
    let mut next = (start, 0);
    for (position, row, column) in places(start) {
        let mut line = pen.row(row);
        let own = if is_lit(position) { SELECTED } else { style(position) };
        let has_cursor = position == focus && (state.focus() == pane || state.drawing.is_replaying);
        let end = line.put(column, &name(position), if has_cursor { own.underlined().bold() } else { own });
        line.put(end, " ", if is_lit(position) && is_lit(position + 1) { SELECTED } else { PLAIN });
        line.part(column, 0, end + 1 - column, 1).on_click(Action::Select { pane, index: position, row });
        next = (position + 1, end + 1);
    }
    if next.0 < walk.len() {
        pen.row(height.saturating_sub(1)).put(next.1, "…", FAINT);
    }
}
