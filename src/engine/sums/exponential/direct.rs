//! An entry of `exp(A)` with no walks: by scaling and squaring, or in stages on one vector.
//! Both carry a proved error for each entry, so that a tiny one has its digits too.

use std::f64::consts::LOG2_E;
use std::ops::Range;

use super::matrix::{
    Entries, Framed, central_shift, diagonal, is_positive_off_diagonal, resolvents, scaled_entries,
    unit_vector,
};
use super::numbers::{
    Exp, LOG_NEGLIGIBLE, arbitrary, around_zero, log_bound, log_sum, power_of_half, reciprocal,
};
use super::poles::numerical_range;
use crate::engine::linear::sparse::{Sparse, step};
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::certify::{FLOAT_BITS, Work, certified};
use crate::engine::numbers::scalar::Scalar;
use crate::engine::numbers::value::Shape;
use crate::engine::{Error, Job, Number, Result, Value};

/// The products of floats that a pass may take: some seconds' worth.
const MOST_WORK: f64 = 5e9;
/// A product of wide numbers costs as much as this many of floats, and one more for every few bits.
const WIDE_COST: f64 = 50.0;
const BITS_PER_COST: f64 = 4.0;
/// The norm of a stage: small where its terms can cancel, and else as large as floats have range for.
const STAGE_NORM: f64 = 3.0;
const POSITIVE_STAGE_NORM: f64 = 128.0;
/// Up to this norm, the errors of single entries grow too little to be worth bounding all together.
const ENTRYWISE_NORM: f64 = 7.0;
/// A stage's series goes on for this many bits past the width.
const SPARE_BITS: f64 = 8.0;
/// The largest side at which elimination modulo a prime is a quick test for zero.
const ZERO_TEST_SIDE: usize = 400;

/// The block from the sources to the targets. It fails with [`Error::BudgetSpent`] if it would take too long.
pub(in crate::engine::sums) fn value(
    whole: &Sparse,
    hidden: usize,
    shape: Shape,
    job: &Job,
) -> Result<Vec<Value>> {
    let Framed { matrix, entering, leaving } = &Framed::new(whole, hidden);
    let shift = central_shift(matrix);
    let shifted = minus_identity(matrix, &shift);
    let norm = shifted.norm();
    if !norm.is_finite() {
        return Err(Error::Overflow);
    }
    let work = Exponential {
        is_positive: is_positive_off_diagonal(matrix),
        matrix: shifted,
        shift,
        norm,
        whole,
        entering,
        leaving,
    };
    certified(&work, shape, job)
}

fn minus_identity(matrix: &Sparse, shift: &Number) -> Sparse {
    let mut entries: Vec<_> = matrix.entries.iter().filter(|entry| entry.0 != entry.1).cloned().collect();
    let loops = (0..).zip(diagonal(matrix)).map(|(row, weight)| (row, row, weight.plus(&shift.negated())));
    entries.extend(loops.filter(|entry| !entry.2.is_zero()));
    entries.sort_by_key(|entry| entry.0);
    Sparse { side: matrix.side, entries, sources: matrix.sources.clone(), targets: matrix.targets.clone() }
}

/// The exponential of `matrix` plus `shift` times I.
struct Exponential<'a> {
    matrix: Sparse,
    /// As it was given, and its ends as [`Framed`] has them.
    whole: &'a Sparse,
    entering: &'a Sparse,
    leaving: &'a Sparse,
    shift: Number,
    norm: f64,
    is_positive: bool,
}

