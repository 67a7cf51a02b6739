//! Adjacency matrices as tables, with labels on the rows, the columns, both or neither.

use super::border::{Border, Labels, distinct, is_fraction};
use super::entries::{Entries, Entry, too_many_cells};
use super::margins::matched;
use super::masks::Masks;
use super::totals::{self, Side};
use crate::engine::{Graph, GraphBuilder, Names, Vertex, Weight, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::graph::Draft;
use crate::formats::matrix_table::MatrixTable;
use crate::formats::table::{Record, RowReader, says_total};
use crate::formats::{Options, note};

pub(super) fn read_as_matrix(side: usize) -> String {
    format!("read as a {side}×{side} matrix, with row i, column j as the arc i → j")
}

/// A row of the table, before it is known which of its cells are labels.
struct MatrixRow {
    line: usize,
    cells: usize,
    /// The number of cells up to the last that is not blank.
    width: usize,
    /// The cells that may be labels: all of the first row, and the first of any other.
    unread: Vec<String>,
    /// The others, by their columns.
    entries: Vec<(u32, Weight)>,
    /// In place of those, every cell after the first, if the row is long and has only plain numbers.
    floats: Vec<f64>,
}

/// A row of this many cells is held as floats, which takes a fraction of the time and the memory.
const LONG_ROW: usize = 500;
/// A matrix stays in floats if one entry in so many is filled.
const DENSE_SHARE: usize = 16;

impl MatrixRow {
    /// The entries that are not among the `unread`, by their columns.
    fn into_entries(self) -> impl Iterator<Item = (u32, Weight)> {
        let floats = (1..).zip(self.floats).filter(|(_, float)| *float != 0.0);
        self.entries
            .into_iter()
            .chain(floats.filter_map(|(column, float)| Some((column, Weight::try_from(float).ok()?))))
    }
}

/// Refuses a row that is longer than the header, unless all are longer by their names, as R writes them.
fn check_widths(rows: &[MatrixRow], border: &Border) -> Result<()> {
    let mut filled = rows.iter().filter(|row| row.width > 0);
    let Some(header) = filled.next() else { return Ok(()) };
    let lacks_corner =
        filled.clone().all(|row| row.cells > header.cells) || border.left.get(1) == border.top.first();
    let room = header.cells + usize::from(lacks_corner && !border.top[0].is_empty());
    filled.find(|row| row.width > room).map_or(Ok(()), |row| Err(too_many_cells(row.width, room, row.line)))
}

/// The rows, the labels that they have, and the border that holds those.
fn read_rows(
    table: &mut RowReader<'_>,
    entries: &mut Entries<'_>,
    masks: &Masks<'_>,
) -> Result<(Vec<MatrixRow>, Labels, Border)> {
    // A row of blanks is a vertex with no arcs only if the matrix is not square without it.
    let (mut border, mut border_with_blanks) = (Border::default(), Border::default());
    let (mut rows, mut record, mut arcs) = (Vec::new(), Record::default(), 0);
    while table.read_any(&mut record)? {
        let width = record.width();
        if width == 0 && record.len() < 2 {
            continue;
        }
        record.check(0..width)?;
        let held = if border.left.is_empty() { width } else { width.min(1) };
        let unread = (0..held).map(|column| record.numeral(column).into()).collect();
        let mut row = MatrixRow {
            line: record.line,
            cells: record.len(),
            width,
            unread,
            entries: Vec::new(),
            floats: Vec::new(),
        };
        let floats =
            (held == 1 && row.cells >= LONG_ROW).then(|| entries.read_floats(&record, held)).flatten();
        let first_unread = if floats.is_some() { width } else { held };
        row.floats = floats.unwrap_or_default();
        for column in first_unread..width {
            row.entries
                .extend(entries.read_cell(&record, column, row.line)?.map(|weight| (column as u32, weight)));
        }
        limits::FILE_BYTES.check(rows.len().saturating_mul(row.floats.len()))?;
        arcs += row.entries.len();
        limits::ARCS.check(arcs)?;
        limits::VERTICES.check(rows.len())?;
        rows.push(row);
        border_with_blanks.add(&record);
        if width > 0 {
            border.add(&record);
        }
    }
    if border.left.is_empty() {
        refuse!("the file has no rows; give the matrix at least one");
    }
    let masked = border.masked(masks);
    if masked.certain_labels().0 {
        check_widths(&rows, &border)?;
    }
    match (masked.crossed_labels().or(masked.labels()), border_with_blanks.masked(masks).labels()) {
        (Some(labels), _) => {
            rows.retain(|row| row.width > 0);
            Ok((rows, labels, border))
        }
        (None, Some(labels)) if !labels.on_rows() => Ok((rows, labels, border_with_blanks)),
        _ => Err(masked.not_square()),
    }
}

pub(super) fn read(table: &mut RowReader<'_>, reading: &Options, masks: &Masks<'_>) -> Result<Draft> {
    let mut reader = Entries::new(table, reading, 1, 1);
    let (rows, labels, Border { mut top, mut left, .. }) = read_rows(table, &mut reader, masks)?;

    let (top_line, has_blank_corner) = (rows[0].line, top[0].is_empty());
    let (skipped_rows, skipped_columns) = (usize::from(labels.on_columns()), usize::from(labels.on_rows()));
    top.drain(..usize::from(labels == Labels::Both));
    left.drain(..skipped_rows);
    let width = if labels.on_columns() { top.len() } else { left.len() };
    // Totals are found among exact entries, and a matrix that is mostly empty is better off as a list of arcs.
    let filled =
        rows.iter().map(|row| row.floats.iter().filter(|&&float| float != 0.0).count()).sum::<usize>();
    let is_dense = filled * DENSE_SHARE >= width * width
        && width > 0
        && left.len() == width
        && rows.iter().skip(1).all(|row| !row.floats.is_empty())
        && !left.iter().chain(&top).any(|label| says_total(label));
    let (mut entries, mut float_rows) = (Vec::<Entry>::new(), Vec::new());
    for (from, mut row) in (0..).zip(rows.into_iter().skip(skipped_rows)) {
        // With spaces between the cells there are no blanks, so a short row has lost a number.
        if table.is_spaced() && row.cells != width + skipped_columns {
            let count = row.cells - skipped_columns;
            let fault = format!(
                "the matrix is not square: this row has {count} numbers, not {width}; write 0 where there is no arc"
            );
            return Err(Error::new(fault).on_line(row.line));
        }
        for (to, (column, cell)) in (0..).zip(row.unread.iter().enumerate().skip(skipped_columns)) {
            entries.extend(reader.read(cell, column, row.line)?.map(|weight| Entry {
                row: from,
                column: to,
                weight,
            }));
        }
        if is_dense {
            float_rows.push(std::mem::take(&mut row.floats));
        }
        entries.extend(row.into_entries().map(|(column, weight)| Entry {
            row: from,
            column: column - skipped_columns as Vertex,
            weight,
        }));
    }

    let mut notes = Vec::new();
    let mut sources: Vec<Vertex> = (0..left.len() as Vertex).collect();
    let columns = |top: &[String]| distinct(top, "column").map_err(|error| error.on_line(top_line));
    let names = match labels {
        Labels::Neither => Names::numbered(width as u64)?,
        Labels::Rows => distinct(&left, "row")?,
        Labels::Columns => columns(&top)?,
        Labels::Both | Labels::BothWithoutCorner => {
            distinct(&left, "row")?;
            if has_blank_corner
                && top.iter().any(|label| is_fraction(label))
                && !left.iter().all(|row| top.contains(row))
            {
                let fault = "the blank first cell makes labels of the first row and column; if they are weights, write 0 there";
                return Err(Error::new(fault).on_line(top_line));
            }
            notes.extend(totals::drop_last(Side::Row, &mut left, &top, &mut entries));
            notes.extend(totals::drop_last(Side::Column, &mut top, &left, &mut entries));
            let mut names = columns(&top)?;
            sources = matched(&left, &top, &mut names, &mut notes, reading.kind)?;
            names
        }
    };
    notes.insert(0, note!(read_as_matrix(names.len())));
    notes.extend(reader.notes());
    let matrix = MatrixTable {
        is_numbered: labels == Labels::Neither,
        inner_totals: totals::inner_row(&left, width, &entries),
        ..MatrixTable::default()
    };
    let unread = vec!["its layout as a matrix".into()];
    if is_dense {
        let dense = dense_graph(names.clone(), &sources, float_rows, 1 - skipped_columns, &entries)?;
        return Ok(Draft {
            notes,
            unread,
            dense: Some(dense),
            ..Draft::of_matrix(GraphBuilder::with_names(names), matrix)
        });
    }
    let mut builder = GraphBuilder::with_names(names);
    for Entry { row, column, weight } in entries {
        builder.arc(sources[row as usize], column, Some(weight))?;
    }
    Ok(Draft { notes, unread, ..Draft::of_matrix(builder, matrix) })
}

/// Each row of floats starts at the column `first`, and belongs to its vertex among the `sources`.
fn dense_graph(
    names: Names,
    sources: &[Vertex],
    rows: Vec<Vec<f64>>,
    first: usize,
    others: &[Entry],
) -> Result<Graph> {
    let side = names.len();
    let mut floats = vec![0.0; side * side];
    for (&source, row) in sources.iter().zip(rows) {
        let place = &mut floats[source as usize * side..][first..side];
        place.iter_mut().zip(row).for_each(|(entry, float)| *entry = float);
    }
    for Entry { row, column, weight } in others {
        let Some(float) = weight.to_f64().filter(|float| float.is_finite() && !weight.has_parameters())
        else {
            refuse!(
                "row {} has a weight that is no plain number, among many that are; write it as one",
                row + 1
            );
        };
        floats[sources[*row as usize] as usize * side + *column as usize] = float;
    }
    Ok(Graph::of_floats(names, floats))
}
