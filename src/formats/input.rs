//! What to load, as the user asked for it, so that it can be loaded again.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::error::{Error, ErrorKind, Result, refuse};
use super::notation::nearest;
use super::options::{Notice, note, words};
use super::source::Source;
use super::walks::{Kept, WalkFile};
use super::{Document, Options, Remedy, Setting, Topic, examples, graph};
use crate::engine::{Expression, Graph, Job};

#[derive(Clone, Debug, Default)]
pub(crate) struct Input {
    /// A file, `-`, an example or a family. Without it, the walks give the graph.
    pub graph: Option<PathBuf>,
    pub walks: Option<WalkFile>,
    pub options: Options,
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
    /// A graph that is in memory, and has no file.
    Document(Arc<Document>),
    /// A log, whose arcs are the graph of the other walks.
    Log(Box<WalkFile>),
    /// A log, which has become the input's walks.
    Walks,
}

impl Input {
    /// The graph and the walks that the options name. Nothing is read yet.
    pub fn of(options: &Options) -> Result<Self> {
        let walks = WalkFile::of_all(&options.walks, options);
        let files = Setting::all().filter(|setting| setting.row().is_file);
        let piped = files.flat_map(|setting| options.texts(setting)).filter(|path| path == "-");
        if piped.count() + usize::from(options.walk.as_deref() == Some("-")) > 1 {
            refuse!("only one input can come from stdin; give the other as a file");
        }
        options.scale()?;
        Ok(Self { graph: options.graph.clone(), walks, options: options.clone(), found: Found::Nothing })
    }

    /// The same files, read as a remedy says. One that names the graph's file as walks makes it those.
    pub fn mended(mut self, remedy: &Remedy) -> Result<Self> {
        self.options.apply(remedy)?;
        if let Some(WalkFile { source, mut reading, others }) = self.walks.take() {
            reading.apply(remedy)?;
            self.walks = Some(WalkFile { others, ..WalkFile::of(source, reading) });
        } else if !self.options.walks.is_empty() {
            return Self::of(&Options { graph: None, ..self.options });
        }
        Ok(self)
    }

    /// With a graph that is in memory, if there is one, in place of the named one.
    pub fn on(self, document: Option<Arc<Document>>) -> Self {
        let Some(document) = document else { return self };
        Self { graph: Some(PathBuf::new()), found: Found::Document(document), ..self }
    }

    /// As [`Self::resolved`], but it refuses an option for walks if there are none.
    pub fn checked(self, job: &Job) -> Result<Self> {
        let input = self.resolved(job)?;
        if input.graph.is_none() {
            input.options.check_no_ends("no file is given as the graph")?;
        }
        if let (None, Some(unused)) =
            (&input.walks, input.options.among(Setting::about(&[Topic::Log, Topic::Filter])).next())
        {
            refuse!(words!(
                unused,
                " is for a file of walks; name the file with ",
                Setting::Walks,
                ", or drop ",
                unused.dropped()
            ));
        }
        Ok(input)
    }

