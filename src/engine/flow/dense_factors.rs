//! Block LU factors of a dense matrix, which grow into its inverse if many systems are solved.
//!
//! The factors take a third of the work of the inverse, but each solve then reads the whole matrix. Finishing the
//! inverse takes just the other two thirds, so nothing is lost by waiting to see whether it is needed.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use ndarray::{Array1, Array2, ArrayView1, ArrayView2, Axis, Slice};

use super::inverse::{self, PANELS, add_product, part};
use super::network::{Direction, Pivoting};
use crate::engine::{Job, Result, parallel};

const WIDTH: usize = PANELS[0];
/// A matrix of up to this side is inverted at once.
const SMALL_SIDE: usize = 1_024;
/// A product with a vector is shared among the cores, in so many strips, if the block has this many entries.
const WORTH_SHARING: usize = 100_000;
const STRIPS: usize = 4;

/// Finishing the inverse takes about as long as one solve for each so many rows.
const ROWS_FOR_A_SOLVE: usize = 32;

pub(super) struct DenseFactors {
    /// Each panel has the inverse of its corner K, the arcs that enter it from later rows, and K times the
    /// arcs that leave it for later columns. The square from `inverted_from` on is the inverse of what is left.
    matrix: Array2<f64>,
    inverted_from: usize,
}

/// `sums += weights · block`.
fn add_rows(sums: &mut [f64], weights: &[f64], block: ArrayView2<'_, f64>) {
    for (&weight, row) in weights.iter().zip(block.rows()).filter(|(weight, _)| **weight != 0.0) {
        sums.iter_mut()
            .zip(row.as_slice().unwrap_or_default())
            .for_each(|(sum, entry)| *sum += weight * entry);
    }
}

/// `sums += block · weights`. A right-hand side often has a single entry, and then one column is enough.
fn add_columns(sums: &mut [f64], weights: &[f64], block: ArrayView2<'_, f64>) {
    const FEW: usize = 8;
    let given: Vec<usize> = (0..weights.len()).filter(|&place| weights[place] != 0.0).take(FEW + 1).collect();
    let add = |sums: &mut [f64], block: ArrayView2<'_, f64>| {
        for (sum, row) in sums.iter_mut().zip(block.rows()) {
            *sum += match given.len() <= FEW {
                true => given.iter().map(|&place| row[place] * weights[place]).sum(),
                false => row.dot(&ArrayView1::from(weights)),
            };
        }
    };
    if given.len() <= FEW || block.len() < WORTH_SHARING {
        return add(sums, block);
    }
    let rows = sums.len().div_ceil(STRIPS);
    let strips: Vec<_> =
        sums.chunks_mut(rows).map(Mutex::new).zip(block.axis_chunks_iter(Axis(0), rows)).collect();
    parallel::for_each(strips.len(), &|index| {
        add(&mut strips[index].0.lock().unwrap_or_else(PoisonError::into_inner), strips[index].1)
    });
}

impl DenseFactors {
    /// Of `I − matrix`. `deficits` are 1 minus the sums of its rows, and are used only as `pivoting` says.
    pub fn new(
        mut matrix: Array2<f64>,
        mut deficits: Array1<f64>,
        pivoting: Pivoting,
        job: &Job,
    ) -> Result<Self> {
        let side = matrix.nrows();
        if side <= SMALL_SIDE {
            inverse::invert(&mut matrix, deficits, pivoting, job)?;
            return Ok(Self { matrix, inverted_from: 0 });
        }
        for start in (0..side).step_by(WIDTH) {
            let (panel, later) = (start..side.min(start + WIDTH), side.min(start + WIDTH)..side);
            let mut corner = part(&mut matrix, &panel, &panel).to_owned();
            let own_deficits = deficits.slice_axis(Axis(0), panel.clone().into()).to_owned();
            let leaving = part(&mut matrix, &panel, &later).sum_axis(Axis(1)) + &own_deficits;
            inverse::invert(&mut corner, leaving, pivoting, job)?;
            let rows = product(corner.view(), part(&mut matrix, &panel, &later).view(), job)?;
            let columns = part(&mut matrix, &later, &panel).to_owned();
            add_product(&mut part(&mut matrix, &later, &later), columns.view(), rows.view(), job)?;
            deficits
                .slice_axis_mut(Axis(0), later.clone().into())
                .scaled_add(1.0, &columns.dot(&corner.dot(&own_deficits)));
            part(&mut matrix, &panel, &later).assign(&rows);
            part(&mut matrix, &panel, &panel).assign(&corner);
        }
        Ok(Self { matrix, inverted_from: (side - 1) / WIDTH * WIDTH })
    }

