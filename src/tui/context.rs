//! What a view or a dialog is given, and what it can ask for in return.

use std::path::PathBuf;
use std::sync::Arc;

use super::action::Action;
use super::document::{Document, Edit, GraphEdit, Loaded, Outline};
use super::export::Export;
use super::jobs::Jobs;
use super::message::Message;
use super::opening::Start;
use super::page::Page;
use super::screen::Screen;
use super::wording::Worded;
use crate::formats::Remedy;

/// Who is to be given the answer to a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Asker {
    Signature,
    Search,
    Add,
    Delete,
    Rename,
    Parameter,
    /// A parameter that the typed arc waits for.
    Missing,

    View,
}

/// What would leave the graph behind.
#[derive(Clone)]
pub(super) enum Departure {
    Quit,
    TakeUp(Arc<Loaded>, Start),
}

/// What a text field on the bottom line asks for.
#[derive(Clone, Copy)]
pub(super) struct PromptFor {
    pub asker: Asker,
    pub label: &'static str,
    pub help: &'static str,
    /// Whether Tab completes the names of vertices.
    pub takes_names: bool,
}

/// Requests are carried out in order, once the view or dialog has returned.
pub(super) enum Request {
    Edit(Edit),
    EditGraph(GraphEdit),
    Say(Message),
    /// As if its key had been pressed.
    Act(Action),
    /// Turn to the tree of the current walk.
    ShowTree,
    Ask(PromptFor),
    Read(Page),
    /// Close the dialog that is up.
    Close,
    /// Each keystroke answers, so that the panes follow the typing. Enter makes it final.
    Answer {
        asker: Asker,
        text: String,
        is_final: bool,
    },
    Open(PathBuf),
    /// Change the options so.
    Mend(Remedy),
    /// Open a file of edits that were never saved.
    Restore(PathBuf),
    /// Put what has loaded in the place of the document.
    TakeUp(Arc<Loaded>, Start),
    /// The user has agreed to lose what is unsaved.
    Depart(Departure),
    Write(Export),
}

/// For acting.
pub(super) struct Context<'a> {
    pub document: &'a Document,
    pub outline: &'a mut Outline,
    pub jobs: &'a mut Jobs,
    pub screen: Screen,
    /// The focused pane's place in the view's tab order.
    pub focus: usize,
    pub requests: &'a mut Vec<Request>,
}

/// For drawing and explaining.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub document: &'a Document,
    pub outline: &'a Outline,
    /// Of the pane that is being drawn.
    pub is_focused: bool,
    /// Whether the walk is being typed.
    pub is_editing: bool,
}

impl Context<'_> {
    pub fn scene(&self) -> Scene<'_> {
        Scene { document: self.document, outline: self.outline, is_focused: true, is_editing: false }
    }

    pub fn request(&mut self, request: Request) {
        self.requests.push(request);
    }

    pub fn edit(&mut self, edit: Edit) {
        self.request(Request::Edit(edit));
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.request(Request::Say(Message::news(text)));
    }

    pub fn complain(&mut self, text: impl Worded) {
        self.request(Request::Say(Message::fault(text)));
    }

    /// Makes a walk the current one, and turns to its tree.
    pub fn explore(&mut self, walk: Vec<crate::engine::Vertex>) {
        self.edit(Edit::Explore(walk));
        self.request(Request::ShowTree);
    }
}
