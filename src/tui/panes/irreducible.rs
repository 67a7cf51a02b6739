//! The irreducible walks between two vertices, and the cell of the selected one.

use super::{cell, list};
use crate::formats::notation::counted;
use crate::tui::layout::{self, Pane};
use crate::tui::state::State;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::widgets::pen::Pen;

pub(super) const TO_LOWER: &str = "the length with [, or choose nearer ends with f and t";

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let walks = &state.partition.irreducible;
    match walks.set() {
        Some(set) if set.total().is_zero() => {
            let text = format!(
                "No walk of up to {} joins these vertices; choose others with f and t.",
                counted(set.max_length(), "step")
            );
            pen.part(1, 0, usize::MAX, usize::MAX).paragraph(&text, FAINT);
        }
        Some(set) => list::draw(state, Pane::Irreducible, pen, |rank, line| {
            let walk = set.get(&(rank as u64).into()).unwrap_or_default();
            let column = line.put(
                0,
                &format!("{:>1$} ", walk.len().saturating_sub(1), set.max_length().to_string().len()),
                FAINT,
            );
            line.spans(column, list::names(state, &walk, PLAIN));
        }),
        None => list::waiting(state, walks.wait(), TO_LOWER, pen),
    }
    list::caption(state, Pane::Irreducible, walks)
}

pub(super) fn draw_cell(state: &State, pen: &mut Pen<'_>) -> String {
    let (members, heading) =
        (&state.partition.members, layout::heading_height(state, Pane::Members, pen.area.height).into());
    match members.set() {
        Some(set) => {
            cell::counts(state, Pane::Members, set, &mut pen.part(0, 0, usize::MAX, heading));
            list::members(state, Pane::Members, set, &mut pen.below(heading));
        }
        None => list::waiting(state, members.wait(), cell::TO_LOWER, pen),
    }
    list::caption(state, Pane::Members, members)
}
