//! A table with a row for each walk or state: its header, ids, counts and filters.

use super::counts::Counts;
use super::events::{CASES, STEPS, column, usual};
use super::filter::Selection;
use crate::engine::log::Origin;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;
use crate::formats::table::{Record, Table, header_key};
use crate::formats::{Notice, Options, Setting, Words, note, words};

/// How many headers an error offers.
pub(super) const OFFERED: usize = 20;

pub(super) struct Rows<'j> {
    table: Table<'j>,
    reading: &'j Options,
    /// With `--no-header`, the numbers of the columns.
    pub header: Record,
    pub case: Option<usize>,
    pub count: Option<usize>,
    selection: Selection<'j>,
    /// The columns that the selection looks at.
    filtered: Vec<usize>,
    counts: Counts,
    /// Of the counts so far, which a spreadsheet may give in a row of its own.
    sum: u128,
    total_line: Option<usize>,
}

impl<'j> Rows<'j> {
    pub fn new(mut table: Table<'j>, reading: &'j Options) -> Result<Self> {
        let header = if reading.no_header {
            Record::numbered(table.sample().map(Record::len).max().unwrap_or(0))
        } else {
            let Some(header) = table.header() else {
                refuse!("the file has no rows; give it a header and a row for each walk");
            };
            table.read(&mut Record::default())?;
            header
        };
        let counts = Counts::new(reading.decimal);
        let mut rows = Self {
            table,
            reading,
            header,
            case: None,
            count: None,
            filtered: Vec::new(),
            counts,
            sum: 0,
            total_line: None,
            selection: Selection::new(&reading.filters),
        };
        rows.count = reading.count.as_deref().map(|name| rows.find(name, Setting::Count)).transpose()?;
        rows.case = match &reading.case {
            Some(name) => Some(rows.find(name, Setting::Case)?),
            None => id_column(&rows.header),
        };
        let filtered = rows.selection.columns().map(|name| rows.find(name, Setting::Where));
        rows.filtered = filtered.collect::<Result<_>>()?;
        Ok(rows)
    }

    /// The column that an option names.
    pub fn find(&self, name: &str, option: Setting) -> Result<usize> {
        column(&self.header, &Some(name.into()), &[])
            .ok_or_else(|| self.unknown(words!("there is no column ", cited(name), " for ", option)))
    }

    fn unknown(&self, cause: Words) -> Error {
        let offered: Vec<String> = self.header.cells().take(OFFERED).map(cited).collect();
        let more = if self.header.width() > OFFERED { ", …" } else { "" };
        Error::new(words!(cause, "; choose from ", offered.join(", "), more)).settled_by(Setting::Case)
    }

    /// Whether a column is one of steps, unless the user says which are.
    pub fn is_spare(&self, column: usize) -> bool {
        let is_row_name = column == 0 && self.header.get(0).is_empty();
        !is_row_name && ![self.case, self.count].contains(&Some(column)) && !self.filtered.contains(&column)
    }

    /// The one column that holds the states, or whole walks.
    pub fn step_column(&self) -> Result<usize> {
        if let Some(name) = &self.reading.step {
            return self.find(name, Setting::Step);
        }
        let spare: Vec<usize> = (0..self.header.width()).filter(|&column| self.is_spare(column)).collect();
        match spare[..] {
            [only] => Ok(only),
            _ => usual(&self.header, STEPS)
                .ok_or_else(|| self.unknown(words!(Setting::Step, " must name the column of steps"))),
        }
    }

    /// A column, for a note.
    pub fn title(&self, column: usize) -> String {
        match self.header.get(column) {
            name if name.is_empty() || self.reading.no_header => format!("column {}", column + 1),
            name => cited(name),
        }
    }

    /// Reads the next row that passes the filters, and gives the number of walks that it stands for.
    pub fn next(&mut self, row: &mut Record) -> Result<Option<u64>> {
        while self.table.read(row)? {
            if !self.reading.no_header && row.width() > self.header.len() {
                let fault = "this row has more cells than the header; quote a cell that holds the separator, \
                             or head every column";
                return Err(Error::new(fault).on_line(row.line));
            }
            if !self.selection.keeps(self.filtered.iter().map(|&column| row.name(column))) {
                continue;
            }
            let Some(column) = self.count else { return Ok(Some(1)) };
            let Some(count) = self.counts.read(row.get(column)).map_err(|error| error.on_line(row.line))?
            else {
                continue;
            };
            if u128::from(count) == self.sum && row.cells().any(|cell| header_key(cell).ends_with("total")) {
                self.total_line = Some(row.line);
                continue;
            }
            self.sum += u128::from(count);
            return Ok(Some(count));
        }
        Ok(None)
    }

    pub fn origin<'r>(&self, row: &'r Record, count: u64) -> Origin<'r> {
        let case = self.case.map(|column| row.name(column)).filter(|id| !id.is_empty());
        Origin { case, count, ..Origin::on_line(row.line) }
    }

    /// What was assumed and left out. Fails if the filters kept nothing.
    pub fn finish(self) -> Result<Vec<Notice>> {
        let mut notes = Vec::new();
        self.selection.finish("row", &mut notes)?;
        if let Some(line) = self.total_line {
            notes.push(note!("skipped the total on line {line}"));
        }
        notes.extend(self.counts.note());
        notes.extend(self.table.into_notes());
        Ok(notes)
    }
}

/// The column with a usual header for cases, or else the row names that R and pandas write.
pub(super) fn id_column(header: &Record) -> Option<usize> {
    usual(header, CASES).or((header.width() > 1 && header.get(0).is_empty()).then_some(0))
}