    fn block(&self, rows: Range<usize>, columns: Range<usize>) -> ArrayView2<'_, f64> {
        self.matrix
            .slice_each_axis(|axis| Slice::from(if axis.axis == Axis(0) { &rows } else { &columns }.clone()))
    }

    fn is_inverted(&self) -> bool {
        self.inverted_from == 0
    }

    /// Whether so many solves have cost as much as finishing the inverse would.
    pub fn is_worth_inverting(&self, solves: usize) -> bool {
        !self.is_inverted() && solves * ROWS_FOR_A_SOLVE > self.matrix.nrows()
    }

    /// Takes one panel after another into the inverse. If the job stops it, the factors still hold.
    pub fn invert(&mut self, job: &Job) -> Result<()> {
        while !self.is_inverted() {
            let (panel, later) =
                (self.inverted_from - WIDTH..self.inverted_from, self.inverted_from..self.matrix.nrows());
            let block = |rows, columns| self.block(Range::clone(rows), Range::clone(columns));
            let (mut corner, known) = (block(&panel, &panel).to_owned(), block(&later, &later));
            let entering = product(known, product(block(&later, &panel), corner.view(), job)?.view(), job)?;
            let leaving = product(block(&panel, &later), known, job)?;
            add_product(&mut corner.view_mut(), block(&panel, &later), entering.view(), job)?;
            part(&mut self.matrix, &later, &panel).assign(&entering);
            part(&mut self.matrix, &panel, &later).assign(&leaving);
            part(&mut self.matrix, &panel, &panel).assign(&corner);
            self.inverted_from = panel.start;
        }
        Ok(())
    }

    pub fn solve(&self, sums: &mut [f64], direction: Direction) {
        let (is_to_end, side) = (direction == Direction::ToEnd, sums.len());
        let through = if is_to_end { add_columns } else { add_rows };
        // The blocks that carry sums from a panel to the later vertices, and back.
        let blocks = |start: usize| {
            let below = self.block(start + WIDTH..side, start..start + WIDTH);
            let beside = self.block(start..start + WIDTH, start + WIDTH..side);
            if is_to_end { (below, beside) } else { (beside, below) }
        };
        let through_square = |sums: &mut [f64], start: usize| {
            let (given, square) = (sums.to_vec(), start..start + sums.len());
            sums.fill(0.0);
            through(sums, &given, self.block(square.clone(), square));
        };
        let starts = (0..self.inverted_from).step_by(WIDTH);
        for start in starts.clone() {
            let (own, later) = sums[start..].split_at_mut(WIDTH);
            if is_to_end {
                through_square(own, start);
            }
            through(later, own, blocks(start).0);
        }
        through_square(&mut sums[self.inverted_from..], self.inverted_from);
        for start in starts.rev() {
            let (own, later) = sums[start..].split_at_mut(WIDTH);
            through(own, later, blocks(start).1);
            if !is_to_end {
                through_square(own, start);
            }
        }
    }

    /// As [`Self::solve`], with the magnitudes of the inverse, which must be finished.
    pub fn spread(&self, sums: &mut [f64], direction: Direction) {
        let given = Array1::from(sums.to_vec());
        let lines = self.matrix.axis_iter(Axis(usize::from(direction == Direction::FromStart)));
        for (sum, line) in sums.iter_mut().zip(lines) {
            *sum = line.iter().zip(&given).map(|(entry, weight)| entry.abs() * weight).sum();
        }
    }
}

fn product(left: ArrayView2<'_, f64>, right: ArrayView2<'_, f64>, job: &Job) -> Result<Array2<f64>> {
    let mut product = Array2::zeros((left.nrows(), right.ncols()));
    add_product(&mut product.view_mut(), left, right, job)?;
    Ok(product)
}
