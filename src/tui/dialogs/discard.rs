//! The question before an edited graph is left behind.

use tui_input::InputRequest;

use super::dialog::{Dialog, Fate};
use crate::tui::action::Action;
use crate::tui::context::{Context, Departure, Request};
use crate::tui::document::Document;
use crate::tui::screen::Screen;
use crate::tui::theme::WARNING;
use crate::tui::widgets::pen::Frame;

pub(in crate::tui) struct Discard(pub Departure);

impl Dialog for Discard {
    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        match action {
            Action::Type(InputRequest::InsertChar('y' | 'Y')) => {
                context.request(Request::Depart(self.0.clone()))
            }
            Action::Type(InputRequest::InsertChar('s' | 'S')) => context.request(Request::Act(Action::Save)),
            Action::Type(InputRequest::InsertChar('n' | 'N')) => {}
            _ => return Fate::Stay,
        }
        Fate::Close
    }

    fn explain(&self, document: &Document) -> String {
        let deed = match &self.0 {
            Departure::Quit => "quits".into(),
            Departure::TakeUp(loaded, _) => format!("opens {}", loaded.title()),
        };
        format!(
            "{} has unsaved changes. y {deed} without them, s saves them, and n goes back.",
            document.loaded().title()
        )
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        let mut pen = frame.pen(screen.hints);
        let column = pen.put(1, "Discard the changes? (y/n, or s to save) ", WARNING);
        pen.part(column, 0, 1, 1).place_cursor();
    }
}
