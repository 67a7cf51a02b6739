//! Edits of the graph, which take their turns in the background, and leaving a graph that is unsaved.

use std::sync::Arc;

use super::state::{App, Effect};
use crate::formats::Result;
use crate::formats::notation::spelled;
use crate::tui::context::{Asker, Departure, PromptFor};
use crate::tui::dialogs::Discard;
use crate::tui::document::{Edit, GraphEdit, Loaded};
use crate::tui::jobs::{Pace, Pending};
use crate::tui::message::Message;
use crate::tui::opening::Start;
use crate::tui::views::Item;

/// Up to this many arcs, vertices and bytes of typed walk, an edit is made at once.
const SMALL: usize = 5_000;

pub(super) const ADD: PromptFor = PromptFor {
    asker: Asker::Add,
    label: "Arcs, until Esc:",
    help: "x y adds the arc x → y, x y 1/2 weighs it, and a b c a adds a chain. A new name makes a vertex.",
    takes_names: true,
};
const MISSING: PromptFor = PromptFor {
    asker: Asker::Missing,
    label: "Its value:",
    help: "The weight has this parameter, which has no value yet. If it is meant as the next vertex of a chain, press Enter alone.",
    takes_names: false,
};
pub(super) const DELETE: PromptFor = PromptFor {
    asker: Asker::Delete,
    label: "Delete:",
    help: "x y deletes the arc x → y, and x alone deletes the vertex with its arcs. u undoes it.",
    takes_names: true,
};
pub(super) const RENAME: PromptFor = PromptFor {
    asker: Asker::Rename,
    label: "Rename:",
    help: "Type a vertex and its new name, in quotes if that holds a space.",
    takes_names: true,
};

impl App {
    /// Asks about the graph, starting from the vertex that is selected, if one is.
    pub(super) fn ask_about_graph(&mut self, question: PromptFor) {
        let text = match self.room().selected(self.scene()) {
            Some(Item::Vertex(vertex)) if !self.document.loaded().is_empty => {
                format!("{} ", spelled(self.document.graph().name(vertex)))
            }
            _ => String::new(),
        };
        self.ask(question, text);
    }

    /// Then asks for more; or first for a parameter that the weight needs.
    pub(super) fn add_arcs(&mut self, text: String) -> Result<()> {
        if let Some(name) =
            self.document.loaded().missing_parameter(&text).filter(|_| self.edits.running.is_none())
        {
            self.waiting_arc = text;
            self.ask(MISSING, format!("{name}="));
            return Ok(());
        }
        self.edit_graph(GraphEdit::Add(text))?;
        self.ask(ADD, String::new());
        Ok(())
    }

    pub(super) fn supply_parameter(&mut self, text: String) -> Result<()> {
        if text.is_empty() || text.ends_with('=') {
            self.edit_graph(GraphEdit::Chain(self.waiting_arc.clone()))?;
            self.ask(ADD, String::new());
            return Ok(());
        }
        self.set_parameter(text, true)?;
        self.add_arcs(self.waiting_arc.clone())
    }

    /// Fails only if the edit is made at once. A later failure is a message.
    pub(super) fn edit_graph(&mut self, edit: GraphEdit) -> Result<()> {
        self.edits.waiting.push_back(edit);
        self.advance_edits()
    }

    pub(super) fn advance_edits(&mut self) -> Result<()> {
        loop {
            if let Some(running) = &self.edits.running {
                let Some(result) = running.take() else { return Ok(()) };
                self.edits.running = None;
                // The later edits may count on this one.
                let edited = result.inspect_err(|_| self.edits.waiting.clear())?;
                self.edit(Edit::Graph(edited, self.outline.position()));
                self.search = None;
            }
            let Some(edit) = self.edits.waiting.pop_front() else { return Ok(()) };
            let (loaded, typed) =
                (self.document.loaded().clone(), self.document.editor().value().to_string());
            let graph = self.document.graph();
            let size = graph.arc_count() + graph.vertex_count() + typed.len();
            let is_small = size <= SMALL && !typed.contains('^') && loaded.log().is_none();
            let work = move |job: &_| loaded.edited(&edit, typed, job);
            self.edits.running = Some(Pending::start(&mut self.jobs, Pace::instant_if(is_small), work));
        }
    }

    pub(super) fn new_graph(&mut self) {
        match Loaded::empty() {
            Ok(empty) => self.depart(Departure::TakeUp(Arc::new(empty), Start::PLAIN)),
            Err(error) => self.message = Some(Message::fault(error)),
        }
    }

    /// Asks first, if that would leave edits behind that no save has or is about to have.
    pub(super) fn depart(&mut self, departure: Departure) {
        self.end_tour();
        let is_unsaved = self.document.is_unsaved() || self.edits.running.is_some();
        let is_sure = matches!(departure, Departure::Quit) && (self.was_asked || self.is_quitting);
        if is_unsaved && !is_sure && !self.files.is_saving() {
            self.was_asked = matches!(departure, Departure::Quit);
            self.dialog = Some(Box::new(Discard(departure)));
        } else {
            self.depart_now(departure);
        }
    }

    pub(super) fn depart_now(&mut self, departure: Departure) {
        self.edits.cancel();
        match departure {
            Departure::TakeUp(loaded, start) => self.take_up(loaded, start),
            // Files that are being written are finished first, unless it is asked twice.
            Departure::Quit if self.is_quitting || self.files.writing().is_none() => {
                self.effects.push(Effect::Quit)
            }
            Departure::Quit => self.is_quitting = true,
        }
    }
}
