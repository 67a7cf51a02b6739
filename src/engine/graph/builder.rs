//! Collects vertices and arcs, and makes a checked graph of them.

use std::sync::Arc;

use super::arcs::{Listed, WeightIndex, adjacency};
use super::{Graph, Names, Weight};
use crate::engine::{Error, Result, Vertex, limits};

/// Where the table of weights has the 1 of arcs that were given no weight.
const UNWEIGHTED: WeightIndex = 0;

/// Builds a [`Graph`]. Vertex order is the order of first mention.
///
/// ```
/// let mut builder = walkscope::GraphBuilder::new();
/// let (dry, wet) = (builder.vertex("dry")?, builder.vertex("wet")?);
/// builder.arc(dry, wet, Some("1/4".parse()?))?;
/// builder.arc(wet, dry, None)?;
/// assert_eq!(builder.build()?.successors(dry), [wet]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct GraphBuilder {
    names: Names,
    arcs: Vec<(Vertex, Vertex, WeightIndex)>,
    weights: Vec<Weight>,
}

impl Default for GraphBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl GraphBuilder {
    /// A builder with no vertices.
    pub fn new() -> Self {
        Self::with_names(Names::default())
    }

    pub(crate) fn with_names(names: Names) -> Self {
        Self { names, arcs: Vec::new(), weights: vec![Weight::ONE] }
    }

    pub(crate) fn names(&self) -> &Names {
        &self.names
    }

    /// There must be a name for each vertex so far.
    pub(crate) fn rename(&mut self, names: Names) {
        debug_assert!(names.len() >= self.names.len());
        self.names = names;
    }

    /// The vertex of this name, which is added if it is new. Fails past 10 million vertices.
    pub fn vertex(&mut self, name: &str) -> Result<Vertex> {
        self.names.intern(name)
    }

    /// Adds an arc between vertices of this builder; without a weight it weighs 1. Repeated arcs
    /// merge, and their weights add if any arc of the graph has one. Fails past 50 million arcs.
    pub fn arc(&mut self, from: Vertex, to: Vertex, weight: Option<Weight>) -> Result<()> {
        limits::ARCS.check(self.arcs.len() + 1)?;
        if from.max(to) as usize >= self.names.len() {
            return Err(Error::Invalid("an arc ends at no vertex; add the vertex first".into()));
        }
        let index = match weight {
            Some(weight) => self.store(weight),
            None => UNWEIGHTED,
        };
        self.arcs.push((from, to, index));
        Ok(())
    }

    /// A run of equal weights, as many files have, takes one place in the table.
    fn store(&mut self, weight: Weight) -> WeightIndex {
        if !self.is_weighted() || self.weights.last() != Some(&weight) {
            self.weights.push(weight);
        }
        (self.weights.len() - 1) as WeightIndex
    }

    fn is_weighted(&self) -> bool {
        self.weights.len() > 1
    }

    /// Adds an arc and, unless it is directed or a loop, its reverse with the full weight.
    pub(crate) fn edge(
        &mut self,
        from: Vertex,
        to: Vertex,
        weight: Option<Weight>,
        directed: bool,
    ) -> Result<()> {
        if !directed && from != to {
            self.arc(to, from, weight.as_ref().map(Weight::transposed))?;
        }
        self.arc(from, to, weight)
    }

    /// The graph, in the time it takes to sort the arcs. Fails if there is no vertex, or if the
    /// sizes of matrix weights disagree at one.
    pub fn build(self) -> Result<Graph> {
        self.build_counting_repeats().map(|(graph, _)| graph)
    }

    pub(crate) fn build_counting_repeats(mut self) -> Result<(Graph, usize)> {
        if self.names.len() == 0 {
            return Err(Error::Invalid("the graph is empty; give it a vertex or an arc".into()));
        }
        // One wide key compares quicker than a pair.
        self.arcs.sort_unstable_by_key(|&(from, to, _)| u64::from(from) << Vertex::BITS | u64::from(to));
        let dimensions = self.dimensions()?;
        let is_weighted = self.is_weighted();
        let repeats = self.merge_repeats();
        let graph = Graph {
            is_complex: self.weights.iter().any(Weight::is_complex),
            listed: Arc::new(Listed::new(adjacency(self.names.len(), &self.arcs), self.weights).into()),
            dense: None,
            names: Arc::new(self.names),
            is_weighted,
            dimensions,
        };
        Ok((graph, repeats))
    }

    /// Leaves one arc for each pair, and says how many went. The arcs must be sorted, and their sizes agree.
    fn merge_repeats(&mut self) -> usize {
        let listed = self.arcs.len();
        let is_weighted = self.is_weighted();
        let mut kept = 0;
        let mut next = 0;
        while next < listed {
            let (from, to, mut index) = self.arcs[next];
            let copies = self.arcs[next..].iter().take_while(|&&(a, b, _)| (a, b) == (from, to)).count();
            if is_weighted && copies > 1 {
                let repeats =
                    self.arcs[next..next + copies].iter().map(|arc| self.weights[arc.2 as usize].clone());
                let total = Weight::total(repeats.collect()).expect("the sizes were checked");
                index = self.store(total);
            }
            self.arcs[kept] = (from, to, index);
            kept += 1;
            next += copies;
        }
        self.arcs.truncate(kept);
        listed - kept
    }

    fn dimensions(&self) -> Result<Vec<u32>> {
        if !self.weights.iter().any(Weight::is_matrix) {
            return Ok(Vec::new());
        }
        // For each vertex, its dimension and the arc that first showed it.
        let mut found = vec![None; self.names.len()];
        let name = |vertex| self.names.get(vertex);
        for &(from, to, index) in &self.arcs {
            let (rows, columns) = self.weights[index as usize].size();
            for (vertex, side) in [(from, columns), (to, rows)] {
                let (first, first_from, first_to) = *found[vertex as usize].get_or_insert((side, from, to));
                if first != side {
                    return Err(Error::Invalid(format!(
                        "matrix sizes disagree at vertex {}: {} → {} makes its dimension {first}, but \
                         {} → {} makes it {side}; an arc needs a row for each dimension of its end and a \
                         column for each of its start",
                        name(vertex),
                        name(first_from),
                        name(first_to),
                        name(from),
                        name(to),
                    )));
                }
            }
        }
        Ok(found.iter().map(|found| found.map_or(1, |(side, ..)| side as u32)).collect())
    }
}
