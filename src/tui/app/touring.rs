//! Sets the panes up for each step of the tour, on a document of its own.

use std::sync::Arc;

use super::state::App;
use crate::engine::Job;
use crate::formats::Result;
use crate::tui::action::TourAction;
use crate::tui::document::{Document, Loaded, Replay};
use crate::tui::message::Message;
use crate::tui::tour::Tour;
use crate::tui::tour::script::{self, Show};

impl App {
    pub(super) fn act_in_tour(&mut self, action: TourAction) {
        let analysis = self.document.analysis().clone();
        let staged = match (action, &mut self.tour) {
            (TourAction::Start, None) => self.start_tour(),
            (TourAction::Turn(way), Some(tour)) => {
                if !tour.turn(way, &analysis) {
                    return self.end_tour();
                }
                self.stage()
            }
            (TourAction::Guess(depth), Some(tour)) => {
                tour.guess(depth, &analysis, self.document.names());
                return self.select_question();
            }
            _ => Ok(()),
        };
        if let Err(error) = staged {
            self.message = Some(Message::fault(error));
        }
    }

    fn start_tour(&mut self) -> Result<()> {
        let left = std::mem::replace(&mut self.document, example("[0]")?);
        self.tour = Some(Tour::new((left, self.shown)));
        self.stage()
    }

    /// Each step starts afresh, so that it reads right whatever was tried in the one before.
    fn stage(&mut self) -> Result<()> {
        let Some(step) = self.tour.as_ref().map(Tour::step) else { return Ok(()) };
        self.edits.cancel();
        self.document = example(step.signature)?;
        self.is_zoomed = false;
        self.furnish();
        let (view, pane) = step.place;
        self.shown = self.titles().iter().position(|title| *title == view).unwrap_or(0);
        self.sync();
        self.rooms[self.shown].focus_on(pane);
        match step.show {
            Show::Replay => self.outline.replay = Replay::Playing,
            Show::Node(index) => self.outline.reveal(index),
            Show::Quiz => self.select_question(),
        }
        Ok(())
    }

    fn select_question(&mut self) {
        let asked = self.tour.as_ref().and_then(|tour| tour.question(self.document.analysis()));
        self.outline.veiled_from = asked.map(|cycle| cycle.index());
        if let Some(index) = self.outline.veiled_from {
            self.outline.reveal(index);
        }
    }

    pub(super) fn end_tour(&mut self) {
        let Some(Tour { left: (document, shown), .. }) = self.tour.take() else { return };
        self.edits.cancel();
        self.document = document;
        self.furnish();
        self.shown = shown;
    }
}

fn example(signature: &str) -> Result<Document> {
    let loaded = Loaded::example(script::GRAPH, &Job::new())?;
    let mut document = Document::new(Arc::new(loaded), 0);
    document.start_with(Some(script::WALK.into()), Some(signature.parse()?));
    Ok(document)
}
