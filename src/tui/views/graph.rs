//! The Graph view: the walk drawn on its graph, and a replay of loop erasure.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

use super::pane::Pane;
use super::shared::picture::{DrawingPane, HasPicture, Picture, replay};
use super::shared::tree::TreePane;
use super::shared::walk::{self, WalkPane};
use super::shared::{exports, keys};
use super::view::KeyAction::{self, Do};
use super::view::View;
use crate::tui::action::{Action, Motion};
use crate::tui::context::{Context, Request};
use crate::tui::document::Document;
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

    fn picture_mut(&mut self) -> &mut Picture {
        &mut self.picture
    }
}

impl View for GraphView {
    const TITLE: &'static str = "Graph";

    fn new(_: &Document) -> Self {
        Self::default()
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        &[&TreePane, &DrawingPane, &WalkPane]
    }

    fn layout(&self, document: &Document, body: Rect) -> Vec<Rect> {
        let [walk, below] = rows(body, [walk::height(document, body), Fill(1)]);
        if self.picture.is_in_layers() {
            // Layers run from left to right, so they take the whole width.
            let [drawing, tree] = rows(
                below,
                [
                    Fill(1),
                    Length(
                        (below.height / 4).min(document.analysis().tree().node_count().min(10) as u16 + 2),
                    ),
                ],
            );
            return vec![tree, drawing, walk];
        }
        let [drawing, tree] = columns(below, [Fill(1), Length(if is_wide(body) { 46 } else { 31 })]);
        vec![tree, drawing, walk]
    }

    fn keys(_: &Document) -> Vec<Section<KeyAction<Self>>> {
        let back = Do(|_, context| replay::step(Motion::Left, context));
        let on = Do(|_, context| replay::step(Motion::Right, context));
        let bindings = vec![
            bind([(",", back), (".", on)], "replay loop erasure: a step {back|on}").hint("replay"),
            bind([("p", Do(|_, context| replay::play(context)))], "play or pause the replay").hint("play"),
        ];
        vec![keys::walk(), Section { title: Self::TITLE, bindings }, keys::drawing(true)]
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        let body = context.screen.body;
        let drawing =
            if context.screen.holds_one_pane() { body } else { self.layout(context.document, body)[1] };
        let was_in_layers = self.picture.is_in_layers();
        self.picture.want(drawing, context);
        // Layers have a pane of another shape.
        if self.picture.is_in_layers() != was_in_layers {
            context.request(Request::Act(Action::Refresh));
        }
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        exports::drawing(menu);
        exports::walk(menu);
    }
}
