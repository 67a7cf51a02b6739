//! The walk, drawn on a graph in layers.

use super::roles::{self, Role};
use super::state::Picture;
use crate::engine::{Vertex, grouped};
use crate::layout::diagram::{Diagram, Link};
use crate::tui::context::Scene;
use crate::tui::theme::{PLAIN, SELECTED, STRONG};
use crate::tui::widgets::layered::{Sheet, Stroke};
use crate::tui::widgets::pen::Pen;

/// The most vertices of the selection that are underlined.
const UNDERLINED: usize = 150;

/// Gives the captions, which count what is left out.
pub(super) fn draw(view: &Picture, scene: Scene<'_>, diagram: &Diagram, pen: &mut Pen<'_>) -> String {
    let role = roles::of_arcs(view, scene);
    let stroke = |link: &Link| {
        let role = role(link.from, link.to);
        let style = roles::style(role, (link.from, link.to), view, scene).not_italic();
        Stroke { style, is_heavy: role >= Role::Kept, rank: role as usize }
    };
    let (focus, selected) = (scene.outline.vertex_in_focus(), scene.outline.node());
    let selected: Vec<Vertex> = selected.base().take(UNDERLINED).collect();
    let vertex = |vertex: Vertex, text: &str, pen: &mut Pen<'_>| {
        let style = match vertex == focus && (scene.outline.is_replaying() || scene.outline.sought.is_some())
        {
            true => SELECTED.bold(),
            false if selected.contains(&vertex) => STRONG.underlined(),
            false => PLAIN,
        };
        pen.put(0, text, style);
        pen.selects(vertex as usize, 0);
    };
    let unseen =
        Sheet::new(diagram, &diagram.names, pen.width()).draw(diagram, Some(focus), stroke, vertex, pen);
    let graph = scene.document.graph();
    let (vertices, arcs) = (diagram.vertices.len() - unseen, diagram.links.len());
    let counts = [(vertices, graph.vertex_count(), "vertices"), (arcs, graph.arc_count(), "arcs (X)")];
    let counts = counts
        .iter()
        .filter(|count| count.0 < count.1)
        .map(|(shown, all, what)| format!("{shown} of {} {what}", grouped(*all)));
    let counts: Vec<String> = counts.collect();
    format!("{}\n{}", counts.join(", "), counts.join("\n"))
}
