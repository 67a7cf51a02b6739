//! The Vertices pane: each vertex with its successors, and the walk's legal next steps marked.

use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::state::WalkView;
use crate::engine::Vertex;
use crate::formats::notation::spelled;
use crate::layout::figures::weight_text;
use crate::tui::context::{Context, Scene};
use crate::tui::document::{Document, Edit};
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::views::shared::walk::named;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::list;
use crate::tui::widgets::pen::{Pen, span};

/// On a larger graph, the legal next steps are listed above all the vertices.
const FEW_VERTICES: usize = 8;

pub(super) struct VerticesPane;

fn listed_steps(document: &Document) -> &[Vertex] {
    if document.graph().vertex_count() > FEW_VERTICES {
        document.graph().successors(document.analysis().last_vertex())
    } else {
        &[]
    }
}

fn len(document: &Document) -> usize {
    listed_steps(document).len() + document.graph().vertex_count()
}

fn vertex_on(row: usize, document: &Document) -> Vertex {
    let steps = listed_steps(document);
    steps.get(row).copied().unwrap_or_else(|| (row - steps.len()) as Vertex)
}

/// Each successor, with the weight of the arc to it if the graph has weights.
fn arcs_from(vertex: Vertex, document: &Document) -> impl Iterator<Item = Span<'_>> {
    let graph = document.graph();
    let is_weighted = graph.is_weighted();
    graph.arcs_from(vertex).flat_map(move |(to, weight)| {
        let weight = if is_weighted { format!(" ({})", weight_text(weight)) } else { String::new() };
        [span(format!(" {}", spelled(document.names().get(to))), PLAIN), span(weight, FAINT)]
    })
}

impl Pane<WalkView> for VerticesPane {
    fn title(&self) -> &'static str {
        "Vertices"
    }

    fn draw(&self, view: &WalkView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let (document, graph) = (scene.document, scene.document.graph());
        let name = |row| spelled(document.names().get(vertex_on(row, document)));
        let shown = view.vertices.window(len(document), pen.height());
        let width = shown.map(|row| name(row).width()).max().unwrap_or(0).min(pen.width() / 2);
        list::draw(&view.vertices, len(document), scene.is_focused, pen, |row, line| {
            let vertex = vertex_on(row, document);
            let is_next = graph.has_arc(document.analysis().last_vertex(), vertex);
            let (mark, style) = if is_next { ("+ ", STRONG) } else { ("  ", PLAIN) };
            let end = line.spans(0, [span(mark, STRONG), span(name(row), style)]);
            let mut end = end.max(width + 2);
            if *name(row) != *spelled(graph.name(vertex)) {
                end = line.put(end + 1, graph.name(vertex), FAINT);
            }
            let successors = graph.successors(vertex);
            let arrow = if successors.is_empty() { " is a dead end" } else { " →" };
            let end = line.put(end, arrow, FAINT);
            line.spans(end, arcs_from(vertex, document));
        });
        if listed_steps(document).is_empty() { "+ can be next" } else { "+ next, then all" }.into()
    }

    fn explain(&self, _: &WalkView, _: Scene<'_>) -> String {
        "+ marks the vertices that the walk can step to next, and Enter appends one. A adds or reweighs an arc, \
         D deletes, and V renames.".into()
    }

    /// A search finds each vertex once, among all the vertices.
    fn items(&self, _: &WalkView, scene: Scene<'_>) -> Items {
        let steps = listed_steps(scene.document).len();
        named(scene.document, len(scene.document), move |row| Some(row.checked_sub(steps)? as Vertex))
    }

    fn cursor<'v>(&self, view: &'v WalkView) -> Option<&'v Cursor> {
        Some(&view.vertices)
    }

    fn selected(&self, view: &WalkView, scene: Scene<'_>) -> Option<Item> {
        Some(Item::Vertex(vertex_on(self.selection(view, scene), scene.document)))
    }

    fn accept(&self, view: &mut WalkView, context: &mut Context<'_>) {
        let row = self.selection(view, context.scene());
        let vertex = vertex_on(row, context.document);
        let steps = listed_steps(context.document);
        if steps.contains(&vertex) {
            view.vertices.select(0);
        }
        context.edit(Edit::Append(vertex));
    }

    fn fold(&self, _: &mut WalkView, context: &mut Context<'_>) {
        context.outline.toggle_selected();
    }
}
