//! A graph with a few vertices or arcs changed. Each takes the time of building it anew.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Graph, GraphBuilder, Names, Weight};
use crate::engine::{Result, Vertex};

impl Graph {
    /// With the arcs whose ends `moved` gives a place among the `names`.
    fn rebuilder(
        &self,
        names: Names,
        moved: impl Fn(Vertex, Vertex) -> Option<(Vertex, Vertex)>,
    ) -> Result<GraphBuilder> {
        let mut builder = GraphBuilder::with_names(names);
        for (from, to, weight) in self.arcs() {
            if let Some((from, to)) = moved(from, to) {
                builder.arc(from, to, self.is_weighted.then(|| weight.clone()))?;
            }
        }
        Ok(builder)
    }

    /// With other `names`, which may be more, and with these distinct arcs in the place of any that it has.
    pub(crate) fn edited(&self, names: Names, arcs: &[(Vertex, Vertex, Option<Weight>)]) -> Result<Self> {
        debug_assert!(names.len() >= self.vertex_count());
        let replaced: FxHashSet<_> = arcs.iter().map(|&(from, to, _)| (from, to)).collect();
        let mut builder =
            self.rebuilder(names, |from, to| Some((from, to)).filter(|arc| !replaced.contains(arc)))?;
        for (from, to, weight) in arcs {
            builder.arc(*from, *to, weight.clone())?;
        }
        builder.build()
    }

    pub(crate) fn without_arcs(&self, arcs: &[(Vertex, Vertex)]) -> Result<Self> {
        self.rebuilder(self.names().clone(), |from, to| Some((from, to)).filter(|arc| !arcs.contains(arc)))?
            .build()
    }

    /// Later vertices move down, as [`after_deleting`] says. Fails for a graph's only vertex.
    pub(crate) fn without_vertex(&self, deleted: Vertex) -> Result<Self> {
        let names = self.names.changed(|vertex, name| (vertex != deleted).then_some(name))?;
        self.rebuilder(names, |from, to| after_deleting(deleted, from).zip(after_deleting(deleted, to)))?
            .build()
    }

    /// On some of its vertices, which are given in their order.
    pub(crate) fn only(&self, kept: &[Vertex]) -> Result<Self> {
        let place = |vertex| kept.binary_search(&vertex).ok().map(|place| place as Vertex);
        let names = self.names.changed(|vertex, name| place(vertex).map(|_| name))?;
        self.rebuilder(names, |from, to| place(from).zip(place(to)))?.build()
    }

    /// No other vertex may have the name.
    pub(crate) fn renamed(&self, renamed: Vertex, new: &str) -> Result<Self> {
        Ok(self
            .with_names(self.names.changed(|vertex, name| Some(if vertex == renamed { new } else { name }))?))
    }

    /// There must be a name for each vertex. It takes no time.
    pub(crate) fn with_names(&self, names: impl Into<Arc<Names>>) -> Self {
        let names = names.into();
        debug_assert_eq!(names.len(), self.vertex_count());
        Self { names, ..self.clone() }
    }
}

/// What a vertex is in the graph without another.
pub(crate) fn after_deleting(deleted: Vertex, vertex: Vertex) -> Option<Vertex> {
    (vertex != deleted).then(|| vertex - Vertex::from(vertex > deleted))
}
