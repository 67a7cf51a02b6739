//! The walk, drawn on a graph in layers.

use super::roles::{self, Role};
use super::state::Picture;
use crate::engine::{Vertex, grouped};
use crate::layout::diagram::{Diagram, Link};
use crate::layout::figures::without_end;
use crate::layout::shortening::shortened;
use crate::tui::context::Scene;
use crate::tui::theme::{PLAIN, SELECTED, STRONG};
use crate::tui::widgets::layered::{Sheet, Stroke};
use crate::tui::widgets::pen::Pen;

/// The most vertices of the selection that are underlined.
const UNDERLINED: usize = 150;

/// Gives the captions, which count what is left out.
pub(super) fn draw(view: &Picture, scene: Scene<'_>, diagram: &Diagram, pen: &mut Pen<'_>) -> String {
    let (role, pen_width) = (roles::of_arcs(view, scene), pen.width());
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
    let has_times = scene.document.loaded().log().is_some_and(|log| log.has_times());
    let height = pen.height().saturating_sub(usize::from(has_times));
    if has_times {
        pen.row(height).put(1, &times_from(focus, diagram, pen_width), PLAIN);
    }
    let unseen = Sheet::new(diagram, &diagram.names, pen_width).draw(
        diagram,
        Some(focus),
        stroke,
        vertex,
        &mut pen.part(0, 0, usize::MAX, height),
    );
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

/// The count and the median time of each drawn arc that leaves a vertex. Lines of a terminal have no room for labels.
fn times_from(vertex: Vertex, diagram: &Diagram, width: usize) -> String {
    let name = |vertex| shortened(diagram.names.get(vertex), &diagram.names, width / 5);
    let leaving = diagram.links.iter().filter(|link| link.from == vertex);
    let arcs: Vec<_> = leaving.map(|link| format!("{} {}", name(link.to), link.label)).collect();
    if arcs.is_empty() {
        return String::new();
    }
    without_end(
        &format!("Steps · median from {} to {}", name(vertex), arcs.join("; ")),
        width.saturating_sub(1),
    )
}
