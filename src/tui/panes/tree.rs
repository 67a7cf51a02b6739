//! The Syntax tree pane. In a replay it has only the cycles that have begun.

use unicode_width::UnicodeWidthStr;

use super::list::mark;
use crate::engine::{Node, grouped};
use crate::formats::notation::{base_text, counted, guides, hedge_text, spelled};
use crate::tui::action::Action;
use crate::tui::layout::Pane;
use crate::tui::state::State;
use crate::tui::theme::{FAINT, PLAIN, STRONG, colour};
use crate::tui::widgets::pen::{Pen, span};

/// The columns that "ℓ0 resummed" takes.
const FATE: usize = 12;

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let (analysis, outline, names) = (&*state.analysis, &state.outline, state.names());
    let now = if state.drawing.is_replaying { outline.position } else { usize::MAX };
    let nodes = outline.window(pen.height().max(1), now, analysis);
    let selected = analysis.tree().node(outline.selected);
    // A deep tree slides left, so that the selection keeps room for its text.
    let levels = (pen.width().saturating_sub(FATE) / 5).max(1);
    let hidden = selected.depth().saturating_sub(levels);
    let lines = |node: Node<'_>| match node.depth().checked_sub(hidden + 1) {
        Some(shown) => guides(node, shown.min(levels + 1)),
        None => String::new(),
    };
    let rows: Vec<_> =
        nodes.iter().map(|&node| (node, lines(node), base_text(node, names, pen.width()))).collect();
    let needed = rows.iter().map(|(_, lines, text)| lines.width() + text.width() + 5).max().unwrap_or(0);
    let fate_column = needed.max(12).min(pen.width().saturating_sub(FATE).max(pen.width() / 2));
    // The hedges are told in full, or by their vertex, or not at all, but alike on every row.
    let hedge = |node: Node<'_>, parts: usize| match node.index() {
        0 => String::new(),
        _ if parts == 1 => format!("at {}", spelled(names.get(analysis.tree().walk()[node.start()]))),
        _ => hedge_text(analysis.tree(), node, names),
    };
    let fits = |&parts: &usize| {
        nodes.iter().all(|&node| fate_column + FATE + hedge(node, parts).width() <= pen.width())
    };
    let hedge_parts = [2, 1].into_iter().find(fits);

    for (row, (node, lines, text)) in rows.into_iter().enumerate() {
        let (index, level, mut line) = (node.index(), analysis.reduction.local_depth(node), pen.row(row));
        let (fate, style) = match index {
            0 => ("base path".into(), STRONG),
            _ if node.end() > now => ("   open".into(), FAINT.italic()),
            _ if analysis.reduction.is_resummable(node) => {
                (format!("ℓ{level} resummed"), colour(level).italic())
            }
            _ => (format!("ℓ{level} core"), colour(level).bold()),
        };
        let fold = match (node.has_children(), outline.is_folded(node, analysis)) {
            (false, _) => {
                if index == 0 {
                    " "
                } else {
                    "─"
                }
            }
            (true, false) => "▾",
            (true, true) => "▸",
        };
        let fold_column = 1 + lines.width();
        let parts = [
            span(lines, FAINT),
            span(fold, if node.has_children() { PLAIN } else { FAINT }),
            span(format!(" {text}"), style),
        ];
        line.part(0, 0, fate_column.saturating_sub(1), 1).spans(1, parts);
        line.put(fate_column, &fate, style);
        line.put(fate_column + FATE, &hedge_parts.map(|parts| hedge(node, parts)).unwrap_or_default(), FAINT);
        line.on_click(Action::Select { pane: Pane::Tree, index, row });
        line.part(fold_column, 0, 1, 1).on_click(Action::FoldAt { pane: Pane::Tree, index, row });
        if index == outline.selected {
            mark(state.focus() == Pane::Tree, &mut line);
        }
    }
    let cycles = analysis.tree().node_count() - 1;
    match outline.selected {
        _ if hidden > 0 => format!("depth {}", grouped(selected.depth())),
        0 => counted(cycles, "cycle"),
        index => format!("{} of {}", grouped(index), grouped(cycles)),
    }
}
