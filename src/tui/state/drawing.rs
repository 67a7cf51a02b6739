//! What the Graph view works out, and its replay.

use rustc_hash::FxHashMap;

use super::{Id, State};
use crate::engine::Vertex;
use crate::tui::jobs::slot::{Pace, Slot};
use crate::tui::layout::{self, Pane, View};
use crate::tui::views::graph::embedding::Embedding;

#[derive(Default)]
pub(in crate::tui) struct Drawing {
    /// While replaying, only the walk up to the selected position has happened.
    pub is_replaying: bool,
    pub is_playing: bool,
    /// A vertex that was searched for or clicked, which is in focus in place of the walk's.
    pub sought: Option<Vertex>,
    /// The vertex whose neighbourhood is drawn.
    centre: Vertex,
    pub embedding: Slot<(Vertex, usize), Embedding>,
    pub arcs: Slot<Id, FxHashMap<(Vertex, Vertex), Use>>,
}

/// How the walk uses an arc.
#[derive(Clone, Copy)]
pub(in crate::tui) struct Use {
    /// The position that it first enters.
    pub first: usize,
    pub is_in_core: bool,
}

impl State {
    pub(in crate::tui) fn vertex_in_focus(&self) -> Vertex {
        self.drawing.sought.unwrap_or(self.analysis.tree().walk()[self.outline.position])
    }

    pub(super) fn sync_drawing(&mut self) {
        if self.view != View::Graph {
            (self.drawing.is_playing, self.drawing.is_replaying) = (false, false);
            self.drawing.embedding.pause();
            return self.drawing.arcs.pause();
        }
        let (area, focus) = (layout::area(self, Pane::Drawing), self.vertex_in_focus());
        let longest = self.names().iter().take(100).map(str::len).max().unwrap_or(0).min(12);
        let room = (usize::from(area.width) * usize::from(area.height) / (4 * longest + 16)).clamp(16, 64);
        let (loaded, analysis, drawing) = (self.loaded.clone(), self.analysis.clone(), &mut self.drawing);
        // The picture stays still until the focus reaches its rim.
        if loaded.document.graph.vertex_count() <= room {
            drawing.centre = 0;
        } else if drawing.embedding.value().is_none_or(|embedding| !embedding.surrounds(focus)) {
            drawing.centre = focus;
        }
        let centre = drawing.centre;
        drawing.embedding.want((centre, room), Pace::Steady, &mut self.tasks, move |job| {
            Ok(Embedding::around(&loaded.document.graph, centre, room, job)?)
        });
        drawing.arcs.want(analysis.id, Pace::Steady, &mut self.tasks, move |job| {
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
