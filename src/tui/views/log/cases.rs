//! The cases of the selected cell or cycle, the dearest first.

use super::state::{CELLS, LogView};
use crate::engine::grouped;
use crate::layout::figures::without_middle;
use crate::study::recorded::elapsed_text;
use crate::tui::context::{Context, Request, Scene};
use crate::tui::document::Edit;
use crate::tui::theme::PLAIN;
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::columns::Figures;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::walks::Walks;
use crate::tui::widgets::{list, waiting};

/// The most columns of an id, and of a value.
const ID: usize = 24;
const VALUE: usize = 14;

pub(super) struct CasesPane;

impl Pane<LogView> for CasesPane {
    fn title(&self) -> &'static str {
        "Its cases"
    }

    fn draw(&self, view: &LogView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let Some((costs, log)) = view.cases.value().zip(scene.document.loaded().log()) else {
            waiting::draw(
                view.cases.wait().or(view.cells.answer.wait()).or(view.cycles.answer.wait()),
                "the number of walks",
                pen,
            );
            return String::new();
        };
        let (len, heading) = (costs.len(), list::heading(1, pen));
        let height = pen.height() - heading;
        let titles = [
            Some("case"),
            log.has_times().then_some("time"),
            Some(if view.listed == Some(CELLS) { "steps" } else { "turns" }),
            log.has_counts().then_some("walks"),
            log.by(),
        ];
        let cells = |row: usize| {
            let (cost, case) = (costs[row], log.case(costs[row].case));
            let time = cost.seconds.map(|time| elapsed_text(log, time)).unwrap_or_default();
            let value = without_middle(case.origin.by.unwrap_or_default().1, VALUE);
            let cells = [
                without_middle(&case.label(), ID),
                time,
                grouped(cost.turns),
                grouped(case.origin.count),
                value,
            ];
            cells.into_iter().zip(titles).filter(|(_, title)| title.is_some()).map(|(cell, _)| cell).collect()
        };
        let figures = Figures::new(
            &titles.into_iter().flatten().collect::<Vec<_>>(),
            view.case.window(len, height),
            cells,
        );
        let walks = Walks::new(scene.document.spelling(), &view.case, len, height, |row| {
            &log.variants()[log.case(costs[row].case).variant].walk[..]
        });
        figures.heading("walk", &mut pen.part(1, 0, usize::MAX, heading));
        list::draw(&view.case, len, scene.is_focused, &mut pen.below(heading), |row, line| {
            let column = figures.put(row, PLAIN, line);
            walks.put(row, column, |_| PLAIN, line);
        });
        format!("{} of {}, the dearest first", grouped(view.case.index(len) + 1), grouped(len))
    }

    fn explain(&self, view: &LogView, scene: Scene<'_>) -> String {
        let Some((cost, log)) = view.selected_case().zip(scene.document.loaded().log()) else {
            return String::new();
        };
        let spent = match cost.seconds.zip(log.case(cost.case).seconds()) {
            Some((part, all)) if view.listed != Some(CELLS) => {
                format!(" spends {} of its {} on this cycle", elapsed_text(log, part), elapsed_text(log, all))
            }
            Some((_, all)) => format!(" takes {}", elapsed_text(log, all)),
            None => " is selected".into(),
        };
        format!(
            "The case {}{spent}. Enter shows its tree, y copies its id, and Esc goes back.",
            log.label(cost.case)
        )
    }

    fn items(&self, view: &LogView, scene: Scene<'_>) -> Items {
        let Some((costs, log)) = view.cases.value().cloned().zip(scene.document.loaded().log().cloned())
        else {
            return Items::none();
        };
        Items::new(costs.len(), move |row| Some(Item::Text(log.label(costs[row].case).into())))
    }

    fn accept(&self, view: &mut LogView, context: &mut Context<'_>) {
        if let Some(cost) = view.selected_case() {
            context.edit(Edit::Case(cost.case));
            context.request(Request::ShowTree);
        }
    }

    fn cursor<'v>(&self, view: &'v LogView) -> Option<&'v Cursor> {
        Some(&view.case)
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }
}
