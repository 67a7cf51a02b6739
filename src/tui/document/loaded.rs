//! A scenario as the explorer holds it, with what the screen needs to know of its graph.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::analysis::{Analysis, Walk};
use super::made_up;
use crate::engine::log::Log;
use crate::engine::{Function, Graph, GraphBuilder, Job, Names, Shortlex, Signature, Vertex};
use crate::formats::notation::short_codes;
use crate::formats::walks::{Kept, WalkFile};
use crate::formats::{self, Input, Notice, Options, Remedy, Result, examples};
use crate::study::Scenario;
use crate::study::scenario::AsRead;
use crate::tui::id::Id;

/// A graph needs a vertex, so an empty one has this in its place. It is never shown.
const PLACEHOLDER: &str = "(empty)";

#[derive(Clone)]
pub(crate) struct Loaded {
    /// Changes with the graph, but not with its ends or its scale.
    pub(super) id: Id,
    pub(in crate::tui) scenario: Arc<Scenario>,
    /// The same, but that a log's counts are probabilities.
    pub(in crate::tui) weighed: Arc<Scenario>,
    /// Of the last edit, if there has been one.
    pub(super) edit: Option<Id>,
    /// Whether the graph has no vertex yet.
    pub(in crate::tui) is_empty: bool,
    /// Whether the weights that sums are worked in are chances.
    pub(in crate::tui) is_chain: bool,

    /// What stands in where the file has no walk.
    pub(super) made_up_walk: Vec<Vertex>,
    /// Of the graph's file, if it has one.
    pub(super) version: Option<FileVersion>,
    /// What stands for each vertex on the screen, where names are long.
    pub(in crate::tui) codes: Option<Arc<Names>>,
    /// The steps of the signature until the graph's maximum is known.
    pub(super) rough_shortlex: Shortlex,
    /// What is shown until a valid walk is typed.
    pub(super) first_vertex: Arc<Analysis>,
}

/// A file as it was at some time, by which it is known again under any name.
#[derive(Clone, PartialEq)]
pub(super) struct FileVersion {
    pub path: PathBuf,
    modified: Option<SystemTime>,
    pub bytes: u64,
}

impl FileVersion {
    pub fn of(path: &Path) -> Option<Self> {
        let about = path.metadata().ok().filter(|about| about.is_file())?;
        Some(Self { path: path.canonicalize().ok()?, modified: about.modified().ok(), bytes: about.len() })
    }
}

fn weighed(scenario: &Arc<Scenario>, job: &Job) -> Result<Arc<Scenario>> {
    match scenario.proposed_weights() {
        nothing if nothing.parts().is_empty() => Ok(scenario.clone()),
        proposal => scenario.with(&proposal, job).map(Arc::new),
    }
}

impl Loaded {
    /// With nothing named, the example `figure` opens.
    pub(crate) fn load(mut input: Input, job: &Job) -> Result<Self> {
        if input.graph.is_none() && input.walks.is_none() {
            input.graph = Some("figure".into());
        }
        let mut input = input.resolved(job)?;
        let version = input.graph.as_deref().and_then(FileVersion::of);
        let added = input.walks.take_if(|_| input.graph.is_some());
        // A log's own chain says where its cases start and end.
        input.walks.iter_mut().for_each(|walks| walks.reading.ends |= walks.reading.lag.is_none());
        let given = input.options.clone();
        let source = AsRead::read(input, Kept::Cases, job)?
            .ok_or_else(|| formats::Error::new("no graph was given"))?;
        let mut scenario = Scenario::resolve(source.into(), given, job)?;
        // The panes would infer these anyway. As options, they show on the screen and turn the drawing too.
        scenario = scenario.with_inferred(job)?.unwrap_or(scenario);
        if let Some(walks) = added {
            scenario = scenario.with_walks(walks, job)?;
        }
        Ok(Self { version, ..Self::new(scenario, job)? })
    }

    fn without_a_file(document: formats::Document, job: &Job) -> Result<Self> {
        Self::new(Scenario::resolve(AsRead::of(document).into(), Options::default(), job)?, job)
    }

    /// One that is built in, even where a file has its name.
    pub(in crate::tui) fn example(name: &str, job: &Job) -> Result<Self> {
        let text = examples::find(examples::GRAPHS, name).unwrap_or_default();
        Self::without_a_file(formats::read(text.as_bytes(), None, job)?, job)
    }

