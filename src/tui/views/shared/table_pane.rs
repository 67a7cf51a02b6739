//! The one pane that shows a report's table: some of its columns of figures, and then what each row is.

use std::ops::Range;
use std::sync::Arc;

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use crate::engine::{Graph, Names, Vertex};
use crate::formats::datum::{Datum, NamedWalk};
use crate::formats::notation::{WalkText, progress_text};
use crate::layout::Render;
use crate::layout::table::{Table, shown};
use crate::study::Question;
use crate::tui::context::{Context, Scene};
use crate::tui::jobs::{Answer, Wait};
use crate::tui::theme::PLAIN;
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::columns::Figures;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::walks::Walks;
use crate::tui::widgets::{list, waiting};
use crate::tui::wording::{Spelling, Worded};

/// The labels keep this many columns, or two fifths of the pane, unless they need fewer.
const LABEL_WIDTH: usize = 16;

/// An answer, and the selection among its rows.
pub(in crate::tui::views) struct List<T> {
    pub answer: Answer<T>,
    pub cursor: Cursor,
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self { answer: Answer::default(), cursor: Cursor::default() }
    }
}

impl<T: Render> List<T> {
    /// The report, with the place of its selected row.
    pub fn selected(&self) -> Option<(&Arc<T>, usize)> {
        let report = self.answer.so_far()?;
        let len = report.table().len;
        (len > 0).then(|| (report, self.cursor.index(len)))
    }
}

/// A column of a table by its key, with a heading that fits a pane.
pub(in crate::tui::views) type Pick = (&'static str, String);

pub(in crate::tui::views) fn picks(columns: &[(&'static str, &str)]) -> Vec<Pick> {
    columns.iter().map(|&(key, heading)| (key, heading.into())).collect()
}

/// What a pane of the view `V` says of one kind of report.
pub(in crate::tui::views) trait Tabulated<V> {
    type Report: Render;
    const TITLE: &'static str;
    /// The key of the column that says what a row is.
    const LABEL: &'static str;
    /// What to lower if the work is too much.
    const TO_LOWER: &'static str;

    fn list(view: &V) -> &List<Self::Report>;

    /// The most important come first, and those that do not fit are left out.
    fn columns(report: &Self::Report, scene: Scene<'_>) -> Vec<Pick>;

    fn caption(view: &V, report: &Self::Report) -> String;

    fn explain(view: &V, report: &Self::Report, row: usize, scene: Scene<'_>) -> String;

    /// What to say if there are no rows, and the report has no remark on that.
    fn nothing() -> &'static str {
        ""
    }

    /// Of a row's figures.
    fn style(_: &Self::Report, _row: usize) -> Style {
        PLAIN
    }

    /// Of each vertex in a row's label.
    fn vertex_style(_: &V, _: &Self::Report, _row: usize) -> impl Fn(Vertex) -> Style {
        |_| PLAIN
    }

    /// The key of a column that the user has ranked the rows by. It comes first.
    fn ranked_by(_: &V) -> Option<String> {
        None
    }

    /// What a row is, in at most so many columns, where that is not to be read as a walk.
    fn label(_: &Self::Report, _row: usize, _width: usize) -> Option<String> {
        None
    }

    /// What its own keys choose among.
    fn choices(_: &V) -> String {
        String::new()
    }

    fn accept(_: &mut V, _selected: Item, _: &mut Context<'_>) {}
}

pub(in crate::tui::views) struct TablePane<T>(pub T);

fn label<'a>(table: &Table<'a>, key: &str, row: usize) -> Datum<'a> {
    table.find(key).map_or(Datum::Null, |column| (column.cell)(row))
}

/// Whether these are the names of the graph's vertices, and not those of blocks.
fn are_of(graph: &Graph, names: &Names) -> bool {
    const COMPARED: usize = 20;
    names.len() >= graph.vertex_count()
        && names.iter().zip(graph.names().iter()).take(COMPARED).all(|(a, b)| a == b)
}

/// A walk of the graph can be explored. A walk of blocks is only text.
pub(in crate::tui::views) fn walk_item(walk: &[Vertex], names: &Names, graph: &Graph) -> Item {
    let own: Option<Vec<Vertex>> = walk.iter().map(|&part| graph.vertex(names.get(part))).collect();
    match own.filter(|own| are_of(graph, names) && !own.is_empty()) {
        Some(own) => Item::Walk(own),
        None => Item::Text(WalkText::new(names, walk).to_string()),
    }
}

/// The rows that show.
struct Page<'a> {
    labels: Vec<Datum<'a>>,
    rows: Range<usize>,
}

impl<'a> Page<'a> {
    fn walk(&self, row: usize) -> Option<&NamedWalk<'a>> {
        if let Datum::Walk(walk) = self.labels.get(row.checked_sub(self.rows.start)?)? {
            Some(walk)
        } else {
            None
        }
    }

    /// A long name that every walk starts with. It is said once, in the heading.
    fn common_start(&self) -> Option<&'a str> {
        const SHORT: usize = 3;
        let first = self.walk(self.rows.start)?;
        let starts_so = |row| self.walk(row).is_some_and(|other| other.walk[0] == first.walk[0]);
        let is_open = first.walk.len() == 1 || first.walk[0] != first.walk[first.walk.len() - 1];
        Some(first.names.get(first.walk[0])).filter(|name| {
            is_open && name.len() > SHORT && self.rows.len() > 1 && self.rows.clone().all(starts_so)
        })
    }

    /// The columns that the widest label would take, as far as it matters.
    fn width(&self, most: usize) -> usize {
        let width = |row| match self.walk(row) {
            Some(walk) => walk.vertices().take(most).map(|(_, name)| name.width() + 1).sum(),
            None => LABEL_WIDTH,
        };
        self.rows.clone().map(width).max().unwrap_or(0).min(most)
    }
}

