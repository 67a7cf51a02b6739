//! The cells of the recorded walks, by frequency.

use indexmap::IndexSet;

use super::state::{CELLS, LogView, order_text, split_text, with_split};
use crate::engine::{Names, Vertex};
use crate::formats::notation::counted;
use crate::render::Render;
use crate::tui::context::{Context, Scene};
use crate::tui::theme::{PLAIN, STRONG};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::columns::Figures;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::walks::Walks;
use crate::tui::widgets::{list, waiting};

/// Two cores are compared by so many of their first vertices.
const LOOKED_AT: usize = 10_000;

pub(super) struct CellsPane;

/// The vertices of one walk that the other has not, by name.
fn beyond(walk: &[Vertex], other: &[Vertex], names: &Names) -> Option<String> {
    let other: IndexSet<_> = other.iter().take(LOOKED_AT).collect();
    let only: IndexSet<_> = walk.iter().take(LOOKED_AT).filter(|vertex| !other.contains(vertex)).collect();
    let first = names.get(**only.first()?);
    Some(match only.len() - 1 {
        0 => first.into(),
        more => format!("{first} and {more} more"),
    })
}

/// How a core differs from the commonest.
fn difference(core: &[Vertex], commonest: &[Vertex], names: &Names) -> String {
    match (beyond(core, commonest, names), beyond(commonest, core, names)) {
        (Some(more), Some(fewer)) => format!("it has {more}, and lacks {fewer}"),
        (Some(more), None) => format!("it also has {more}"),
        (None, Some(fewer)) => format!("it lacks {fewer}"),
        (None, None) if core.len() > commonest.len() => {
            "it repeats steps in a cycle that is not resummed".into()
        }
        (None, None) => "it has the same steps in another order".into(),
    }
}

impl Pane<LogView> for CellsPane {
    fn title(&self) -> &'static str {
        "Cells"
    }

    fn draw(&self, view: &LogView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        if !view.has_log {
            let text = "No recorded walks are open. Press o and choose an event log, a file of walks, or the example shop.";
            waiting::nothing(text, pen);
            return String::new();
        }
        let cells = view.all_cells();
        let Some((commonest, report)) = cells.first().zip(view.groups(scene.document)) else {
            waiting::draw(view.cells.wait(), "the number of walks", pen);
            return String::new();
        };
        let heading = list::heading(1, pen);
        let height = pen.height() - heading;
        let walks =
            Walks::new(
                scene.document.spelling(),
                &view.cell,
                cells.len(),
                height,
                |row| &cells[row].core[..],
            );
        let log = &report.recorded.log;
        let picks: &[_] = match (log.has_times(), view.is_roomy, log.by().is_some()) {
            (true, true, _) => &[
                ("count", "walks"),
                ("share", "share"),
                ("seconds", "time"),
                ("time_share", "share"),
                ("median_seconds", "median"),
                ("resummed_seconds", "resummed"),
                ("expected", "chance"),
            ],
            (true, false, false) => &[("count", "walks"), ("seconds", "time"), ("median_seconds", "median")],
            (true, false, true) => &[("count", "walks"), ("median_seconds", "median")],
            (false, false, true) => &[("count", "walks"), ("share", "share")],
            (false, ..) => &[
                ("count", "walks"),
                ("share", "share"),
                ("so_far", "so far"),
                ("expected", "chance"),
                ("variants", "var"),
            ],
        };
        let picks = with_split(picks, &report.recorded, view.is_roomy);
        let columns = Figures::of(&report.table(), &picks, view.cell.window(cells.len(), height));
        columns.heading("core", &mut pen.part(1, 0, usize::MAX, heading));
        let usual: IndexSet<_> = commonest.core.iter().take(LOOKED_AT).collect();
        list::draw(&view.cell, cells.len(), scene.is_focused, &mut pen.below(heading), |row, line| {
            let column = columns.put(row, PLAIN, line);
            let is_usual = |position: usize| usual.contains(&cells[row].core[position]);
            walks.put(
                row,
                column,
                |position| if is_usual(position) { PLAIN } else { STRONG.underlined() },
                line,
            );
        });
        let size =
            format!("{} in {}", counted(log.walk_count() as usize, "walk"), counted(cells.len(), "cell"));
        format!("{size}, {}\n{size}", order_text(view.orders[CELLS]))
    }

    fn explain(&self, view: &LogView, scene: Scene<'_>) -> String {
        let Some((cell, log)) = view.selected_cell().zip(scene.document.loaded().log.as_ref()) else {
            return String::new();
        };
        let (split, signature) = (split_text(&cell.by, log), scene.document.signature());
        let about = match self.selection(view, scene) {
            0 if log.has_times() || log.by().is_some() => {
                format!("A cell's walks differ only by cycles that {signature} resums.")
            }
            0 => format!(
                "A cell's walks differ only by cycles that {signature} resums. chance is its share if steps had no memory; var counts its variants."
            ),
            _ => format!(
                "Beside the top core, {}.",
                difference(&cell.core, &view.all_cells()[0].core, scene.document.graph().names())
            ),
        };
        format!("{about}{split} Enter lists its cases.")
    }

    fn accept(&self, view: &mut LogView, context: &mut Context<'_>) {
        if view.selected_cell().is_some() {
            view.list_cases(CELLS, context);
        }
    }

    fn items(&self, view: &LogView, _: Scene<'_>) -> Items {
        let Some(cells) = view.cells.value().cloned() else { return Items::none() };
        Items::new(cells.len(), move |row| Some(Item::Walk(cells[row].core.clone())))
    }

    fn cursor<'v>(&self, view: &'v LogView) -> Option<&'v Cursor> {
        Some(&view.cell)
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }
}
