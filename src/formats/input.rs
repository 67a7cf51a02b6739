//! What to load, as the user asked for it, so that it can be loaded again.

use std::path::PathBuf;

use super::Document;
use super::error::Result;
use super::graph::{self, Reading};
use super::walks::WalkFile;
use crate::engine::{Graph, Job, Weight};

#[derive(Clone, Debug, Default)]
pub(crate) struct Input {
    /// A file, `-`, an example or a family. Without it, the walks give the graph.
    pub graph: Option<PathBuf>,
    pub walks: Option<WalkFile>,
    pub reading: Reading,
    pub changes: Changes,
}

/// Changes to a graph, in the order in which they are made.
#[derive(Clone, Debug, Default)]
pub(crate) struct Changes {
    pub undirected: bool,
    pub loops: bool,
    pub stochastic: bool,
    pub scale: Option<Weight>,
}

impl Changes {
    pub fn apply(&self, mut graph: Graph) -> Result<Graph> {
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
            graph = graph.scaled(scale)?;
        }
        Ok(graph)
    }
}

impl Input {
    /// `None` if neither a graph nor walks were named.
    pub fn load(&self, job: &Job) -> Result<Option<Document>> {
        let mut document = match (&self.graph, &self.walks) {
            (Some(graph), _) => graph::open(graph, self.reading, job)?,
            (None, Some(walks)) => walks.graph(job)?,
            (None, None) => return Ok(None),
        };
        if self.changes.undirected {
            document.notes.retain(|note| !note.starts_with(graph::ASSUMED_DIRECTED));
        }
        Ok(Some(Document { graph: self.changes.apply(document.graph)?, ..document }))
    }
}

/// A seed for when the user gave none. It is short enough to type again.
pub(crate) fn fresh_seed() -> u64 {
    rand::TryRngCore::try_next_u32(&mut rand::rngs::OsRng).unwrap_or(std::process::id()).into()
}
