//! The Walk pane: the walk coloured by its tree, or its text while that is typed or at fault.

use super::ribbon;
use crate::formats::notation::counted;
use crate::tui::action::Action;
use crate::tui::layout::Pane;
use crate::tui::state::{Mode, State};
use crate::tui::theme::FAINT;
use crate::tui::widgets::field;
use crate::tui::widgets::pen::Pen;

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let (walk, is_editing) = (&state.analysis.walk, matches!(state.mode, Mode::EditWalk));
    if is_editing || state.fault().is_some() {
        let fault = state.fault().and_then(|fault| fault.span());
        pen.on_click(Action::EditWalk);
        field::draw(&state.editor, fault, is_editing, &mut pen.part(1, 0, usize::MAX, usize::MAX));
    } else {
        let (node, now) = (walk.tree.node(state.outline.selected), state.outline.position);
        let (lit, until) = match state.drawing.is_replaying {
            true => (Some(if node.end() == now && node.index() > 0 { node.start() } else { now }..=now), now),
            false => ((node.index() > 0).then(|| node.start()..=node.end()), usize::MAX),
        };
        let style = |position| if position > until { FAINT } else { ribbon::step_style(state, position) };
        ribbon::draw(state, Pane::Walk, walk.tree.walk(), lit, style, pen);
    }
    if state.fault().is_some() { "not a walk".into() } else { counted(walk.steps(), "step") }
}
