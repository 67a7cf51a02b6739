//! The cycles that the log spends its steps on.

use super::groups::{cases_of, rates_sentence, with_rates};
use super::state::{CYCLES, LogView, order_text};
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
            let gap = report.recorded.gap().map(|_| ("gap", "gap"));
            let rest: Vec<_> = gap
                .into_iter()
                .chain([("time_share", "share"), ("cases", "cases"), ("median_seconds", "median")])
                .collect();
            with_rates(&[("count", "turns"), ("seconds", "time")], &rest, &report.recorded)
        } else {
            with_rates(&[("count", "turns"), ("steps", "steps"), ("cases", "cases")], &[], &report.recorded)
        }
    }

    fn caption(view: &LogView, report: &CycleReport) -> String {
        let count = report.found.all.len();
        let place = format!(
            "{} of {}, {}",
            grouped(view.cycles.cursor.index(count) + 1),
            grouped(count),
            order_text(view.order_of(CYCLES))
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
        format!(
            "{cost}{} Enter lists its cases.",
            rates_sentence(&report.recorded, "make this loop", cases_of(&cycle.by))
        )
    }

    fn accept(view: &mut LogView, _: Item, context: &mut Context<'_>) {
        view.list_cases(CYCLES, context);
    }
}
