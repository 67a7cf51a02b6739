//! Any walks as those between two vertices of a graph. No cycle can pass through a source or a sink, so they
//! change no core and no cell. Whatever is found on this graph is reported without them.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::settings::ModelSettings;
use crate::engine::{
    End, Graph, Job, Names, Number, Result, Signature, Vertex, WalkSet, Walks, Weight, irreducible_walks,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lowered {
    /// Its vertices are the parts, and then any source and sink.
    pub graph: Graph,
    pub ends: (Vertex, Vertex),
    /// The steps of each walk that are out of the source or into the sink: 2, or none.
    pub hidden: usize,
}

impl Walks {
    /// Linear in the graph, and with blocks in the entries of their matrices.
    pub(crate) fn lowered(&self, job: &Job) -> Result<Lowered> {
        self.graph.check_listable()?;
        if let (Some(from), Some(to), None) = (self.start.single(), self.end.single(), &self.blocks) {
            return Ok(Lowered { graph: self.graph.clone(), ends: (from, to), hidden: 0 });
        }
        let (source, sink) = (self.graph.vertices().end, self.graph.vertices().end + 1);
        let spread = |vertex, weight: &Weight| Weight::identity(self.graph.dimension(vertex)).scaled(weight);
        let entering =
            self.start.members().iter().map(|(vertex, weight)| (source, *vertex, spread(*vertex, weight)));
        let leaving =
            self.end.members().iter().map(|(vertex, weight)| (*vertex, sink, spread(*vertex, weight)));
        let mut names = Names::clone(self.blocks.as_ref().map_or(self.graph.names(), |blocks| &blocks.names));
        let ends = (names.add_namesake(""), names.add_namesake(""));
        let graph = self.by_parts(names, self.graph.owned_arcs().chain(entering).chain(leaving), job)?;
        Ok(Lowered { graph, ends, hidden: 2 })
    }

    /// The graph of the parts, with no ends.
    pub(crate) fn of_parts(&self, job: &Job) -> Result<Graph> {
        let Some(blocks) = &self.blocks else { return Ok(self.graph.clone()) };
        self.graph.check_listable()?;
        self.by_parts(Names::clone(&blocks.names), self.graph.owned_arcs(), job)
    }

    /// A vertex past the graph's is a part of its own.
    fn by_parts(
        &self,
        names: Names,
        arcs: impl Iterator<Item = (Vertex, Vertex, Weight)>,
        job: &Job,
    ) -> Result<Graph> {
        if self.blocks.is_none() {
            return Graph::of_arcs(names, arcs, true);
        }
        let parts = self.part_count() as Vertex;
        let place = |vertex: Vertex| {
            vertex
                .checked_sub(self.graph.vertices().end)
                .map_or_else(|| self.place(vertex), |past| (parts + past, 0))
        };
        let side = |part: Vertex| if part < parts { self.members(&part).len() } else { 1 };
        let mut matrices = IndexMap::<_, FxHashMap<_, _>>::new();
        for (from, to, weight) in arcs {
            let ((from, column), (to, row)) = (place(from), place(to));
            matrices.entry((from, to)).or_default().insert((row, column), weight);
        }
        job.check_memory(
            matrices.keys().map(|&(from, to)| 2 * side(from) * side(to) * size_of::<Number>()).sum(),
        )?;
        let arcs = matrices
            .iter()
            .map(|(&(from, to), entries)| (from, to, Weight::sparse((side(to), side(from)), entries)));
        Graph::of_arcs(names, arcs, true)
    }
}

impl Lowered {
    /// The length of the shortest walk, if there is any.
    pub fn shortest(&self) -> Option<usize> {
        self.graph.distance(self.ends.0, self.ends.1).map(|distance| distance - self.hidden)
    }

    /// A walk as it is reported, with the source and the sink put back.
    pub fn whole(&self, walk: &[Vertex]) -> Vec<Vertex> {
        if self.hidden == 0 { walk.into() } else { [&[self.ends.0], walk, &[self.ends.1]].concat() }
    }

    /// As [`irreducible_walks`].
    pub fn irreducible_walks(&self, signature: &Signature, max_length: usize, job: &Job) -> Result<WalkSet> {
        let set = irreducible_walks(
            &self.graph,
            self.ends.0,
            self.ends.1,
            signature,
            max_length + self.hidden,
            job,
        )?;
        Ok(set.hiding(self.hidden))
    }
}

impl ModelSettings {
    /// What [`Lowered::hidden`] will be.
    pub fn hidden_steps(&self) -> usize {
        let is_kept = |end: &End| end.single().is_some_and(|vertex| !self.without.contains(&vertex));
        if is_kept(&self.start) && is_kept(&self.end) && self.blocks.is_none() { 0 } else { 2 }
    }
}
