//! A graph's weights as floats. Nothing here lists the arcs of a dense graph.

use std::sync::Arc;

use super::arcs::Graph;
use super::dense::Dense;
use super::names::Names;
use super::weight::Weight;
use crate::engine::{Number, Vertex};

/// Published chains are rounded, often to two or three decimals.
const PUBLISHED_ROUNDING: f64 = 0.011;

/// A real weight's value, and any other's magnitude. Only 0 gives 0.
fn as_float(weight: &Weight) -> f64 {
    let float = weight.to_f64().unwrap_or_else(|| weight.entries().map(|entry| entry.float().norm()).sum());
    if float == 0.0 && !weight.is_zero() { f64::MIN_POSITIVE.copysign(float) } else { float }
}

/// What some weights come to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Margin {
    pub sum: f64,
    pub size: f64,
    /// The sum of those that are negative, but for a loop.
    pub negative: f64,
}

impl Graph {
    /// A matrix of finite floats, row by row, each standing for its shortest decimal.
    pub(crate) fn of_floats(names: Names, entries: Vec<f64>) -> Self {
        debug_assert_eq!(entries.len(), names.len().pow(2));
        let dense = Some(Dense::new(names.len(), entries).into());
        Self {
            names: names.into(),
            listed: Arc::default(),
            dense,
            is_weighted: true,
            is_complex: false,
            dimensions: Vec::new(),
        }
    }

    /// Whether its matrix is best worked on whole.
    pub(crate) fn is_dense(&self) -> bool {
        /// One entry in so many is filled.
        const DENSE_SHARE: usize = 16;
        self.arc_count() * DENSE_SHARE >= self.vertex_count().saturating_pow(2)
    }

    fn floats(&self) -> &[f64] {
        self.listed().floats.get_or_init(|| self.weight_table().iter().map(as_float).collect())
    }

    /// Visits each arc out of a vertex that weighs something, with its value if that is real, and else its magnitude.
    #[inline]
    pub(crate) fn for_each_float(&self, from: Vertex, mut visit: impl FnMut(Vertex, f64)) {
        if let Some(dense) = &self.dense {
            return dense.for_each_float(from, visit);
        }
        let floats = self.floats();
        for (&to, &index) in self.successors(from).iter().zip(self.weight_indices(from)) {
            if floats[index as usize] != 0.0 {
                visit(to, floats[index as usize]);
            }
        }
    }

    /// As [`Self::for_each_float`] has it; 0 where there is no arc.
    pub(crate) fn float(&self, from: Vertex, to: Vertex) -> f64 {
        match &self.dense {
            Some(dense) => dense.float(from, to),
            None => self.weight_index(from, to).map_or(0.0, |index| self.floats()[index as usize]),
        }
    }

    /// An arc's scalar weight, exactly; 0 where there is no arc.
    pub(crate) fn number(&self, from: Vertex, to: Vertex) -> Number {
        match &self.dense {
            Some(dense) => dense.weight(from, to).into(),
            None => self.weight(from, to).map_or(Number::ZERO, |weight| weight.entry(0, 0)),
        }
    }

    /// For each vertex, the margin of its row and that of its column. `None` unless all weights are real numbers.
    pub(crate) fn margins(&self) -> Option<[Vec<Margin>; 2]> {
        if self.is_complex || self.has_matrices() {
            return None;
        }
        let (mut rows, mut columns) = (Vec::new(), vec![Margin::default(); self.vertex_count()]);
        for from in self.vertices() {
            let mut row = Margin::default();
            self.for_each_float(from, |to, weight| {
                for margin in [&mut row, &mut columns[to as usize]] {
                    margin.sum += weight;
                    margin.size += weight.abs();
                    margin.negative += if to == from { 0.0 } else { weight.min(0.0) };
                }
            });
            rows.push(row);
        }
        Some([rows, columns])
    }

    /// Whether it is a Markov chain: the weights out of each vertex that has any are chances that sum to 1.
    pub(crate) fn is_chain(&self) -> bool {
        self.is_weighted
            && self.margins().is_some_and(|[rows, _]| Margin::all_sum_to(&rows, 1.0, PUBLISHED_ROUNDING))
    }
}

impl Margin {
    /// Whether each that has any weights has none that is negative, and this sum within a share of it.
    pub fn all_sum_to(margins: &[Self], sum: f64, within: f64) -> bool {
        margins.iter().all(|it| it.size == 0.0 || (it.sum == it.size && (it.sum - sum).abs() <= within * sum))
    }
}

impl Graph {
    /// Whether no arc out of a vertex weighs anything. It lists no arcs.
    pub(crate) fn is_dead_end(&self, vertex: Vertex) -> bool {
        let mut is_dead_end = true;
        self.for_each_float(vertex, |_, _| is_dead_end = false);
        is_dead_end
    }
}

impl Graph {
    /// The fewest decimals that write all its weights, or `None` if floats hold too few to tell.
    pub(crate) fn decimals(&self) -> Option<i32> {
        const MOST: i32 = 13;
        let mut decimals = 0;
        for from in self.vertices() {
            self.for_each_float(from, |_, weight| {
                let is_whole =
                    |shifted: f64| (shifted - shifted.round()).abs() <= 4.0 * f64::EPSILON * shifted.abs();
                while decimals <= MOST && !is_whole(weight * 10_f64.powi(decimals)) {
                    decimals += 1;
                }
            });
            if decimals > MOST {
                return None;
            }
        }
        Some(decimals)
    }

    /// A cycle among some vertices whose weights multiply to at least 1 in size, if one is easily found: a
    /// loop, or one that takes the heaviest arc out of each of its vertices.
    pub(crate) fn gaining_cycle(&self, is_open: &[bool]) -> Option<Vec<Vertex>> {
        let open = || self.vertices().filter(|&at| is_open[at as usize]);
        if let Some(at) = open().find(|&at| self.float(at, at).abs() >= 1.0) {
            return Some(vec![at, at]);
        }
        let heaviest_step = |from: Vertex| {
            let (mut next, mut most) = (None, 0.0);
            self.for_each_float(from, |to, weight| {
                if to != from && is_open[to as usize] && weight.abs() > most {
                    (next, most) = (Some(to), weight.abs());
                }
            });
            next
        };
        let mut is_seen = vec![false; self.vertex_count()];
        open().find_map(|first| {
            let (mut path, mut at) = (Vec::new(), first);
            while !std::mem::replace(&mut is_seen[at as usize], true) {
                path.push(at);
                at = heaviest_step(at)?;
            }
            let cycle = [&path[path.iter().position(|&earlier| earlier == at)?..], &[at]].concat();
            let gain: f64 = cycle.windows(2).map(|step| self.float(step[0], step[1]).abs().ln()).sum();
            (gain >= 0.0).then_some(cycle)
        })
    }
}
