//! Lines against the order or a parameter, each solid where it is exact and dotted where it is estimated.

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::braille::{Dots, Place};
use super::pen::Pen;
use crate::layout::plot::{Axis, Plot};
use crate::tui::theme::FAINT;

/// The least columns between two ticks.
const TICK_ROOM: usize = 7;
/// An estimated stretch has one dot in so many.
const DOTTED: usize = 3;
/// Markers on each line.
const MARKS: usize = 3;

/// What a line of the plot has beside its points.
pub(in crate::tui) struct Stroke {
    pub style: Style,
    pub marker: &'static str,
    /// For each of its last points, which are estimates, the heights between which it lies.
    pub bands: Vec<(f64, f64)>,
}

/// How many gaps between labels suit the pen's height.
pub(in crate::tui) fn gaps(pen: &Pen<'_>) -> usize {
    (pen.height().saturating_sub(3) / 2).clamp(1, 10)
}

pub(in crate::tui) fn draw(plot: &Plot, strokes: &[Stroke], across: &Axis<'_>, pen: &mut Pen<'_>) {
    let rows = pen.height().saturating_sub(2);
    let margin = plot
        .labels
        .iter()
        .map(|(_, label)| label.chars().count())
        .fold(across.title.width().min(TICK_ROOM), usize::max)
        + 1;
    let columns = pen.width().saturating_sub(margin + 2);
    let x = |at: f64| 0.5 + across.share(at) * (columns as f64 - 1.0);
    let y = |log: f64| 0.5 + plot.depth(log).clamp(0.0, 1.0) * (rows as f64 - 1.0);

    for row in 0..rows {
        pen.row(row).put(margin, "│", FAINT);
    }
    for (log, label) in &plot.labels {
        pen.row(y(*log) as usize).put(0, &format!("{label:>margin$}┤"), FAINT);
    }
    pen.row(rows).put(margin, &format!("└{}", "─".repeat(columns)), FAINT);
    pen.part(0, rows + 1, margin, 1).put(0, across.title, FAINT);
    for (at, label) in across.ticks(columns / TICK_ROOM) {
        let column = margin + 1 + x(at) as usize;
        pen.row(rows).put(column, "┬", FAINT);
        let start = column.saturating_sub(label.len() / 2).min(pen.width().saturating_sub(label.len()));
        pen.row(rows + 1).put(start, &label, FAINT);
    }

    let mut area = pen.part(margin + 1, 0, columns, rows);
    let mut dots = Dots::new(&area);
    let mut marks = Vec::new();
    for (index, (points, stroke)) in plot.lines.iter().zip(strokes).enumerate() {
        let places: Vec<Place> = points.iter().map(|&(at, log)| (x(at), y(log))).collect();
        let (exact, estimated) = places.split_at(places.len().saturating_sub(stroke.bands.len()));
        for (&(column, _), &(low, high)) in estimated.iter().zip(&stroke.bands) {
            dots.line((column, y(low)), (column, y(high)), 1, stroke.style.dim());
        }
        for pair in places[exact.len().saturating_sub(1)..].windows(2) {
            dots.line(pair[0], pair[1], DOTTED, stroke.style);
        }
        // One point for each dot across is all that can show.
        let solid: Vec<_> =
            exact.iter().step_by(exact.len() / (2 * columns + 1) + 1).chain(exact.last()).collect();
        let is_shown = |place: &&Place| !place.1.is_nan();
        for pair in solid.windows(2).filter(|pair| pair.iter().all(is_shown)) {
            dots.line(*pair[0], *pair[1], 1, stroke.style);
        }
        let solid: Vec<_> = solid.into_iter().filter(is_shown).collect();
        // Markers are staggered, so that lines that coincide each show some.
        let spacing = (solid.len() / MARKS).max(1);
        let step = if estimated.is_empty() { spacing } else { usize::MAX };
        let skipped = if estimated.is_empty() { index * spacing / (2 * MARKS) } else { 0 };
        marks.extend(
            solid
                .iter()
                .rev()
                .skip(skipped)
                .step_by(step)
                .map(|&&place| (place, stroke.marker, stroke.style)),
        );
        marks.extend(estimated.last().map(|&place| (place, "≈", stroke.style)));
    }
    dots.paint(&mut area);
    for ((column, row), marker, style) in marks {
        area.row(row as usize).put(column as usize, marker, style.not_dim());
    }
}
