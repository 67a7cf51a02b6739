//! Entries of `(I − A)⁻¹` as `I + A + A² + …`, where each step shrinks every vector. The rest of the series
//! then has a proved bound, and no factors are needed.

use super::sparse::{Sparse, step};
use crate::engine::numbers::certify::FLOAT_BITS;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Job, Result};

/// With a greater norm, the series is no quicker than elimination.
const MOST_NORM: f64 = 0.9;
const MOST_STEPS: usize = 400;
/// The series ends when the rest is under 2 to this power of each entry.
const LOG_SETTLED: f64 = -48.0;
/// More than the rounding of a norm, or of its powers, can come to.
const SLACK: f64 = 1.0 + 1e-6;

/// As [`resolvent`](super::resolvent), in floats. `None` if the matrix is no such one, or an entry is too small.
pub(super) fn summed<S: Scalar>(matrix: &Sparse, job: &Job) -> Result<Option<Vec<S>>> {
    let norm = matrix.norm() * SLACK;
    if norm > MOST_NORM || matrix.sources.len() > 1 {
        return Ok(None);
    }
    let entries: Vec<_> = matrix
        .entries
        .iter()
        .map(|(from, to, weight)| (*from, *to, S::of_width(weight, FLOAT_BITS)))
        .collect();
    let mut amplitudes = super::unit::<S>(matrix.side, matrix.sources.start);
    let mut sums = vec![S::zero(); matrix.targets.len()];
    // Rows go by distance from the source, so those that the walks have reached come first.
    let mut reached = matrix.sources.end as u32;
    let mut log_rest = -(1.0 - norm).log2();
    for _ in 0..MOST_STEPS {
        sums.iter_mut().zip(&amplitudes[matrix.targets.clone()]).for_each(|(sum, term)| sum.add(term));
        log_rest += norm.log2();
        if sums.iter().all(|sum| log_rest <= sum.sizes().value + LOG_SETTLED) {
            let Some(rest) = S::ball(0.0.into(), log_rest) else { break };
            sums.iter_mut().for_each(|sum| sum.add(&rest));
            return Ok(Some(sums));
        }
        let live = &entries[..entries.partition_point(|entry| entry.0 < reached)];
        job.advance(live.len())?;
        reached = live.iter().fold(reached, |reached, entry| reached.max(entry.1 + 1));
        amplitudes = step(live, &amplitudes);
    }
    Ok(None)
}
