//! A question on the bottom line.

use tui_input::Input;

use super::dialog::{Dialog, Fate};
use crate::formats::notation::completions;
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Asker, Context, PromptFor, Request};
use crate::tui::document::Document;
use crate::tui::screen::Screen;
use crate::tui::widgets::completion::Completion;
use crate::tui::widgets::field;
use crate::tui::widgets::pen::Frame;

/// It is closed once a final answer has been taken.
pub(in crate::tui) struct Prompt {
    question: PromptFor,
    field: Input,
    completion: Option<Completion>,
}

impl Prompt {
    pub fn new(question: PromptFor, text: String) -> Self {
        Self { question, field: Input::new(text), completion: None }
    }
}

impl Dialog for Prompt {
    fn is_live(&self) -> bool {
        // Arcs that have been added stay, though the prompt is left by Esc.
        !matches!(self.question.asker, Asker::Add | Asker::Missing)
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        let is_final = action == Action::ACCEPT;
        let mut completion = self.completion.take();
        let has_changed = match action {
            Action::Pane(PaneAction::Cycle(way))
                if self.question.takes_names && !context.document.loaded().is_empty =>
            {
                let find = |text: &str| completions(text, context.document.graph());
                let completed = Completion::turn(&mut completion, way, &self.field, find);
                self.completion = completion;
                completed.map(|field| self.field = field).is_some()
            }
            _ => field::edit(&mut self.field, &action),
        };
        if has_changed || is_final {
            let text = self.field.value().trim().into();
            context.request(Request::Answer { asker: self.question.asker, text, is_final });
        }
        Fate::Stay
    }

    fn explain(&self, _: &Document) -> String {
        let completing = if self.question.takes_names { " Tab completes a name." } else { "" };
        let choices = self.completion.as_ref().and_then(Completion::explain);
        choices.unwrap_or_else(|| format!("{}{completing}", self.question.help))
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        field::labelled(self.question.label, &self.field, &mut frame.pen(screen.hints));
    }
}
