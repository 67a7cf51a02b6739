//! Matrix weights, which have unequal sizes and do not commute.

use std::convert::Infallible;

use super::algebra::Algebra;
use super::elimination::eliminate;
use super::scalar::Scalar;
use crate::engine::{Job, Result, Weight};

/// What an arc's weight becomes for computing: a scalar, or a [`Block`] of them.
pub(crate) trait Arithmetic: Algebra {
    type Entry: Scalar;

    /// `entries` go row by row.
    fn from_entries(columns: usize, entries: Vec<Self::Entry>) -> Self;
    fn entry(&self, row: usize, column: usize) -> Self::Entry;
    /// A multiple of the identity.
    fn uniform(factor: Self::Entry) -> Self;

    fn weighing(weight: &Weight, bits: usize) -> Self {
        Self::from_entries(
            weight.size().1,
            weight.entries().map(|entry| Scalar::of_width(&entry, bits)).collect(),
        )
    }
}

impl<S: Scalar> Arithmetic for S {
    type Entry = S;

    fn from_entries(_: usize, mut entries: Vec<S>) -> Self {
        entries.pop().expect("a scalar has one entry")
    }

    fn entry(&self, _: usize, _: usize) -> S {
        self.clone()
    }

    fn uniform(factor: S) -> Self {
        factor
    }

    fn weighing(weight: &Weight, bits: usize) -> Self {
        S::of_width(&weight.entry(0, 0), bits)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Block<S> {
    /// A multiple of the identity of whatever size is needed; 0 and 1 know no vertex.
    Uniform(S),
    /// Row by row.
    Dense { columns: usize, entries: Vec<S> },
}

impl<S: Scalar> Arithmetic for Block<S> {
    type Entry = S;

    fn from_entries(columns: usize, mut entries: Vec<S>) -> Self {
        if entries.len() == 1 { Self::Uniform(entries.remove(0)) } else { Self::Dense { columns, entries } }
    }

    fn entry(&self, row: usize, column: usize) -> S {
        match self {
            Self::Uniform(factor) if row == column => factor.clone(),
            Self::Uniform(_) => S::zero(),
            Self::Dense { columns, entries } => entries[row * columns + column].clone(),
        }
    }

    fn uniform(factor: S) -> Self {
        Self::Uniform(factor)
    }
}

impl<S: Scalar> Block<S> {
    /// Adds a product, in which the later matrix stands on the left. `go_on` is asked before each row.
    fn accumulate<E>(
        &mut self,
        first: &Self,
        then: &Self,
        go_on: impl Fn() -> Result<(), E>,
    ) -> Result<(), E> {
        match (first, then) {
            _ if first.is_zero() || then.is_zero() => {}
            (Self::Uniform(a), Self::Uniform(b)) => match self {
                Self::Uniform(sum) => sum.add_product(a, b),
                Self::Dense { columns, entries } => {
                    entries.iter_mut().step_by(*columns + 1).for_each(|sum| sum.add_product(a, b))
                }
            },
            (Self::Uniform(factor), Self::Dense { columns, entries })
            | (Self::Dense { columns, entries }, Self::Uniform(factor)) => {
                let sums = self.dense(entries.len() / columns, *columns);
                sums.iter_mut().zip(entries).for_each(|(sum, entry)| sum.add_product(factor, entry));
            }
            (Self::Dense { columns, entries: right }, Self::Dense { columns: inner, entries: left }) => {
                let sums = self.dense(left.len() / inner, *columns);
                for (sums, left) in sums.chunks_mut(*columns).zip(left.chunks(*inner)) {
                    go_on()?;
                    for (factor, right) in left.iter().zip(right.chunks(*columns)) {
                        sums.iter_mut().zip(right).for_each(|(sum, entry)| sum.add_product(factor, entry));
                    }
                }
            }
        }
        Ok(())
    }

    /// The entries, once it is a dense matrix of this size.
    fn dense(&mut self, rows: usize, columns: usize) -> &mut [S] {
        if let Self::Uniform(_) = self {
            let entries =
                (0..rows * columns).map(|index| self.entry(index / columns, index % columns)).collect();
            *self = Self::Dense { columns, entries };
        }
        match self {
            Self::Dense { entries, .. } => entries,
            Self::Uniform(factor) => std::slice::from_mut(factor),
        }
    }
}

impl<S: Scalar> Algebra for Block<S> {
    fn zero() -> Self {
        Self::Uniform(S::zero())
    }

    fn one() -> Self {
        Self::Uniform(S::one())
    }

    fn is_zero(&self) -> bool {
        matches!(self, Self::Uniform(factor) if factor.is_zero())
    }

    fn add_product(&mut self, first: &Self, then: &Self) {
        let Ok(()) = self.accumulate(first, then, || Ok::<(), Infallible>(()));
    }

    fn try_add_product(&mut self, first: &Self, then: &Self, job: &Job) -> Result<()> {
        job.check()?;
        self.accumulate(first, then, || job.check())
    }

    fn star(&self, job: &Job) -> Result<Option<Self>> {
        let side = match self {
            Self::Uniform(factor) => return Ok(factor.star(job)?.map(Self::Uniform)),
            Self::Dense { columns, .. } => *columns,
        };
        let row = |row| {
            let unit = move |column| Self::one().entry(row, column);
            let left = (0..side).map(move |column| {
                let mut entry = unit(column);
                entry.add(&self.entry(row, column).negated());
                entry
            });
            left.chain((0..side).map(unit)).collect()
        };
        let inverse = eliminate((0..side).map(row).collect(), job)?;
        Ok(inverse.map(|rows| Self::from_entries(side, rows.concat())))
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Uniform(factor) => factor.heap_bytes(),
            Self::Dense { entries, .. } => {
                entries.iter().map(|entry| size_of::<S>() + entry.heap_bytes()).sum()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Error;

    fn full(side: usize) -> Block<f64> {
        Block::from_entries(side, vec![0.001; side * side])
    }

    #[test]
    fn an_inverse_is_charged_to_its_job() {
        assert!(full(40).star(&Job::new()).unwrap().is_some());
        assert_eq!(full(40).star(&Job::new().allowing(1_000)).err(), Some(Error::BudgetSpent));
    }

    #[test]
    fn a_product_can_stop_between_rows() {
        let rows = std::cell::Cell::new(0);
        let three_rows = || if rows.replace(rows.get() + 1) < 3 { Ok(()) } else { Err("stopped") };
        let mut sum = Block::zero();
        assert_eq!(sum.accumulate(&full(40), &full(40), three_rows), Err("stopped"));
        assert!(sum.entry(2, 0) > 0.0 && sum.entry(3, 0) == 0.0);
    }
}
