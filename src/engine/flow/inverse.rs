//! The sums of all walks among the vertices of a dense matrix, by Gauss–Jordan elimination in panels.
//! Nearly all of its work is products of matrices, and with deficits, none of it subtracts.

use std::ops::Range;
use std::sync::Mutex;

use ndarray::linalg::general_mat_mul;
use ndarray::{Array1, Array2, ArrayView2, ArrayViewMut2, Axis, Slice};

use super::network::Pivoting;
use crate::engine::{Job, Result, parallel};

/// The widths of the panels, from the outermost in. The first is as wide as a product takes at once.
pub(super) const PANELS: [usize; 3] = [256, 16, 1];
/// A product is shared among the cores in strips of so many rows, if it has this many multiplications.
const STRIP: usize = 256;
const WORTH_SHARING: usize = 4_000_000;
/// So many of its multiplications take as long as one unit of a job's work.
const PRODUCTS_IN_A_UNIT: usize = 16;

/// The work of a matrix of this side, in a job's units.
pub(super) fn work(side: usize) -> usize {
    side.saturating_pow(3) / PRODUCTS_IN_A_UNIT
}

pub(super) fn add_product(
    sum: &mut ArrayViewMut2<'_, f64>,
    left: ArrayView2<'_, f64>,
    right: ArrayView2<'_, f64>,
    job: &Job,
) -> Result<()> {
    let products = sum.len() * left.ncols();
    if products < WORTH_SHARING {
        general_mat_mul(1.0, &left, &right, 1.0, sum);
    } else {
        let rows = STRIP.min(sum.nrows().div_ceil(2));
        let strips: Vec<_> = sum
            .axis_chunks_iter_mut(Axis(0), rows)
            .map(Mutex::new)
            .zip(left.axis_chunks_iter(Axis(0), rows))
            .collect();
        parallel::for_each(strips.len(), &|index| {
            if let (Ok(mut strip), Ok(())) = (strips[index].0.lock(), job.check()) {
                general_mat_mul(1.0, &strips[index].1, &right, 1.0, &mut strip);
            }
        });
    }
    job.advance(products / PRODUCTS_IN_A_UNIT)
}

/// Makes `A` into `(I − A)⁻¹`. `deficits` are 1 minus the sums of its rows, and are used only as `pivoting` says.
pub(super) fn invert(
    matrix: &mut Array2<f64>,
    mut deficits: Array1<f64>,
    pivoting: Pivoting,
    job: &Job,
) -> Result<()> {
    let side = matrix.nrows();
    let Some(width) = PANELS.into_iter().find(|&width| width < side) else {
        for entry in matrix {
            *entry = pivoting
                .checked(if pivoting == Pivoting::Deficits { deficits[0] } else { 1.0 - *entry })?
                .recip();
        }
        return Ok(());
    };
    for start in (0..side).step_by(width) {
        let (panel, all, later) = (start..side.min(start + width), 0..side, side.min(start + width)..side);
        let mut corner = part(matrix, &panel, &panel).to_owned();
        let own_deficits = deficits.slice_axis(Axis(0), panel.clone().into()).to_owned();
        invert(&mut corner, part(matrix, &panel, &later).sum_axis(Axis(1)) + &own_deficits, pivoting, job)?;

        let mut rows = Array2::zeros((panel.len(), side));
        add_product(&mut rows.view_mut(), corner.view(), part(matrix, &panel, &all).view(), job)?;
        part(&mut rows, &(0..panel.len()), &panel).assign(&corner);
        let mut columns = part(matrix, &all, &panel).to_owned();
        part(matrix, &all, &panel).fill(0.0);
        for others in [&(0..start), &later] {
            add_product(
                &mut part(matrix, others, &all),
                part(&mut columns, others, &(0..panel.len())).view(),
                rows.view(),
                job,
            )?;
        }
        part(matrix, &panel, &all).assign(&rows);

        let lost = part(&mut columns, &later, &(0..panel.len())).dot(&corner.dot(&own_deficits));
        deficits.slice_axis_mut(Axis(0), later.into()).scaled_add(1.0, &lost);
    }
    Ok(())
}

pub(super) fn part<'a>(
    matrix: &'a mut Array2<f64>,
    rows: &Range<usize>,
    columns: &Range<usize>,
) -> ArrayViewMut2<'a, f64> {
    matrix.slice_each_axis_mut(|axis| Slice::from(if axis.axis == Axis(0) { rows } else { columns }.clone()))
}
