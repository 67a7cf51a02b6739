//! The weighted walks between two ends, and the parts that their cores are walks of.

use crate::engine::Result;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::engine::{Graph, Names, Number, Real, Vertex, Weight};

/// Where walks start, or where they end: vertices in their order, each with a weight that is a number and not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct End(Vec<(Vertex, Weight)>);

impl From<Vertex> for End {
    fn from(vertex: Vertex) -> Self {
        Self(vec![(vertex, Weight::ONE)])
    }
}

impl FromIterator<(Vertex, Weight)> for End {
    /// A vertex that is given twice adds.
    fn from_iter<I: IntoIterator<Item = (Vertex, Weight)>>(members: I) -> Self {
        let mut members: Vec<_> = members.into_iter().collect();
        members.sort_by_key(|member| member.0);
        members.dedup_by(|later, kept| {
            let sum = (later.0 == kept.0).then(|| kept.1.plus(&later.1)).flatten();
            sum.map(|sum| kept.1 = sum).is_some()
        });
        members.retain(|member| !member.1.is_always_zero());
        Self(members)
    }
}

impl End {
    pub fn members(&self) -> &[(Vertex, Weight)] {
        &self.0
    }

    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + Clone {
        self.0.iter().map(|member| member.0)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn weight(&self, vertex: Vertex) -> Option<&Weight> {
        self.0.binary_search_by_key(&vertex, |member| member.0).ok().map(|place| &self.0[place].1)
    }

    pub fn has(&self, vertex: Vertex) -> bool {
        self.weight(vertex).is_some()
    }

    /// Its vertex, if it is one of weight 1.
    pub fn single(&self) -> Option<Vertex> {
        match &self.0[..] {
            [(vertex, weight)] if *weight == Weight::ONE => Some(*vertex),
            _ => None,
        }
    }

    /// With each weight multiplied by the one that `factors` has for its vertex, if it has one.
    pub fn times(&self, factors: &Self) -> Self {
        self.changed(|(vertex, weight)| {
            Some((*vertex, weight.scaled(factors.weight(*vertex).unwrap_or(&Weight::ONE))))
        })
    }

    /// With its weights scaled to add up to 1. `None` unless they are all positive.
    pub fn normalised(&self) -> Option<Self> {
        let is_positive = |weight: &Weight| weight.to_f64().is_some_and(|weight| weight > 0.0);
        let add =
            |sum: Weight, (_, weight): &(Vertex, Weight)| sum.plus(weight).filter(|_| is_positive(weight));
        let factor = self.0.iter().try_fold(Weight::from(0), add)?.inverse()?;
        Some(self.changed(|(vertex, weight)| Some((*vertex, weight.scaled(&factor)))))
    }

    /// Whether it has several vertices, and no weights but 1.
    pub fn is_a_set(&self) -> bool {
        self.0.len() > 1 && self.0.iter().all(|(_, weight)| *weight == Weight::ONE)
    }

    /// With each member changed, or left out.
    pub fn changed(&self, change: impl FnMut(&(Vertex, Weight)) -> Option<(Vertex, Weight)>) -> Self {
        self.0.iter().filter_map(change).collect()
    }

    pub fn numbers(&self) -> impl Iterator<Item = (Vertex, Number)> {
        self.0.iter().map(|(vertex, weight)| (*vertex, weight.entry(0, 0)))
    }
}

/// A partition of the vertices into named blocks, which go by their first members.
#[derive(Clone, Debug, Default)]
pub(crate) struct Blocks {
    pub names: Arc<Names>,
    /// For each vertex, its block and its place in that.
    places: Vec<(Vertex, u32)>,
    members: Vec<Vec<Vertex>>,
}

impl PartialEq for Blocks {
    fn eq(&self, other: &Self) -> bool {
        self.places == other.places && self.names.iter().eq(other.names.iter())
    }
}

impl Eq for Blocks {}

impl Blocks {
    /// From the name of each vertex's block.
    pub fn new(blocks: impl Iterator<Item: AsRef<str>>) -> Result<Self> {
        let (mut names, mut all) = (Names::default(), Self::default());
        for name in blocks {
            all.add(names.intern(name.as_ref())?);
        }
        Ok(Self { names: names.into(), ..all })
    }

    /// With one more vertex for each of these. The twins of one block's members are a block of the same name.
    pub fn with_twins(&self, twins: impl Iterator<Item = Vertex>) -> Self {
        let (mut more, mut twin_blocks) = (self.clone(), FxHashMap::default());
        for block in twins.map(|vertex| self.of(vertex)) {
            let twin = *twin_blocks
                .entry(block)
                .or_insert_with(|| Arc::make_mut(&mut more.names).add_namesake(self.names.get(block)));
            more.add(twin);
        }
        more
    }

    /// Puts the next vertex into a block, which is at most the next.
    fn add(&mut self, block: Vertex) {
        self.members.resize(self.members.len().max(block as usize + 1), Vec::new());
        let members = &mut self.members[block as usize];
        members.push(self.places.len() as Vertex);
        self.places.push((block, members.len() as u32 - 1));
    }

    pub fn of(&self, vertex: Vertex) -> Vertex {
        self.places[vertex as usize].0
    }

    /// The name of each vertex's block.
    pub fn by_vertex(&self) -> impl Iterator<Item = &str> {
        self.places.iter().map(|place| self.names.get(place.0))
    }

    pub fn members(&self, block: Vertex) -> &[Vertex] {
        &self.members[block as usize]
    }
}

/// All the walks from a start to an end. A *part* is a block, or without blocks a vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Walks {
    pub graph: Graph,
    pub start: End,
    pub end: End,
    pub blocks: Option<Arc<Blocks>>,
    /// The time that a step out of each vertex takes.
    pub waits: Option<Arc<[Real]>>,
}

impl Walks {
    pub fn new(graph: Graph, start: End, end: End) -> Self {
        Self { graph, start, end, blocks: None, waits: None }
    }

    /// A vertex's part, and its place among that part's members.
    #[inline]
    pub fn place(&self, vertex: Vertex) -> (Vertex, usize) {
        self.blocks.as_ref().map_or((vertex, 0), |blocks| {
            let (block, place) = blocks.places[vertex as usize];
            (block, place as usize)
        })
    }

    pub fn members<'a>(&'a self, part: &'a Vertex) -> &'a [Vertex] {
        self.blocks.as_ref().map_or(std::slice::from_ref(part), |blocks| blocks.members(*part))
    }

    pub fn part_count(&self) -> usize {
        self.blocks.as_ref().map_or(self.graph.vertex_count(), |blocks| blocks.names.len())
    }

    /// The parts that walks start in.
    pub fn first_parts(&self) -> Vec<Vertex> {
        let mut parts: Vec<Vertex> = self.start.vertices().map(|vertex| self.place(vertex).0).collect();
        parts.sort_unstable();
        parts.dedup();
        parts
    }

    pub fn is_complex(&self) -> bool {
        self.graph.is_complex()
            || [&self.start, &self.end]
                .iter()
                .flat_map(|end| end.members())
                .any(|member| member.1.is_complex())
    }

    /// For each vertex, whether it lies on one of the walks. An absorbing state elsewhere must not make a sum singular.
    pub fn live(&self) -> Vec<bool> {
        let ahead = self.graph.ahead_of(self.start.vertices(), &vec![true; self.graph.vertex_count()]);
        self.graph.behind(self.end.vertices(), &ahead)
    }
}
