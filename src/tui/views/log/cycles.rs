//! The cycles that the log spends its steps on.

use super::state::LogView;
use crate::engine::grouped;
use crate::formats::notation::counted;
use crate::render::Render;
use crate::render::figures::duration;
use crate::tui::context::Scene;
use crate::tui::theme::PLAIN;
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::columns::Figures;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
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
            cycles[row].cycle.clone()
        });
        let last = if cycles[0].median_seconds.is_some() {
            ("median_seconds", "median")
        } else {
            ("cases", "cases")
        };
        let columns = Figures::of(
            &report.table(),
            &[("count", "turns"), ("steps", "steps"), last],
            view.cycle.window(cycles.len(), height),
        );
        columns.heading("cycle", &mut pen.part(1, 0, usize::MAX, heading));
        list::draw(&view.cycle, cycles.len(), scene.is_focused, &mut pen.below(heading), |row, line| {
            let column = columns.put(row, PLAIN, line);
            walks.put(row, column, |_| PLAIN, line);
        });
        format!("{} of {}", grouped(self.selection(view, scene) + 1), grouped(cycles.len()))
    }

    fn explain(&self, view: &LogView, scene: Scene<'_>) -> String {
        let Some(cycle) = view.selected_cycle() else { return String::new() };
        let time = cycle
            .median_seconds
            .map_or_else(String::new, |median| format!(" The median turn takes {}.", duration(median, 3)));
        format!(
            "This cycle has {} in {}, which makes {}; {} resums {} of the turns.{time}",
            counted(cycle.count as usize, "turn"),
            counted(cycle.cases as usize, "case"),
            counted(cycle.steps() as usize, "step"),
            scene.document.signature(),
            grouped(cycle.resummed)
        )
    }

    fn items(&self, view: &LogView, _: Scene<'_>) -> Items {
        let Some(cycles) = view.cycles.value().cloned() else { return Items::none() };
        Items::new(cycles.cycles.len(), move |row| Some(Item::Walk(cycles.cycles[row].cycle.clone())))
    }

    fn cursor<'v>(&self, view: &'v LogView) -> Option<&'v Cursor> {
        Some(&view.cycle)
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }
}
