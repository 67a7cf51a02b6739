//! A table of typed cells in memory: a sheet, records of JSON, or an array.

use std::io::{self, Cursor, Read, Write};
use std::ops::Range;
use std::sync::Arc;

use super::columns::{Cells, Column};
use super::record::{Cell, CellType, Record};
use super::split::quoted_cell;
use super::stretch::Stretch;
use super::value::Value;
use crate::engine::{Job, limits};
use crate::formats::error::{Error, Result};
use crate::formats::notation::float;
use crate::formats::npy::{Array, Element};
use crate::formats::{Notice, refuse};

/// Only the cells that are not blank are held.
#[derive(Debug, Default)]
pub(crate) struct Grid {
    text: String,
    cells: Vec<Placed>,
    /// Where the cells of each row start, and where those of the last one end. Blank rows are left out.
    starts: Vec<u32>,
    width: usize,
    /// A frame's cells stay in its columns, under their headers, in place of all the above.
    columns: Vec<(String, Cells)>,
    /// The line of the file for each row, where that is not the row's number.
    pub(super) lines: Vec<u32>,
    /// The source says that the first row is a header.
    pub is_headed: bool,
    pub notes: Vec<Notice>,
}

#[derive(Clone, Debug)]
pub(super) struct Placed {
    /// The row and the column, from 0.
    pub place: (u32, u32),
    pub content: Content,
}

#[derive(Clone, Debug)]
pub(super) enum Content {
    /// A range of the grid's text.
    Text(Range<u32>, CellType),
    Value(Value),
}

impl Grid {
    /// Cells may come in any order.
    pub(super) fn put(&mut self, place: (u32, u32), text: &str, kind: CellType) -> Result<()> {
        let start = self.text.len();
        limits::FILE_BYTES.check(start + text.len())?;
        limits::SHEET_CELLS.check(self.cells.len() + 1)?;
        self.text.push_str(text.trim());
        if self.text.len() > start {
            self.cells
                .push(Placed { place, content: Content::Text(start as u32..self.text.len() as u32, kind) });
        }
        Ok(())
    }

    pub(super) fn put_value(&mut self, place: (u32, u32), value: Value) -> Result<()> {
        limits::SHEET_CELLS.check(self.cells.len() + 1)?;
        self.cells.push(Placed { place, content: Content::Value(value) });
        Ok(())
    }

    pub(super) fn cells(&mut self) -> &mut Vec<Placed> {
        &mut self.cells
    }

    /// After the last cell.
    pub(super) fn finished(mut self) -> Result<Self> {
        self.cells.sort_by_key(|cell| cell.place);
        if let Some([Placed { place: (row, column), .. }, _]) =
            self.cells.windows(2).find(|pair| pair[0].place == pair[1].place)
        {
            let fault = format!("column {} has two values here; keep one", column + 1);
            return Err(Error::new(fault).on_line(self.line(*row)));
        }
        self.starts = vec![0];
        for row in self.cells.chunk_by(|a, b| a.place.0 == b.place.0) {
            self.starts.push(self.starts[self.starts.len() - 1] + row.len() as u32);
            self.width = self.width.max(row[row.len() - 1].place.1 as usize + 1);
        }
        let last_row = self.cells.last().map_or(0, |cell| cell.place.0 as usize);
        limits::SHEET_CELLS.check(last_row.max(self.height().saturating_mul(self.width)))?;
        Ok(self)
    }

    /// An array of one dimension is a column.
    pub fn of_array(input: &mut dyn Read, job: &Job) -> Result<Self> {
        let mut array = Array::open(input)?;
        let (rows, columns) = match (&array.shape[..], array.length()) {
            (&[rows, columns], _) => (rows, columns),
            (_, Some(length)) => (length, 1),
            _ => {
                refuse!(Unsupported: "this NumPy array has the shape {}, so it is no table", array.shape_text())
            }
        };
        limits::SHEET_CELLS.check(rows.saturating_mul(columns))?;
        let mut grid = Self::default();
        for index in 0..rows * columns {
            job.advance(1)?;
            let (row, column) = if array.is_by_columns {
                (index % rows, index / rows)
            } else {
                (index / columns, index % columns)
            };
            let (text, kind) = match array.next()? {
                Element::Integer(number) => (number.to_string(), CellType::Number),
                Element::Float(number) if number.is_finite() => {
                    grid.put_value((row as u32, column as u32), Value::Float(number))?;
                    continue;
                }
                Element::Float(number) => (float(number), CellType::Number),
                Element::Complex(re, im) => (format!("{re:e}{im:+e}i"), CellType::Bare),
                Element::Text(text) => (text, CellType::Quoted),
            };
            grid.put((row as u32, column as u32), &text, kind)?;
        }
        array.finish()?;
        grid.finished()
    }

