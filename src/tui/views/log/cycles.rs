//! The cycles that the log spends its steps on.

use super::state::{CYCLES, LogView, order_text, split_text, with_split};
use crate::engine::grouped;
use crate::formats::notation::counted;
use crate::study::questions::cycles::log::CycleReport;
use crate::study::recorded::elapsed_text;
use crate::tui::context::{Context, Scene};
use crate::tui::views::pane::Item;
use crate::tui::views::shared::table_pane::{List, Pick, Tabulated};
use crate::tui::widgets::text::percent;

pub(super) struct Cycles;

impl Tabulated<LogView> for Cycles {
    type Report = CycleReport;
    const TITLE: &'static str = "Cycles";
    const LABEL: &'static str = "cycle";
    const TO_LOWER: &'static str = "the number of walks";

    fn list(view: &LogView) -> &List<CycleReport> {
        &view.cycles
    }

    fn nothing() -> &'static str {
        "No walk comes back to a vertex, so there are no cycles."
    }

    fn columns(report: &CycleReport, _: Scene<'_>) -> Vec<Pick> {
        if report.recorded.log.has_times() {
            let rest = [("time_share", "share"), ("count", "turns"), ("median_seconds", "median")];
            with_split(&[("seconds", "time"), ("cases", "cases")], &rest, &report.recorded)
        } else {
            with_split(&[("count", "turns"), ("steps", "steps"), ("cases", "cases")], &[], &report.recorded)
        }
    }

    fn caption(view: &LogView, report: &CycleReport) -> String {
        let count = report.found.all.len();
        let place = format!(
            "{} of {}, {}",
            grouped(view.cycles.cursor.index(count) + 1),
            grouped(count),
            order_text(view.orders[CYCLES])
        );
        format!("{place}{}\n{place}", if view.merges_rotations { ", in any rotation (@)" } else { "" })
    }

    fn explain(_: &LogView, report: &CycleReport, row: usize, scene: Scene<'_>) -> String {
        let (cycle, log) = (&report.found.all[row], &report.recorded.log);
        let turns =
            format!("{} in {}", counted(cycle.count as usize, "turn"), counted(cycle.cases as usize, "case"));
        let cost = match cycle.seconds {
            Some(time) => format!(
                "Its {turns} take {}, or {} of all the time.",
                elapsed_text(log, time),
                percent(report.time_share(cycle.seconds))
            ),
            None => format!(
                "This cycle has {turns}, which makes {}; {} resums {} of the turns.",
                counted(cycle.steps() as usize, "step"),
                scene.document.signature(),
                grouped(cycle.resummed)
            ),
        };
        format!("{cost}{} Enter lists its cases.", split_text(&cycle.by, log))
    }

    fn accept(view: &mut LogView, _: Item, context: &mut Context<'_>) {
        view.list_cases(CYCLES, context);
    }
}
