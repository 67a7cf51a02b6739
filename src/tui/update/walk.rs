//! Changes to the walk and the signature, all of which can be undone.

use crate::engine::{Vertex, random_start, random_walk};
use crate::formats::notation::{base_text, one_line, spelled};
use crate::formats::print_walk;
use crate::tui::action::Way;
use crate::tui::layout::{Pane, View};
use crate::tui::state::{Mode, Snapshot, State};

/// The oldest changes are forgotten once their walks take this much text.
const HISTORY_BYTES: usize = 256 << 20;

fn snapshot(state: &State) -> Snapshot {
    Snapshot { text: state.editor.value().into(), signature: state.signature.clone() }
}

/// Call before a change.
pub(super) fn remember(state: &mut State) {
    let now = snapshot(state);
    state.undo.extend((state.undo.last() != Some(&now)).then_some(now));
    state.redo.clear();
    while state.undo.len() > 1
        && state.undo.iter().map(|old| old.text.len() + 1_000).sum::<usize>() > HISTORY_BYTES
    {
        state.undo.remove(0);
    }
}

pub(super) fn travel(state: &mut State, way: Way) {
    let now = snapshot(state);
    let (from, to, word) = match way {
        Way::Back => (&mut state.undo, &mut state.redo, "undo"),
        Way::On => (&mut state.redo, &mut state.undo, "redo"),
    };
    let Some(other) = std::iter::from_fn(|| from.pop()).find(|other| *other != now) else {
        return state.inform(format!("There is nothing to {word}."));
    };
    let has_changed = other.text != now.text;
    to.push(now);
    state.signature = other.signature;
    if has_changed {
        state.set_text(other.text, state.outline.position);
    }
}

fn replace(state: &mut State, walk: &[Vertex], landing: usize) {
    remember(state);
    state.set_text(print_walk(walk, state.graph()), landing);
}

fn show_walk(state: &mut State) {
    if state.view != View::Graph {
        state.view = View::Walk;
    }
}

pub(super) fn edit(state: &mut State) {
    remember(state);
    show_walk(state);
    state.mode = Mode::EditWalk;
}

/// Outside a field, pasted text is a new walk.
pub(super) fn paste(state: &mut State, text: &str) {
    remember(state);
    show_walk(state);
    state.set_text(one_line(text), 0);
}

pub(super) fn explore(state: &mut State, walk: &[Vertex]) {
    // A list's ends should not shift under the user, who may come back to it.
    let (from, to) = state.ends();
    if (walk.first(), walk.last()) != (Some(&from), Some(&to)) {
        state.chosen_ends = [None; 2];
    }
    replace(state, walk, 0);
    state.view = View::Walk;
    state.set_focus(Pane::Tree);
}

/// Whether the typed walk is valid. If not, a change to the last valid one would lose what was typed.
fn is_editable(state: &mut State) -> bool {
    match state.fault() {
        Some(_) => state.complain("The typed walk has a fault; press i to mend it, or u to undo it."),
        None if !state.is_current() => state.inform("The walk is still being read."),
        None => return true,
    }
    false
}

pub(super) fn append(state: &mut State, vertex: Vertex) {
    if state.editor.value().trim().is_empty() {
        return replace(state, &[vertex], 0);
    }
    let (analysis, loaded) = (state.analysis.clone(), state.loaded.clone());
    let (walk, graph) = (analysis.tree().walk(), &loaded.document.graph);
    let last = walk[walk.len() - 1];
    if !is_editable(state) {
    } else if graph.has_arc(last, vertex) {
        replace(state, &[walk, &[vertex]].concat(), usize::MAX);
        if !state.listed_steps().is_empty() {
            state.reveal(Pane::Vertices, 0);
        }
    } else {
        state.complain(format!(
            "There is no arc {} → {}; choose a vertex marked +.",
            spelled(graph.name(last)),
            spelled(graph.name(vertex))
        ));
    }
}

pub(super) fn delete_cycle(state: &mut State) {
    let analysis = state.analysis.clone();
    let (walk, node) = (analysis.tree().walk(), analysis.tree().node(state.outline.selected));
    if node.parent().is_none() {
        state.complain("The base path is no cycle; select a cycle to delete.");
    } else if is_editable(state) {
        replace(state, &[&walk[..node.start()], &walk[node.end()..]].concat(), node.start() + 1);
        let nested = if node.has_children() { " and what was nested in it" } else { "" };
        state.inform(format!("Deleted {}{nested}; u undoes it.", base_text(node, state.names(), 8)));
    }
}

/// As long as the current walk, and from the same vertex.
pub(super) fn random(state: &mut State) {
    state.seed = state.seed.wrapping_add(1);
    let (graph, first) = (state.graph(), state.analysis.tree().walk()[0]);
    let from = if graph.successors(first).is_empty() { random_start(graph, state.seed) } else { first };
    match random_walk(graph, from, state.analysis.walk.steps().clamp(14, 100_000), state.seed) {
        Ok(walk) => replace(state, &walk, 0),
        Err(error) => state.complain(error),
    }
}

pub(super) fn next_of_file(state: &mut State) {
    let loaded = state.loaded.clone();
    let walks = &loaded.document.walks;
    if walks.is_empty() {
        return state.inform("This graph came with no walks; r makes a random one.");
    }
    let next = walks
        .iter()
        .position(|walk| walk == state.analysis.tree().walk())
        .map_or(0, |current| (current + 1) % walks.len());
    replace(state, &walks[next], 0);
    state.inform(format!("Walk {} of the {} that came with the graph.", next + 1, walks.len()));
}

pub(super) fn step_signature(state: &mut State, way: Way) {
    let next = match way {
        Way::On => state.shortlex().after(&state.signature),
        Way::Back => state.shortlex().before(&state.signature),
    };
    match (next, way) {
        (Some(next), _) => {
            remember(state);
            state.signature = next;
        }
        (None, Way::On) => {
            state.inform("max is the last signature: every cycle is resummed, and the core is the base path.")
        }
        (None, Way::Back) => {
            state.inform("[0] is the first signature: nothing is resummed, and each walk is its own core.")
        }
    }
}
