//! Notation and files, in and out.
//!
//! ```
//! use walkscope::{Job, formats};
//! let document = formats::read("from,to\na,b\nb,a\n".as_bytes(), None, &Job::new())?;
//! let walk = formats::parse_walk("a * (a b a)^2", &document.graph)?;
//! assert_eq!(formats::print_walk(&walk, &document.graph), "a b a b a");
//! # Ok::<(), formats::Error>(())
//! ```

mod data;
pub(crate) mod datum;
mod document;
mod error;
pub(crate) mod examples;

mod glimpse;
pub(crate) mod graph;
mod input;

mod losses;
mod matrix_table;
pub(crate) mod model;
pub(crate) mod notation;
mod npy;
mod options;
pub(crate) mod save;
mod source;
pub(crate) mod table;
#[cfg(test)]
mod tests;
pub(crate) mod text;
pub(crate) mod walks;

use std::io;
use std::path::Path;

pub use data::Data;
pub use document::Document;
pub use error::{Error, ErrorKind};
pub(crate) use error::{Result, refuse};
pub(crate) use glimpse::Glimpse;
pub use graph::Format;
pub(crate) use input::{Found, Input, check_graph_exists, fresh_seed};
pub use notation::{parse_walk, print_walk};
pub(crate) use options::{
    AUTOMATIC_SCALE, Amounts, Bytes, FirstNumber, ModelKind, Options, RowKind, SortKey, Topic, Word, doubt,
    note, warning, words,
};
pub use options::{Advice, Notice, Remedy, Setting, Words};
pub(crate) use source::Source;
pub use table::Column;

use crate::engine::Job;

/// Opens a graph file, `-` for stdin, an example by its name, or a family such as `grid:3x4`.
/// A file's format is detected from its content. Time and memory are about linear in the file.
pub fn open(graph: &str, job: &Job) -> std::result::Result<Document, Error> {
    Input::default().open(graph.as_ref(), job)
}

/// Opens the graph file at `path`, which is never taken for stdin, an example or a family.
/// Its format is detected from its content. Time and memory are about linear in the file.
pub fn open_path(path: &Path, job: &Job) -> std::result::Result<Document, Error> {
    Input::default().read(&Source::file(path), job)
}

/// Reads a graph, gzipped or not, in the given format or in the one that its content shows.
/// The bytes are held in memory meanwhile, which [`open_path`] avoids.
pub fn read(input: impl io::Read, format: Option<Format>, job: &Job) -> std::result::Result<Document, Error> {
    graph::read(&Source::of_reader(input, job)?, &Options { format, ..Options::default() }, job)
}

/// Writes a graph, and returns a sentence for each thing that the format could not hold.
/// Fails for a format that is only read, which is any but RON, JSON, DOT, edge lists and Matrix Market;
/// for matrix weights in Matrix Market;
/// and for what is past the limits of reading, so that whatever is written opens again.
pub fn write(document: &Document, format: Format, mut output: impl io::Write) -> io::Result<Vec<String>> {
    graph::write(document, format, &mut output)
}
