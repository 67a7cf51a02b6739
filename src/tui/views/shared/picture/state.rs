//! What a drawing needs worked out.

use indexmap::IndexSet;
use ratatui::layout::Rect;
use rustc_hash::FxHashMap;

use super::embedding::Embedding;
use super::layers::Layering;
use crate::engine::{Job, Result, Vertex};
use crate::layout::diagram::Diagram;
use crate::tui::context::Context;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::widgets::border::inside;

/// The fewest and the most vertices that a drawing is given room for.
const ROOM: (usize, usize) = (16, 64);
/// A vertex that is sought is drawn with at least this many others.
const AROUND_SOUGHT: usize = 8;

#[derive(Default)]
pub(in crate::tui::views) struct Picture {
    /// Whether the user has asked for the other layout than the usual, and for the other choice of arcs.
    pub is_layout_turned: bool,
    pub are_light_arcs_turned: bool,
    /// `None` for a graph that is drawn freely.
    pub(super) layered: Slot<Layering, Option<Diagram>>,
    /// The share of the recorded walks that take each arc.
    pub(super) uses: Slot<(), FxHashMap<(Vertex, Vertex), f64>>,

    /// The position around which a walk with too many vertices is drawn.
    anchor: usize,
    pub(super) embedding: Slot<Subject, Embedding>,
    pub(super) arcs: Slot<Id, FxHashMap<(Vertex, Vertex), Use>>,
}

/// What a picture of a large graph is of.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Subject {
    walk: Id,
    anchor: usize,
    sought: Option<Vertex>,

    room: usize,
}

/// A view that draws the graph.
pub(in crate::tui::views) trait HasPicture {
    fn picture(&self) -> &Picture;
    fn picture_mut(&mut self) -> &mut Picture;
}

/// The walk's vertices, or of too many, those that come soonest after a position and then before it.
fn walk_vertices(walk: &[Vertex], anchor: usize, job: &Job) -> Result<IndexSet<Vertex>> {
    let (before, after) = walk.split_at(anchor.min(walk.len()));
    let mut vertices = IndexSet::new();
    for &vertex in after.iter().chain(before.iter().rev()) {
        job.check()?;
        if vertices.insert(vertex) && vertices.len() == ROOM.1 {
            break;
        }
    }
    Ok(vertices)
}

/// How the walk uses an arc.
#[derive(Clone, Copy)]
pub(super) struct Use {
    /// The position that it first enters.
    pub first: usize,
    pub is_in_core: bool,
    /// The local depth of its first cycle, or of its first in the core. The base path has none.
    pub level: Option<usize>,
}

impl Picture {
    pub fn is_in_layers(&self) -> bool {
        self.layered.latest().is_some_and(|layered| layered.is_some())
    }

    /// For a drawing in this area.
    pub fn want(&mut self, area: Rect, context: &mut Context<'_>) {
        self.want_layers(area, context);
        if !self.is_in_layers() {
            self.want_embedding(area, context);
        }
        self.want_arcs(context);
        self.want_uses(context);
    }

    fn want_embedding(&mut self, area: Rect, context: &mut Context<'_>) {
        let document = context.document;
        let longest = document.names().iter().take(100).map(str::len).max().unwrap_or(0).min(12);
        let room = (area.area() as usize / (4 * longest + 16)).clamp(ROOM.0, ROOM.1);
        let walk = document.analysis().walk.clone();
        // The picture stays still until the selection leaves it.
        let position = context.outline.position();
        if self
            .embedding
            .value()
            .is_some_and(|embedding| embedding.place(walk.tree.walk()[position]).is_none())
        {
            self.anchor = position;
        }
        let subject = if document.graph().vertex_count() <= room {
            Subject { room, ..Subject::default() }
        } else {
            Subject { walk: walk.id, anchor: self.anchor, sought: context.outline.sought, room }
        };
        let loaded = document.loaded().clone();
        self.embedding.want(subject.clone(), Pace::Steady, context.jobs, move |job| {
            let required = walk_vertices(walk.tree.walk(), subject.anchor, job)?;
            let centre = subject.sought.unwrap_or(required[0]);

            let least = if subject.sought.is_some() { AROUND_SOUGHT } else { 0 };
            let others = room.saturating_sub(required.len()).max(least);
            Ok(Embedding::new(loaded.graph(), required, centre, others, job)?)
        });
    }

    fn want_layers(&mut self, area: Rect, context: &mut Context<'_>) {
        let (document, area) = (context.document, inside(area));
        let (loaded, walk) = (document.loaded().clone(), document.analysis().walk.clone());
        let layering = Layering {
            walk: walk.id,
            size: (usize::from(area.width).saturating_sub(2), usize::from(area.height).saturating_sub(1)),
            is_layout_turned: self.is_layout_turned,
            are_light_arcs_turned: self.are_light_arcs_turned,
            shows_codes: document.shows_codes(),
        };
        self.layered.want(layering.clone(), Pace::Steady, context.jobs, move |job| {
            Ok(layering.diagram(&loaded, walk.tree.walk(), job)?)
        });
    }

    fn want_uses(&mut self, context: &mut Context<'_>) {
        let Some(log) = context.document.loaded().log().cloned() else { return };
        let ends = context.document.loaded().scenario.chain_ends().map(|[start, end]| (start, end));
        self.uses.want((), Pace::Steady, context.jobs, move |job| {
            let mut shares = FxHashMap::default();
            for variant in log.variants() {
                job.check()?;
                let walk = &variant.walk[..];
                let mut arcs: IndexSet<_> = walk.windows(2).map(|step| (step[0], step[1])).collect();
                if let Some((start, end)) = ends {
                    arcs.extend([(start, walk[0]), (walk[walk.len() - 1], end)]);
                }
                for arc in arcs {
                    *shares.entry(arc).or_default() += variant.count as f64 / log.walk_count() as f64;
                }
            }
            Ok(shares)
        });
    }

    fn want_arcs(&mut self, context: &mut Context<'_>) {
        let analysis = context.document.analysis().clone();
        self.arcs.want(analysis.id, Pace::Steady, context.jobs, move |job| {
            let mut arcs = FxHashMap::default();
            for (first, step) in (1..).zip(analysis.tree().walk().windows(2)) {
                job.check()?;
                let owner = analysis.walk.owner(first);
                let is_in_core = !analysis.reduction.is_resummable(owner);
                let level = owner.parent().map(|_| analysis.reduction.local_depth(owner));
                let used = arcs.entry((step[0], step[1])).or_insert(Use { first, is_in_core, level });
                if is_in_core && !used.is_in_core {
                    (used.is_in_core, used.level) = (true, level);
                }
            }
            Ok(arcs)
        });
    }
}
