//! Estimates on graphs too large for exact work: draw walks, and reduce them.
//!
//! `masses` weighs the walks of each length, `plan` chooses the lengths, `table` draws, and `draws`
//! shares the batches among the cores. `series` and `shares` turn the cores into values with errors.

mod arcs;
mod draws;
mod masses;
mod plan;
mod series;
mod shares;
mod table;

use num_complex::Complex64;

use super::model::Lowered;
use super::{Count, Graph, Job, Result, Signature, Vertex, WalkSum};
use arcs::Arcs;
pub(crate) use draws::Draws;
use plan::Plan;
pub use series::Estimate;
pub use shares::Shares;

impl WalkSum {
    /// Estimates the series up to `order` from `draws` walks, which may be up to 100 million. Each length
    /// gets a few, so a very small number is raised. One seed gives one result, on any number of threads.
    ///
    /// The cost is a few passes over the arcs for each length that matters, and linear in the drawn
    /// steps, which are not kept. Fails for [`Precision::Exact`](super::Precision::Exact), on overflow, and
    /// at an [`Obstacle`](super::Obstacle). If no walk joins the ends, none is drawn, and all is 0.
    ///
    /// ```
    /// use walkscope::{Function, Job, Precision, Signature, WalkSum, formats};
    /// let job = Job::new();
    /// let graph = formats::open("grid:10x10", &job)?.graph.scaled(&"0.2".parse()?)?;
    /// let sum = WalkSum::new(&graph, 0, 11, Function::Walks, Precision::Float)?;
    /// let estimate = sum.estimate(&Signature::default(), 12, 10_000, 1, &job)?;
    /// let exact = sum.series(&Signature::default(), 4, &job)?;
    /// let (term, error) = (estimate.terms[4].as_ref().unwrap(), estimate.standard_errors[4].unwrap());
    /// assert!(term.distance(&exact.terms[4]) < 4.0 * error);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn estimate(
        &self,
        signature: &Signature,
        order: usize,
        draws: usize,
        seed: u64,
        job: &Job,
    ) -> Result<Estimate> {
        Ok(self.estimates(std::slice::from_ref(signature), order, draws, seed, job)?.remove(0))
    }

    /// An estimate for each signature, all from the same walks.
    pub(crate) fn estimates(
        &self,
        signatures: &[Signature],
        order: usize,
        draws: usize,
        seed: u64,
        job: &Job,
    ) -> Result<Vec<Estimate>> {
        let plan = Plan::for_sum(self, order, &[], seed, job)?;
        Draws::of(plan).streaming(draws)?.estimates(signatures, Complex64::ONE, job)
    }
}

/// Estimates which share of the walks of each length between two vertices is irreducible, whatever
/// their weights. `max_length` may be up to 10,000 past the shortest walk. The draws, the seed and
/// the cost are as for [`WalkSum::estimate`].
///
/// ```
/// use walkscope::{Job, Signature, formats, irreducible_shares};
/// let graph = formats::open("complete:50", &Job::new())?.graph;
/// let shares = irreducible_shares(&graph, 0, 1, &Signature::maximal(), 10, 10_000, 1, &Job::new())?;
/// assert!((0.2..0.5).contains(&shares.shares[10].unwrap()));
/// # Ok::<(), formats::Error>(())
/// ```
#[expect(clippy::too_many_arguments, reason = "those of `irreducible_walks`, with the draws and the seed")]
pub fn irreducible_shares(
    graph: &Graph,
    from: Vertex,
    to: Vertex,
    signature: &Signature,
    max_length: usize,
    draws: usize,
    seed: u64,
    job: &Job,
) -> Result<Shares> {
    Draws::uniform(graph, from, to, max_length, seed, job)?.streaming(draws)?.shares(signature, job)
}

/// The exact number of walks of each length, from 0, at the cost of a pass over the arcs for each.
pub(crate) fn count_walks(
    graph: &Graph,
    from: Vertex,
    to: Vertex,
    max_length: usize,
    job: &Job,
) -> Result<Vec<Count>> {
    Arcs::unweighted(graph, (from, to), max_length).count_walks(max_length, job)
}

impl Lowered {
    /// The exact number of walks of each length, from 0.
    pub fn count_walks(&self, max_length: usize, job: &Job) -> Result<Vec<Count>> {
        Ok(count_walks(&self.graph, self.ends.0, self.ends.1, max_length + self.hidden, job)?
            .split_off(self.hidden))
    }

    /// As [`irreducible_shares`].
    pub fn irreducible_shares(
        &self,
        signature: &Signature,
        max_length: usize,
        draws: usize,
        seed: u64,
        job: &Job,
    ) -> Result<Shares> {
        Ok(irreducible_shares(
            &self.graph,
            self.ends.0,
            self.ends.1,
            signature,
            max_length + self.hidden,
            draws,
            seed,
            job,
        )?
        .hiding(self.hidden))
    }
}

impl Shares {
    /// Without the steps out of a source and into a sink.
    pub(crate) fn hiding(mut self, hidden: usize) -> Self {
        self.shares.drain(..hidden);
        self.standard_errors.drain(..hidden);
        self.irreducible.drain(..hidden);
        self.irreducible
            .iter_mut()
            .flatten()
            .for_each(|walk| *walk = walk[hidden / 2..walk.len() - hidden / 2].into());
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Function, Precision, Weight};

    fn complex(re: f64, im: f64) -> Weight {
        Weight::complex(re.try_into().unwrap(), im.try_into().unwrap()).unwrap()
    }

    #[test]
    fn kept_draws_grow_and_serve_other_scales() {
        let job = Job::new();
        let signature = Signature::default();
        let sum_at = |re: f64, im: f64, function| {
            let graph = Graph::complete(5, &Job::new()).unwrap().scaled(&complex(re, im)).unwrap();
            WalkSum::new(&graph, 0, 1, function, Precision::Float).unwrap()
        };
        for function in [Function::Walks, Function::Exponential] {
            let few =
                Draws::for_sum(&sum_at(0.2, 0.0, function), 6, 1, &job).unwrap().extended(500, &job).unwrap();
            let draws = few.extended(6_000, &job).unwrap();
            assert_eq!((few.len(), draws.len()), (500, 6_000));
            assert!(!draws.serves(Complex64::from(30.0)) && !draws.serves(Complex64::ZERO));
            for (re, im) in [(0.2205, 0.0), (-0.1, 0.0), (0.0, 0.21)] {
                let found = draws.estimate(&signature, Complex64::new(re, im) / 0.2, &job).unwrap();
                let exact = sum_at(re, im, function).series(&signature, 6, &job).unwrap();
                for order in 1..=6 {
                    let miss = found.terms[order].as_ref().unwrap().distance(&exact.terms[order]);
                    assert!(
                        miss < 4.0 * found.standard_errors[order].unwrap(),
                        "{function:?} {re} {im} {order}"
                    );
                }
            }
        }
    }
}
