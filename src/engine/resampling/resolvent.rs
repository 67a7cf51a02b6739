//! The sums of the walks of one draw, by dense factors in plain floats.

use crate::engine::{Job, Result, Vertex};

/// An arc with its weight.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub from: Vertex,
    pub to: Vertex,
    pub chance: f64,
}

/// The LU factors of `I − A` on some vertices. The walks of a chain that leaks need no pivoting.
pub(super) struct Resolvent {
    vertices: Vec<usize>,
    factors: Vec<f64>,
}

/// Takes a multiple of one row from another.
pub(super) fn subtract(row: &mut [f64], multiple: f64, other: &[f64]) {
    if multiple != 0.0 {
        row.iter_mut().zip(other).for_each(|(entry, other)| *entry -= multiple * other);
    }
}

pub(super) fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

impl Resolvent {
    /// Of the steps between the open vertices, in cubic time.
    pub fn new(steps: impl Iterator<Item = Step>, is_open: &[bool], job: &Job) -> Result<Self> {
        let vertices: Vec<usize> = (0..is_open.len()).filter(|&vertex| is_open[vertex]).collect();
        let (side, mut places) = (vertices.len(), vec![0; is_open.len()]);
        job.check_memory(side * side * size_of::<f64>())?;
        let mut factors = vec![0.0; side * side];
        for (place, &vertex) in vertices.iter().enumerate() {
            (places[vertex], factors[place * side + place]) = (place, 1.0);
        }
        for step in steps.filter(|step| is_open[step.from as usize] && is_open[step.to as usize]) {
            factors[places[step.from as usize] * side + places[step.to as usize]] -= step.chance;
        }
        for pivot in 0..side {
            job.check()?;
            let (above, below) = factors.split_at_mut((pivot + 1) * side);
            let upper = &above[pivot * side + pivot..];
            for row in below.chunks_exact_mut(side) {
                let multiple = row[pivot] / upper[0];
                row[pivot] = multiple;
                subtract(&mut row[pivot + 1..], multiple, &upper[1..]);
            }
        }
        Ok(Self { vertices, factors })
    }

    fn rows(&self) -> impl DoubleEndedIterator<Item = (usize, &[f64])> {
        self.factors.chunks_exact(self.vertices.len().max(1)).enumerate()
    }

    fn solved(&self, given: &[f64], solve: impl FnOnce(&mut [f64])) -> Vec<f64> {
        let mut open: Vec<f64> = self.vertices.iter().map(|&vertex| given[vertex]).collect();
        solve(&mut open);
        let mut all = vec![0.0; given.len()];
        self.vertices.iter().zip(open).for_each(|(&vertex, sum)| all[vertex] = sum);
        all
    }

    /// For each vertex, the walks from a start to it.
    pub fn inward(&self, start: &[f64]) -> Vec<f64> {
        self.solved(start, |sums| {
            for (at, row) in self.rows() {
                sums[at] /= row[at];
                let sum = sums[at];
                subtract(&mut sums[at + 1..], sum, &row[at + 1..]);
            }
            for (at, row) in self.rows().rev() {
                let sum = sums[at];
                subtract(&mut sums[..at], sum, row);
            }
        })
    }

    /// For each vertex, the walks from it to an end.
    pub fn onward(&self, end: &[f64]) -> Vec<f64> {
        self.solved(end, |sums| {
            for (at, row) in self.rows() {
                sums[at] -= dot(&sums[..at], row);
            }
            for (at, row) in self.rows().rev() {
                sums[at] = (sums[at] - dot(&sums[at + 1..], &row[at + 1..])) / row[at];
            }
        })
    }
}
