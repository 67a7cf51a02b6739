//! A file on its way in, with all that has been said of how to read it.

use std::path::Path;
use std::sync::Arc;

use super::document::Loaded;
use crate::engine::{Job, Signature};
use crate::formats::walks::{Layout, OtherFiles, WalkFile};
use crate::formats::{Format, Found, Glimpse, Input, Options, Result, Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ReadAs {
    Detected,
    Graph(Format),
    Walks(Option<Layout>),
}

/// What the explorer shows of a file once it has loaded.
#[derive(Clone)]
pub(super) enum Start {
    /// The file's own walk and signature, where none is given.
    Afresh { walk: Option<String>, signature: Option<Signature> },
    /// It is open already, so the work on it stays if it still fits.
    AsBefore,
    /// It was read again, so the work on it stays in any case.
    Reloaded,
}

impl Start {
    pub const PLAIN: Self = Self::Afresh { walk: None, signature: None };
}

#[derive(Clone)]
pub(crate) struct Opening {
    pub(super) source: Source,
    /// Further files of walks, which are read as the first is.
    others: OtherFiles,
    pub(super) read_as: ReadAs,
    /// The options, and any graph or walks that were named beside this file.
    pub(super) input: Input,
    /// Whether it was found or said to hold walks before any option was changed.
    was_walks: bool,
    /// Walks go on this graph if they all fit it, and else on their own arcs.
    host: Option<Arc<Loaded>>,
}

/// What comes of opening a file.
pub(super) enum Arrival {
    Loaded(Arc<Loaded>),
    /// The user is to see first how it will be read.
    Preview(Box<Opening>),
}

/// Whether it names a file or a pipe, and so no example or family.
fn has_bytes(path: &Path) -> bool {
    path.as_os_str() == "-" || (path.exists() && !path.is_dir())
}

impl Opening {
    /// The file of an input's walks, or else of its graph. An example graph or a family has none.
    pub(super) fn of(mut input: Input) -> Option<Self> {
        let Some(WalkFile { source, reading, others }) = input.walks.take() else {
            return Self::of_graph(input);
        };
        let read_as = reading.layout.map_or(ReadAs::Detected, |layout| ReadAs::Walks(Some(layout)));
        let input = Input { options: reading, ..input };
        Some(Self { source, others, read_as, input, was_walks: true, host: None })
    }

    fn of_graph(mut input: Input) -> Option<Self> {
        let path = input.graph.take().filter(|path| has_bytes(path))?;
        let source = match std::mem::take(&mut input.found) {
            Found::Graph(source) => source,
            Found::Log(log) => log.source,
            _ => Source::new(path),
        };
        let read_as = input.options.format.map_or(ReadAs::Detected, ReadAs::Graph);
        Some(Self { source, others: OtherFiles::default(), read_as, input, was_walks: false, host: None })
    }

    /// The file, as it would be read if it held walks.
    pub(super) fn walk_file(&self) -> WalkFile {
        let layout = match self.read_as {
            ReadAs::Walks(layout) => layout,
            ReadAs::Detected | ReadAs::Graph(_) => None,
        };
        let reading = Options { layout, ..self.input.options.clone() };
        WalkFile { others: self.others.clone(), ..WalkFile::of(self.source.clone(), reading) }
    }

    pub(super) fn holds_walks(&self, job: &Job) -> bool {
        match self.read_as {
            ReadAs::Detected => {
                self.was_walks || (self.input.walks.is_none() && self.walk_file().is_event_log(job))
            }
            ReadAs::Graph(_) => false,
            ReadAs::Walks(_) => true,
        }
    }

    pub(super) fn load(&self, holds_walks: bool, job: &Job) -> Result<Loaded> {
        let input = self.input.clone();
        if holds_walks {
            if let Some(Ok(loaded)) = self.host.as_ref().map(|host| host.with_walks(self.walk_file(), job)) {
                return Ok(loaded);
            }
            return Loaded::load(Input { walks: Some(self.walk_file()), ..input }, job);
        }
        let format = match self.read_as {
            ReadAs::Graph(format) => Some(format),
            ReadAs::Detected | ReadAs::Walks(_) => None,
        };
        let (graph, found) = (Some(self.source.path().into()), Found::Graph(self.source.clone()));
        Loaded::load(Input { graph, found, options: Options { format, ..input.options }, ..input }, job)
    }
}

/// Opens what was picked, unless it is a table, or is refused for want of an option.
pub(super) fn picked(path: &Path, current: Arc<Loaded>, job: &Job) -> Result<Arrival> {
    let file = WalkFile::new(path, Options::default());
    let opening = Opening {
        was_walks: file.is_evident(job),
        source: file.source.clone(),
        others: file.others.clone(),
        read_as: ReadAs::Detected,
        input: Input::default(),
        host: Some(current).filter(|current| current.scenario.source.input.graph.is_some()),
    };
    if has_bytes(path) && file.source.extension() != "walks" && Glimpse::of(&file, job).is_table {
        return Ok(Arrival::Preview(Box::new(opening)));
    }
    match opening.load(opening.was_walks, job) {
        Err(error) if error.setting().is_some() => Ok(Arrival::Preview(Box::new(opening))),
        loaded => Ok(Arrival::Loaded(Arc::new(loaded?))),
    }
}

/// Loads what the command line named. A file that an option would settle is given back, with
/// something else to stand behind its preview.
pub(crate) fn load_first(mut input: Input, job: &Job) -> Result<(Loaded, Option<Opening>)> {
    // A pipe can be read only once, so the preview must share its source.
    if let (Some(graph), Found::Nothing, Some(_)) = (&input.graph, &input.found, input.options.format) {
        input.found = Found::Graph(Source::new(graph));
    }
    let error = match Loaded::load(input.clone(), job) {
        Err(error) if error.setting().is_some() => error,
        loaded => return Ok((loaded?, None)),
    };
    let example = || Loaded::load(Input::default(), job);
    let (behind, refused) = if input.graph.is_none() || input.walks.is_none() {
        (example()?, Opening::of(input))
    } else {
        match Loaded::load(Input { walks: None, ..input.clone() }, job) {
            Ok(graph) => (graph, Opening::of(input)),
            Err(_) => (example()?, Opening::of_graph(input)),
        }
    };
    Ok((behind, Some(refused.ok_or(error)?)))
}
