//! Reads the rows of an event table, with no allocation for any one row.

use super::cases::Cases;
use super::events::{CASES, STEPS, TIMES, column, unknown_column, usual};
use super::filter::{Selection, skipping};
use super::time::{Clock, looks_like_date, looks_like_time, read_count};
use super::visits::{Lifecycle, Membership, Timing, Visits};
use crate::formats::document::Visit;
use crate::formats::error::{Error, ErrorKind, Result, refuse};
use crate::formats::notation::{Vocabulary, cited, counted};
use crate::formats::table::{Record, Table};
use crate::formats::{Notice, Options, Setting, note, warning, words};

/// The header, and how the cells of the rows stand under it.
struct EventColumns {
    /// Without one, the first row, which shows how many columns there are.
    header: Record,
    has_header: bool,
    /// 1 if each row starts with its name, under no header, as R writes them.
    shift: usize,
}

impl EventColumns {
    fn read(table: &mut Table<'_>, has_header: bool) -> Result<Self> {
        let Some(header) = table.sample().next().cloned() else {
            refuse!("the file has no rows; give it a header and a row for each event");
        };
        if !has_header {
            return Ok(Self { header, has_header, shift: 0 });
        }
        let shift = table.header().map_or(0, |with_row_names| with_row_names.len() - header.len());
        table.read(&mut Record::default())?;
        Ok(Self { header, has_header, shift })
    }

    fn len(&self) -> usize {
        self.header.len() + self.shift
    }

    /// The column that an option names, or else the one with a usual header.
    fn find(&self, given: Option<&str>, keys: &[&str], option: Setting) -> Result<usize> {
        if !self.has_header {
            let number = given.and_then(|given| given.parse::<usize>().ok());
            return match number.filter(|number| (1..=self.len()).contains(number)) {
                Some(number) => Ok(number - 1),
                None => {
                    refuse!(words!(
                        "with ",
                        Setting::NoHeader.on(),
                        ", ",
                        option,
                        " takes a column's number, from 1 to ",
                        self.len()
                    ))
                }
            };
        }
        let found = column(&self.header, &given.map(String::from), keys);
        found.map(|found| found + self.shift).ok_or_else(|| match given {
            Some(given) => {
                let columns: Vec<String> = self.header.cells().take(40).map(cited).collect();
                let fault = words!("there is no column ", cited(given), " for ", option);
                match option {
                    Setting::Case | Setting::Step => unknown_column(&self.header, fault),
                    _ => Error::new(format!("{fault}; choose from {}", columns.join(", ")))
                        .settled_by(Setting::Case)
                        .on_line(self.header.line),
                }
            }
            None => unknown_column(&self.header, words!("no header names the ", option.name(), " column")),
        })
    }

    fn find_given(&self, given: &Option<String>, option: Setting) -> Result<Option<usize>> {
        given.as_deref().map(|given| self.find(Some(given), &[], option)).transpose()
    }

    /// What an option would call the column.
    fn name(&self, column: usize) -> String {
        match self.header.get(column - self.shift) {
            name if self.has_header && !name.is_empty() => name.into(),
            _ => (column - self.shift + 1).to_string(),
        }
    }

    /// A column that plainly holds times: by its header, or by the dates in its first rows.
    fn evident_times(&self, table: &Table<'_>, others: &[usize]) -> Option<usize> {
        let by_header =
            usual(&self.header, TIMES).filter(|_| self.has_header).map(|found| found + self.shift);
        let cells =
            |column: usize| table.sample().map(move |row| row.get(column)).filter(|cell| !cell.is_empty());
        let by_header =
            by_header.filter(|column| others.contains(column) && cells(*column).any(looks_like_time));
        let dated = || others.iter().copied().filter(|&column| cells(column).all(looks_like_date));
        let with_hours = || dated().find(|&column| cells(column).any(|cell| cell.contains(':')));
        by_header.or_else(with_hours).or_else(|| dated().find(|&column| cells(column).next().is_some()))
    }

    /// Places an error at a cell, and says how to do without its row.
    #[cold]
    fn at_cell(&self, error: Error, row: &Record, column: usize) -> Error {
        if error.kind() != ErrorKind::Invalid {
            return error.on_line(row.line);
        }
        let option = skipping(&self.name(column), row.name(column));
        error.reworded(|cause| words!(cause, " (", option, " skips such rows)")).on_line(row.line)
    }

