//! A budget, and the clock that shares it out among the parts of one question.

use std::sync::OnceLock;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::engine::{self, Error, Job, limits};
use crate::formats::notation::rounded;
use crate::formats::{self, Bytes, Options, Setting, Words, words};

/// What a question may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Budget {
    /// For all of it. Without one, reading and other linear work take what they need, and the rest 30 seconds.
    pub time: Option<Duration>,
    /// In bytes, besides the graph as it was read. It is 2 GiB by default.
    pub memory: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Self { time: None, memory: limits::JOB_BYTES }
    }
}

impl Budget {
    /// For work that can grow exponentially.
    pub(crate) fn limited_time(self) -> Duration {
        const USUAL: Duration = Duration::from_secs(30);
        self.time.unwrap_or(USUAL)
    }

    /// The same, but for what the options say.
    pub(crate) fn or_as_in(self, options: &Options) -> Self {
        Self {
            time: options.budget.or(self.time),
            memory: options.memory.map_or(self.memory, |bytes| bytes.0),
        }
    }

    /// Why work stopped, and for work that was too large, what to lower.
    pub(crate) fn stop_text(self, error: &Error, to_lower: impl Into<Words>) -> Words {
        let cause = match error {
            Error::BudgetSpent => {
                format!("the budget of {} s is spent", rounded(self.limited_time().as_secs_f64(), 6))
            }
            Error::OutOfMemory => format!("the memory limit of {} ends the budget", Bytes(self.memory)),
            Error::Hopeless => error.to_string(),
            _ => return error.to_string().into(),
        };
        words!("{cause}; lower ", to_lower)
    }
}

#[derive(Clone)]
pub(crate) struct Clock {
    pub budget: Budget,
    job: Job,
    start: OnceLock<Instant>,
}

impl Clock {
    /// A time that was asked for starts at once. The usual one leaves reading out, since input may be huge, or typed.
    pub fn new(budget: Budget, job: &Job) -> Self {
        let start = budget.time.map_or_else(OnceLock::new, |_| Instant::now().into());
        Self { budget, job: job.with_memory(budget.memory), start }
    }

    /// A clock for just so much time from now, unless the user has given a budget.
    pub fn unless_chosen(&self, time: Duration) -> Self {
        match self.budget.time {
            Some(_) => self.clone(),
            None => Self::new(Budget { time: Some(time), ..self.budget }, &self.job),
        }
    }

    /// Runs linear work, which starts no budget, but heeds one that runs.
    pub fn steady<T>(&self, work: impl FnOnce(&Job) -> T) -> T {
        if self.budget.time.is_some() { self.share(1.0, work) } else { work(&self.job) }
    }

    /// Runs work for at most a share, from 0 to 1, of the time that is left.
    pub fn share<T>(&self, share: f64, work: impl FnOnce(&Job) -> T) -> T {
        let left = self.budget.limited_time().saturating_sub(self.start.get_or_init(Instant::now).elapsed());
        let _alarm = Alarm::set(&self.job, if share < 1.0 { left.mul_f64(share) } else { left });
        work(&self.job)
    }

    /// Runs work for all the time that is left. If it is stopped, the error says what to lower.
    pub fn run<T>(
        &self,
        to_lower: impl Into<Words>,
        work: impl FnOnce(&Job) -> engine::Result<T>,
    ) -> formats::Result<T> {
        self.share(1.0, work).map_err(|error| self.stopped(&error, to_lower))
    }

    /// The error, with what to lower if work was stopped.
    pub fn explained(&self, error: formats::Error, to_lower: impl Into<Words>) -> formats::Error {
        match error.cause() {
            Some(cause) if cause.is_exhaustion() => self.stopped(cause, to_lower),
            _ => error,
        }
    }

    pub fn stopped(&self, error: &Error, to_lower: impl Into<Words>) -> formats::Error {
        let more = match error {
            Error::BudgetSpent => Some(words!(", or raise ", Setting::Budget)),
            Error::OutOfMemory => Some(words!(", or raise ", Setting::Memory)),
            _ => None,
        };
        formats::Error::from(error.clone()).reworded(|_| words!(self.budget.stop_text(error, to_lower), more))
    }
}

/// Interrupts a job after a time, and lets it go on again when it is dropped.
struct Alarm<'a> {
    job: &'a Job,
    watch: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

impl<'a> Alarm<'a> {
    fn set(job: &'a Job, time: Duration) -> Self {
        let (sender, receiver) = mpsc::channel();
        let watched = job.clone();
        let watch = move || {
            if receiver.recv_timeout(time) == Err(RecvTimeoutError::Timeout) {
                watched.interrupt();
            }
        };
        // Without a thread to spare, the work is still done.
        Self { job, watch: thread::Builder::new().spawn(watch).ok().map(|thread| (sender, thread)) }
    }
}

impl Drop for Alarm<'_> {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.watch.take() {
            drop(sender);
            _ = thread.join();
        }
        self.job.resume();
    }
}
