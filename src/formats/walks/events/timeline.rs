//! Reads each column that may hold the events' times. Which of them do shows only at the end of the file.

use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::formats::error::{Error, Result};
use crate::formats::table::{Header, Record, Stretch};
use crate::formats::walks::filter::skipping;
use crate::formats::walks::lifecycle::Event;
use crate::formats::walks::roles::{NONE, joined, titles};
use crate::formats::walks::time::{Clock, Times};
use crate::formats::{ErrorKind, Notice, Options, Setting, words};

/// Why a column is taken for one of times, the best reason first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::formats::walks) enum Standing {
    Given,
    /// It has one of the usual headers.
    Usual,
    /// Its header has a word for a time.
    Named,
    /// It only holds dates.
    Unnamed,
}

/// Finds whether a column ever changes within a case. A column of times soon does, and then costs nothing.
#[derive(Default)]
struct Changes {
    /// By hashes, the first value of each case.
    first: FxHashMap<u64, u64>,
    has_repeat: bool,
    has_change: bool,
}

impl Changes {
    fn watch(&mut self, case: &str, cell: &str) {
        let value = FxBuildHasher.hash_one(cell);
        if let Some(before) = self.first.insert(FxBuildHasher.hash_one(case), value) {
            self.has_repeat = true;
            if before != value {
                (self.has_change, self.first) = (true, FxHashMap::default());
            }
        }
    }
}

/// A column that may hold the times at which events start, with that of their ends.
pub(in crate::formats::walks) struct TimeColumn {
    standing: Standing,
    /// Each has the columns that are joined for it.
    pub start: Vec<usize>,
    pub end: Vec<usize>,
    /// The end that its header is paired with, even if it is not used. That is no second column of times.
    partner: Vec<usize>,
    /// With ends, it takes each row's start and then its end, so that both are read by one convention.
    clock: Result<Clock>,
    /// Its first fault is only a blank.
    has_blank: bool,
    changes: Changes,
}

impl TimeColumn {
    pub fn new(
        standing: Standing,
        start: Vec<usize>,
        end: Vec<usize>,
        partner: Vec<usize>,
        reading: &Options,
        prefers_comma: bool,
    ) -> Self {
        let changes = Changes { has_change: standing == Standing::Given, ..Changes::default() };
        Self {
            standing,
            start,
            end,
            partner,
            clock: Ok(Clock::new(reading, prefers_comma)),
            has_blank: false,
            changes,
        }
    }

    /// Reads a row, and says whether that was the first to show a change within a case.
    #[inline]
    fn add(&mut self, row: &Record, case: &str, header: &Header, noun: &str) -> bool {
        let cell = |columns: &[usize]| {
            if let [only] = columns { row.numeral(*only) } else { joined(row, columns, " ") }
        };
        let blank = |columns: &[usize]| columns.iter().copied().find(|&column| row.is_blank(column));
        let is_watched = !self.changes.has_change && blank(&self.start).is_none();
        if is_watched {
            self.changes.watch(case, &cell(&self.start));
        }
        if let Ok(clock) = &mut self.clock {
            let mut read = || {
                if let Some(column) = blank(&self.start) {
                    self.has_blank = true;
                    return Err((
                        Error::new(format!("this {noun} has no {}; fill in the blank", header.title(column))),
                        column,
                    ));
                }
                row.check(self.start.iter().chain(&self.end).copied())
                    .map_err(|error| (error, self.start[0]))?;
                clock.add_row(row, &self.start).map_err(|error| (error, self.start[0]))?;
                let Some(&last) = self.end.last() else { return Ok(()) };
                clock
                    .add_row(row, if row.is_blank(last) { &self.start } else { &self.end })
                    .map_err(|error| (error, self.end[0]))
            };
            if let Err((error, column)) = read() {
                let skip = skipping(&header.name(column), row.name(column));
                self.clock = Err(error
                    .reworded(|cause| words!(cause, " (", skip, " skips such {noun}s)"))
                    .on_line(row.line));
            }
        }
        is_watched && self.changes.has_change
    }

    /// A date that never changes within a case, such as a birthday, is not when its events were.
    /// Cases of one event each cannot show a change, and then a start and an end speak for themselves.
    fn is_of_events(&self) -> bool {
        self.changes.has_change || (!self.changes.has_repeat && !self.end.is_empty() && self.clock.is_ok())
    }

    fn finish(self, header: &Header, notes: &mut Vec<Notice>) -> Result<Timeline> {
        let Self { standing, start, end, clock, has_blank, .. } = self;
        let times = clock.and_then(|clock| clock.finish(notes)).map_err(|error| {
            if !matches!(error.kind(), ErrorKind::Invalid | ErrorKind::Ambiguous) {
                return error;
            }
            let names_format = error
                .words()
                .remedies()
                .flat_map(|remedy| remedy.parts())
                .any(|part| part.0 == Setting::TimeFormat);
            let needs_format = error.kind() == ErrorKind::Invalid && !has_blank && !names_format;
            let format = needs_format.then(|| words!("; ", Setting::TimeFormat, " reads other spellings"));
            let without = (standing != Standing::Given).then(|| {
                words!(
                    "; ",
                    Setting::Time.to(NONE),
                    " keeps the file's order, without ",
                    titles(header, &start)
                )
            });
            error.reworded(|cause| words!(cause, format, without))
        })?;
        Ok(Timeline { times, start, end })
    }
}

/// All the columns that may hold the times, the likeliest first.
#[derive(Default)]
pub(in crate::formats::walks) struct TimeColumns(pub Vec<TimeColumn>);

