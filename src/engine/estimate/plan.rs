//! Which lengths are drawn, and how the draws are spread over them.

use std::ops::RangeInclusive;

use rand::Rng;

use super::arcs::Arcs;
use super::masses::{Masses, TINY, log_sum};
use super::table::{StepTable, Walks};
use crate::engine::{
    Error, Function, Graph, Job, Lowered, Obstacle, Precision, Result, Vertex, WalkSum, limits, random,
};

/// The longest walk that is drawn.
const LONGEST: usize = 100_000;
/// What the walks that are too long to draw should weigh, at most, beside the last term.
const NEGLIGIBLE: f64 = 3e-4;
/// What they may weigh beside it, for draws to serve at a greater scale.
const TOLERABLE: f64 = 3e-3;
/// What they may weigh beside the whole sum, where no longer ones can be drawn.
const MOST_LEFT_OUT: f64 = 0.01;
/// Room for greater scales may multiply the lengths that are weighed by this.
const MOST_STRETCH: usize = 3;
/// By this length most sums have shown that they converge, and need no costlier test.
const PATIENCE: usize = 64;
/// Past the order, a range of lengths is this part of its distance from the order.
const RANGE_PART: usize = 8;
/// Longer walks than this are drawn less often, by the square root of their cost.
const CHEAP_LENGTH: f64 = 256.0;
/// A variance needs a few draws.
const FEWEST_DRAWS: usize = 4;

/// Lengths that are drawn as one.
pub(super) struct Stratum {
    pub lengths: RangeInclusive<usize>,
    /// The logarithm of their mass.
    pub log_mass: f64,
    /// For each, the share of that mass up to and with it.
    running: Vec<f64>,
}

/// What the draws of a sum know beside their walks.
pub(super) struct Weighing {
    pub masses: Masses,
    pub function: Function,
    pub is_complex: bool,
    /// The steps of each walk that do not count. The order includes them.
    pub hidden: usize,
}

pub(super) struct Plan {
    pub arcs: Arcs,
    table: StepTable,
    pub strata: Vec<Stratum>,
    /// The order of a sum, or the greatest length of uniform draws.
    pub order: usize,
    /// None for uniform draws.
    pub weighing: Option<Weighing>,
    seed: u64,
}

impl Plan {
    /// Each length up to `max_length` is a stratum, and all weights are 1.
    pub fn uniform(
        graph: &Graph,
        ends: (Vertex, Vertex),
        max_length: usize,
        seed: u64,
        job: &Job,
    ) -> Result<Self> {
        graph.check_vertex(ends.0).and(graph.check_vertex(ends.1))?;
        let arcs = Arcs::unweighted(graph, ends, max_length);
        limits::ADDED_LENGTH.check(max_length.saturating_sub(graph.distance(ends.0, ends.1).unwrap_or(0)))?;
        let table = StepTable::new(&arcs, if arcs.last.is_some() { max_length + 1 } else { 0 }, job)?;
        let single = |length| Stratum { lengths: length..=length, log_mass: 0.0, running: vec![1.0] };
        let strata = (0..=max_length).filter(|&length| table.has_walks(length)).map(single).collect();
        Ok(Self { arcs, table, strata, order: max_length, weighing: None, seed })
    }

    /// The lengths suffice for the first of `scales` that is cheap to reach, and always for a scale of 1.
    pub fn for_sum(sum: &WalkSum, order: usize, scales: &[f64], seed: u64, job: &Job) -> Result<Self> {
        limits::ORDER.check(order)?;
        let Lowered { graph, ends, hidden } = &sum.lowered;
        let order = order + hidden;
        if graph.has_matrices() {
            return Err(Error::NoEstimate(Obstacle::MatrixWeights));
        }
        if sum.precision() == Precision::Exact {
            return Err(Error::Invalid("an estimate has no exact fractions; work it in floats".into()));
        }
        if *hidden > 0 && sum.function() == Function::Exponential {
            return Err(Error::Invalid(
                "exp is estimated only between two single vertices; sum it exactly".into(),
            ));
        }
        let arcs = Arcs::weighted(graph, *ends)?;
        let (masses, lengths) = weigh(sum, &arcs, order, scales, job)?;
        let table = StepTable::new(&arcs, lengths, job)?;
        let mut strata = Vec::new();
        let mut first = 0;
        while first < lengths {
            let last = (first + first.saturating_sub(order) / RANGE_PART).min(lengths - 1);
            let log =
                |length| if table.has_walks(length) { masses.log(length, 1.0) } else { f64::NEG_INFINITY };
            let log_mass = log_sum((first..=last).map(log));
            if log_mass > TINY {
                let add = |sum: &mut f64, length| {
                    *sum += (log(length) - log_mass).exp();
                    Some(*sum)
                };
                let running = (first..=last).scan(0.0, add).collect();
                strata.push(Stratum { lengths: first..=last, log_mass, running });
            }
            first = last + 1;
        }
        let weighing =
            Weighing { masses, function: sum.function(), is_complex: graph.is_complex(), hidden: *hidden };
        Ok(Self { arcs, table, strata, order, weighing: Some(weighing), seed })
    }

