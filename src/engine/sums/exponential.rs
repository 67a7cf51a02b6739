//! Sums in which a walk of m steps also weighs `1/m!`.
//!
//! With the weights scaled by z, any sum is a series in z, and its share of `exp(A)` is that of
//! its coefficients over the factorials. The same sum over `|A|` bounds both what the cut-off
//! leaves out and what rounding can do. Where cancellation eats the floats' digits, and it is
//! affordable, the work is done again in whole numbers.

use std::sync::atomic::AtomicU64;

use dashu_base::{BitTest, Gcd};
use dashu_int::UBig;
use dashu_ratio::RBig;
use num_complex::Complex64;

use super::Value;
use super::block::{Arithmetic, Block};
use super::quantity::{Quantity, Weighting};
use super::scalar::{Fraction, Scalar};
use super::sparse::{Sparse, step};
use super::taylor::{Taylor, Truncation};
use super::value::Shape;
use crate::engine::algebra::Algebra;
use crate::engine::{Error, Graph, Job, Number, Real, Result, Vertex, limits};

/// The products of machine words that the exact pass may take: a few seconds' worth.
const EXACT_WORK: f64 = 4e9;

/// The exponential of `|A|`, degree by degree.
struct Majorant {
    /// The last degree that matters.
    degree: usize,
    total: f64,
    /// At least all that the later degrees add.
    tail: f64,
}

fn majorant(matrix: &Sparse, longest_core: usize, job: &Job) -> Result<Majorant> {
    let (entries, norm) = (matrix.magnitudes(), matrix.norm());
    let mut term: Vec<f64> = (0..matrix.side).map(|row| f64::from(matrix.sources.contains(&row))).collect();
    let (mut total, mut last_share) = (0.0, 0.0_f64);
    for degree in 0..=limits::ORDER.most as usize {
        job.check()?;
        let (share, tail) = (term[matrix.targets.clone()].iter().sum::<f64>(), term.iter().sum::<f64>());
        total += share;
        // Even the last term, however small, should have its digits.
        last_share += if degree >= longest_core { share } else { 0.0 };
        if !tail.is_finite() {
            break;
        }
        // From here on each degree at least halves the vector.
        if tail == 0.0 || (degree as f64 >= 2.0 * norm && tail <= (1e-18 * last_share.min(1.0)).max(1e-290)) {
            return Ok(Majorant { degree, total, tail });
        }
        term = step(&entries, &term).into_iter().map(|entry| entry / (degree + 1) as f64).collect();
    }
    Err(Error::Overflow)
}

/// The results, and a bound on the error of each and of their sums.
pub(super) fn run(
    quantity: &Quantity<'_>,
    graph: &Graph,
    ends: (Vertex, Vertex),
    longest_core: usize,
    job: &Job,
) -> Result<(Vec<Value>, f64)> {
    let matrix = Sparse::between(graph, ends);
    let Majorant { degree, total, tail } = majorant(&matrix, longest_core, job)?;
    let pass = Pass { quantity, graph, shape: Shape::between(graph, ends), degree, job };
    // This scale keeps both the coefficients and their factors within the range of floats.
    let shrink = RBig::ONE / RBig::from((degree / 3).max(1).next_power_of_two().min(512));
    let (values, products) = match graph.has_matrices() {
        true => pass.run::<Block<Complex64>>(&shrink)?,
        false => pass.run::<Complex64>(&shrink)?,
    };
    let rounding = 4.0 * (degree + 1) as f64 * f64::EPSILON * total;
    let size = values
        .iter()
        .skip(1)
        .fold(values.first().cloned(), |sum, value| Some(sum?.plus(value)))
        .map_or(0.0, |sum| sum.norm());
    if rounding > 1e-10 * size
        && let Some(denominator) = common_denominator(&matrix)
    {
        let words = (denominator.bit_len() as f64 + matrix.norm().max(1.0).log2()) * degree as f64 / 128.0;
        let entries =
            (graph.vertices().map(|vertex| graph.dimension(vertex)).max().unwrap_or(1) as f64).powi(3);
        if products as f64 * entries * (400.0 + 4.0 * words * words) < EXACT_WORK {
            let (values, _) = pass.run::<Block<Fraction>>(&denominator.into())?;
            let rounding = 2.0
                * f64::EPSILON
                * values.iter().map(Value::norm).sum::<f64>()
                * (values.len() as f64).sqrt();
            return Ok((values, tail + rounding));
        }
    }
    Ok((values, tail + rounding))
}

