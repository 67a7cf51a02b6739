//! Solves `(I − A) x = b`: by elimination in any field, and by iteration where the matrix is large.

use num_complex::Complex64;

use super::scalar::Scalar;
use super::sparse::{Sparse, step};
use crate::engine::{Job, Result};

/// The largest side at which elimination is the first choice. It takes about a second there.
pub(super) const DENSE_SIDE: usize = 1_200;
/// The products that an iteration may spend on one right-hand side: a few seconds' worth.
pub(super) const ITERATION_WORK: usize = 1_500_000_000;

/// How many bits below the largest entry of its column the diagonal may be, and still be the pivot.
/// Error bounds stay tight along the diagonal, wherever the sum of walks converges.
const DIAGONAL_PREFERENCE: f64 = 10.0;

fn dense_bytes<S>(rows: usize, columns: usize) -> usize {
    rows.saturating_mul(columns).saturating_mul(size_of::<S>())
}

/// The row that a column is cleared with, unless all that are left may be zero there.
fn pivot_row<S: Scalar>(rows: &[Vec<S>], column: usize) -> Option<usize> {
    let sizes = (column..rows.len())
        .filter(|&row| !rows[row][column].is_zero())
        .map(|row| (row, rows[row][column].sizes()));
    let merits = sizes
        .filter(|(_, sizes)| sizes.is_surely_not_zero())
        .map(|(row, sizes)| (row, sizes.value + if row == column { DIAGONAL_PREFERENCE } else { 0.0 }));
    merits.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(row, _)| row)
}

