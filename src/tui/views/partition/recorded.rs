//! The cells of the recorded walks by frequency, and the walks in the selected one.

use unicode_width::UnicodeWidthStr;

use super::state::PartitionView;
use crate::engine::grouped;
use crate::formats::notation::counted;
use crate::tui::context::Scene;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::text::walk_spans;
use crate::tui::widgets::{bar, list, waiting};

const BAR: usize = 10;

pub(super) struct GroupsPane;
pub(super) struct RecordedPane;

fn explain(scene: Scene<'_>) -> String {
    format!(
        "Recorded walks are in one cell when they differ only by cycles that {} resums. \
         + and - change that; Enter explores a walk.",
        scene.document.signature()
    )
}

impl Pane<PartitionView> for GroupsPane {
    fn title(&self) -> &'static str {
        "Cells by frequency"
    }

    fn draw(&self, view: &PartitionView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let Some(groups) = view.groups.value() else {
            waiting::draw(view.groups.wait(), "the number of walks", pen);
            return String::new();
        };
        let walks = scene.document.loaded().recorded.as_ref().map_or(0, Vec::len);
        let largest = groups.cells.first().map_or(0, |(_, members)| members.len() as u64);
        let width = grouped(largest).len().max(5);
        let heading = list::heading(1, pen);
        let titles = format!("{:>width$}  share {:BAR$}  core", "walks", "");
        pen.part(1, 0, usize::MAX, heading).put(0, &titles, FAINT);
        list::draw(
            &view.group,
            groups.cells.len(),
            scene.is_focused,
            &mut pen.below(heading),
            |row, line| {
                let (core, count) = groups.grouping.cell(groups.cells[row].0);
                let percent = 100.0 * count as f64 / walks as f64;
                let column = line.put(0, &format!("{:>width$} {percent:>5.1}% ", grouped(count)), PLAIN);
                bar::draw(&count.into(), &largest.into(), &mut line.part(column, 0, BAR, 1));
                line.spans(column + BAR + 1, walk_spans(scene.document.names(), core, PLAIN));
            },
        );
        format!("{} in {}", counted(walks, "walk"), counted(groups.cells.len(), "cell"))
    }

    fn explain(&self, _: &PartitionView, scene: Scene<'_>) -> String {
        explain(scene)
    }

    fn items(&self, view: &PartitionView, _: Scene<'_>) -> Items {
        let Some(groups) = view.groups.value().cloned() else { return Items::none() };
        Items::new(groups.cells.len(), move |row| {
            Some(Item::Walk(groups.grouping.cell(groups.cells[row].0).0.to_vec()))
        })
    }

    fn cursor<'v>(&self, view: &'v PartitionView) -> Option<&'v Cursor> {
        Some(&view.group)
    }
}

impl Pane<PartitionView> for RecordedPane {
    fn title(&self) -> &'static str {
        "Recorded walks in this cell"
    }

    fn draw(&self, view: &PartitionView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let members = view.selected_group();
        let Some(recorded) = scene.document.loaded().recorded.as_ref().filter(|_| !members.is_empty()) else {
            return String::new();
        };
        let shown = view.recorded.window(members.len(), pen.height());
        let width =
            shown.map(|row| recorded[members[row]].label.width()).max().unwrap_or(0).min(pen.width() / 3);
        list::draw(&view.recorded, members.len(), scene.is_focused, pen, |row, line| {
            let member = &recorded[members[row]];
            line.part(0, 0, width, 1).put(0, &member.label, FAINT);
            line.spans(width + 1, walk_spans(scene.document.names(), &member.walk, PLAIN));
        });
        counted(members.len(), "walk")
    }

    fn explain(&self, _: &PartitionView, scene: Scene<'_>) -> String {
        explain(scene)
    }

    fn items(&self, view: &PartitionView, scene: Scene<'_>) -> Items {
        let Some(groups) = view.groups.value().cloned() else { return Items::none() };
        let cell = view.group.index(groups.cells.len());
        let loaded = scene.document.loaded().clone();
        Items::new(view.selected_group().len(), move |row| {
            Some(Item::Walk(loaded.recorded.as_ref()?[groups.cells[cell].1[row]].walk.to_vec()))
        })
    }

    fn cursor<'v>(&self, view: &'v PartitionView) -> Option<&'v Cursor> {
        Some(&view.recorded)
    }
}
