//! Runs a job under a budget, with its progress on the terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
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

/// The time allowed, and the options that would make the work smaller.
type Budget<'a> = (Duration, &'a str);

fn stopped(error: &Error, (time, to_lower): Budget<'_>) -> String {
    let more_time = if *error == Error::BudgetSpent { ", or raise --budget" } else { "" };
    stop_text(error, time, to_lower) + more_time
}

pub(crate) fn watched<T, E>(
    budget: Option<Budget<'_>>,
    work: impl FnOnce(&Job) -> Result<T, E>,
) -> Result<T, E> {
    let (job, start) = (Job::new(), Instant::now());
    let (working, finished) = mpsc::channel::<()>();
    let watch = |job: Job| {
        let mut is_shown = false;
        let first_tick = budget.map_or(TICK, |(time, _)| time.min(TICK));
        let mut waits = [first_tick].into_iter().chain(std::iter::repeat(TICK));
        while waits.next().is_some_and(|wait| finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout)) {
            let (elapsed, progress) = (start.elapsed(), job.progress());
            // Someone typing a walk on stdin has done nothing yet, and must not be written over.
            if elapsed > QUIET && progress.done > 64 && io::stderr().is_terminal() {
                _ = write!(io::stderr(), "\r{} · {} s\x1b[K", progress_text(progress), elapsed.as_secs());
                is_shown = true;
            }
            if let Some(budget) = budget.filter(|(time, _)| elapsed >= *time) {
                job.expire();
                if elapsed > budget.0 + GRACE {
                    _ = writeln!(
                        io::stderr(),
                        "{}error: {}",
                        if is_shown { "\r\x1b[K" } else { "" },
                        stopped(&Error::BudgetSpent, budget)
                    );
                    std::process::exit(1);
                }
            }
        }
        if is_shown {
            _ = write!(io::stderr(), "\r\x1b[K");
        }
        drop(finished);
    };
    thread::scope(|scope| {
        let watched = job.clone();
        // Without a thread to spare, the work is still done.
        _ = thread::Builder::new().spawn_scoped(scope, move || watch(watched));
        let _working = working;
        work(&job)
    })
}

/// Runs exponential work. If it is stopped, the error says what to lower.
pub(super) fn budgeted<T>(
    time: Duration,
    to_lower: &str,
    work: impl FnOnce(&Job) -> Result<T, Error>,
) -> Result<T> {
    watched(Some((time, to_lower)), work).map_err(|error| eyre!(stopped(&error, (time, to_lower))))
}
