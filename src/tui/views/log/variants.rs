//! The distinct walks of the selected cell, with their resummed cycles set off, and their cases.

use super::state::{LogView, SHOWN_VERTICES};
use crate::engine::grouped;
use crate::engine::log::resummed_steps;
use crate::formats::notation::counted;
use crate::tui::context::Scene;
use crate::tui::theme::{PLAIN, RESUMMED};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::columns::Figures;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::walks::Walks;
use crate::tui::widgets::{list, waiting};

/// How many columns of case ids are named.
const CASES_WIDTH: usize = 60;

pub(super) struct VariantsPane;

impl Pane<LogView> for VariantsPane {
    fn title(&self) -> &'static str {
        "Its variants"
    }

    fn draw(&self, view: &LogView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let Some((cell, log)) = view.selected_cell().zip(scene.document.loaded().log()) else {
            waiting::draw(view.cells.answer.wait(), "the number of walks", pen);
            return String::new();
        };
        let len = cell.variants.len();
        let variant = |row: usize| &log.variants()[cell.variants[row]];
        let walks = Walks::new(scene.document.spelling(), &view.variant, len, pen.height(), |row| {
            &variant(row).walk[..]
        });
        let columns = Figures::new(&[""], view.variant.window(len, pen.height()), |row| {
            vec![grouped(variant(row).count) + "×"]
        });
        list::draw(&view.variant, len, scene.is_focused, pen, |row, line| {
            let short = Some(walks.get(row)).filter(|walk| walk.len() <= SHOWN_VERTICES);
            let resummed = short
                .and_then(|walk| resummed_steps(walk, scene.document.signature()).ok())
                .unwrap_or_default();
            let column = columns.put(row, PLAIN, line);
            walks.put(
                row,
                column,
                |position| if resummed.binary_search(&(position as u32)).is_ok() { RESUMMED } else { PLAIN },
                line,
            );
        });
        format!("{} of {}", grouped(self.selection(view, scene) + 1), grouped(len))
    }

    fn explain(&self, view: &LogView, scene: Scene<'_>) -> String {
        let Some((variant, log)) = view.selected_variant(scene.document).zip(scene.document.loaded().log())
        else {
            return String::new();
        };
        let mut cases = Vec::new();
        let mut width = 0;
        for label in variant.cases.iter().map(|&case| log.label(case)) {
            width += label.len() + 2;
            if width > CASES_WIDTH && !cases.is_empty() {
                break;
            }
            cases.push(label);
        }
        let more = match variant.cases.len() - cases.len() {
            0 => String::new(),
            more => format!(" and {} more", grouped(more)),
        };
        let marks = if variant.walk.len() <= SHOWN_VERTICES { ", the resummed ones underlined" } else { "" };
        let steps = counted(variant.walk.len() - 1, "step");
        format!("Cases: {}{more}. It has {steps}{marks}. / finds a case.", cases.join(", "))
    }

    fn items(&self, view: &LogView, scene: Scene<'_>) -> Items {
        let Some((cells, log)) = view
            .cells
            .answer
            .so_far()
            .map(|report| report.partitions[0].cells.clone())
            .zip(scene.document.loaded().log().cloned())
        else {
            return Items::none();
        };
        let cell = view.cells.cursor.index(cells.len());
        let len = cells.get(cell).map_or(0, |cell| cell.variants.len());
        Items::new(len, move |row| Some(Item::Walk(log.variants()[cells[cell].variants[row]].walk.to_vec())))
    }

    fn cursor<'v>(&self, view: &'v LogView) -> Option<&'v Cursor> {
        Some(&view.variant)
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }
}
