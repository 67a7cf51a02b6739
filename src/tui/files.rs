//! The files that are being opened and written, in the background.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::document::Loaded;
use super::export::{Export, Subject};
use super::jobs::{Jobs, Pace, Pending};
use super::opening::{self, Arrival, Start};
use crate::engine::{Job, Progress};
use crate::formats::{Input, Result, save};

/// Work that has ended.
pub(super) enum Outcome {
    Opened(Result<Arrival>),
    Read(Result<Arc<Loaded>>, Start),
    /// With what the format could not hold.
    Written(Export, Result<Vec<String>>),
}

#[derive(Default)]
pub(super) struct Files {
    /// As it was typed, with its separator: where the last file was picked.
    pub folder: String,
    loading: Option<Pending<Outcome>>,
    /// They run one after another, so that two to one file cannot cross.
    writes: Vec<(Export, Pending<Vec<String>>)>,
}

/// The path with a leading `~` as the home folder.
pub(super) fn expanded(text: &str) -> PathBuf {
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}

/// Output that fails once its job is stopped, so that every writer can be.
pub(super) struct Stoppable<'a> {
    pub output: &'a mut dyn Write,
    pub job: &'a Job,
}

impl Write for Stoppable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.job.check().map_err(io::Error::other)?;
        self.output.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}

impl Files {
    /// The graph that is open stays until the new one has loaded.
    pub fn open(&mut self, path: PathBuf, current: Arc<Loaded>, jobs: &mut Jobs) {
        let text = path.to_string_lossy();
        let folder = &text[..text.rfind(std::path::is_separator).map_or(0, |last| last + 1)];
        if folder.is_empty() || Path::new(folder).is_dir() {
            self.folder = folder.into();
        }
        self.load(jobs, move |job| Outcome::Opened(opening::picked(&path, current, job)));
    }

    pub fn reload(&mut self, input: Input, jobs: &mut Jobs) {
        self.load(jobs, move |job| Outcome::Read(Loaded::load(input, job).map(Arc::new), Start::Reloaded));
    }

    /// With other options, so that the work on it stays only if it still fits.
    pub fn read_anew(&mut self, input: Input, jobs: &mut Jobs) {
        self.load(jobs, move |job| Outcome::Read(Loaded::load(input, job).map(Arc::new), Start::AsBefore));
    }

    pub fn restore(&mut self, path: PathBuf, jobs: &mut Jobs) {
        self.load(jobs, move |job| Outcome::Read(Loaded::restored(&path, job).map(Arc::new), Start::PLAIN));
    }

    fn load(&mut self, jobs: &mut Jobs, work: impl FnOnce(&Job) -> Outcome + Send + 'static) {
        self.loading = Some(Pending::start(jobs, Pace::Steady, move |job| Ok(work(job))));
    }

    pub fn write(&mut self, export: Export, jobs: &mut Jobs) {
        let wanted = export.clone();
        let pending = Pending::in_turn(jobs, export.pace(), move |job| {
            let path = expanded(&wanted.name);
            let writer = wanted.writer_for(&path)?;
            job.begin("writing", None);
            save::atomically(&path, |output| writer(job, &mut Stoppable { output, job }))
        });
        self.writes.push((export, pending));
    }

    pub fn take_outcome(&mut self) -> Option<Outcome> {
        if let Some(outcome) = self.loading.as_ref().and_then(Pending::take) {
            self.loading = None;
            return Some(outcome.unwrap_or_else(|error| Outcome::Opened(Err(error))));
        }
        let result = self.writes.first()?.1.take()?;
        Some(Outcome::Written(self.writes.remove(0).0, result))
    }

    pub fn loading(&self) -> Option<Progress> {
        self.loading.as_ref().map(Pending::progress)
    }

    /// The file that is being written.
    pub fn writing(&self) -> Option<(&str, Progress)> {
        self.writes.first().map(|(export, pending)| (&*export.name, pending.progress()))
    }

    /// Whether the document is among what is being written.
    pub fn is_saving(&self) -> bool {
        self.writes.iter().any(|(export, _)| matches!(export.subject, Subject::Document(_)))
    }

    pub fn cancel_loading(&mut self) {
        self.loading = None;
    }

    /// Each write still has its outcome, which says whether it was stopped in time.
    pub fn cancel_writes(&mut self) {
        for (_, pending) in &self.writes {
            pending.cancel();
        }
    }
}
