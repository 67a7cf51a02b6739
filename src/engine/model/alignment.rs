//! Two sums on the same vertices, so that they can be compared vertex by vertex.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::sum::Model;
use crate::engine::{Blocks, End, Graph, Names, Real, Result, Vertex, Walks};

impl Walks {
    /// These walks and others, on all the vertices of both. Vertices match by name, and those that only the
    /// others have come last. Both get the blocks of the first.
    pub(crate) fn beside(&self, other: &Self) -> Result<[Self; 2]> {
        if self.graph.names().iter().eq(other.graph.names().iter()) {
            return Ok([self.clone(), Self { blocks: self.blocks.clone(), ..other.clone() }]);
        }
        // A vertex in both ends of reactive walks has a twin of the same name.
        let mut namesakes: FxHashMap<&str, Vec<Vertex>> = FxHashMap::default();
        self.graph
            .vertices()
            .rev()
            .for_each(|vertex| namesakes.entry(self.graph.name(vertex)).or_default().push(vertex));
        let mut names = self.graph.names().clone();
        let mut place = |name: &str| match namesakes.get_mut(name).map(Vec::pop) {
            Some(Some(vertex)) => Ok(vertex),
            Some(None) => Ok(names.add_namesake(name)),
            None => names.intern(name),
        };
        let places = other.graph.names().iter().map(&mut place).collect::<Result<Vec<_>>>()?;
        let blocks = self.blocks.as_ref().map(|blocks| {
            let block_of = |vertex: Vertex| {
                other
                    .blocks
                    .as_ref()
                    .map_or(other.graph.name(vertex), |blocks| blocks.names.get(blocks.of(vertex)))
            };
            let added =
                other.graph.vertices().filter(|&vertex| places[vertex as usize] >= self.graph.vertices().end);
            Blocks::new(blocks.by_vertex().chain(added.map(block_of))).map(Arc::new)
        });
        let blocks = blocks.transpose()?;
        let own_places: Vec<Vertex> = self.graph.vertices().collect();
        Ok([self.moved(&names, &own_places, blocks.clone())?, other.moved(&names, &places, blocks)?])
    }

    /// With each vertex at its place among other names.
    fn moved(&self, names: &Names, places: &[Vertex], blocks: Option<Arc<Blocks>>) -> Result<Self> {
        self.graph.check_listable()?;
        let place = |vertex: Vertex| places[vertex as usize];
        let arcs = self.graph.owned_arcs().map(|(from, to, weight)| (place(from), place(to), weight));
        let moved = |end: &End| end.changed(|(vertex, weight)| Some((place(*vertex), weight.clone())));
        let waits = self.waits.as_ref().map(|waits| {
            let mut moved = vec![Real::ZERO; names.len()];
            places.iter().zip(waits.iter()).for_each(|(&place, wait)| moved[place as usize] = wait.clone());
            moved.into()
        });
        let graph = Graph::of_arcs(names.clone(), arcs, true)?;
        Ok(Self { graph, start: moved(&self.start), end: moved(&self.end), blocks, waits })
    }
}

impl Model {
    /// This sum and another, as [`Walks::beside`] gives them. Both are solved on every vertex that lies on a
    /// walk of the two together, since a change may open a way that neither has alone.
    pub(crate) fn beside(&self, other: &Self) -> Result<[Self; 2]> {
        let both = self.walks.beside(&other.walks)?;
        let everywhere = vec![true; both[0].graph.vertex_count()];
        let marked = |is_marked: &[bool]| {
            (0..).zip(is_marked).filter(|it| *it.1).map(|it| it.0).collect::<Vec<Vertex>>()
        };
        let closure = |mut found: Vec<Vertex>, reach: &dyn Fn(&Graph, Vec<Vertex>) -> Vec<bool>| loop {
            let more = both.iter().fold(found.clone(), |found, walks| marked(&reach(&walks.graph, found)));
            if more == found {
                break found;
            }
            found = more;
        };
        let starts = both.iter().flat_map(|walks| walks.start.vertices()).collect();
        let is_ahead =
            both[0].graph.marking(closure(starts, &|graph, found| graph.ahead_of(found, &everywhere)));
        let ends = both.iter().flat_map(|walks| walks.end.vertices()).collect();
        let live: Arc<[bool]> =
            both[0].graph.marking(closure(ends, &|graph, found| graph.behind(found, &is_ahead))).into();
        let on_both = |model: &Self, walks: Walks| Self {
            // A chain that is solved already serves again if nothing has moved.
            chain: if *model.live() == live && walks.graph.names().iter().eq(model.walks.graph.names().iter())
            {
                model.chain.clone()
            } else {
                OnceLock::new()
            },
            walks,
            ends: model.ends.clone(),
            titles: model.titles.clone(),
            live: live.clone().into(),
            ..*model
        };
        let [first, second] = both.clone();
        Ok([on_both(self, first), on_both(other, second)])
    }
}
