//! A place for the result of background work. The newest request wins.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use super::errand::Errand;
use super::queue::{Jobs, Lease, Pace};
use crate::engine::{Job, Progress};
use crate::formats::notation::stop_text;
use crate::formats::{Error, Result};

enum Stage<V> {
    Running(Errand<V>),
    Ready,
    Failed(Error),
}

struct Request<K, V> {
    key: K,
    lease: Rc<Lease>,
    stage: Stage<V>,
}

/// Why a slot has no current value.
#[derive(Clone, Copy)]
pub(in crate::tui) enum Wait<'a> {
    Running(Progress),
    Failed(Failure<'a>),
}

#[derive(Clone, Copy)]
pub(in crate::tui) struct Failure<'a> {
    pub error: &'a Error,
    pub budget: Duration,
}

impl Failure<'_> {
    /// The cause, and for work that was too large, what to lower.
    pub fn text(self, to_lower: &str) -> String {
        match self.error.cause() {
            Some(cause) => stop_text(cause, self.budget, to_lower),
            None => self.error.to_string(),
        }
    }
}

/// `K` is all that the value depends on, beside the graph.
pub(in crate::tui) struct Slot<K, V> {
    request: Option<Request<K, V>>,
    /// The last value that any request gave.
    latest: Option<Arc<V>>,
}

impl<K, V> Default for Slot<K, V> {
    fn default() -> Self {
        Self { request: None, latest: None }
    }
}

impl<K: PartialEq, V: Send + Sync + 'static> Slot<K, V> {
    /// Starts `work` unless the slot already stands for `key`, and takes in a result that has come.
    pub fn want(
        &mut self,
        key: K,
        pace: Pace,
        jobs: &mut Jobs,
        work: impl FnOnce(&Job) -> Result<V> + Send + 'static,
    ) {
        if !self.is_for(&key) {
            if self.latest().is_none() {
                self.clear(jobs);
            }
            let errand = Errand::start(jobs, pace, work);
            let lease = jobs.lease(errand.job.clone());
            self.request = Some(Request { key, lease, stage: Stage::Running(errand) });
        }
        self.keep(jobs);
    }

    /// Whether the slot has the value for `key`, or is working on it.
    pub fn is_for(&self, key: &K) -> bool {
        self.request.as_ref().is_some_and(|request| {
            let has_ended = !matches!(request.stage, Stage::Running(_));
            let lease = &request.lease;
            request.key == *key && (lease.holds() || (has_ended && lease.is_for_this_revision()))
        })
    }

    /// Goes on wanting what was last asked for, which must be what [`Self::is_for`] says.
    pub fn keep(&mut self, jobs: &mut Jobs) {
        let Some(request) = &mut self.request else { return };
        request.lease.renew();
        let Stage::Running(errand) = &request.stage else { return };
        match errand.take() {
            Some(Ok(value)) => {
                jobs.discard(self.latest.replace(Arc::new(value)));
                request.stage = Stage::Ready;
            }
            Some(Err(error)) => request.stage = Stage::Failed(error),
            None => {}
        }
    }

    /// Forgets the latest value too.
    pub fn clear(&mut self, jobs: &mut Jobs) {
        jobs.discard(std::mem::take(self).latest);
    }

    fn current(&self) -> Option<&Request<K, V>> {
        self.request.as_ref().filter(|request| request.lease.holds())
    }

    /// The value for the current request.
    pub fn value(&self) -> Option<&Arc<V>> {
        self.latest.as_ref().filter(|_| matches!(self.current(), Some(Request { stage: Stage::Ready, .. })))
    }

    /// That value, or until it comes, the one before it on the same graph.
    pub fn latest(&self) -> Option<&Arc<V>> {
        self.latest
            .as_ref()
            .filter(|_| self.request.as_ref().is_some_and(|it| it.lease.is_for_this_revision()))
    }

    pub fn wait(&self) -> Option<Wait<'_>> {
        let request = self.current()?;
        match &request.stage {
            Stage::Running(errand) => Some(Wait::Running(errand.progress())),
            Stage::Failed(error) => Some(Wait::Failed(Failure { error, budget: request.lease.clock.budget })),
            Stage::Ready => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::id::Id;

    fn run_all(jobs: &mut Jobs) {
        for task in std::mem::take(&mut jobs.tasks) {
            (task.work)();
        }
    }

    #[test]
    fn work_that_a_round_does_not_want_stops_and_starts_again_when_wanted() {
        let mut jobs = Jobs::new(Duration::MAX);
        let mut slot = Slot::default();
        let work = |job: &Job| Ok(job.check().map(|()| 7)?);
        slot.want(1, Pace::Steady, &mut jobs, work);
        jobs.end_round();
        assert!(jobs.tasks[0].job.check().is_ok());
        jobs.end_round();
        assert!(jobs.tasks[0].job.check().is_err());
        for _ in 0..2 {
            run_all(&mut jobs);
            slot.want(1, Pace::Steady, &mut jobs, work);
            jobs.end_round();
        }
        assert_eq!(slot.value().map(|value| **value), Some(7));
    }

    #[test]
    fn a_result_for_another_revision_is_never_given_out() {
        let mut jobs = Jobs::new(Duration::MAX);
        let mut slot = Slot::default();
        slot.want(1, Pace::Instant, &mut jobs, |_| Ok(7));
        assert!(slot.value().is_some());
        jobs.begin_round(Id::fresh());
        assert!(slot.latest().is_none());
        slot.want(1, Pace::Steady, &mut jobs, |_| Ok(8));
        assert!(slot.latest().is_none() && slot.wait().is_some());
    }
}
