//! Adjacency matrices as tables, with labels on the rows, the columns, both or neither.

use super::border::{Border, is_fraction};
use super::masks::Masks;
use crate::engine::{GraphBuilder, Names, Vertex, Weight, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::graph::Draft;
use crate::formats::notation::{cited, counted};
use crate::formats::table::{Decimals, Record, Separator, Table, is_gap};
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

/// A row of the table, before it is known which of its cells are labels.
struct Row {
    line: usize,
    cells: usize,
    is_blank: bool,
    entries: Vec<(u32, Weight)>,
}

pub(super) fn read(table: &mut Table<'_>, reading: &Options, masks: &Masks<'_>) -> Result<Draft> {
    let numbers = table.sample().skip(1).flat_map(|row| row.cells().skip(1));
    let mut decimals = Decimals::new(reading.decimal, numbers, table.has_semicolons());
    let (mut gaps, mut first_gap) = (0, None);
    let mut entry = |cell: &str, column: usize, line: usize| match cell {
        "" | "0" => Ok(None),
        _ if is_gap(cell) => {
            gaps += 1;
            first_gap.get_or_insert_with(|| cited(cell));
            Ok(None)
        }
        _ => match decimals.weight(cell, &reading.parameters) {
            Ok(weight) => Ok((!weight.is_always_zero()).then_some(weight)),
            Err(error) => {
                Err(error.reworded(|cause| words!("column ", column + 1, ": ", cause)).on_line(line))
            }
        },
    };
    // A row of blanks is a vertex with no arcs only if the matrix is not square without it.
    let (mut border, mut border_with_blanks) = (Border::default(), Border::default());
    let (mut rows, mut record, mut arcs) = (Vec::new(), Record::default(), 0);
    while table.read_any(&mut record)? {
        let (is_blank, mut entries) = (record.width() == 0, Vec::new());
        if is_blank && record.len() < 2 {
            continue;
        }
        for (column, cell) in record.cells().enumerate().skip(1).filter(|_| !border.left.is_empty()) {
            entries.extend(entry(cell, column, record.line)?.map(|weight| (column as u32, weight)));
        }
        arcs += entries.len();
        limits::ARCS.check(arcs)?;
        limits::VERTICES.check(rows.len())?;
        rows.push(Row { line: record.line, cells: record.len(), is_blank, entries });
        border_with_blanks.add(&record);
        if !is_blank {
            border.add(&record);
        }
    }
    let Some(top_line) = rows.iter().find(|row| !row.is_blank).map(|row| row.line) else {
        refuse!("the file has no rows; give the matrix at least one");
    };
    let labels = match (border.masked(masks).labels(), border_with_blanks.masked(masks).labels()) {
        (Some(labels), _) => {
            rows.retain(|row| !row.is_blank);
            labels
        }
        (None, Some(labels)) if !labels.on_rows => labels,
        _ => return Err(border.masked(masks).not_square()),
    };
    let left = if rows.len() == border.left.len() { &border.left } else { &border_with_blanks.left };
    let (skipped_rows, skipped_columns) = (usize::from(labels.on_columns), usize::from(labels.on_rows));

    let mut notes = vec![note!(read_as_matrix(labels.side))];
    let top = &border.top[usize::from(labels.on_rows && labels.has_corner)..];
    let row_names = labels.on_rows.then(|| distinct(&left[skipped_rows..], "row")).transpose()?;
    let column_names = labels
        .on_columns
        .then(|| distinct(top, "column").map_err(|error| error.on_line(top_line)))
        .transpose()?;
    let mut sources: Vec<Vertex> = (0..labels.side as Vertex).collect();
    if let (Some(row_names), Some(column_names)) = (&row_names, &column_names) {
        match row_names.iter().map(|name| column_names.find(name)).collect() {
            Some(matched) => sources = matched,
            None if border.top[0].is_empty() && top.iter().any(|label| is_fraction(label)) => {
                let fault = "the blank first cell makes labels of the first row and column; if they are weights, write 0 there";
                return Err(Error::new(fault).on_line(top_line));
            }
            None => notes.push(warning!(
                "the row and column labels differ, so they match by position, and the columns give the names"
            )),
        }
    }
    let mut builder = GraphBuilder::with_names(
        column_names.or(row_names).map_or_else(|| Names::numbered(labels.side as u64), Ok)?,
    );
    for ((row, first), from) in rows.into_iter().zip(left).skip(skipped_rows).zip(sources) {
        // With spaces between the cells there are no blanks, so a short row has lost a number.
        if table.separator == Separator::Spaces && row.cells != labels.side + skipped_columns {
            let fault = format!(
                "the matrix is not square: this row has {} numbers, not {}",
                row.cells - skipped_columns,
                labels.side
            );
            return Err(Error::new(fault + "; write 0 where there is no arc").on_line(row.line));
        }
        let unread = if row.line == top_line { &border.top[..] } else { std::slice::from_ref(first) };
        for (column, cell) in unread.iter().enumerate().skip(skipped_columns) {
            if let Some(weight) = entry(cell, column, row.line)? {
                builder.arc(from, (column - skipped_columns) as Vertex, Some(weight))?;
            }
        }
        for (column, weight) in row.entries {
            builder.arc(from, column - skipped_columns as Vertex, Some(weight))?;
        }
    }
    notes.extend(first_gap.map(|gap| warning!("made no arc of ", counted(gaps, "gap"), ", such as {gap}")));
    notes.extend(decimals.note());
    Ok(Draft { builder, notes, unread: vec!["its layout as a matrix".into()], ..Draft::default() })
}
