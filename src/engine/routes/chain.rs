//! The magnitudes of a sum's weights, as a Markov chain from which walks leak away.
//!
//! If `|A|` has a spectral radius below 1, some positive x has `|A|x < x`. Scaling each arc u→v by
//! `x[v]/x[u]` then leaves no row above 1. It changes no cycle's weight, and every core's by one factor.

use std::collections::BinaryHeap;

use dashu_ratio::RBig;

use super::network::{Network, Row};
use super::size::Size;
use super::solver::{Solution, Solver};
use crate::engine::linear::convergence::magnitude;
use crate::engine::sums::WalkSum;
use crate::engine::{Error, Graph, Job, Result, Vertex};

/// A deficit nearer to 0 than this is worked out in fractions.
const SMALL_DEFICIT: f64 = 0.01;
/// Where walks are longer than this, `1/(1 − x)` in floats cannot promise 10 digits.
const LONG_WALKS: f64 = 1e4;
/// With weights beyond this range, a few steps of a walk can underflow and the next few make up for it.
const MODERATE: std::ops::Range<f64> = 1e-50..1e50;
/// A bound that has been raised so often is fed by a cycle that gains, and goes straight to its cap.
const MOST_RAISES: u8 = 8;
/// The work of following one arc through a queue.
const QUEUE_WORK: usize = 10;

pub(super) struct Chain {
    pub ends: (Vertex, Vertex),
    pub solver: Solver<f64>,
    /// The walks from each vertex to the last.
    pub to_end: Solution<f64>,
    /// What turns a scaled weight between the ends into a true one.
    pub unscale: f64,
    /// No dressed vertex has a mean length above this.
    pub longest_dressing: f64,
    /// Whether every weight is 0 or [`MODERATE`].
    pub is_moderate: bool,
    /// The scaled arcs out of each vertex, loops included.
    pub leaving: Vec<Vec<(Vertex, Size)>>,
    entering: Vec<Vec<(Vertex, Size)>>,
}

/// Where a bound on the rest of a core leads.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub vertex: Vertex,
    /// The weight of stopping there.
    pub last: Size,
    /// Whether a core can go on from there, and come back.
    pub is_passable: bool,
}

impl Chain {
    /// `None` if the sum does not converge absolutely, or floats cannot show that it does. In that
    /// case `converges` holds the verdict. The weights must be numbers.
    pub fn of(sum: &WalkSum, converges: &mut Option<bool>, job: &Job) -> Result<Option<Self>> {
        let graph = &sum.graph;
        let mut scales = vec![1.0; graph.vertex_count()];
        let mut network = scaled(graph, &scales, job)?;
        // Every vertex leads to the last, so if walks end there, they all end.
        let is_absorbing = leaks(&network) && graph.successors(sum.ends.1).is_empty();
        *converges = if is_absorbing { Some(true) } else { sum.converges_absolutely(job)? };
        if *converges != Some(true) {
            return Ok(None);
        }
        let solved = || {
            job.begin("solving", None);
            if !leaks(&network) {
                scales = Solver::new(network, 1, job)?.solve(scales, job)?.sums;
                if !scales.iter().all(|scale| scale.is_finite() && *scale > 0.0) {
                    return Ok(None);
                }
                network = scaled(graph, &scales, job)?;
                if !leaks(&network) {
                    return Ok(None);
                }
            }
            Self::solve(sum, network, &scales, job).map(Some)
        };
        match solved() {
            Err(Error::Overflow) => Ok(None),
            result => result,
        }
    }

    fn solve(sum: &WalkSum, network: Network<f64>, scales: &[f64], job: &Job) -> Result<Self> {
        let (from, to) = sum.ends;
        let mut leaving = vec![Vec::new(); scales.len()];
        let mut entering = leaving.clone();
        for (at, row) in (0..).zip(&network.rows) {
            let the_loop = Some((at, row.loop_weight)).filter(|_| sum.graph.has_arc(at, at));
            for (next, weight) in row.arcs.iter().copied().chain(the_loop) {
                let size = Size::at_least(weight);
                leaving[at as usize].push((next, size));
                entering[next as usize].push((at, size));
            }
        }
        let mut solver = Solver::new(network, 2, job)?;
        let lifetimes = solver.solve(vec![1.0; scales.len()], job)?.sums;
        if !lifetimes.iter().all(|lifetime| lifetime.is_finite()) {
            return Err(Error::Overflow);
        }
        Ok(Self {
            ends: sum.ends,
            to_end: solver.column(to as usize, job)?,
            unscale: scales[from as usize] / scales[to as usize],
            longest_dressing: lifetimes.into_iter().fold(0.0, f64::max),
            is_moderate: sum
                .graph
                .weight_table()
                .iter()
                .all(|weight| weight.is_zero() || MODERATE.contains(&weight.entry(0, 0).float().norm())),
            solver,
            leaving,
            entering,
        })
    }

