//! The heaviest cores of a sum.

mod list;
mod shortest;

pub use list::{Caveat, Route, Routes};

use super::WalkSum;
use crate::engine::{Error, Job, Result, Signature};
use shortest::Shortest;

impl WalkSum {
    /// The `limit` heaviest cores that a search finds, each with the weight of its whole cell.
    ///
    /// The search has a fixed allowance of work: about a second, and more for a long list or a large
    /// graph. If that or the job's budget runs out, the result is the best so far, with a smaller
    /// [`Routes::certain`]. A cancelled job is an error.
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
        let converges = self.converges_absolutely(job)?;
        let caveat = if converges == Some(false) { Caveat::Diverges } else { Caveat::NoBound };
        let mut found = Routes::none(converges, caveat);
        match (Shortest { sum: self, signature, limit }).grow(&mut found, job, report) {
            Ok(()) | Err(Error::BudgetSpent | Error::OutOfMemory) => Ok(found),
            Err(error) => Err(error),
        }
    }
}
