//! Turns rough solutions in floats into entries of an inverse, with errors, in numbers of any width.
//!
//! If x leaves the residual r, its entry t is off by y·r, where y is row t of the inverse. So the
//! residual is worked in numbers that carry their error, x is corrected until rounding hides the
//! rest, and `|y|·|r|` is the bound. It goes entry by entry, so a tiny value keeps its digits.

use dashu_ratio::RBig;

use super::factors::{Factors, product_cost};
use super::iteration::{Iteration, scattered};
use super::sparse::Sparse;
use super::system::{Column, columns};
use crate::engine::numbers::ball::Centre;
use crate::engine::numbers::certify::FLOAT_BITS;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Job, Number, Result};

/// Stands for whatever underflow has taken from a row.
const UNDERFLOW: f64 = 1e-305;
/// The share of each entry of a probe that its solution may miss. No solver does so well on a
/// matrix that floats cannot tell from a singular one.
const PROBE_MISS: f64 = 1.0 / 65_536.0;
/// How often a probe is raised where it was missed, before the solver is given up.
const PROBES: usize = 4;
/// With signs, a probe samples the error of y and does not bound it. That error is of second order.
const PROBE_MARGIN: f64 = 16.0;
/// A correction must shrink the error by this factor, or floats have no more to give.
const LEAST_GAIN: f64 = 4.0;

/// A source of rough solutions.
pub(super) enum Rough<'a, C> {
    Factors(Factors<C>),
    Iteration { plain: Iteration<'a, C>, transposed: Iteration<'a, C> },
}

