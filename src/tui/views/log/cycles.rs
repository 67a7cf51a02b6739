//! The cycles that the log spends its steps on.

use super::state::{CYCLES, LogView, order_text, split_text, with_split};
use crate::engine::grouped;
use crate::formats::notation::counted;
use crate::render::ledger::elapsed_text;
use crate::tui::context::{Context, Scene};
use crate::tui::theme::PLAIN;
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::columns::Figures;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::text::percent;
use crate::tui::widgets::walks::Walks;
use crate::tui::widgets::{list, waiting};

pub(super) struct CyclesPane;

impl Pane<LogView> for CyclesPane {
    fn title(&self) -> &'static str {
        "Cycles"
    }

    fn draw(&self, view: &LogView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let cycles = view.all_cycles();
        let Some(report) = view.cycles.value().filter(|_| !cycles.is_empty()) else {
            match view.cycles.wait() {
                Some(wait) => waiting::draw(Some(wait), "the number of walks", pen),
                None => waiting::nothing("No walk comes back to a vertex, so there are no cycles.", pen),
            }
            return String::new();
        };
        let heading = list::heading(1, pen);
        let height = pen.height() - heading;
        let walks = Walks::new(scene.document.spelling(), &view.cycle, cycles.len(), height, |row| {
            &cycles[row].cycle[..]
        });

        let log = &report.recorded.log;
        let picks: &[_] = match (log.has_times(), view.is_roomy, log.by().is_some()) {
            (true, true, _) => &[
                ("seconds", "time"),
                ("time_share", "share"),
                ("count", "turns"),
                ("cases", "cases"),
                ("median_seconds", "median"),
            ],
            (true, false, false) => &[("seconds", "time"), ("time_share", "share"), ("cases", "cases")],
            (true, false, true) => &[("seconds", "time"), ("cases", "cases")],
            (false, ..) => &[("count", "turns"), ("steps", "steps"), ("cases", "cases")],
        };
        let picks = with_split(picks, &report.recorded, view.is_roomy);
        let columns = Figures::of(&report.cycles(), &picks, view.cycle.window(cycles.len(), height));
        columns.heading("cycle", &mut pen.part(1, 0, usize::MAX, heading));
        list::draw(&view.cycle, cycles.len(), scene.is_focused, &mut pen.below(heading), |row, line| {
            let column = columns.put(row, PLAIN, line);
            walks.put(row, column, |_| PLAIN, line);
        });
        let place = format!(
            "{} of {}, {}",
            grouped(self.selection(view, scene) + 1),
            grouped(cycles.len()),
            order_text(view.orders[CYCLES])
        );
        format!("{place}{}\n{place}", if view.merges_rotations { ", in any rotation (@)" } else { "" })
    }

    fn explain(&self, view: &LogView, scene: Scene<'_>) -> String {
        let Some((cycle, report)) = view.selected_cycle().zip(view.cycles.value()) else {
            return String::new();
        };
        let log = &report.recorded.log;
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

    fn accept(&self, view: &mut LogView, context: &mut Context<'_>) {
        if view.selected_cycle().is_some() {
            view.list_cases(CYCLES, context);
        }
    }

    fn items(&self, view: &LogView, _: Scene<'_>) -> Items {
        let Some(cycles) = view.cycles.value().cloned() else { return Items::none() };
        Items::new(cycles.found.all.len(), move |row| Some(Item::Walk(cycles.found.all[row].cycle.clone())))
    }

    fn cursor<'v>(&self, view: &'v LogView) -> Option<&'v Cursor> {
        Some(&view.cycle)
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }
}
