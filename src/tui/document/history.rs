//! Undo and redo.

use crate::engine::Signature;
use crate::tui::action::Way;

/// The oldest changes are forgotten once all take this much memory.
const HISTORY_BYTES: usize = 256 << 20;
/// What a snapshot is charged beside its text, so that their number is bounded too.
const SNAPSHOT_BYTES: usize = 1_000;

/// What undo goes back to.
#[derive(PartialEq)]
pub(super) struct Snapshot {
    pub text: String,
    pub signature: Signature,
}

#[derive(Default)]
pub(super) struct History {
    undo: Vec<Snapshot>,
    redo: Vec<Snapshot>,
}

impl History {
    /// Call before a change.
    pub fn remember(&mut self, now: Snapshot) {
        if self.undo.last() != Some(&now) {
            self.undo.push(now);
        }
        self.redo.clear();
        while self.undo.len() > 1
            && self.undo.iter().map(|old| old.text.len() + SNAPSHOT_BYTES).sum::<usize>() > HISTORY_BYTES
        {
            self.undo.remove(0);
        }
    }

    /// The nearest snapshot that differs from the present one, which the other way then leads back to.
    pub fn travel(&mut self, way: Way, now: Snapshot) -> Option<Snapshot> {
        let (from, to) = match way {
            Way::Back => (&mut self.undo, &mut self.redo),
            Way::On => (&mut self.redo, &mut self.undo),
        };
        let other = std::iter::from_fn(|| from.pop()).find(|other| *other != now)?;
        to.push(now);
        Some(other)
    }
}
