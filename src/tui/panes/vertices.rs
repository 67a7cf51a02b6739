//! The Vertices pane: each vertex with its successors, and the walk's legal next steps marked.

use unicode_width::UnicodeWidthStr;

use super::list;
use crate::formats::notation::spelled;
use crate::tui::layout::Pane;
use crate::tui::state::State;
use crate::tui::theme::{ACCENT, FAINT, PLAIN};
use crate::tui::widgets::pen::{Pen, span};

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let (graph, walk, steps) = (state.graph(), state.analysis.tree().walk(), state.listed_steps().len());
    let name = |row| spelled(graph.name(state.listed_vertex(row)));
    let shown = state.cursor(Pane::Vertices).window(state.rows(Pane::Vertices).len, pen.height());
    let width = shown.map(|row| name(row).width()).max().unwrap_or(0).min(pen.width() / 2);
    list::draw(state, Pane::Vertices, pen, |row, line| {
        let vertex = state.listed_vertex(row);
        let is_next = graph.has_arc(walk[walk.len() - 1], vertex);
        let end = line.spans(
            0,
            [
                span(if is_next { "+ " } else { "  " }, ACCENT.bold()),
                span(name(row), if is_next { ACCENT.bold() } else { PLAIN }),
            ],
        );
        let arrow = span(if graph.successors(vertex).is_empty() { " is a dead end" } else { " →" }, FAINT);
        line.spans(
            end.max(width + 2),
            [arrow].into_iter().chain(list::names(state, graph.successors(vertex), PLAIN)),
        );
    });
    if steps > 0 { "+ next, then all" } else { "+ can be next" }.into()
}
