//! One piece of background work, which stops when it is dropped.

use std::any::{Any, TypeId};
use std::marker::PhantomData;
use std::sync::mpsc::{self, Receiver, TryRecvError};

use super::queue::{Jobs, Pace, Task};
use crate::engine::{Error, Job, Progress};
use crate::formats::Result;

pub(in crate::tui) struct Pending<V> {
    pub(super) job: Job,
    /// It holds a `V`. A channel for each type of result would be slow to compile.
    result: Receiver<Result<Box<dyn Any + Send>>>,
    kind: PhantomData<V>,
}

impl<V: Send + 'static> Pending<V> {
    pub fn start(jobs: &mut Jobs, pace: Pace, work: impl FnOnce(&Job) -> Result<V> + Send + 'static) -> Self {
        Self::new(jobs, pace, false, work)
    }

    /// Starts once all earlier ones with this type of result have ended.
    pub fn in_turn(
        jobs: &mut Jobs,
        pace: Pace,
        work: impl FnOnce(&Job) -> Result<V> + Send + 'static,
    ) -> Self {
        Self::new(jobs, pace, true, work)
    }

    fn new(
        jobs: &mut Jobs,
        pace: Pace,
        is_in_turn: bool,
        work: impl FnOnce(&Job) -> Result<V> + Send + 'static,
    ) -> Self {
        let (sender, result) = mpsc::channel();
        let pending = Self { job: jobs.new_job(), result, kind: PhantomData };
        let job = pending.job.clone();
        let work = move || {
            let result = work(&job).map(|value| Box::new(value) as Box<dyn Any + Send>);
            job.release_memory();
            // Nobody is waiting for the result of work that was dropped.
            _ = sender.send(result);
        };
        if pace == Pace::Instant {
            work();
        } else {
            let job = pending.job.clone();
            jobs.tasks.push(Task { job, lane: TypeId::of::<V>(), is_in_turn, pace, work: Box::new(work) });
        }
        pending
    }
}

impl<V> Pending<V> {
    /// The result, when it has come. It can be taken only once.
    pub fn take(&self) -> Option<Result<V>>
    where
        V: 'static,
    {
        match self.result.try_recv() {
            Ok(result) => Some(result.map(|value| *value.downcast().expect("only its own work sends"))),
            Err(TryRecvError::Empty) => None,
            // It was dropped before its turn came.
            Err(TryRecvError::Disconnected) => Some(Err(Error::Cancelled.into())),
        }
    }

    pub fn cancel(&self) {
        self.job.cancel();
    }

    pub fn progress(&self) -> Progress {
        self.job.progress()
    }
}

impl<V> Drop for Pending<V> {
    fn drop(&mut self) {
        self.cancel();
    }
}