    pub fn has_long_walks(&self) -> bool {
        self.longest_dressing > LONG_WALKS
    }

    /// The weight of any number of loops at each vertex.
    pub fn loop_stars(&self) -> Vec<Size> {
        let star = |row: &Row<f64>| {
            let error = (row.arcs.len() as f64 + self.solver.network.roundings) * f64::EPSILON;
            match row.star() {
                _ if row.loop_weight == 0.0 => Size::ONE,
                Ok(star) => Size::at_least(star * (1.0 + error)),
                Err(_) => Size::UNBOUNDED,
            }
        };
        self.solver.network.rows.iter().map(star).collect()
    }

    /// For each vertex, a bound on the weight of any one dressed core from there to a goal.
    ///
    /// That is at most the heaviest product of arcs and `dressings`, which bound each dressed vertex,
    /// and at most `caps`, which bound all the walks together.
    pub fn onward(
        &self,
        goal: Goal,
        dressings: &[Size],
        caps: &[Size],
        has_loops: bool,
        job: &Job,
    ) -> Result<Vec<Size>> {
        let mut bounds = vec![Size::NOTHING; caps.len()];
        let mut raises = vec![0_u8; caps.len()];
        bounds[goal.vertex as usize] = goal.last.min(caps[goal.vertex as usize]);
        let mut queue = BinaryHeap::from([(bounds[goal.vertex as usize], goal.vertex)]);
        while let Some((bound, at)) = queue.pop() {
            if bound < bounds[at as usize] {
                continue;
            }
            job.advance(QUEUE_WORK * (1 + self.entering[at as usize].len()))?;
            raises[at as usize] += 1;
            for &(last, arc) in &self.entering[at as usize] {
                let place = last as usize;
                let raised = (dressings[place] * arc * bound).min(caps[place]);
                let can_step = (has_loops || last != at) && (goal.is_passable || last != goal.vertex);
                if can_step && raised > bounds[place] {
                    bounds[place] = if raises[place] < MOST_RAISES { raised } else { caps[place] };
                    queue.push((bounds[place], last));
                }
            }
        }
        Ok(bounds)
    }
}

impl Solution<f64> {
    pub fn error(&self) -> f64 {
        self.roundings * f64::EPSILON
    }

    /// A bound on each sum.
    pub fn caps(&self) -> Vec<Size> {
        self.sums.iter().map(|sum| Size::at_least(sum * (1.0 + self.error()))).collect()
    }
}

/// Whether no row weighs more than 1.
fn leaks(network: &Network<f64>) -> bool {
    network.rows.iter().all(|row| row.deficit >= 0.0)
}

fn scaled(graph: &Graph, scales: &[f64], job: &Job) -> Result<Network<f64>> {
    let sizes: Vec<f64> =
        graph.weight_table().iter().map(|weight| weight.entry(0, 0).float().norm()).collect();
    let mut rows = Vec::with_capacity(scales.len());
    let mut roundings = 0.0;
    for at in graph.vertices() {
        job.check()?;
        let mut row = Row::dead_end();
        for (&next, &index) in graph.successors(at).iter().zip(graph.weight_indices(at)) {
            let weight = sizes[index as usize] * (scales[next as usize] / scales[at as usize]);
            row.deficit -= weight;
            if next == at {
                row.loop_weight = weight;
            } else {
                row.arcs.push((next, weight));
            }
        }
        // An arc is rounded as it is read and as it is scaled, and the deficit once more for each arc.
        let per_arc = 4.0;
        if row.deficit.abs() < SMALL_DEFICIT {
            row.deficit = exact_deficit(graph, at, scales);
            roundings += per_arc;
        } else if !graph.successors(at).is_empty() {
            roundings += (per_arc + row.arcs.len() as f64) / row.deficit.abs();
        }
        rows.push(row);
    }
    Ok(Network::new(rows, roundings))
}

fn exact_deficit(graph: &Graph, at: Vertex, scales: &[f64]) -> f64 {
    let scale = |vertex: Vertex| RBig::try_from(scales[vertex as usize]).expect("the scales are finite");
    let mut deficit = RBig::ONE;
    for (next, weight) in graph.arcs_from(at) {
        let size = magnitude(&weight.entry(0, 0));
        let is_unscaled = scales[next as usize] == scales[at as usize];
        deficit -= if is_unscaled { size } else { size * scale(next) / scale(at) };
    }
    deficit.to_f64().value()
}
