//! What saving writes, under which name, and what replacing a file with it would lose.

use std::io::{self, Write};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::analysis::Walk;
use super::loaded::{FileVersion, Loaded};
use crate::engine::{Job, Signature, Vertex};
use crate::formats::notation::Vocabulary;
use crate::formats::{self, ErrorKind, Format, Options, Result, Setting, graph, print_walk, save};
use crate::study::Scenario;
use crate::tui::id::Id;

/// Up to this many arcs, steps or bytes of the old file, what would be lost is found at once.
const SMALL: usize = 50_000;

/// A graph as it was between two edits, under its changes.
type Edition = (Option<Id>, Vec<(Setting, Vec<String>)>);

fn edition(loaded: &Loaded) -> Edition {
    (loaded.edit, loaded.scenario.changes())
}

/// What has been saved of one file. Undo does not take a save back, so all its snapshots share this.
#[derive(Clone)]
pub(super) struct Saves {
    pub file: Id,
    saved: Arc<Mutex<Saved>>,
}

struct Saved {
    /// The walks that saves added, as text, which outlives a reload. Writes take turns, and
    /// each adds its own walk, so that none depends on when the one before it ended.
    walks: Vec<String>,
    /// The last file that took the whole document.
    last: Option<FileVersion>,
    /// The graph that was last read or written.
    graph: Edition,
}

impl Saves {
    pub fn of(loaded: &Loaded) -> Self {
        let saved = Saved { walks: Vec::new(), last: None, graph: (None, loaded.scenario.changes()) };
        Self { file: Id::fresh(), saved: Arc::new(Mutex::new(saved)) }
    }

    fn lock(&self) -> MutexGuard<'_, Saved> {
        self.saved.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn last(&self) -> Option<FileVersion> {
        self.lock().last.clone()
    }

    pub fn has_graph_of(&self, loaded: &Loaded) -> bool {
        self.lock().graph == edition(loaded)
    }

    pub fn note_reading(&self, loaded: &Loaded) {
        self.lock().graph = edition(loaded);
    }
}

/// The document at one moment.
#[derive(Clone)]
pub(in crate::tui) struct Contents {
    pub(super) loaded: Arc<Loaded>,
    /// The typed walk, unless it is known to be `last_valid`.
    pub(super) unread: Option<Arc<str>>,
    pub(super) last_valid: Arc<Walk>,
    pub(super) signature: Signature,
    pub(super) scenario: Arc<Scenario>,
    pub(super) saves: Saves,
}

impl PartialEq for Contents {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.loaded, &other.loaded)
            && self.unread == other.unread
            && self.last_valid.id == other.last_valid.id
            && self.signature == other.signature
            && Arc::ptr_eq(&self.scenario, &other.scenario)
    }
}

/// A file's content, and what could not go into it.
struct Gathered {
    file: formats::Document,
    current: Vec<Vertex>,
    losses: Vec<String>,
}

impl Contents {
    /// The last file saved, else the source if it is RON and the graph is still its own.
    pub fn own_file(&self) -> Option<String> {
        if let Some(save) = self.saves.last() {
            let here = std::env::current_dir().unwrap_or_default();
            return Some(save.path.strip_prefix(here).unwrap_or(&save.path).display().to_string());
        }
        let source = self
            .loaded
            .scenario
            .source
            .input
            .graph
            .as_deref()
            .filter(|_| self.loaded.version.is_some() && !self.is_changed())?;
        source.extension().is_some_and(|ending| ending == "ron").then(|| source.display().to_string())
    }

    fn is_changed(&self) -> bool {
        self.loaded.scenario.changes().iter().any(|(change, _)| *change != Setting::Set)
            && !self.loaded.file().name.is_empty()
    }

    /// The file to offer.
    pub fn name(&self, stem: &str) -> String {
        self.own_file()
            .unwrap_or_else(|| format!("{stem}{}.ron", if self.is_changed() { "-changed" } else { "" }))
    }

