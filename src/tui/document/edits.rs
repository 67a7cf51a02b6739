//! The changes that can be made to the document.

use tui_input::Input as Field;

use super::graph_edits::Edited;
use super::history::Snapshot;
use super::made_up;
use super::state::Document;
use crate::engine::{Signature, Vertex};
use crate::formats::notation::{admitted, base_text, one_line, spelled, why_depth};
use crate::formats::{Advice, Remedy, Result, Setting, Words, print_walk};
use crate::tui::action::{Action, Way};
use crate::tui::message::Message;
use crate::tui::widgets::field;

/// The longest random walk.
const MOST_RANDOM_STEPS: usize = 100_000;
/// As a landing, the end of any walk.
const LAST_POSITION: usize = usize::MAX;

pub(in crate::tui) enum Edit {
    /// Starts a run of typing, which is then undone as one.
    BeginTyping,
    /// Takes back the run of typing. Undo brings it back.
    CancelTyping,
    /// A key or a paste, in the walk's field.
    Type(Action),
    /// The walk's field, with a name completed in it.
    Completed(Field),
    Text(String),
    /// A walk from a list.
    Explore(Vec<Vertex>),
    /// A walk from an account of the sum, whose ends stay whatever they are.
    Visit(Vec<Vertex>),
    /// The walk of a recorded case, which is then shown with its times.
    Case(u32),
    /// A walk from a list, with a signature of its own.
    ExploreUnder(Vec<Vertex>, Signature),
    Append(Vertex),
    /// By its index in the tree.
    DeleteCycle(usize),
    RandomWalk,
    NextWalk,
    Signature(Signature),
    StepSignature(Way),

    /// The selection stays at this position.
    Graph(Edited, usize),
    ToggleCodes,
    Dismiss(Words),
    /// Undo or redo. The selection stays at this position.
    Travel(Way, usize),
}

impl Document {
    pub fn apply(&mut self, edit: Edit) -> Option<Message> {
        match edit {
            Edit::BeginTyping => self.before_typing = Some(self.snapshot()),
            Edit::CancelTyping => return self.cancel_typing(),
            Edit::Type(action) => {
                if field::edit(&mut self.editor, &action) {
                    self.remember();
                    self.text_changed(LAST_POSITION);
                }
            }
            Edit::Completed(field) => {
                self.remember();
                self.editor = field;
                self.text_changed(LAST_POSITION);
            }
            Edit::Text(text) => {
                self.remember();
                self.set_text(one_line(&text), 0);
            }
            Edit::Explore(walk) => self.replace(&walk, 0),
            Edit::Visit(walk) if self.has_only_a_long_run() => self.replace(&walk, 0),
            Edit::Case(case) => {
                let log = self.loaded.log().cloned()?;
                self.replace(&log.variants()[log.case(case).variant].walk, 0);
                self.case = Some((case, self.typed));
            }
            Edit::Visit(walk) => {
                self.replace(&walk, 0);
                let ends = self.sum.proposals.only(|setting| matches!(setting, Setting::From | Setting::To));
                self.loaded = self.loaded.with_model(&ends).ok()?.into();
            }
            Edit::ExploreUnder(walk, signature) => {
                self.replace(&walk, 0);
                self.signature = signature;
            }
            Edit::Append(vertex) => return self.append(vertex),
            Edit::DeleteCycle(index) => return Some(self.delete_cycle(index)),
            Edit::RandomWalk => self.random_walk(),
            Edit::NextWalk => return Some(self.next_walk()),
            Edit::Signature(signature) => {
                self.remember();
                self.signature = signature;
            }
            Edit::StepSignature(way) => return self.step_signature(way),

            Edit::Graph(edited, position) => return Some(self.take_graph(edited, position)),
            Edit::ToggleCodes if self.loaded.codes.is_none() => {
                return Some(Message::news("These names are short, so they have no codes."));
            }
            Edit::Dismiss(warning) => self.dismissed.push(warning),
            Edit::ToggleCodes => self.shows_codes ^= true,
            Edit::Travel(way, position) => return self.travel(way, position),
        }
        None
    }

