//! The sums of walks on any set of vertices, in numbers that know their errors: quickly in real floats, or in any field.

use std::sync::Arc;

use num_complex::Complex64;

use super::chain::{Chain, TINY};
use super::network::{Direction, Pivoting};
use super::solver::{FloatWeights, Solver};
use super::walks::Walks;
use crate::engine::linear::sparse::Sparse;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::ball::Ball;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::numbers::value::RIGHT_WITHIN;
use crate::engine::{Error, Graph, Job, Number, Result, Vertex, linear};

/// Solves the linear system for a sparse right-hand side, and gives the solution at each vertex.
pub(crate) type Solve<T> = Box<dyn Fn(&[(Vertex, T)], Direction, &Job) -> Result<Vec<T>> + Send + Sync>;

/// Weights, as numbers of some kind.
pub(crate) trait System: Send + Sync {
    type Number: Scalar + 'static;

    fn number(&self, number: &Number) -> Self::Number;

    /// Visits the arcs out of a vertex that weigh something.
    fn for_each_arc(&self, from: Vertex, visit: impl FnMut(Vertex, Self::Number));

    /// The sums on the vertices that are kept, and the bytes that they hold. Fails with [`Error::Singular`]
    /// where these numbers cannot tell that there are any.
    fn resolvent(&self, is_kept: &[bool], job: &Job) -> Result<(Solve<Self::Number>, usize)>;

    /// The relative error that a sum has even if nothing cancels.
    fn least_error(&self) -> f64 {
        0.0
    }
}

fn singular() -> Error {
    Error::Singular { vertex: String::new() }
}

/// Any field, by sparse factors.
pub(crate) struct FieldSystem<T> {
    graph: Graph,
    weights: Vec<T>,
    bits: usize,
}

impl<T: Scalar> FieldSystem<T> {
    pub fn new(graph: &Graph, bits: usize, job: &Job) -> Result<Self> {
        graph.check_listable()?;
        job.check_memory(
            graph.arc_count() * (size_of::<T>() + T::of_width(&Number::ONE, bits).heap_bytes()),
        )?;
        let weights =
            graph.weight_table().iter().map(|weight| T::of_width(&weight.entry(0, 0), bits)).collect();
        Ok(Self { graph: graph.clone(), weights, bits })
    }
}

impl<T: Scalar + 'static> System for FieldSystem<T> {
    type Number = T;

    fn number(&self, number: &Number) -> T {
        T::of_width(number, self.bits)
    }

    fn for_each_arc(&self, from: Vertex, mut visit: impl FnMut(Vertex, T)) {
        for (&to, &index) in self.graph.successors(from).iter().zip(self.graph.weight_indices(from)) {
            if !self.graph.weight_table()[index as usize].is_zero() {
                visit(to, self.weights[index as usize].clone());
            }
        }
    }

    fn resolvent(&self, is_kept: &[bool], job: &Job) -> Result<(Solve<T>, usize)> {
        let is_kept = is_kept.to_vec();
        let arcs = self.graph.arcs().filter(|&(from, to, weight)| {
            is_kept[from as usize] && is_kept[to as usize] && !weight.is_zero()
        });
        let entries: Vec<_> = arcs.map(|(from, to, weight)| (from, to, weight.entry(0, 0))).collect();
        let matrix = Sparse { side: is_kept.len(), entries, sources: 0..0, targets: 0..0 };
        let factors = linear::factorised::<T>(&matrix, self.bits, job)?.ok_or_else(singular)?;
        let bytes = factors.cost * size_of::<(u32, T)>();
        let solve = move |right_side: &[(Vertex, T)], direction, job: &Job| {
            let mut right = vec![T::zero(); is_kept.len()];
            for (vertex, entry) in right_side.iter().filter(|entry| is_kept[entry.0 as usize]) {
                right[*vertex as usize] = entry.clone();
            }
            if direction == Direction::FromStart {
                factors.solve(right, job)
            } else {
                factors.solve_transposed(&right, job)
            }
        };
        Ok((Box::new(solve), bytes))
    }
}

/// Real floats, by a [`Solver`].
pub(crate) struct FloatSystem {
    floats: FloatWeights,
    /// Without it, the sum is only formal.
    chain: Option<Arc<Chain>>,
}

/// The most rows that a formal sum is solved for in floats, since that takes the whole inverse.
const MOST_FORMAL_ROWS: usize = 5_000;

impl FloatSystem {
    /// The magnitudes of the weights.
    pub fn of_chain(chain: &Arc<Chain>) -> Self {
        Self { floats: chain.floats.clone(), chain: Some(chain.clone()) }
    }

    /// The weights themselves, unless real floats cannot serve.
    pub fn new(walks: &Walks, is_live: &Arc<[bool]>, chain: Option<&Arc<Chain>>) -> Option<Self> {
        let floats = FloatWeights {
            graph: walks.graph.clone(),
            is_live: is_live.clone(),
            pivoting: Pivoting::Signed,
            scaled_rows: None,
        };
        match chain {
            _ if walks.is_complex() => None,

            Some(chain) if chain.is_positive => Some(Self::of_chain(chain)),
            None if is_live.len() > MOST_FORMAL_ROWS => None,
            _ => Some(Self { floats, chain: chain.cloned() }),
        }
    }

    fn is_signed(&self) -> bool {
        self.floats.pivoting == Pivoting::Signed
    }
}

