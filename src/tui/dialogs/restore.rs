//! The offer of edits that were kept when the explorer last stopped without saving them.

use std::path::PathBuf;

use tui_input::InputRequest;

use super::dialog::{Dialog, Fate};
use crate::tui::action::Action;
use crate::tui::context::{Context, Request};
use crate::tui::document::Document;
use crate::tui::recovery;
use crate::tui::screen::Screen;
use crate::tui::theme::WARNING;
use crate::tui::widgets::pen::Frame;

pub(in crate::tui) struct Restore(pub PathBuf);

impl Dialog for Restore {
    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        match action {
            Action::Type(InputRequest::InsertChar('y' | 'Y')) => {
                context.request(Request::Restore(self.0.clone()))
            }
            Action::Type(InputRequest::InsertChar('d' | 'D')) => {
                if let Err(error) = recovery::delete(&self.0) {
                    context.complain(format!("They could not be deleted: {error}."));
                }
            }
            Action::Type(InputRequest::InsertChar('n' | 'N')) => {}
            _ => return Fate::Stay,
        }
        Fate::Close
    }

    fn explain(&self, _: &Document) -> String {
        let name = self.0.file_name().unwrap_or_default().display();
        format!(
            "The explorer was stopped with unsaved edits, and kept them as {name}. y opens them, n leaves them for later, and d deletes them."
        )
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        let mut pen = frame.pen(screen.hints);
        let column = pen.put(1, "Open the unsaved edits? (y/n, or d to delete) ", WARNING);
        pen.part(column, 0, 1, 1).place_cursor();
    }
}