    /// The logarithm of a bound on the mass of the lengths that are not drawn, at a scale.
    pub fn log_left_out(&self, masses: &Masses, scale: f64) -> f64 {
        masses.log_from(self.strata.last().map_or(0, |stratum| stratum.lengths.end() + 1), scale)
    }

    /// Whether the lengths suffice when the weights are multiplied by a positive `scale`.
    pub fn reaches(&self, masses: &Masses, scale: f64) -> bool {
        scale <= 1.0
            || self.log_left_out(masses, scale) <= masses.log_negligible(TOLERABLE, self.order, scale)
    }

    /// How many of `total` draws each stratum gets: more in all, if that leaves some too few.
    pub fn spread(&self, total: usize) -> Vec<usize> {
        let spare = total.saturating_sub(FEWEST_DRAWS * self.strata.len()) as f64;
        let claim = |stratum: &Stratum| {
            let length = *stratum.lengths.end() as f64;
            (CHEAP_LENGTH / length.max(CHEAP_LENGTH)).sqrt()
        };
        let all_claims: f64 = self.strata.iter().map(claim).sum();
        let mut claimed = 0.0;
        let mut given = 0;
        let share = |stratum| {
            claimed += claim(stratum);
            let before = std::mem::replace(&mut given, (spare * claimed / all_claims).round() as usize);
            FEWEST_DRAWS + given - before
        };
        self.strata.iter().map(share).collect()
    }

    /// Draws `count` walks of a stratum that has had `earlier` ones. Nothing else decides which they are.
    pub fn draw(&self, stratum: usize, earlier: usize, count: usize) -> Walks {
        let mut random = random::generator(self.seed);
        random.set_stream((stratum as u64) << u32::BITS | earlier as u64);
        let Stratum { lengths, running, .. } = &self.strata[stratum];
        let whole = running[running.len() - 1];
        let length = |_| {
            let target = random.random::<f64>() * whole;
            lengths.start() + running.partition_point(|&share| share <= target && share < whole)
        };
        let mut lengths: Vec<usize> = (0..count).map(length).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        self.table.draw(&self.arcs, &lengths, &mut random)
    }
}

/// Weighs ever longer walks until the rest are negligible. Gives how many lengths, from 0, to draw.
fn weigh(sum: &WalkSum, arcs: &Arcs, order: usize, scales: &[f64], job: &Job) -> Result<(Masses, usize)> {
    let most = StepTable::most_lengths(arcs).min(LONGEST + 1);
    let mut masses = Masses::new(arcs, sum.function() == Function::Exponential);
    let needed = |masses: &Masses, scale| masses.lengths_needed(NEGLIGIBLE, order, scale);
    let grow = |masses: &mut Masses| masses.grow_to(masses.len() + masses.len() / 8 + 8, arcs, job);
    let mut is_tested = false;
    job.begin("weighing lengths", None);
    while needed(&masses, 1.0).is_none() && masses.len() < 2 * most {
        grow(&mut masses)?;
        if !is_tested && masses.len() >= PATIENCE.min(2 * most) && masses.log_beyond(1.0) == f64::INFINITY {
            is_tested = true;
            if sum.converges_absolutely(job)? == Some(false) {
                return Err(Error::NoEstimate(Obstacle::Divergence));
            }
            job.begin("weighing lengths", None);
        }
    }
    let Some(enough) = needed(&masses, 1.0).filter(|&lengths| lengths <= most) else {
        let lengths = most.min(masses.len());
        let log_drawn = log_sum((0..lengths).map(|length| masses.log(length, 1.0)));
        if masses.log_from(lengths, 1.0) > log_drawn + MOST_LEFT_OUT.ln() {
            return Err(Error::NoEstimate(Obstacle::LongWalks { longest: most.saturating_sub(1) }));
        }
        return Ok((masses, lengths));
    };
    let furthest = (MOST_STRETCH * masses.len()).min(most);
    while scales.first().is_some_and(|&scale| needed(&masses, scale).is_none()) && masses.len() < furthest {
        grow(&mut masses)?;
    }
    let ample = scales.iter().find_map(|&scale| needed(&masses, scale).filter(|&lengths| lengths <= most));
    Ok((masses, ample.unwrap_or(0).max(enough)))
}
