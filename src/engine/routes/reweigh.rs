//! Weights and mean lengths to ten digits, for the cells on which the search's own floats fall short.

use super::list::{Route, Routes};
use crate::engine::linear::resolvent;
use crate::engine::linear::sparse::Sparse;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::certify::{Work, certified};
use crate::engine::numbers::dual::Dual;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::numbers::value::Shape;
use crate::engine::sums::WalkSum;
use crate::engine::sums::quantity::{Prepared, Quantity, Weighting};
use crate::engine::{Dressing, Error, Graph, Job, Result, Signature, Vertex, Weight};

/// Each cell's weight, followed by its mean length. The weights are scalars, and converge absolutely.
struct Cells<'a>(&'a Prepared<'a>, &'a Graph);

impl Work for Cells<'_> {
    fn run<T: Arithmetic>(&self, bits: usize, job: &Job) -> Result<Vec<T>> {
        let Self(prepared, graph) = *self;
        let resolve = |matrix: &Sparse, job: &Job| {
            let pair = resolvent::<T::Entry>(&matrix.with_moments(), bits, job)?;
            Ok(pair.map(|pair| Dual { weight: pair[0].clone(), moment: pair[1].clone() }))
        };
        let arc = |weight: &Weight| Dual::arc(T::Entry::of_width(&weight.entry(0, 0), bits));
        let weights = graph.weight_table().iter().map(arc).collect();
        let mut results = Vec::new();
        for Dual { weight, moment } in
            prepared.evaluate(&Weighting { graph, weights, resolve: &resolve }, job)?
        {
            let mean_length = if weight.is_zero() {
                T::Entry::zero()
            } else if weight.sizes().is_surely_not_zero() {
                moment.then(&weight.inverse())
            } else {
                // Such a cell is zero only by an arc, so these numbers are too narrow for it.
                return Err(Error::Singular { vertex: String::new() });
            };
            results.extend([T::uniform(weight), T::uniform(mean_length)]);
        }
        Ok(results)
    }
}

impl WalkSum {
    pub(super) fn certified_routes(
        &self,
        cores: Vec<Vec<Vertex>>,
        signature: &Signature,
        job: &Job,
    ) -> Result<Vec<Route>> {
        let dressings =
            cores.iter().map(|core| Dressing::new(core, signature)).collect::<Result<Vec<_>>>()?;
        let quantity = Quantity::Cells(&dressings, signature);
        let prepared = quantity.prepare(&self.graph, job)?;
        let values = certified(&Cells(&prepared, &self.graph), Shape::between(&self.graph, self.ends), job)?;
        let mut routes = Vec::new();
        for (core, [weight, mean_length]) in cores.into_iter().zip(values.as_chunks().0) {
            let is_zero = weight.norm() == 0.0 && mean_length.norm() == 0.0;
            let mean_length = (mean_length.is_right() && !is_zero).then(|| mean_length.floats()[0]);
            routes.push(Route::new(core, weight.clone(), mean_length));
        }
        Ok(routes)
    }

    /// Gives ten digits to the total and to each listed route that lacks them.
    pub(super) fn reweigh(&self, found: &mut Routes, signature: &Signature, job: &Job) -> Result<()> {
        if found.total.as_ref().is_some_and(|total| !total.is_right())
            && let Some(total) = self.direct(job)?
        {
            found.total = Some(total);
            found.share_out();
        }
        let rough: Vec<&mut Route> =
            found.routes.iter_mut().filter(|route| !route.weight.is_right()).collect();
        if rough.is_empty() {
            return Ok(());
        }
        job.begin("weighing", None);
        let cores = rough.iter().map(|route| route.core.clone()).collect();
        for (route, again) in rough.into_iter().zip(self.certified_routes(cores, signature, job)?) {
            if again.weight.error() < route.weight.error() {
                *route = again;
            }
        }
        // Whichever come first now weigh no less than those that were certain.
        found.routes.sort_by(Route::by_weight);
        found.share_out();
        Ok(())
    }
}
