//! The Graph view: the walk drawn on its graph, and a replay of loop erasure.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

use super::pane::Pane;
use super::shared::picture::{DrawingPane, HasPicture, Picture, replay};
use super::shared::routes::{HasRoutes, RouteList, RoutesPane};
use super::shared::setup::SetupSlot;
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

#[derive(Default)]
pub(super) struct GraphView {
    picture: Picture,
}

impl HasPicture for GraphView {
    fn picture(&self) -> &Picture {
        &self.picture
    }
}

impl HasRoutes for GraphView {
    fn routes(&self) -> (&SetupSlot, &RouteList) {
        (&self.picture.setup, &self.picture.routes)
    }
}

impl View for GraphView {
    const TITLE: &'static str = "Graph";

    fn new(_: &Document) -> Self {
        Self::default()
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        if self.picture.shows_routes {
            return &[&RoutesPane, &DrawingPane, &WalkPane];
        }
        &[&TreePane, &DrawingPane, &WalkPane]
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
            view.picture.shows_routes ^= true;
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
        self.picture.shows_routes &= !context.outline.is_replaying();
        let body = context.screen.body;
        let drawing =
            if context.screen.holds_one_pane() { body } else { self.layout(context.document, body)[1] };
        self.picture.want(drawing, context);
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        self.picture.routes.exports(menu);
        exports::walk(menu);
    }
}
