//! A graph as the explorer holds it, with its recorded walks.

use std::sync::Arc;

use super::analysis::{Analysis, Walk};
use crate::engine::{Job, Shortlex, Signature, Vertex};
use crate::formats::notation::Vocabulary;
use crate::formats::{self, Document, Input, Result};
use crate::tui::state::Id;

pub(crate) struct Loaded {
    pub(in crate::tui) id: Id,
    pub(in crate::tui) input: Input,
    pub(in crate::tui) document: Document,
    pub(in crate::tui) recorded: Option<Vec<Recorded>>,
    /// The steps of the signature until the graph's maximum is known.
    pub(in crate::tui) rough_shortlex: Shortlex,
    /// What is shown until a valid walk is typed.
    pub(in crate::tui) first_vertex: Arc<Analysis>,
    pub(in crate::tui) is_reload: bool,
}

pub(in crate::tui) struct Recorded {
    pub walk: Box<[Vertex]>,
    /// Its case, or its line.
    pub label: Box<str>,
}

impl Loaded {
    /// With nothing named, the example `figure` opens.
    pub(crate) fn load(mut input: Input, job: &Job) -> Result<Self> {
        if input.graph.is_none() && input.walks.is_none() {
            input.graph = Some("figure".into());
        }
        let document = input.load(job)?.ok_or_else(|| formats::Error::new("no graph was given"))?;
        Self::new(input, document, job)
    }

    pub(in crate::tui) fn new(input: Input, mut document: Document, job: &Job) -> Result<Self> {
        let mut recorded = None;
        if let Some(file) = &input.walks {
            let walks = recorded.insert(Vec::new());
            let notes = file.for_each(Vocabulary::Graph(&document.graph), job, &mut |walk, origin| {
                let label = origin.case.map_or_else(|| format!("line {}", origin.line), Into::into).into();
                walks.push(Recorded { walk: walk.into(), label });
                Ok(())
            })?;
            document.notes.extend(notes.into_iter().filter(|_| input.graph.is_some()));
        }
        let (graph, names) = (&document.graph, document.graph.names());
        // The first look at the arcs into a vertex is linear in the graph, so it is taken now.
        graph.predecessors(0);
        let first_vertex =
            Arc::new(Analysis::new(Arc::new(Walk::new(vec![0], names)?), Signature::default(), names)?);
        Ok(Self {
            id: Id::fresh(),
            rough_shortlex: Shortlex::new(graph, None),
            input,
            document,
            recorded,
            first_vertex,
            is_reload: false,
        })
    }
}
