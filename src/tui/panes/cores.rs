//! The cores whose cells contribute most to a sum.

use unicode_width::UnicodeWidthStr;

use super::{chart, list};
use crate::engine::Value;
use crate::formats::notation::{formal_label, rounded};
use crate::tui::layout::Pane;
use crate::tui::state::{State, WEIGHED_CORES};
use crate::tui::theme::{ACCENT, PLAIN};
use crate::tui::widgets::pen::Pen;

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let Some((setup, contributions)) = state.sums.setup.value().zip(state.sums.cores.value()) else {
        list::waiting(state, state.sums.cores.wait(), chart::TO_LOWER, pen);
        return String::new();
    };
    let cores = &contributions.cores;
    // A matrix is shown by its largest entry.
    let text = |weight: &Value| {
        if weight.is_matrix() { format!("|{}|", rounded(weight.norm(), 3)) } else { format!("{weight:.3}") }
    };
    let shown = state.cursor(Pane::Cores).window(cores.len(), pen.height());
    let width = shown.map(|row| text(&cores[row].1).width()).max().unwrap_or(0);
    list::draw(state, Pane::Cores, pen, |row, line| {
        let column = line.put(0, &format!("{:<width$} ", text(&cores[row].1)), ACCENT);
        line.spans(column, list::names(state, &cores[row].0, PLAIN));
    });
    match formal_label(setup.convergence.is_absolute).trim() {
        "" if !contributions.is_complete => format!("of {WEIGHED_CORES} shortest"),
        label => label.into(),
    }
}