    /// Edits that were kept, which have no file of their own, and are still unsaved.
    pub(in crate::tui) fn restored(path: &Path, job: &Job) -> Result<Self> {
        Ok(Self { edit: Some(Id::fresh()), ..Self::without_a_file(formats::open_path(path, job)?, job)? })
    }

    /// A graph with no vertex, and no file.
    pub(crate) fn empty() -> Result<Self> {
        let mut builder = GraphBuilder::new();
        builder.vertex(PLACEHOLDER)?;
        Ok(Self { is_empty: true, ..Self::without_a_file(builder.build()?.into(), &Job::new())? })
    }

    /// The same graph, with these recorded walks on it.
    pub(in crate::tui) fn with_walks(&self, walks: WalkFile, job: &Job) -> Result<Self> {
        self.succeeded_by(self.scenario.with_walks(walks, job)?, job)
    }

    /// The same file, with another graph.
    pub(super) fn succeeded_by(&self, scenario: Scenario, job: &Job) -> Result<Self> {
        Ok(Self {
            version: self.version.clone(),
            edit: self.edit,
            is_empty: self.is_empty,
            ..Self::new(scenario, job)?
        })
    }

    /// The same graph, under other options of its model.
    pub(super) fn with_model(&self, remedy: &Remedy) -> Result<Self> {
        let scenario = Arc::new(self.scenario.with(remedy, &Job::new())?);
        Ok(Self { weighed: weighed(&scenario, &Job::new())?, scenario, ..self.clone() })
    }

    /// What the file holds, with the edits and then the changes made.
    pub(in crate::tui) fn file(&self) -> &formats::Document {
        &self.scenario.document
    }

    pub(in crate::tui) fn graph(&self) -> &Graph {
        &self.file().graph
    }

    pub(in crate::tui) fn log(&self) -> Option<&Arc<Log>> {
        self.scenario.log.as_ref().map(|recorded| &recorded.log)
    }

    /// Its files, with the options as they are now.
    pub(in crate::tui) fn input(&self) -> Input {
        Input { options: self.scenario.given.clone(), ..self.scenario.source.input.clone() }
    }

    pub(crate) fn warnings(&self) -> Vec<&Notice> {
        self.file().notices.iter().filter(|notice| notice.is_warning).collect()
    }

    /// Whether it is an economy's table or a generator, whose user has come for a sum.
    pub(in crate::tui) fn looks_like_a_model(&self) -> bool {
        let scenario = &self.scenario;
        self.log().is_none()
            && (scenario.options.kind.is_some()
                || scenario.document.framing.rates
                || scenario.looks_like_coefficients())
    }

    /// What the header calls it.
    pub(in crate::tui) fn title(&self) -> &str {
        if self.file().name.is_empty() { "untitled" } else { &self.file().name }
    }

    /// The graph with the weights that cells and sums are worked in, before any scale.
    pub(in crate::tui) fn weighted(&self) -> &Graph {
        &self.weighed.document.graph
    }

    /// The walks that came with the graph; or without any, the distinct recorded ones.
    pub(super) fn walks(&self) -> Vec<&[Vertex]> {
        match self.log() {
            Some(log) if self.file().walks.is_empty() => {
                log.variants().iter().map(|variant| &variant.walk[..]).collect()
            }
            _ => self.file().walks.iter().map(Vec::as_slice).collect(),
        }
    }

    fn new(scenario: Scenario, job: &Job) -> Result<Self> {
        let scenario = Arc::new(scenario);
        let weighed = weighed(&scenario, job)?;
        let graph = &weighed.document.graph;

        // The first look at the arcs into a vertex is linear in the graph, so it is taken now.
        scenario.document.graph.predecessors(0);
        let first_vertex = Arc::new(Walk::new(vec![0], job)?);
        let is_chain = graph.is_chain();
        let jumps = weighed
            .document
            .framing
            .changed(graph, Function::Walks)
            .map_or_else(|_| graph.clone(), |walks| walks.graph);
        Ok(Self {
            id: Id::fresh(),
            edit: None,
            is_empty: false,
            is_chain,
            made_up_walk: made_up::with_cycles(&jumps, is_chain || weighed.document.framing.rates),
            version: None,
            rough_shortlex: Shortlex::new(graph, None),
            first_vertex: Arc::new(Analysis::new(first_vertex, Signature::default(), job)?),
            codes: short_codes(graph.names(), job)?.map(Arc::new),
            scenario,
            weighed,
        })
    }
}
