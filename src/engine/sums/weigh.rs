//! The weights of dressed vertices and of cells.

use super::quantity::{Quantity, Weighting};
use super::sparse::Sparse;
use super::{Precision, Value, convergence};
use crate::engine::algebra::Algebra;
use crate::engine::{DressedVertex, Dressing, Error, Graph, Job, Number, Result, Signature, Vertex, Weight};

/// The total weight of the walks in a cell, or of the cycles of a dressed vertex.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CellWeight {
    /// The weight. Unless the sum converges, it is formal.
    pub value: Value,
    /// Whether the sum over the walks converges absolutely; `None` if matrix weights leave it unknown.
    pub converges_absolutely: Option<bool>,
}

/// A bound on the size of a weight. Its star exists only where the geometric series converges.
#[derive(Clone, Copy)]
struct Bound(f64);

impl Algebra for Bound {
    fn zero() -> Self {
        Self(0.0)
    }

    fn one() -> Self {
        Self(1.0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0.0
    }

    fn add_product(&mut self, first: &Self, then: &Self) {
        self.0 += first.0 * then.0;
    }

    fn star(&self, job: &Job) -> Result<Option<Self>> {
        Ok(if self.0 < 1.0 { self.0.star(job)?.map(Self) } else { None })
    }
}

/// The greatest sum of magnitudes in a column, which no product can exceed the product of.
fn bound(weight: &Weight) -> Bound {
    let (rows, columns) = weight.size();
    let sum = |column| (0..rows).map(|row| Number::float(&weight.entry(row, column)).norm()).sum();
    Bound((0..columns).map(sum).fold(0.0, f64::max))
}

fn weigh(
    quantity: &Quantity<'_>,
    graph: &Graph,
    ends: (Vertex, Vertex),
    precision: Precision,
    job: &Job,
) -> Result<CellWeight> {
    let value = quantity.values(graph, ends, precision, job)?.remove(0);
    // At `max` no resolvent stands inside a star, so only its convergence matters.
    let resolve = |matrix: &Sparse, job: &Job| {
        Ok(convergence::of(matrix, job)?.is_absolute.filter(|&is| is).map(|_| Bound(1.0)))
    };
    let bounds =
        Weighting { graph, weights: graph.weight_table().iter().map(bound).collect(), resolve: &resolve };
    let converges_absolutely = match quantity.run(&bounds, job) {
        Ok(_) => Some(true),
        Err(Error::Singular { .. }) if graph.has_matrices() => None,
        Err(Error::Singular { .. }) => Some(false),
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
