//! The Partition view: the cells between two vertices.

mod counts;
mod irreducible;
mod signatures;
mod state;

use std::sync::Arc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

use super::pane::Pane;
use super::shared::{exports, keys};
use super::view::{Command, Control, View};
use crate::engine::{Function, Job, Precision};
use crate::formats::notation::counted;
use crate::render::{Lengths, Output};
use crate::study::counts::{IrreducibleReport, Listing};
use crate::tui::action::Way;
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::Section;
use crate::tui::screen::{columns, rows};
pub(super) use state::PartitionView;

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

    fn keys(_: &Document) -> Vec<Section<Command<Self>>> {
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
        let signature = menu.document.signature();
        let Some((cores, all)) = self.irreducible.set().zip(self.all_walks.value()) else { return };
        let lengths = Lengths(vec![("irreducible", cores.clone()), ("all", all.clone())]);
        menu.offer("counts", Arc::new(lengths), &[("the counts by length, as CSV", Output::Csv)]);
        let listing = Listing { set: cores.clone(), limit: exports::WALKS, samples: None };
        let Ok(model) = menu.document.counted_walks().model(
            menu.document.graph(),
            Function::Walks,
            Precision::Float,
            &Job::new(),
        ) else {
            return;
        };
        let report = IrreducibleReport { model: model.into(), signature: signature.clone(), listing };
        menu.offer("irreducible", Arc::new(report), &[("the irreducible walks, as JSON", Output::Json)]);
    }
}
