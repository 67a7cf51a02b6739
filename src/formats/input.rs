//! What to load, as the user asked for it, so that it can be loaded again.

use std::path::{Path, PathBuf};

use super::error::{Error, ErrorKind, Result, Setting};
use super::graph::{self, Reading};
use super::notation::nearest;
use super::text::Source;
use super::walks::{Kept, WalkFile, WalkReading};
use super::{Document, examples};
use crate::engine::{Expression, Graph, Job, Parameters};

#[derive(Clone, Debug, Default)]
pub(crate) struct Input {
    /// A file, `-`, an example or a family. Without it, the walks give the graph.
    pub graph: Option<PathBuf>,
    pub walks: Option<WalkFile>,
    pub reading: Reading,
    /// For a log that is named as the graph.
    pub walk_reading: WalkReading,
    pub changes: Changes,
    /// What [`Self::resolved`] found.
    pub found: Found,
}

/// What is known of the graph's file once it has been looked at.
#[derive(Clone, Debug, Default)]
pub(crate) enum Found {
    #[default]
    Nothing,
    /// A graph. A pipe can be read only once, so its source is kept.
    Graph(Source),
    /// A log, whose arcs are the graph of the other walks.
    Log(Box<WalkFile>),
    /// A log, which has become the input's walks.
    Walks,
}

/// Changes to a graph, in the order in which they are made.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Changes {
    pub undirected: bool,
    pub loops: bool,
    pub stochastic: bool,
    pub scale: Option<Expression>,
}

impl Changes {
    /// What the user may not expect of them on this graph.
    pub fn note(&self, graph: &Graph) -> Option<String> {
        let copies_a_complex_weight = self.undirected
            && graph.is_complex()
            && graph.arcs().any(|(from, to, weight)| weight.is_complex() && !graph.has_arc(to, from));
        let note = "--undirected does not conjugate complex weights; for a Hermitian matrix, list both arcs";
        copies_a_complex_weight.then(|| note.into())
    }

    pub fn apply(&self, mut graph: Graph, parameters: &Parameters) -> Result<Graph> {
        if self.undirected {
            graph = graph.undirected()?;
        }
        if self.loops {
            graph = graph.with_loops()?;
        }
        if self.stochastic {
            graph = graph.stochastic()?;
        }
        if let Some(scale) = &self.scale {
            graph = graph.scaled(
                &parameters
                    .weight_of(scale.clone())
                    .map_err(|error| error.reworded(|cause| format!("--scale: {cause}")))?,
            )?;
        }
        Ok(graph)
    }
}

impl Input {
    /// The same input, but that an evident event log in the place of the graph is taken as walks.
    /// Every load does this, so only a caller that looks at `walks` needs to.
    pub fn resolved(mut self, job: &Job) -> Result<Self> {
        let (Some(graph), Found::Nothing, None) = (&self.graph, &self.found, self.reading.format) else {
            return Ok(self);
        };
        let file = WalkFile::new(graph, self.walk_reading.clone());
        let is_log = file.is_event_log(job);
        job.check()?;
        if !is_log {
            self.found = Found::Graph(file.source);
        } else if self.walks.is_some() {
            self.found = Found::Log(Box::new(file));
        } else {
            self = Self { graph: None, walks: Some(file), found: Found::Walks, ..self };
        }
        Ok(self)
    }

    /// `None` if neither a graph nor walks were named. Recorded walks are not held, but for the
    /// first where they give the graph.
    pub fn load(&self, job: &Job) -> Result<Option<Document>> {
        self.clone().resolved(job)?.load_keeping(Kept::First, job)
    }

    /// As [`Self::load`], with every recorded walk after those of the graph's file, repeats included.
    pub fn load_with_walks(&self, job: &Job) -> Result<Option<Document>> {
        self.clone().resolved(job)?.load_keeping(Kept::All, job)
    }

    /// As [`Self::load`], before the changes are made.
    pub fn load_unchanged(&self, job: &Job) -> Result<Option<Document>> {
        self.clone().resolved(job)?.unchanged(Kept::First, job)
    }

