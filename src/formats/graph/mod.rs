//! Graph files: one module for each format.

mod comments;
mod detect;
mod dot;
mod draft;
mod edges;
mod gml;
mod graphml;
mod json;
mod matrix;
mod mtx;
mod ron;

use std::io::{self, Write};
use std::path::Path;

pub(crate) use dot::dot_label;
pub(crate) use draft::{ASSUMED_DIRECTED, Draft};
pub(crate) use edges::names_ends;

use super::error::{Error, ErrorKind, Result, Setting};
use super::notation::counted;
use super::text::{DecimalMark, Lines, Source, Table};
use super::{Document, examples};
use crate::engine::Job;

/// A format of graph files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Walkscope's own format, which holds everything.
    Ron,
    /// An edge list: CSV, TSV or spaces. It is written as CSV.
    Edges,
    /// An adjacency matrix as CSV, TSV or spaces.
    Matrix,
    /// Matrix Market.
    Mtx,
    /// Graphviz DOT.
    Dot,
    /// GraphML.
    Graphml,
    /// GML.
    Gml,
    /// Node-link JSON, as NetworkX and D3 have it.
    Json,
}

impl Format {
    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "ron" => Self::Ron,
            "edges" | "edgelist" => Self::Edges,
            "mtx" | "mm" => Self::Mtx,
            "dot" | "gv" => Self::Dot,
            "graphml" | "xml" => Self::Graphml,
            "gml" => Self::Gml,
            "json" => Self::Json,
            _ => return None,
        })
    }
}

/// What the user has settled about a file.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reading {
    pub format: Option<Format>,
    pub decimal: Option<DecimalMark>,
}

/// A file of this name comes before an example or a family.
pub(crate) fn open(graph: &Path, reading: Reading, job: &Job) -> Result<Document> {
    let name = graph.to_string_lossy();
    if !graph.exists() || graph.is_dir() {
        if let Some(text) = examples::find(examples::GRAPHS, &name) {
            return read(Lines::of(text, job), "ron", Reading::default());
        }
        if let Some(family) = examples::family(&name).map_err(|error| error.in_file(&name))? {
            return Ok(Document { name: name.into(), ..family.into() });
        }
        if examples::find(examples::WALK_FILES, &name).is_some() {
            let fault = format!("{name} is a file of walks; open it with --walks {name}");
            return Err(Error::new(fault).settled_by(Setting::Walks));
        }
        if name != "-" && !graph.exists() {
            let mend = "no such file, example or family; `walkscope examples` lists the last two";
            return Err(Error::of_kind(ErrorKind::NotFound, mend).in_file(&name));
        }
    }
    let source = Source::new(graph);
    let document = source.lines(job).and_then(|lines| read(lines, &source.extension(), reading));
    let document = document.map_err(|error| error.in_file(&source.label()))?;
    Ok(if document.name.is_empty() { Document { name: source.stem(), ..document } } else { document })
}

pub(crate) fn read(lines: Lines<'_>, extension: &str, reading: Reading) -> Result<Document> {
    let job = lines.job();
    draft(lines, extension, reading)?.finish(job)
}

/// What the file's reader makes of it, before that is checked.
pub(super) fn draft(mut lines: Lines<'_>, extension: &str, reading: Reading) -> Result<Draft> {
    let job = lines.job();
    let format = match reading.format {
        Some(format) => Some(format),
        None => detect::language(lines.ahead(), extension)?,
    };
    let mut draft = match format {
        Some(Format::Ron) => ron::read(&lines.rest()?, job)?,
        Some(Format::Dot) => dot::read(&lines.rest()?, job)?,
        Some(Format::Graphml) => graphml::read(&lines.rest()?, job)?,
        Some(Format::Gml) => gml::read(&lines.rest()?, job)?,
        Some(Format::Json) => json::read(lines.rest()?, job)?,
        Some(Format::Mtx) => mtx::read(&mut lines)?,
        Some(Format::Edges | Format::Matrix) | None => return read_table(lines, format, extension, reading),
    };
    draft.notes.extend(lines.note());
    Ok(draft)
}

fn read_table(lines: Lines<'_>, format: Option<Format>, extension: &str, reading: Reading) -> Result<Draft> {
    let comments = edges::Comments::of(lines.ahead());
    let mut table = Table::new(lines, |row| format != Some(Format::Matrix) && names_ends(row).is_some())?;
    let is_list = comments.mean_a_list || Format::of_extension(extension) == Some(Format::Edges);
    let mut draft = match format {
        Some(Format::Matrix) => matrix::read(&mut table, reading.decimal)?,
        None if !is_list && detect::is_matrix(&table)? => matrix::read(&mut table, reading.decimal)?,
        _ => edges::read(&mut table, comments, reading.decimal)?,
    };
    if table.has_title {
        draft.unread.push("its title".into());
    }
    draft.notes.extend(table.into_notes());
    Ok(draft)
}

/// Phrases for what a file holds and no writer would write again. It reads the file twice.
pub(super) fn unread(source: &Source, job: &Job) -> Result<Vec<String>> {
    let extension = source.extension();
    let mut lines = source.lines(job)?;
    let format = detect::language(lines.ahead(), &extension)?.unwrap_or(Format::Edges);
    let text = lines.rest()?;
    let comments = comments::count(&text, format);
    let mut draft = match draft(source.lines(job)?, &extension, Reading::default()) {
        Ok(draft) => draft,
        // The user may have opened it with an option, and then its graph is not lost.
        Err(error) if error.kind() == ErrorKind::Ambiguous => {
            Draft { unread: vec!["its layout".into()], ..Draft::default() }
        }
        Err(error) => return Err(error),
    };
    match format {
        Format::Json => draft.leave_attributes(json::unread_keys(text, job)?.iter().map(String::as_str)),
        Format::Graphml | Format::Gml => {
            draft.unread.push("any attributes but its labels and weights".into())
        }
        _ => {}
    }
    match comments {
        0 => {}
        1 => draft.unread.insert(0, "its comment".into()),
        _ => draft.unread.insert(0, format!("its {}", counted(comments, "comment"))),
    }
    Ok(draft.unread)
}

/// Returns what the format could not hold.
pub(crate) fn write(document: &Document, format: Format, output: &mut dyn Write) -> io::Result<Vec<String>> {
    let mut losses = match format {
        Format::Ron => return ron::write(document, output).map(|()| Vec::new()),
        Format::Json => return json::write(document, output).map(|()| Vec::new()),
        Format::Dot => dot::write(document, output).map(|()| Vec::new())?,
        Format::Edges => edges::write(&document.graph, output)?,
        Format::Mtx => mtx::write(&document.graph, output)?,
        _ => {
            let fault = "this format is only read; choose another";
            return Err(Error::of_kind(ErrorKind::Unsupported, fault).into_io());
        }
    };
    let extras = [
        ("description", !document.description.is_empty()),
        ("walks", !document.walks.is_empty()),
        ("signature", document.signature.is_some()),
    ];
    let lost: Vec<&str> =
        extras.into_iter().filter_map(|(extra, is_there)| is_there.then_some(extra)).collect();
    if !lost.is_empty() {
        losses.push(format!("this format has no place for the {}; RON and JSON have", lost.join(", ")));
    }
    Ok(losses)
}
