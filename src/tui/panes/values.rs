//! The direct value, the verdict on convergence, and the chart's legend.

use super::chart::{MARKERS, TO_LOWER};
use super::list::{self, mark};
use crate::engine::Error;
use crate::formats::notation::{formal_label, progress_text, rounded};
use crate::tui::action::Action;
use crate::tui::jobs::slot::Wait;
use crate::tui::layout::Pane;
use crate::tui::state::State;
use crate::tui::theme::{FAINT, PLAIN, STRONG, WARNING, colour};
use crate::tui::widgets::pen::{Pen, span};

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let Some(setup) = state.sums.setup.value() else { return String::new() };
    let (report, is_absolute) = (setup.report(&[]), setup.convergence.is_absolute);
    let mut lines = vec![span(report.title(), PLAIN)];
    let digits = if pen.width() > 40 { 12 } else { 7 };
    match &setup.direct {
        Some(direct) if direct.is_matrix() => {
            let text = format!("{direct:.4}");
            lines.extend(
                text.split_inclusive("], ")
                    .take(3)
                    .enumerate()
                    .map(|(row, own)| span(format!("{} {own}", if row == 0 { "=" } else { "  " }), STRONG)),
            );
        }
        Some(direct) => lines.push(span(format!("= {direct:.digits$}{}", formal_label(is_absolute)), STRONG)),
        None => lines.push(span("no direct value: singular?", WARNING)),
    }
    lines.push(match is_absolute {
        Some(true) => span("converges absolutely", PLAIN),
        Some(false) => span("not absolutely convergent", WARNING),
        None => span("convergence unknown: formal?", WARNING),
    });
    lines.extend(
        setup
            .convergence
            .radius
            .map(|radius| span(format!("spectral radius of |A| {}", rounded(radius, 3)), FAINT)),
    );
    let noise =
        state.sums.lines.iter().filter_map(|(_, slot)| slot.value()?.numerical_error).reduce(f64::max);
    lines.extend(noise.map(|noise| span(format!("numerical error {noise:.0e}"), FAINT)));
    if pen.height() > lines.len() + state.sums.lines.len() + 1 {
        lines.push(span("", PLAIN));
    }
    lines.push(span(format!("  {} at order {}", report.measure(), state.sums.order()), FAINT));
    lines.truncate(pen.height().saturating_sub(state.sums.lines.len()).max(2));
    let top = lines.len();
    lines.into_iter().enumerate().for_each(|(row, line)| _ = pen.row(row).spans(1, [line]));

    let width = state.sums.lines.iter().map(|(signature, _)| signature.to_string().len()).max().unwrap_or(0);
    for (index, (signature, slot)) in state.sums.lines.iter().enumerate() {
        let result = match (slot.value(), slot.wait()) {
            (Some(series), _) => {
                span(format!("{:.0e}", report.error(series, series.terms.len() - 1)).replace("e0", ""), PLAIN)
            }
            (_, Some(Wait::Running(progress))) => span(progress_text(progress), FAINT),
            (_, Some(Wait::Failed(error))) => match error.cause() {
                Some(Error::Singular { vertex, .. }) => span(format!("{vertex} is singular"), WARNING),
                Some(Error::Overflow) => span("overflows", WARNING),
                _ => span(list::failure(state, error, TO_LOWER).replace("the ", ""), WARNING),
            },
            (None, None) => span("", PLAIN),
        };
        let label =
            span(format!("{} {signature:<width$}  ", MARKERS[index % MARKERS.len()]), colour(index).bold());
        let is_pinned = state.sums.pinned.contains(signature);
        let note = if *signature != state.signature {
            ""
        } else if is_pinned {
            "  K"
        } else {
            "  K, unpinned"
        };
        let mut line = pen.row(top + index);
        line.spans(1, [label, result, span(note, FAINT)]);
        line.on_click(Action::Select { pane: Pane::Values, index, row: 0 });
        if state.focus() == Pane::Values && index == state.selection(Pane::Values) {
            mark(true, &mut line);
        }
    }
    String::new()
}