    pub fn end_typing(&mut self) {
        self.before_typing = None;
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot {
            loaded: self.loaded.clone(),
            saves: self.saves.clone(),
            text: self.editor.value().into(),
            signature: self.signature.clone(),
            declined: self.declined.clone(),
        }
    }

    /// Call before a change.
    pub(super) fn remember(&mut self) {
        self.history.remember(self.before_typing.clone().unwrap_or_else(|| self.snapshot()));
    }

    fn restore(&mut self, other: Snapshot, position: usize) {
        if other.loaded.id != self.loaded.id {
            self.set_graph(other.loaded, position);
        } else {
            self.loaded = other.loaded;
        }
        if other.text != self.editor.value() {
            self.set_text(other.text, position);
        }
        self.saves = other.saves;
        self.signature = other.signature;
        self.declined = other.declined;
    }

    fn cancel_typing(&mut self) -> Option<Message> {
        let before = self.before_typing.take().filter(|before| *before != self.snapshot())?;
        self.remember();
        self.restore(before, 0);
        Some(Message::news("Cancelled; u brings back what was typed."))
    }

    fn travel(&mut self, way: Way, position: usize) -> Option<Message> {
        let Some(other) = self.history.travel(way, self.snapshot()) else {
            let verb = if way == Way::Back { "undo" } else { "redo" };
            return Some(Message::news(format!("There is nothing to {verb}.")));
        };
        let is_elsewhere = other.saves.file != self.saves.file;
        self.restore(other, position);
        is_elsewhere.then(|| Message::news(format!("Back in {}, as it was left.", self.loaded.title())))
    }

    /// Changes options that leave the graph as it is.
    pub fn change_model(&mut self, remedy: &Remedy) -> Result<()> {
        let loaded = self.loaded.with_model(remedy)?;
        self.remember();
        self.loaded = loaded.into();
        for (setting, advice) in remedy.parts() {
            self.declined.retain(|declined| declined != setting);
            self.declined.extend((*advice == Advice::Drop).then_some(*setting));
        }
        self.propose();
        Ok(())
    }

    fn take_graph(&mut self, Edited { loaded, retyped, news }: Edited, position: usize) -> Message {
        self.remember();

        self.set_graph(loaded, position);
        if let Some((_, text)) = retyped.filter(|(before, _)| before == self.editor.value()) {
            self.set_text(text, position);
        }
        Message::news(news)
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
            return Some(Message::fault(format!(
                "There is no arc {from} → {to}; choose a vertex marked +, or add it with A."
            )));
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
    fn random_walk(&mut self) {
        self.seed = self.seed.wrapping_add(1);
        let first = self.analysis.tree().walk()[0];
        let steps = self.analysis.walk.steps().clamp(made_up::STEPS, MOST_RANDOM_STEPS);
        self.replace(
            &made_up::random(self.loaded.weighted(), self.loaded.is_chain, first, steps, self.seed),
            0,
        );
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

    /// Why the signature, which is newer than the analysis, gives a longer core.
    fn why_longer(&self) -> Option<Message> {
        let (tree, before) = (self.analysis.tree(), &self.analysis.reduction);
        if tree.walk().len() > MOST_RANDOM_STEPS {
            return None;
        }
        let after = tree.reduce(&self.signature);
        if after.core().len() <= before.core().len() {
            return None;
        }
        let kept = tree.cycles().find(|&cycle| before.is_resummable(cycle) && !after.is_resummable(cycle))?;
        let level = after.local_depth(kept);
        Some(Message::news(format!(
            "The core is longer, and rightly: {} There it stays, as ℓ{level} resums {}.",
            why_depth(kept, &after, &self.signature, self.names()),
            admitted(&self.signature, level),
        )))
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
            Some(next) => {
                self.apply(Edit::Signature(next));
                self.why_longer().filter(|_| way == Way::On)
            }
            None => Some(Message::news(at_the_end)),
        }
    }
}
