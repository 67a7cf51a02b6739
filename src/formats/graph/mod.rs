//! Graph files: one module for each format.

mod arrays;
mod candidates;
mod choice;
mod comments;
mod detect;
mod dot;
mod dot_writer;
mod draft;
mod floats;
mod foreign;
mod format;
mod gexf;
mod gml;
mod graphml;
mod json;
mod json_writer;
mod labelled;
mod mtx;
mod pajek;
mod prism;

mod ron;
mod saved_log;
mod tables;
mod usage;
mod write;

pub(crate) use candidates::heads_weights;
pub(crate) use detect::language;
pub(crate) use dot_writer::dot_label;
pub(crate) use draft::Draft;
pub(crate) use floats::{has_fractions, with_floats};
pub use format::Format;

pub(crate) use json_writer::node_link;
pub(crate) use tables::{is_evident_graph, names_ends, says_it_is_a_list};
pub(crate) use write::write;

use super::error::{Error, ErrorKind, Result};
use super::notation::counted;
use super::options::words;
use super::source::Source;
use super::text::Container;
use super::{Document, Options, Setting};
use crate::engine::Job;

pub(crate) fn read(source: &Source, reading: &Options, job: &Job) -> Result<Document> {
    draft(source, reading, job)?.finish(job)
}

impl Options {
    /// Whether the user has named a column of ends, and so has said that the file is an edge list.
    pub fn names_an_end(&self) -> bool {
        self.source_column.is_some() || self.target_column.is_some()
    }

    /// Refuses the options for an edge list's ends, with the reason why there is no such list.
    pub fn check_no_ends(&self, reason: &str) -> Result<()> {
        let mut given = self.among([Setting::Source, Setting::Target]);
        let Some(first) = given.next() else { return Ok(()) };
        let remedy = first.dropped().and(given.map(Setting::dropped));
        Err(Error::new(words!("{reason}, so there are no columns of ends to choose; drop ", remedy))
            .settled_by(first))
    }
}

/// What the file's reader makes of it, before that is checked.
pub(super) fn draft(source: &Source, reading: &Options, job: &Job) -> Result<Draft> {
    let mut draft = by_format(
        &source
            .decoded(&reading.decoding())
            .used_as(reading.usage())
            .with_sheet(job, |sheet| sheet.feed(job).is_ok_and(is_evident_graph))?,
        reading,
        job,
    )?;
    draft.heed_matrix_options(reading)?;
    if !draft.chosen.contains(&Setting::Source) {
        reading.check_no_ends("this file is no edge list")?;
    }
    for setting in reading.among([Setting::Weights, Setting::Names]) {
        if !draft.chosen.contains(&setting) {
            let fault = words!("this file has no column or attribute to choose; drop ", setting.dropped());
            return Err(Error::new(fault).settled_by(setting));
        }
    }
    Ok(draft)
}

fn by_format(source: &Source, reading: &Options, job: &Job) -> Result<Draft> {
    let extension = &source.extension();
    let container = source.container(job)?;
    let fault = match (reading.format, container) {
        (None | Some(Format::Npy), Container::Npy) => return arrays::read_dense(source, job),
        (None | Some(Format::Npz), Container::Npz) => return arrays::read_archive(source, job),
        (Some(Format::Npy), _) => Some("this is no .npy file"),
        (Some(Format::Npz), _) => Some("this is no .npz file"),
        (Some(Format::Xlsx), _) if container != Container::Workbook => Some("this is no .xlsx workbook"),
        _ => None,
    };
    if let Some(fault) = fault {
        return Err(Error::new(words!("{fault}; drop ", Setting::InputFormat.dropped()))
            .settled_by(Setting::InputFormat));
    }
    let mut feed = source.feed(job)?;
    let lines = &mut feed.lines;
    if matches!(reading.format, None | Some(Format::Edges))
        && let Some(heading) = prism::Heading::of(lines.ahead(), extension)
    {
        return prism::read(&heading, lines, reading);
    }
    let format = match reading.format {
        None | Some(Format::Xlsx | Format::Json) if feed.grid.is_some() => None,
        Some(format) => Some(format),
        None => {
            foreign::check(lines.ahead(), extension)?;
            detect::language(lines.ahead(), extension)
        }
    };
    let mut draft = match format {
        Some(Format::Ron) => ron::read(&lines.rest()?, reading, job)?,
        Some(Format::Dot) => Draft { is_order_incidental: true, ..dot::read(&lines.rest()?, reading, job)? },
        Some(Format::Graphml) => graphml::read(lines, reading)?,
        Some(Format::Gml) => gml::read(&lines.rest()?, reading, job)?,
        Some(Format::Json) => json::read(lines.rest()?, reading, job)?,
        Some(Format::Gexf) => gexf::read(lines, reading)?,
        Some(Format::Pajek) => pajek::read(lines, reading)?,
        Some(Format::Mtx) => mtx::read(lines)?,
        Some(Format::Edges | Format::Xlsx) | None if reading.names_an_end() => {
            return Draft::of_long_table(feed, reading);
        }
        Some(Format::Edges | Format::Matrix | Format::Npy | Format::Npz | Format::Xlsx) | None => {
            return tables::read(feed, format, extension, reading);
        }
    };
    draft.notes.extend(lines.note());
    Ok(draft)
}

/// Phrases for what a file holds and no writer would write again. It reads the file twice.
pub(super) fn unread(source: &Source, job: &Job) -> Result<Vec<String>> {
    match source.container(job)? {
        Container::Text if source.grid(job)?.is_some() => return Ok(vec!["its records".into()]),
        Container::Text => {}
        Container::Parquet => return Ok(vec!["its columns".into()]),
        Container::Workbook => return Ok(vec!["its sheets".into()]),
        Container::Npy | Container::Npz => return Ok(vec!["its arrays".into()]),
    }
    let extension = source.extension();
    let mut lines = source.lines(job)?;
    let format = detect::language(lines.ahead(), &extension).unwrap_or(Format::Edges);
    let text = lines.rest()?;
    let comments = comments::count(&text, format);
    let mut draft = match draft(source, &Options::default(), job) {
        Ok(draft) => draft,
        // The user may have opened it with an option, and then its graph is not lost.
        Err(error) if error.kind() == ErrorKind::Ambiguous => {
            Draft { unread: vec!["its layout".into()], ..Draft::default() }
        }
        Err(error) => return Err(error),
    };
    match format {
        Format::Json => draft.leave_attributes(json::unread_keys(text, job)?.iter().map(String::as_str)),
        Format::Graphml | Format::Gml | Format::Gexf | Format::Pajek => {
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
