//! A sum's value by linear algebra, which shares nothing with the resummed series.

use super::{Function, Precision, WalkSum, exponential};
use crate::engine::linear::convergence::EXACT_WORK;
use crate::engine::linear::resolvent;
use crate::engine::linear::sparse::Sparse;
use crate::engine::model::{Calculator, Total};
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::certify::{Work, certified, exactly};
use crate::engine::numbers::value::Shape;
use crate::engine::{Error, Job, Result, Value};

/// About a few seconds of elimination in floats, in products.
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

impl WalkSum {
    /// The value by linear algebra, with no walks, or why there is none. It takes a few seconds at most.
    pub fn solve(&self, job: &Job) -> Result<Direct> {
        job.begin("solving", None);
        if self.is_large_and_dense()
            && self.model.is_linear()
            && let Some(total) = Calculator::new(&self.model, job)?
                .in_floats(&Total, job)?
                .and_then(|mut total| total.pop())
                .filter(Value::is_right)
        {
            return Ok(Direct::Value(self.model.reported(total)));
        }
        solve(self, &self.matrix(), job)
    }
}

fn solve(sum: &WalkSum, matrix: &Sparse, job: &Job) -> Result<Direct> {
    let shape = Shape::between(&sum.lowered.graph, sum.lowered.ends);
    let values = match (sum.function(), sum.precision()) {
        (Function::Exponential, _) => exponential::direct(matrix, sum.lowered.hidden, shape, job),
        (_, Precision::Exact) => exactly(&Resolvent(matrix), shape, &job.allowing(EXACT_WORK)),
        (_, Precision::Float) => certified(&Resolvent(matrix), shape, &job.allowing(FLOAT_WORK)),
    };
    let has_digits = |value: &Value| value.is_right() || value.error() < value.norm();
    match values.map(|mut values| values.pop()) {
        Ok(Some(value)) if has_digits(&value) => Ok(Direct::Value(sum.model.reported(value))),
        Ok(_) | Err(Error::BudgetSpent | Error::OutOfMemory | Error::Hopeless) => {
            job.check().map(|()| Direct::TooLarge)
        }
        Err(Error::Singular { .. }) => Ok(Direct::Singular),
        Err(Error::Overflow) => Ok(Direct::Overflow),
        Err(error) => Err(error),
    }
}

struct Resolvent<'a>(&'a Sparse);

impl Work for Resolvent<'_> {
    fn run<T: Arithmetic>(&self, bits: usize, job: &Job) -> Result<Vec<T>> {
        let block = resolvent(self.0, bits, job)?.ok_or(Error::Singular { vertex: String::new() })?;
        Ok(vec![T::from_entries(self.0.sources.len(), block)])
    }
}
