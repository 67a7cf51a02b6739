//! Rough solutions in floats, for a matrix whose factors would fill in. `refine` judges them.

use num_complex::Complex64;

use super::system::Column;
use crate::engine::numbers::ball::Centre;
use crate::engine::{Job, Result};

/// Sweeps that have not settled after so many give way to BiCGSTAB.
const MOST_SWEEPS: usize = 400;
/// A row has settled when a sweep changes it by less than this share of its terms.
const SETTLED: f64 = 1e-14;
/// Changes this small are lost to underflow.
const NEGLIGIBLE: f64 = 1e-318;
/// BiCGSTAB stops when it has shrunk the residual by this factor. Its own drifts from the true one soon after.
const SHRINKAGE: f64 = 1e-11;
/// The passes over a vector that a step of BiCGSTAB makes, besides its two products with the matrix.
const VECTOR_PASSES: usize = 16;
const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;

/// A number from 1 to 2 for each row, with no pattern that a graph is likely to share.
pub(super) fn scattered(row: usize) -> f64 {
    1.0 + ((row as f64 * GOLDEN_RATIO).fract() * row as f64).fract()
}

/// One square system, by rows. Each begins with its diagonal entry.
pub(super) struct Iteration<'a, C> {
    rows: &'a [Column<C>],
    entries: usize,
    /// What BiCGSTAB may spend on one solution.
    most_work: usize,
    do_sweeps_settle: bool,
}

impl<'a, C: Centre> Iteration<'a, C> {
    pub fn new(rows: &'a [Column<C>], most_work: usize) -> Self {
        Self { rows, entries: rows.iter().map(Vec::len).sum(), most_work, do_sweeps_settle: true }
    }

    pub fn solve(&mut self, right: &[C], job: &Job) -> Result<Option<Vec<C>>> {
        if self.do_sweeps_settle
            && let Some(solution) = self.sweep(right, job)?
        {
            return Ok(Some(solution));
        }
        self.do_sweeps_settle = false;
        self.bicgstab(right, job)
    }

    /// Gauss–Seidel. Where it converges it gets even tiny entries right.
    fn sweep(&self, right: &[C], job: &Job) -> Result<Option<Vec<C>>> {
        let inverses: Vec<C> = self.rows.iter().map(|row| row[0].1.inverse()).collect();
        let mut solution = vec![C::zero(); right.len()];
        let mut places: Vec<usize> = (0..right.len()).collect();
        for _ in 0..MOST_SWEEPS {
            job.advance(self.entries)?;
            let mut is_settled = true;
            for &place in &places {
                let mut rest = right[place].negated();
                let mut terms = rest.size();
                for &(other, entry) in &self.rows[place] {
                    let term = entry * solution[other as usize];
                    rest = rest + term;
                    terms += term.size();
                }
                if !terms.is_finite() {
                    return Ok(None);
                }
                is_settled &= rest.size() <= SETTLED * terms + NEGLIGIBLE;
                solution[place] = solution[place] + rest.negated() * inverses[place];
            }
            if is_settled {
                return Ok(Some(solution));
            }
            // Arcs mostly lead one way through the rows, and a transposed system's the other.
            places.reverse();
        }
        Ok(None)
    }

    /// Van der Vorst's BiCGSTAB, which does not need the sum of walks to converge.
    fn bicgstab(&self, right: &[C], job: &Job) -> Result<Option<Vec<C>>> {
        let plus = |a: &[C], factor: Complex64, b: &[C]| -> Vec<C> {
            a.iter().zip(b).map(|(&a, &b)| a + C::from_complex(factor) * b).collect()
        };
        let apply = |vector: &[C]| -> Vec<C> {
            let add = |sum: C, &(other, entry): &(u32, C)| sum + entry * vector[other as usize];
            self.rows.iter().map(|row| row.iter().fold(C::zero(), add)).collect()
        };
        let dot = |a: &[C], b: &[C]| -> Complex64 {
            a.iter().zip(b).map(|(a, b)| a.float().conj() * b.float()).sum()
        };
        let largest = |vector: &[C]| vector.iter().map(|entry| entry.size()).fold(0.0, f64::max);
        let zeros = vec![C::zero(); right.len()];
        // The products of a tiny residual would underflow.
        let scale = largest(right).max(f64::MIN_POSITIVE);
        let mut residual = plus(&zeros, scale.recip().into(), right);
        // The usual choice is the residual itself, but on a one-way graph all that follows is orthogonal to that.
        let shadow: Vec<C> = (0..right.len()).map(|row| C::from_complex(scattered(row).into())).collect();
        let mut direction = residual.clone();
        let mut solution = zeros.clone();
        let work = 2 * self.entries + VECTOR_PASSES * right.len();
        for _ in 0..self.most_work / work {
            job.advance(work)?;
            let image = apply(&direction);
            let overlap = dot(&shadow, &residual);
            let alpha = overlap / dot(&shadow, &image);
            if !alpha.is_finite() {
                break;
            }
            let half = plus(&residual, -alpha, &image);
            let half_image = apply(&half);
            let omega = dot(&half_image, &half) / dot(&half_image, &half_image);
            let omega = if omega.is_finite() { omega } else { Complex64::ZERO };
            solution = plus(&plus(&solution, alpha, &direction), omega, &half);
            residual = plus(&half, -omega, &half_image);
            if largest(&residual) <= SHRINKAGE {
                return Ok(Some(plus(&zeros, scale.into(), &solution)));
            }
            let beta = dot(&shadow, &residual) / overlap * alpha / omega;
            direction = plus(&residual, beta, &plus(&direction, -omega, &image));
        }
        Ok(None)
    }
}
