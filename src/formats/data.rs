//! What is in memory, and is read as a file would be.

use std::path::Path;

use arrow_array::RecordBatch;
use arrow_schema::Schema;

use super::table::{Column, Frame, Grid, Nested};
use super::{Error, Result, Source, refuse};
use crate::engine::{Graph, Job, Names};
use crate::formats::notation::cited;

/// It stands for a file in any option of a [`Question`](crate::study::Question) that holds it.
#[derive(Clone, Debug)]
pub struct Data {
    pub(crate) source: Source,
    names: Option<Names>,
}

impl Data {
    /// The content of a file of this name, in any format. It is copied once.
    pub fn of_bytes(name: &str, bytes: &[u8]) -> Self {
        Self { source: Source::of_bytes(name, bytes), names: None }
    }

    /// A table, from its headers and its columns. They are checked, and not copied.
    pub fn of_columns(name: &str, columns: Vec<(String, Column)>) -> std::result::Result<Self, Error> {
        let frame = Frame { grid: Grid::of_columns(columns)?, nested: Nested::default() };
        Ok(Self { source: Source::of_frame(name, frame), names: None })
    }

    /// A table, from Arrow's batches. It is read as the same table in a Parquet file would be.
    pub fn of_batches(
        name: &str,
        schema: &Schema,
        batches: &[RecordBatch],
    ) -> std::result::Result<Self, Error> {
        Ok(Self {
            source: Source::of_frame(name, Frame::of_batches(schema, batches, &Job::new())?),
            names: None,
        })
    }

    /// The vertices of its graph have these names, in their order, in place of the file's. They must differ.
    pub fn with_names(self, given: &[String]) -> std::result::Result<Self, Error> {
        let mut names = Names::default();
        for (place, name) in given.iter().enumerate() {
            if names.intern(name)? as usize != place {
                refuse!("two vertices have the name {}; give each its own", cited(name));
            }
        }
        Ok(Self { names: Some(names), ..self })
    }

    pub(crate) fn stands_for(&self, path: &Path) -> bool {
        self.source.path() == path
    }

    pub(crate) fn named(&self, graph: Graph) -> Result<Graph> {
        let Some(names) = &self.names else { return Ok(graph) };
        if names.len() != graph.vertex_count() {
            refuse!(
                "there are {} names for {} vertices; give one for each",
                names.len(),
                graph.vertex_count()
            );
        }
        Ok(graph.with_names(names.clone()))
    }
}
