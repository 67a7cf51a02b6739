//! Typing the walk.

use tui_input::InputRequest;

use super::dialog::{Dialog, Fate};
use crate::formats::notation::{WalkText, completions};
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Context, Request};
use crate::tui::document::{Document, Edit};
use crate::tui::widgets::completion::Completion;
use crate::tui::widgets::field::cursor_offset;

#[derive(Default)]
pub(in crate::tui) struct WalkEditor {
    has_had_a_key: bool,
    completion: Option<Completion>,
}

/// Whether a first key or paste starts a new name after a whole walk, and so needs a space before it.
fn needs_a_space(action: &Action, document: &Document) -> bool {
    let first = match action {
        Action::Type(InputRequest::InsertChar(c)) => Some(*c),
        Action::Paste(text) => text.chars().next(),
        _ => None,
    };
    let is_of_a_name = |c: char| !c.is_whitespace() && !",*⊙^()-→".contains(c);
    let editor = document.editor();
    first.is_some_and(is_of_a_name)
        && document.fault().is_none()
        && cursor_offset(editor) == editor.value().len()
        && editor.value().ends_with(is_of_a_name)
}

impl Dialog for WalkEditor {
    fn edits_the_walk(&self) -> bool {
        true
    }

    fn is_live(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        vec![
            ("Enter", "done", Action::ACCEPT),
            ("Esc", "cancel", Action::Cancel),
            ("Tab", "complete", Action::NEXT_PANE),
            ("F1", "help", Action::Help),
        ]
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        let document = context.document;
        let is_first = !std::mem::replace(&mut self.has_had_a_key, true);
        let space = is_first && needs_a_space(&action, document);
        let mut completion = self.completion.take();
        match (&action, action.motion()) {
            (Action::Pane(PaneAction::Accept), _) => {
                if document.loaded().is_empty && !document.editor().value().trim().is_empty() {
                    context.request(Request::Act(Action::Admit));
                }
                return Fate::Close;
            }
            (&Action::Pane(PaneAction::Cycle(way)), _) if !document.loaded().is_empty => {
                let find = |text: &str| completions(text, document.graph());
                match Completion::turn(&mut completion, way, document.editor(), find) {
                    Some(field) => context.edit(Edit::Completed(field)),
                    None => context.complain("No vertex's name starts like this."),
                }
                self.completion = completion;
            }
            (_, Some(motion)) => context.outline.step(motion),
            (_, None) => {
                if space {
                    context.edit(Edit::Type(Action::Type(InputRequest::InsertChar(' '))));
                }
                context.edit(Edit::Type(action));
            }
        }
        Fate::Stay
    }

    fn explain(&self, document: &Document) -> String {
        if let Some(choices) = self.completion.as_ref().and_then(Completion::explain) {
            return choices;
        }
        let next = match document.graph().successors(document.analysis().last_vertex()) {
            [] => "No arc leads on from here.".into(),
            next => format!("Next can come: {}.", WalkText::new(document.graph().names(), next).abridged(10)),
        };
        format!("{next} Type names with spaces between, or nest cycles with *, ( ) and ^.")
    }
}
