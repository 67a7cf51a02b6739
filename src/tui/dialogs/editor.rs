//! Typing the walk.

use super::dialog::{Dialog, Fate};
use crate::formats::notation::WalkText;
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Context, Request};
use crate::tui::document::{Document, Edit};

pub(in crate::tui) struct WalkEditor;

impl Dialog for WalkEditor {
    fn edits_the_walk(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        vec![("Enter", "done", Action::ACCEPT), ("F1", "help", Action::Help)]
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        match action {
            Action::Pane(PaneAction::Accept) => return Fate::Close,
            Action::Pane(PaneAction::Cycle(_)) => {
                context.request(Request::Act(action));
                return Fate::Close;
            }
            _ => match action.motion() {
                Some(motion) => context.outline.step(motion),
                None => context.edit(Edit::Type(action)),
            },
        }
        Fate::Stay
    }

    fn explain(&self, document: &Document) -> String {
        let next = match document.graph().successors(document.analysis().last_vertex()) {
            [] => "No arc leads on from here.".into(),
            next => format!("Next can come: {}.", WalkText::new(document.graph().names(), next).abridged(10)),
        };
        format!("{next} Type names with spaces between, or nest cycles with *, ( ) and ^.")
    }
}
