//! The irreducible walks between two vertices, and the cell of the selected one.

use super::state::PartitionView;
use crate::formats::notation::counted;
use crate::tui::action::Way;
use crate::tui::context::Scene;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::views::pane::{Items, Pane};
use crate::tui::views::shared::members;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::text::walk_spans;
use crate::tui::widgets::{list, waiting};

pub(super) const TO_LOWER: &str = "the length with [, or choose nearer ends with f and t";

pub(super) struct CoresPane;
pub(super) struct MembersPane;

impl Pane<PartitionView> for CoresPane {
    fn title(&self) -> &'static str {
        "Irreducible walks"
    }

    fn draw(&self, view: &PartitionView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let cores = &view.irreducible;
        match cores.set() {
            Some(set) if set.total().is_zero() => {
                let steps = counted(set.max_length(), "step");
                let text =
                    format!("No walk of up to {steps} joins these vertices; choose others with f and t.");
                waiting::nothing(&text, pen);
            }
            Some(set) => list::draw(&cores.cursor, cores.len(), scene.is_focused, pen, |rank, line| {
                let Some(walk) = set.get(&(rank as u64).into()) else { return };
                let digits = set.max_length().to_string().len();
                let column = line.put(0, &format!("{:>digits$} ", walk.len() - 1), FAINT);
                line.spans(column, walk_spans(scene.document.names(), &walk, PLAIN));
            }),
            None => waiting::draw(cores.wait(), TO_LOWER, pen),
        }
        cores.caption()
    }

    fn explain(&self, _: &PartitionView, scene: Scene<'_>) -> String {
        format!(
            "These are the cores under {}. Every walk between the two vertices is in the cell of exactly one. \
             Enter explores the selected one.",
            scene.document.signature()
        )
    }

    fn items(&self, view: &PartitionView, _: Scene<'_>) -> Items {
        view.irreducible.items()
    }

    fn cursor<'v>(&self, view: &'v PartitionView) -> Option<&'v Cursor> {
        Some(&view.irreducible.cursor)
    }
}

impl Pane<PartitionView> for MembersPane {
    fn title(&self) -> &'static str {
        "Its cell"
    }

    fn draw(&self, view: &PartitionView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        members::draw(&view.members, scene, pen)
    }

    fn explain(&self, view: &PartitionView, _: Scene<'_>) -> String {
        members::explain(&view.members)
    }

    fn items(&self, view: &PartitionView, _: Scene<'_>) -> Items {
        view.members.items()
    }

    fn cursor<'v>(&self, view: &'v PartitionView) -> Option<&'v Cursor> {
        Some(&view.members.cursor)
    }

    fn step_length(&self, view: &mut PartitionView, way: Way) -> bool {
        view.members.step_length(way);
        true
    }
}
