//! Whether a table is an edge list or a matrix.

use super::border::{Border, is_whole};
use super::columns::names_ends;
use crate::formats::error::{Error, Result, Setting};
use crate::formats::text::{Record, Table, is_failed_number, looks_numeric};

/// Whether a table is a matrix and not an edge list. Fails where it could be either.
pub(super) fn is_matrix(table: &Table<'_>) -> Result<bool> {
    let rows: Vec<&Record> = table.sample().collect();
    let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
    let Some(first) = rows.first().filter(|first| names_ends(first).is_none()) else { return Ok(false) };
    let cells = || rows.iter().flat_map(|row| row.cells());
    let ends: Vec<[&str; 2]> = rows.iter().map(|row| [row.get(0), row.get(1)]).collect();
    // A square of fractions with a NaN in it is a broken matrix, not a list with odd names.
    if (rows.len() == width && width > 2)
        && cells().all(|cell| looks_numeric(cell) || is_failed_number(cell))
        && ends.iter().flatten().any(|end| looks_numeric(end) && !is_whole(end))
    {
        return Ok(true);
    }
    let body = rows[1..].iter().flat_map(|row| row.cells().skip(1)).filter(|cell| !cell.is_empty());
    let words = body.clone().filter(|cell| !looks_numeric(cell)).count();
    // A stray word is a fault in a matrix, and its reader will say where.
    if 4 * words > body.count() {
        return Ok(false);
    }
    let has_numbers = |&column: &usize| rows.iter().any(|row| looks_numeric(row.get(column)));
    if first.get(0).is_empty() || (0..width).filter(has_numbers).count() >= 5 {
        return Ok(true);
    }
    if width <= 2 || words > 0 {
        return Ok(false);
    }
    let Some(labels) = Border::of(&rows).labels() else { return Ok(false) };
    let has_words = cells().any(|cell| !cell.is_empty() && !looks_numeric(cell));
    if has_words || !ends.iter().flatten().all(|end| is_whole(end)) {
        return Ok(true);
    }
    // Numbers can label columns, but a list with no zero weight and no repeat is just a list.
    let is_odd_list = rows.iter().any(|row| row.get(2) == "0")
        || (1..ends.len()).any(|row| ends[..row].contains(&ends[row]));
    if labels.on_rows || (labels.on_columns && !is_odd_list) {
        return Ok(false);
    }
    let fault = format!(
        "these {} rows of {width} numbers could be an edge list or a matrix; say which with \
         --input-format edges or --input-format matrix",
        rows.len()
    );
    Err(Error::ambiguous(Setting::InputFormat, fault))
}
