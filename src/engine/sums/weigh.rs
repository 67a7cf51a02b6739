//! The weights of dressed vertices and of cells.

use dashu_ratio::RBig;

use super::Precision;
use super::kinds::Function;
use super::quantity::{Prepared, Quantity, Weighting};
use super::walk_sum::WalkSum;
use crate::engine::linear::convergence;
use crate::engine::linear::sparse::Sparse;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::certify::{Work, certified};
use crate::engine::numbers::scalar::Scalar;
use crate::engine::numbers::value::Shape;
use crate::engine::{
    DressedVertex, Dressing, Error, Graph, Job, Number, Real, Result, Signature, Value, Vertex, Weight,
};

/// The total weight of the walks in a cell, or of the cycles of a dressed vertex.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CellWeight {
    /// The weight. Unless the sum converges, it is formal.
    pub value: Value,
    /// Whether the sum over the walks converges absolutely; `None` if matrix weights or the budget leave it unknown.
    pub converges_absolutely: Option<bool>,
}

/// The size of a weight. Its star is an overflow where the geometric series diverges.
#[derive(Clone)]
struct Size<S>(S);

impl<S: Scalar> Algebra for Size<S> {
    fn zero() -> Self {
        Self(S::zero())
    }

    fn one() -> Self {
        Self(S::one())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn add_product(&mut self, first: &Self, then: &Self) {
        self.0.add_product(&first.0, &then.0);
    }

    fn star(&self, _: &Job) -> Result<Option<Self>> {
        match self.0.scalar_star() {
            // The star of a huge size is too small to show its sign.
            Some(star) if star.float().re < 0.0 || self.0.float().re > 2.0 => Err(Error::Overflow),
            star => Ok(star.map(Self)),
        }
    }
}

/// The greatest sum of magnitudes in a column, which no product can exceed the product of.
fn size(weight: &Weight) -> Number {
    let (rows, columns) = weight.size();
    if !weight.is_matrix() && !weight.is_complex() {
        let real = weight.entry(0, 0);
        return if real.re.is_negative() { real.negated() } else { real };
    }
    let sum = |column| {
        (0..rows).fold(RBig::ZERO, |sum, row| sum + convergence::magnitude(&weight.entry(row, column)))
    };
    Real::from((0..columns).map(sum).fold(RBig::ZERO, Ord::max)).into()
}

/// The recursion over the sizes of the weights. It has no results, and succeeds if they converge.
struct Converging<'a>(&'a Prepared<'a>, &'a Graph);

impl Work for Converging<'_> {
    fn run<T: Arithmetic>(&self, bits: usize, job: &Job) -> Result<Vec<T>> {
        let Self(prepared, graph) = *self;
        // At `max` no resolvent stands inside a star, so only its convergence matters.
        let resolve = |matrix: &Sparse, job: &Job| match convergence::of(matrix, job)?.is_absolute {
            Some(true) => Ok(Some(Size::one())),
            Some(false) => Err(Error::Overflow),
            None => Err(Error::BudgetSpent),
        };
        let sizes = graph.weight_table().iter().map(|weight| Size(T::Entry::of_width(&size(weight), bits)));
        prepared.evaluate(&Weighting { graph, weights: sizes.collect(), resolve: &resolve }, job)?;
        Ok(Vec::new())
    }
}

fn weigh(
    quantity: &Quantity<'_>,
    graph: &Graph,
    ends: (Vertex, Vertex),
    precision: Precision,
    job: &Job,
) -> Result<CellWeight> {
    let prepared = quantity.prepare(graph, job)?;
    let value = prepared.values(ends, precision, job)?.remove(0);
    let converges_absolutely =
        match certified(&Converging(&prepared, graph), Shape::between(graph, ends), job) {
            Ok(_) => Some(true),
            Err(Error::Singular { .. } | Error::Overflow) if !graph.has_matrices() => Some(false),
            Err(
                Error::Singular { .. }
                | Error::Overflow
                | Error::BudgetSpent
                | Error::OutOfMemory
                | Error::Hopeless,
            ) => None,
            Err(error) => return Err(error),
        };
    Ok(CellWeight { value, converges_absolutely })
}

impl Dressing {
    /// The weight of all the walks in the cell. Fails at a singular dressed vertex, and on overflow.
    /// The cost is linear in the core, and exponential in the neighbourhood that the signature's
    /// cycles reach; at `max` it is a linear system for each position.
    pub fn weight(&self, graph: &Graph, precision: Precision, job: &Job) -> Result<CellWeight> {
        graph.check_walk(self.core())?;
        let ends = (self.core()[0], self.core()[self.core().len() - 1]);
        weigh(&Quantity::Cells(std::slice::from_ref(self), self.signature()), graph, ends, precision, job)
    }

    /// The same in any function, on a graph that has the weights of that function's walks.
    pub(crate) fn weight_in(
        &self,
        graph: &Graph,
        function: Function,
        precision: Precision,
        job: &Job,
    ) -> Result<CellWeight> {
        if function != Function::Exponential {
            return self.weight(graph, precision, job);
        }
        let sum =
            WalkSum::new(graph, self.core()[0], self.core()[self.core().len() - 1], function, precision)?;
        let mut values =
            sum.run(&Quantity::Cells(std::slice::from_ref(self), self.signature()), self.core().len(), job)?;
        Ok(CellWeight { value: values.remove(0), converges_absolutely: Some(true) })
    }

    /// The weights of several cells of one signature, in floats, from one recursion. The graph's
    /// weights must be scalars, and convergence is not tested.
    pub(crate) fn weights(cells: &[Self], graph: &Graph, job: &Job) -> Result<Vec<Value>> {
        let Some(first) = cells.first() else { return Ok(Vec::new()) };
        let ends = (first.core()[0], first.core()[first.core().len() - 1]);
        Quantity::Cells(cells, first.signature()).values(graph, ends, Precision::Float, job)
    }

    /// Whether the cell's scalar weight is not 0, but too small for a float to hold.
    pub(crate) fn underflows(&self, graph: &Graph, weight: &Value) -> bool {
        let counts = |step: &[Vertex]| graph.weight(step[0], step[1]).is_some_and(|weight| !weight.is_zero());
        weight.exact().is_none()
            && !weight.is_matrix()
            && weight.norm() < f64::MIN_POSITIVE
            && self.core().windows(2).all(counts)
    }
}

impl DressedVertex {
    /// The weight of all its sequences of cycles, under the signature of its [`Dressing`].
    /// It fails and costs as one position of [`Dressing::weight`] does.
    pub fn weight(
        &self,
        graph: &Graph,
        signature: &Signature,
        precision: Precision,
        job: &Job,
    ) -> Result<CellWeight> {
        graph.check_vertex(self.vertex)?;
        weigh(&Quantity::Vertex(self, signature), graph, (self.vertex, self.vertex), precision, job)
    }
}
