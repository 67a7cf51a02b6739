//! The heaviest routes, as a flow from left to right.

use ratatui::text::Span;

use super::branches::TO_LOWER;
use super::state::RoutesView;
use crate::formats::notation::counted;
use crate::layout::diagram::Link;
use crate::study::Question;
use crate::tui::context::{Context, Scene};
use crate::tui::theme::{FAINT, PLAIN, STRONG, colour};
use crate::tui::views::pane::{Items, Pane};
use crate::tui::views::shared::routes::HeaviestRoutes;
use crate::tui::views::shared::table_pane::TablePane;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::layered::{Sheet, Stroke};
use crate::tui::widgets::pen::{Pen, span};
use crate::tui::widgets::waiting;

/// The share of the sum from which an arc is heavy.
const HEAVY: f64 = 0.1;

pub(super) struct FlowPane;

impl Pane<RoutesView> for FlowPane {
    fn title(&self) -> &'static str {
        "Flow"
    }

    fn draw(&self, view: &RoutesView, _: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let Some((diagram, count)) = view.flow.shown().map(|flow| &**flow).filter(|flow| flow.1 > 0) else {
            match view.account.wait().or(view.routes.answer.wait()).or(view.flow.wait()) {
                None => waiting::nothing(
                    "No route is short enough to draw. By blocks (B), routes are shorter.",
                    pen,
                ),
                wait => waiting::draw(wait, TO_LOWER, pen),
            }
            return String::new();
        };
        let (mut pen, followed) =
            (pen.part(1, 0, pen.width().saturating_sub(2), usize::MAX), view.selected_path());
        let stroke = |link: &Link| {
            let is_followed = followed.windows(2).any(|step| step == [link.from, link.to]);
            Stroke {
                style: if is_followed { colour(0).bold() } else { FAINT },
                is_heavy: link.strength >= HEAVY,
                rank: is_followed.into(),
            }
        };
        let vertex = |vertex, text: &str, pen: &mut Pen<'_>| {
            _ = pen.put(0, text, if followed.contains(&vertex) { STRONG.underlined() } else { PLAIN })
        };
        let hidden = Sheet::new(diagram, &diagram.names, pen.width()).draw(
            diagram,
            followed.last().copied(),
            stroke,
            vertex,
            &mut pen,
        );
        let hidden = if hidden > 0 {
            format!(", with {} out of sight", counted(hidden, "vertex"))
        } else {
            String::new()
        };
        format!("the heaviest {}{hidden}", counted(*count, "route"))
    }

    fn legend(&self, _: Scene<'_>) -> Vec<Span<'static>> {
        vec![span(" ━ over 10% of the sum  ─ less ", FAINT)]
    }

    fn explain(&self, view: &RoutesView, scene: Scene<'_>) -> String {
        TablePane(HeaviestRoutes).explain(view, scene)
    }

    fn items(&self, view: &RoutesView, scene: Scene<'_>) -> Items {
        TablePane(HeaviestRoutes).items(view, scene)
    }

    fn cursor<'v>(&self, view: &'v RoutesView) -> Option<&'v Cursor> {
        Some(&view.routes.cursor)
    }

    fn question(&self, view: &RoutesView, _: Scene<'_>) -> Option<Question> {
        view.routes.answer.question()
    }

    fn accept(&self, view: &mut RoutesView, context: &mut Context<'_>) {
        TablePane(HeaviestRoutes).accept(view, context);
    }
}
