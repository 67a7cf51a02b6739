//! Sparse LU factors, in any field: floats to refine from, and balls, residues or fractions to decide with.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::system::{Column, Order};
use crate::engine::numbers::elimination::best_pivot;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Job, Result};

const UNUSED: u32 = u32::MAX;

/// One step of the elimination.
struct Step<S> {
    row: usize,
    column: usize,
    /// Of the pivot.
    inverse: S,
    /// The multiple of the pivot's row that is added to each row still unused.
    lower: Column<S>,
    /// The column's entries in the rows of earlier steps, negated.
    upper: Column<S>,
}

pub(crate) struct Factors<S> {
    steps: Vec<Step<S>>,
    /// The work of one solution.
    pub cost: usize,
}

/// What a product with a number costs, in products of floats.
pub(super) fn product_cost<S: Scalar>(number: &S) -> usize {
    /// A wide float takes this much for each of its bytes. Fractions have an allowance of their own.
    const WIDE_BYTE: usize = 16;
    1 + number.heap_bytes() * if S::IS_EXACT { 1 } else { WIDE_BYTE }
}

impl<S: Scalar> Factors<S> {
    /// Column by column, each from those before it. `None` if the matrix is singular, or these
    /// numbers cannot tell that it is not.
    pub(super) fn of(columns: &[Column<S>], order: &Order, job: &Job) -> Result<Option<Self>> {
        let side = columns.len();
        let mut steps: Vec<Step<S>> = Vec::with_capacity(side);
        let mut step_of_row = vec![UNUSED; side];
        let mut values = vec![S::zero(); side];
        // For each row, the last column that had an entry there.
        let mut filled_by = vec![usize::MAX; side];
        let mut fresh_rows = Vec::new();
        let mut due = BinaryHeap::new();
        let mut bytes = 0;
        let mut cost = 0;
        for &column in &order.columns {
            for (row, value) in &columns[column] {
                values[*row as usize] = value.clone();
                filled_by[*row as usize] = column;
                fresh_rows.push(*row as usize);
            }
            let mut unused_rows = Vec::new();
            let mut upper = Vec::new();
            let mut work = 0;
            loop {
                for row in fresh_rows.drain(..) {
                    match step_of_row[row] {
                        UNUSED => unused_rows.push(row),
                        step => due.push(Reverse(step)),
                    }
                }
                let Some(Reverse(step)) = due.pop() else { break };
                let step = &steps[step as usize];
                let above = std::mem::replace(&mut values[step.row], S::zero());
                if above.is_zero() {
                    continue;
                }
                job.check()?;
                work += step.lower.len() * product_cost(&above);
                for (row, factor) in &step.lower {
                    let row = *row as usize;
                    if filled_by[row] != column {
                        filled_by[row] = column;
                        fresh_rows.push(row);
                    }
                    values[row].add_product(factor, &above);
                }
                upper.push((step.row as u32, above.negated()));
            }
            job.advance(work)?;
            let candidates = unused_rows.iter().map(|&row| (row, &values[row]));
            let Some(pivot_row) = best_pivot(candidates, column) else { return Ok(None) };
            let inverse = values[pivot_row].inverse();
            let mut lower = Vec::with_capacity(unused_rows.len() - 1);
            for row in unused_rows {
                let value = std::mem::replace(&mut values[row], S::zero());
                if row != pivot_row && !value.is_zero() {
                    lower.push((row as u32, value.then(&inverse).negated()));
                }
            }
            let entries = 1 + lower.len() + upper.len();
            bytes += entries * (size_of::<(u32, S)>() + inverse.heap_bytes());
            cost += entries * product_cost(&inverse);
            job.check_memory(bytes)?;
            step_of_row[pivot_row] = steps.len() as u32;
            steps.push(Step { row: pivot_row, column, inverse, lower, upper });
        }
        Ok(Some(Self { steps, cost }))
    }

    /// The x with `(I − A) x = right`.
    pub fn solve(&self, mut right: Vec<S>, job: &Job) -> Result<Vec<S>> {
        let spread = |right: &mut [S], entries: &Column<S>, amount: &S| {
            if !amount.is_zero() {
                for (row, entry) in entries {
                    right[*row as usize].add_product(entry, amount);
                }
            }
            job.check()
        };
        job.advance(self.cost)?;
        for step in &self.steps {
            let amount = right[step.row].clone();
            spread(&mut right, &step.lower, &amount)?;
        }
        let mut solution = vec![S::zero(); right.len()];
        for step in self.steps.iter().rev() {
            solution[step.column] = right[step.row].then(&step.inverse);
            spread(&mut right, &step.upper, &solution[step.column])?;
        }
        Ok(solution)
    }

    /// The y with `(I − A)ᵀ y = right`.
    pub fn solve_transposed(&self, right: &[S], job: &Job) -> Result<Vec<S>> {
        let gather = |mut sum: S, entries: &Column<S>, solution: &[S]| {
            for (row, entry) in entries {
                sum.add_product(entry, &solution[*row as usize]);
            }
            sum
        };
        job.advance(self.cost)?;
        let mut solution = vec![S::zero(); right.len()];
        for step in &self.steps {
            solution[step.row] =
                gather(right[step.column].clone(), &step.upper, &solution).then(&step.inverse);
        }
        for step in self.steps.iter().rev() {
            solution[step.row] = gather(solution[step.row].clone(), &step.lower, &solution);
        }
        Ok(solution)
    }
}
