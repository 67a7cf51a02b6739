//! The heaviest cores of a sum.
//!
//! The sums of the weights' magnitudes bound everything else. `frontier` searches the beginnings of cores,
//! best bound first, guided by `paths` at `max` and by `cores` otherwise; both sharpen their bounds by `bounds`.
//! The search only chooses cores: `weigh` gives their weights, and `ranking` holds those against the
//! bound on all that is left. Where no bound holds, `shortest` weighs the shortest cores.

mod bare;
mod bounds;
mod cores;
mod dressings;
mod frontier;
mod list;
mod paths;
mod pivots;
mod ranking;
mod shortest;
mod size;
mod weigh;

use std::sync::Arc;

pub use list::{Caveat, Means, Route, Routes};
use ranking::Ranking;
pub(super) use ranking::{SEARCH_WORK, allowance};
use shortest::Shortest;
use weigh::Weigher;

use super::model::Model;
use super::sums::WalkSum;
use super::{Job, Result, Signature};
use crate::engine::Error;
use crate::engine::Vertex;

/// To cover a share, so many routes are sought first, and then this many times as many.
const FIRST_COVER: usize = 64;
const COVER_GROWTH: usize = 4;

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
        self.model.routes(signature, limit, job, &mut |_| {})
    }
}

impl Model {
    /// As [`WalkSum::routes`], but it reports a first true answer early, and better ones a few times after.
    pub(crate) fn routes(
        self: &Arc<Self>,
        signature: &Signature,
        limit: usize,
        job: &Job,
        report: &mut dyn FnMut(Routes),
    ) -> Result<Routes> {
        if !self.has_walks() {
            let total = Some(self.shape().zero(self.precision));
            return Ok(Routes { total, is_complete: true, ..Routes::none(Some(true), Caveat::NoPath) });
        }
        let mut found = Routes::none(None, Caveat::CutShort);
        match self.find_routes(signature, limit, &mut found, job, report) {
            Err(error) if !error.is_exhaustion() => Err(error),
            _ => Ok(found),
        }
    }

    /// The fewest of the heaviest routes whose shares add up to `share`; or else all that are found, up to `limit`.
    pub(crate) fn routes_covering(
        self: &Arc<Self>,
        share: f64,
        signature: &Signature,
        limit: usize,
        job: &Job,
        report: &mut dyn FnMut(Routes),
    ) -> Result<Routes> {
        let mut sought = FIRST_COVER.min(limit);
        let mut found = self.routes(signature, sought, job, report)?;
        while found.covering(share).is_none()
            && found.routes.len() == sought
            && sought < limit
            && found.routes[0].share.is_some()
        {
            sought = limit.min(sought * COVER_GROWTH);
            let more = self.routes(signature, sought, job, &mut |_| {})?;
            if more.routes.len() > found.routes.len() || more.is_complete {
                found = more;
                report(found.clone());
            }
        }
        if let Some(count) = found.covering(share).filter(|&count| count < found.routes.len()) {
            found.routes.truncate(count);
            (found.certain, found.is_complete) = (found.certain.min(count), false);
        }
        Ok(found)
    }

    /// The weights of the cells of some cores, as plain floats. Its sum must converge.
    pub(super) fn cell_weights(
        self: &Arc<Self>,
        cores: &[Vec<Vertex>],
        signature: &Signature,
        job: &Job,
    ) -> Result<Vec<f64>> {
        let mut routes = Vec::new();
        Weigher::new(self, self.chain(job)?.ok_or(Error::Hopeless)?, signature, job)?.weigh(
            cores.into(),
            &mut routes,
            job,
        )?;
        let weight = |core: &Vec<Vertex>| {
            routes
                .binary_search_by(|route| route.core.cmp(core))
                .map_or(0.0, |place| routes[place].weight.norm())
        };
        Ok(cores.iter().map(weight).collect())
    }

    /// Keeps `found` true at every moment, so that it can be stopped at any.
    fn find_routes(
        self: &Arc<Self>,
        signature: &Signature,
        limit: usize,
        found: &mut Routes,
        job: &Job,
        report: &mut dyn FnMut(Routes),
    ) -> Result<()> {
        let chain = self.chain(job)?;
        let Some(chain) = chain.filter(|_| signature.is_maximal() || self.walks.blocks.is_none()) else {
            let sum = WalkSum::of(self, job)?;
            found.converges_absolutely =
                if chain.is_some() { Some(true) } else { sum.converges_absolutely(job)? };
            return Shortest { sum: &sum, signature, limit }.grow(found, job, report);
        };
        found.converges_absolutely = Some(true);
        if self.walks.blocks.is_none() {
            chain.solver.invert(job)?;
        }
        Ranking::new(Weigher::new(self, chain, signature, job)?, limit, found, report).grow(job)
    }
}
