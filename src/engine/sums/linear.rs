//! Solves `(I − A) x = b`: by elimination in any field, and by iteration where the matrix is large.

use num_complex::Complex64;

use super::scalar::Scalar;
use super::sparse::{Sparse, step};
use crate::engine::{Job, Result};

/// The largest side at which elimination is the first choice. It takes about a second there.
pub(super) const DENSE_SIDE: usize = 1_200;
/// The products that an iteration may spend on one right-hand side: a few seconds' worth.
pub(super) const ITERATION_WORK: usize = 1_500_000_000;

/// What elimination holds: each entry, and its scale.
fn dense_bytes<S>(rows: usize, columns: usize) -> usize {
    rows.saturating_mul(columns).saturating_mul(size_of::<S>() + size_of::<f64>())
}

/// Solves a square system whose right-hand sides follow it in each row. `None` if it is singular.
pub(super) fn eliminate<S: Scalar>(mut rows: Vec<Vec<S>>, job: &Job) -> Result<Option<Vec<Vec<S>>>> {
    let side = rows.len();
    let size =
        |entry: &S| if S::NOISE == 0.0 { f64::from(!entry.is_zero()) } else { entry.float().l1_norm() };
    // The largest number that went into each entry, against which its rounding noise is measured.
    let mut scales: Vec<Vec<f64>> = rows.iter().map(|row| row[..side].iter().map(size).collect()).collect();
    let mut bytes = dense_bytes::<S>(side, rows.first().map_or(0, Vec::len));
    for column in 0..side {
        job.check()?;
        let is_signal = |&row: &usize| {
            let entry = size(&rows[row][column]);
            entry > S::NOISE * side as f64 * scales[row][column] || !entry.is_finite()
        };
        let by_size = |&a: &usize, &b: &usize| size(&rows[a][column]).total_cmp(&size(&rows[b][column]));
        let Some(best) = (column..side).rev().filter(is_signal).max_by(by_size) else { return Ok(None) };
        rows.swap(column, best);
        scales.swap(column, best);
        let (done, below) = rows.split_at_mut(column + 1);
        let (pivot, inverse) = (&done[column], done[column][column].inverse());
        // Fractions grow as they are worked on.
        bytes += pivot.iter().map(S::heap_bytes).sum::<usize>();
        job.check_memory(bytes)?;
        let filled: Vec<usize> = (column + 1..pivot.len()).filter(|&other| !pivot[other].is_zero()).collect();
        for (row, scales) in
            below.iter_mut().zip(&mut scales[column + 1..]).filter(|(row, _)| !row[column].is_zero())
        {
            let factor = row[column].then(&inverse).negated();
            job.advance(filled.len() * (1 + factor.heap_bytes()))?;
            for &other in &filled {
                row[other].add_product(&factor, &pivot[other]);
                if let Some(scale) = scales.get_mut(other) {
                    *scale = scale.max(size(&row[other]));
                }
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
pub(super) fn resolvent<S: Scalar>(matrix: &Sparse, job: &Job) -> Result<Option<Vec<S>>> {
    let is_float = S::from_float(Complex64::ONE).is_some();
    if is_float
        && matrix.side > DENSE_SIDE
        && let Some(block) = iterate(matrix, job)?
    {
        return Ok(block.into_iter().map(S::from_float).collect());
    }
    job.check_memory(dense_bytes::<S>(matrix.side, matrix.side + matrix.sources.len()))?;
    Ok(eliminate(matrix.system(), job)?.map(|solution| solution[matrix.targets.clone()].concat()))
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
