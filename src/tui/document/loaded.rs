//! A graph as the explorer holds it, with its recorded walks.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::analysis::{Analysis, Walk};
use super::made_up;
use crate::engine::log::{END, Log, START};
use crate::engine::{
    Function, Graph, GraphBuilder, Job, ModelSettings, Names, Parameters, Shortlex, Signature, Vertex,
};
use crate::formats::model::Look;
use crate::formats::notation::{Vocabulary, short_codes};
use crate::formats::walks::WalkFile;
use crate::formats::{self, Input, Notice, Options, Result, Words, examples};
use crate::study::logs::Recorded;
use crate::study::models::doubts;
use crate::tui::id::Id;

/// A graph needs a vertex, so an empty one has this in its place. It is never shown.
const PLACEHOLDER: &str = "(empty)";

#[derive(Clone)]
pub(crate) struct Loaded {
    pub(super) id: Id,
    pub(in crate::tui) input: Input,
    /// What the file holds, with the edits and then the changes made.
    pub(in crate::tui) file: formats::Document,
    /// The graph before the changes, if there are any.
    base: Option<Graph>,
    /// Of the last edit, if there has been one.
    pub(super) edit: Option<Id>,
    /// Whether the graph has no vertex yet.
    pub(in crate::tui) is_empty: bool,
    /// Whether the weights that sums are worked in are chances.
    pub(in crate::tui) is_chain: bool,
    /// What there is to say of its weights, without rates and with them.
    pub(super) doubts: [Vec<Words>; 2],
    /// What stands in where the file has no walk.
    pub(super) made_up_walk: Vec<Vertex>,
    /// Of the graph's file, if it has one.
    pub(super) version: Option<FileVersion>,
    pub(in crate::tui) log: Option<Arc<Log>>,
    recorded: Option<Recorded>,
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

impl Loaded {
    /// With nothing named, the example `figure` opens.
    pub(crate) fn load(mut input: Input, job: &Job) -> Result<Self> {
        if input.graph.is_none() && input.walks.is_none() {
            input.graph = Some("figure".into());
        }
        let input = input.resolved(job)?;
        if let (None, Some(walks)) = (&input.graph, &input.walks) {
            let mut names = Names::default();
            let (log, notes) = walks.log(Vocabulary::free(&mut names), true, job)?;
            let mut file = formats::Document::from(log.graph(names, true)?);
            file.name = walks.source.stem();
            file.description = "The graph is the arcs of the recorded walks, from (start) to (end), each weighing its number of uses.".into();
            file.tell(notes);
            file.parameters = input.options.parameters.clone();
            file.is_order_incidental = true;
            file.frame(&input.options, job)?;
            return Self::new(input, file, Some(Arc::new(log)), job);
        }
        let version = input.graph.as_deref().and_then(FileVersion::of);
        let graph_alone = Input { walks: None, ..input.clone() };
        let mut file =
            graph_alone.load_unchanged(job)?.ok_or_else(|| formats::Error::new("no graph was given"))?;
        file.frame(&input.options, job)?;
        let log = Log::of_document(&file).map(Arc::new);
        let loaded = Self { version, ..Self::new(graph_alone, file, log, job)? };
        match input.walks {
            Some(walks) => loaded.with_walks(walks, job),
            None => Ok(loaded),
        }
    }

    /// One that is built in, even where a file has its name.
    pub(in crate::tui) fn example(name: &str, job: &Job) -> Result<Self> {
        let text = examples::find(examples::GRAPHS, name).unwrap_or_default();
        Self::new(Input::default(), formats::read(text.as_bytes(), None, job)?, None, job)
    }

    /// Edits that were kept, which have no file of their own, and are still unsaved.
    pub(in crate::tui) fn restored(path: &Path, job: &Job) -> Result<Self> {
        let file = formats::open_path(path, job)?;
        let log = Log::of_document(&file).map(Arc::new);
        Ok(Self { edit: Some(Id::fresh()), ..Self::new(Input::default(), file, log, job)? })
    }