    #[inline]
    fn filled<'r>(&self, row: &'r Record, column: usize) -> Result<&'r str> {
        if row.get(column).is_empty() {
            let fault = format!("the cell under {} is blank; fill it in", cited(&self.name(column)));
            return Err(self.at_cell(Error::new(fault), row, column));
        }
        Ok(row.name(column))
    }
}

pub(super) fn read(
    mut table: Table<'_>,
    reading: &Options,
    mut vocabulary: Vocabulary<'_>,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let job = table.lines.job();
    let columns = EventColumns::read(&mut table, !reading.no_header)?;
    let case = columns.find(reading.case.as_deref(), CASES, Setting::Case)?;
    let step = columns.find(reading.step.as_deref(), STEPS, Setting::Step)?;
    let count = columns.find_given(&reading.count, Setting::Count)?;
    let chosen_time = columns.find_given(&reading.time, Setting::Time)?;
    let mut selection = Selection::new(&reading.filters);
    let filtered: Vec<usize> = selection
        .columns()
        .map(|name| columns.find(Some(name), &[], Setting::Where))
        .collect::<Result<_>>()?;

    let others: Vec<usize> =
        (columns.shift..columns.len()).filter(|other| ![case, step].contains(other)).collect();
    let time = chosen_time.or_else(|| columns.evident_times(&table, &others));
    let mut lifecycles = Vec::new();
    for &other in &others {
        if table.sample().any(|row| Lifecycle::is_stage(row.get(other))) {
            lifecycles.push((other, Lifecycle::new(columns.name(other))));
        }
    }
    let mut visits = Visits::default();
    if let Some(time) = time {
        let mut clock = Clock::new(reading.dates, reading.decimal);
        clock.prefers_comma = table.has_semicolons();
        let is_chosen = chosen_time.is_some();
        visits.timing = Some(Timing { column: columns.name(time), is_chosen, clock: Some(clock) });
    }

    let mut cases = Cases::default();
    let mut first_long_row = None;
    let mut row = Record::default();
    while table.read(&mut row)? {
        if !selection.keeps(filtered.iter().map(|&column| row.name(column))) {
            continue;
        }
        if row.len() > columns.len() && row.width() > columns.len() {
            first_long_row.get_or_insert(row.line);
        }
        let at = |column| {
            let columns = &columns;
            let row = &row;
            move |error| columns.at_cell(error, row, column)
        };
        cases.add(columns.filled(&row, case)?)?;
        let vertex = vocabulary.vertex(columns.filled(&row, step)?).map_err(at(step))?;
        visits.add(vertex, row.line)?;
        if let Some(time) = time {
            let cell = if chosen_time.is_some() { columns.filled(&row, time)? } else { row.name(time) };
            visits.add_time(cell, row.line).map_err(at(time))?;
        }
        if let Some(count) = count {
            visits.add_count(read_count(columns.filled(&row, count)?, reading.decimal).map_err(at(count))?);
        }
        for (column, lifecycle) in &mut lifecycles {
            lifecycle.watch(row.get(*column));
        }
    }

    let case_column = columns.name(case);
    let mut notes = vec![note!(
        "read as events, with cases in ",
        cited(&case_column),
        " and steps in ",
        cited(&columns.name(step))
    )];
    if columns.shift > 0 {
        notes.push(note!("took the first column as the rows' names"));
    }
    if let Some(line) = first_long_row {
        notes.push(warning!(
            "line {line} has more than ",
            counted(columns.len(), "cell"),
            ", so a name may lack its quotes"
        ));
    }
    selection.finish("row", &mut notes)?;
    notes.extend(lifecycles.iter().find_map(|(_, lifecycle)| lifecycle.note()));
    let (names, of_events) = cases.finish()?;
    let name = |case| Some(names.get(case));
    let membership = Membership { of_events, count: names.len(), name: &name, column: &case_column };
    notes.extend(visits.visit_walks(membership, &vocabulary, job, visit)?);
    notes.extend(table.into_notes());
    Ok(notes)
}