impl Work for Exponential<'_> {
    /// The pass modulo a prime only asks whether the block is zero, and then so is the resolvent's.
    fn run<T: Arithmetic>(&self, bits: usize, job: &Job) -> Result<Vec<T>> {
        let Sparse { side, entries, sources, targets } = &self.matrix;
        if !T::Entry::ROUNDS && *side > ZERO_TEST_SIDE {
            return Ok(Vec::new());
        } else if !T::Entry::ROUNDS {
            return Ok(resolvents(self.whole, &[arbitrary()], 0, job)?.unwrap_or_default());
        }
        let stage_norm = if self.is_positive { POSITIVE_STAGE_NORM } else { STAGE_NORM };
        // Two stages at least, or this would be the series at [0] with the same rounding.
        let stages = (self.norm / stage_norm).ceil().max(2.0);
        let squarings = self.norm.log2().ceil().max(0.0) + 1.0;
        let stage_work = |norm: f64| (2.0 * norm + bits as f64 / 3.0) * (entries.len() + 2 * side) as f64;
        let by_stages = sources.len() as f64 * stages * stage_work(self.norm / stages);
        let by_squaring = *side as f64 * stage_work(1.0) + squarings * (*side as f64).powi(3);
        let cost = if bits == FLOAT_BITS { 1.0 } else { WIDE_COST + bits as f64 / BITS_PER_COST };
        if cost * by_stages.min(by_squaring) > MOST_WORK {
            return Err(Error::BudgetSpent);
        }
        let columns = if by_stages <= by_squaring {
            self.in_stages::<T::Entry>(stages as usize, bits, job)?
        } else {
            self.by_squaring(squarings as usize, bits, job)?
        };
        let leaving = scaled_entries(self.leaving, &T::Entry::one(), bits);
        let columns: Vec<_> = columns.iter().map(|column| step(&leaving, column)).collect();
        let block = targets.clone().flat_map(|row| columns.iter().map(move |column| column[row].clone()));
        Ok(vec![T::from_entries(columns.len(), block.collect())])
    }
}

impl Exponential<'_> {
    /// The rows that a source's walks start at, with their weights.
    fn start<S: Scalar>(&self, source: usize, bits: usize) -> Vec<S> {
        step(&scaled_entries(self.entering, &S::one(), bits), &unit_vector(self.matrix.side, source))
    }

    fn stage<S: Scalar>(&self, share: &Number, bits: usize) -> Stage<S> {
        Stage {
            entries: scaled_entries(&self.matrix, &S::of_width(share, bits), bits),
            norm: self.norm * share.re.float(),
            factor: Exp::new(bits).of_number(&self.shift.times(share)),
            reciprocals: Vec::new(),
            bits,
        }
    }

    /// The sources' columns.
    fn by_squaring<S: Scalar>(&self, squarings: usize, bits: usize, job: &Job) -> Result<Vec<Vec<S>>> {
        let side = self.matrix.side;
        job.check_memory(2 * side * side * (size_of::<S>() + bits / 4))?;
        let mut stage = self.stage::<S>(&power_of_half(squarings), bits);
        let mut columns = Vec::new();
        for column in 0..side {
            columns.push(stage.apply(unit_vector(side, column), Some(0..side), job)?);
        }
        for left in (0..squarings).rev() {
            let applied = |column: &Vec<S>| {
                job.advance(side * side)?;
                let mut sums = vec![S::zero(); side];
                for (factor, other) in column.iter().zip(&columns).filter(|(factor, _)| !factor.is_zero()) {
                    for (sum, entry) in sums.iter_mut().zip(other) {
                        sum.add_product(factor, entry);
                    }
                }
                Ok(sums)
            };
            columns = match left {
                0 => self
                    .matrix
                    .sources
                    .clone()
                    .map(|source| applied(&applied(&self.start(source, bits))?))
                    .collect::<Result<_>>()?,
                _ => columns.iter().map(applied).collect::<Result<_>>()?,
            };
        }
        Ok(columns)
    }

    /// The sources' columns.
    fn in_stages<S: Scalar>(&self, stages: usize, bits: usize, job: &Job) -> Result<Vec<Vec<S>>> {
        let is_normwise = bits == FLOAT_BITS && !self.is_positive && self.norm > ENTRYWISE_NORM;
        let log_growth = if is_normwise { self.abscissa() * LOG2_E / stages as f64 } else { 0.0 };
        let last_rows = self.leaving.entries.iter().map(|entry| entry.0 as usize);
        let last_rows = last_rows.clone().min().unwrap_or(0)..last_rows.max().map_or(0, |last| last + 1);
        let watched = (!is_normwise).then(|| last_rows.clone());
        let mut stage = self.stage::<S>(&reciprocal(stages), bits);
        let mut columns = Vec::new();
        for source in self.matrix.sources.clone() {
            let mut column = self.start(source, bits);
            let mut log_error = f64::NEG_INFINITY;
            for _ in 0..stages {
                column = stage.apply(column, watched.clone(), job)?;
                if is_normwise {
                    log_error = log_sum(log_error + log_growth, take_errors(&mut column));
                }
            }
            for entry in &mut column[last_rows.clone()] {
                entry.add(&around_zero(log_error));
            }
            columns.push(column);
        }
        Ok(columns)
    }

    /// A bound on the rate at which the exponential lengthens any vector: 0 for a Hamiltonian.
    fn abscissa(&self) -> f64 {
        let rows = diagonal(&self.matrix).into_iter().zip(numerical_range(&self.matrix));
        let rates = rows.map(|(centre, reach)| centre.plus(&self.shift).re.float() + reach.re);
        rates.fold(f64::NEG_INFINITY, f64::max)
    }
}