/// Solves a square system whose right-hand sides follow it in each row. `None` if it is singular,
/// or these numbers cannot tell that it is not.
pub(super) fn eliminate<S: Scalar>(mut rows: Vec<Vec<S>>, job: &Job) -> Result<Option<Vec<Vec<S>>>> {
    let side = rows.len();
    let mut bytes = dense_bytes::<S>(side, rows.first().map_or(0, Vec::len));
    for column in 0..side {
        job.check()?;
        let Some(best) = pivot_row(&rows, column) else { return Ok(None) };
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

/// The block of `(I − A)⁻¹` from the sources to the targets, row by row. `None` if it is singular.
pub(super) fn resolvent<S: Scalar>(matrix: &Sparse, bits: usize, job: &Job) -> Result<Option<Vec<S>>> {
    if bits == f64::MANTISSA_DIGITS as usize
        && matrix.side > DENSE_SIDE
        && let Some(block) = iterate(matrix, job)?
    {
        return Ok(block.into_iter().map(|entry| S::ball(entry, f64::NEG_INFINITY)).collect());
    }
    job.check_memory(dense_bytes::<S>(matrix.side, matrix.side + matrix.sources.len()))?;
    Ok(eliminate(matrix.system(bits), job)?.map(|solution| solution[matrix.targets.clone()].concat()))
}

/// Gathers the targets' rows from the vector that each source gives.
pub(super) fn by_source(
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

pub(super) fn total(vector: &[Complex64]) -> f64 {
    vector.iter().map(Complex64::l1_norm).sum()
}

/// As [`resolvent`], but `None` also if the iteration does not settle.
pub(super) fn iterate(matrix: &Sparse, job: &Job) -> Result<Option<Vec<Complex64>>> {
    let entries = matrix.floats();
    by_source(matrix, |unit| match sweep(matrix, &entries, unit.clone(), job)? {
        Some(solution) => Ok(Some(solution)),
        None => bicgstab(matrix, &entries, &unit, job),
    })
}

/// Gauss–Seidel, as pushing each row's residue on. Where it converges it gets even tiny entries right.
fn sweep(
    matrix: &Sparse,
    entries: &[(u32, u32, Complex64)],
    mut residue: Vec<Complex64>,
    job: &Job,
) -> Result<Option<Vec<Complex64>>> {
    let mut solution = vec![Complex64::ZERO; matrix.side];
    for _ in 0..400 {
        job.advance(entries.len())?;
        let mut rest = entries;
        for row in 0..matrix.side {
            let outgoing;
            (outgoing, rest) = rest.split_at(rest.iter().take_while(|entry| entry.0 as usize == row).count());
            // Amplitudes too small to matter would slow the arithmetic down.
            let amount = std::mem::take(&mut residue[row]);
            if amount.l1_norm() > 1e-300 || amount.is_nan() {
                let loop_weight =
                    outgoing.iter().find(|entry| entry.0 == entry.1).map_or(Complex64::ZERO, |entry| entry.2);
                let amount = amount / (1.0 - loop_weight);
                solution[row] += amount;
                outgoing
                    .iter()
                    .filter(|entry| entry.0 != entry.1)
                    .for_each(|&(_, to, weight)| residue[to as usize] += weight * amount);
            }
        }
        let (left, found) = (total(&residue), total(&solution[matrix.targets.clone()]));
        if left.is_nan() || left > 1e12 {
            break;
        }
        if left <= 1e-16 * found.min(1.0)
            || (left <= 1e-17
                && total(&residue[matrix.targets.clone()]) <= 1e-17 * found
                && settles(&residue, &solution))
        {
            return Ok(Some(solution));
        }
    }
    Ok(None)
}

/// Whether every row has all but stopped changing.
fn settles(residue: &[Complex64], solution: &[Complex64]) -> bool {
    residue.iter().zip(solution).all(|(left, found)| left.l1_norm() <= 1e-15 * found.l1_norm() + 1e-290)
}

/// Van der Vorst's BiCGSTAB, which does not need the sum of walks to converge. It starts afresh
/// from the true residue, which its own drifts from, for as long as that helps.
fn bicgstab(
    matrix: &Sparse,
    entries: &[(u32, u32, Complex64)],
    unit: &[Complex64],
    job: &Job,
) -> Result<Option<Vec<Complex64>>> {
    let plus = |a: &[Complex64], factor: Complex64, b: &[Complex64]| {
        a.iter().zip(b).map(|(a, b)| a + factor * b).collect::<Vec<_>>()
    };
    let apply = |vector: &[Complex64]| plus(vector, -Complex64::ONE, &step(entries, vector));
    let dot =
        |a: &[Complex64], b: &[Complex64]| a.iter().zip(b).map(|(a, b)| a.conj() * b).sum::<Complex64>();
    let mut steps = 0..ITERATION_WORK / (2 * entries.len() + 16 * matrix.side);
    let (mut best, mut best_residue, mut failures) = (vec![Complex64::ZERO; matrix.side], unit.to_vec(), 0);
    while failures < 2 && total(&best_residue) > 1e-15 {
        // The usual choice is the residue itself, but on a one-way graph all that follows is orthogonal to that.
        let scattered =
            || (0..matrix.side).map(|row| ((row as f64 * 0.618_033_988_75).fract() - 0.5).into()).collect();
        let shadow = if failures == 0 { best_residue.clone() } else { scattered() };
        let (mut solution, mut residue, mut direction) =
            (best.clone(), best_residue.clone(), best_residue.clone());
        while total(&residue) > 1e-9 * total(&best_residue) && steps.next().is_some() {
            job.advance(entries.len())?;
            let (image, overlap) = (apply(&direction), dot(&shadow, &residue));
            let alpha = overlap / dot(&shadow, &image);
            let half = plus(&residue, -alpha, &image);
            let half_image = apply(&half);
            let omega = dot(&half_image, &half) / dot(&half_image, &half_image);
            let omega = if omega.is_finite() { omega } else { Complex64::ZERO };
            if !alpha.is_finite() {
                break;
            }
            solution = plus(&plus(&solution, alpha, &direction), omega, &half);
            residue = plus(&half, -omega, &half_image);
            let beta = dot(&shadow, &residue) / overlap * alpha / omega;
            direction = plus(&residue, beta, &plus(&direction, -omega, &image));
        }
        let residue = plus(unit, -Complex64::ONE, &apply(&solution));
        if total(&residue) < total(&best_residue) / 2.0 {
            (best, best_residue) = (solution, residue);
        } else {
            failures += 1;
        }
    }
    let is_settled = total(&best_residue) <= 1e-8 * total(&best[matrix.targets.clone()]).min(1.0);
    Ok(if is_settled { Some(best) } else { None })
}
