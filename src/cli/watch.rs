//! Runs work on a thread of its own, with its progress on the terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use crate::engine::Job;
use crate::formats::notation::progress_text;

const TICK: Duration = Duration::from_millis(50);
/// Quick work shows no progress at all.
const QUIET: Duration = Duration::from_millis(400);
/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// Gives `None` once `gives_up` says so of the time that has passed, and leaves the work behind.
pub(crate) fn watched<T: Send + 'static>(
    work: impl FnOnce(&Job) -> T + Send + 'static,
    mut gives_up: impl FnMut(&Job, Duration) -> bool,
) -> io::Result<Option<T>> {
    let (job, start) = (Job::new(), Instant::now());
    let (sender, outcome) = mpsc::channel();
    let watched = job.clone();
    let worker =
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || _ = sender.send(work(&watched)))?;
    let mut erasure = "";
    let outcome = loop {
        match outcome.recv_timeout(TICK) {
            Ok(outcome) => break Some(outcome),
            Err(RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(worker.join().expect_err("it sent nothing"))
            }
            Err(RecvTimeoutError::Timeout) if gives_up(&job, start.elapsed()) => break None,
            Err(RecvTimeoutError::Timeout) => {}
        }
        // Someone typing a walk on stdin has done nothing yet, and must not be written over.
        if start.elapsed() > QUIET && job.progress().done > 64 && io::stderr().is_terminal() {
            _ = write!(
                io::stderr(),
                "\r{} · {} s\x1b[K",
                progress_text(job.progress()),
                start.elapsed().as_secs()
            );
            erasure = "\r\x1b[K";
        }
    };
    _ = write!(io::stderr(), "{erasure}");
    Ok(outcome)
}
