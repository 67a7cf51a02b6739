//! A place for the result of background work. The newest request wins.

use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use super::pending::Pending;
use super::queue::{Jobs, Lease, Pace};
use crate::engine::{Job, Progress};
use crate::formats::{Error, ErrorKind, Result};
use crate::study::Budget;
use crate::tui::wording::Worded;

enum Stage<V> {
    /// With the latest value that it has published, until that is taken.
    Running(Pending<PhantomData<V>>, Arc<Mutex<Option<V>>>),
    Ready,
    Failed(Error),
}

struct Request<K, V> {
    key: K,
    lease: Rc<Lease>,
    stage: Stage<V>,
    has_published: bool,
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
    pub budget: Budget,
}

impl Failure<'_> {
    /// Whether the work was sound, but too large.
    pub fn is_exhaustion(self) -> bool {
        matches!(self.error.kind(), ErrorKind::BudgetSpent | ErrorKind::OutOfMemory)
    }

    /// [`Self::text`] with a capital and a full stop.
    pub fn sentence(self, to_lower: &str) -> String {
        let text = self.text(to_lower);
        let mut letters = text.trim_end_matches('.').chars();
        format!("{}{}.", letters.next().unwrap_or(' ').to_uppercase(), letters.as_str())
    }

    /// The cause, and for work that was too large, what to lower.
    pub fn text(self, to_lower: &str) -> String {
        match self.error.cause() {
            Some(cause) if cause.is_exhaustion() => self.budget.stop_text(cause, to_lower).for_screen(),
            _ => self.error.for_screen(),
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
        self.grow(key, pace, jobs, |job, publish| work(job).map(publish));
    }

    /// As [`Self::want`], for work that publishes ever better values. The last one outlives a failure.
    pub fn grow(
        &mut self,
        key: K,
        pace: Pace,
        jobs: &mut Jobs,
        work: impl FnOnce(&Job, &mut dyn FnMut(V)) -> Result<()> + Send + 'static,
    ) {
        if !self.is_for(&key) {
            if self.latest().is_none() {
                self.clear(jobs);
            }
            let published = Arc::new(Mutex::new(None));
            let mailbox = published.clone();
            // Its result has the type of the slot's, so that each type has its lane.
            let pending = Pending::start(jobs, pace, move |job| {
                work(job, &mut |value| {
                    *mailbox.lock().unwrap_or_else(PoisonError::into_inner) = Some(value)
                })?;
                Ok(PhantomData)
            });
            let lease = jobs.lease(pending.job.clone());
            let stage = Stage::Running(pending, published);
            self.request = Some(Request { key, lease, stage, has_published: false });
        }
        self.keep(jobs);
    }

    /// Forgets the latest value unless it was for a key like the coming one.
    pub fn clear_unless(&mut self, is_alike: impl FnOnce(&K) -> bool, jobs: &mut Jobs) {
        if self.request.as_ref().is_some_and(|request| !is_alike(&request.key)) {
            self.clear(jobs);
        }
    }

    /// Whether the slot has the value for `key`, or is working on it.
    pub fn is_for(&self, key: &K) -> bool {
        self.request.as_ref().is_some_and(|request| {
            let has_ended = !matches!(request.stage, Stage::Running(..));
            let lease = &request.lease;
            request.key == *key && (lease.holds() || (has_ended && lease.is_for_this_revision()))
        })
    }

    /// Goes on wanting what was last asked for, which must be what [`Self::is_for`] says.
    pub fn keep(&mut self, jobs: &mut Jobs) {
        let Some(request) = &mut self.request else { return };
        request.lease.renew();
        let Stage::Running(pending, published) = &request.stage else { return };
        // The end is looked for first, so that no value can come after it.
        let end = pending.take();
        if let Some(value) = published.lock().unwrap_or_else(PoisonError::into_inner).take() {
            jobs.discard(self.latest.replace(Arc::new(value)));
            request.has_published = true;
        }
        match end {
            Some(Ok(_)) => request.stage = Stage::Ready,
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

    /// The final value for the current request.
    pub fn value(&self) -> Option<&Arc<V>> {
        self.so_far().filter(|_| self.wait().is_none())
    }

    /// The best value for the current request, final or not.
    pub fn so_far(&self) -> Option<&Arc<V>> {
        self.latest.as_ref().filter(|_| self.current().is_some_and(|request| request.has_published))
    }

    /// That value, or until one comes, the one before it on the same graph.
    pub fn latest(&self) -> Option<&Arc<V>> {
        self.latest
            .as_ref()
            .filter(|_| self.request.as_ref().is_some_and(|it| it.lease.is_for_this_revision()))
    }

    /// The latest value, as long as the slot is wanted.
    pub fn shown(&self) -> Option<&Arc<V>> {
        self.latest.as_ref().filter(|_| self.current().is_some())
    }

    pub fn wait(&self) -> Option<Wait<'_>> {
        let request = self.current()?;
        match &request.stage {
            Stage::Running(pending, _) => Some(Wait::Running(pending.progress())),
            Stage::Failed(error) => {
                Some(Wait::Failed(Failure { error, budget: request.lease.present.budget }))
            }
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
        let mut jobs = Jobs::new(Budget::default());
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
    fn what_was_published_outlives_a_spent_budget() {
        let mut jobs = Jobs::new(Budget::default());
        let mut slot = Slot::default();
        slot.grow((), Pace::Instant, &mut jobs, |_, publish| {
            [1, 2].into_iter().for_each(publish);
            Err(crate::engine::Error::BudgetSpent.into())
        });
        assert_eq!((slot.value(), slot.so_far().map(|value| **value)), (None, Some(2)));
    }

    #[test]
    fn a_result_for_another_revision_is_never_given_out() {
        let mut jobs = Jobs::new(Budget::default());
        let mut slot = Slot::default();
        slot.want(1, Pace::Instant, &mut jobs, |_| Ok(7));
        assert!(slot.value().is_some());
        jobs.begin_round(Id::fresh());
        assert!(slot.latest().is_none());
        slot.want(1, Pace::Steady, &mut jobs, |_| Ok(8));
        assert!(slot.latest().is_none() && slot.wait().is_some());
    }
}
