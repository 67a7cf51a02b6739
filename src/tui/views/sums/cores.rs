//! The cores whose cells contribute most to a sum.

use unicode_width::UnicodeWidthStr;

use super::state::{SumsView, WEIGHED_CORES};
use super::values::TO_LOWER;
use crate::engine::Value;
use crate::formats::notation::{formal_label, rounded};
use crate::tui::context::Scene;
use crate::tui::theme::{ACCENT, PLAIN};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::text::walk_spans;
use crate::tui::widgets::{list, waiting};

fn draw(view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
    let Some((setup, contributions)) = view.setup.value().zip(view.cores.value()) else {
        waiting::draw(view.cores.wait(), TO_LOWER, pen);
        return String::new();
    };
    let cores = &contributions.cores;
    // A matrix is shown by its largest entry.
    let text = |weight: &Value| {
        if weight.is_matrix() { format!("|{}|", rounded(weight.norm(), 3)) } else { format!("{weight:.3}") }
    };
    let shown = view.core.window(cores.len(), pen.height());
    let width = shown.map(|row| text(&cores[row].1).width()).max().unwrap_or(0);
    list::draw(&view.core, cores.len(), scene.is_focused, pen, |row, line| {
        let column = line.put(0, &format!("{:<width$} ", text(&cores[row].1)), ACCENT);
        line.spans(column, walk_spans(scene.document.names(), &cores[row].0, PLAIN));
    });
    match formal_label(setup.convergence.is_absolute).trim() {
        "" if !contributions.is_complete => format!("of {WEIGHED_CORES} shortest"),
        label => label.into(),
    }
}

pub(super) struct CoresPane;

impl Pane<SumsView> for CoresPane {
    fn title(&self) -> &'static str {
        "Heaviest cores"
    }

    fn draw(&self, view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        draw(view, scene, pen)
    }

    fn explain(&self, _: &SumsView, scene: Scene<'_>) -> String {
        format!(
            "The weight of each core's whole cell under {}, among the {WEIGHED_CORES} shortest cores. Enter explores one.",
            scene.document.signature()
        )
    }

    fn items(&self, view: &SumsView, _: Scene<'_>) -> Items {
        let Some(heaviest) = view.cores.value().cloned() else { return Items::none() };
        Items::new(heaviest.cores.len(), move |row| Some(Item::Walk(heaviest.cores[row].0.clone())))
    }

    fn cursor<'v>(&self, view: &'v SumsView) -> Option<&'v Cursor> {
        Some(&view.core)
    }
}
