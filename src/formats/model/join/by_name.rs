//! Joins the rows of a table to the vertices that they name.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::column::{VertexColumn, is_totals_row, on_its_line};
use super::request::Request;
use super::table::{Parted, Table, heads_vertices, is_value};
use crate::engine::Vertex;
use crate::formats::notation::{cited, counted};
use crate::formats::table::says_total;
use crate::formats::table::{Record, looks_numeric};
use crate::formats::{Error, Result, note, refuse};

/// Names are looked for in so many columns.
const MOST_SEARCHED: usize = 64;
/// A label, or a header, has at most so many levels.
const MOST_LEVELS: usize = 5;

/// Columns in which more than half of the values name vertices.
struct Key<'t> {
    parted: Parted<'t>,
    columns: Range<usize>,
    /// One for each row of the body.
    vertices: Vec<Option<Vertex>>,
    /// How many different vertices it names.
    distinct: usize,
}

fn name_in(row: &Record, columns: &Range<usize>) -> String {
    columns
        .clone()
        .map(|column| row.name(column))
        .filter(|level| !level.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// How many of the rows above the first that names a vertex are the header. The others name unknown vertices.
fn header_rows(table: &Table, columns: &Range<usize>, first_named: usize, request: &Request<'_>) -> usize {
    if table.is_headed {
        return 1;
    }
    let others = || (0..table.width).filter(|column| !columns.contains(column));
    let Some(named) = table.rows.get(first_named) else { return 0 };
    let has_numbers = |row: &Record| others().any(|column| is_value(row.get(column)));
    let is_header = |(place, row): &(usize, &Record)| {
        let head = row.name(columns.start);
        let is_asked_for =
            request.name.is_some_and(|name| name.len() > 2 && row.cells().any(|cell| cell == name));
        let recurs = |column| table.rows[1..].iter().any(|below| below.get(column) == row.get(column));
        let is_unlike_the_rest = match request.wants_numbers() {
            true => has_numbers(named) && !has_numbers(row),
            false => *place == 0 && !looks_numeric(head) && !others().all(recurs),
        };
        head.is_empty()
            || heads_vertices(head)
            || is_asked_for
            || is_unlike_the_rest
            || (*place == 0 && !row.cells().any(is_value) && request.wants_numbers())
    };
    table.rows[..first_named.min(MOST_LEVELS)].iter().enumerate().take_while(is_header).count()
}

impl<'t> Key<'t> {
    fn of(table: &'t Table, columns: Range<usize>, request: &Request<'_>) -> Option<Self> {
        let names: Vec<String> = table.rows.iter().map(|row| name_in(row, &columns)).collect();
        let mut vertices: Vec<Option<Vertex>> = names.iter().map(|name| request.roster.find(name)).collect();
        // A key of 0 is refused later, with its remedy, so it must not send the table to be joined by position.
        let zero_counts =
            request.roster.counts_from_one() && names.iter().filter(|name| *name == "0").count() == 1;
        let is_named = |row: &usize| vertices[*row].is_some() || (zero_counts && names[*row] == "0");
        let is_stated = table.is_headed && names[0] == "vertex";
        let first_named = (0..names.len()).find(is_named).or(is_stated.then_some(1))?;
        let top = header_rows(table, &columns, first_named, request);
        let listed = (top..names.len()).filter(|&row| !names[row].is_empty());
        let values = listed.filter(|row| is_named(row) || !says_total(&names[*row])).count();
        if 2 * (top..names.len()).filter(is_named).count() <= values && !is_stated {
            return None;
        }
        let parted = Parted::new(table, top);
        vertices.drain(..top);
        let distinct = vertices.iter().flatten().collect::<FxHashSet<_>>().len();
        (!parted.is_row_numbers(columns.start)).then_some(Self { parted, columns, vertices, distinct })
    }

    /// The keys of a table, the one that names most vertices first.
    fn all(table: &'t Table, request: &Request<'_>) -> Vec<Self> {
        let single = (0..table.width.min(MOST_SEARCHED)).map(|column| column..column + 1);
        // The first columns may come after an index.
        let joined =
            (0..2).flat_map(|start| (start + 2..table.width.min(MOST_LEVELS + 1)).map(move |end| start..end));
        let is_filled = |columns: &Range<usize>| {
            columns.clone().all(|column| {
                2 * table.rows.iter().filter(|row| !row.get(column).is_empty()).count() > table.rows.len()
            })
        };
        let candidates = single.chain(joined.filter(is_filled));
        let mut keys: Vec<Self> =
            candidates.filter_map(|columns| Self::of(table, columns, request)).collect();
        match request.name {
            Some(name) => keys.retain(|key| {
                let asked = key.parted.named(name, request).unwrap_or_default();
                !asked.iter().any(|column| key.columns.contains(column))
            }),
            // Numbers behind the first column are more likely values, unless their header says otherwise.
            None => {
                keys.retain(|key| {
                    let (parted, column) = (&key.parted, key.columns.start);
                    let is_first = column == 0 || (column == 1 && parted.is_unheaded(0) && table.width > 2);
                    is_first
                        || heads_vertices(&parted.label(column))
                        || !parted.cells(column).all(looks_numeric)
                });
                // The second of two columns holds the values, even if they could be names.
                if table.width == 2 {
                    keys.truncate(1);
                }
            }
        }
        // Flags and counts may well be the numbers of vertices, and so may an index that has been sorted.
        let is_likely = |key: &Self| {
            let is_index = key.parted.is_unheaded(key.columns.start)
                && key.parted.cells(key.columns.start).all(looks_numeric);
            2 * key.distinct > key.vertices.iter().flatten().count() && !is_index
        };
        if keys.iter().any(is_likely) {
            keys.retain(is_likely);
        }
        keys.sort_by_key(|key| Reverse(key.distinct));
        keys
    }

    fn check_agrees(&self, other: &Self, request: &Request<'_>) -> Result<()> {
        let mut pairs = self.vertices.iter().rev().zip(other.vertices.iter().rev());
        if let Some((Some(one), Some(another))) =
            pairs.rfind(|(one, another)| one.is_some() && another.is_some() && one != another)
        {
            let [first, second] = [self, other].map(|key| cited(&key.parted.name(key.columns.start)));
            let [one, another] = [one, another].map(|&vertex| cited(request.roster.graph.name(vertex)));
            refuse!(
                "the columns {first} and {second} both name vertices, and one row has {one} and {another}; delete one of the columns"
            );
        }
        Ok(())
    }

    fn join(&self, others: &[Self], request: &Request<'_>) -> Result<VertexColumn> {
        let is_key = |column| [self].into_iter().chain(others).any(|key| key.columns.contains(&column));
        others.iter().try_for_each(|other| self.check_agrees(other, request))?;
        let columns = match request.name {
            Some(name) => self.parted.named(name, request)?,
            None => vec![self.parted.only_values(is_key, request)?],
        };
        let mut joined = VertexColumn::new(&self.parted, &columns, request);
        let mut seen = FxHashSet::default();
        for (place, (row, &vertex)) in self.parted.body.iter().zip(&self.vertices).enumerate() {
            let name = name_in(row, &self.columns);
            let vertex = match vertex {
                Some(vertex) => vertex,
                None if name.is_empty() && columns.iter().all(|&column| row.get(column).is_empty()) => {
                    continue;
                }
                None if is_totals_row(&name, &self.parted.body[..=place], &columns, request) => {
                    joined.notes.push(note!("left out ", cited(&name), ", which holds totals"));
                    continue;
                }
                None => request.roster.listed(&name).map_err(|error| on_its_line(error, row.line))?,
            };
            if !seen.insert(vertex) {
                return Err(on_its_line(
                    Error::new(format!("{} comes twice; keep one", cited(&name))),
                    row.line,
                ));
            }
            joined.push(vertex, row, &columns)?;
        }
        let unlisted = request.roster.len() - seen.len();
        if unlisted > 0 {
            let fate = if request.wants_numbers() { ", which count as 0" } else { "" };
            joined.notes.push(note!(
                "it does not list ",
                unlisted,
                " of the ",
                counted(request.roster.len(), "vertex"),
                fate
            ));
        }
        Ok(joined)
    }
}

/// `None` if no column names the vertices, and no row.
pub(super) fn join(table: &Table, request: &Request<'_>) -> Result<Option<VertexColumn>> {
    if table.width == 1 {
        return Ok(None);
    }
    let down = Key::all(table, request);
    // In a long table of numbers, any row may happen to hold the numbers of vertices.
    let is_long = table.rows.len() >= request.roster.len() && request.roster.numbers().is_some();
    let may_lie_across =
        table.rows.len() > 1 && (!is_long || request.name.is_some_and(|name| !looks_numeric(name)));
    let turned = may_lie_across.then(|| table.turned());
    let mut across = turned.as_ref().map_or_else(Vec::new, |turned| Key::all(turned, request));
    across.retain(|key| key.columns.start < MOST_LEVELS);
    let has_the_name =
        |key: &Key<'_>| request.name.is_none_or(|name| key.parted.named(name, request).is_ok());
    let heads_a_column = request.name.is_some_and(|name| table.rows[0].column(name).is_some());
    let keys = match (down.first(), across.first()) {
        (Some(column), Some(row))
            if (has_the_name(row), row.distinct) > (has_the_name(column), column.distinct) =>
        {
            &across
        }
        (None, Some(row)) if has_the_name(row) || !heads_a_column => &across,
        _ => &down,
    };
    keys.split_first().map(|(best, others)| best.join(others, request)).transpose()
}
