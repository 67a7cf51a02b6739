//! The first dressed vertex of a sum, as a continued fraction that unfolds.

use super::list;
use crate::tui::action::Action;
use crate::tui::jobs::slot::Wait;
use crate::tui::layout::Pane;
use crate::tui::state::State;
use crate::tui::theme::{PLAIN, colour};
use crate::tui::widgets::pen::Pen;

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let fraction = &state.sums.fraction;
    let is_failed = matches!(fraction.wait(), Some(Wait::Failed(_)));
    let Some(terms) = fraction.latest().filter(|_| !is_failed && state.sums.setup.value().is_some()) else {
        list::waiting(state, fraction.wait(), "the signature with -", pen);
        return String::new();
    };
    // A deep fraction slides left, so that the selection keeps room for its text.
    let hidden = terms
        .get(state.selection(Pane::Fraction))
        .map_or(0, |term| term.depth.saturating_sub(pen.width() / 12));
    list::draw(state, Pane::Fraction, pen, |index, line| {
        let (term, indent) = (&terms[index], 2 * terms[index].depth.saturating_sub(hidden));
        let Some(path) = &term.path else {
            line.put(indent, &term.text, PLAIN);
            return;
        };
        let fold = if state.sums.unfolded.contains(path) { "▾" } else { "▸" };
        line.put(indent, &format!("{fold} {}", term.text), colour(term.level).bold());
        line.part(indent, 0, 1, 1).on_click(Action::FoldAt { pane: Pane::Fraction, index, row: 0 });
    });
    if fraction.value().is_none() { "working" } else { "" }.into()
}
