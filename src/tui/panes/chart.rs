//! The chart of log error against order, with a line for each signature.

use super::list;
use crate::tui::state::State;
use crate::tui::theme::{FAINT, colour};
use crate::tui::widgets::braille::Dots;
use crate::tui::widgets::pen::Pen;

/// Lines differ in their markers as well as in their colour.
pub(super) const MARKERS: [&str; 6] = ["●", "■", "▲", "◆", "○", "×"];
pub(super) const TO_LOWER: &str = "the order with [, or the signature with -";

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let (sums, lines) = (&state.sums, state.sums.ready_lines());
    let Some(setup) = sums.setup.value().filter(|_| !lines.is_empty()) else {
        list::waiting(
            state,
            sums.setup.wait().or_else(|| sums.lines.iter().find_map(|(_, slot)| slot.wait())),
            TO_LOWER,
            pen,
        );
        return String::new();
    };
    if setup.shortest.is_none() {
        pen.part(1, 0, usize::MAX, usize::MAX)
            .paragraph("No walk joins these vertices, so the sum is 0; choose others with f and t.", FAINT);
        return String::new();
    }
    let report = setup.report(&lines);
    let (order, rows) = (report.order().max(1), pen.height().saturating_sub(2));
    let errors = report.plot((rows.saturating_sub(1) / 2).clamp(1, 10));
    let margin = errors.labels.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0).max(5) + 1;
    let columns = pen.width().saturating_sub(margin + 2);
    let x = |at: f64| 0.5 + at / order as f64 * (columns as f64 - 1.0);
    let y = |log: f64| 0.5 + errors.depth(log) * (rows as f64 - 1.0);

    (0..rows).for_each(|row| _ = pen.row(row).put(margin, "│", FAINT));
    for (log, label) in &errors.labels {
        pen.row(y(*log) as usize).put(0, &format!("{label:>margin$}┤"), FAINT);
    }
    pen.row(rows).put(margin, &format!("└{}", "─".repeat(columns)), FAINT);
    pen.row(rows + 1).put(0, "order", FAINT);
    let gap = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1_000, 2_000]
        .into_iter()
        .find(|gap| gap * columns >= 7 * order)
        .unwrap_or(5_000);
    for at in (0..=order).step_by(gap) {
        let (column, label) = (margin + 1 + x(at as f64) as usize, at.to_string());
        pen.row(rows).put(column, "┬", FAINT);
        let start = (column - label.len() / 2).min(pen.width().saturating_sub(label.len()));
        pen.row(rows + 1).put(start, &label, FAINT);
    }

    let mut plot = pen.part(margin + 1, 0, columns, rows);
    let mut dots = Dots::new(&plot);
    // One point for each dot across is all that can show.
    let thinned = |line: &[(f64, f64)]| {
        line.iter()
            .step_by(line.len() / (2 * columns + 1) + 1)
            .chain(line.last())
            .map(|&(at, log)| (x(at), y(log)))
            .collect()
    };
    let places: Vec<Vec<(f64, f64)>> = errors.lines.iter().map(|line| thinned(line)).collect();
    for (line, (place, ..)) in places.iter().zip(&lines) {
        line.windows(2).for_each(|pair| dots.line(pair[0], pair[1], 1, colour(*place)));
    }
    dots.paint(&mut plot);
    for (line, (place, ..)) in places.iter().zip(&lines) {
        // Markers are staggered, so that lines that coincide each show some.
        let spacing = (line.len() / 3).max(1);
        for &(column, row) in line.iter().rev().skip(place * spacing / MARKERS.len()).step_by(spacing) {
            plot.row(row as usize).put(
                column as usize,
                MARKERS[place % MARKERS.len()],
                colour(*place).bold(),
            );
        }
    }
    format!("{}, log scale", report.measure())
}
