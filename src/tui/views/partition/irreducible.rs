//! The irreducible walks between two vertices, and the cell of the selected one.

use super::state::PartitionView;
use crate::study::Question;
use crate::tui::action::Way;
use crate::tui::context::Scene;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::views::shared::members;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::walks::Walks;
use crate::tui::widgets::{list, waiting};

const TO_LOWER: &str = "the length with [, or choose nearer ends with f and t";

pub(super) struct CoresPane;
pub(super) struct MembersPane;

/// Says why there are no irreducible walks to show.
pub(super) fn absent(view: &PartitionView, pen: &mut Pen<'_>) {
    match view.irreducible.set() {
        Some(_) => waiting::nothing("No walk joins these vertices; choose others with f and t.", pen),
        None => waiting::draw(view.irreducible.wait(), TO_LOWER, pen),
    }
}

impl Pane<PartitionView> for CoresPane {
    fn question(&self, view: &PartitionView, scene: Scene<'_>) -> Option<Question> {
        view.irreducible_question(scene.document)
    }

    fn title(&self) -> &'static str {
        "Irreducible walks"
    }

    fn draw(&self, view: &PartitionView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let (cores, listed) = (&view.irreducible, view.listed());
        if listed.len() == 0 {
            absent(view, pen);
            return String::new();
        }
        let digits = view.all_walks.latest().map_or(1, |all| all.max_length().to_string().len());
        let walk = |row| listed.get(row).unwrap_or_default();
        let walks = Walks::new(scene.document.spelling(), &cores.cursor, listed.len(), pen.height(), walk);
        list::draw(&cores.cursor, listed.len(), scene.is_focused, pen, |row, line| {
            let mark = if row < listed.exact_len() { ' ' } else { '≈' };
            let column =
                line.put(0, &format!("{:>digits$}{mark}", walks.get(row).len().saturating_sub(1)), FAINT);
            walks.put(row, column, |_| PLAIN, line);
        });
        match cores.set().filter(|_| listed.len() > listed.exact_len()) {
            Some(set) => format!("all to length {0}, then drawn ones\nall to {0}, then ≈", set.max_length()),
            None => cores.caption(),
        }
    }

    fn explain(&self, view: &PartitionView, scene: Scene<'_>) -> String {
        let signature = scene.document.signature();
        if self.selection(view, scene) >= view.listed().exact_len().max(1) {
            return format!(
                "≈ marks a core under {signature} that was drawn at random, since those of its length are too \
                 many to count. Enter explores it."
            );
        }
        format!(
            "These are the cores under {signature}. Every walk between the two vertices is in the cell of exactly one. \
             Enter explores the selected one."
        )
    }

    fn items(&self, view: &PartitionView, _: Scene<'_>) -> Items {
        let listed = view.listed();
        Items { is_endless: true, ..Items::new(listed.len(), move |row| listed.get(row).map(Item::Walk)) }
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }

    fn cursor<'v>(&self, view: &'v PartitionView) -> Option<&'v Cursor> {
        Some(&view.irreducible.cursor)
    }
}

impl Pane<PartitionView> for MembersPane {
    fn question(&self, view: &PartitionView, scene: Scene<'_>) -> Option<Question> {
        view.members_question(scene.document)
    }

    fn title(&self) -> &'static str {
        "Its cell"
    }

    fn draw(&self, view: &PartitionView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        if view.listed().len() == 0 {
            absent(view, pen);
            return String::new();
        }
        members::draw(&view.members, scene, pen)
    }

    fn explain(&self, view: &PartitionView, _: Scene<'_>) -> String {
        members::explain(&view.members)
    }

    fn items(&self, view: &PartitionView, _: Scene<'_>) -> Items {
        view.members.items()
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }

    fn cursor<'v>(&self, view: &'v PartitionView) -> Option<&'v Cursor> {
        Some(&view.members.cursor)
    }

    fn step_length(&self, view: &mut PartitionView, way: Way) -> bool {
        view.members.step_length(way);
        true
    }
}
