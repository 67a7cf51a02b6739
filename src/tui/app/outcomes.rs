//! Takes in the files and the search when their work has ended.

use std::sync::Arc;

use super::state::{App, Effect, Parts};
use crate::formats::notation::cited;
use crate::formats::{Error, ErrorKind};
use crate::tui::dialogs::{FileName, Preview};
use crate::tui::document::{Contents, Document, Loaded};
use crate::tui::export::{Export, Subject};
use crate::tui::files::{Outcome, expanded};
use crate::tui::jobs::Failure;
use crate::tui::message::Message;
use crate::tui::opening::{Arrival, Start};

impl App {
    pub(super) fn take_outcomes(&mut self) {
        while let Some(outcome) = self.files.take_outcome() {
            match outcome {
                Outcome::Opened(Ok(Arrival::Loaded(loaded))) => self.take_up(loaded, Start::PLAIN),
                Outcome::Opened(Ok(Arrival::Preview(opening))) => {
                    self.dialog = Some(Box::new(Preview::new(*opening, Start::PLAIN, self.dialog.take())));
                }
                Outcome::Reloaded(Ok(loaded)) => self.take_again(loaded),
                Outcome::Opened(Err(error)) | Outcome::Reloaded(Err(error)) => {
                    self.message = Some(Message::fault(error));
                }
                Outcome::Written(export, Ok(losses)) => self.written(&export, &losses),
                Outcome::Written(export, Err(error)) => self.not_written(export, &error),
            }
        }
        if self.is_quitting && self.files.writing().is_none() {
            self.effects.push(Effect::Quit);
        }
        self.take_search();
    }

    pub(super) fn take_up(&mut self, loaded: Arc<Loaded>, start: Start) {
        self.dialog = None;
        if matches!(start, Start::AsBefore) && self.document.fits(&loaded) {
            return self.take_again(loaded);
        }
        self.message = Some(Message::news(loaded.file.description.clone()));
        self.document = Document::new(loaded, self.document.seed());
        if let Start::Afresh { walk, signature } = start {
            self.document.start_with(walk, signature);
        }
        self.search = None;
        self.furnish();
        self.tell_notes();
    }

    fn take_again(&mut self, loaded: Arc<Loaded>) {
        self.message = Some(Message::news("Reloaded."));
        self.document.reload(loaded, self.outline.position());
        self.search = None;
        self.tell_notes();
    }

    /// The outcomes of writes that end one after another are all told.
    fn report(&mut self, mut message: Message) {
        if let Some(before) = self.message.take().filter(|before| before.is_error) {
            message = Message::fault(format!("{} {}", before.text, message.text));
        }
        self.message = Some(message);
    }

    fn written(&mut self, export: &Export, losses: &[String]) {
        let path = expanded(&export.name);
        if matches!(export.subject, Subject::Document(_)) && Contents::is_saved_by(&path) {
            self.document.note_save(&path);
        }
        let losses: String = losses.iter().map(|loss| format!("; {loss}")).collect();
        self.report(Message::news(format!("Wrote {}{losses}.", export.name)));
    }

    fn not_written(&mut self, export: Export, error: &Error) {
        match error.kind() {
            ErrorKind::Cancelled | ErrorKind::BudgetSpent | ErrorKind::OutOfMemory => {
                let cause = Failure { error, budget: self.jobs.budget() }.text("the signature");
                self.report(Message::fault(format!("{} was not written: {cause}.", export.name)));
            }
            _ => {
                self.report(Message::fault(error));
                self.dialog.get_or_insert_with(|| Box::new(FileName::new(export.clone())));
            }
        }
        // A result can be worked out again, but the document would be gone.
        if matches!(export.subject, Subject::Document(_)) && error.kind() != ErrorKind::Cancelled {
            self.is_quitting = false;
        } else if self.is_quitting {
            self.last_words.extend(self.message.take().map(|message| message.text));
        }
    }

    pub fn give_up_writes(&mut self) {
        self.is_quitting = true;
        self.files.cancel_writes();
    }

    /// What became of the files that were still being written on the way out.
    pub fn last_words(&mut self) -> Vec<String> {
        if let Some((name, _)) = self.files.writing() {
            self.last_words.push(format!("{name} was not written."));
        }
        std::mem::take(&mut self.last_words)
    }

    fn take_search(&mut self) {
        let Some((errand, place)) = &self.search else { return };
        if *place != (self.shown, self.room().focus()) {
            self.search = None;
            return;
        }
        let Some(result) = errand.take() else { return };
        self.search = None;
        match result {
            Ok(Some(index)) => {
                let Parts { room, mut context, .. } = self.parts();
                room.reveal(index, &mut context);
            }
            Ok(None) => {
                self.message = Some(Message::fault(format!("Nothing here matches {}.", cited(&self.query))))
            }
            Err(error) => self.message = Some(Message::fault(format!("The search stopped: {error}."))),
        }
    }
}
