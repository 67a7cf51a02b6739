//! What the Graph view works out.

use ratatui::layout::Rect;
use rustc_hash::FxHashMap;

use super::embedding::Embedding;
use crate::engine::Vertex;
use crate::tui::context::Context;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};

/// The fewest and the most vertices that a drawing is given room for.
const ROOM: (usize, usize) = (16, 64);

#[derive(Default)]
pub(in crate::tui::views) struct GraphView {
    /// The vertex whose neighbourhood is drawn.
    centre: Vertex,
    pub(super) embedding: Slot<(Vertex, usize), Embedding>,
    pub(super) arcs: Slot<Id, FxHashMap<(Vertex, Vertex), Use>>,
}

/// How the walk uses an arc.
#[derive(Clone, Copy)]
pub(super) struct Use {
    /// The position that it first enters.
    pub first: usize,
    pub is_in_core: bool,
}

impl GraphView {
    pub(super) fn want_embedding(&mut self, area: Rect, context: &mut Context<'_>) {
        let document = context.document;
        let longest = document.names().iter().take(100).map(str::len).max().unwrap_or(0).min(12);
        let room = (area.area() as usize / (4 * longest + 16)).clamp(ROOM.0, ROOM.1);
        let focus = context.outline.vertex_in_focus();
        // The picture stays still until the focus reaches its rim.
        if document.graph().vertex_count() <= room {
            self.centre = 0;
        } else if self.embedding.value().is_none_or(|embedding| !embedding.surrounds(focus)) {
            self.centre = focus;
        }
        let (loaded, centre) = (document.loaded().clone(), self.centre);
        self.embedding.want((centre, room), Pace::Steady, context.jobs, move |job| {
            Ok(Embedding::around(&loaded.file.graph, centre, room, job)?)
        });
    }

    pub(super) fn want_arcs(&mut self, context: &mut Context<'_>) {
        let analysis = context.document.analysis().clone();
        self.arcs.want(analysis.id, Pace::Steady, context.jobs, move |job| {
            let mut arcs = FxHashMap::default();
            for (first, step) in (1..).zip(analysis.tree().walk().windows(2)) {
                job.check()?;
                let is_in_core = !analysis.reduction.is_resummable(analysis.walk.owner(first));
                arcs.entry((step[0], step[1])).or_insert(Use { first, is_in_core }).is_in_core |= is_in_core;
            }
            Ok(arcs)
        });
    }
}
