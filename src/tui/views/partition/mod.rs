//! The Partition view: the cells between two vertices.

mod counts;
mod irreducible;
mod signatures;
mod state;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;
pub(super) use state::PartitionView;

use super::pane::Pane;
use super::shared::{exports, keys};
use super::view::{Control, KeyAction, View};
use crate::formats::Setting;
use crate::formats::notation::counted;
use crate::render::Output;
use crate::tui::action::Way;
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::Section;
use crate::tui::screen::{columns, rows};

/// The upper panes have no use for more lines.
const TOP_HEIGHT: u16 = 14;

impl View for PartitionView {
    const TITLE: &'static str = "Partition";
    const HAS_SETTINGS: bool = true;

    fn new(_: &Document) -> Self {
        Self::default()
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        &[
            &irreducible::CoresPane,
            &irreducible::MembersPane,
            &counts::CountsPane,
            &signatures::SignaturesPane,
        ]
    }

    fn layout(&self, _: &Document, body: Rect) -> Vec<Rect> {
        let [top, bottom] = rows(body, [Length((body.height / 2).min(TOP_HEIGHT)), Fill(1)]);
        [columns(bottom, [Fill(1), Fill(1)]), columns(top, [Fill(1), Fill(1)])].concat()
    }

    fn keys(_: &Document) -> Vec<Section<KeyAction<Self>>> {
        vec![keys::ends()]
    }

    fn settings(&self, document: &Document) -> Vec<Control> {
        let mut settings = keys::end_settings(document);
        let length = self.all_walks.latest().map_or("…".into(), |set| counted(set.max_length(), "step"));
        settings.push(Control::length("up to", length));
        settings
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        self.want(context);
    }

    fn step_length(&mut self, way: Way) {
        self.irreducible.step_length(way);
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        if let Some(question) = self.irreducible_question(menu.document) {
            menu.offer("the irreducible walks", question.giving(Setting::Limit, exports::WALKS), Output::Csv);
        }
    }
}
