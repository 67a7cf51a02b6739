//! The selected walk spelled out, a step on each line, which is also the legend of its codes.

use unicode_width::UnicodeWidthStr;

use super::state::LogView;
use crate::formats::notation::counted;
use crate::layout::figures::without_middle;
use crate::tui::context::Scene;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::views::shared::walk::named;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::{list, waiting};

pub(super) struct NamesPane;

impl Pane<LogView> for NamesPane {
    fn title(&self) -> &'static str {
        "Spelled out"
    }

    fn draw(&self, view: &LogView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let walk = view.spelled(scene.document);
        if walk.is_empty() {
            waiting::nothing("The selected walk is spelled out here.", pen);
            return String::new();
        }
        let codes = scene.document.loaded().codes.as_deref();
        let code = |row: usize| codes.map_or_else(|| row.to_string(), |codes| codes.get(walk[row]).into());
        let width =
            view.name.window(walk.len(), pen.height()).map(|row| code(row).width()).max().unwrap_or(0);
        list::draw(&view.name, walk.len(), scene.is_focused, pen, |row, line| {
            line.put(0, &code(row), if codes.is_some() { STRONG } else { FAINT });
            let name = scene.document.graph().name(walk[row]);
            line.put(width + 1, &without_middle(name, line.width().saturating_sub(width + 1)), PLAIN);
        });
        let steps = counted(walk.len() - 1, "step");
        if walk.len() > pen.height() { format!("{steps}, W for all\n{steps}") } else { steps }
    }

    fn explain(&self, view: &LogView, scene: Scene<'_>) -> String {
        let vertex = view.spelled(scene.document).get(self.selection(view, scene));
        vertex.map_or_else(String::new, |&vertex| scene.document.graph().name(vertex).into())
    }

    fn items(&self, view: &LogView, scene: Scene<'_>) -> Items {
        let walk = view.spelled(scene.document).to_vec();
        named(scene.document, walk.len(), move |row| Some(walk[row]))
    }

    fn cursor<'v>(&self, view: &'v LogView) -> Option<&'v Cursor> {
        Some(&view.name)
    }

    fn selected(&self, view: &LogView, scene: Scene<'_>) -> Option<Item> {
        Some(view.spelled(scene.document)).filter(|walk| !walk.is_empty()).map(|walk| Item::Walk(walk.into()))
    }
}
