//! A sum's value by linear algebra, which shares nothing with the resummed series.

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::block::Arithmetic;
use super::certify::{Work, certified};
use super::linear::{DENSE_SIDE, ITERATION_WORK, by_source, iterate, resolvent, total};
use super::scalar::Fraction;
use super::sparse::{Sparse, step};
use super::value::Shape;
use super::{Function, Precision, Value, WalkSum};
use crate::engine::{Error, Job, Result};

/// Dense algebra cannot be cancelled, so it is kept to the sizes that take about a second.
const DENSE_EXPONENTIAL_SIDE: usize = 200;
/// About a few seconds of exact elimination.
pub(super) const EXACT_WORK: u64 = 300_000_000;

pub(super) fn value(sum: &WalkSum, matrix: &Sparse, job: &Job) -> Result<Option<Value>> {
    let shape = Shape::between(&sum.graph, sum.ends);
    let block = match (sum.function, sum.precision) {
        // Not worth gigabytes: the series stands without it.
        (_, Precision::Exact) if matrix.side > DENSE_SIDE => None,
        (_, Precision::Exact) => {
            return match resolvent::<Fraction>(matrix, 0, &job.allowing(EXACT_WORK)) {
                Ok(block) => Ok(block.map(|block| shape.value(block))),
                Err(Error::BudgetSpent | Error::OutOfMemory) => job.check().map(|()| None),
                Err(error) => Err(error),
            };
        }
        (Function::Exponential, _) if !matrix.norm().is_finite() => None,
        (Function::Exponential, _) if matrix.side <= DENSE_EXPONENTIAL_SIDE => dense_exponential(matrix),
        (Function::Exponential, _) => exponential_action(matrix, job)?,
        _ if matrix.side > DENSE_SIDE => iterate(matrix, job)?,
        _ => {
            return match certified(&Resolvent(matrix), shape, job) {
                Ok(mut values) => Ok(values.pop()),
                Err(Error::Singular { .. } | Error::Overflow) => Ok(None),
                Err(error) => Err(error),
            };
        }
    };
    Ok(block.and_then(|block| shape.value(block).finite().ok()))
}

struct Resolvent<'a>(&'a Sparse);

impl Work for Resolvent<'_> {
    fn run<T: Arithmetic>(&self, bits: usize, job: &Job) -> Result<Vec<T>> {
        let block = resolvent(self.0, bits, job)?.ok_or(Error::Singular { vertex: String::new() })?;
        Ok(vec![T::from_entries(self.0.sources.len(), block)])
    }
}

fn dense_exponential(matrix: &Sparse) -> Option<Vec<Complex64>> {
    let mut dense = DMatrix::zeros(matrix.side, matrix.side);
    matrix.floats().into_iter().for_each(|(from, to, weight)| dense[(to as usize, from as usize)] = weight);
    // Past this, the powers that choose the method's degree overflow.
    let exponential = (matrix.norm() < 1e20).then(|| dense.exp())?;
    Some(
        matrix
            .targets
            .clone()
            .flat_map(|row| matrix.sources.clone().map(move |column| (row, column)))
            .map(|at| exponential[at])
            .collect(),
    )
}

/// `exp(A)` on a vector, in stages short enough for Taylor's series to lose nothing.
fn exponential_action(matrix: &Sparse, job: &Job) -> Result<Option<Vec<Complex64>>> {
    let (entries, stages) = (matrix.floats(), (matrix.norm() / 2.0).ceil().max(1.0));
    if stages * 30.0 * (entries.len() + matrix.side) as f64 > ITERATION_WORK as f64 {
        return Ok(None);
    }
    by_source(matrix, |mut vector| {
        for _ in 0..stages as usize {
            let mut term = vector.clone();
            for degree in 1..200 {
                job.advance(entries.len())?;
                term = step(&entries, &term)
                    .into_iter()
                    .map(|entry| entry / (stages * f64::from(degree)))
                    .collect();
                vector.iter_mut().zip(&term).for_each(|(sum, entry)| *sum += entry);
                if total(&term)
                    <= 1e-17
                        * total(&vector[matrix.targets.clone()]).max(if stages > 1.0 {
                            1e-9 * total(&vector)
                        } else {
                            0.0
                        })
                {
                    break;
                }
            }
        }
        Ok(Some(vector))
    })
}
