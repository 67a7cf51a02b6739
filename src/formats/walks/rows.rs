//! A table with a row for each walk or state: its header, ids, counts and filters.

use super::counts::Counts;
use super::doubts::{check_single_steps, count_columns, evident_count, unused_counts};
use super::filter::Selection;
use super::headers::{PATHS, STEPS, id_column};
use super::reading::Layout;
use super::roles::{Roles, added};
use super::shorten::SoughtSteps;
use crate::formats::error::{Error, Result};
use crate::formats::table::{Header, Record, RowReader, header_key};
use crate::formats::{Notice, Options, Setting, note, refuse, words};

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
    sought: SoughtSteps<'j>,
    /// What the first rows show against the columns of the steps.
    objection: Option<Error>,
}

impl<'j> Rows<'j> {
    pub fn new(mut table: RowReader<'j>, reading: &'j Options) -> Result<Self> {
        let header = table.take_header(!reading.no_header)?;
        let but_steps = Options { step: Vec::new(), ..reading.clone() };
        let mut roles = Roles::given(&but_steps, &header.0, &mut |name, setting| header.find(name, setting))?;
        if roles.case.is_empty() {
            roles.case.extend(id_column(&header.0));
        }
        // One walk in a column has no counts, even if its states are headed so.
        let has_other_steps =
            (0..header.0.width()).filter(|&column| !header.0.get(column).is_empty()).count() > 1;
        if reading.count.is_empty() && reading.layout != Some(Layout::States) && has_other_steps {
            roles.count.extend(evident_count(&table, &header, &[&roles.case[..], &roles.by].concat()));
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
            sought: SoughtSteps::new(reading),
            objection: None,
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
        if is_whole {
            self.objection = check_single_steps(&self.table, &self.header, &columns, self.reading).err();
        }
        if self.reading.count.is_empty() {
            self.roles.count.retain(|column| !columns.contains(column));
            let rows: Vec<&Record> = self.table.sample().collect();
            let spare = count_columns(&self.header.0, &rows, &[&self.roles.all()[..], &columns].concat());
            self.notes.extend(match self.roles.count[..] {
                [column] => Some(note!("counts are from ", self.header.title(column))),
                _ => unused_counts(&self.header, &spare),
            });
        }
        self.roles.step = columns;
    }

    /// Reads the next row that passes the filters, and gives the number of walks that it stands for.
    pub fn next(&mut self, row: &mut Record) -> Result<Option<u64>> {
        self.objection.take().map_or(Ok(()), Err)?;
        let Roles { case, step, count, filtered, .. } = &self.roles;
        while self.table.read(row)? {
            if !self.reading.no_header && row.width() > self.header.0.len() {
                let fault = "this row has more cells than the header; quote a cell that holds the separator, \
                             or head every column";
                return Err(Error::new(fault).on_line(row.line));
            }
            if !self.sought.are_found() {
                for cell in step.iter().map(|&column| row.name(column)) {
                    match self.reading.splitter() {
                        Some(split) => cell
                            .split(split)
                            .for_each(|name| self.sought.watch(name.trim().trim_matches('"'))),
                        None => self.sought.watch(cell),
                    }
                }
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

    /// What the cases are compared by, with the group of the row that was read last.
    pub fn group_of<'r>(&'r self, row: &'r Record) -> Result<Option<(&'r str, &'r str)>> {
        if self.roles.period.is_some() {
            refuse!(words!(
                "these rows have no times, and so no year or month; give ",
                Setting::By,
                " a column"
            ));
        }
        let of_column = self.roles.by.first().map(|&column| (self.header.0.get(column), row.name(column)));
        Ok(of_column.or(self.reading.by.as_deref().zip(self.selection.group_of(""))))
    }

    /// What was assumed and left out. Fails if the filters kept nothing.
    pub fn finish(self) -> Result<Vec<Notice>> {
        self.sought.check()?;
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
