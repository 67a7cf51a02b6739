//! The cells of the recorded walks, by frequency.

use indexmap::IndexSet;
use ratatui::style::Style;

use super::groups::{cases_of, rates_sentence, with_rates};
use super::state::{CELLS, LogView, order_text};
use crate::engine::{Names, Vertex};
use crate::formats::notation::counted;
use crate::study::questions::group::GroupReport;
use crate::tui::context::{Context, Scene};
use crate::tui::theme::{PLAIN, STRONG};
use crate::tui::views::pane::Item;
use crate::tui::views::shared::table_pane::{List, Pick, Tabulated};

/// Two cores are compared by so many of their first vertices.
const LOOKED_AT: usize = 10_000;

pub(super) struct Cells;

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

impl Tabulated<LogView> for Cells {
    type Report = GroupReport;
    const TITLE: &'static str = "Cells";
    const LABEL: &'static str = "core";
    const TO_LOWER: &'static str = "the number of walks";

    fn list(view: &LogView) -> &List<GroupReport> {
        &view.cells
    }

    fn columns(report: &GroupReport, _: Scene<'_>) -> Vec<Pick> {
        let mut columns = if report.recorded.log.has_times() {
            let rest = [("seconds", "time"), ("share", "share"), ("resummed_seconds", "resummed")];
            with_rates(&[("count", "walks"), ("median_seconds", "median")], &rest, &report.recorded)
        } else {
            with_rates(
                &[("count", "walks"), ("share", "share")],
                &[("so_far", "so far"), ("variants", "var")],
                &report.recorded,
            )
        };
        columns.extend(report.partitions[0].expected.is_some().then(|| ("expected", "chance".into())));
        columns
    }

    /// The steps that the top core lacks stand out.
    fn vertex_style(view: &LogView, _: &GroupReport, _: usize) -> impl Fn(Vertex) -> Style {
        let usual: IndexSet<_> = view.all_cells()[0].core.iter().take(LOOKED_AT).collect();
        move |vertex| if usual.contains(&vertex) { PLAIN } else { STRONG.underlined() }
    }

    fn caption(view: &LogView, report: &GroupReport) -> String {
        let walks = counted(report.recorded.log.walk_count() as usize, "walk");
        let size = format!("{walks} in {}", counted(view.all_cells().len(), "cell"));
        format!("{size}, {}\n{size}", order_text(view.order_of(CELLS)))
    }

    fn explain(view: &LogView, report: &GroupReport, row: usize, scene: Scene<'_>) -> String {
        let (cells, log, signature) = (view.all_cells(), &report.recorded.log, scene.document.signature());
        let about = match row {
            0 if log.has_times() || log.by().is_some() => {
                format!("A cell's walks differ only by cycles that {signature} resums.")
            }
            0 => format!(
                "A cell's walks differ only by cycles that {signature} resums. chance is its share if steps had no memory; var counts its variants."
            ),
            _ => format!(
                "Beside the top core, {}.",
                difference(&cells[row].core, &cells[0].core, &report.recorded.names)
            ),
        };
        format!(
            "{about}{} Enter lists its cases.",
            rates_sentence(&report.recorded, "are in it", cases_of(&cells[row].by))
        )
    }

    fn accept(view: &mut LogView, _: Item, context: &mut Context<'_>) {
        view.list_cases(CELLS, context);
    }
}