    /// The walk that a text stands for, or `None` if it has a fault.
    fn read(&self, text: &str, job: &Job) -> Result<Option<Vec<Vertex>>> {
        match Vocabulary::Graph(self.loaded.graph()).parse_within(text, job) {
            Ok(walk) => Ok(Some(walk)),
            Err(error) if matches!(error.kind(), ErrorKind::Invalid | ErrorKind::Limit) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// Every walk that was loaded stays, with its repeats. The current one and those saved before
    /// are added if they are new, and the current one comes first, so that the file opens on it.
    fn gather(&self, format: Format, job: &Job) -> Result<Gathered> {
        let mut losses = Vec::new();
        let mut current = self.last_valid.tree.walk().to_vec();
        if let Some(text) = &self.unread {
            match self.read(text, job)? {
                Some(walk) => current = walk,
                None => {
                    losses.push("the typed walk has a fault, so the last valid one is in its place".into())
                }
            }
        }
        let mut file = if format.holds_walks() {
            self.scenario.to_document()?
        } else {
            self.scenario.to_scaled_document(job)?
        };
        let recorded = self.loaded.log().map_or(&[][..], |log| log.variants());
        let is_new = |walk: &Vec<Vertex>, walks: &[Vec<Vertex>]| {
            !walks.contains(walk) && recorded.iter().all(|variant| variant.walk[..] != walk[..])
        };
        let saved = self.saves.lock().walks.clone();
        for text in &saved {
            match self.read(text, job)? {
                Some(walk) if is_new(&walk, &file.walks) => file.walks.insert(0, walk),
                Some(_) => {}
                None => losses.push("a walk that was saved before is no longer one on this graph".into()),
            }
        }
        if let Some(place) = self
            .loaded
            .file()
            .walks
            .iter()
            .position(|walk| *walk == current)
            .and(file.walks.iter().position(|walk| *walk == current))
        {
            file.walks[..=place].rotate_right(1);
        } else if is_new(&current, &file.walks) {
            file.walks.insert(0, current.clone());
        }

        file.signature = Some(self.signature.clone());

        Ok(Gathered { file, current, losses })
    }

    /// Says what could not be written.
    pub fn write(&self, format: Format, job: &Job, output: &mut dyn Write) -> io::Result<Vec<String>> {
        let Gathered { file, current, mut losses } =
            self.gather(format, job).map_err(formats::Error::into_io)?;
        losses.extend(graph::write(&file, format, output)?);

        if format.holds_walks() {
            let text = print_walk(&current, &file.graph);
            let saved = &mut self.saves.lock().walks;
            if !saved.contains(&text) {
                saved.push(text);
            }
        }
        Ok(losses)
    }

    /// Writes it as RON, without counting that as a save.
    pub fn write_copy(&self, job: &Job, output: &mut dyn Write) -> io::Result<()> {
        let gathered = self.gather(Format::Ron, job).map_err(formats::Error::into_io)?;
        graph::write(&gathered.file, Format::Ron, output).map(drop)
    }

    pub fn is_quick_to_compare_with(&self, path: &Path) -> bool {
        let file = &self.loaded.file();
        let sizes = [
            file.graph.arc_count(),
            file.walks.len() + self.loaded.log().map_or(0, |log| log.walk_count() as usize),
            self.last_valid.steps(),
            FileVersion::of(path).map_or(0, |old| old.bytes as usize),
        ];
        self.unread.is_none() && sizes.iter().all(|&size| size <= SMALL)
    }

    /// Sentences on what writing over `path` would lose, of the old file and of the document.
    pub fn cost_of_replacing(&self, path: &Path, job: &Job) -> Result<Vec<String>> {
        let now = FileVersion::of(path);
        let is_it = |version: &&FileVersion| now.as_ref().is_some_and(|now| now.path == version.path);
        let last_save = self.saves.last();
        let saved = last_save.as_ref().filter(is_it);
        let format = save::format_for(path)?;
        let Gathered { file, losses, .. } = self.gather(format, job)?;
        let mut lost = Vec::new();
        match saved.or(self.loaded.version.as_ref().filter(is_it)) {
            None => lost.push("all that it holds now".to_string()),
            Some(known) => {
                if Some(known) != now.as_ref() {
                    lost.push("what another program has changed in it".into());
                }
                let reading = if saved.is_some() { &Options::default() } else { &self.loaded.scenario.given };
                lost.extend(save::lost_by_replacing(path, reading, (&file, format), job));
            }
        }
        let mut sentences = Vec::new();
        if !lost.is_empty() {
            sentences.push(format!("it would lose {}", lost.join(", and ")));
        }
        sentences.extend(losses);
        if !format.holds_walks() {
            sentences.extend(graph::write(&file, format, &mut io::sink())?);
        }
        Ok(sentences)
    }

    /// Call once it has been written there. Only a format that holds everything counts as a save.
    pub fn note_save(&self, path: &Path) {
        if save::format_for(path).is_ok_and(Format::holds_walks) {
            let mut saved = self.saves.lock();
            saved.graph = edition(&self.loaded);
            saved.last = FileVersion::of(path);
        }
    }
}
