//! The files that are being opened and written, in the background.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use super::document::Loaded;
use super::export::Export;
use super::jobs::{Errand, Jobs, Pace};
use crate::engine::{Job, Progress};
use crate::formats::graph::Reading;
use crate::formats::walks::WalkFile;
use crate::formats::{Format, Input, Result, Setting, save};

/// A file to open, and what the user has said of it.
pub(super) struct Opening {
    pub path: PathBuf,
    pub is_walks: bool,
    pub format: Option<Format>,
}

/// Work that has ended.
pub(super) enum Outcome {
    Opened(Result<Loaded>),
    Reloaded(Result<Loaded>),
    /// With what the format could not hold.
    Written(Export, Result<Vec<String>>),
}

type Loading = (Errand<Loaded>, fn(Result<Loaded>) -> Outcome);

#[derive(Default)]
pub(super) struct Files {
    loading: Option<Loading>,
    /// They run one after another, so that two to one file cannot cross.
    writes: Vec<(Export, Errand<Vec<String>>)>,
}

/// The path with a leading `~` as the home folder.
pub(super) fn expanded(text: &str) -> PathBuf {
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}

fn load(opening: Opening, current: &Loaded, job: &Job) -> Result<Loaded> {
    let walks = WalkFile::new(&opening.path, Default::default());
    if opening.is_walks || (opening.format.is_none() && walks.is_evident(job)) {
        // Recorded walks go on the graph that is open if they all fit it, and else on their own arcs.
        if current.input.graph.is_some()
            && let Ok(loaded) = current.with_walks(walks.clone(), job)
        {
            return Ok(loaded);
        }
        return Loaded::load(Input { walks: Some(walks), ..Input::default() }, job);
    }
    let reading = Reading { format: opening.format, ..Reading::default() };
    let input = Input { graph: Some(opening.path), reading, ..Input::default() };
    Loaded::load(input, job).map_err(|error| match error.setting() {
        Some(Setting::InputFormat | Setting::Walks) => {
            error.reworded(|cause| format!("{cause} (here: Ctrl-T)"))
        }
        _ => error,
    })
}

/// Output that fails once its job is stopped, so that every writer can be.
struct Stoppable<'a> {
    output: &'a mut dyn Write,
    job: &'a Job,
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
    pub fn open(&mut self, opening: Opening, current: Arc<Loaded>, jobs: &mut Jobs) {
        let errand = Errand::start(jobs, Pace::Steady, move |job| load(opening, &current, job));
        self.loading = Some((errand, Outcome::Opened));
    }

    pub fn reload(&mut self, input: Input, jobs: &mut Jobs) {
        let errand = Errand::start(jobs, Pace::Steady, move |job| Loaded::load(input, job));
        self.loading = Some((errand, Outcome::Reloaded));
    }

    pub fn write(&mut self, export: Export, jobs: &mut Jobs) {
        let wanted = export.clone();
        let errand = Errand::in_turn(jobs, export.pace(), move |job| {
            let path = expanded(&wanted.name);
            let writer = wanted.writer_for(&path)?;
            job.begin("writing", None);
            save::atomically(&path, |output| writer(job, &mut Stoppable { output, job }))
        });
        self.writes.push((export, errand));
    }

    pub fn take_outcome(&mut self) -> Option<Outcome> {
        if let Some(outcome) = self.loading.as_ref().and_then(|(errand, outcome)| errand.take().map(outcome))
        {
            self.loading = None;
            return Some(outcome);
        }
        let result = self.writes.first()?.1.take()?;
        Some(Outcome::Written(self.writes.remove(0).0, result))
    }

    pub fn loading(&self) -> Option<Progress> {
        self.loading.as_ref().map(|(errand, _)| errand.progress())
    }

    /// The file that is being written.
    pub fn writing(&self) -> Option<(&str, Progress)> {
        self.writes.first().map(|(export, errand)| (&*export.name, errand.progress()))
    }

    pub fn cancel_loading(&mut self) {
        self.loading = None;
    }

    /// Each write still has its outcome, which says whether it was stopped in time.
    pub fn cancel_writes(&mut self) {
        for (_, errand) in &self.writes {
            errand.cancel();
        }
    }
}
