//! Gaussian elimination on a small dense matrix, in any field.

use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Job, Result};

/// How many bits below the largest entry of its column the diagonal may be, and still be the pivot.
/// Error bounds stay tight along the diagonal, wherever the sum of walks converges.
const DIAGONAL_PREFERENCE: f64 = 10.0;

/// The row that a column is cleared with, unless all these entries of it may be zero.
pub(crate) fn best_pivot<'a, S: Scalar + 'a>(
    entries: impl Iterator<Item = (usize, &'a S)>,
    column: usize,
) -> Option<usize> {
    let sizes = entries.filter(|(_, entry)| !entry.is_zero()).map(|(row, entry)| (row, entry.sizes()));
    let merits = sizes
        .filter(|(_, sizes)| sizes.is_surely_not_zero())
        .map(|(row, sizes)| (row, sizes.value + if row == column { DIAGONAL_PREFERENCE } else { 0.0 }));
    merits.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(row, _)| row)
}

/// Solves a square system whose right-hand sides follow it in each row. `None` if it is singular,
/// or these numbers cannot tell that it is not.
pub(crate) fn eliminate<S: Scalar>(mut rows: Vec<Vec<S>>, job: &Job) -> Result<Option<Vec<Vec<S>>>> {
    let side = rows.len();
    let mut bytes = rows.iter().map(Vec::len).sum::<usize>() * size_of::<S>();
    for column in 0..side {
        job.check()?;
        let candidates = (column..side).map(|row| (row, &rows[row][column]));
        let Some(best) = best_pivot(candidates, column) else { return Ok(None) };
        rows.swap(column, best);
        let (done, below) = rows.split_at_mut(column + 1);
        let (pivot, inverse) = (&done[column], done[column][column].inverse());
        // Fractions grow as they are worked on.
        bytes += pivot.iter().map(S::heap_bytes).sum::<usize>();
        job.check_memory(bytes)?;
        let filled: Vec<usize> = (column + 1..pivot.len()).filter(|&other| !pivot[other].is_zero()).collect();
        for row in below.iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = row[column].then(&inverse).negated();
            job.advance(filled.len() * (1 + factor.heap_bytes()))?;
            for &other in &filled {
                row[other].add_product(&factor, &pivot[other]);
            }
        }
    }
    let mut solution: Vec<Vec<S>> = vec![Vec::new(); side];
    for (index, row) in rows.iter().enumerate().rev() {
        job.check()?;
        let mut sums = row[side..].to_vec();
        for known in (index + 1..side).filter(|&known| !row[known].is_zero()) {
            job.check()?;
            let factor = row[known].negated();
            sums.iter_mut().zip(&solution[known]).for_each(|(sum, value)| sum.add_product(&factor, value));
        }
        let inverse = row[index].inverse();
        solution[index] = sums.iter().map(|sum| sum.then(&inverse)).collect();
    }
    Ok(Some(solution))
}