    /// The headers are its first row.
    pub fn of_columns(columns: Vec<(String, Column)>) -> Result<Self> {
        columns.iter().try_for_each(|(header, column)| column.check(header, columns[0].1.len()))?;
        Ok(Self::of_cells(
            columns.into_iter().map(|(header, column)| (header, Cells::Plain(column))).collect(),
        ))
    }

    /// The columns must be equally long.
    pub(super) fn of_cells(columns: Vec<(String, Cells)>) -> Self {
        Self { width: columns.len(), columns, is_headed: true, ..Self::default() }
    }

    /// Its only column, if it was given as one.
    pub fn lone_column(&self) -> Option<&Column> {
        if let [(_, Cells::Plain(column))] = &self.columns[..] { Some(column) } else { None }
    }

    pub fn height(&self) -> usize {
        self.columns.first().map_or(self.starts.len().saturating_sub(1), |(_, column)| column.len() + 1)
    }

    /// Whether its source says that it is a table, so that its text need not be searched for anything else.
    pub fn is_table(&self) -> bool {
        self.is_headed && self.width > 1
    }

    fn line(&self, row: u32) -> usize {
        self.lines.get(row as usize).map_or(row as usize + 1, |&line| line as usize)
    }

    /// Every row has the full width.
    pub(super) fn fill(&self, row: usize, record: &mut Record) {
        if self.is_frame() {
            return self.fill_from_columns(row, record, |_| true);
        }
        let cells = &self.cells[self.starts[row] as usize..self.starts[row + 1] as usize];
        record.clear();
        (record.line, record.is_of_keys) = (self.line(cells[0].place.0), self.is_headed && row == 0);
        for Placed { place, content } in cells {
            record.cells.resize(place.1 as usize, Cell::default());
            match content {
                Content::Text(text, kind) => {
                    record.push(&self.text[text.start as usize..text.end as usize], *kind)
                }
                Content::Value(value) => record.push_value(*value),
            }
        }
        record.cells.resize(self.width, Cell::default());
    }

    pub(super) fn is_frame(&self) -> bool {
        !self.columns.is_empty()
    }

    /// Some of a frame's rows below its header.
    pub(super) fn stretch<'g>(&'g self, rows: Range<usize>, job: &'g Job) -> Stretch<'g> {
        Stretch { columns: &self.columns, start: rows.start - 1, height: rows.len(), job }
    }

    /// The cells that are not wanted are left blank.
    #[inline]
    pub(super) fn fill_from_columns(
        &self,
        row: usize,
        record: &mut Record,
        is_wanted: impl Fn(usize) -> bool,
    ) {
        record.clear();
        (record.line, record.is_of_keys) = (row + 1, row == 0);
        for (place, (header, column)) in self.columns.iter().enumerate() {
            match row.checked_sub(1) {
                Some(row) if is_wanted(place) => column.push(row, record),
                Some(_) => record.cells.push(Cell::default()),
                None => record.push(header.trim(), CellType::Quoted),
            }
        }
    }

    /// Refuses any cell that has no value, for a reader that uses them all.
    pub fn check(&self) -> Result<()> {
        let mut record = Record::default();
        (0..self.height()).try_for_each(|row| {
            self.fill(row, &mut record);
            record.check(0..self.width)
        })
    }

    /// The rows as lines with tabs, for what is no table: arrows, or a walk in each row.
    pub fn text(self: Arc<Self>) -> impl Read {
        Text { grid: self, row: 0, record: Record::default(), line: Cursor::default() }
    }
}

struct Text {
    grid: Arc<Grid>,
    row: usize,
    record: Record,
    line: Cursor<Vec<u8>>,
}

impl Read for Text {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.line.read(buffer)?;
        if count > 0 || buffer.is_empty() || self.row == self.grid.height() {
            return Ok(count);
        }
        let before = self.record.line;
        self.grid.fill(self.row, &mut self.record);
        self.row += 1;
        let mut line = vec![b'\n'; self.record.line.saturating_sub(before + 1)];
        for cell in self.record.cells() {
            // Quotes keep a cell from being split, or taken for a comment or the start of a language.
            match cell.contains(['"', '\t', ',', ';', '|', '{', '[', '`'])
                || cell.starts_with(['#', '%', '<', '*'])
            {
                true => write!(line, "{}\t", quoted_cell(cell))?,
                false => write!(line, "{cell}\t")?,
            }
        }
        line.pop();
        line.push(b'\n');
        self.line = Cursor::new(line);
        self.line.read(buffer)
    }
}
