//! Irreducible walks against all walks, by length, as a table with bars.

use std::ops::Range;

use super::irreducible::TO_LOWER;
use super::state::PartitionView;
use crate::engine::grouped;
use crate::formats::notation::counted;
use crate::tui::context::Scene;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::text::short;
use crate::tui::widgets::{bar, list, waiting};

pub(super) struct CountsPane;

fn lengths(view: &PartitionView) -> Range<usize> {
    let range = view.irreducible.set().and_then(|set| Some(set.min_length()?..set.max_length() + 1));
    range.unwrap_or(0..0)
}

impl Pane<PartitionView> for CountsPane {
    fn title(&self) -> &'static str {
        "By length"
    }

    fn draw(&self, view: &PartitionView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let Some((cores, all)) = view.irreducible.set().zip(view.all_walks.value()) else {
            waiting::draw(view.irreducible.wait().or(view.all_walks.wait()), TO_LOWER, pen);
            return String::new();
        };
        let digits = if pen.width() > 56 { 15 } else { 7 };
        let longest = (0..=all.max_length()).rev().take(40);
        let width = longest.map(|length| short(&all.count(length), digits).len()).max().unwrap_or(0).max(5);
        let text =
            |length: &str, cores: &str, all: &str| format!("{length:>5} {cores:>width$} {all:>width$} ");
        let heading = list::heading(1, pen);
        pen.part(1, 0, usize::MAX, heading).put(0, &(text("steps", "cores", "walks") + " share"), FAINT);
        let lengths = lengths(view);
        list::draw(&view.lengths, lengths.len(), scene.is_focused, &mut pen.below(heading), |row, line| {
            let length = lengths.start + row;
            let (cores, all) = (cores.count(length), all.count(length));
            let column =
                line.put(0, &text(&length.to_string(), &short(&cores, digits), &short(&all, digits)), PLAIN);
            bar::draw(
                &cores,
                &all,
                &mut line.part(column + 1, 0, line.width().saturating_sub(column + 2), 1),
            );
        });
        "irreducible against all".into()
    }

    fn explain(&self, view: &PartitionView, scene: Scene<'_>) -> String {
        let Some((cores, all)) = view.irreducible.set().zip(view.all_walks.value()) else {
            return String::new();
        };
        let length = lengths(view).start + self.selection(view, scene);
        format!(
            "Of the {} walks of {}, {} are irreducible under {}.",
            grouped(all.count(length)),
            counted(length, "step"),
            grouped(cores.count(length)),
            scene.document.signature()
        )
    }

    fn items(&self, view: &PartitionView, _: Scene<'_>) -> Items {
        let Some(set) = view.irreducible.set().cloned() else { return Items::none() };
        let lengths = lengths(view);
        Items::new(lengths.len(), move |row| Some(Item::Text(set.count(lengths.start + row).to_string())))
    }

    fn cursor<'v>(&self, view: &'v PartitionView) -> Option<&'v Cursor> {
        Some(&view.lengths)
    }
}
