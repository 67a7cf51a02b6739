//! A sum's value by linear algebra, which shares nothing with the resummed series.

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::block::Arithmetic;
use super::certify::{Work, certified, exactly};
use super::linear::{ITERATION_WORK, resolvent};
use super::sparse::{Sparse, step};
use super::value::Shape;
use super::{Function, Precision, Value, WalkSum};
use crate::engine::{Error, Job, Result};

/// Dense algebra cannot be cancelled, so it is kept to the sizes that take about a second.
const DENSE_EXPONENTIAL_SIDE: usize = 200;
/// About a few seconds of exact elimination.
pub(super) const EXACT_WORK: u64 = 300_000_000;
/// The same for floats, in products.
const FLOAT_WORK: u64 = 8_000_000_000;

/// A sum's value by linear algebra, or why it has none.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Direct {
    /// The value, with its [error](Value::error).
    Value(Value),
    /// The matrix has no inverse. That is decided in exact arithmetic, never from a small float.
    Singular,
    /// A few seconds' work, or the job's memory, gave neither a value nor a proof that there is none.
    TooLarge,
    /// The value is beyond the range of floats.
    Overflow,
}

impl Direct {
    /// The value, if there is one.
    pub fn value(self) -> Option<Value> {
        match self {
            Self::Value(value) => Some(value),
            _ => None,
        }
    }
}

pub(super) fn solve(sum: &WalkSum, matrix: &Sparse, job: &Job) -> Result<Direct> {
    let shape = Shape::between(&sum.graph, sum.ends);
    let values = match (sum.function, sum.precision) {
        (Function::Exponential, _) => exponential(matrix, shape, job).map(Vec::from_iter),
        (_, Precision::Exact) => exactly(&Resolvent(matrix), shape, &job.allowing(EXACT_WORK)),
        (_, Precision::Float) => certified(&Resolvent(matrix), shape, &job.allowing(FLOAT_WORK)),
    };
    let has_digits = |value: &Value| value.is_right() || value.error() < value.norm();
    match values.map(|mut values| values.pop()) {
        Ok(Some(value)) if has_digits(&value) => Ok(Direct::Value(value)),
        Ok(_) | Err(Error::BudgetSpent | Error::OutOfMemory) => job.check().map(|()| Direct::TooLarge),
        Err(Error::Singular { .. }) => Ok(Direct::Singular),
        Err(Error::Overflow) => Ok(Direct::Overflow),
        Err(error) => Err(error),
    }
}

fn exponential(matrix: &Sparse, shape: Shape, job: &Job) -> Result<Option<Value>> {
    let block = if !matrix.norm().is_finite() {
        None
    } else if matrix.side <= DENSE_EXPONENTIAL_SIDE {
        dense_exponential(matrix)
    } else {
        exponential_action(matrix, job)?
    };
    block.map(|block| shape.value(block).finite()).transpose()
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

/// Gathers the targets' rows from the vector that each source gives.
fn by_source(
    matrix: &Sparse,
    mut solve: impl FnMut(Vec<Complex64>) -> Result<Option<Vec<Complex64>>>,
) -> Result<Option<Vec<Complex64>>> {
    let mut columns = Vec::new();
    for source in matrix.sources.clone() {
        let Some(column) = solve((0..matrix.side).map(|row| f64::from(row == source).into()).collect())?
        else {
            return Ok(None);
        };
        columns.push(column[matrix.targets.clone()].to_vec());
    }
    Ok(Some(
        (0..matrix.targets.len()).flat_map(|row| columns.iter().map(move |column| column[row])).collect(),
    ))
}

fn total(vector: &[Complex64]) -> f64 {
    vector.iter().map(Complex64::l1_norm).sum()
}
