//! Adjacency matrices as tables, with labels on the rows, the columns, both or neither.

use super::border::{Border, Labels, is_fraction};
use super::margins::{Entry, drop_total, matched};
use super::masks::Masks;
use crate::engine::{GraphBuilder, Names, Parameters, Vertex, Weight, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::graph::Draft;
use crate::formats::notation::{cited, counted};
use crate::formats::table::{Decimals, Record, RowReader, is_gap};
use crate::formats::{Options, note, warning, words};

fn distinct(labels: &[String], side: &str) -> Result<Names> {
    let mut names = Names::default();
    for (index, label) in labels.iter().enumerate() {
        if label.is_empty() || names.intern(label)? as usize != index {
            refuse!(
                "the label {} of {side} {} is blank or repeated; give each its own",
                cited(label),
                index + 1
            );
        }
    }
    Ok(names)
}

pub(super) fn read_as_matrix(side: usize) -> String {
    format!("read as a {side}×{side} matrix, with row i, column j as the arc i → j")
}

/// Reads the cells as weights, and counts the gaps.
struct Entries<'r> {
    decimals: Decimals,
    parameters: &'r Parameters,
    gaps: usize,
    first_gap: Option<String>,
}

impl Entries<'_> {
    #[inline]
    fn read(&mut self, cell: &str, column: usize, line: usize) -> Result<Option<Weight>> {
        if matches!(cell, "" | "0" | "0.0") {
            return Ok(None);
        } else if is_gap(cell) {
            self.gaps += 1;
            self.first_gap.get_or_insert_with(|| cited(cell));
            return Ok(None);
        }
        let placed =
            |error: Error| error.reworded(|cause| words!("column ", column + 1, ": ", cause)).on_line(line);
        let weight = self.decimals.weight(cell, self.parameters).map_err(placed)?;
        Ok((!weight.is_always_zero()).then_some(weight))
    }
}

/// A row of the table, before it is known which of its cells are labels.
struct MatrixRow {
    line: usize,
    cells: usize,
    is_blank: bool,
    /// The cells that may be labels: all of the first row, and the first of any other.
    unread: Vec<String>,
    /// The others, by their columns.
    entries: Vec<(u32, Weight)>,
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
            is_blank: width == 0,
            unread,
            entries: Vec::new(),
        };
        for column in held..width {
            row.entries.extend(
                entries
                    .read(&record.numeral(column), column, row.line)?
                    .map(|weight| (column as u32, weight)),
            );
        }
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
    match (masked.crossed_labels().or(masked.labels()), border_with_blanks.masked(masks).labels()) {
        (Some(labels), _) => {
            rows.retain(|row| !row.is_blank);
            Ok((rows, labels, border))
        }
        (None, Some(labels)) if !labels.on_rows() => Ok((rows, labels, border_with_blanks)),
        _ => Err(masked.not_square()),
    }
}

pub(super) fn read(table: &mut RowReader<'_>, reading: &Options, masks: &Masks<'_>) -> Result<Draft> {
    let numbers = table.sample().skip(1).flat_map(|row| (1..row.width()).map(|column| row.numeral(column)));
    let decimals = Decimals::new(reading.decimal, numbers, table.has_semicolons());
    let mut reader = Entries { decimals, parameters: &reading.parameters, gaps: 0, first_gap: None };
    let (rows, labels, Border { mut top, mut left, .. }) = read_rows(table, &mut reader, masks)?;

    let (top_line, has_blank_corner) = (rows[0].line, top[0].is_empty());
    let (skipped_rows, skipped_columns) = (usize::from(labels.on_columns()), usize::from(labels.on_rows()));
    top.drain(..usize::from(labels == Labels::Both));
    left.drain(..skipped_rows);
    let width = if labels.on_columns() { top.len() } else { left.len() };
    let mut entries: Vec<Entry> = Vec::new();
    for (from, row) in (0..).zip(rows.into_iter().skip(skipped_rows)) {
        // With spaces between the cells there are no blanks, so a short row has lost a number.
        if table.is_spaced() && row.cells != width + skipped_columns {
            let count = row.cells - skipped_columns;
            let fault = format!(
                "the matrix is not square: this row has {count} numbers, not {width}; write 0 where there is no arc"
            );
            return Err(Error::new(fault).on_line(row.line));
        }
        for (to, (column, cell)) in (0..).zip(row.unread.iter().enumerate().skip(skipped_columns)) {
            entries.extend(reader.read(cell, column, row.line)?.map(|weight| (from, to, weight)));
        }
        entries.extend(
            row.entries
                .into_iter()
                .map(|(column, weight)| (from, column - skipped_columns as Vertex, weight)),
        );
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
            notes.extend(drop_total(&mut left, &mut entries, |&(row, column, _)| (row, column), "row"));
            notes.extend(drop_total(&mut top, &mut entries, |&(row, column, _)| (column, row), "column"));
            let mut names = columns(&top)?;
            sources = matched(&left, &top, &mut names, &mut notes)?;
            names
        }
    };
    notes.insert(0, note!(read_as_matrix(names.len())));
    notes.extend(
        reader
            .first_gap
            .map(|gap| warning!("made no arc of ", counted(reader.gaps, "gap"), ", such as {gap}")),
    );
    notes.extend(reader.decimals.note());
    let mut builder = GraphBuilder::with_names(names);
    for (row, to, weight) in entries {
        builder.arc(sources[row as usize], to, Some(weight))?;
    }
    Ok(Draft { builder, notes, unread: vec!["its layout as a matrix".into()], ..Draft::default() })
}
