//! The changes that can be made to the document.

use super::history::Snapshot;
use super::state::{Document, End, MADE_UP_STEPS, SumSettings};
use crate::engine::{Signature, Vertex, random_start, random_walk};
use crate::formats::notation::{base_text, one_line, spelled};
use crate::formats::print_walk;
use crate::tui::action::{Action, Way};
use crate::tui::message::Message;
use crate::tui::widgets::field;

/// The longest random walk.
const MOST_RANDOM_STEPS: usize = 100_000;
/// As a landing, the end of any walk.
const LAST_POSITION: usize = usize::MAX;

pub(in crate::tui) enum Edit {
    /// Starts a run of typing, which is then undone as one.
    Checkpoint,
    /// A key or a paste, in the walk's field.
    Type(Action),
    /// The signature, as it is typed.
    TypeSignature(Signature),
    Text(String),
    /// A walk from a list, whose ends stay chosen if they are the walk's.
    Explore(Vec<Vertex>),
    Append(Vertex),
    /// By its index in the tree.
    DeleteCycle(usize),
    RandomWalk,
    NextWalk,
    Signature(Signature),
    StepSignature(Way),
    ChooseEnd(End, Option<Vertex>),
    Sum(SumSettings),
    ToggleCodes,
    /// Undo or redo. The selection stays at this position.
    Travel(Way, usize),
}

impl Document {
    pub fn apply(&mut self, edit: Edit) -> Option<Message> {
        match edit {
            Edit::Checkpoint => self.remember(),
            Edit::Type(action) => {
                if field::edit(&mut self.editor, &action) {
                    self.text_changed(LAST_POSITION);
                }
            }
            Edit::TypeSignature(signature) => self.signature = signature,
            Edit::Text(text) => {
                self.remember();
                self.set_text(one_line(&text), 0);
            }
            Edit::Explore(walk) => {
                let (from, to) = self.ends();
                if (walk.first(), walk.last()) != (Some(&from), Some(&to)) {
                    self.chosen_ends = [None; 2];
                }
                self.replace(&walk, 0);
            }
            Edit::Append(vertex) => return self.append(vertex),
            Edit::DeleteCycle(index) => return Some(self.delete_cycle(index)),
            Edit::RandomWalk => return self.random_walk(),
            Edit::NextWalk => return Some(self.next_walk()),
            Edit::Signature(signature) => {
                self.remember();
                self.signature = signature;
            }
            Edit::StepSignature(way) => return self.step_signature(way),
            Edit::ChooseEnd(end, vertex) => self.chosen_ends[end as usize] = vertex,
            Edit::Sum(settings) => self.sum_settings = settings,
            Edit::ToggleCodes if self.loaded.codes.is_none() => {
                return Some(Message::news("These names are short, so they have no codes."));
            }
            Edit::ToggleCodes => self.shows_codes ^= true,
            Edit::Travel(way, position) => return self.travel(way, position),
        }
        None
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot { text: self.editor.value().into(), signature: self.signature.clone() }
    }

    fn remember(&mut self) {
        self.history.remember(self.snapshot());
    }

    fn travel(&mut self, way: Way, position: usize) -> Option<Message> {
        let Some(other) = self.history.travel(way, self.snapshot()) else {
            let verb = if way == Way::Back { "undo" } else { "redo" };
            return Some(Message::news(format!("There is nothing to {verb}.")));
        };
        self.signature = other.signature;
        if other.text != self.editor.value() {
            self.set_text(other.text, position);
        }
        None
    }

    fn replace(&mut self, walk: &[Vertex], landing: usize) {
        self.remember();
        self.set_text(print_walk(walk, self.graph()), landing);
    }

    /// Why the analysed walk may not be changed: that would lose what was typed.
    fn objection(&self) -> Option<Message> {
        if self.fault().is_some() {
            return Some(Message::fault("The typed walk has a fault; press i to mend it, or u to undo it."));
        }
        self.is_reading().then(|| Message::news("The walk is still being read."))
    }

    fn append(&mut self, vertex: Vertex) -> Option<Message> {
        if self.editor.value().trim().is_empty() {
            self.replace(&[vertex], 0);
            return None;
        }
        if let Some(objection) = self.objection() {
            return Some(objection);
        }
        let last = self.analysis.last_vertex();
        if !self.graph().has_arc(last, vertex) {
            let [from, to] = [last, vertex].map(|end| spelled(self.graph().name(end)));
            return Some(Message::fault(format!("There is no arc {from} → {to}; choose a vertex marked +.")));
        }
        self.replace(&[self.analysis.tree().walk(), &[vertex]].concat(), LAST_POSITION);
        None
    }

    fn delete_cycle(&mut self, index: usize) -> Message {
        let analysis = self.analysis.clone();
        let (walk, node) = (analysis.tree().walk(), analysis.tree().node(index));
        if node.parent().is_none() {
            return Message::fault("The base path is no cycle; select a cycle to delete.");
        }
        if let Some(objection) = self.objection() {
            return objection;
        }
        self.replace(&[&walk[..node.start()], &walk[node.end()..]].concat(), node.start() + 1);
        let nested = if node.has_children() { " and what was nested in it" } else { "" };
        Message::news(format!("Deleted {}{nested}; u undoes it.", base_text(node, self.names(), 8)))
    }

    /// As long as the current walk, and from the same vertex.
    fn random_walk(&mut self) -> Option<Message> {
        self.seed = self.seed.wrapping_add(1);
        let graph = self.graph();
        let first = self.analysis.tree().walk()[0];
        let from = if graph.successors(first).is_empty() { random_start(graph, self.seed) } else { first };
        let steps = self.analysis.walk.steps().clamp(MADE_UP_STEPS, MOST_RANDOM_STEPS);
        match random_walk(graph, from, steps, self.seed) {
            Ok(walk) => self.replace(&walk, 0),
            Err(error) => return Some(Message::fault(error)),
        }
        None
    }

    fn next_walk(&mut self) -> Message {
        let loaded = self.loaded.clone();
        let walks = loaded.walks();
        if walks.is_empty() {
            return Message::news("This graph came with no walks; r makes a random one.");
        }
        // Each walk is met at its first copy, so that repeats cannot hold the turn in a circle.
        let shown = self.analysis.tree().walk();
        let after = walks.iter().position(|walk| *walk == shown).map_or(0, |place| place + 1);
        let mut seen: rustc_hash::FxHashSet<_> = walks[..after].iter().collect();
        let next = (after..walks.len()).find(|&place| seen.insert(&walks[place])).unwrap_or(0);
        self.replace(walks[next], 0);
        Message::news(format!("Walk {} of the {} that came with the graph.", next + 1, walks.len()))
    }

    fn step_signature(&mut self, way: Way) -> Option<Message> {
        let (next, at_the_end) = match way {
            Way::On => (
                self.shortlex().after(&self.signature),
                "max is the last signature: every cycle is resummed, and the core is the base path.",
            ),
            Way::Back => (
                self.shortlex().before(&self.signature),
                "[0] is the first signature: nothing is resummed, and each walk is its own core.",
            ),
        };
        match next {
            Some(next) => self.apply(Edit::Signature(next)),
            None => Some(Message::news(at_the_end)),
        }
    }
}