/// A bound on each entry of the residual of an approximate solution.
fn residuals(
    floats: &FloatWeights,
    is_kept: &[bool],
    right_side: &[f64],
    sums: &[f64],
    direction: Direction,
) -> Vec<f64> {
    let mut left: Vec<(f64, f64)> =
        right_side.iter().zip(sums).map(|(entry, sum)| (entry - sum, entry.abs() + sum.abs())).collect();
    for at in floats.graph.vertices().filter(|&at| is_kept[at as usize]) {
        floats.graph.for_each_float(at, |next, weight| {
            let (row, column) = if direction == Direction::ToEnd { (at, next) } else { (next, at) };
            let (rest, size) = &mut left[row as usize];
            *rest += weight * sums[column as usize];
            *size += 2.0 * (weight * sums[column as usize]).abs() + rest.abs() / (sums.len() as f64).sqrt();
        });
    }
    left.iter()
        .zip(is_kept)
        .map(|((rest, size), &is_kept)| if is_kept { rest.abs() + f64::EPSILON * size } else { 0.0 })
        .collect()
}

impl System for FloatSystem {
    type Number = Ball<f64>;

    fn number(&self, number: &Number) -> Ball<f64> {
        let ball = Ball::<Complex64>::of(number);
        Ball {
            centre: if self.is_signed() { ball.centre.re } else { ball.centre.norm() },
            radius: ball.radius,
        }
    }

    #[inline]
    fn for_each_arc(&self, from: Vertex, mut visit: impl FnMut(Vertex, Ball<f64>)) {
        let is_signed = self.is_signed();
        self.floats.graph.for_each_float(from, |to, weight| {
            // An entry and the factor on it are each rounded, and so is their product.
            visit(
                to,
                Ball {
                    centre: if is_signed { weight } else { weight.abs() },
                    radius: 1.5 * f64::EPSILON * weight.abs(),
                },
            );
        });
    }

    fn least_error(&self) -> f64 {
        self.chain
            .as_ref()
            .map_or(0.0, |chain| if self.is_signed() { chain.signed_error } else { chain.error })
    }

    fn resolvent(&self, is_kept: &[bool], job: &Job) -> Result<(Solve<Ball<f64>>, usize)> {
        let singular = |error| if error == Error::Overflow { singular() } else { error };
        let of_magnitudes = |chain: &Arc<Chain>| match *chain.floats.is_live == *is_kept {
            true => Ok(chain.solver.clone()),
            false => Solver::new(&chain.floats, is_kept, job).map(Arc::new),
        };
        let magnitudes = self.chain.as_ref().map(of_magnitudes).transpose().map_err(singular)?;
        let solver = match &magnitudes {
            Some(solver) if !self.is_signed() => solver.clone(),
            Some(_) => Solver::new(&self.floats, is_kept, job).map_err(singular)?.into(),
            None => {
                let solver = Solver::dense(&self.floats, is_kept, job).map_err(singular)?;
                solver.invert(job)?;
                solver.into()
            }
        };
        let bytes = solver.bytes()
            + magnitudes.as_ref().filter(|_| self.is_signed()).map_or(0, |solver| solver.bytes());
        let (error, is_signed, floats, is_kept) =
            (self.least_error(), self.is_signed(), self.floats.clone(), is_kept.to_vec());
        let underflow_error = self.chain.as_ref().map_or(TINY, |chain| chain.underflow_error);
        let solve = move |right_side: &[(Vertex, Ball<f64>)], direction, job: &Job| {
            let underflow_error =
                underflow_error * right_side.iter().map(|entry| entry.1.upper_bound()).fold(1.0, f64::max);
            let spread_out = |part: &dyn Fn(&Ball<f64>) -> f64| {
                let mut vector = vec![0.0; is_kept.len()];
                right_side.iter().for_each(|(vertex, entry)| vector[*vertex as usize] = part(entry));
                vector
            };
            let sums = solver.solve(spread_out(&|entry| entry.centre), direction, job).map_err(singular)?;
            let doubt = right_side
                .iter()
                .map(|(_, entry)| if entry.is_zero() { 0.0 } else { entry.radius / entry.centre.max(0.0) })
                .fold(0.0, f64::max);
            let radii = match &magnitudes {
                Some(_) if !is_signed && doubt < RIGHT_WITHIN => {
                    sums.iter().map(|sum| sum * (error + doubt)).collect()
                }
                Some(magnitudes) => magnitudes
                    .solve(spread_out(&|entry| entry.radius + error * entry.centre.abs()), direction, job)
                    .map_err(singular)?,
                // The inverse that spreads the residuals is itself only near the true one, so they are doubled.
                None => {
                    job.advance(floats.graph.arc_count())?;
                    let left =
                        residuals(&floats, &is_kept, &spread_out(&|entry| entry.centre), &sums, direction);
                    solver.spread(
                        left.iter()
                            .zip(spread_out(&|entry| entry.radius))
                            .map(|(left, radius)| 2.0 * (left + radius))
                            .collect(),
                        direction,
                    )
                }
            };
            let ball = |((centre, radius), &is_kept): ((f64, f64), &bool)| Ball {
                centre,
                radius: if is_kept { radius + underflow_error } else { 0.0 },
            };
            Ok(sums.into_iter().zip(radii).zip(&is_kept).map(ball).collect())
        };
        Ok((Box::new(solve), bytes))
    }
}
