//! The chart of each signature's partial sum, and of the direct value, against a parameter or the scale.

use super::state::SumsView;
use super::values::{MARKERS, TO_LOWER, line_style};
use crate::formats::Result;
use crate::formats::notation::SweepRange;
use crate::tui::context::{Context, Scene};
use crate::tui::jobs::Wait;
use crate::tui::theme::PLAIN;
use crate::tui::widgets::chart::{self, Stroke};
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::waiting;

pub(super) const HELP: &str = "Type a parameter or scale, and its range: p=0:1, or scale=0:2:100 for 100 points. Enter alone chooses one.";
const DIRECT_MARKER: &str = "+";

pub(super) fn set_range(view: &mut SumsView, text: &str, _: &mut Context<'_>) -> Result<()> {
    view.sweep.range =
        (!text.is_empty()).then(|| text.parse::<SweepRange>().map(|_| text.into())).transpose()?;
    (view.sweep.shows, view.compares) = (true, false);
    Ok(())
}

/// Gives the captions.
pub(super) fn draw(view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
    let slot = &view.sweep.answer;
    let Some(report) = slot.so_far().filter(|_| view.setup.value().is_some()) else {
        waiting::draw(view.setup.wait().or(slot.wait()), TO_LOWER, pen);
        return String::new();
    };
    let stroke = |style, marker| Stroke { style, marker, bands: Vec::new() };
    let lines = (0..view.lines.len())
        .map(|line| stroke(line_style(view, line, scene), MARKERS[line % MARKERS.len()]));
    let strokes: Vec<Stroke> = lines.chain([stroke(PLAIN, DIRECT_MARKER)]).collect();
    chart::draw(&report.plot(chart::gaps(pen)), &strokes, &report.axis(), pen);
    let caption = format!("{} at order {}", report.measure(), report.sweep.order);
    let (done, all) = (report.points.len(), report.sweep.values.len());
    match slot.wait() {
        Some(Wait::Running(_)) => format!("{caption}, {done} of {all}…\n{done} of {all}…"),
        Some(Wait::Failed(_)) => format!("{caption}, stopped at {done} of {all}\nstopped"),
        None => format!("{caption}, {DIRECT_MARKER} direct\n{caption}"),
    }
}

pub(super) fn explain() -> String {
    format!(
        "Each signature's partial sum follows the direct value ({DIRECT_MARKER}) while its series converges. \
             b chooses what to sweep, and Esc goes back to the errors."
    )
}
