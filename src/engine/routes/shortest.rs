//! Routes where nothing bounds the weights: the heaviest of the shortest cores.

use super::list::{Caveat, Means, Route, Routes};
use crate::engine::sums::WalkSum;
use crate::engine::sums::quantity::Quantity;
use crate::engine::{Dressing, Error, Job, Result, Signature, Vertex};

/// How many cores are weighed in the end, unless the list is longer still.
const WEIGHED_CORES: usize = 500;
/// Each round weighs this many times the cores of the one before.
const GROWTH: usize = 8;
/// The work that listing the cores of one round may take.
const LISTING_WORK: u64 = 100_000;
/// The work that weighing them may take, in any round but the first.
const WEIGHING_WORK: u64 = 200_000_000;
/// The cores are listed up to this many steps past the shortest.
const MOST_ADDED_STEPS: usize = 64;

pub(super) struct Shortest<'a> {
    pub sum: &'a WalkSum,
    pub signature: &'a Signature,
    pub limit: usize,
}

impl Shortest<'_> {
    /// Weighs more and more cores. `found` always holds the best answer so far.
    pub fn grow(&self, found: &mut Routes, job: &Job, report: &mut dyn FnMut(Routes)) -> Result<()> {
        let diverges = found.converges_absolutely == Some(false);
        found.caveat = Some(if diverges { Caveat::Diverges } else { Caveat::NoBound });
        let mut weighed: Vec<Route> = Vec::new();
        let mut wanted = 1;
        loop {
            let is_first = weighed.is_empty();
            let (cores, are_all) = self.cores(wanted, job)?;
            let is_last = cores.len() < wanted || are_all || wanted >= WEIGHED_CORES.max(self.limit);
            let allowed = if is_first { job.clone() } else { job.allowing(WEIGHING_WORK) };
            match self.weigh(&cores[weighed.len().min(cores.len())..], &allowed) {
                Ok(routes) => weighed.extend(routes),
                Err(Error::BudgetSpent) => return job.check(),
                // That a formal sum has no value is an answer too.
                Err(Error::Singular { .. } | Error::Overflow) if found.converges_absolutely != Some(true) => {
                    return Ok(());
                }
                Err(error) => return Err(error),
            }
            weighed.sort_by(Route::by_weight);
            found.routes = weighed.iter().take(self.limit).cloned().collect();
            if are_all {
                found.certain = found.routes.len();
                found.is_complete = weighed.len() <= self.limit;
                found.caveat.take_if(|caveat| *caveat == Caveat::NoBound);
            }
            if is_first {
                report(found.clone());
                found.total = self.sum.solve(job)?.value();
            }
            found.share_out();
            if is_last {
                return Ok(());
            }
            report(found.clone());
            wanted = wanted.saturating_mul(GROWTH).min(WEIGHED_CORES.max(self.limit));
        }
    }

    /// Up to `wanted` of the shortest cores, and whether there are no others.
    fn cores(&self, wanted: usize, job: &Job) -> Result<(Vec<Vec<Vertex>>, bool)> {
        let lowered = &self.sum.lowered;
        let distance = lowered.shortest().unwrap_or(0);
        let only_paths = self.sum.extent().is_finite(&lowered.graph, self.signature, &[], job)? == Some(true);
        let longest_path = lowered.graph.by_distance(lowered.ends.0).count() - 1 - lowered.hidden;
        let mut set = lowered.irreducible_walks(self.signature, distance, job)?;
        let mut added = 1;
        loop {
            let count = set.total().saturating_usize();
            let are_all = only_paths && set.max_length() >= longest_path;
            if count > wanted || are_all || added > MOST_ADDED_STEPS {
                return Ok((set.shortest(wanted.min(count), job)?, are_all && count <= wanted));
            }
            let allowed = job.allowing(LISTING_WORK);
            match lowered.irreducible_walks(self.signature, distance + added, &allowed) {
                Ok(longer) => set = longer,
                Err(Error::BudgetSpent) => return Ok((set.shortest(count, job)?, false)),
                Err(error) => return Err(error),
            }
            added += added.div_ceil(2);
        }
    }

    fn weigh(&self, cores: &[Vec<Vertex>], job: &Job) -> Result<Vec<Route>> {
        let Some(longest) = cores.last() else { return Ok(Vec::new()) };
        let dressings = cores
            .iter()
            .map(|core| Dressing::new(&self.sum.lowered.whole(core), self.signature))
            .collect::<Result<Vec<_>>>()?;
        let weights = self.sum.run(&Quantity::Cells(&dressings, self.signature), longest.len(), job)?;
        let mut routes: Vec<_> = cores
            .iter()
            .zip(weights)
            .map(|(core, weight)| Route::new(core.clone(), weight, Means::default()))
            .collect();
        self.sum.model.add_bare_weights(&mut routes)?;
        Ok(routes)
    }
}