    /// A graph with no vertex, and no file.
    pub(crate) fn empty() -> Result<Self> {
        let mut builder = GraphBuilder::new();
        builder.vertex(PLACEHOLDER)?;
        Ok(Self {
            is_empty: true,
            ..Self::new(Input::default(), builder.build()?.into(), None, &Job::new())?
        })
    }

    /// The same graph, with these recorded walks on it.
    pub(in crate::tui) fn with_walks(mut self, walks: WalkFile, job: &Job) -> Result<Self> {
        let (log, notes) = walks.log(Vocabulary::Graph(&self.file.graph), true, job)?;
        self.file.tell(notes);
        self.input.walks = Some(walks);
        self.log = Some(Arc::new(log));
        self.id = Id::fresh();
        self.take_in_log()?;
        Ok(self)
    }

    /// The same file and log, with another graph under other changes. Its walks are the caller's to mend.
    pub(super) fn with_graph(
        &self,
        base: Graph,
        options: Options,
        parameters: Parameters,
        job: &Job,
    ) -> Result<Self> {
        let input = Input { options, ..self.input.clone() };
        let loaded = Self::new(
            input,
            formats::Document { parameters, ..self.file.with_graph(base) },
            self.log.clone(),
            job,
        )?;
        Ok(Self { version: self.version.clone(), edit: self.edit, ..loaded })
    }

    /// The graph that edits are made in.
    pub(super) fn base(&self) -> &Graph {
        self.base.as_ref().unwrap_or(&self.file.graph)
    }

    pub(in crate::tui) fn recorded(&self) -> Option<Recorded> {
        self.recorded.clone()
    }

    pub(crate) fn warnings(&self) -> Vec<&Notice> {
        self.file.notices.iter().filter(|notice| notice.is_warning).collect()
    }

    /// Whether it is an economy's table or a generator, whose user has come for a sum.
    pub(in crate::tui) fn looks_like_a_model(&self) -> bool {
        matches!(self.file.look, Some(Look::InputsByColumns | Look::Generator { .. }))
    }

    /// What the header calls it.
    pub(in crate::tui) fn title(&self) -> &str {
        if self.file.name.is_empty() { "untitled" } else { &self.file.name }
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

    /// The file's graph is yet to be changed.
    fn new(input: Input, mut file: formats::Document, log: Option<Arc<Log>>, job: &Job) -> Result<Self> {
        let base = (!input.options.changes().is_empty()).then(|| file.graph.clone());
        file.look = Look::of(&file.graph, input.options.transpose).filter(|_| log.is_none());
        file.graph = input.options.change(file.graph, &file.parameters)?;
        let doubts = [false, true].map(|rates| {
            let file = formats::Document {
                framing: ModelSettings { rates, ..ModelSettings::default() },
                look: file.look,
                ..file.graph.clone().into()
            };
            doubts(&file, &input.options, Function::Walks).into_iter().map(|notice| notice.words).collect()
        });
        // The first look at the arcs into a vertex is linear in the graph, so it is taken now.
        file.graph.predecessors(0);
        let first_vertex = Arc::new(Walk::new(vec![0], job)?);
        let mut loaded = Self {
            id: Id::fresh(),
            base,
            doubts,
            edit: None,
            is_empty: false,
            is_chain: false,
            made_up_walk: Vec::new(),
            version: None,
            chances: None,
            recorded: None,
            rough_shortlex: Shortlex::new(&file.graph, None),
            first_vertex: Arc::new(Analysis::new(first_vertex, Signature::default(), job)?),
            codes: short_codes(file.graph.names(), job)?,
            input,
            file,
            log,
        };
        loaded.take_in_log()?;
        loaded.made_up_walk = made_up::with_cycles(loaded.weighted(), loaded.is_chain);
        Ok(loaded)
    }

    fn take_in_log(&mut self) -> Result<()> {
        self.recorded = self.log.clone().map(|log| Recorded::new(log, self.file.graph.shared_names()));
        let has_counts = self.chain_ends().is_some() && self.input.options.scale.is_none();
        self.chances = has_counts.then(|| self.file.graph.stochastic()).transpose()?;
        self.is_chain = self.weighted().is_chain();
        Ok(())
    }
}
