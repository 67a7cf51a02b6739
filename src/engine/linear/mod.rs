//! Solves `(I − A) x = b` in any field.
//!
//! A small matrix is eliminated in that field. A large one is solved roughly in bare floats, by
//! `factors` or by `iteration`, and `refine` makes that right. Only where floats cannot do so, and
//! in exact fields, are its sparse factors worked in the field itself. A very large one of small norm
//! is left to `neumann`.

mod balance;
pub(super) mod convergence;

mod factors;
mod iteration;
mod neumann;
mod refine;
pub(super) mod sparse;
mod system;

use factors::Factors;
use iteration::Iteration;
use num_complex::Complex64;
use refine::{Rough, unit};
use system::{Column, MANY_ENTRIES, Order, columns, has_closed_class};

use super::linear::sparse::Sparse;
use super::numbers::ball::Centre;
use super::numbers::certify::FLOAT_BITS;
use super::numbers::elimination::eliminate;
use super::numbers::scalar::Scalar;
use super::{Error, Job, Result};

/// The largest side at which dense elimination is the quicker.
const DENSE_SIDE: usize = 24;
/// The products that an iteration may spend on one right-hand side: a few seconds' worth.
pub(crate) const ITERATION_WORK: usize = 1_500_000_000;
/// Iteration is tried first if elimination would take more products than this for each entry.
const ITERATION_PASSES: usize = 4_000;
/// Rows go by distance from the source. If no arc spans more rows than this, the graph is as thin as a grid.
const NARROW_BAND: u32 = 2_000;
/// No elimination is begun that would take more products than this: some minutes' worth.
const HOPELESS_PRODUCTS: usize = 100_000_000_000;

/// Each fraction of an exact solution may have a word for every row, and so all of these 2 GiB.
const MOST_EXACT_ROWS: usize = 1 << 14;

/// The block of `(I − A)⁻¹` from the sources to the targets, row by row. `None` if the matrix is
/// singular, or these numbers cannot tell that it is not.
pub(crate) fn resolvent<S: Scalar>(matrix: &Sparse, bits: usize, job: &Job) -> Result<Option<Vec<S>>> {
    if matrix.side <= DENSE_SIDE {
        let solution = eliminate(matrix.system(bits), job)?;
        Ok(solution.map(|solution| solution[matrix.targets.clone()].concat()))
    } else if bits == FLOAT_BITS
        && matrix.entries.len() > MANY_ENTRIES
        && let Some(block) = neumann::summed(matrix, job)?
    {
        Ok(Some(block))
    } else if has_closed_class(matrix, job)? {
        Ok(None)
    } else if !S::ROUNDS && matrix.side > MOST_EXACT_ROWS {
        Err(Error::OutOfMemory)
    } else if !S::ROUNDS {
        eliminated(matrix, &Order::of(matrix, job)?, bits, job)
    } else if matrix.entries.iter().all(|entry| entry.2.im.is_zero()) {
        from_floats::<f64, S>(matrix, bits, job)
    } else {
        from_floats::<Complex64, S>(matrix, bits, job)
    }
}

fn from_floats<C: Centre, S: Scalar>(matrix: &Sparse, bits: usize, job: &Job) -> Result<Option<Vec<S>>> {
    let floats = columns::<C>(matrix, bits, job)?;
    // For a large tangled graph, even the order costs more than an iteration is likely to.
    let is_tangled = matrix.entries.len() > MANY_ENTRIES
        && matrix.entries.iter().any(|entry| entry.0.abs_diff(entry.1) > NARROW_BAND);
    if is_tangled && let Some(block) = iterated(matrix, &floats, ITERATION_WORK, bits, job)? {
        return Ok(Some(block));
    }
    let order = Order::of(matrix, job)?;
    if !is_tangled
        && order.products / ITERATION_PASSES > matrix.entries.len()
        && let Some(block) = iterated(matrix, &floats, ITERATION_WORK.min(order.products), bits, job)?
    {
        return Ok(Some(block));
    }
    if let Some(factors) = factors(&floats, &order, job)?
        && let Some(block) = Rough::Factors(factors).refined(matrix, &floats, bits, job)?
    {
        return Ok(Some(block));
    }
    eliminated(matrix, &order, bits, job)
}

fn factors<S: Scalar>(columns: &[Column<S>], order: &Order, job: &Job) -> Result<Option<Factors<S>>> {
    if order.products > HOPELESS_PRODUCTS { Err(Error::Hopeless) } else { Factors::of(columns, order, job) }
}

/// The factors of `I − A` in any field. `None` as for [`resolvent`].
pub(crate) fn factorised<S: Scalar>(matrix: &Sparse, bits: usize, job: &Job) -> Result<Option<Factors<S>>> {
    if has_closed_class(matrix, job)? {
        return Ok(None);
    }
    factors(&columns::<S>(matrix, bits, job)?, &Order::of(matrix, job)?, job)
}

