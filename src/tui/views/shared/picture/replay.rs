//! The keys of the replay.

use crate::tui::action::Motion;
use crate::tui::context::Context;
use crate::tui::document::Replay;
use crate::tui::widgets::cursor::moved;

/// The steps in a page.
const PAGE: usize = 20;

/// A replay that is not on starts at the walk's first vertex.
pub(in crate::tui::views) fn step(motion: Motion, context: &mut Context<'_>) {
    let outline = &mut *context.outline;
    let position = if outline.is_replaying() { outline.position() } else { 0 };
    outline.go_to(moved(position, motion, context.document.analysis().walk.steps() + 1, PAGE));
    outline.replay = Replay::Paused;
}

pub(in crate::tui::views) fn play(context: &mut Context<'_>) {
    let outline = &mut *context.outline;
    if !outline.is_replaying() || outline.is_at_the_end() {
        outline.go_to(0);
    }
    outline.replay = if outline.replay == Replay::Playing { Replay::Paused } else { Replay::Playing };
}
