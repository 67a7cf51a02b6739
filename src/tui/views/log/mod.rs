//! The Log view: the cells of the recorded walks, their variants, and the cycles that they spend their steps on.

mod cells;
mod cycles;

mod names;
mod state;
mod variants;

use std::sync::Arc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

use super::pane::Pane;
use super::shared::keys;
use super::view::{Command, Control, View};
use crate::engine::grouped;
use crate::formats::notation::cited;
use crate::render::Output;
use crate::study::logs::GroupReport;
use crate::tui::action::{Action, PaneAction, Way};
use crate::tui::context::{Context, Request};
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::Section;
use crate::tui::screen::{columns, is_wide, rows};
pub(super) use state::LogView;

/// The place of the Variants pane in the tab order.
const VARIANTS: usize = 1;

impl View for LogView {
    const TITLE: &'static str = "Log";
    const HAS_SETTINGS: bool = true;

    fn new(_: &Document) -> Self {
        Self::default()
    }

    fn opens_on(document: &Document) -> bool {
        document.loaded().log.is_some()
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        if !self.has_log {
            return &[&cells::CellsPane];
        }
        &[&cells::CellsPane, &variants::VariantsPane, &cycles::CyclesPane, &names::NamesPane]
    }

    fn layout(&self, _: &Document, body: Rect) -> Vec<Rect> {
        if !self.has_log {
            return vec![body];
        }
        if is_wide(body) {
            let [left, names] = columns(body, [Fill(1), Length(46)]);
            let [cells, variants, cycles] = rows(left, [Fill(4), Fill(3), Fill(3)]);
            return vec![cells, variants, cycles, names];
        }
        let [cells, below] = rows(body, [Fill(8), Fill(11)]);
        let [left, names] = columns(below, [Fill(1), Length(36)]);
        let [variants, cycles] = rows(left, [Fill(5), Fill(6)]);
        vec![cells, variants, cycles, names]
    }

    fn keys(_: &Document) -> Vec<Section<Command<Self>>> {
        vec![Section { title: Self::TITLE, bindings: vec![keys::edit_elsewhere()] }]
    }

    /// How the number of cells falls with the signature.
    fn settings(&self, _: &Document) -> Vec<Control> {
        let Some(counts) = self.cell_counts.shown() else { return Vec::new() };
        let texts: Vec<_> =
            counts.iter().map(|(signature, cells)| format!("{signature} {}", grouped(cells))).collect();
        vec![Control {
            key: "+",
            label: "cells by K:",
            value: texts.join(" · "),
            action: Action::StepSignature(Way::On),
        }]
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        self.want(context);
    }

    fn jump_to(&mut self, query: &str, context: &mut Context<'_>) -> bool {
        let Some(variant) = context.document.loaded().log.as_ref().and_then(|log| log.find_case(query))
        else {
            return false;
        };
        let is_found = self.select_variant(variant, context.document.signature());
        if is_found {
            context.request(Request::Act(Action::Pane(PaneAction::Focus(VARIANTS))));
            context.inform(format!("The case {} is the selected variant. Enter explores it.", cited(query)));
        }
        is_found
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        if let Some(mut cells) = self.groups(menu.document) {
            // Only the first cells were weighed.
            cells.partitions[0].expected = None;
            let cases = Arc::new(GroupReport { with_cases: true, ..cells.clone() });
            menu.offer("groups", Arc::new(cells), &[("the cells by frequency, as CSV", Output::Csv)]);
            menu.offer("groups", cases.clone(), &[("the cells with their cases, as JSON", Output::Json)]);
            menu.offer("cases", cases, &[("each case with its cell, as CSV", Output::Csv)]);
        }
        if let Some(cycles) = self.cycles.value() {
            menu.offer(
                "cycles",
                cycles.clone(),
                &[("the cycles, as CSV", Output::Csv), ("the cycles, as JSON", Output::Json)],
            );
        }
    }
}
