//! The columns of a file that the explorer can offer, since they would join.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::super::roster::Roster;
use super::request::Request;
use super::table::Table;
use crate::engine::Job;
use crate::formats::table::looks_numeric;
use crate::formats::{Document, Options, Setting, Source};

/// A wider table is more likely a matrix, whose columns are not offered.
const MOST_OFFERED: usize = 40;
/// A file with so many rows more than twice the vertices is about something else, and is not read to its end.
const SPARE_ROWS: usize = 100;

/// Each vertex column of a file, as `FILE:COLUMN`, with its last value. A list is just `FILE`.
pub(crate) fn columns_for(path: &Path, document: &Document, job: &Job) -> Vec<(String, String)> {
    let (roster, options, file) = (&Roster::of(document), &Options::default(), path.display());
    let as_texts = Request { roster, name: None, setting: Setting::Blocks, options };
    let most_rows = 2 * roster.len() + SPARE_ROWS;
    let table = Table::read(&Source::new(path), &as_texts, most_rows, job).ok();
    let Some(table) = table.filter(|table| table.rows.len() < most_rows) else { return Vec::new() };
    if table.width == 1 {
        let list =
            as_texts.join(&table).or_else(|_| Request { setting: Setting::ToFile, ..as_texts }.join(&table));
        return list
            .iter()
            .filter_map(|list| Some((file.to_string(), list.entries.last()?.text.clone())))
            .collect();
    }
    let offer = |name: &str| {
        job.check().ok()?;
        let column = Request { name: Some(name), ..as_texts }.join(&table).ok()?;
        let named = column
            .entries
            .iter()
            .filter_map(|entry| roster.find(&entry.text))
            .collect::<FxHashSet<_>>()
            .len();
        let is_the_key = named == column.entries.len();
        (!is_the_key).then_some((format!("{file}:{name}"), column.entries.last()?.text.clone()))
    };
    let by_header = |cell: &str| offer(Some(cell).filter(|cell| !cell.is_empty() && !looks_numeric(cell))?);
    let top = &table.rows[0];
    if top.cells().filter(|cell| !looks_numeric(cell) && roster.find(cell).is_some()).count()
        > table.width / 2 + 1
    {
        let rows = table.rows.iter().skip(1).filter(|row| roster.find(row.name(0)).is_none());
        return rows.take(MOST_OFFERED).filter_map(|row| by_header(row.name(0))).collect();
    }
    let columns = (0..table.width).filter(|_| table.width <= MOST_OFFERED);
    columns
        .filter_map(|column| by_header(top.name(column)).or_else(|| offer(&(column + 1).to_string())))
        .collect()
}
