//! Part of a graph as one sparse matrix of scalars, with a row for each dimension of each vertex.

use std::ops::Range;

use num_complex::Complex64;
use rustc_hash::FxHashMap;

use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Graph, Number, Vertex};

/// A walk's weight carries an amplitude from the `sources` to the `targets`.
pub(crate) struct Sparse {
    pub side: usize,
    /// From, to and weight, in the order of `from`, which is that of distance from the sources.
    pub entries: Vec<(u32, u32, Number)>,
    pub sources: Range<usize>,
    pub targets: Range<usize>,
}

/// The entries of a [`Sparse`], as floats.
pub(crate) type Floats<T = Complex64> = Vec<(u32, u32, T)>;

impl Sparse {
    /// All that walks from the first end reach, and the second end.
    pub fn between(graph: &Graph, ends: (Vertex, Vertex)) -> Self {
        Self::on(graph, graph.by_distance(ends.0).map(|(vertex, _)| vertex).chain([ends.1]), ends)
    }

    /// The arcs among some vertices, which must include the ends.
    pub fn on(graph: &Graph, vertices: impl Iterator<Item = Vertex>, ends: (Vertex, Vertex)) -> Self {
        let (mut first_rows, mut members, mut side) = (FxHashMap::default(), Vec::new(), 0);
        for vertex in vertices {
            first_rows.entry(vertex).or_insert_with(|| {
                members.push(vertex);
                side += graph.dimension(vertex);
                side - graph.dimension(vertex)
            });
        }
        let rows =
            |vertex| first_rows.get(&vertex).map_or(0..0, |&first| first..first + graph.dimension(vertex));
        let mut entries = Vec::new();
        for vertex in members {
            for (column, from) in rows(vertex).enumerate() {
                for (next, weight) in graph.arcs_from(vertex) {
                    let all = rows(next)
                        .enumerate()
                        .map(|(row, to)| (from as u32, to as u32, weight.entry(row, column)));
                    entries.extend(all.filter(|entry| !entry.2.is_zero()));
                }
            }
        }
        Self { side, entries, sources: rows(ends.0), targets: rows(ends.1) }
    }

    /// The most that one step can multiply the sum of a vector's magnitudes by.
    pub fn norm(&self) -> f64 {
        let rows = self.entries.chunk_by(|a, b| a.0 == b.0);
        rows.map(|row| row.iter().map(|entry| entry.2.float().norm()).sum()).fold(0.0, f64::max)
    }

    /// The rows of `I − A`, each followed by those of the sources' unit vectors.
    pub fn system<S: Scalar>(&self, bits: usize) -> Vec<Vec<S>> {
        let mut rows = vec![vec![S::zero(); self.side + self.sources.len()]; self.side];
        (0..self.side).for_each(|row| rows[row][row] = S::one());
        self.sources.clone().enumerate().for_each(|(column, row)| rows[row][self.side + column] = S::one());
        for (from, to, weight) in &self.entries {
            // Taken from 1 exactly, so that a weight near 1 keeps its digits.
            let entry = if from == to { Number::ONE.plus(&weight.negated()) } else { weight.negated() };
            rows[*to as usize][*from as usize] = S::of_width(&entry, bits);
        }
        rows
    }
}

/// The amplitudes one step on.
pub(crate) fn step<S: Scalar>(entries: &[(u32, u32, S)], amplitudes: &[S]) -> Vec<S> {
    let mut next = vec![S::zero(); amplitudes.len()];
    entries
        .iter()
        .for_each(|(from, to, weight)| next[*to as usize].add_product(&amplitudes[*from as usize], weight));
    next
}
