//! A graph as the explorer holds it, with its recorded walks.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::analysis::{Analysis, Walk};
use crate::engine::{Job, Shortlex, Signature, Vertex};
use crate::formats::notation::Vocabulary;
use crate::formats::{self, Input, Result};
use crate::tui::id::Id;

pub(crate) struct Loaded {
    pub(super) id: Id,
    pub(in crate::tui) input: Input,
    /// What the file holds, with the changes made.
    pub(in crate::tui) file: formats::Document,
    /// Of the graph's file, if it has one.
    pub(super) stamp: Option<Stamp>,
    pub(in crate::tui) recorded: Option<Vec<Recorded>>,
    /// The steps of the signature until the graph's maximum is known.
    pub(super) rough_shortlex: Shortlex,
    /// What is shown until a valid walk is typed.
    pub(super) first_vertex: Arc<Analysis>,
}

pub(in crate::tui) struct Recorded {
    pub walk: Box<[Vertex]>,
    /// Its case, or its line.
    pub label: Box<str>,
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
        let stamp = input.graph.as_deref().and_then(Stamp::of);
        let file = input.load(job)?.ok_or_else(|| formats::Error::new("no graph was given"))?;
        Self::new(input, file, stamp, job)
    }

    /// The same graph, with these recorded walks on it.
    pub(in crate::tui) fn with_walks(&self, walks: formats::walks::WalkFile, job: &Job) -> Result<Self> {
        let input = Input { walks: Some(walks), ..self.input.clone() };
        Self::new(input, self.file.clone(), self.stamp.clone(), job)
    }

    fn new(input: Input, mut file: formats::Document, stamp: Option<Stamp>, job: &Job) -> Result<Self> {
        let mut recorded = None;
        if let Some(walk_file) = &input.walks {
            let walks = recorded.insert(Vec::new());
            let notes = walk_file.for_each(Vocabulary::Graph(&file.graph), job, &mut |walk, origin| {
                let label = origin.case.map_or_else(|| format!("line {}", origin.line), Into::into).into();
                walks.push(Recorded { walk: walk.into(), label });
                Ok(())
            })?;
            // Walks that gave the graph were read for that, and have had their say.
            if input.graph.is_some() {
                file.notes.extend(notes);
            }
        }
        let names = file.graph.names();
        // The first look at the arcs into a vertex is linear in the graph, so it is taken now.
        file.graph.predecessors(0);
        let first_vertex = Arc::new(Walk::new(vec![0], names, job)?);
        Ok(Self {
            id: Id::fresh(),
            rough_shortlex: Shortlex::new(&file.graph, None),
            first_vertex: Arc::new(Analysis::new(first_vertex, Signature::default(), names, job)?),
            input,
            file,
            stamp,
            recorded,
        })
    }
}