impl TimeColumns {
    #[inline]
    pub fn add(&mut self, row: &Record, case: &str, header: &Header, noun: &str) {
        let mut has_news = false;
        for column in &mut self.0 {
            has_news |= column.add(row, case, header, noun);
        }
        if has_news {
            self.drop_partners(|column| column.changes.has_change);
        }
    }

    /// The cells of each column, if all hold instants of which nothing is left to find out.
    pub fn settled_instants<'f>(&self, stretch: &Stretch<'f>) -> Option<Vec<&'f [i64]>> {
        let cells = |column: &TimeColumn| match (&column.start[..], &column.clock) {
            (&[start], Ok(clock))
                if column.end.is_empty() && column.changes.has_change && clock.is_settled() =>
            {
                stretch.instants(start)
            }
            _ => None,
        };
        self.0.iter().map(cells).collect()
    }

    /// Adds some rows of each column's [settled instants](Self::settled_instants), from this line on.
    pub fn add_instants(&mut self, instants: &[&[i64]], rows: Range<usize>, line: usize) {
        for (column, cells) in self.0.iter_mut().zip(instants) {
            if let Ok(clock) = &mut column.clock {
                clock.add_instants(&cells[rows.clone()], line);
            }
        }
    }

    /// An end stands in for the events' time only while its start may prove to be the whole case's.
    fn drop_partners(&mut self, is_start: impl Fn(&TimeColumn) -> bool) {
        let ends: Vec<Vec<usize>> =
            self.0.iter().filter(|column| is_start(column)).map(|column| column.partner.clone()).collect();
        self.0.retain(|column| !ends.contains(&column.start));
    }

    /// Those that hold the events' times. The first gives the durations, and only its notes are told.
    pub fn finish(mut self, header: &Header, notes: &mut Vec<Notice>) -> Result<Vec<Timeline>> {
        self.drop_partners(TimeColumn::is_of_events);
        self.0.retain(TimeColumn::is_of_events);
        if self.0.iter().any(|column| column.standing != Standing::Unnamed) {
            self.0.retain(|column| column.standing != Standing::Unnamed);
        }
        // Beside a full column, one with blanks tells of something that only some events have.
        if let Some(best) =
            self.0.iter().filter(|column| !column.has_blank).map(|column| column.standing).min()
        {
            self.0.retain(|column| !column.has_blank || column.standing < best);
        }
        let mut timelines = Vec::new();
        for column in self.0 {
            let mut assumed = Vec::new();
            timelines.push(column.finish(header, &mut assumed)?);
            if timelines.len() == 1 {
                notes.append(&mut assumed);
            }
        }
        Ok(timelines)
    }
}

/// The time at which each row starts, and perhaps that at which it ends.
pub(in crate::formats::walks) struct Timeline {
    times: Times,
    pub start: Vec<usize>,
    pub end: Vec<usize>,
}

impl Timeline {
    pub fn has_ends(&self) -> bool {
        !self.end.is_empty()
    }

    pub fn has_unit(&self) -> bool {
        self.times.unit.is_some()
    }

    /// Of a row's start, on the clock as the file writes it.
    pub fn year_and_month(&self, row: u32) -> Option<(i16, i8)> {
        self.times.year_and_month(self.start_of(row))
    }

    /// The place of a row's start among the times.
    #[inline]
    fn start_of(&self, row: u32) -> u32 {
        row << u32::from(self.has_ends())
    }

    fn end_of(&self, row: u32) -> u32 {
        self.start_of(row) + u32::from(self.has_ends())
    }

    #[inline]
    pub fn compare(&self, row: u32, other: u32) -> Ordering {
        self.times.instants.compare(self.start_of(row), self.start_of(other))
    }

    pub fn ends_before_start(&self, row: u32) -> bool {
        self.has_ends() && self.times.instants.compare(self.end_of(row), self.start_of(row)).is_lt()
    }

    /// Sorts rising rows by their starts. Equal ones keep their order, or with `is_upside_down` reverse it.
    pub fn sort(&self, rows: &mut [u32], is_upside_down: bool, scratch: &mut Vec<(i64, u32)>) {
        rows.iter_mut().for_each(|row| *row = self.start_of(*row));
        self.times.instants.sort(rows, is_upside_down, scratch);
        rows.iter_mut().for_each(|row| *row >>= u32::from(self.has_ends()));
    }

    /// The time from the first start to each event's start, and then with `has_ends` to each one's end.
    pub fn elapsed(&self, events: &[Event], has_ends: bool, places: &mut Vec<u32>, elapsed: &mut Vec<f64>) {
        places.clear();
        places.extend(events.iter().map(|event| self.start_of(event.first)));
        if has_ends {
            places.extend(events.iter().map(|event| self.end_of(event.last)));
        }
        self.times.elapsed(places, elapsed);
    }

    /// Brings the times of some rows into the cache.
    pub fn fetch(&self, rows: &[u32]) {
        self.times.instants.fetch(rows.iter().map(|&row| self.start_of(row)));
    }

    /// The time from the end of one row to the start of another, or 0 if they overlap.
    pub fn pause(&self, before: u32, after: u32, scratch: &mut Vec<f64>) -> f64 {
        let (end, start) = (self.end_of(before), self.start_of(after));
        if self.times.instants.compare(end, start).is_ge() {
            return 0.0;
        }
        self.times.elapsed(&[end, start], scratch);
        scratch[1]
    }

    /// Of two rows, the one that ends later.
    pub fn later_ending(&self, row: u32, other: u32) -> u32 {
        if self.times.instants.compare(self.end_of(row), self.end_of(other)).is_gt() { row } else { other }
    }
}
