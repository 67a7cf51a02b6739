//! Runs a job under the command's budget, with its progress on the terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use color_eyre::eyre::{Result, eyre};

use crate::engine::{Error, Job};
use crate::formats::notation::{progress_text, stop_text};

const TICK: Duration = Duration::from_millis(100);
/// Quick work shows no progress at all.
const QUIET: Duration = Duration::from_millis(400);
/// How long one step that cannot be interrupted, such as a huge product, may outlast the budget.
const GRACE: Duration = Duration::from_secs(3);

/// The time allowed to the whole command, and the options that would make the work smaller.
pub(super) type Budget<'a> = (Duration, &'a str);

/// When the budget began, and its length. A process runs one command, and all its jobs share this.
static CLOCK: OnceLock<(Instant, Duration)> = OnceLock::new();

/// Starts the budget, unless it runs already, and gives when it began. It binds every later job.
pub(super) fn start_clock(time: Duration) -> Instant {
    CLOCK.get_or_init(|| (Instant::now(), time)).0
}

/// Why work stopped, and what to do about it.
pub(super) fn stopped(error: &Error, (time, to_lower): Budget<'_>) -> String {
    let more_time = if *error == Error::BudgetSpent { ", or raise --budget" } else { "" };
    stop_text(error, time, to_lower) + more_time
}

/// Runs work until the budget is spent. With `None` it starts no budget, but heeds one that runs.
pub(crate) fn watched<T, E>(
    budget: Option<Budget<'_>>,
    work: impl FnOnce(&Job) -> Result<T, E>,
) -> Result<T, E> {
    let running = CLOCK.get().map(|&(_, time)| (time, "the size of the input"));
    match budget.or(running) {
        Some(budget) => with_share(budget, 1.0, work),
        None => supervised(None, work),
    }
}

/// Runs work for at most a share, from 0 to 1, of what is left of the budget.
pub(super) fn with_share<T>(budget: Budget<'_>, share: f64, work: impl FnOnce(&Job) -> T) -> T {
    let used = start_clock(budget.0).elapsed();
    let left = budget.0.saturating_sub(used);
    let allowed = if share < 1.0 { left.mul_f64(share) } else { left };
    supervised(Some(Deadline { budget, expiry: used + allowed }), work)
}

/// Runs exponential work. If it is stopped, the error says what to lower.
pub(super) fn budgeted<T>(
    time: Duration,
    to_lower: &str,
    work: impl FnOnce(&Job) -> Result<T, Error>,
) -> Result<T> {
    watched(Some((time, to_lower)), work).map_err(|error| eyre!(stopped(&error, (time, to_lower))))
}

#[derive(Clone, Copy)]
struct Deadline<'a> {
    budget: Budget<'a>,
    /// How far into the budget this job must stop.
    expiry: Duration,
}

fn supervised<T>(deadline: Option<Deadline<'_>>, work: impl FnOnce(&Job) -> T) -> T {
    let job = Job::new();
    let (working, finished) = mpsc::channel::<()>();
    thread::scope(|scope| {
        let watched = job.clone();
        // Without a thread to spare, the work is still done.
        _ = thread::Builder::new().spawn_scoped(scope, move || watch(&watched, deadline, &finished));
        let _working = working;
        work(&job)
    })
}

/// Shows a job's progress and stops it in time, until `finished` is hung up.
fn watch(job: &Job, deadline: Option<Deadline<'_>>, finished: &Receiver<()>) {
    let start = deadline.map_or_else(Instant::now, |deadline| start_clock(deadline.budget.0));
    let mut erasure = "";
    loop {
        let elapsed = start.elapsed();
        let progress = job.progress();
        // Someone typing a walk on stdin has done nothing yet, and must not be written over.
        if elapsed > QUIET && progress.done > 64 && io::stderr().is_terminal() {
            _ = write!(io::stderr(), "\r{} · {} s\x1b[K", progress_text(progress), elapsed.as_secs());
            erasure = "\r\x1b[K";
        }
        let mut wait = TICK;
        if let Some(Deadline { budget, expiry }) = deadline {
            match expiry.checked_sub(elapsed) {
                Some(left) => wait = left.min(TICK),
                None => job.expire(),
            }
            if elapsed.saturating_sub(budget.0) > GRACE {
                _ = writeln!(io::stderr(), "{erasure}error: {}", stopped(&Error::BudgetSpent, budget));
                std::process::exit(1);
            }
        }
        if finished.recv_timeout(wait) != Err(RecvTimeoutError::Timeout) {
            break;
        }
    }
    _ = write!(io::stderr(), "{erasure}");
}
