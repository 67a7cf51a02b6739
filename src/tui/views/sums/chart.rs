//! The chart of log error against order, with a line for each signature.

use super::state::SumsView;
use super::values::{MARKERS, TO_LOWER, ValuesPane};
use crate::tui::context::{Context, Scene};
use crate::tui::theme::{FAINT, colour};
use crate::tui::views::pane::{Items, Pane};
use crate::tui::widgets::braille::Dots;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::waiting;

fn draw(view: &SumsView, _: Scene<'_>, pen: &mut Pen<'_>) -> String {
    let lines = view.ready_lines();
    let Some(setup) = view.setup.value().filter(|_| !lines.is_empty()) else {
        waiting::draw(
            view.setup.wait().or_else(|| view.lines.iter().find_map(|(_, slot)| slot.wait())),
            TO_LOWER,
            pen,
        );
        return String::new();
    };
    if setup.shortest.is_none() {
        waiting::nothing("No walk joins these vertices, so the sum is 0; choose others with f and t.", pen);
        return String::new();
    }
    let report = setup.report(&lines);
    let (order, rows) = (report.order().max(1), pen.height().saturating_sub(2));
    let errors = report.plot((rows.saturating_sub(1) / 2).clamp(1, 10));
    let margin = errors.labels.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0).max(5) + 1;
    let columns = pen.width().saturating_sub(margin + 2);
    let x = |at: f64| 0.5 + at / order as f64 * (columns as f64 - 1.0);
    let y = |log: f64| 0.5 + errors.depth(log) * (rows as f64 - 1.0);

    for row in 0..rows {
        pen.row(row).put(margin, "│", FAINT);
    }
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
        for pair in line.windows(2) {
            dots.line(pair[0], pair[1], 1, colour(*place));
        }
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

pub(super) struct ChartPane;

impl Pane<SumsView> for ChartPane {
    fn title(&self) -> &'static str {
        "Convergence"
    }

    fn draw(&self, view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        draw(view, scene, pen)
    }

    // The values are the chart's legend, so the two have one selection.
    fn explain(&self, view: &SumsView, scene: Scene<'_>) -> String {
        ValuesPane.explain(view, scene)
    }

    fn items(&self, view: &SumsView, scene: Scene<'_>) -> Items {
        ValuesPane.items(view, scene)
    }

    fn cursor<'v>(&self, view: &'v SumsView) -> Option<&'v Cursor> {
        ValuesPane.cursor(view)
    }

    fn accept(&self, view: &mut SumsView, context: &mut Context<'_>) {
        ValuesPane.accept(view, context);
    }
}
