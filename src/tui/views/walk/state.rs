//! What the Walk view works out.

use crate::engine::{CellWeight, Precision};
use crate::tui::context::Context;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::views::shared::endless::Endless;
use crate::tui::views::shared::picture::{HasPicture, Picture};
use crate::tui::widgets::cursor::Cursor;

#[derive(Default)]
pub(in crate::tui::views) struct WalkView {
    pub(super) cell: Endless,
    /// Of the cell, on a weighted graph, and whether it is too small for a float.
    pub(super) weight: Slot<Id, (CellWeight, bool)>,
    pub(super) vertices: Cursor,
    /// Whether the screen is wide enough for the drawing.
    pub(super) shows_picture: bool,
    pub(super) picture: Picture,
}

impl HasPicture for WalkView {
    fn picture(&self) -> &Picture {
        &self.picture
    }

    fn picture_mut(&mut self) -> &mut Picture {
        &mut self.picture
    }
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
                let weight = analysis.dressing.weight(loaded.weighted(), Precision::Float, job)?;
                let underflows = analysis.dressing.underflows(&loaded.file.graph, &weight.value);
                Ok((weight, underflows))
            });
        }
    }
}
