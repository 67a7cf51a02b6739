//! Drawn walks, in batches that are either kept or drawn when they are read.

use std::fmt;
use std::sync::Arc;

use super::plan::Plan;
use super::table::Walks;
use crate::engine::{Function, Graph, Job, Result, Signature, Vertex, WalkSum, limits, parallel};

/// About the steps in a batch: enough to share what each level brings to the cache, and few enough
/// for a prompt end to a cancelled job.
const BATCH_STEPS: usize = 1 << 18;
/// The batches whose results are held at one time.
const WAVE: usize = 256;
const MOST_KEPT_BYTES: usize = 200_000_000;
/// Kept draws try to serve two steps of 5% up in the scale, or else one.
const HEADROOM: [f64; 2] = [1.11, 1.055];
/// With fewer hits than this, not even an estimate's error can be trusted.
pub(super) const FEWEST_HITS: f64 = 10.0;

/// Walks between two vertices, drawn by length. They serve every signature. Clones share the walks.
#[derive(Clone)]
pub(crate) struct Draws {
    pub(super) plan: Arc<Plan>,
    /// How many each stratum has.
    pub(super) counts: Vec<usize>,
    /// In the order of their strata.
    batches: Vec<Batch>,
}

#[derive(Clone)]
struct Batch {
    stratum: usize,
    /// The stratum's draws before these.
    earlier: usize,
    count: usize,
    kept: Option<Arc<Walks>>,
}

impl fmt::Debug for Draws {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Draws").field("len", &self.len()).finish_non_exhaustive()
    }
}

impl Draws {
    /// Prepares to draw for a series up to `order`, with no walks yet. Fails as [`WalkSum::estimate`] does.
    pub fn for_sum(sum: &WalkSum, order: usize, seed: u64, job: &Job) -> Result<Self> {
        let scales: &[f64] =
            if sum.function() == Function::Inverse || sum.lowered.hidden > 0 { &[] } else { &HEADROOM };
        Plan::for_sum(sum, order, scales, seed, job).map(Self::of)
    }

    /// Prepares to draw evenly among the walks of each length, with no walks yet.
    pub fn uniform(
        graph: &Graph,
        from: Vertex,
        to: Vertex,
        max_length: usize,
        seed: u64,
        job: &Job,
    ) -> Result<Self> {
        Plan::uniform(graph, (from, to), max_length, seed, job).map(Self::of)
    }

    pub(super) fn of(plan: Plan) -> Self {
        Self { counts: vec![0; plan.strata.len()], plan: Arc::new(plan), batches: Vec::new() }
    }

    /// How many walks there are.
    pub fn len(&self) -> usize {
        self.counts.iter().sum()
    }

    /// These walks and more, to make at least `total`. There are fewer if about 200 MB would not hold
    /// them, and none if no walk joins the ends.
    pub fn extended(&self, total: usize, job: &Job) -> Result<Self> {
        let bytes = |total| -> usize {
            let each = self.plan.strata.iter().map(|stratum| (stratum.lengths.end() + 1) * size_of::<u32>());
            each.zip(self.plan.spread(total)).map(|(each, count)| (each + Walks::BYTES_EACH) * count).sum()
        };
        let mut total = total.min(MOST_KEPT_BYTES / Walks::BYTES_EACH);
        while total > 0 && bytes(total) > MOST_KEPT_BYTES {
            total -= total.div_ceil(16);
        }
        job.check_memory(bytes(total))?;
        let mut draws = self.streaming(total)?;
        job.begin("drawing walks", Some(draws.len() - self.len()));
        draws.batches = parallel::map(&draws.batches, true, |batch| {
            job.advance(if batch.kept.is_some() { 0 } else { batch.count })?;
            Ok(Batch { kept: Some(self.walks(batch)), ..*batch })
        })?;
        Ok(draws)
    }

    /// These walks and more, to make at least `total`. The new ones are drawn whenever they are read.
    pub(super) fn streaming(&self, total: usize) -> Result<Self> {
        limits::DRAWS.check(total)?;
        let mut draws = self.clone();
        if total <= self.len() && self.len() > 0 {
            return Ok(draws);
        }
        for (stratum, wanted) in self.plan.spread(total).into_iter().enumerate() {
            let most = BATCH_STEPS.div_ceil(self.plan.strata[stratum].lengths.end() + 1);
            for earlier in (self.counts[stratum]..wanted).step_by(most) {
                draws.batches.push(Batch { stratum, earlier, count: most.min(wanted - earlier), kept: None });
            }
            draws.counts[stratum] = wanted.max(self.counts[stratum]);
        }
        draws.batches.sort_by_key(|batch| batch.stratum);
        Ok(draws)
    }

    fn walks(&self, batch: &Batch) -> Arc<Walks> {
        let draw = || Arc::new(self.plan.draw(batch.stratum, batch.earlier, batch.count));
        batch.kept.clone().unwrap_or_else(draw)
    }

    /// Reads each batch on any core, and gathers the results in order. Both are told the stratum.
    pub(super) fn read<R: Send>(
        &self,
        job: &Job,
        read: impl Fn(usize, &Walks) -> Result<R> + Sync,
        mut gather: impl FnMut(usize, R),
    ) -> Result<()> {
        job.begin("reducing drawn walks", Some(self.len()));
        for wave in self.batches.chunks(WAVE) {
            let results = parallel::map(wave, true, |batch| {
                job.advance(batch.count)?;
                read(batch.stratum, &self.walks(batch))
            })?;
            for (batch, result) in wave.iter().zip(results) {
                job.check()?;
                gather(batch.stratum, result);
            }
        }
        Ok(())
    }

    /// A length that no core passes, as far as that is plain without a search.
    pub(super) fn longest_core(&self, signature: &Signature) -> usize {
        match self.plan.arcs.last {
            None => 0,
            Some((0, _)) if signature.is_maximal() => 0,
            _ if signature.is_maximal() => self.plan.arcs.vertices.len() - 1,
            _ => usize::MAX,
        }
    }
}