impl<C: Centre> Rough<'_, C> {
    fn solve(&mut self, right: Vec<C>, job: &Job) -> Result<Option<Vec<C>>> {
        match self {
            Self::Factors(factors) => factors.solve(right, job).map(Some),
            Self::Iteration { plain, .. } => plain.solve(&right, job),
        }
    }

    /// With a bound on each entry of the solution's residual. `None` unless all is finite.
    fn solve_transposed(
        &mut self,
        floats: &[Column<C>],
        right: &[C],
        job: &Job,
    ) -> Result<Option<(Vec<C>, Vec<f64>)>> {
        let solution = match self {
            Self::Factors(factors) => Some(factors.solve_transposed(right, job)?),
            Self::Iteration { transposed, .. } => transposed.solve(right, job)?,
        };
        let Some(solution) = solution else { return Ok(None) };
        let mut misses = Vec::with_capacity(right.len());
        for (column, wanted) in floats.iter().zip(right) {
            let mut rest = wanted.negated();
            let mut rounded = 0.0;
            for &(row, entry) in column {
                let term = entry * solution[row as usize];
                rest = rest + term;
                rounded += 2.0 * term.size() + rest.size();
            }
            misses.push(rest.size() + f64::EPSILON * rounded);
        }
        Ok(misses.iter().all(|miss| miss.is_finite()).then_some((solution, misses)))
    }

    /// A bound on each entry of a row of the inverse, or `None` if these solutions cannot give one.
    ///
    /// The computed row is off by the inverse of its residual, so a probe above that residual is solved
    /// for as well. Where the inverse has no negative entry, a probe that is met proves the bound.
    fn influence(&mut self, floats: &[Column<C>], target: usize, job: &Job) -> Result<Option<Vec<f64>>> {
        let Some((row, misses)) = self.solve_transposed(floats, &unit(floats.len(), target), job)? else {
            return Ok(None);
        };
        let mut heights: Vec<f64> = misses.iter().map(|miss| miss + UNDERFLOW).collect();
        for _ in 0..PROBES {
            let entry = |(place, height): (usize, &f64)| C::from_complex((height * scattered(place)).into());
            let probe: Vec<C> = heights.iter().enumerate().map(entry).collect();
            let Some((errors, misses)) = self.solve_transposed(floats, &probe, job)? else { break };
            if misses.iter().zip(&heights).all(|(miss, height)| *miss <= PROBE_MISS * height) {
                let bound = |(entry, error): (&C, &C)| entry.size() + PROBE_MARGIN * error.size();
                return Ok(Some(row.iter().zip(&errors).map(bound).collect()));
            }
            for (height, miss) in heights.iter_mut().zip(misses) {
                *height += PROBE_MARGIN * miss / PROBE_MISS;
            }
        }
        Ok(None)
    }

    /// As [`resolvent`](super::resolvent), to about so many `bits`. `None` if floats cannot lead there.
    pub fn refined<S: Scalar>(
        mut self,
        matrix: &Sparse,
        floats: &[Column<C>],
        bits: usize,
        job: &Job,
    ) -> Result<Option<Vec<S>>> {
        let mut influence = vec![0.0_f64; matrix.side];
        for target in matrix.targets.clone() {
            let Some(bounds) = self.influence(floats, target, job)? else { return Ok(None) };
            for (most, bound) in influence.iter_mut().zip(bounds) {
                *most = most.max(bound);
            }
        }
        let columns = columns::<S>(matrix, bits, job)?;
        let mut block = vec![S::zero(); matrix.targets.len() * matrix.sources.len()];
        for (index, source) in matrix.sources.clone().enumerate() {
            let entries = &mut block[index..];
            // It is kept negated, so that a correction is only ever added.
            let mut residual = unit::<S>(matrix.side, source);
            residual[source] = residual[source].negated();
            let mut last_left = f64::INFINITY;
            let error = loop {
                let right = residual.iter().map(|entry| C::from_complex(-entry.float())).collect();
                let Some(correction) = self.solve(right, job)? else { return Ok(None) };
                for (place, amount) in
                    correction.into_iter().enumerate().filter(|(_, amount)| !amount.is_zero())
                {
                    let Some(amount) = widened::<S>(amount, bits) else { return Ok(None) };
                    job.advance(columns[place].len() * product_cost(&amount))?;
                    for (row, entry) in &columns[place] {
                        residual[*row as usize].add_product(entry, &amount);
                    }
                    if matrix.targets.contains(&place) {
                        entries[(place - matrix.targets.start) * matrix.sources.len()].add(&amount);
                    }
                }
                let (left, rounding) = effect(&residual, &influence);
                if left <= rounding && rounding.is_finite() {
                    break left + rounding;
                }
                if !left.is_finite() || LEAST_GAIN * left >= last_left {
                    return Ok(None);
                }
                last_left = left;
            };
            let Some(error) = S::ball(0.0.into(), error.log2()) else { return Ok(None) };
            for entry in entries.iter_mut().step_by(matrix.sources.len()) {
                entry.add(&error);
            }
        }
        Ok(Some(block))
    }
}

/// What a residual can do to a target: by its values, and by their errors.
fn effect<S: Scalar>(residual: &[S], influence: &[f64]) -> (f64, f64) {
    let mut left = 0.0;
    // Each term below may underflow, and so lose up to the least float.
    let mut rounding = residual.len() as f64 * f64::MIN_POSITIVE * f64::EPSILON;
    for (entry, influence) in residual.iter().zip(influence) {
        let sizes = entry.sizes();
        let influence = influence.log2();
        left += (sizes.value + influence).exp2();
        rounding += (sizes.error + influence).exp2();
    }
    (left, rounding)
}

pub(super) fn unit<S: Scalar>(side: usize, place: usize) -> Vec<S> {
    let mut vector = vec![S::zero(); side];
    vector[place] = S::one();
    vector
}

/// A float as a number of so many bits, if it is finite.
fn widened<S: Scalar>(float: impl Centre, bits: usize) -> Option<S> {
    let float = Some(float.float()).filter(|float| float.is_finite())?;
    if bits == FLOAT_BITS {
        return S::ball(float, f64::NEG_INFINITY);
    }
    let part = |part: f64| RBig::try_from(part).ok().map(Into::into);
    Some(S::of_width(&Number { re: part(float.re)?, im: part(float.im)? }, bits))
}
