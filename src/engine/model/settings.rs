//! What a question says of a graph besides its weights, and the walks that this leaves.

use std::sync::Arc;

use indexmap::IndexMap;

use super::stationary;
use crate::engine::{
    Blocks, End, Error, Function, Graph, Job, Model, Precision, Real, Result, Vertex, Walks, Weight,
};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ModelSettings {
    pub start: End,
    pub end: End,
    pub blocks: Option<Arc<Blocks>>,
    /// The weights are the rates of a chain in continuous time.
    pub rates: bool,
    /// The walks that touch one of these are lost.
    pub without: Vec<Vertex>,
    /// Walks stop when they first reach the end.
    pub absorb: bool,
    /// So they do, and they leave the start for the last time, as often as the chain does in the long run.
    pub reactive: bool,
    /// A factor on the end at each vertex, where the graph has been scaled by its diagonal.
    pub end_factors: End,
    /// The start is a probability distribution. A set gets the stationary one if the chain is irreducible.
    pub starts_by_chance: bool,
    /// How many frames of a recording each step spans, if it is more than one.
    pub lag: Option<usize>,
    /// The time between two frames.
    pub frame_time: Option<Weight>,
}

impl ModelSettings {
    /// The same on another graph, to which each vertex has `moved` unless it is gone. A new one is a block of its own.
    pub fn carried(&self, graph: &Graph, moved: impl Fn(Vertex) -> Option<Vertex>) -> Result<Self> {
        let carried = |end: &End| end.changed(|(vertex, weight)| Some((moved(*vertex)?, weight.clone())));
        let blocks = self.blocks.as_ref().map(|blocks| {
            let mut names: Vec<&str> = graph.names().iter().collect();
            (0..).zip(blocks.by_vertex()).for_each(|(vertex, block)| {
                moved(vertex).into_iter().for_each(|place| names[place as usize] = block)
            });
            Blocks::new(names.into_iter()).map(Arc::new)
        });
        let without = self.without.iter().filter_map(|&vertex| moved(vertex)).collect();
        Ok(Self {
            start: carried(&self.start),
            end: carried(&self.end),
            end_factors: carried(&self.end_factors),
            blocks: blocks.transpose()?,
            without,
            frame_time: self.frame_time.clone(),
            ..*self
        })
    }

    /// The walks with no ends: after the rates, and without the lost vertices.
    pub fn changed(&self, graph: &Graph, function: Function) -> Result<Walks> {
        self.losing(self.timed(self.stepping(graph, function)?))
    }

    /// The time that each step takes, if the time between frames is known.
    pub(in crate::engine) fn step_time(&self) -> Option<Real> {
        let frames = Weight::from(self.lag.map_or(1, |lag| lag as i64));
        Some(self.frame_time.as_ref()?.scaled(&frames).entry(0, 0).re)
    }

    fn timed(&self, walks: Walks) -> Walks {
        let waits = self.step_time().map(|time| vec![time; walks.graph.vertex_count()].into());
        Walks { waits: walks.waits.or(waits), ..walks }
    }

    fn stepping(&self, graph: &Graph, function: Function) -> Result<Walks> {
        let (graph, waits) = match (self.rates, function) {
            (false, _) => (graph.clone(), None),
            (true, Function::Walks) => {
                graph.jump_chain().map(|(chain, waits)| (chain, Some(waits.into())))?
            }
            (true, Function::Exponential) => (graph.generator()?, None),
            (true, Function::Inverse) => {
                return Err(Error::Invalid(
                    "a chain's rates have no inverse; sum its walks, or take exp".into(),
                ));
            }
        };
        Ok(Walks {
            graph,
            start: self.start.clone(),
            end: self.end.times(&self.end_factors),
            blocks: self.blocks.clone(),
            waits,
        })
    }

    fn losing(&self, mut walks: Walks) -> Result<Walks> {
        if !self.without.is_empty() {
            let is_lost = walks.graph.marking(self.without.iter().copied());
            walks.graph = walks.graph.keeping(|from, to| !is_lost[from as usize] && !is_lost[to as usize])?;
            for end in [&mut walks.start, &mut walks.end] {
                *end = end.changed(|member| (!is_lost[member.0 as usize]).then(|| member.clone()));
            }
        }
        Ok(walks)
    }

    /// Takes linear time, and for reactive walks a solve.
    pub fn model(&self, graph: &Graph, function: Function, precision: Precision, job: &Job) -> Result<Model> {
        let mut walks = self.stepping(graph, function)?;
        let (mut doubt, mut rate_divisor) = (0.0, None);
        if self.reactive {
            if function != Function::Walks {
                return Err(Error::Invalid(
                    "reactive walks are those of a chain, and have no other function".into(),
                ));
            }
            walks.start = self.start.changed(|(vertex, _)| Some((*vertex, Weight::ONE)));
            (walks.start, doubt) = stationary::weighed(&walks, precision, job)?;
            let step_time = self.step_time().map_or(1.0, |time| time.float());
            rate_divisor = Some(stationary::share_after_the_start(&walks, job)? * step_time);
            walks.start = walks.start.times(&self.start);
        } else if self.starts_by_chance {
            let chain = self.stepping(graph, Function::Walks)?;
            (walks.start, doubt) = stationary::start_distribution(&chain, precision, job)?;
        }
        // Frames are timed only now, so that the flux stays one for each step.
        walks = self.losing(self.timed(walks))?;
        if self.absorb || self.reactive {
            let is_end = walks.graph.marking(walks.end.vertices());
            walks = if self.reactive {
                reactive(walks)?
            } else {
                Walks { graph: walks.graph.keeping(|from, _| !is_end[from as usize])?, ..walks }
            };
        }
        Ok(Model {
            ends: [self.start.clone(), self.end.clone()],
            doubt,
            rate_divisor,
            ..Model::new(walks, function, precision)?
        })
    }
}

/// With no arcs into the start or out of the end. A vertex in both gets a twin, at which the walks end.
pub(super) fn reactive(Walks { graph, start, end, blocks, waits }: Walks) -> Result<Walks> {
    if waits.is_none() && !end.vertices().any(|vertex| start.has(vertex)) {
        let [is_start, is_end] = [&start, &end].map(|end| graph.marking(end.vertices()));
        let graph = graph.keeping(|from, to| !is_start[to as usize] && !is_end[from as usize])?;
        return Ok(Walks { graph, start, end, blocks, waits });
    }
    graph.check_listable()?;
    let mut names = graph.names().clone();
    let twins: IndexMap<Vertex, Vertex> = end
        .vertices()
        .filter(|&vertex| start.has(vertex))
        .map(|vertex| (vertex, names.add_namesake(graph.name(vertex))))
        .collect();
    let ending = |vertex| twins.get(&vertex).copied().unwrap_or(vertex);
    let arcs = graph.owned_arcs().map(|(from, to, weight)| (from, ending(to), weight));
    let arcs = arcs.filter(|&(from, to, _)| !start.has(to) && (start.has(from) || !end.has(from)));
    let wait = |waits: &[Real], at: Vertex| {
        waits.get(at as usize).filter(|_| !start.has(at)).cloned().unwrap_or(Real::ZERO)
    };
    Ok(Walks {
        waits: waits.map(|waits| (0..names.len() as Vertex).map(|at| wait(&waits, at)).collect()),
        graph: Graph::of_arcs(names, arcs, true)?,
        end: end.changed(|(vertex, weight)| Some((ending(*vertex), weight.clone()))),
        blocks: blocks.map(|blocks| blocks.with_twins(twins.keys().copied()).into()),
        start,
    })
}
