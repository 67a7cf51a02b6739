//! The Walk view: one walk, its tree, its core and its cell.

mod cell;
mod core;
mod state;
mod vertices;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;
pub(super) use state::WalkView;

use super::pane::Pane;
use super::shared::picture::DrawingPane;
use super::shared::tree::TreePane;
use super::shared::walk::{self, WalkPane};
use super::shared::{exports, keys};
use super::view::{KeyAction, View};
use crate::formats::Setting;
use crate::render::Output;
use crate::tui::action::Way;
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::Section;
use crate::tui::screen::{columns, is_wide, rows, wrapped_lines};
use crate::tui::widgets::text::walk_width;

const PANES: [&dyn Pane<WalkView>; 6] =
    [&TreePane, &core::CorePane, &cell::CellPane, &vertices::VerticesPane, &WalkPane, &DrawingPane];
/// The place of the pane that only a wide screen has.
const DRAWING: usize = 5;

impl View for WalkView {
    const TITLE: &'static str = "Walk";

    fn new(_: &Document) -> Self {
        Self::default()
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        if self.shows_picture { &PANES } else { &PANES[..DRAWING] }
    }

    fn layout(&self, document: &Document, body: Rect) -> Vec<Rect> {
        let [walk, below] = rows(body, [walk::height(document, body), Fill(1)]);
        let [left, middle, right] =
            columns(below, if self.shows_picture { [Fill(1); 3] } else { [Fill(12), Length(0), Fill(13)] });
        let needed = document.graph().vertex_count().min(usize::from(left.height / 4)) as u16;
        let [corner, vertices] = rows(left, [Fill(1), Length(needed + 2)]);
        let lines = wrapped_lines(
            walk_width(document.names(), document.analysis().core()),
            right.width,
            right.height / 8,
        );
        let [core, cell] = rows(right, [Length(2 * lines + 2 + u16::from(right.height > 20)), Fill(1)]);
        if self.shows_picture {
            vec![middle, core, cell, vertices, walk, corner]
        } else {
            vec![corner, core, cell, vertices, walk]
        }
    }

    fn keys(_: &Document) -> Vec<Section<KeyAction<Self>>> {
        vec![keys::walk(), keys::drawing(false)]
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        self.want_cell(context);
        let body = context.screen.body;
        self.shows_picture = is_wide(body);
        if self.shows_picture {
            let area = if context.screen.holds_one_pane() {
                body
            } else {
                self.layout(context.document, body)[DRAWING]
            };
            self.picture.want(area, context);
        }
    }

    fn step_length(&mut self, way: Way) {
        self.cell.step_length(way);
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        exports::walk(menu);
        if let Some(cell) = self.cell_question(menu.document).filter(|_| !menu.document.is_reading()) {
            menu.offer("the cell", cell.giving(Setting::Limit, exports::WALKS), Output::Csv);
        }
    }
}
