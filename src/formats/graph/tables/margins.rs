//! The labels of a matrix that has them on both sides: their levels, and how they match.

use rustc_hash::{FxHashMap, FxHashSet};

use super::border::{are_mostly_shared, folded, is_word};
use super::sectors;
use crate::engine::{self, Names, Vertex};
use crate::formats::doubt;
use crate::formats::error::Result;
use crate::formats::notation::{cited, counted};
use crate::formats::table::{Record, RowReader, header_key};
use crate::formats::{ModelKind, Setting};
use crate::formats::{Notice, note, refuse};
use std::cell::RefCell;
use std::rc::Rc;

/// The two levels of each label that was joined. It grows as the rows are read.
#[derive(Clone, Default)]
pub(super) struct Levels(Rc<RefCell<FxHashMap<String, Vec<String>>>>);

impl Levels {
    /// Joins each label to the one before it on the outer level, which may be written only where it changes.
    fn joiner(&self) -> impl FnMut(&str, &str) -> String + use<> {
        let (mut latest, levels) = (String::new(), self.clone());
        move |outer, inner| {
            if !outer.is_empty() {
                outer.clone_into(&mut latest);
            }
            let label = format!("{latest} {inner}").trim().to_string();
            levels.0.borrow_mut().insert(label.clone(), vec![latest.clone(), inner.into()]);
            label
        }
    }

    pub fn of(&self, name: &str) -> Vec<String> {
        self.0.borrow().get(name).cloned().unwrap_or_else(|| vec![name.into()])
    }
}

/// If the first two rows and columns are two levels of labels, such as region and sector, makes them one.
pub(super) fn join_levels(table: &mut RowReader<'_>) -> Result<Option<Levels>> {
    const LEVELS: usize = 2;
    let levels = Levels::default();
    let rows: Vec<&Record> = table.sample().collect();
    let [outer, inner, third, ..] = rows[..] else { return Ok(None) };
    // pandas names the levels in a row of their own.
    let top = LEVELS + usize::from(third.width() <= LEVELS);
    let (mut join_top, mut join_left) = (levels.joiner(), levels.joiner());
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
    let mut join = levels.joiner();
    table.reshape(move |row| {
        if row.len() > LEVELS && row.width() > 0 {
            row.replace(0, &join(row.get(0), row.get(1)));
            row.remove(1);
        }
    });
    table.notes.push(note!("joined the two levels of the header by a space, as in ", cited(&columns[0])));
    Ok(Some(levels))
}

/// Respells each row's label that differs from a column's only by case or outer spaces. Exact matches come first.
fn respelt(rows: &[String], columns: &[String]) -> Vec<String> {
    let mut rows = rows.to_vec();
    let exact: FxHashSet<&String> = columns.iter().collect();
    let keys: [fn(&str) -> String; 2] = [|label| label.trim().into(), folded];
    for key in keys {
        let by_key: FxHashMap<String, &String> = columns.iter().map(|column| (key(column), column)).collect();
        let of_rows: FxHashSet<String> = rows.iter().map(|row| key(row)).collect();
        if by_key.len() == columns.len() && of_rows.len() == rows.len() {
            for row in rows.iter_mut().filter(|row| !exact.contains(&**row)) {
                if let Some(column) = by_key.get(&key(row)) {
                    row.clone_from(column);
                }
            }
        }
    }
    rows
}

/// What to say of a square whose rows are taken in the order of its columns, if their labels differ.
fn by_position(rows: &[String], columns: &[String], is_as_written: bool) -> Option<Notice> {
    let mut differing = rows.iter().zip(columns).filter(|(row, column)| row != column);
    let (row, column) = differing.clone().next()?;
    let is_one_name = |(row, column): &(&String, &String)| {
        let (row, column) = (header_key(row), header_key(column));
        row.contains(&column) || column.contains(&row)
    };
    // Among labels that match by name, one that does not may as well be a vertex of its own.
    Some(
        match differing
            .find(|pair| !is_one_name(pair))
            .filter(|_| !is_as_written && are_mostly_shared(rows, columns))
        {
            Some((row, column)) => doubt!(
                "the row ",
                cited(row),
                " stands in the place of the column ",
                cited(column),
                "; give each a row and a column if they are two vertices, or ",
                Setting::As.to("graph"),
                " if they are one; ",
                sectors::offer()
            ),
            None => note!(
                "the row and column labels differ, so they match by position, and the row ",
                cited(row),
                " has the name of the column ",
                cited(column)
            ),
        },
    )
}

/// The vertex of each row. `names` are those of the columns, and gain any that only a row has.
pub(super) fn matched(
    written: &[String],
    columns: &[String],
    names: &mut Names,
    notes: &mut Vec<Notice>,
    kind: Option<ModelKind>,
) -> Result<Vec<Vertex>> {
    let rows = &respelt(written, columns);
    if let Some((row, column)) = written.iter().zip(rows).find(|(row, column)| row != column) {
        notes.push(note!(
            "matched labels that differ only by case or spaces, such as ",
            cited(row),
            " and ",
            cited(column)
        ));
    }
    let is_in_place = |(place, row): (Vertex, &String)| names.find(row).is_none_or(|column| column == place);
    let is_square = rows.len() == columns.len();
    if is_square && ((0..).zip(rows).all(is_in_place) || !are_mostly_shared(rows, columns)) {
        notes.extend(by_position(rows, columns, kind == Some(ModelKind::Graph)));
        return Ok((0..rows.len() as Vertex).collect());
    }
    if !are_mostly_shared(rows, columns) {
        refuse!(
            "the matrix is not square, and its rows and columns share few labels; give each vertex one of each"
        );
    }
    let is_output = |row: &&String| row.to_lowercase().contains("output") && names.find(row).is_none();
    if let Some(output) = rows
        .iter()
        .find(is_output)
        .filter(|_| kind.is_none() && rows.starts_with(&columns[..columns.len().min(2)]))
    {
        notes.push(doubt!(
            "the row ",
            cited(output),
            " has no column; give ",
            Setting::As.to("graph"),
            " if it is a vertex; ",
            sectors::offer()
        ));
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
