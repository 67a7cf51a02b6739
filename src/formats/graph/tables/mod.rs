//! Graphs as tables: edge lists and matrices.

mod border;
mod columns;
mod comments;
mod edges;
mod evidence;
mod matrix;

pub(crate) use columns::names_ends;
pub(crate) use comments::says_it_is_a_list;
pub(super) use edges::write as write_edges;

use super::{Draft, Format, Reading};
use crate::formats::error::Result;
use crate::formats::text::{Lines, Table};
use comments::Comments;

pub(super) fn read(
    lines: Lines<'_>,
    format: Option<Format>,
    extension: &str,
    reading: &Reading,
) -> Result<Draft> {
    let comments = Comments::of(lines.ahead());
    let mut table = Table::new(lines, |row| format != Some(Format::Matrix) && names_ends(row).is_some())?;
    let is_list = comments.mean_a_list || Format::of_extension(extension) == Some(Format::Edges);
    let mut draft = match format {
        Some(Format::Matrix) => matrix::read(&mut table, reading.decimal)?,
        None if !is_list && evidence::is_matrix(&table)? => matrix::read(&mut table, reading.decimal)?,
        _ => edges::read(&mut table, comments, reading.decimal)?,
    };
    if table.has_title {
        draft.unread.push("its title".into());
    }
    draft.notes.extend(table.into_notes());
    Ok(draft)
}
