//! Bounds on what a series in the scale leaves out, from the same sum over `|A|`. Sizes are binary logarithms.

use std::f64::consts::LN_2;

use super::matrix::{Entries, Framed, diagonal};
use super::numbers::log_sum;
use crate::engine::linear::sparse::{Sparse, step};
use crate::engine::{Graph, Job, Result, Signature, Vertex};

const NOTHING: f64 = f64::NEG_INFINITY;
/// No series is taken further than this past its longest core.
const MOST_EXTRA_DEGREES: usize = 20_000;
/// The series over `|A|` is followed until it is this far below the share of the longest cores.
const FOLLOWED_BITS: f64 = 100.0;
/// A series over `|A|` that grows past this is of no use.
const HOPELESS_BITS: f64 = 3_000.0;

pub(super) struct Cutoff {
    /// For each m, `|A|^m/m!` from the sources: what is at the targets, and what is anywhere.
    powers: Vec<Power>,
    /// The most that a step multiplies a sum of magnitudes by.
    norm: f64,
    /// For a series at `[0]` or `[1,0]`, the norm of the loops that are resummed. `powers` is without them.
    loop_norm: Option<f64>,
    longest_core: usize,
}

#[derive(Clone, Copy)]
struct Power {
    at_targets: f64,
    anywhere: f64,
}

fn norm(entries: &Entries<f64>) -> f64 {
    let columns = entries.chunk_by(|a, b| a.0 == b.0);
    columns.map(|column| column.iter().map(|entry| entry.2).sum()).fold(0.0, f64::max)
}

/// The magnitudes of the entries. None is 0, so that a bound that is 0 means no walk.
fn magnitudes(matrix: &Sparse) -> Entries<f64> {
    let entries = matrix.entries.iter();
    entries.map(|(from, to, weight)| (*from, *to, weight.float().norm().max(f64::MIN_POSITIVE))).collect()
}

/// A bound on `Σ x^j · start!/(start + j)!` over all j past `steps`.
fn log_rest(x: f64, start: usize, steps: usize) -> f64 {
    let log_next: f64 = (start + 1..=start + steps + 1).map(|degree| (x / degree as f64).log2()).sum();
    let ratio = x / (start + steps + 2) as f64;
    log_next + if ratio < 1.0 { -(1.0 - ratio).log2() } else { x / LN_2 }
}

impl Cutoff {
    pub fn new(
        graph: &Graph,
        ends: (Vertex, Vertex),
        hidden: usize,
        signature: &Signature,
        is_series: bool,
        longest_core: usize,
        job: &Job,
    ) -> Result<Self> {
        let framed = Framed::new(&Sparse::between(graph, ends), hidden);
        let mut entries = magnitudes(&framed.matrix);
        let mut loop_norm = None;
        if is_series && signature.ends_by(0) {
            loop_norm = Some(0.0);
        } else if is_series && signature.resums_loops_at_most() {
            // The rows are in the order in which `Sparse::between` meets the vertices.
            let vertices = graph.by_distance(ends.0).map(|(vertex, _)| vertex);
            let owners: Vec<Vertex> =
                vertices.flat_map(|vertex| std::iter::repeat_n(vertex, graph.dimension(vertex))).collect();
            let loops;
            (loops, entries) =
                entries.into_iter().partition(|entry| owners[entry.0 as usize] == owners[entry.1 as usize]);
            loop_norm = Some(norm(&loops));
        }
        let mut cutoff = Self { powers: Vec::new(), norm: norm(&entries), loop_norm, longest_core };
        cutoff.follow(&framed, &entries, job)?;
        Ok(cutoff)
    }