/// Leaves the bare centres, and gives the binary logarithm of the errors' Euclidean length. Entry by
/// entry, errors would grow as `exp |A|` does, though a Hamiltonian's exponential only turns them.
fn take_errors<S: Scalar>(column: &mut [S]) -> f64 {
    let mut log_square = f64::NEG_INFINITY;
    for entry in column {
        log_square = log_sum(log_square, 2.0 * entry.sizes().error);
        *entry = S::ball(entry.float(), f64::NEG_INFINITY).unwrap_or_else(|| around_zero(f64::INFINITY));
    }
    log_square / 2.0
}

/// The exponential of a share of the matrix.
struct Stage<S> {
    entries: Entries<S>,
    norm: f64,
    /// That of the same share of the shift.
    factor: S,
    /// 1/1, 1/2 and so on, as far as they have been needed.
    reciprocals: Vec<S>,
    bits: usize,
}

impl<S: Scalar> Stage<S> {
    /// Taylor's series, until what is left is nothing beside the least of the `watched` rows, or else the whole.
    fn apply(&mut self, mut sum: Vec<S>, watched: Option<Range<usize>>, job: &Job) -> Result<Vec<S>> {
        let log_length = sum.iter().map(|entry| log_bound(entry.sizes())).fold(f64::NEG_INFINITY, log_sum);
        let mut term = sum.clone();
        // As shares of the vector's length. This one bounds the term after the last that was added.
        let mut log_next = self.norm.log2();
        let mut log_tail = f64::NEG_INFINITY;
        for degree in 1.. {
            if term.iter().all(S::is_zero) {
                log_tail = f64::NEG_INFINITY;
                break;
            }
            job.advance(self.entries.len())?;
            if self.reciprocals.len() < degree {
                self.reciprocals.push(S::of_width(&reciprocal(degree), self.bits));
            }
            term = step(&self.entries, &term);
            for (sum, entry) in sum.iter_mut().zip(&mut term) {
                *entry = entry.then(&self.reciprocals[degree - 1]);
                sum.add(entry);
            }
            log_next += (self.norm / (degree + 1) as f64).log2();
            // From here on each term is under half the last.
            if degree as f64 >= 2.0 * self.norm {
                log_tail = log_next + 1.0;
                let least = watched.clone().map_or(0.0, |rows| least_size(&sum[rows]) - log_length);
                if log_tail + self.bits as f64 + SPARE_BITS <= least.max(LOG_NEGLIGIBLE) {
                    break;
                }
            }
        }
        let tail = around_zero(if log_tail == f64::NEG_INFINITY { log_tail } else { log_tail + log_length });
        for entry in &mut sum {
            entry.add(&tail);
            *entry = entry.then(&self.factor);
        }
        Ok(sum)
    }
}

/// The binary logarithm of the least entry that is not zero, or of 0 if all are.
fn least_size<S: Scalar>(entries: &[S]) -> f64 {
    let sizes = entries.iter().filter(|entry| !entry.is_zero()).map(|entry| log_bound(entry.sizes()));
    sizes.reduce(f64::min).unwrap_or(f64::NEG_INFINITY)
}
