//! Undo and redo.

use std::sync::Arc;

use super::loaded::Loaded;
use super::saving::Saves;
use crate::engine::Signature;
use crate::formats::Setting;
use crate::tui::action::Way;

/// The oldest changes are forgotten once all take this much memory.
const HISTORY_BYTES: usize = 1 << 30;
/// What a snapshot is charged beside its text and its graph, so that their number is bounded too.
const SNAPSHOT_BYTES: usize = 100_000;
/// What a graph is charged for each arc and each vertex, and a log for each case.
const ITEM_BYTES: usize = 64;

/// What undo goes back to.
#[derive(Clone)]
pub(super) struct Snapshot {
    pub loaded: Arc<Loaded>,
    pub saves: Saves,
    pub text: String,
    pub signature: Signature,
    pub declined: Vec<Setting>,
}

impl PartialEq for Snapshot {
    fn eq(&self, other: &Self) -> bool {
        self.loaded.id == other.loaded.id
            && self.loaded.scenario.given.agree_on(&other.loaded.scenario.given, Setting::all())
            && self.loaded.file().framing == other.loaded.file().framing
            && self.text == other.text
            && self.signature == other.signature
            && self.declined == other.declined
    }
}

impl Snapshot {
    /// Neighbours mostly share their graph, and only the last of them pays for it.
    fn bytes(&self, next: &Self) -> usize {
        let graph = self.loaded.graph();
        let cases = self.loaded.log().map_or(0, |log| log.variants().len());
        let items = graph.arc_count() + graph.vertex_count() + cases;
        SNAPSHOT_BYTES
            + self.text.len()
            + if self.loaded.id == next.loaded.id { 0 } else { items * ITEM_BYTES }
    }
}

#[derive(Default)]
pub(super) struct History {
    undo: Vec<Snapshot>,
    redo: Vec<Snapshot>,
}

impl History {
    /// Call before a change. The latest snapshot is kept, whatever its size.
    pub fn remember(&mut self, now: Snapshot) {
        if self.undo.last() != Some(&now) {
            self.undo.push(now);
        }
        self.redo.clear();
        while self.undo.windows(2).map(|pair| pair[0].bytes(&pair[1])).sum::<usize>() > HISTORY_BYTES {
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
