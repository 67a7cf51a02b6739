//! What the Walk view works out.

use crate::formats::{Setting, Word};
use crate::study::questions::cell::CellReport;
use crate::study::{Command, Question};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::jobs::{Answer, Pace, ask_now};
use crate::tui::views::shared::endless::Endless;
use crate::tui::views::shared::picture::{HasPicture, Picture};
use crate::tui::widgets::cursor::Cursor;

#[derive(Default)]
pub(in crate::tui::views) struct WalkView {
    pub(super) cell: Endless,
    /// Of the cell, on a weighted graph. It is asked for apart, so that it cannot hold up the counts.
    pub(super) weight: Answer<CellReport>,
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
        let (document, budget) = (context.document, context.jobs.budget());
        let analysis = document.analysis();
        let (cell, steps) =
            (document.ask_of_walk(Command::Cell, analysis.shared_core.clone()), analysis.core().len() - 1);
        if document.graph().is_weighted() {
            let weight = cell.clone().giving(Setting::MaxLength, steps).giving(Setting::Weight, "");
            self.weight.ask(weight, Pace::Budgeted, context.jobs);
        }
        let model = &document.loaded().file().framing;
        self.cell.want(
            (analysis.id, model.rates, &model.without, document.sum().function().word()),
            context,
            move |added, job| {
                let question = cell.clone().giving(Setting::MaxLength, steps + added);
                Ok(ask_now::<CellReport>(&question, budget, job)?.listing.set.clone())
            },
        );
    }

    /// The cell, as far as it has been counted.
    pub(super) fn cell_question(&self, document: &Document) -> Option<Question> {
        let cell = document.ask_of_walk(Command::Cell, document.analysis().shared_core.clone());
        let is_weighed = document.graph().is_weighted() && self.weight.value().is_some();
        Some(
            cell.giving(Setting::MaxLength, self.cell.set()?.max_length())
                .switching(Setting::Weight, is_weighed),
        )
    }
}
