//! The Graph view: the walk drawn on its graph, and a replay of loop erasure.

mod drawing;
mod embedding;
mod replay;
mod roles;
mod state;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

pub(super) use state::GraphView;

use super::pane::Pane;
use super::shared::routes::RoutesPane;
use super::shared::tree::TreePane;
use super::shared::walk::{self, WalkPane};
use super::shared::{exports, keys};
use super::view::Command::{self, Do};
use super::view::View;
use crate::tui::action::Motion;
use crate::tui::context::Context;
use crate::tui::document::{Document, Replay};
use crate::tui::export::Menu;
use crate::tui::keymap::{Section, bind};
use crate::tui::screen::{columns, is_wide, rows};

impl View for GraphView {
    const TITLE: &'static str = "Graph";

    fn new(_: &Document) -> Self {
        Self::default()
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        if self.shows_routes {
            return &[&RoutesPane, &drawing::DrawingPane, &WalkPane];
        }
        &[&TreePane, &drawing::DrawingPane, &WalkPane]
    }

    fn layout(&self, document: &Document, body: Rect) -> Vec<Rect> {
        let [walk, below] = rows(body, [walk::height(document, body), Fill(1)]);
        let [drawing, tree] = columns(below, [Fill(1), Length(if is_wide(body) { 46 } else { 31 })]);
        vec![tree, drawing, walk]
    }

    fn keys(_: &Document) -> Vec<Section<Command<Self>>> {
        let back = Do(|_, context| replay::step(Motion::Left, context));
        let on = Do(|_, context| replay::step(Motion::Right, context));
        let toggle = Do(|view: &mut Self, context| {
            view.shows_routes ^= true;
            context.outline.replay = Replay::Off;
        });
        let bindings = vec![
            bind([("v", toggle)], "draw the heaviest routes between the ends, or the walk again")
                .hint("routes"),
            bind([(",", back), (".", on)], "replay loop erasure: a step back, on").hint("replay"),
            bind([("p", Do(|_, context| replay::play(context)))], "play or pause the replay").hint("play"),
        ];
        vec![keys::walk(), Section { title: Self::TITLE, bindings }]
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        self.shows_routes &= !context.outline.is_replaying();
        self.want_routes(context);
        let body = context.screen.body;
        let drawing =
            if context.screen.holds_one_pane() { body } else { self.layout(context.document, body)[1] };
        self.want_embedding(drawing, context);
        self.want_arcs(context);
        self.want_uses(context);
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        self.routes.exports(menu);
        exports::walk(menu);
    }
}
