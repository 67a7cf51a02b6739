//! Adjacency matrices as tables, with labels on the rows, the columns, both or neither.

use super::Draft;
use crate::engine::{GraphBuilder, Names, Vertex, Weight, limits};
use crate::formats::error::{Error, Result, Setting, refuse};
use crate::formats::notation::{cited, parse_real};
use crate::formats::text::{
    DecimalMark, Decimals, Record, Separator, Table, is_failed_number, looks_numeric,
};

fn whole(cell: &str) -> Option<i64> {
    let number = parse_real(cell).ok()??.exact();
    number.is_int().then(|| i64::try_from(number.numerator()).ok())?
}

pub(super) fn is_whole(cell: &str) -> bool {
    whole(cell).is_some()
}

/// The first row and column, which may be labels, and what else decides whether they are.
#[derive(Default)]
pub(super) struct Border {
    top: Vec<String>,
    left: Vec<String>,
    /// The greatest number of cells up to a last filled one, in the rows after the first.
    filled_width: usize,
    /// The same, blank cells included.
    full_width: usize,
    has_diagonal: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Labels {
    pub on_columns: bool,
    pub on_rows: bool,
    has_corner: bool,
    side: usize,
}

fn is_word(cell: &str) -> bool {
    !cell.is_empty() && !looks_numeric(cell) && !is_failed_number(cell) && cell.parse::<Weight>().is_err()
}

/// Whether numbers count up as labels do.
fn counts_up(cells: &[String]) -> bool {
    let numbers: Option<Vec<i64>> = cells.iter().map(|cell| cell.parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.len() > 1 && numbers.is_sorted_by(|a, b| a < b))
}

impl Border {
    pub fn of(rows: &[&Record]) -> Self {
        let mut border = Self::default();
        rows.iter().for_each(|row| border.add(row));
        border
    }

    fn add(&mut self, row: &Record) {
        if self.left.is_empty() {
            self.top = (0..row.width().max(1)).map(|column| row.name(column).into()).collect();
        } else {
            self.filled_width = self.filled_width.max(row.width());
        }
        self.full_width = self.full_width.max(row.len());
        self.has_diagonal |= !row.get(self.left.len()).is_empty();
        self.left.push(row.name(0).into());
    }

    /// Whether the first row, and the first column, can only be labels.
    fn certain_labels(&self) -> (bool, bool) {
        let (top, left) = (&self.top[1..], &self.left[1..]);
        let is_full = |cells: &[String]| !cells.is_empty() && cells.iter().all(|cell| !cell.is_empty());
        // Without labels, a blank corner is the start of a blank diagonal.
        let has_corner = self.top[0].is_empty()
            && is_full(top)
            && is_full(left)
            && (self.has_diagonal || (counts_up(top) && top == left));
        let has_words =
            |cells: &[String]| cells.iter().any(|cell| is_word(cell) || matches!(&**cell, "i" | "j"));
        (has_corner || has_words(top), has_corner || has_words(left))
    }

    /// The reading with the fewest labels that leaves a square.
    pub fn labels(&self) -> Option<Labels> {
        let (must_top, must_left) = self.certain_labels();
        let corner_is_word = is_word(&self.top[0]);
        let readings = [
            (false, false, true),
            (true, true, false),
            (true, false, true),
            (false, true, true),
            (true, true, true),
        ];
        readings.into_iter().find_map(|(on_columns, on_rows, has_corner)| {
            let side = self.left.len() - usize::from(on_columns);
            let width = side + usize::from(on_rows);
            let is_square = match on_columns {
                true => self.top.len() + usize::from(!has_corner) == width && self.filled_width <= width,
                false => self.filled_width.max(self.top.len()) <= width,
            };
            let is_plausible = match (on_columns, on_rows) {
                (false, false) => !corner_is_word,
                (true, false) => must_top || corner_is_word || counts_up(&self.top),
                (false, true) => must_left || corner_is_word || counts_up(&self.left),
                (true, true) if has_corner => must_top || must_left || corner_is_word,
                (true, true) => {
                    !self.top[0].is_empty()
                        && (must_top || self.top == self.left[1..])
                        && self.filled_width == width
                }
            };
            let is_allowed =
                (on_columns || !must_top) && (on_rows || !must_left) && side > 0 && width <= self.full_width;
            (is_square && is_plausible && is_allowed).then_some(Labels {
                on_columns,
                on_rows,
                has_corner,
                side,
            })
        })
    }

    fn not_square(&self) -> Error {
        let (on_columns, on_rows) = self.certain_labels();
        let columns = self.filled_width.max(self.top.len()) - usize::from(on_rows);
        Error::new(format!(
            "the matrix is not square: it has {} rows and {columns} columns; give each vertex one of each, \
             or use --input-format edges if this is an edge list",
            self.left.len() - usize::from(on_columns),
        ))
        .settled_by(Setting::InputFormat)
    }
}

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

/// A row of the table, before it is known which of its cells are labels.
struct Row {
    line: usize,
    cells: usize,
    is_blank: bool,
    entries: Vec<(u32, Weight)>,
}

pub(super) fn read(table: &mut Table<'_>, decimal: Option<DecimalMark>) -> Result<Draft> {
    let numbers = table.sample().skip(1).flat_map(|row| row.cells().skip(1));
    let mut decimals = Decimals::new(decimal, numbers, table.has_semicolons());
    let mut entry = |cell: &str, column: usize, line: usize| match cell {
        "" | "0" => Ok(None),
        _ => match decimals.weight(cell) {
            Ok(weight) => Ok((!weight.is_zero()).then_some(weight)),
            Err(error) => {
                Err(error.reworded(|cause| format!("column {}: {cause}", column + 1)).on_line(line))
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
    let labels = match (border.labels(), border_with_blanks.labels()) {
        (Some(labels), _) => {
            rows.retain(|row| !row.is_blank);
            labels
        }
        (None, Some(labels)) if !labels.on_rows => labels,
        _ => return Err(border.not_square()),
    };
    let left = if rows.len() == border.left.len() { &border.left } else { &border_with_blanks.left };
    let (skipped_rows, skipped_columns) = (usize::from(labels.on_columns), usize::from(labels.on_rows));

    let mut notes =
        vec![format!("read as a {0}×{0} matrix, with row i, column j as the arc i → j", labels.side)];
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
            None => notes.push(
                "the row and column labels differ, so they match by position, and the columns give the names"
                    .into(),
            ),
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
    notes.extend(decimals.note());
    Ok(Draft { builder, notes, unread: vec!["its layout as a matrix".into()], ..Draft::default() })
}
