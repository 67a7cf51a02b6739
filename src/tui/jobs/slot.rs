//! A place for the result of background work. The newest request wins, and a dropped one stops.

use std::sync::{Arc, Mutex};

use crate::engine::{Job, Progress};
use crate::formats::{Error, Result};

/// How a piece of work is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Pace {
    /// So small that it is done at once, and the next key already sees its result.
    Instant,
    /// In the background, for as long as it takes.
    Steady,
    /// In the background, until the budget is spent.
    Budgeted,
    /// In the background, and to its end even if the user quits.
    Lasting,
}

pub(in crate::tui) struct Task {
    pub job: Job,
    pub pace: Pace,
    pub work: Box<dyn FnOnce() + Send>,
}

/// Work that waits to be started.
#[derive(Default)]
pub(in crate::tui) struct Tasks(pub Vec<Task>);

impl Tasks {
    /// Freeing a large result takes time too.
    fn discard<V: Send + Sync + 'static>(&mut self, value: Option<Arc<V>>) {
        if value.as_ref().is_some_and(|value| Arc::strong_count(value) == 1) {
            self.0.push(Task { job: Job::new(), pace: Pace::Steady, work: Box::new(move || drop(value)) });
        }
    }
}

struct Running<V> {
    job: Job,
    result: Arc<Mutex<Option<Result<V>>>>,
}

impl<V> Drop for Running<V> {
    fn drop(&mut self) {
        self.job.cancel();
    }
}

enum Stage<V> {
    Idle,
    Running(Running<V>),
    Ready,
    Failed(Error),
}

/// Why a slot has no current value.
pub(in crate::tui) enum Wait<'a> {
    Running(Progress),
    Failed(&'a Error),
}

/// `K` is all that the value depends on.
pub(in crate::tui) struct Slot<K, V> {
    key: Option<K>,
    stage: Stage<V>,
    /// The last value that any request gave.
    latest: Option<Arc<V>>,
}

impl<K, V> Default for Slot<K, V> {
    fn default() -> Self {
        Self { key: None, stage: Stage::Idle, latest: None }
    }
}

impl<K: PartialEq, V: Send + Sync + 'static> Slot<K, V> {
    /// Starts `work` unless the slot already stands for `key`, and takes in a result that has come.
    pub fn want(
        &mut self,
        key: K,
        pace: Pace,
        tasks: &mut Tasks,
        work: impl FnOnce(&Job) -> Result<V> + Send + 'static,
    ) {
        if !self.is_for(&key) {
            self.start(pace, tasks, work);
            self.key = Some(key);
        }
        self.poll(tasks);
    }

    pub fn is_for(&self, key: &K) -> bool {
        self.key.as_ref() == Some(key)
    }

    pub fn start(
        &mut self,
        pace: Pace,
        tasks: &mut Tasks,
        work: impl FnOnce(&Job) -> Result<V> + Send + 'static,
    ) {
        let running = Running { job: Job::new(), result: Arc::default() };
        let (job, place) = (running.job.clone(), running.result.clone());
        let work = move || {
            let result = work(&job);
            _ = place.lock().map(|mut place| *place = Some(result));
        };
        match pace {
            Pace::Instant => work(),
            _ => tasks.0.push(Task { job: running.job.clone(), pace, work: Box::new(work) }),
        }
        self.stage = Stage::Running(running);
    }

    /// For work that is done once: its result, when it has come.
    pub fn take(&mut self) -> Option<Result<V>> {
        let Stage::Running(running) = &self.stage else { return None };
        let result = running.result.lock().ok()?.take()?;
        self.stage = Stage::Idle;
        Some(result)
    }

    pub fn poll(&mut self, tasks: &mut Tasks) {
        match self.take() {
            Some(Ok(value)) => {
                tasks.discard(self.latest.replace(Arc::new(value)));
                self.stage = Stage::Ready;
            }
            Some(Err(error)) => self.stage = Stage::Failed(error),
            None => {}
        }
    }

    /// Stops work that nobody is looking at. A finished result stays.
    pub fn pause(&mut self) {
        if matches!(self.stage, Stage::Running(_)) {
            (self.key, self.stage) = (None, Stage::Idle);
        }
    }

    pub fn clear(&mut self, tasks: &mut Tasks) {
        tasks.discard(std::mem::take(self).latest);
    }

    /// The value for the latest request.
    pub fn value(&self) -> Option<&Arc<V>> {
        self.latest.as_ref().filter(|_| matches!(self.stage, Stage::Ready))
    }

    /// That value, or until it comes, the one before.
    pub fn latest(&self) -> Option<&Arc<V>> {
        self.latest.as_ref()
    }

    pub fn wait(&self) -> Option<Wait<'_>> {
        match &self.stage {
            Stage::Running(running) => Some(Wait::Running(running.job.progress())),
            Stage::Failed(error) => Some(Wait::Failed(error)),
            Stage::Idle | Stage::Ready => None,
        }
    }
}