/// What makes all the weights whole numbers, unless that is huge.
fn common_denominator(matrix: &Sparse) -> Option<UBig> {
    matrix.entries.iter().flat_map(|entry| [&entry.2.re, &entry.2.im]).try_fold(UBig::ONE, |common, part| {
        let denominator = part.exact().into_parts().1;
        Some(&denominator / (&common).gcd(&denominator) * common).filter(|common| common.bit_len() <= 512)
    })
}

struct Pass<'a> {
    quantity: &'a Quantity<'a>,
    graph: &'a Graph,
    shape: Shape,
    degree: usize,
    job: &'a Job,
}

impl Pass<'_> {
    /// Works with the weights multiplied by `scale`. Gives the results, and how many products they took.
    fn run<T: Arithmetic>(&self, scale: &RBig) -> Result<(Vec<Value>, u64)> {
        let truncation = Truncation { degree: self.degree, products: AtomicU64::new(0), job: self.job };
        let series = |coefficients| Taylor { coefficients, truncation: Some(&truncation) };
        let scalar = |number: RBig| T::Entry::of(&Number::from(Real::from(number)));
        let factor = scalar(scale.clone());
        let arc = |weight| series(vec![T::zero(), T::weighing(weight, 0).then(&T::uniform(factor.clone()))]);
        let resolve = |matrix: &Sparse, job: &Job| Ok(Some(series(self.closed_walks(matrix, &factor, job)?)));
        let weighting = Weighting {
            graph: self.graph,
            weights: self.graph.weight_table().iter().map(arc).collect(),
            resolve: &resolve,
        };
        let results = self.quantity.run(&weighting, self.job)?;

        let divisors: Vec<T> = (1..=self.degree + 1)
            .map(|degree| T::uniform(scalar(RBig::ONE / (scale * RBig::from(degree)))))
            .collect();
        // Horner's rule, so that no factorial is ever formed.
        let share = |result: &Taylor<'_, T>| {
            let pairs =
                result.coefficients.iter().zip(&divisors).rev().take_while(|_| self.job.check().is_ok());
            pairs.fold(T::zero(), |later, (coefficient, divisor)| {
                let mut sum = coefficient.clone();
                sum.add_product(&later, divisor);
                sum
            })
        };
        let shares: Vec<T> = results.iter().map(share).collect();
        let values =
            shares.iter().map(|share| self.shape.value(self.shape.entries(share)).rounded().finite());
        Ok((values.collect::<Result<_>>()?, truncation.products.load(std::sync::atomic::Ordering::Relaxed)))
    }

    /// The weight of the closed walks of each length.
    fn closed_walks<T: Arithmetic>(&self, matrix: &Sparse, factor: &T::Entry, job: &Job) -> Result<Vec<T>> {
        let entries: Vec<_> = matrix
            .entries
            .iter()
            .map(|(from, to, weight)| (*from, *to, T::Entry::of(weight).then(factor)))
            .collect();
        let unit = |source| {
            (0..matrix.side)
                .map(|row| if row == source { T::Entry::one() } else { T::Entry::zero() })
                .collect()
        };
        let mut columns: Vec<Vec<T::Entry>> = matrix.sources.clone().map(unit).collect();
        let next = |_| {
            job.check()?;
            let block = matrix
                .targets
                .clone()
                .flat_map(|row| columns.iter().map(move |column| column[row].clone()))
                .collect();
            for column in &mut columns {
                job.check()?;
                *column = step(&entries, column);
            }
            Ok(T::from_entries(columns.len(), block))
        };
        (0..=self.degree).map(next).collect()
    }
}
