//! Shares of the exponential from power series in the scale z, which tell walks of different lengths apart.

use std::f64::consts::LOG2_E;

use super::cutoff::Cutoff;
use super::matrix::{scaled_entries, unit_vector};
use super::numbers::{Exp, LOG_NEGLIGIBLE, log_bound, reciprocal};
use super::shares::Shares;
use crate::engine::linear::sparse::{Sparse, step};
use crate::engine::numbers::algebra::{Algebra, Series};
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::scalar::{Scalar, Sizes};
use crate::engine::sums::quantity::Weighting;
use crate::engine::{Job, Number, Real, Result, Weight};

/// The first cut-off is this many bits lower than it need be, since the results' sizes are only guessed.
const GUESSING_BITS: f64 = 10.0;
/// A cut-off may spoil this many of a result's bits before the series is taken further.
const SPOILT_BITS: f64 = 12.0;
/// The weights are divided by about a third of the degree, but by no more than this. That keeps both
/// the coefficients and their factors within the range of floats.
const LARGEST_DIVISOR: usize = 512;

/// What all the series of one sum share.
#[derive(Clone, Copy)]
struct Truncation<'a> {
    /// The highest power of z that is kept.
    degree: usize,
    job: &'a Job,
}

#[derive(Clone)]
struct Taylor<'a, T> {
    series: Series<T>,
    /// Constants need none.
    truncation: Option<Truncation<'a>>,
}

impl<T: Algebra> Algebra for Taylor<'_, T> {
    fn zero() -> Self {
        Self { series: Series::ZERO, truncation: None }
    }

    fn one() -> Self {
        Self { series: Series::one(), truncation: None }
    }

    /// Only where there is no walk.
    fn is_zero(&self) -> bool {
        self.series.degrees().is_empty()
    }

    /// A stopped job leaves the product unfinished, and the next check reports it.
    fn add_product(&mut self, first: &Self, then: &Self) {
        self.truncation = self.truncation.or(first.truncation).or(then.truncation);
        let _ = match self.truncation {
            Some(Truncation { degree, job }) => {
                self.series.add_product(&first.series, &then.series, degree, job)
            }
            None => self.series.add_product(&first.series, &then.series, 0, &Job::new()),
        };
    }

    /// Every cycle has a step, so there is no constant term, and the star always exists.
    fn star(&self, job: &Job) -> Result<Option<Self>> {
        let degree = self.truncation.map_or(0, |truncation| truncation.degree);
        Ok(self.series.star(degree, job)?.map(|series| Self { series, truncation: self.truncation }))
    }

    fn heap_bytes(&self) -> usize {
        self.series.heap_bytes()
    }
}

/// The results, each with what its series leaves out inside its error.
pub(super) fn shares<T: Arithmetic>(
    shares: &Shares<'_>,
    cutoff: &Cutoff,
    bits: usize,
    job: &Job,
) -> Result<Vec<T>> {
    let last = shares.longest_core;
    let guessed = cutoff.degree(0, last, cutoff.likely_size(last) - bits as f64 - GUESSING_BITS);
    let mut results = up_to::<T>(shares, guessed, bits, job)?;

    let negligible = LOG_NEGLIGIBLE - shares.shift.re.float() * LOG2_E;
    let mut degree = guessed;
    for (index, result) in results.iter().enumerate() {
        let Some(result) = result else { continue };
        let size = log_bound(Sizes::largest(shares.shape.entries(result).iter().map(Scalar::sizes)));
        degree = cutoff.degree(degree, index, (size - bits as f64 + SPOILT_BITS).max(negligible));
    }
    if degree > guessed {
        results = up_to(shares, degree, bits, job)?;
    }

    let factor = T::uniform(Exp::new(bits).of_number(&shares.shift));
    let whole = |(index, result): (usize, Option<T>)| match result {
        Some(result) => shares.widened(&result, cutoff.tail(degree, index)).then(&factor),
        None => T::zero(),
    };
    shares.prepared.with_partial_sums(results.into_iter().enumerate().map(whole).collect(), job)
}

/// What the walks of up to `degree` steps add to each result; `None` for one that has no walk at all.
fn up_to<T: Arithmetic>(
    shares: &Shares<'_>,
    degree: usize,
    bits: usize,
    job: &Job,
) -> Result<Vec<Option<T>>> {
    let degree = degree + shares.hidden;
    let truncation = Some(Truncation { degree, job });
    let divisor = (degree / 3).next_power_of_two().min(LARGEST_DIVISOR);
    let shrink = T::Entry::of_width(&reciprocal(divisor), bits);
    let arc = |weight: &Weight| {
        if weight.is_zero() {
            return Taylor::zero();
        }
        let coefficient = T::weighing(weight, bits).then(&T::uniform(shrink.clone()));
        Taylor { series: Series::monomial(coefficient, 1), truncation }
    };
    let resolve = |matrix: &Sparse, job: &Job| {
        let series = Series::from_coefficients(closed_walks(matrix, &shrink, degree, bits, job)?);
        Ok(Some(Taylor { series, truncation }))
    };
    let weights = shares.graph.weight_table().iter().map(arc).collect();
    let results =
        shares.prepared.evaluate(&Weighting { graph: shares.graph, weights, resolve: &resolve }, job)?;

    let grow = Number::from(Real::integer(divisor as i64));
    let ratio = |next: usize| grow.times(&reciprocal(next.saturating_sub(shares.hidden).max(1)));
    let ratios: Vec<T> =
        (1..=degree + 1).map(|next| T::uniform(T::Entry::of_width(&ratio(next), bits))).collect();
    let mut sums = Vec::new();
    for result in &results {
        job.check()?;
        // Horner's rule, so that no factorial is ever formed.
        let mut sum = T::zero();
        for power in (0..result.series.degrees().end).rev() {
            let later = std::mem::replace(&mut sum, result.series.coefficient(power));
            sum.try_add_product(&later, &ratios[power], job)?;
        }
        sums.push((!result.is_zero()).then_some(sum));
    }
    Ok(sums)
}

/// The weight of the closed walks of each length, with each step multiplied by `factor`.
fn closed_walks<T: Arithmetic>(
    matrix: &Sparse,
    factor: &T::Entry,
    degree: usize,
    bits: usize,
    job: &Job,
) -> Result<Vec<T>> {
    let entries = scaled_entries(matrix, factor, bits);
    let mut columns: Vec<Vec<T::Entry>> =
        matrix.sources.clone().map(|source| unit_vector(matrix.side, source)).collect();
    let mut weights = Vec::new();
    for _ in 0..=degree {
        let rows = matrix.targets.clone();
        let block = rows.flat_map(|row| columns.iter().map(move |column| column[row].clone())).collect();
        weights.push(T::from_entries(columns.len(), block));
        for column in &mut columns {
            job.check()?;
            *column = step(&entries, column);
        }
    }
    Ok(weights)
}
