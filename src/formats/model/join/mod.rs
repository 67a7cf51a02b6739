//! Joins a vertex column, `FILE` or `FILE:NAME`, to the graph.
//!
//! `table` reads the file. Its rows then find their vertices by name (`by_name`), or else by number or position
//! (`by_order`). `column` takes the values from the rows that were paired. PRISM's sets of states are no table, so
//! `prism` reads them. `offers` tries all this on a file, to list the columns that would join.

mod by_name;
mod by_order;
mod column;
mod offers;
mod prism;
mod request;
mod table;

use std::path::{Path, PathBuf};

use column::VertexColumn;
pub(crate) use offers::columns_for;
use table::Table;

use self::request::Request;
use super::ends::GivenEnd;
use super::roster::Roster;
use crate::engine::Job;
use crate::formats::text::Decoding;
use crate::formats::{Document, Error, Notice, Options, Result, Setting, Source, words};

/// The longest part that names a file is the file, since both it and the name may have colons.
fn split(given: &Path, options: &Options) -> (PathBuf, Option<String>) {
    let text = given.to_string_lossy();
    let is_file = |file: &Path| file == "-" || file.is_file() || options.held_for(file).is_some();
    let mut cuts = text.rmatch_indices(':').map(|(at, _)| (&text[..at], &text[at + 1..]));
    match cuts.find(|(file, _)| is_file(Path::new(file))).filter(|_| !given.exists()) {
        Some((file, name)) => (file.into(), Some(name.into())),
        None => (given.into(), None),
    }
}

impl Document {
    /// For each vertex, its text in a vertex column, unless that is blank or not listed.
    pub(crate) fn joined_texts(
        &mut self,
        given: &Path,
        setting: Setting,
        options: &Options,
        job: &Job,
    ) -> Result<Vec<Option<String>>> {
        let count = self.graph.vertex_count();
        self.joined(given, setting, options, job, |column| Ok(column.texts(count)))
    }

    /// The weights in a vertex column, or the set of vertices that it lists.
    pub(crate) fn joined_weights(
        &mut self,
        given: &Path,
        setting: Setting,
        options: &Options,
        job: &Job,
    ) -> Result<GivenEnd> {
        self.joined(given, setting, options, job, |column| column.weights(options))
    }

    fn joined<T>(
        &mut self,
        given: &Path,
        setting: Setting,
        options: &Options,
        job: &Job,
        take: impl FnOnce(&mut VertexColumn) -> Result<T>,
    ) -> Result<T> {
        let (path, name) = split(given, options);
        let source = options.source(&path).decoded(&Decoding { sheet: None, ..options.decoding() });
        let file = source.label();
        let placed = |error: Error| error.in_file(&file).about(setting);
        let request = Request { roster: &Roster::of(self), name: name.as_deref(), setting, options };
        let mut column = request.read(&source, job).map_err(placed)?;
        let taken = take(&mut column).map_err(placed)?;
        let in_file = |notice: Notice| Notice { words: words!("in {file}: ", notice.words), ..notice };
        self.tell(column.notes.into_iter().map(in_file));
        Ok(taken)
    }
}

impl Request<'_> {
    fn join(&self, table: &Table) -> Result<VertexColumn> {
        by_name::join(table, self)?.map_or_else(|| by_order::join(table, self), Ok)
    }

    fn read(&self, source: &Source, job: &Job) -> Result<VertexColumn> {
        if source.extension() == "lab" {
            return prism::join(&source.lines(job)?.rest()?, self);
        }
        self.join(&Table::read(source, self, usize::MAX, job)?)
    }
}
