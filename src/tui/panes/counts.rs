//! Irreducible walks against all walks, by length, as a table with bars.

use dashu_int::UBig;

use super::{irreducible, list};
use crate::engine::Count;
use crate::tui::layout::{self, Pane};
use crate::tui::state::State;
use crate::tui::theme::{ACCENT, FAINT, PLAIN};
use crate::tui::widgets::pen::{Pen, span};

/// A bar of which a share is filled. Any share but none fills something.
pub(super) fn bar(part: &Count, whole: &Count, pen: &mut Pen<'_>) {
    if !whole.is_zero() {
        let filled =
            Count((&part.0 * UBig::from(2 * pen.width()) + &whole.0) / (&whole.0 * 2_u8)).saturating_usize();
        let filled = filled.max((!part.is_zero()).into()).min(pen.width());
        pen.spans(0, [span("█".repeat(filled), ACCENT), span("░".repeat(pen.width() - filled), FAINT)]);
    }
}

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let partition = &state.partition;
    let Some((own, all)) = partition
        .irreducible
        .set()
        .zip(partition.all_walks.value())
        .filter(|(own, _)| !own.total().is_zero())
    else {
        list::waiting(
            state,
            partition.irreducible.wait().or(partition.all_walks.wait()),
            irreducible::TO_LOWER,
            pen,
        );
        return String::new();
    };
    let digits = if pen.width() > 56 { 15 } else { 7 };
    let widest = (0..=all.max_length())
        .rev()
        .take(40)
        .map(|length| list::short(&all.count(length), digits).len())
        .max()
        .unwrap_or(0);
    let line = |length: &str, own: &str, all: &str| {
        format!("{length:>5} {own:>0$} {all:>1$} ", widest.max(5), widest.max(5))
    };
    let heading = layout::heading_height(state, Pane::Counts, pen.area.height).into();
    pen.part(1, 0, usize::MAX, heading).put(0, &(line("steps", "cores", "walks") + " share"), FAINT);
    list::draw(state, Pane::Counts, &mut pen.below(heading), |row, pen| {
        let length = own.min_length().unwrap_or(0) + row;
        let (own, all) = (own.count(length), all.count(length));
        let column = pen.put(
            0,
            &line(&length.to_string(), &list::short(&own, digits), &list::short(&all, digits)),
            PLAIN,
        );
        bar(&own, &all, &mut pen.part(column + 1, 0, pen.width().saturating_sub(column + 2), 1));
    });
    "irreducible against all".into()
}
