//! Takes in the files, the edits and the search when their work has ended.

use std::path::PathBuf;
use std::sync::Arc;

use super::state::{App, Effect};
use crate::formats::{Error, ErrorKind};
use crate::tui::context::Departure;
use crate::tui::dialogs::{FileName, Preview, Restore};
use crate::tui::document::Loaded;
use crate::tui::export::{Export, Subject, stem};
use crate::tui::files::{Outcome, expanded};
use crate::tui::jobs::Failure;
use crate::tui::message::Message;
use crate::tui::opening::{Arrival, Start};
use crate::tui::recovery::Unsaved;

impl App {
    pub(super) fn take_outcomes(&mut self) {
        while let Some(outcome) = self.files.take_outcome() {
            match outcome {
                Outcome::Opened(Ok(Arrival::Loaded(loaded))) => {
                    self.depart(Departure::TakeUp(loaded, Start::PLAIN))
                }
                Outcome::Opened(Ok(Arrival::Preview(opening))) => {
                    self.dialog = Some(Box::new(Preview::new(*opening, Start::PLAIN, self.dialog.take())));
                }
                Outcome::Read(Ok(loaded), start) => self.depart(Departure::TakeUp(loaded, start)),
                Outcome::Opened(Err(error)) | Outcome::Read(Err(error), _) => {
                    self.restored = None;
                    self.message = Some(Message::fault(error));
                }
                Outcome::Written(export, Ok(losses)) => self.written(&export, &losses),
                Outcome::Written(export, Err(error)) => self.not_written(export, &error),
            }
        }
        if self.is_quitting && self.files.writing().is_none() {
            self.effects.push(Effect::Quit);
        }
        if let Err(error) = self.advance_edits() {
            self.message = Some(Message::fault(error));
        }
        self.take_search();
    }

    pub(super) fn take_up(&mut self, loaded: Arc<Loaded>, start: Start) {
        self.dialog = None;
        let keeps_the_work = match start {
            Start::Afresh { .. } => false,
            Start::AsBefore => self.document.fits(&loaded),
            Start::Reloaded => true,
        };
        if keeps_the_work {
            self.document.reload(loaded, self.outline.position());
            self.search = None;
            return self.greet("Reloaded.");
        }
        let description = loaded.file().description.clone();
        self.document.open(loaded);
        if let Start::Afresh { walk, signature } = start {
            self.document.start_with(walk, signature);
        }
        self.furnish();
        self.sync();
        self.greet(&description);
    }

    /// The outcomes of writes that end one after another are all told.
    fn report(&mut self, mut message: Message) {
        if let Some(before) = self.message.take().filter(|before| before.is_error) {
            message = Message::fault(format!("{} {}", before.text, message.text));
        }
        self.message = Some(message);
    }

    fn written(&mut self, export: &Export, losses: &[String]) {
        if let Subject::Document(contents) = &export.subject {
            contents.note_save(&expanded(&export.name));
        }
        let losses: String = losses.iter().map(|loss| format!("; {loss}")).collect();
        self.report(Message::news(format!("Wrote {}{losses}.", export.name)));
    }

    fn not_written(&mut self, export: Export, error: &Error) {
        match error.kind() {
            ErrorKind::Cancelled | ErrorKind::BudgetSpent | ErrorKind::OutOfMemory => {
                // The writer has put the file's name before the cause, and this message has it already.
                let error = &error.cause().cloned().map_or_else(|| error.clone(), Error::from);
                let cause = Failure { error, budget: self.jobs.budget() }.text("the signature");
                self.report(Message::fault(format!("{} was not written: {cause}.", export.name)));
            }
            _ => {
                self.report(Message::fault(error.clone()));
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

    /// The edits that would be lost if the explorer stopped now.
    pub fn unsaved(&self) -> Option<Unsaved> {
        let document = self.tour.as_ref().map_or(&self.document, |tour| &tour.left.0);
        document.is_unsaved().then(|| Unsaved { stem: stem(document), contents: document.contents() })
    }

    pub fn offer_to_restore(&mut self, path: PathBuf) {
        if self.dialog.is_none() {
            self.message = None;
            self.dialog = Some(Box::new(Restore(path)));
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
}
