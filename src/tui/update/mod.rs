//! Applies actions to the state. Nothing here does I/O: it queues tasks and effects.

mod exports;
mod fields;
mod files;
mod moving;
mod sums;
mod walk;

use crossterm::event::{Event, MouseButton, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::action::{Action, Way};
use super::keymap;
use super::layout::{self, Pane, View};
use super::state::{Effect, Mode, State};
use crate::tui::widgets::pen::Frame;

/// Applies whatever an event from the terminal means. `frame` is what the user saw.
pub(super) fn receive(state: &mut State, event: Event, frame: &Frame) {
    match event {
        Event::Key(key) => {
            for key in keymap::separated(key, state) {
                keymap::action(key, state).into_iter().for_each(|action| update(state, action));
            }
        }
        Event::Mouse(mouse) => {
            let at = Position::new(mouse.column, mouse.row);
            let pane = layout::panes(state)
                .into_iter()
                .find(|(_, area)| area.contains(at))
                .map_or(state.focus(), |(pane, _)| pane);
            let action = match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => frame.action_at(at),
                MouseEventKind::ScrollDown => Some(Action::Scroll(pane, Way::On)),
                MouseEventKind::ScrollUp => Some(Action::Scroll(pane, Way::Back)),
                _ => None,
            };
            action.into_iter().for_each(|action| update(state, action));
        }
        Event::Paste(text) => update(state, Action::Paste(text)),
        Event::Resize(width, height) => update(state, Action::Resize(width, height)),
        Event::FocusGained | Event::FocusLost => {}
    }
}

pub(super) fn update(state: &mut State, action: Action) {
    if !matches!(action, Action::Refresh | Action::Tick | Action::Resize(..)) {
        state.message = None;
    }
    match action {
        Action::Quit => state.effects.push(Effect::Quit),
        Action::Suspend => state.effects.push(Effect::Suspend),
        Action::Resize(width, height) => state.size = Rect::new(0, 0, width.min(2_000), height.min(1_000)),
        Action::Refresh => {}
        Action::Tick => moving::play_on(state),
        Action::Help if !matches!(state.mode, Mode::Help { .. }) => {
            state.mode = Mode::Help { page: 0, scroll: 0 }
        }
        _ if matches!(state.mode, Mode::Browse) => browse(state, action),
        _ => {
            if let Some(action) = fields::in_mode(state, action) {
                state.mode = Mode::Browse;
                browse(state, action);
            }
        }
    }
    state.sync();
}

fn browse(state: &mut State, action: Action) {
    let analysis = state.analysis.clone();
    match action {
        Action::Show(view) => state.view = view,
        Action::CyclePane(way) => moving::cycle_pane(state, way),
        Action::Focus(pane) => state.set_focus(pane),
        Action::Move(motion) => moving::step(state, state.focus(), motion),
        Action::Scroll(pane, way) => moving::scroll(state, pane, way),
        Action::Select { pane, index, row } => moving::click(state, pane, index, row),
        Action::FoldAt { pane, index, row } => {
            moving::click(state, pane, index, row);
            moving::fold(state);
        }
        Action::Fold => moving::fold(state),
        Action::FoldAll(folding) => state.outline.fold_all(folding, &analysis),
        Action::Accept => moving::accept(state),
        Action::Cancel => {
            if state.loading.wait().is_some() {
                state.inform("Loading was cancelled.");
            }
            state.loading.pause();
            state.search.pause();
            (state.drawing.is_replaying, state.drawing.is_playing) = (false, false);
        }
        Action::Find(way) => moving::find(state, way),
        Action::Copy => moving::copy(state),
        Action::StepReplay(way) => moving::replay(state, way),
        Action::Play => moving::play(state),
        Action::ToggleMouse => {
            state.has_mouse = !state.has_mouse;
            state.inform(if state.has_mouse {
                "The mouse is on."
            } else {
                "The mouse is off, so the terminal can select text."
            });
        }

        Action::EditWalk => walk::edit(state),
        Action::Paste(text) => walk::paste(state, &text),
        Action::RandomWalk => walk::random(state),
        Action::NextWalk => walk::next_of_file(state),
        Action::DeleteCycle => walk::delete_cycle(state),
        Action::StepSignature(way) => walk::step_signature(state, way),
        Action::Undo => walk::travel(state, Way::Back),
        Action::Redo => walk::travel(state, Way::On),
        Action::Ask(question) => fields::ask(state, question),

        Action::Open => files::pick(state),
        Action::Reload => files::reload(state),
        Action::Save => files::ask_name(state, exports::saved_state(state)),
        Action::Export => state.mode = Mode::Exports(exports::of_view(state), Default::default()),

        Action::StepLength(way) => match (state.view, state.focus()) {
            (View::Sums, _) => sums::step_order(state, way),
            (View::Partition, Pane::Members) => state.partition.members.step_length(way),
            (View::Partition, _) => state.partition.irreducible.step_length(way),
            _ => state.cell.step_length(way),
        },
        Action::ToggleRecorded if state.loaded.recorded.is_some() => state.partition.shows_recorded ^= true,
        Action::ToggleRecorded => {
            state.inform("No file of walks is open. Press o and choose one, such as the example shop.")
        }
        Action::StepScale(way) => sums::step_scale(state, way),
        Action::CycleFunction => sums::cycle_function(state),
        Action::ToggleAbsorb => state.sums.settings.absorbs ^= true,
        Action::TogglePin => sums::toggle_pin(state),
        Action::ClearPins => state.sums.pinned.clear(),
        // These mean something only in a field or a menu, or were dealt with above.
        _ => {}
    }
}