    /// The same input, but that an evident event log in the place of the graph is taken as walks.
    pub fn resolved(mut self, job: &Job) -> Result<Self> {
        let (Some(graph), Found::Nothing, None) = (&self.graph, &self.found, self.options.format) else {
            return Ok(self);
        };
        let file = WalkFile::new(graph, self.options.clone());
        let is_log = !self.options.names_an_end() && file.is_event_log(job);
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

    /// Reads the graph of a [resolved](Self::resolved) input. `None` if neither a graph nor walks were named.
    pub fn load(&self, kept: Kept, job: &Job) -> Result<Option<Document>> {
        let mut document = match (&self.graph, &self.walks, &self.found) {
            (Some(_), _, Found::Log(log)) => {
                log.graph_keeping(if kept == Kept::Chain { kept } else { Kept::First }, job)?
            }
            (_, _, Found::Document(document)) => Document::clone(document),
            (Some(graph), _, _) => self.open(graph, job)?,
            (None, Some(walks), _) => walks.graph_keeping(kept, job)?,
            (None, None, _) => return Ok(None),
        };
        if matches!((&self.graph, &self.found), (Some(_), Found::Log(_)) | (None, Found::Walks)) {
            document.tell([note!("this is a log, so it is read as ", Setting::Walks, " would read it")]);
        }

        document.tell(self.unused_parameters(&document.graph));
        if !matches!(self.found, Found::Document(_)) {
            document.parameters.merge(&self.options.parameters);
        }
        document.is_order_incidental |= matches!((&self.graph, &self.found), (_, Found::Log(_)) | (None, _));

        Ok(Some(document))
    }

    /// The note on what the user has given a value, and nothing has.
    fn unused_parameters(&self, graph: &Graph) -> Option<Notice> {
        let given = &self.options.parameters.values;
        if given.is_empty() {
            return None;
        }
        let mut used = graph.parameter_names();
        used.extend(Expression::names(self.options.scale().ok().flatten().iter()));
        let unused: Vec<&str> =
            given.keys().filter(|name| !used.contains(*name)).map(|name| &**name).collect();
        (!unused.is_empty()).then(|| note!("no weight has the parameter ", unused.join(" or ")))
    }

    /// Opens a graph, yet unchanged. A file of this name comes before an example or a family.
    pub(super) fn open(&self, graph: &Path, job: &Job) -> Result<Document> {
        if let Some(data) = self.options.held_for(graph) {
            let document = self.read(&data.source, job)?;
            return Ok(Document { graph: data.named(document.graph)?, ..document });
        }
        let name = graph.to_string_lossy();
        if !graph.exists() || graph.is_dir() {
            if examples::is_built_in(&name) {
                self.options.check_no_ends(&format!("{name} is built in"))?;
            }
            if let Some(text) = examples::find(examples::GRAPHS, &name) {
                let reading = Options { parameters: self.options.parameters.clone(), ..Options::default() };
                return graph::read(&Source::of_bytes(&name, text.as_bytes()), &reading, job);
            }
            if let Some(family) = examples::family(&name, job).map_err(|error| error.in_file(&name))? {
                return Ok(Document { name: name.into(), ..family.into() });
            }
            if examples::find(examples::WALK_FILES, &name).is_some() {
                let fault = words!("{name} is a file of walks; open it with ", Setting::Walks.to(&name));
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
        let mut may_be_events = false;
        let mut read = || {
            let mut draft = graph::draft(source, &self.options, job)?;
            may_be_events = draft.may_be_events;
            if self.options.undirected {
                draft.assumes_direction = false;
            }
            draft.finish(job)
        };
        // Only what would read as walks is sent to be read so.
        let file = WalkFile::of(source.clone(), Options { format: None, ..self.options.clone() });
        let as_walks = Setting::Walks.to(source.path().display());
        let is_a_log = || self.options.format.is_none() && self.walks.is_none() && file.has_events(job);
        let names_columns = |remedy: &Remedy| matches!(remedy.parts()[0].0, Setting::Case | Setting::Step);
        let would_read = |is_suspected: bool| match file.trial(&as_walks, job) {
            Ok(_) => is_suspected || is_a_log(),
            Err(error) => {
                error.words().remedies().next().is_some_and(|remedy| is_suspected || names_columns(remedy))
            }
        };
        let outcome = read();
        let is_said_to_be_a_graph =
            self.options.format.is_some() || self.options.weights.is_some() || self.options.names_an_end();
        let is_suspect =
            outcome.as_ref().map_or_else(|error| error.kind() == ErrorKind::Invalid, |_| may_be_events);
        if is_suspect
            && !is_said_to_be_a_graph
            && let Ok(sheet) = file.likeliest_sheet(job)
            && let Some(refusal) = self.options.refusal_as_graph(&sheet, job)
        {
            return Err(refusal.in_file(&source.label()));
        }
        let mut document = outcome.map_err(|error: Error| {
            let offers_walks =
                error.kind() == ErrorKind::Invalid && would_read(error.setting() == Some(Setting::Walks));
            let offer = offers_walks.then(|| words!("; if it holds walks, open it with ", as_walks.clone()));
            error.reworded(|cause| words!(cause, offer)).in_file(&source.label())
        })?;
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
