//! The heaviest cores of a sum.
//!
//! `chain` takes the magnitudes of the weights, whose sums bound everything else. `frontier` searches
//! the beginnings of cores, best bound first, guided by `paths` at `max` and by `cores` otherwise.
//! The search only chooses cores: `weigh` gives their weights, and `ranking` holds those against the
//! bound on all that is left. `reweigh` gives ten digits to what floats leave short of them.
//! Where no bound holds, `shortest` weighs the shortest cores.

mod chain;
mod cores;
mod frontier;
mod list;
mod network;
mod paths;
mod ranking;
mod reweigh;
mod shortest;
mod size;
mod solver;
mod weigh;

pub use list::{Caveat, Route, Routes};

use num_complex::Complex64;

use super::numbers::scalar::Fraction;
use super::sums::{Function, Precision, WalkSum};
use super::{Error, Job, Result, Signature, Weight};
use chain::Chain;
use ranking::Ranking;
use shortest::Shortest;
use weigh::Weigher;

impl WalkSum {
    /// The `limit` heaviest cores that a search finds, each with the weight of its whole cell.
    ///
    /// The search has a fixed allowance of work: about a second, and more for a long list or a large
    /// graph. If that or the job's budget runs out, the result is the best so far, with a smaller
    /// [`Routes::certain`]. A cancelled job is an error.
    ///
    /// ```
    /// use walkscope::{Function, Job, Precision, Signature, WalkSum, formats};
    /// let graph = formats::open("drunkard", &Job::new())?.graph;
    /// let (from, to) = (graph.vertex("b").unwrap(), graph.vertex("home").unwrap());
    /// let sum = WalkSum::new(&graph, from, to, Function::Walks, Precision::Exact)?;
    /// let found = sum.routes(&Signature::maximal(), 20, &Job::new())?;
    /// assert_eq!((found.certain, found.routes[0].weight.to_string()), (1, "3/5".into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn routes(&self, signature: &Signature, limit: usize, job: &Job) -> Result<Routes> {
        self.routes_growing(signature, limit, job, &mut |_| {})
    }

    /// As [`Self::routes`], but it reports a first true answer early, and better ones a few times after.
    pub(crate) fn routes_growing(
        &self,
        signature: &Signature,
        limit: usize,
        job: &Job,
        report: &mut dyn FnMut(Routes),
    ) -> Result<Routes> {
        if self.graph.distance(self.ends.0, self.ends.1).is_none() {
            let none = Routes::none(Some(true), Caveat::NoPath);
            return Ok(Routes { total: self.direct(job)?, is_complete: true, ..none });
        }
        let mut found = Routes::none(None, Caveat::CutShort);
        match self.find_routes(signature, limit, &mut found, job, report) {
            Ok(()) | Err(Error::BudgetSpent | Error::OutOfMemory | Error::Hopeless) => Ok(found),
            Err(error) => Err(error),
        }
    }

    /// Keeps `found` true at every moment, so that it can be stopped at any.
    fn find_routes(
        &self,
        signature: &Signature,
        limit: usize,
        found: &mut Routes,
        job: &Job,
        report: &mut dyn FnMut(Routes),
    ) -> Result<()> {
        let graph = &self.graph;
        let has_bounds = self.function != Function::Exponential && !graph.has_matrices();
        let chain = if has_bounds {
            Chain::of(self, &mut found.converges_absolutely, job)?
        } else {
            found.converges_absolutely = self.converges_absolutely(job)?;
            None
        };
        let Some(chain) = &chain else {
            return Shortest { sum: self, signature, limit }.grow(found, job, report);
        };
        let is_plain = |weight: &Weight| !weight.is_complex() && !weight.entry(0, 0).re.is_negative();
        let is_positive = graph.weight_table().iter().all(is_plain);
        let mut ranking = Ranking { graph, chain, signature, limit, is_positive, found, report };
        if self.precision == Precision::Exact {
            ranking.grow(&Weigher::<Fraction>::of_graph(self, chain, signature, is_positive), job)?;
        } else if is_positive {
            ranking.grow(&Weigher::of_chain(self, chain, signature), job)?;
        } else {
            ranking.grow(&Weigher::<Complex64>::of_graph(self, chain, signature, is_positive), job)?;
        }
        self.reweigh(found, signature, job)
    }
}
