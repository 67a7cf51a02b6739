//! What the Walk view works out.

use crate::engine::{CellWeight, Precision};
use crate::tui::context::Context;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::views::shared::endless::Endless;
use crate::tui::widgets::cursor::Cursor;

#[derive(Default)]
pub(in crate::tui::views) struct WalkView {
    pub(super) cell: Endless,
    /// Of the cell, on a weighted graph.
    pub(super) weight: Slot<Id, CellWeight>,
    pub(super) vertices: Cursor,
}

impl WalkView {
    pub(super) fn want_cell(&mut self, context: &mut Context<'_>) {
        let document = context.document;
        let (analysis, loaded) = (document.analysis().clone(), document.loaded().clone());
        self.cell.want(analysis.id, context, move |added, job| {
            analysis.dressing.cell(&loaded.file.graph, analysis.core().len() - 1 + added, job)
        });
        if document.graph().is_weighted() {
            let (analysis, loaded) = (document.analysis().clone(), document.loaded().clone());
            self.weight.want(analysis.id, Pace::Budgeted, context.jobs, move |job| {
                Ok(analysis.dressing.weight(loaded.weighted(), Precision::Float, job)?)
            });
        }
    }
}