    fn unchanged(&self, kept: Kept, job: &Job) -> Result<Option<Document>> {
        let mut document = match (&self.graph, &self.walks, &self.found) {
            (Some(_), _, Found::Log(log)) => log.graph_keeping(Kept::First, job)?,
            (Some(graph), _, _) => self.open(graph, job)?,
            (None, Some(walks), _) => walks.graph_keeping(kept, job)?,
            (None, None, _) => return Ok(None),
        };
        if matches!((&self.graph, &self.found), (Some(_), Found::Log(_)) | (None, Found::Walks)) {
            document.notes.insert(0, "this is a log, so it is read as --walks would read it".into());
        }
        document.notes.extend(self.changes.note(&document.graph));
        document.notes.extend(self.unused_parameters(&document.graph));
        document.parameters.0.extend(self.reading.parameters.0.clone());
        Ok(Some(document))
    }

    /// The note on what the user has given a value, and nothing has.
    fn unused_parameters(&self, graph: &Graph) -> Option<String> {
        let given = &self.reading.parameters.0;
        if given.is_empty() {
            return None;
        }
        let mut used = graph.parameter_names();
        used.extend(Expression::names(self.changes.scale.iter()));
        let unused: Vec<&str> =
            given.keys().filter(|name| !used.contains(*name)).map(|name| &**name).collect();
        (!unused.is_empty()).then(|| format!("no weight has the parameter {}", unused.join(" or ")))
    }

    fn load_keeping(&self, kept: Kept, job: &Job) -> Result<Option<Document>> {
        let Some(mut document) = self.unchanged(kept, job)? else { return Ok(None) };
        document.graph = self.changes.apply(document.graph, &document.parameters)?;
        // The walks may need arcs that the changes add.
        if let (Some(_), Some(walks), Kept::All) = (&self.graph, &self.walks, kept) {
            walks.add_to(&mut document, job)?;
        }
        Ok(Some(document))
    }

    /// Opens a graph, yet unchanged. A file of this name comes before an example or a family.
    pub(super) fn open(&self, graph: &Path, job: &Job) -> Result<Document> {
        let name = graph.to_string_lossy();
        if !graph.exists() || graph.is_dir() {
            if let Some(text) = examples::find(examples::GRAPHS, &name) {
                let reading = Reading { parameters: self.reading.parameters.clone(), ..Reading::default() };
                return graph::read(&Source::of_bytes(&name, text.as_bytes()), &reading, job);
            }
            if let Some(family) = examples::family(&name).map_err(|error| error.in_file(&name))? {
                return Ok(Document { name: name.into(), ..family.into() });
            }
            if examples::find(examples::WALK_FILES, &name).is_some() {
                let fault = format!("{name} is a file of walks; open it with --walks {name}");
                return Err(Error::new(fault).settled_by(Setting::Walks));
            }
            check_graph_exists(graph)?;
        }
        match &self.found {
            Found::Graph(source) if source.label() == Source::new(graph).label() => self.read(source, job),
            _ => self.read(&Source::new(graph), job),
        }
    }

    /// Reads a graph, yet unchanged. If it has no name, it takes the file's.
    pub(super) fn read(&self, source: &Source, job: &Job) -> Result<Document> {
        let read = || {
            let mut draft = graph::draft(source, &self.reading, job)?;
            if self.changes.undirected {
                draft.assumes_direction = false;
            }
            draft.finish(job)
        };
        let mut document = read().map_err(|error| error.in_file(&source.label()))?;
        if document.name.is_empty() {
            document.name = source.stem();
        }
        Ok(document)
    }
}

/// Refuses a name that is no file, example or family, with the nearest that is one. Nothing is read.
pub(crate) fn check_graph_exists(graph: &Path) -> Result<()> {
    let name = graph.to_string_lossy();
    if name == "-" || graph.exists() || examples::is_built_in(&name) {
        return Ok(());
    }
    let mend = match nearest(&name, examples::names().chain(siblings(graph))) {
        Some(meant) => format!("no such file, example or family; did you mean {meant}?"),
        None => "no such file, example or family; `walkscope examples` lists the last two".into(),
    };
    Err(Error::of_kind(ErrorKind::NotFound, mend).in_file(&name))
}

/// Some of the paths in the folder that a path is in.
fn siblings(path: &Path) -> impl Iterator<Item = String> {
    const MOST: usize = 2_000;
    let entries = Path::new(".").join(path.with_file_name("")).read_dir().into_iter().flatten().flatten();
    entries.take(MOST).map(|entry| path.with_file_name(entry.file_name()).display().to_string())
}

/// A seed for when the user gave none. It is short enough to type again.
pub(crate) fn fresh_seed() -> u64 {
    rand::TryRngCore::try_next_u32(&mut rand::rngs::OsRng).unwrap_or(std::process::id()).into()
}
