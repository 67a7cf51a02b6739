//! The labels of a matrix that has them on both sides: their levels, their totals, and how they match.

use rustc_hash::{FxHashMap, FxHashSet};

use super::border::{are_mostly_shared, is_word};
use crate::engine::{self, Names, Vertex, Weight};
use crate::formats::error::Result;
use crate::formats::notation::{cited, counted};
use crate::formats::table::{Record, RowReader, header_key};
use crate::formats::{Notice, note, refuse, warning};

/// As `header_key` spells them.
const TOTALS: [&str; 4] = ["all", "total", "grandtotal", "sum"];
/// A total that a program added up in floats is this near to the sum, relatively.
const TOTAL_WITHIN: f64 = 1e-9;

/// A weight, with its row and column.
pub(super) type Entry = (Vertex, Vertex, Weight);

/// Joins each label to the one before it on the outer level, which may be written only where it changes.
fn joiner() -> impl FnMut(&str, &str) -> String {
    let mut latest = String::new();
    move |outer, inner| {
        if !outer.is_empty() {
            outer.clone_into(&mut latest);
        }
        format!("{latest} {inner}")
    }
}

/// If the first two rows and columns are two levels of labels, such as region and sector, makes them one.
pub(super) fn join_levels(table: &mut RowReader<'_>) -> Result<Option<Notice>> {
    const LEVELS: usize = 2;
    let rows: Vec<&Record> = table.sample().collect();
    let [outer, inner, third, ..] = rows[..] else { return Ok(None) };
    // pandas names the levels in a row of their own.
    let top = LEVELS + usize::from(third.width() <= LEVELS);
    let (mut join_top, mut join_left) = (joiner(), joiner());
    let columns: Vec<String> =
        (LEVELS..inner.width()).map(|column| join_top(outer.get(column), inner.get(column))).collect();
    let left: Vec<String> = rows[top..].iter().map(|row| join_left(row.get(0), row.get(1))).collect();
    // Under distinct labels, a row of numbers is the first of a matrix, even if it reads as its first column does.
    let has_words = |row: &Record| row.cells().skip(LEVELS).any(is_word);
    let repeats = outer.cells().skip(LEVELS).collect::<FxHashSet<_>>().len() < columns.len();
    if !(has_words(inner) || (has_words(outer) && repeats))
        || columns.len() < LEVELS
        || left.first() != columns.first()
        || !are_mostly_shared(&left, &columns)
    {
        return Ok(None);
    }
    let mut header: Record = ["", ""].into_iter().chain(columns.iter().map(String::as_str)).collect();
    header.line = outer.line;
    table.replace_top(top, header)?;
    let mut join = joiner();
    table.reshape(move |row| {
        if row.len() > LEVELS && row.width() > 0 {
            row.replace(0, join(row.get(0), row.get(1)).trim());
            row.remove(1);
        }
    });
    Ok(Some(note!("joined the two levels of the header by a space, as in ", cited(&columns[0]))))
}

/// Drops the last row if it is labelled as a total and holds the sums of the others. `place` gives an
/// entry's row and its column, or the other way round to drop a column.
pub(super) fn drop_total(
    labels: &mut Vec<String>,
    entries: &mut Vec<Entry>,
    place: fn(&Entry) -> (Vertex, Vertex),
    noun: &str,
) -> Option<Notice> {
    let label = cited(labels.last().filter(|last| labels.len() > 1 && TOTALS.contains(&&*header_key(last)))?);
    let last = labels.len() as Vertex - 1;
    // For each column, the total less the sum, and the size of all that went into that.
    let mut excess: FxHashMap<Vertex, (f64, f64)> = FxHashMap::default();
    for entry in entries.iter() {
        let ((row, column), weight) = (place(entry), entry.2.to_f64().unwrap_or(f64::NAN));
        let (difference, size) = excess.entry(column).or_default();
        *difference += if row == last { weight } else { -weight };
        *size += weight.abs();
    }
    if !excess.values().all(|(difference, size)| difference.abs() <= TOTAL_WITHIN * size) {
        return Some(warning!("the {noun} {label} is not the sum of the others, so it is kept as a vertex"));
    }
    labels.pop();
    entries.retain(|entry| place(entry).0 != last);
    Some(note!("dropped the {noun} {label}, which is the sum of the others"))
}

/// The vertex of each row. `names` are those of the columns, and gain any that only a row has.
pub(super) fn matched(
    rows: &[String],
    columns: &[String],
    names: &mut Names,
    notes: &mut Vec<Notice>,
) -> Result<Vec<Vertex>> {
    let is_in_place = |(place, row): (Vertex, &String)| names.find(row).is_none_or(|column| column == place);
    let is_square = rows.len() == columns.len();
    if is_square && ((0..).zip(rows).all(is_in_place) || !are_mostly_shared(rows, columns)) {
        notes.extend(rows.iter().zip(columns).find(|(row, column)| row != column).map(|(row, column)| {
            warning!(
                "the row and column labels differ, so they match by position, and the row ",
                cited(row),
                " has the name of the column ",
                cited(column)
            )
        }));
        return Ok((0..rows.len() as Vertex).collect());
    }
    if !are_mostly_shared(rows, columns) {
        refuse!(
            "the matrix is not square, and its rows and columns share few labels; give each vertex one of each"
        );
    }
    let sources = rows.iter().map(|row| names.intern(row)).collect::<engine::Result<Vec<Vertex>>>()?;
    let unmatched = 2 * names.len() - rows.len() - columns.len();
    if unmatched > 0 {
        notes.push(note!(
            "matched the rows and columns by name; ",
            counted(unmatched, "vertex"),
            " had only one of the two"
        ));
    }
    Ok(sources)
}
