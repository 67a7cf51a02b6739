//! Graph files: one module for each format.

mod comments;
mod detect;
mod dot;
mod draft;
mod edges;
mod format;
mod gml;
mod graphml;
mod json;
mod matrix;
mod mtx;
mod reading;
mod ron;
mod write;

pub(crate) use detect::language;
pub(crate) use dot::dot_label;
pub(crate) use draft::Draft;
pub(crate) use edges::names_ends;
pub use format::Format;
pub(crate) use reading::Reading;
pub(crate) use write::write;

use super::Document;
use super::error::{ErrorKind, Result};
use super::notation::counted;
use super::text::{Lines, Source, Table};
use crate::engine::Job;

pub(crate) fn read(lines: Lines<'_>, extension: &str, reading: &Reading) -> Result<Document> {
    let job = lines.job();
    draft(lines, extension, reading)?.finish(job)
}

/// Whether the comments at the top of a file are those of SNAP's or KONECT's edge lists.
pub(crate) fn says_it_is_a_list(start: &str) -> bool {
    start.starts_with("% ") && edges::Comments::of(start).mean_a_list || start.contains("# FromNodeId")
}

/// What the file's reader makes of it, before that is checked.
pub(super) fn draft(mut lines: Lines<'_>, extension: &str, reading: &Reading) -> Result<Draft> {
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

fn read_table(lines: Lines<'_>, format: Option<Format>, extension: &str, reading: &Reading) -> Result<Draft> {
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
    let mut draft = match draft(source.lines(job)?, &extension, &Reading::default()) {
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
