//! The part of a graph that a drawing has room for.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::session::{Session, within};
use crate::engine::log::Log;
use crate::engine::{Graph, Vertex, limits};
use crate::formats::walks::Kept;
use crate::formats::{Result, Setting, refuse, words};

/// The time of all of a log's steps along each arc.
type Times = FxHashMap<(Vertex, Vertex), f64>;

pub(crate) const USUAL_ARCS: usize = 50;

#[derive(Clone)]
pub(crate) struct DrawingReport {
    pub name: String,
    pub graph: Graph,
    /// The heaviest first.
    pub arcs: Vec<(Vertex, Vertex)>,
    pub vertices: IndexSet<Vertex>,
    /// The log whose steps the weights count.
    pub log: Option<(Arc<Log>, Times)>,
}

impl DrawingReport {
    /// So many of the heaviest arcs, after the `required` ones. No vertex of those is left without its
    /// heaviest arcs in and out, since it would look like a start or an end. Linear in the graph.
    pub fn new(name: &str, graph: &Graph, required: &[(Vertex, Vertex)], limit: usize) -> Self {
        let size = |&(from, to): &(Vertex, Vertex)| {
            graph.weight(from, to).map_or(0.0, |weight| weight.entry(0, 0).float().norm())
        };
        let mut all: Vec<_> = graph.arcs().map(|(from, to, _)| (size(&(from, to)), (from, to))).collect();
        let heavier = |a: &(f64, (Vertex, Vertex)), b: &(f64, _)| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1));
        if all.len() > limit {
            all.select_nth_unstable_by(limit, heavier);
            all.truncate(limit);
        }
        let mut arcs: IndexSet<_> =
            all.into_iter().map(|arc| arc.1).chain(required.iter().copied()).collect();
        let mut vertices: IndexSet<Vertex> = arcs.iter().flat_map(|&(from, to)| [from, to]).collect();
        if graph.arc_count() <= limit {
            vertices.extend(graph.vertices().take(limit));
        }
        for &vertex in &vertices {
            let is_drawn = |&&other: &&Vertex| other != vertex && vertices.contains(&other);
            let leaving: Vec<_> =
                graph.successors(vertex).iter().filter(is_drawn).map(|&to| (vertex, to)).collect();
            for side in [
                leaving,
                graph.predecessors(vertex).iter().filter(is_drawn).map(|&from| (from, vertex)).collect(),
            ] {
                if !side.iter().any(|arc| arcs.contains(arc)) {
                    arcs.extend(
                        side.into_iter().map(|arc| (size(&arc), arc)).min_by(heavier).map(|arc| arc.1),
                    );
                }
            }
        }
        vertices.sort_unstable();
        arcs.sort_by(|a, b| heavier(&(size(a), *a), &(size(b), *b)));
        Self {
            name: name.into(),
            graph: graph.clone(),
            arcs: arcs.into_iter().collect(),
            vertices,
            log: None,
        }
    }

    /// Its weights count the steps of this log. Linear in the log.
    pub fn of_log(self, log: &Arc<Log>) -> Self {
        let mut seconds = FxHashMap::default();
        for case in log.cases().take_while(|_| log.has_times()) {
            for (step, times) in log.variants()[case.variant]
                .walk
                .windows(2)
                .zip(case.origin.times.unwrap_or_default().windows(2))
            {
                *seconds.entry((step[0], step[1])).or_default() +=
                    case.origin.count as f64 * (times[1] - times[0]);
            }
        }
        Self { log: Some((log.clone(), seconds)), ..self }
    }
}

pub(super) fn ask(session: &mut Session) -> Result<DrawingReport> {
    let limit = within(limits::DRAWN_ARCS, Setting::Limit, session.options.limit.unwrap_or(USUAL_ARCS))?;
    let mut input = session.input()?;
    let is_a_log = input.graph.is_none() && session.options.changes().is_empty();
    // A map of a process shows where its cases start and end.
    input.walks.iter_mut().for_each(|walks| walks.reading.ends |= is_a_log);
    let Some(document) = session.load(&input, Kept::All)? else { refuse!("no graph was given; name one") };
    document.graph.check_listable()?;
    let report = DrawingReport::new(&document.name, &document.graph, &[], limit);
    if report.arcs.len() < document.graph.arc_count() {
        session.remarks.push(words!("Raise ", Setting::Limit, " for the lighter arcs."));
    }
    Ok(match document.cases.as_ref().filter(|_| is_a_log) {
        Some(log) => report.of_log(log),
        None => report,
    })
}
