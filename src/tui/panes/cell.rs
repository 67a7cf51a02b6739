//! The Cell pane: the weight, the counts by length, the dressed vertices and the members.

use super::explanation::length_at;
use super::list;
use crate::engine::WalkSet;
use crate::formats::notation::{WalkText, formal_label, progress_text, spelled};
use crate::tui::jobs::slot::Wait;
use crate::tui::layout::{self, Pane};
use crate::tui::state::State;
use crate::tui::theme::{FAINT, PLAIN, STRONG, WARNING};
use crate::tui::widgets::pen::{Pen, span};

pub(super) const TO_LOWER: &str = "the signature with - or s, or the length with [";

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let heading = usize::from(layout::heading_height(state, Pane::Cell, pen.area.height));
    let mut top = pen.part(0, 0, usize::MAX, heading);
    let mut row = 0;
    if state.graph().is_weighted() {
        weight(state, &mut top.row(0));
        row += 1;
    }
    if heading >= row + 6 {
        dressed_vertices(state, &mut top.below(row));
        let rule = "─".repeat(top.width());
        top.row(row + 3).put(0, &rule, FAINT);
        row += 4;
    }
    match state.cell.set() {
        Some(set) => {
            counts(state, Pane::Cell, set, &mut top.below(row));
            list::members(state, Pane::Cell, set, &mut pen.below(heading));
        }
        None => list::waiting(state, state.cell.wait(), TO_LOWER, &mut pen.below(row)),
    }
    list::caption(state, Pane::Cell, &state.cell)
}

fn weight(state: &State, pen: &mut Pen<'_>) {
    let value = match (state.cell_weight.value(), state.cell_weight.wait()) {
        (Some(weight), _) if state.analysis.dressing.underflows(state.graph(), &weight.value) => {
            span("too small for a float", PLAIN)
        }
        // The label comes first, so that a long value cannot push it out of view.
        (Some(weight), _) => span(
            format!("{} {:.6}", formal_label(weight.converges_absolutely), weight.value).trim().to_string(),
            STRONG,
        ),
        (_, Some(Wait::Running(progress))) => span(progress_text(progress), FAINT),
        (_, Some(Wait::Failed(error))) => {
            span(list::failure(state, error, "the signature").replace("the dressed vertex ", ""), WARNING)
        }
        (None, None) => span("", PLAIN),
    };
    pen.spans(1, [span("weight   ", FAINT), value]);
}

/// The lengths that have members, around that of the selected one.
pub(super) fn counts(state: &State, pane: Pane, set: &WalkSet, pen: &mut Pen<'_>) {
    let lengths: Vec<usize> = (set.min_length().unwrap_or(0)..=set.max_length())
        .filter(|&length| !set.count(length).is_zero())
        .collect();
    let selected =
        length_at(set, state.selection(pane)).and_then(|own| lengths.binary_search(&own).ok()).unwrap_or(0);
    let cells = |index: usize| {
        [lengths[index].to_string(), list::short(&set.count(lengths[index]), 12).replace(',', "")]
    };
    list::table(["length ", "walks"], (selected, lengths.len()), cells, pen);
}

fn dressed_vertices(state: &State, pen: &mut Pen<'_>) {
    let (dressing, name) = (&state.analysis.dressing, |vertex| spelled(state.graph().name(vertex)));
    let cells = |position: usize| {
        let mut avoided: Vec<_> = dressing.avoided(position).take(5).collect();
        avoided.reverse();
        let without = match WalkText::new(state.names(), &avoided).to_string() {
            _ if avoided.is_empty() => "–".into(),
            _ if avoided.len() == 1 => name(avoided[0]).into(),
            text if avoided.len() < 5 && text.len() <= 12 => text,
            _ => format!("… {}", name(avoided[avoided.len() - 1])),
        };
        [
            name(dressing.core()[position]).into(),
            without,
            dressing.signature().from_level(dressing.level(position)).to_string(),
        ]
    };
    list::table(
        ["vertex", "without", "dressed"],
        (state.selection(Pane::Core), dressing.core().len()),
        cells,
        pen,
    );
}
