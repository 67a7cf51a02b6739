//! A graph as the explorer holds it, with its recorded walks.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::analysis::{Analysis, Walk};
use crate::engine::{Graph, Job, Names, Shortlex, Signature, Vertex};
use crate::formats::log::Log;
use crate::formats::notation::{Vocabulary, short_codes};
use crate::formats::walks::{END, START, WalkFile};
use crate::formats::{self, Input, Result};
use crate::tui::id::Id;

pub(crate) struct Loaded {
    pub(super) id: Id,
    pub(in crate::tui) input: Input,
    /// What the file holds, with the changes made.
    pub(in crate::tui) file: formats::Document,
    /// Of the graph's file, if it has one.
    pub(super) stamp: Option<Stamp>,
    pub(in crate::tui) log: Option<Arc<Log>>,
    /// An observed chain's counts mean nothing as weights, so these are its chances.
    chances: Option<Graph>,
    /// What stands for each vertex on the screen, where names are long.
    pub(in crate::tui) codes: Option<Names>,
    /// The steps of the signature until the graph's maximum is known.
    pub(super) rough_shortlex: Shortlex,
    /// What is shown until a valid walk is typed.
    pub(super) first_vertex: Arc<Analysis>,
}

/// A file as it was at some time, by which it is known again under any name.
#[derive(Clone, PartialEq)]
pub(super) struct Stamp {
    pub path: PathBuf,
    modified: Option<SystemTime>,
    pub bytes: u64,
}

impl Stamp {
    pub fn of(path: &Path) -> Option<Self> {
        let about = path.metadata().ok().filter(|about| about.is_file())?;
        Some(Self { path: path.canonicalize().ok()?, modified: about.modified().ok(), bytes: about.len() })
    }
}

impl Loaded {
    /// With nothing named, the example `figure` opens.
    pub(crate) fn load(mut input: Input, job: &Job) -> Result<Self> {
        if input.graph.is_none() && input.walks.is_none() {
            input.graph = Some("figure".into());
        }
        let input = input.resolved(job)?;
        if let (None, Some(walks)) = (&input.graph, &input.walks) {
            let mut names = Names::default();
            let (log, notes) = Log::read(walks, Vocabulary::free(&mut names), job)?;
            let mut file = formats::Document::from(input.changes.apply(log.graph(names, true)?)?);
            file.name = walks.source.stem();
            file.description = "The graph is the arcs of the recorded walks, from (start) to (end), each weighing its number of uses.".into();
            file.notes = notes;
            return Self::new(input, file, Some(log), None, job);
        }
        let stamp = input.graph.as_deref().and_then(Stamp::of);
        let graph_alone = Input { walks: None, ..input.clone() };
        let file = graph_alone.load(job)?.ok_or_else(|| formats::Error::new("no graph was given"))?;
        Self::on_graph(input, file, stamp, job)
    }

    /// The same graph, with these recorded walks on it.
    pub(in crate::tui) fn with_walks(&self, walks: WalkFile, job: &Job) -> Result<Self> {
        let input = Input { walks: Some(walks), ..self.input.clone() };
        Self::on_graph(input, self.file.clone(), self.stamp.clone(), job)
    }

    /// With the walks that were named beside the graph, or else the cases in its own file.
    fn on_graph(input: Input, mut file: formats::Document, stamp: Option<Stamp>, job: &Job) -> Result<Self> {
        let log = match &input.walks {
            Some(walks) => {
                let (log, notes) = Log::read(walks, Vocabulary::Graph(&file.graph), job)?;
                file.notes.extend(notes);
                Some(log)
            }
            None => Log::of_document(&file),
        };
        Self::new(input, file, log, stamp, job)
    }

    /// Where the walks of an observed chain start and end. Its weights are counts.
    pub(in crate::tui) fn chain_ends(&self) -> Option<(Vertex, Vertex)> {
        self.log.as_ref()?;
        self.file.graph.vertex(START).zip(self.file.graph.vertex(END))
    }

    /// The graph with the weights that cells and sums are worked in.
    pub(in crate::tui) fn weighted(&self) -> &Graph {
        self.chances.as_ref().unwrap_or(&self.file.graph)
    }

    /// The walks that came with the graph; or without any, the distinct recorded ones.
    pub(super) fn walks(&self) -> Vec<&[Vertex]> {
        match &self.log {
            Some(log) if self.file.walks.is_empty() => {
                log.variants().iter().map(|variant| &variant.walk[..]).collect()
            }
            _ => self.file.walks.iter().map(Vec::as_slice).collect(),
        }
    }

    fn new(
        input: Input,
        file: formats::Document,
        log: Option<Log>,
        stamp: Option<Stamp>,
        job: &Job,
    ) -> Result<Self> {
        let names = file.graph.names();
        // The first look at the arcs into a vertex is linear in the graph, so it is taken now.
        file.graph.predecessors(0);
        let first_vertex = Arc::new(Walk::new(vec![0], job)?);
        let mut loaded = Self {
            chances: None,
            id: Id::fresh(),
            rough_shortlex: Shortlex::new(&file.graph, None),
            first_vertex: Arc::new(Analysis::new(first_vertex, Signature::default(), job)?),
            codes: short_codes(names, job)?,
            input,
            file,
            stamp,
            log: log.map(Arc::new),
        };
        if loaded.chain_ends().is_some() && loaded.input.changes.scale.is_none() {
            loaded.chances = Some(loaded.file.graph.stochastic()?);
        }
        Ok(loaded)
    }
}
