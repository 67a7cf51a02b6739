//! The Core pane: the irreducible core, and its prime factorisation.

use unicode_width::UnicodeWidthStr;

use super::ribbon;
use crate::formats::notation::{Piece, base_text, counted, factorisation};
use crate::tui::layout::Pane;
use crate::tui::state::State;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::widgets::pen::Pen;

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let (analysis, node) = (&state.analysis, state.analysis.tree().node(state.outline.selected));
    // A resummed cycle lights up the one vertex that it hangs off.
    let lit =
        (node.index() > 0).then(|| analysis.core_position(node.start())..=analysis.core_position(node.end()));
    let lines =
        (analysis.core_width / pen.width().saturating_sub(6).max(1) + 1).min(pen.height().div_ceil(2));
    let style = |position| ribbon::step_style(state, analysis.walk_position(position));
    ribbon::draw(state, Pane::Core, analysis.core(), lit, style, &mut pen.part(0, 0, usize::MAX, lines));
    factors(state, &mut pen.part(1, lines, usize::MAX, usize::MAX));
    let is_whole = analysis.core().len() == analysis.tree().walk().len();
    format!(
        "{}{}",
        if is_whole { "the walk itself, " } else { "" },
        counted(analysis.core().len() - 1, "step")
    )
}

fn factors(state: &State, pen: &mut Pen<'_>) {
    let tree = &state.analysis.core_tree;
    if tree.node_count() == 1 {
        pen.row(0).put(0, "a simple path, with no cycles", FAINT);
        return;
    }
    let (mut row, mut column) = (0, 0);
    for piece in factorisation(tree) {
        let (text, style) = match piece {
            Piece::Prime(node) => (base_text(node, state.names(), pen.width()), PLAIN),
            Piece::Nest => (" ⊙ ".into(), FAINT),
            Piece::Open => ("(".into(), FAINT),
            Piece::Close => (")".into(), FAINT),
        };
        if column > 0 && column + text.width() > pen.width() && row + 1 < pen.height() {
            (row, column) = (row + 1, 0);
        }
        column = pen.row(row).put(column, &text, style);
        if column > pen.width() + 3 {
            break;
        }
    }
}
