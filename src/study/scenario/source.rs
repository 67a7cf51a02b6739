//! What was read, before any option has changed it.

use std::sync::Arc;

use crate::engine::Job;
use crate::engine::log::Log;
use crate::formats::walks::Kept;
use crate::formats::{Document, Input, Result};

#[derive(Clone)]
pub(crate) struct AsRead {
    /// The files, and how they were read.
    pub input: Input,
    pub document: Document,
    /// Walks from a second file. They follow the changed graph, since they may need arcs that a change adds.
    pub added_log: Option<Arc<Log>>,
    /// Whether it is no longer what its files hold.
    pub is_edited: bool,
}

impl AsRead {
    /// `None` if the input names neither a graph nor walks.
    pub fn read(input: Input, kept: Kept, job: &Job) -> Result<Option<Self>> {
        let input = input.resolved(job)?;
        let document = input.load(kept, job)?;
        Ok(document.map(|document| Self { input, document, added_log: None, is_edited: false }))
    }

    /// A document that has no file.
    pub fn of(document: Document) -> Self {
        Self { input: Input::default(), document, added_log: None, is_edited: true }
    }
}
