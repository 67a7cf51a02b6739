//! The handle through which long work is watched and stopped.

use std::sync::atomic::{AtomicU8, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use super::{Error, Result, limits};

const RUNNING: u8 = 0;
const CANCELLED: u8 = 1;
const EXPIRED: u8 = 2;
/// The present part of the work is out of time, and the next may still have some.
const INTERRUPTED: u8 = 3;
/// A job with less than one part in this many of the cap goes on however full its pool is, so
/// that only large jobs give way.
const SMALL_SHARE: usize = 64;

/// The bytes that some jobs hold together, which one cap bounds.
#[derive(Clone, Debug, Default)]
pub(crate) struct MemoryPool(Arc<Mutex<usize>>);

/// Cancels long work and reports its progress. Clones share one job, so keep a clone on another
/// thread. The engine has no clock: to set a time budget, call [`Job::expire`] from a timer.
#[derive(Clone, Debug)]
pub struct Job {
    shared: Arc<Shared>,
    work_ceiling: u64,
    memory_ceiling: usize,
}

#[derive(Debug, Default)]
struct Shared {
    status: AtomicU8,
    work: AtomicU64,
    /// If not 0, the work after which the whole job is spent.
    #[cfg(any(test, fuzzing))]
    deadline: AtomicU64,
    stage: Mutex<Stage>,
    pool: MemoryPool,
    /// This job's bytes in the pool: the most that it has held. It changes under the pool's lock.
    claim: AtomicUsize,
}

#[derive(Clone, Copy, Debug, Default)]
struct Stage {
    name: &'static str,
    work_before: u64,
    total: Option<u64>,
}

/// How far a [`Job`] has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing, in a word or two.
    pub stage: &'static str,
    /// Units of work done in this stage.
    pub done: u64,
    /// Units in the whole stage, where that is known.
    pub total: Option<u64>,
}

impl Default for Job {
    fn default() -> Self {
        Self::new()
    }
}

impl Job {
    /// A job that runs until it is stopped or needs more than 2 GiB.
    pub fn new() -> Self {
        Self { shared: Arc::default(), work_ceiling: u64::MAX, memory_ceiling: limits::JOB_BYTES }
    }

    /// A job whose memory counts against one cap with that of the pool's other jobs.
    pub(crate) fn in_pool(pool: &MemoryPool) -> Self {
        Self { shared: Arc::new(Shared { pool: pool.clone(), ..Shared::default() }), ..Self::new() }
    }

    /// Makes the work end soon with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.shared.status.store(CANCELLED, Relaxed);
    }

    /// Makes the work end soon with [`Error::BudgetSpent`].
    pub fn expire(&self) {
        self.shared.status.store(EXPIRED, Relaxed);
    }

    /// The current stage and the work done in it.
    pub fn progress(&self) -> Progress {
        let stage = self.shared.stage.lock().map(|stage| *stage).unwrap_or_default();
        let done = self.shared.work.load(Relaxed).saturating_sub(stage.work_before);
        Progress { stage: stage.name, done, total: stage.total }
    }

    /// The units of work done in all stages.
    pub(crate) fn work_done(&self) -> u64 {
        self.shared.work.load(Relaxed)
    }

    /// The same job, but spent after `work` more units: a budget that is the same on every machine.
    pub(crate) fn allowing(&self, work: u64) -> Self {
        Self { work_ceiling: self.shared.work.load(Relaxed).saturating_add(work), ..self.clone() }
    }

    /// A budget for tests, which have no clock.
    #[cfg(any(test, fuzzing))]
    pub(crate) fn expire_after(&self, work: u64) {
        self.shared.deadline.store(work, Relaxed);
    }

    /// The same job, under another cap on its memory.
    pub(crate) fn with_memory(&self, memory_ceiling: usize) -> Self {
        Self { memory_ceiling, ..self.clone() }
    }

    /// As [`Self::expire`], until [`Self::resume`].
    pub(crate) fn interrupt(&self) {
        _ = self.shared.status.compare_exchange(RUNNING, INTERRUPTED, Relaxed, Relaxed);
    }

    pub(crate) fn resume(&self) {
        _ = self.shared.status.compare_exchange(INTERRUPTED, RUNNING, Relaxed, Relaxed);
    }

    pub(crate) fn begin(&self, name: &'static str, total: Option<usize>) {
        if let Ok(mut stage) = self.shared.stage.lock() {
            let work_before = self.shared.work.load(Relaxed);
            *stage = Stage { name, work_before, total: total.map(|total| total as u64) };
        }
    }

    /// Records work done, and says whether to go on.
    pub(crate) fn advance(&self, work: usize) -> Result<()> {
        #[cfg(any(test, fuzzing))]
        if (1..self.shared.work.load(Relaxed)).contains(&self.shared.deadline.load(Relaxed)) {
            self.expire();
        }
        if self.shared.work.fetch_add(work as u64, Relaxed) > self.work_ceiling {
            return Err(Error::BudgetSpent);
        }
        self.check()
    }

    /// Says whether to go on; cheap enough for inner loops.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        match self.shared.status.load(Relaxed) {
            RUNNING => Ok(()),
            CANCELLED => Err(Error::Cancelled),
            _ => Err(Error::BudgetSpent),
        }
    }

    /// Says whether the job may hold `bytes` in all.
    pub(crate) fn check_memory(&self, bytes: usize) -> Result<()> {
        if bytes <= self.memory_ceiling / SMALL_SHARE || bytes <= self.shared.claim.load(Relaxed) {
            return Ok(());
        }
        let mut pooled = self.shared.pool.0.lock().unwrap_or_else(PoisonError::into_inner);
        *pooled -= self.shared.claim.swap(0, Relaxed);
        // A job that is refused keeps no claim, so that the pool's other jobs can go on.
        if bytes > self.memory_ceiling.saturating_sub(*pooled) {
            return Err(Error::OutOfMemory);
        }
        self.shared.claim.store(bytes, Relaxed);
        *pooled += bytes;
        Ok(())
    }

    /// Gives the job's bytes back to its pool, when its work has ended.
    pub(crate) fn release_memory(&self) {
        let mut pooled = self.shared.pool.0.lock().unwrap_or_else(PoisonError::into_inner);
        *pooled -= self.shared.claim.swap(0, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::{Error, Graph, Job, Signature, irreducible_walks, limits};

    #[test]
    fn the_jobs_of_a_pool_share_one_cap_and_small_ones_go_on() {
        let pool = super::MemoryPool::default();
        let [first, second, small] = [(); 3].map(|()| Job::in_pool(&pool));
        assert_eq!(first.check_memory(limits::JOB_BYTES), Ok(()));
        assert_eq!(second.check_memory(limits::JOB_BYTES / 2), Err(Error::OutOfMemory));
        assert_eq!(small.check_memory(1_000_000), Ok(()));
        assert_eq!(first.check_memory(limits::JOB_BYTES), Ok(()));
        first.release_memory();
        assert_eq!(second.check_memory(limits::JOB_BYTES / 2), Ok(()));
    }

    #[test]
    fn a_job_stops_at_its_memory_limit() {
        let paths = |job| {
            irreducible_walks(
                &Graph::complete(12, &Job::new()).unwrap(),
                0,
                1,
                &Signature::maximal(),
                11,
                &job,
            )
            .map(|paths| paths.total())
        };
        assert_eq!(paths(Job::new().with_memory(100_000)), Err(Error::OutOfMemory));
        assert_eq!(paths(Job::new().with_memory(100_000_000)), Ok(9_864_101.into()));
    }
}
