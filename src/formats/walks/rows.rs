//! A table with a row for each walk or state: its header, ids, counts and filters.

use super::counts::Counts;
use super::doubts::unused_columns;
use super::filter::Selection;
use super::headers::{PATHS, STEPS, id_column};
use super::roles::{Roles, added};
use crate::formats::error::{Error, Result};
use crate::formats::table::{Header, Record, RowReader, header_key};
use crate::formats::{Notice, Options, Setting, note};

pub(super) struct Rows<'j> {
    table: RowReader<'j>,
    reading: &'j Options,
    pub header: Header,
    /// The steps are left to the reader, since they may be a range of columns.
    pub roles: Roles,
    selection: Selection,
    counts: Counts,
    /// Of the counts so far, which a spreadsheet may give in a row of its own.
    sum: u128,
    total_line: Option<usize>,
    notes: Vec<Notice>,
}

impl<'j> Rows<'j> {
    pub fn new(mut table: RowReader<'j>, reading: &'j Options) -> Result<Self> {
        let header = table.take_header(!reading.no_header)?;
        let but_steps = Options { step: Vec::new(), ..reading.clone() };
        let mut roles = Roles::given(&but_steps, &header.0, &mut |name, setting| header.find(name, setting))?;
        if roles.case.is_empty() {
            roles.case.extend(id_column(&header.0));
        }
        let (selection, counts) = (Selection::new(&roles.conditions), Counts::default());
        Ok(Self {
            table,
            reading,
            header,
            roles,
            selection,
            counts,
            sum: 0,
            total_line: None,
            notes: Vec::new(),
        })
    }

    /// Whether a column is one of steps, unless the user says which are.
    pub fn is_spare(&self, column: usize) -> bool {
        let is_row_name = column == 0 && self.header.0.get(0).is_empty() && !self.reading.no_header;
        !is_row_name && !self.roles.all().contains(&column)
    }

    /// The columns that hold the states, or the one that holds whole walks.
    pub fn step_columns(&self) -> Result<Vec<usize>> {
        let spare: Vec<usize> = (0..self.header.0.len())
            .filter(|&column| self.is_spare(column) && self.table.values(column).next().is_some())
            .collect();
        match (&self.reading.step[..], spare.len()) {
            ([], 1) => Ok(spare),
            ([], _) => match self.header.0.usual(STEPS).or(self.header.0.usual(PATHS)) {
                Some(usual) => Ok(vec![usual]),
                None => Err(self.header.ask("the column of steps is not known".into(), Setting::Step)),
            },
            (names, _) => names.iter().map(|name| self.header.find(name, Setting::Step)).collect(),
        }
    }

    /// Says which columns hold the steps. With `is_whole`, each cell is taken as one name.
    pub fn use_steps(&mut self, columns: Vec<usize>, is_whole: bool) {
        let mut seen = Roles { step: columns.clone(), ..self.roles.clone() };
        if !is_whole {
            seen.filtered.append(&mut seen.step);
        }
        self.notes = unused_columns(&self.table, &self.header, &seen);
        self.roles.step = columns;
    }

    /// Reads the next row that passes the filters, and gives the number of walks that it stands for.
    pub fn next(&mut self, row: &mut Record) -> Result<Option<u64>> {
        let Roles { case, step, count, filtered, .. } = &self.roles;
        while self.table.read(row)? {
            if !self.reading.no_header && row.width() > self.header.0.len() {
                let fault = "this row has more cells than the header; quote a cell that holds the separator, \
                             or head every column";
                return Err(Error::new(fault).on_line(row.line));
            }
            if !self.selection.keeps_whole(row)? {
                continue;
            }
            row.check([case, step, count, filtered].into_iter().flatten().copied())?;
            if count.is_empty() {
                return Ok(Some(1));
            }
            let count = added(row, count, self.reading.decimal).map_err(|error| error.on_line(row.line))?;
            if count > 0
                && u128::from(count) == self.sum
                && row.cells().any(|cell| header_key(cell).ends_with("total"))
            {
                self.total_line = Some(row.line);
            } else if self.counts.keeps(count) {
                self.sum += u128::from(count);
                return Ok(Some(count));
            }
        }
        Ok(None)
    }

    /// What was assumed and left out. Fails if the filters kept nothing.
    pub fn finish(self) -> Result<Vec<Notice>> {
        let mut notes = self.notes;
        self.selection.finish("row", &mut notes)?;
        if let Some(line) = self.total_line {
            notes.push(note!("skipped the total on line {line}"));
        }
        notes.extend(self.counts.note());
        notes.extend(self.table.into_notes());
        Ok(notes)
    }
}