impl<V, T: Tabulated<V>> Pane<V> for TablePane<T> {
    fn title(&self) -> &'static str {
        T::TITLE
    }

    fn draw(&self, view: &V, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let List { answer, cursor } = T::list(view);
        let Some((report, _)) = T::list(view).selected() else {
            match answer.wait() {
                None => waiting::nothing(&self.explain(view, scene), pen),
                wait => waiting::draw(wait, T::TO_LOWER, pen),
            }
            return String::new();
        };
        let (table, heading) = (report.table(), list::heading(1, pen));
        let height = pen.height() - heading;
        let rows = cursor.window(table.len, height);
        let page = Page {
            labels: rows.clone().map(|row| label(&table, T::LABEL, row)).collect(),
            rows: rows.clone(),
        };
        let mut columns = T::columns(report, scene);
        let ranked_by = T::ranked_by(view);
        columns.sort_by_key(|column| Some(column.0) != ranked_by.as_deref());
        // A label that is text cannot be scrolled or coded, so it may take more of the pane than a walk.
        let widest = rows
            .clone()
            .filter_map(|row| T::label(report, row, 2 * pen.width() / 3))
            .map(|text| text.width() + 2)
            .max();
        let room = pen
            .width()
            .saturating_sub(widest.unwrap_or_else(|| page.width(LABEL_WIDTH.max(2 * pen.width() / 5))) + 1);
        while columns.len() > 1 && Figures::of(&table, &columns, rows.clone()).width() > room {
            columns.pop();
        }
        let figures = Figures::of(&table, &columns, rows.clone());
        let mut title = table.find(T::LABEL).map_or(String::new(), |column| column.heading.clone());
        let skipped = usize::from(
            page.common_start()
                .filter(|_| widest.is_none())
                .inspect(|start| title += &format!(" from {start}"))
                .is_some(),
        );
        figures.heading(&title, &mut pen.part(1, 0, usize::MAX, heading));
        let steps =
            |row| page.walk(row).map_or(&[][..], |walk| &walk.walk[skipped.min(walk.walk.len() - 1)..]);
        let walks = page.walk(rows.start).filter(|_| widest.is_none()).map(|NamedWalk { names, .. }| {
            let graph = scene.document.graph();
            let has_codes = names.len() == graph.vertex_count() && are_of(graph, names);
            let spelling =
                if has_codes { scene.document.spelling() } else { Spelling { names, codes: None } };
            Walks::new(spelling, cursor, table.len, height, steps)
        });
        list::draw(cursor, table.len, scene.is_focused, &mut pen.below(heading), |row, line| {
            let column = figures.put(row, T::style(report, row), line);
            let style = T::vertex_style(view, report, row);
            match &walks {
                Some(walks) => walks.put(row, column, |position| style(steps(row)[position]), line),
                None => {
                    let text = T::label(report, row, line.width().saturating_sub(column + 1))
                        .unwrap_or_else(|| shown(label(&table, T::LABEL, row), None));
                    line.put(column + 1, &text, T::style(report, row));
                }
            }
        });
        let caption = T::caption(view, report);
        match answer.wait() {
            Some(Wait::Running(progress)) => {
                let shortest = caption.lines().last().unwrap_or_default();
                format!("{shortest}, {}\n{shortest}…", progress_text(progress))
            }
            _ => caption,
        }
    }

    fn choices(&self, view: &V) -> String {
        T::choices(view)
    }

    fn explain(&self, view: &V, scene: Scene<'_>) -> String {
        let list = T::list(view);
        match (list.selected(), list.answer.wait(), list.answer.remarks()) {
            (Some((report, row)), ..) => T::explain(view, report, row, scene),
            (_, Some(Wait::Failed(failure)), _) => failure.sentence(T::TO_LOWER),
            (_, Some(Wait::Running(_)), _) => String::new(),
            (_, None, [remark, ..]) => remark.for_screen(),
            (_, None, []) => T::nothing().into(),
        }
    }

    fn items(&self, view: &V, scene: Scene<'_>) -> Items {
        let Some(report) = T::list(view).answer.so_far().cloned() else { return Items::none() };
        let (loaded, len) = (scene.document.loaded().clone(), report.table().len);
        Items::new(len, move |row| {
            if let Some(text) = T::label(&report, row, usize::MAX) {
                return Some(Item::Text(text));
            }
            Some(match label(&report.table(), T::LABEL, row) {
                Datum::Walk(NamedWalk { walk, names }) => walk_item(&walk, names, loaded.graph()),
                other => Item::Text(shown(other, None)),
            })
        })
    }

    fn cursor<'v>(&self, view: &'v V) -> Option<&'v Cursor> {
        Some(&T::list(view).cursor)
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }

    fn accept(&self, view: &mut V, context: &mut Context<'_>) {
        if let Some(selected) = self.selected(view, context.scene()) {
            T::accept(view, selected, context);
        }
    }

    fn question(&self, view: &V, _: Scene<'_>) -> Option<Question> {
        T::list(view).answer.question()
    }

    #[cfg(test)]
    fn report(&self, view: &V) -> Option<Arc<dyn Render>> {
        Some(T::list(view).answer.value()?.clone())
    }
}
