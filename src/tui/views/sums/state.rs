//! What the Sums view works out.

use std::sync::Arc;

use super::setup::{Settings, Setup, inclusive};
use super::terms::{self, Path, Term};
use crate::engine::{self, Contributions, Graph, Resummation, Signature, Vertex};
use crate::tui::context::Context;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::widgets::cursor::Cursor;

/// On a graph up to this size, any signature is quick at any order.
const SMALL_GRAPH: usize = 10;
/// How many of the shortest cores are weighed to find the heaviest.
pub(super) const WEIGHED_CORES: usize = 500;

/// A signature, and its series for some setup and order.
type Line = (Signature, Slot<(Id, usize), Resummation>);

#[derive(Default)]
pub(in crate::tui::views) struct SumsView {
    pub(super) settings: Settings,
    /// The order is this much past the shortest walk.
    pub(super) added: usize,
    pub(super) pinned: Vec<Signature>,
    pub(super) unfolded: Vec<Path>,
    pub(super) setup: Slot<((Vertex, Vertex), Settings), Setup>,
    /// The pinned signatures, and the current one.
    pub(super) lines: Vec<Line>,
    pub(super) cores: Slot<(Id, usize, Signature), Contributions>,
    pub(super) fraction: Slot<(Id, Signature, Vec<Path>), Vec<Term>>,
    pub(super) line: Cursor,
    pub(super) core: Cursor,
    pub(super) term: Cursor,
}

impl SumsView {
    pub(super) fn on(graph: &Graph) -> Self {
        let is_small = graph.vertex_count() <= SMALL_GRAPH;
        let mut pinned = vec![inclusive(&[])];
        if is_small {
            pinned.extend([inclusive(&[2]), inclusive(&[2, 2]), Signature::maximal()]);
        }
        Self { added: if is_small { 60 } else { 8 }, pinned, unfolded: vec![Path::new()], ..Self::default() }
    }

    pub(super) fn order(&self) -> usize {
        let shortest = self.setup.latest().and_then(|setup| setup.shortest).unwrap_or(0);
        (shortest + self.added).min(engine::limits::ORDER.most as usize)
    }

    /// The lines that are worked out, each with its place among all the lines.
    pub(super) fn ready_lines(&self) -> Vec<(usize, Signature, Arc<Resummation>)> {
        let ready = |(place, (signature, slot)): (usize, &Line)| {
            Some((place, signature.clone(), slot.value()?.clone()))
        };
        self.lines.iter().enumerate().filter_map(ready).collect()
    }

    pub(super) fn want(&mut self, context: &mut Context<'_>) {
        let (ends, signature) = (context.document.ends(), context.document.signature());
        let (loaded, settings) = (context.document.loaded().clone(), self.settings.clone());
        self.setup.want((ends, settings.clone()), Pace::Budgeted, context.jobs, move |job| {
            Setup::new(&loaded.file.graph, ends, &settings, job)
        });
        let Some(setup) = self.setup.value().cloned() else { return };
        self.want_lines(&setup, context);
        let order = self.order();
        let (sum, wanted) = (setup.clone(), signature.clone());
        self.cores.want((setup.id, order, signature.clone()), Pace::Budgeted, context.jobs, move |job| {
            Ok(sum.sum.contributions(&wanted, order, WEIGHED_CORES, job)?)
        });
        let (signature, unfolded) = (signature.clone(), self.unfolded.clone());
        let key = (setup.id, signature.clone(), unfolded.clone());
        self.fraction.want(key, Pace::Budgeted, context.jobs, move |job| {
            Ok(terms::terms(&setup, &signature, &unfolded, job)?)
        });
    }

    fn want_lines(&mut self, setup: &Arc<Setup>, context: &mut Context<'_>) {
        let mut signatures = self.pinned.clone();
        if !signatures.contains(context.document.signature()) {
            signatures.push(context.document.signature().clone());
        }
        let order = self.order();
        let mut old = std::mem::take(&mut self.lines);
        for signature in signatures {
            let place = old.iter().position(|line| line.0 == signature);
            let mut slot = place.map_or_else(Slot::default, |place| old.swap_remove(place).1);
            let (setup, wanted) = (setup.clone(), signature.clone());
            slot.want((setup.id, order), Pace::Budgeted, context.jobs, move |job| {
                Ok(setup.sum.series(&wanted, order, job)?)
            });
            self.lines.push((signature, slot));
        }
    }
}
