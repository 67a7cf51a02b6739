//! The matrix `I − A`, by columns, and what its pattern and its sums show before any elimination.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use super::sparse::Sparse;
use crate::engine::graph::strong_components;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::scalar::{Fraction, Scalar};
use crate::engine::{Error, Job, Number, Result};

/// With more entries than this, finding an order can take long enough to need cancelling.
pub(super) const MANY_ENTRIES: usize = 100_000;
const POLL: Duration = Duration::from_millis(10);
/// A sum of floats that is further from 1 than this share of its terms is not 1.
const NEAR_ONE: f64 = 1e-9;

/// The rows and values of a column's entries.
pub(super) type Column<S> = Vec<(u32, S)>;

/// The columns of `I − A`. Each begins with its diagonal entry, even if that is zero.
pub(super) fn columns<S: Scalar>(matrix: &Sparse, bits: usize, job: &Job) -> Result<Vec<Column<S>>> {
    let one = S::of_width(&Number::ONE, bits);
    job.check_memory((matrix.side + matrix.entries.len()) * (size_of::<(u32, S)>() + one.heap_bytes()))?;
    let mut columns: Vec<Column<S>> = (0..matrix.side as u32).map(|row| vec![(row, one.clone())]).collect();
    for (from, to, weight) in &matrix.entries {
        job.check()?;
        let column = &mut columns[*from as usize];
        if from == to {
            // Taken from 1 exactly, so that a weight near 1 keeps its digits.
            column[0].1 = S::of_width(&Number::ONE.plus(&weight.negated()), bits);
        } else {
            column.push((*to, S::of_width(weight, bits).negated()));
        }
    }
    Ok(columns)
}

/// Whether the arcs out of each row of some strong component sum to exactly 1 within it, as in a
/// recurrent chain, or else the arcs into each. Then a vector of ones shows `I − A` to be singular.
pub(super) fn has_closed_class(matrix: &Sparse, job: &Job) -> Result<bool> {
    let members = strong_components(matrix.side, matrix.entries.iter().map(|entry| (entry.0, entry.1)));
    let mut components = vec![0; matrix.side];
    for (component, rows) in members.iter().enumerate() {
        for &row in rows {
            components[row as usize] = component;
        }
    }
    let inner =
        || matrix.entries.iter().filter(|arc| components[arc.0 as usize] == components[arc.1 as usize]);
    for is_outward in [true, false] {
        let line = |from: &u32, to: &u32| *if is_outward { from } else { to } as usize;
        let mut rough = vec![(0.0, 0.0); matrix.side];
        for (from, to, weight) in inner() {
            let real = weight.re.float();
            let (sum, size) = &mut rough[line(from, to)];
            *sum += real;
            *size += real.abs();
        }
        let mut may_be_closed = vec![true; members.len()];
        for (row, (sum, size)) in rough.into_iter().enumerate() {
            if (sum - 1.0).abs() > NEAR_ONE * size {
                may_be_closed[components[row]] = false;
            }
        }
        if !may_be_closed.contains(&true) {
            continue;
        }
        let mut excesses = vec![Fraction::one().negated(); matrix.side];
        for (from, to, weight) in inner().filter(|arc| may_be_closed[components[arc.0 as usize]]) {
            job.check()?;
            excesses[line(from, to)].add(&Fraction::of(weight));
        }
        if members.iter().any(|rows| rows.iter().all(|&row| excesses[row as usize].is_zero())) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// An order of elimination that keeps the factors sparse, by approximate minimum degree.
pub(super) struct Order {
    pub columns: Vec<usize>,
    /// About the products that elimination takes, if it pivots on the diagonal.
    pub products: usize,
}

impl Order {
    pub fn of(matrix: &Sparse, job: &Job) -> Result<Self> {
        let side = matrix.side;
        let mut pattern: Vec<_> =
            matrix.entries.iter().flat_map(|&(from, to, _)| [(from, to), (to, from)]).collect();
        pattern.extend((0..side as u32).map(|row| (row, row)));
        if pattern.len() <= MANY_ENTRIES {
            return Ok(Self::of_pattern(side, pattern));
        }
        // The library cannot be interrupted, so a job that stops leaves it behind.
        let (sender, receiver) = channel();
        let ordering = move || sender.send(Self::of_pattern(side, pattern)).is_ok();
        std::thread::Builder::new().spawn(ordering).map_err(|_| Error::OutOfMemory)?;
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(order) => return Ok(order),
                Err(RecvTimeoutError::Timeout) => job.check()?,
                Err(RecvTimeoutError::Disconnected) => return Err(Error::OutOfMemory),
            }
        }
    }

    fn of_pattern(side: usize, mut pattern: Vec<(u32, u32)>) -> Self {
        pattern.sort_unstable();
        pattern.dedup();
        let start = |column: usize| pattern.partition_point(|entry| (entry.0 as usize) < column);
        let starts: Vec<usize> = (0..=side).map(start).collect();
        let rows: Vec<usize> = pattern.iter().map(|entry| entry.1 as usize).collect();
        let (columns, _, counts) = amd::order(side, &starts, &rows, &amd::Control::default())
            .expect("the pattern is square and sorted");
        Self { columns, products: counts.n_div.saturating_add(counts.n_mult_subs_lu) }
    }
}
