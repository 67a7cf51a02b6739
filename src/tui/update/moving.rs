//! Moving about in the panes, and acting on what is selected.

use super::walk;
use crate::formats::notation::{WalkText, counted};
use crate::formats::print_walk;
use crate::tui::action::{Motion, Way};
use crate::tui::jobs::slot::Pace;
use crate::tui::layout::{self, Pane};
use crate::tui::state::{Cursor, Effect, Item, State};

/// Terminals drop longer clipboard messages.
const COPY_BYTES: usize = 70_000;
/// A search of a list with no end gives up after this many walks.
const SEARCHED_MEMBERS: usize = 200_000;

pub(super) fn cycle_pane(state: &mut State, way: Way) {
    let order = layout::tab_order(state);
    let place = order.iter().position(|&pane| pane == state.focus()).unwrap_or(0);
    state.set_focus(order[(place + if way == Way::On { 1 } else { order.len() - 1 }) % order.len()]);
}

pub(super) fn step(state: &mut State, pane: Pane, motion: Motion) {
    let (analysis, page) = (state.analysis.clone(), layout::page(state, pane));
    let is_unfolded = || selected_path(state).is_some_and(|path| state.sums.unfolded.contains(&path));
    match (pane, motion) {
        (Pane::Tree, _) => {
            (state.drawing.is_replaying, state.drawing.is_playing, state.drawing.sought) =
                (false, false, None);
            state.outline.step(motion, page, &analysis);
        }
        (Pane::Drawing, _) => {
            start_replay(state);
            step(state, Pane::Walk, motion);
        }
        (Pane::Fraction, Motion::Left | Motion::Right) if is_unfolded() == (motion == Motion::Left) => {
            fold(state)
        }
        _ => {
            let (len, page) =
                (state.rows(pane).len, if matches!(pane, Pane::Walk | Pane::Core) { 20 } else { page });
            state.reveal(
                pane,
                Cursor::default().at(state.selection(pane), len, page).moved(motion, len, page).index,
            );
        }
    }
}

pub(super) fn scroll(state: &mut State, pane: Pane, way: Way) {
    (0..if pane == Pane::Drawing { 1 } else { 3 })
        .for_each(|_| step(state, pane, if way == Way::On { Motion::Down } else { Motion::Up }));
}

pub(super) fn click(state: &mut State, pane: Pane, index: usize, row: usize) {
    state.set_focus(pane);
    state.reveal(pane, index);
    if pane == Pane::Tree {
        state.outline.row = row;
    }
}

fn selected_path(state: &State) -> Option<Vec<(usize, usize)>> {
    state.sums.fraction.latest()?.get(state.selection(Pane::Fraction))?.path.clone()
}

pub(super) fn fold(state: &mut State) {
    if layout::tab_order(state).contains(&Pane::Tree) {
        state.outline.toggle(state.outline.selected);
    } else if let Some(path) = selected_path(state).filter(|_| state.focus() == Pane::Fraction)
        && state.sums.unfolded.extract_if(.., |own| *own == path).count() == 0
    {
        state.sums.unfolded.push(path);
    }
}

pub(super) fn accept(state: &mut State) {
    let (pane, index) = (state.focus(), state.selection(state.focus()));
    match pane {
        Pane::Tree | Pane::Fraction => fold(state),
        Pane::Walk => walk::edit(state),
        Pane::Core => walk::explore(state, state.analysis.clone().core()),
        Pane::Vertices => walk::append(state, state.listed_vertex(index)),
        Pane::Drawing => play(state),
        Pane::Chart | Pane::Values => {
            if let Some(signature) = state.sums.lines.get(index).map(|line| line.0.clone()) {
                walk::remember(state);
                state.signature = signature;
            }
        }
        _ => {
            if let Some(Item::Walk(walk)) = (state.rows(pane).item)(index) {
                walk::explore(state, &walk);
            }
            if let Some(cores) = state.partition.cores.latest().filter(|_| pane == Pane::Signatures) {
                state.signature = cores[index].0.clone();
            }
        }
    }
}

pub(super) fn copy(state: &mut State) {
    let (pane, graph) = (state.focus(), state.graph());
    let item = match pane {
        Pane::Walk => Some(Item::Walk(state.analysis.tree().walk().to_vec())),
        Pane::Core => Some(Item::Walk(state.analysis.core().to_vec())),
        Pane::Vertices => Some(Item::Walk(vec![state.listed_vertex(state.selection(pane))])),
        _ => (state.rows(pane).item)(state.selection(pane)),
    };
    let text = match item {
        Some(Item::Walk(walk)) => print_walk(&walk[..walk.len().min(COPY_BYTES)], graph),
        Some(Item::Text(text)) => text,
        None => return state.complain("Nothing is selected to copy."),
    };
    if text.len() > COPY_BYTES {
        return state.complain("That is too long for a terminal's clipboard; press e to export it.");
    }
    state.inform(format!(
        "Sent {} to the clipboard: {}",
        counted(text.chars().count(), "character"),
        text.chars().take(100).collect::<String>()
    ));
    state.effects.push(Effect::Copy(text));
}

/// Looks for the next item that holds the query, whatever its case, round to the selection again.
pub(super) fn find(state: &mut State, way: Way) {
    if state.query.is_empty() {
        return state.complain("There is nothing to look for yet; press / and type it.");
    }
    let (pane, loaded, query) = (state.focus(), state.loaded.clone(), state.query.to_lowercase());
    let (rows, start) = (state.rows(pane), state.selection(pane));
    let most = if matches!(pane, Pane::Cell | Pane::Members | Pane::Irreducible) {
        SEARCHED_MEMBERS
    } else {
        usize::MAX
    };
    state.search.start(Pace::Budgeted, &mut state.tasks, move |job| {
        let names = loaded.document.graph.names();
        job.begin("searching", Some(rows.len.min(most)));
        let (len, start) = (rows.len as u128, start as u128);
        for distance in 1..=rows.len.min(most) as u128 {
            job.advance(1)?;
            let index =
                (if way == Way::On { start + distance } else { start + len - distance } % len) as usize;
            let texts = match (rows.item)(index) {
                Some(Item::Walk(walk)) => {
                    vec![WalkText::new(names, &walk).to_string(), WalkText::compact(names, &walk).to_string()]
                }
                Some(Item::Text(text)) => vec![text],
                None => continue,
            };
            if texts.iter().any(|text| text.to_lowercase().contains(&query)) {
                return Ok((pane, Some(index)));
            }
        }
        Ok((pane, None))
    });
}

/// Says whether the replay was already on. If not, it starts at the walk's first vertex.
fn start_replay(state: &mut State) -> bool {
    let was_on = std::mem::replace(&mut state.drawing.is_replaying, true);
    if !was_on {
        state.reveal(Pane::Walk, 0);
    }
    was_on
}

pub(super) fn replay(state: &mut State, way: Way) {
    start_replay(state);
    state.drawing.is_playing = false;
    step(state, Pane::Walk, if way == Way::On { Motion::Right } else { Motion::Left });
}

pub(super) fn play(state: &mut State) {
    if start_replay(state) && state.outline.position == state.analysis.walk.steps() {
        state.reveal(Pane::Walk, 0);
    }
    state.drawing.is_playing ^= true;
}

pub(super) fn play_on(state: &mut State) {
    if state.drawing.is_playing {
        step(state, Pane::Walk, Motion::Right);
        state.drawing.is_playing = state.outline.position < state.analysis.walk.steps();
    }
}