    fn follow(
        &mut self,
        Framed { matrix, entering, leaving }: &Framed,
        entries: &Entries<f64>,
        job: &Job,
    ) -> Result<()> {
        let leaving = magnitudes(leaving);
        let log_prize = norm(&leaving).max(1.0).log2();
        let mut vector = step(&magnitudes(entering), &vec![1.0; matrix.side]);
        let mut log_unit = 0.0;
        let mut last_share = NOTHING;
        for degree in 0..=self.longest_core + MOST_EXTRA_DEGREES {
            job.check()?;
            let total: f64 = vector.iter().sum();
            let arriving = leaving.iter().map(|&(row, _, given)| vector[row as usize].log2() + given.log2());
            let at_targets = log_unit + arriving.fold(NOTHING, log_sum);
            let anywhere = log_unit + total.log2() + log_prize;
            self.powers.push(Power { at_targets, anywhere });
            if degree >= self.longest_core {
                last_share = last_share.max(at_targets);
                let rest = anywhere + log_rest(self.norm, degree, 0);
                let is_small = rest < last_share.min(0.0) - FOLLOWED_BITS;
                let has_no_walk = last_share == NOTHING && degree > self.longest_core + matrix.side;
                if self.loop_norm.is_some() || is_small || has_no_walk || anywhere > HOPELESS_BITS {
                    break;
                }
            }
            if !total.is_finite() {
                self.powers[degree].at_targets = f64::INFINITY;
            }
            if total == 0.0 || !total.is_finite() {
                break;
            }
            let mut next = vec![0.0; matrix.side];
            for &(from, to, weight) in entries.iter().filter(|entry| vector[entry.0 as usize] > 0.0) {
                next[to as usize] += (vector[from as usize] / total * weight).max(f64::MIN_POSITIVE);
            }
            vector = next;
            log_unit = anywhere - log_prize - ((degree + 1) as f64).log2();
        }
        Ok(())
    }

    fn last(&self) -> Power {
        self.powers[self.powers.len() - 1]
    }

    /// The natural logarithm of how large the series' terms can get. It is 0 for a series that ends.
    pub fn growth(&self) -> f64 {
        match self.loop_norm {
            Some(norm) => norm,
            None if self.last().anywhere == NOTHING => 0.0,
            None => self.powers.iter().map(|power| power.anywhere).fold(NOTHING, log_sum) * LN_2,
        }
    }

    /// At `[1,0]`, bounds on the terms and then on the partial sums. The loops of a core multiply
    /// its weight by no more than the exponential of the largest of them. `matrix` has scalar weights.
    pub fn dyson_ceilings(&self, matrix: &Sparse, job: &Job) -> Result<Vec<f64>> {
        let loops: Vec<f64> = diagonal(matrix).iter().map(|weight| weight.re.float()).collect();
        let mut largest = vec![NOTHING; matrix.side];
        largest[matrix.sources.start] = loops[matrix.sources.start];
        let mut ceilings = Vec::new();
        for length in 0..=self.longest_core {
            job.check()?;
            let cores = self.powers.get(length).unwrap_or(&self.last()).at_targets;
            ceilings.push(cores + largest[matrix.targets.start] / LN_2);
            let mut next = vec![NOTHING; matrix.side];
            for (from, to) in matrix.entries.iter().map(|entry| (entry.0 as usize, entry.1 as usize)) {
                if from != to && largest[from] > NOTHING {
                    next[to] = next[to].max(largest[from]).max(loops[to]);
                }
            }
            largest = next;
        }
        let mut sum = NOTHING;
        for length in 0..=self.longest_core {
            sum = log_sum(sum, ceilings[length]);
            ceilings.push(sum);
        }
        Ok(ceilings)
    }

    /// A guess at the size of the result with this index, before it is known.
    pub fn likely_size(&self, index: usize) -> f64 {
        let from = if self.loop_norm.is_some() { index } else { self.longest_core };
        let sizes = self.powers.iter().skip(from).map(|power| power.at_targets);
        let size = if self.loop_norm.is_some() { sizes.take(1).sum() } else { sizes.fold(NOTHING, f64::max) };
        if size == NOTHING { 0.0 } else { size.min(0.0) }
    }

    /// A bound on what the walks of more than `degree` steps add to the result with this index.
    pub fn tail(&self, degree: usize, index: usize) -> f64 {
        let known = self.powers.len() - 1;
        let (size, x, start, steps) = match self.loop_norm {
            Some(norm) => (self.powers[index.min(known)].at_targets, norm, 0, degree - index),
            None => {
                let start = degree.min(known);
                (self.powers[start].anywhere, self.norm, start, degree - start)
            }
        };
        if size == NOTHING || x == 0.0 { NOTHING } else { size + log_rest(x, start, steps) }
    }

    /// About the least degree, from `least` on, that leaves no more than `allowed` out of this result.
    pub fn degree(&self, least: usize, index: usize, allowed: f64) -> usize {
        let mut degree = least.max(self.longest_core);
        while self.tail(degree, index) > allowed && degree < self.longest_core + MOST_EXTRA_DEGREES {
            degree += 1 + (degree - self.longest_core) / 32;
        }
        degree
    }
}
