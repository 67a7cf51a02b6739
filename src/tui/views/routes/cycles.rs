//! The Cycles pane: the cycles that hold most of a model's steps, or of its time.

use ratatui::style::Style;

use super::state::{CYCLES, RoutesView};
use crate::engine::Vertex;
use crate::formats::notation::rounded;
use crate::study::questions::cycles::model::TurnsReport;
use crate::tui::context::{Context, Scene};
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::views::pane::Item;
use crate::tui::views::shared::routes::{certainty, visit_walk};
use crate::tui::views::shared::table_pane::{List, Pick, Tabulated, picks};
use crate::tui::widgets::text::percent;

pub(super) struct Cycles;

impl Tabulated<RoutesView> for Cycles {
    type Report = TurnsReport;
    const TITLE: &'static str = "Cycles";
    const LABEL: &'static str = "cycle";
    const TO_LOWER: &'static str = super::branches::TO_LOWER;

    fn list(view: &RoutesView) -> &List<TurnsReport> {
        &view.cycles
    }

    fn columns(report: &TurnsReport, _: Scene<'_>) -> Vec<Pick> {
        picks(&[("share", report.measure()), ("turns", "turns")])
    }

    fn style(report: &TurnsReport, row: usize) -> Style {
        if row < report.found.certain { PLAIN } else { FAINT }
    }

    /// A cycle that does not touch the selected branch or route is dimmed.
    fn vertex_style(view: &RoutesView, report: &TurnsReport, row: usize) -> impl Fn(Vertex) -> Style {
        let followed = view.selected_path();
        let touches =
            report.found.cycles[row].cycle.iter().any(|&vertex| followed.contains(&view.part_of(vertex)));
        let style = if view.leader == CYCLES || followed.len() <= 1 || touches { PLAIN } else { FAINT };
        move |_| style
    }

    fn caption(_: &RoutesView, report: &TurnsReport) -> String {
        let certain = certainty(report.found.certain, report.found.cycles.len());
        if report.found.is_long_run { format!("in the long run, {certain}\nlong run") } else { certain }
    }

    fn explain(_: &RoutesView, report: &TurnsReport, row: usize, _: Scene<'_>) -> String {
        let (found, cycle) = (&report.found, &report.found.cycles[row]);
        let when = match (found.is_long_run, found.has_times) {
            (false, _) => "on a mean walk between the ends",
            (true, true) => "in a unit of time",
            (true, false) => "for each step",
        };
        let growth =
            found.growth.map(|growth| format!(" The matrix grows by {} a step.", rounded(growth, 4)));
        format!(
            "This cycle, in any rotation, holds {} of all the {}. It turns {:.3} times {when}.{}",
            percent(Some(cycle.signed_share())),
            report.measure(),
            cycle.turns,
            growth.unwrap_or_default()
        )
    }

    fn accept(_: &mut RoutesView, selected: Item, context: &mut Context<'_>) {
        visit_walk(selected, context);
    }
}
