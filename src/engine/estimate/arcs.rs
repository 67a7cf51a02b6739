//! The part of a graph that walks are drawn on, with weights split into sizes and phases.

use std::ops::Range;

use dashu_int::UBig;
use num_complex::Complex64;

use crate::engine::{Count, Error, Graph, Job, Result, Vertex};

/// Vertices are numbered by their distance from the first, which is 0.
pub(super) struct Arcs {
    /// Each vertex's number in the graph.
    pub vertices: Vec<Vertex>,
    /// The last vertex and its distance, if a walk reaches it.
    pub last: Option<(usize, usize)>,
    starts: Vec<u32>,
    pub heads: Vec<u32>,
    /// Absolute weights, divided by the greatest so that no sum of them overflows.
    pub sizes: Vec<f64>,
    /// The logarithm of that divisor.
    pub log_unit: f64,
    /// Empty if all weights are positive.
    pub phases: Vec<Complex64>,
}

impl Arcs {
    /// All that walks of up to `reach` steps can use, with weights of 1.
    pub fn unweighted(graph: &Graph, (from, to): (Vertex, Vertex), reach: usize) -> Self {
        let mut places = vec![None; graph.vertex_count()];
        let mut vertices = Vec::new();
        let mut last = None;
        for (vertex, distance) in graph.by_distance(from).take_while(|&(_, distance)| distance <= reach) {
            if vertex == to {
                last = Some((vertices.len(), distance));
            }
            places[vertex as usize] = Some(vertices.len() as u32);
            vertices.push(vertex);
        }
        let mut starts = vec![0];
        let mut heads = Vec::new();
        for &vertex in &vertices {
            heads.extend(graph.successors(vertex).iter().filter_map(|&next| places[next as usize]));
            starts.push(heads.len() as u32);
        }
        let sizes = vec![1.0; heads.len()];
        Self { vertices, last, starts, heads, sizes, log_unit: 0.0, phases: Vec::new() }
    }

    /// All that walks can use. The weights must be scalars.
    pub fn weighted(graph: &Graph, ends: (Vertex, Vertex)) -> Result<Self> {
        let mut arcs = Self::unweighted(graph, ends, usize::MAX);
        let table: Vec<Complex64> =
            graph.weight_table().iter().map(|weight| weight.entry(0, 0).float()).collect();
        let indices = arcs.vertices.iter().flat_map(|&vertex| graph.weight_indices(vertex));
        let weights = indices.map(|&index| table[index as usize]);
        let unit = weights.clone().map(Complex64::norm).fold(f64::MIN_POSITIVE, f64::max);
        if !unit.is_finite() {
            return Err(Error::Overflow);
        }
        if weights.clone().any(|weight| weight.im != 0.0 || weight.re < 0.0) {
            arcs.phases = weights.clone().map(|weight| weight / weight.norm()).collect();
        }
        arcs.sizes = weights.map(|weight| weight.norm() / unit).collect();
        arcs.log_unit = unit.ln();
        Ok(arcs)
    }

    /// The places of the arcs out of a vertex.
    #[inline]
    pub fn out_of(&self, vertex: usize) -> Range<usize> {
        self.starts[vertex] as usize..self.starts[vertex + 1] as usize
    }

    /// The number of walks between the ends, for each length up to `max_length`.
    pub fn count_walks(&self, max_length: usize, job: &Job) -> Result<Vec<Count>> {
        let Some((last, _)) = self.last else { return Ok(vec![Count::default(); max_length + 1]) };
        job.begin("counting walks", None);
        let mut arrivals = vec![UBig::ZERO; self.vertices.len()];
        arrivals[0] = UBig::ONE;
        let mut counts = vec![Count(arrivals[last].clone())];
        for _ in 0..max_length {
            let mut next = vec![UBig::ZERO; arrivals.len()];
            for (vertex, count) in arrivals.iter().enumerate().filter(|(_, count)| !count.is_zero()) {
                job.advance(1)?;
                for arc in self.out_of(vertex) {
                    next[self.heads[arc] as usize] += count;
                }
            }
            arrivals = next;
            job.check_memory(2 * arrivals.iter().map(|count| size_of_val(count.as_words())).sum::<usize>())?;
            counts.push(Count(arrivals[last].clone()));
        }
        Ok(counts)
    }
}
