//! The Cell pane: the weight, the dressed vertices, the counts by length and the members.

use super::core::{is_veiled, selected_position};
use super::state::WalkView;
use crate::engine::Error;
use crate::formats::notation::{WalkText, formal_label, progress_text, spelled};
use crate::study::Question;
use crate::tui::context::Scene;
use crate::tui::jobs::Wait;
use crate::tui::theme::{FAINT, PLAIN, STRONG, WARNING};
use crate::tui::views::pane::{Items, Pane};
use crate::tui::views::shared::members;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::{Pen, span};
use crate::tui::widgets::table;

/// From this height, the pane has room for the dressed vertices.
const TALL: usize = 7;
/// A set of avoided vertices is written out if it has fewer vertices and no more columns than these.
const AVOIDED: (usize, usize) = (5, 12);

pub(super) struct CellPane;

fn weight(view: &WalkView, scene: Scene<'_>, pen: &mut Pen<'_>) {
    let value = match (
        view.weight.value().and_then(|cell| Some((cell.weight.as_ref()?, cell.underflows))),
        view.weight.wait(),
    ) {
        (Some((_, true)), _) => span("too small for a float", PLAIN),
        (Some((weight, _)), _) if weight.converges_absolutely == Some(false) => {
            span("diverges; Sums (3) scales the weights", PLAIN)
        }
        // The label comes first, so that a long value cannot push it out of view.
        (Some((weight, _)), _) => {
            let text = format!("{} {:.6}", formal_label(weight.converges_absolutely), weight.value);
            span(text.trim().to_string(), STRONG)
        }
        (_, Some(Wait::Running(progress))) => span(progress_text(progress), FAINT),
        (_, Some(Wait::Failed(failure))) => match failure.error.cause() {
            Some(Error::Singular { vertex, .. }) => {
                span(format!("none: the cycles off {vertex} weigh 1"), WARNING)
            }
            _ => span(failure.text("the signature"), WARNING),
        },
        (None, None) => span("", PLAIN),
    };
    // Unless the walks must end there, a chain's cell weighs the mean number of visits.
    let is_final = scene.document.graph().successors(scene.document.analysis().last_vertex()).is_empty();
    let label = if scene.document.loaded().is_chain && is_final { "chance   " } else { "weight   " };
    pen.spans(1, [span(label, FAINT), value]);
}

fn dressed_vertices(scene: Scene<'_>, pen: &mut Pen<'_>) {
    let (dressing, names) = (&scene.document.analysis().dressing, scene.document.names());
    let cells = |position: usize| {
        let mut avoided: Vec<_> = dressing.avoided(position).take(AVOIDED.0).collect();
        avoided.reverse();
        let text = WalkText::new(names, &avoided).to_string();
        let without = match avoided[..] {
            [] => "–".into(),
            [only] => spelled(names.get(only)).into(),
            _ if avoided.len() < AVOIDED.0 && text.len() <= AVOIDED.1 => text,
            [.., last] => format!("… {}", spelled(names.get(last))),
        };
        let dressed = dressing.signature().from_level(dressing.level(position));
        [spelled(names.get(dressing.core()[position])).into(), without, dressed.to_string()]
    };
    table::draw(
        ["vertex", "without", "dressed"],
        (selected_position(scene), dressing.core().len()),
        cells,
        pen,
    );
}

impl Pane<WalkView> for CellPane {
    fn title(&self) -> &'static str {
        "Cell"
    }

    fn question(&self, view: &WalkView, scene: Scene<'_>) -> Option<Question> {
        view.cell_question(scene.document)
    }

    fn follows_the_walk(&self) -> bool {
        true
    }

    fn draw(&self, view: &WalkView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        if is_veiled(scene, pen) {
            return String::new();
        }
        let mut row = 0;

        if scene.document.graph().is_weighted() && pen.height() > 1 {
            weight(view, scene, &mut pen.row(0));
            row += 1;
        }
        if pen.height() >= TALL {
            dressed_vertices(scene, &mut pen.below(row));
            row += 3;
        }
        if pen.height() > TALL + 1 {
            let rule = "─".repeat(pen.width());
            pen.row(row).put(0, &rule, FAINT);
            row += 1;
        }
        members::draw(&view.cell, scene, &mut pen.below(row))
    }

    fn explain(&self, view: &WalkView, scene: Scene<'_>) -> String {
        if self.selection(view, scene) == 0 && view.cell.wait().is_none() {
            return "The cell is every walk with this core. Each vertex is dressed: small cycles are put back \
                    there, \"without\" touching the vertices listed."
                .into();
        }
        members::explain(&view.cell)
    }

    fn items(&self, view: &WalkView, _: Scene<'_>) -> Items {
        view.cell.items()
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }

    fn cursor<'v>(&self, view: &'v WalkView) -> Option<&'v Cursor> {
        Some(&view.cell.cursor)
    }
}