fn iterated<C: Centre, S: Scalar>(
    matrix: &Sparse,
    floats: &[Column<C>],
    most_work: usize,
    bits: usize,
    job: &Job,
) -> Result<Option<Vec<S>>> {
    let mut rows: Vec<Column<C>> = floats.iter().map(|column| vec![column[0]]).collect();
    for (place, column) in (0..).zip(floats) {
        for &(row, entry) in &column[1..] {
            rows[row as usize].push((place, entry));
        }
    }
    let plain = Iteration::new(&rows, most_work);
    Rough::Iteration { plain, transposed: Iteration::new(floats, most_work) }
        .refined(matrix, floats, bits, job)
}

fn eliminated<S: Scalar>(matrix: &Sparse, order: &Order, bits: usize, job: &Job) -> Result<Option<Vec<S>>> {
    let Some(factors) = factors(&columns::<S>(matrix, bits, job)?, order, job)? else { return Ok(None) };
    let mut block = vec![S::zero(); matrix.targets.len() * matrix.sources.len()];
    for (column, source) in matrix.sources.clone().enumerate() {
        let solution = factors.solve(unit(matrix.side, source), job)?;
        for (row, target) in matrix.targets.clone().enumerate() {
            block[row * matrix.sources.len() + column] = solution[target].clone();
        }
    }
    Ok(Some(block))
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::engine::numbers::ball::Ball;
    use crate::engine::numbers::scalar::Fraction;
    use crate::engine::numbers::wide::Wide;
    use crate::engine::{Number, Real};

    const SIDE: u32 = 7;

    /// A ring with chords, whose rows are scaled up to 1e60 apart. Large weights make its walks diverge.
    fn ring(seed: u64) -> Sparse {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let scales: Vec<i32> = (0..SIDE).map(|_| random.random_range(-30..30) * (seed % 2) as i32).collect();
        let largest = if seed.is_multiple_of(3) { 2_000 } else { 200 };
        let mut entries = Vec::new();
        for from in 0..SIDE {
            for to in [from, (from + 1) % SIDE, (from + 3) % SIDE] {
                let exponent = scales[from as usize] - scales[to as usize] - 3;
                let mut part = || Real::decimal(random.random_range(-largest..largest).into(), exponent);
                entries.push((from, to, Number { re: part(), im: part() }));
            }
        }
        Sparse { side: SIDE as usize, entries, sources: 0..2, targets: 4..7 }
    }

    fn assert_encloses<S: Scalar>(found: &[S], exact: &[Fraction], bits: usize, right_bits: f64) {
        let largest = found.iter().map(|entry| entry.sizes().value).fold(f64::MIN, f64::max);
        for (found, exact) in found.iter().zip(exact) {
            let mut difference = S::of_width(&exact.exact().unwrap(), bits).negated();
            difference.add(found);
            assert!(difference.sizes().value <= difference.sizes().error);
            assert!(found.sizes().error < largest - right_bits);
        }
    }

    #[test]
    fn the_series_of_a_small_norm_encloses_the_exact_entry() {
        let job = Job::new();
        for (scale, is_summed) in [("0.2", true), ("-0.1+0.15i", true), ("0.24", false)] {
            let graph = crate::engine::Graph::grid(6, 6, &Job::new())
                .unwrap()
                .scaled(&scale.parse().unwrap())
                .unwrap();
            let matrix = Sparse::between(&graph, (7, 28));
            let summed = neumann::summed::<Ball<Complex64>>(&matrix, &job).unwrap();
            assert_eq!(summed.is_some(), is_summed);
            let exact = resolvent::<Fraction>(&matrix, 0, &job).unwrap().unwrap();
            summed.inspect(|summed| assert_encloses(summed, &exact, FLOAT_BITS, 36.0));
        }
    }

    #[test]
    fn each_method_for_large_matrices_encloses_the_dense_fractions() {
        let job = Job::new();
        for seed in 0..24 {
            let matrix = ring(seed);
            let exact = resolvent::<Fraction>(&matrix, 0, &job).unwrap().unwrap();
            let order = Order::of(&matrix, &job).unwrap();
            let floats = columns::<Complex64>(&matrix, FLOAT_BITS, &job).unwrap();
            let rough = || Rough::Factors(factors(&floats, &order, &job).unwrap().unwrap());

            let balls = rough().refined::<Ball<Complex64>>(&matrix, &floats, FLOAT_BITS, &job);
            assert_encloses(&balls.unwrap().unwrap(), &exact, FLOAT_BITS, 36.0);
            let wide = rough().refined::<Wide>(&matrix, &floats, 200, &job);
            assert_encloses(&wide.unwrap().unwrap(), &exact, 200, 170.0);
            let wide = eliminated::<Wide>(&matrix, &order, 200, &job);
            assert_encloses(&wide.unwrap().unwrap(), &exact, 200, 150.0);
            if seed % 2 == 0 || seed % 3 != 0 {
                let wide = iterated::<_, Wide>(&matrix, &floats, ITERATION_WORK, 128, &job);
                assert_encloses(&wide.unwrap().unwrap(), &exact, 128, 100.0);
            }
        }
    }
}
