//! A question on the bottom line.

use tui_input::Input;

use super::dialog::{Dialog, Fate};
use crate::tui::action::Action;
use crate::tui::context::{Context, Question, Request};
use crate::tui::document::Document;
use crate::tui::screen::Screen;
use crate::tui::widgets::field;
use crate::tui::widgets::pen::Frame;

/// It is closed once a final answer has been taken.
pub(in crate::tui) struct Prompt {
    question: Question,
    field: Input,
}

impl Prompt {
    pub fn new(question: Question) -> Self {
        Self { question, field: Input::default() }
    }
}

impl Dialog for Prompt {
    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        let is_final = action == Action::ACCEPT;
        if field::edit(&mut self.field, &action) || is_final {
            let text = self.field.value().trim().into();
            context.request(Request::Answer { asker: self.question.asker, text, is_final });
        }
        Fate::Stay
    }

    fn explain(&self, _: &Document) -> String {
        self.question.help.into()
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        field::labelled(self.question.label, &self.field, &mut frame.pen(screen.hints));
    }
}
