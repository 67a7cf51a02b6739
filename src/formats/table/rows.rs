//! A table as people save it: any separator, a title above it, empty rows and columns.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::grid::Grid;
use super::header::Header;
use super::sniff::{SAMPLE, sniff};
use super::split::Separator;
use super::stretch::Intake;
use super::{Record, looks_numeric};
use crate::engine::Job;
use crate::formats::error::Result;
use crate::formats::notation::cited;
use crate::formats::text::Lines;
use crate::formats::{Notice, note, refuse};

/// So many lines that may be comments are read ahead in search of them.
const MOST_MARKED: usize = 10_000;
/// After this many rows of a frame, the reader tries again to take the rest column by column, which is faster.
const ROWS_BETWEEN_OFFERS: usize = 256;

/// What a table is read from. A typed table has lines too, which show what else it might be.
pub(crate) struct Feed<'j> {
    pub lines: Lines<'j>,
    pub grid: Option<Arc<Grid>>,
    /// The rows of the grid that are yet to be read.
    pub rows: Range<usize>,
}

/// A change that is made to every row.
type Reshape = Box<dyn FnMut(&mut Record)>;

pub(crate) struct RowReader<'j> {
    feed: Feed<'j>,
    separator: Separator,
    /// The rows that were read ahead and not yet handed out.
    ahead: VecDeque<Record>,
    empty_columns: usize,
    pub notes: Vec<Notice>,
    /// Whether lines above the header were skipped.
    pub has_title: bool,
    /// How many cells make a row of a line that starts with `#` or `%`, where any number does.
    marked_width: Option<usize>,
    /// The line of the first such row.
    first_marked: Option<usize>,
    /// With no header, such lines stay comments, and are only pointed out.
    skips_marked: bool,
    reshape: Option<Reshape>,
}

/// Whether it is the line under the header of a Markdown table.
fn is_rule(row: &Record, separator: Separator) -> bool {
    let is_dashes = |cell: &str| cell.contains("--") && cell.chars().all(|c| matches!(c, '-' | ':'));
    separator == Separator::Byte(b'|')
        && row.width() > 0
        && row.cells().all(|cell| cell.is_empty() || is_dashes(cell))
}

impl Feed<'_> {
    #[inline]
    fn read(&mut self, record: &mut Record, separator: Separator, keeps_marked: bool) -> Result<bool> {
        let has_row = match &self.grid {
            Some(grid) => {
                self.lines.job().check()?;
                self.rows.next().map(|row| grid.fill(row, record)).is_some()
            }
            None => record.read(&mut self.lines, separator, keeps_marked)?,
        };
        record.break_spaces(!self.lines.quotes_are_exact);
        Ok(has_row)
    }
}

impl<'j> RowReader<'j> {
    /// `is_header` knows a header for certain, so that whatever stands above one is a title. Below a header,
    /// a line such as `#7,open` is a row if it has the table's width.
    pub fn new(feed: Feed<'j>, is_header: impl Fn(&Record) -> bool) -> Result<Self> {
        let mut table = Self::read_ahead(feed)?;
        let first = table.first_unmarked(&is_header);
        table.skips_marked =
            !first.as_ref().is_some_and(|first| is_header(first) || table.heads_numbers(first));
        table.settle_marked(first.as_ref(), first.as_ref().filter(|_| !table.skips_marked));
        table.trim(is_header);
        Ok(table)
    }

    /// As [`Self::new`], for a table of which it is known whether it has a header.
    pub fn of_walks(feed: Feed<'j>, has_header: bool, is_header: impl Fn(&Record) -> bool) -> Result<Self> {
        let mut table = Self::read_ahead(feed)?;
        let first = table.first_unmarked(&is_header);
        table.settle_marked(first.as_ref(), first.as_ref().filter(|_| has_header));
        table.trim(is_header);
        Ok(table)
    }

    /// The header, or else the first row.
    fn first_unmarked(&self, is_header: impl Fn(&Record) -> bool) -> Option<Record> {
        let unmarked = || self.sample().filter(|row| !row.is_marked);
        unmarked()
            .find(|row| is_header(row))
            .or_else(|| unmarked().find(|row| row.len() > 1))
            .or_else(|| unmarked().next())
            .cloned()
    }

    /// Whether the row has a word above a column of numbers.
    fn heads_numbers(&self, first: &Record) -> bool {
        let below = || self.sample().filter(|row| row.line > first.line && row.len() == first.len());
        let is_headed = |(column, cell): (usize, &str)| {
            !cell.is_empty() && !looks_numeric(cell) && below().all(|row| looks_numeric(row.get(column)))
        };
        below().next().is_some() && first.cells().enumerate().any(is_headed)
    }

    /// Decides which of the lines that start with `#` or `%` are rows.
    fn settle_marked(&mut self, first: Option<&Record>, header: Option<&Record>) {
        let Some(width) = first.map(Record::len) else { return self.ahead.clear() };
        let top = header.map_or(0, |header| header.line);
        self.ahead.retain(|row| !row.is_marked || (row.line > top && row.len() == width));
        self.marked_width = Some(width);
        self.first_marked = self.ahead.iter().find(|row| row.is_marked).map(|row| row.line);
        if self.skips_marked {
            self.ahead.retain(|row| !row.is_marked);
        }
    }

    fn read_ahead(mut feed: Feed<'j>) -> Result<Self> {
        let lines = &mut feed.lines;
        // Excel names its separator on a line of its own.
        let separator = match *lines.ahead().lines().next().unwrap_or_default().trim_matches('"').as_bytes() {
            _ if feed.grid.is_some() => Separator::Byte(b'\t'),
            [b's', b'e', b'p', b'=', byte] if byte.is_ascii() => {
                lines.next().map(|_| Separator::Byte(byte))?
            }
            _ => sniff(lines),
        };
        let mut table = Self {
            feed,
            separator,
            ahead: VecDeque::new(),
            empty_columns: 0,
            notes: Vec::new(),
            has_title: false,
            marked_width: None,
            first_marked: None,
            skips_marked: false,
            reshape: None,
        };
        let mut record = Record::default();
        let (mut marked, mut unmarked) = (0, 0);
        while unmarked < SAMPLE && table.feed.read(&mut record, separator, true)? {
            *if record.is_marked { &mut marked } else { &mut unmarked } += 1;
            if !is_rule(&record, separator) {
                table.ahead.push_back(record.clone());
            }
            if unmarked > 0 && marked > MOST_MARKED {
                break;
            }
        }
        Ok(table)
    }

    /// Drops the title, and the empty columns at the left.
    fn trim(&mut self, is_header: impl Fn(&Record) -> bool) {
        if !self.is_headed() {
            self.drop_title(is_header);
        }
        let indent = |row: &Record| row.cells().take_while(|cell| cell.is_empty()).count();
        if !self.may_be_a_sparse_square() {
            self.empty_columns = self.sample().map(indent).min().unwrap_or(0);
        }
        for row in &mut self.ahead {
            row.drop_columns(self.empty_columns);
        }
    }

    /// Whether it could be a matrix without labels, which may well have a first column of blanks.
    fn may_be_a_sparse_square(&self) -> bool {
        let most = |size: fn(&Record) -> usize| self.ahead.iter().map(size).max().unwrap_or(0);
        let sides = most(Record::width).min(SAMPLE)..=most(Record::len);
        let has_blanks = |row: &Record| {
            (0..row.len()).map(|column| row.get(column)).skip_while(|cell| cell.is_empty()).any(str::is_empty)
        };
        self.sample().all(|row| row.cells().all(|cell| cell.is_empty() || looks_numeric(cell)))
            && (sides.contains(&self.sample().count()) || sides.contains(&self.ahead.len()))
            // A table may start anywhere on a sheet, so there only other blanks show that these are its own.
            && (self.feed.grid.is_none() || self.sample().any(has_blanks))
    }

    fn drop_title(&mut self, is_header: impl Fn(&Record) -> bool) {
        let is_title = |row: &Record| row.width() == 0 || (row.width() == 1 && !looks_numeric(row.get(0)));
        let is_data = |row: &Record| row.width() > 1 && row.cells().any(looks_numeric);
        let certain =
            self.ahead.iter().take(12).take_while(|row| is_header(row) || !is_data(row)).position(&is_header);
        let is_like_the_rest = |header: &usize| {
            let mut above = self.ahead.iter().take(*header);
            *header == 0 || above.any(|row| row.width() != self.ahead[*header].width())
        };
        let first =
            certain.filter(is_like_the_rest).or_else(|| self.ahead.iter().position(|row| !is_title(row)));
        if let Some(title) = self.ahead.iter().take(first.unwrap_or(0)).find(|row| row.width() > 0) {
            let words: Vec<&str> = title.cells().collect();
            self.notes.push(note!(
                "skipped the title ",
                cited(words.join(" ").trim()),
                " on line ",
                title.line
            ));
            self.has_title = true;
            self.ahead.drain(..first.unwrap_or(0));
        }
    }

    /// The first rows that are not blank, before any is read.
    pub fn sample(&self) -> impl Iterator<Item = &Record> + Clone {
        self.ahead.iter().filter(|row| row.width() > 0)
    }

    /// What a column holds in those rows.
    pub fn values(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample().map(move |row| row.get(column)).filter(|cell| !cell.is_empty())
    }

    /// The first row, with a blank in front if each later row starts with its number, as R writes them.
    pub fn header(&self) -> Option<Record> {
        let mut header = self.sample().next()?.clone();
        let rows = || self.sample().skip(1);
        let is_longer =
            rows().all(|row| row.len() == header.len() + 1) && rows().any(|row| row.width() > header.len());
        // A data frame that was filtered or sorted keeps its rows' numbers, so they need not count up.
        let mut seen = FxHashSet::default();
        if is_longer && rows().all(|row| row.get(0).parse::<u64>().is_ok_and(|number| seen.insert(number))) {
            header.prepend_blank();
        }
        Some(header)
    }

    /// From now on, changes each row so.
    pub fn reshape(&mut self, mut change: impl FnMut(&mut Record) + 'static) {
        self.ahead.iter_mut().for_each(&mut change);
        self.reshape = Some(Box::new(change));
    }

    /// Puts one row in the place of the first few.
    pub fn replace_top(&mut self, count: usize, row: Record) -> Result<()> {
        (0..count).try_for_each(|_| self.read(&mut Record::default()).map(drop))?;
        self.ahead.push_front(row);
        Ok(())
    }

    /// Reads the header, if the table has one.
    pub fn take_header(&mut self, has_one: bool) -> Result<Header> {
        let Some(names) = self.header() else { refuse!("the file has no rows; give it a header and some") };
        if !has_one {
            return Ok(Header::new(None, self.sample().map(Record::len).max().unwrap_or(0)));
        }
        self.read(&mut Record::default())?;
        Ok(Header(names))
    }

    /// Whether its source says that the first row is a header.
    pub fn is_headed(&self) -> bool {
        self.feed.grid.as_ref().is_some_and(|grid| grid.is_headed)
    }

    /// Whether its cells need no splitting.
    pub(super) fn is_in_memory(&self) -> bool {
        self.feed.grid.is_some()
    }

    pub(super) fn pour_from_memory(&mut self, used: &[usize], mut intake: impl Intake) -> Result<()> {
        let frame = self
            .feed
            .grid
            .clone()
            .filter(|grid| grid.is_frame() && self.empty_columns == 0 && self.reshape.is_none());
        let mut record = Record::default();
        while (frame.is_none() || !self.ahead.is_empty()) && self.read(&mut record)? {
            intake.take_row(&record)?;
        }
        let Some(frame) = frame else { return Ok(()) };
        let is_used: Vec<bool> =
            (0..=used.iter().copied().max().unwrap_or(0)).map(|column| used.contains(&column)).collect();
        while let Some(row) = self.feed.rows.next() {
            self.feed.lines.job().check()?;
            frame.fill_from_columns(row, &mut record, |column| is_used.get(column) == Some(&true));
            record.break_spaces(true);
            if record.width() == 0 {
                // Only the other cells show whether the row is blank, or lacks what is needed.
                frame.fill(row, &mut record);
                record.break_spaces(true);
            }
            if record.width() > 0 {
                intake.take_row(&record)?;
            }
            if row.is_multiple_of(ROWS_BETWEEN_OFFERS) {
                self.feed.rows.start +=
                    intake.take_stretch(&frame.stretch(self.feed.rows.clone(), self.job()))?;
            }
        }
        Ok(())
    }

    pub fn job(&self) -> &'j Job {
        self.feed.lines.job()
    }

    pub fn is_spaced(&self) -> bool {
        self.separator == Separator::Spaces
    }

    pub fn has_semicolons(&self) -> bool {
        self.separator == Separator::Byte(b';')
    }

    /// Reads the next row, which may be a row of blank cells.
    #[inline]
    pub fn read_any(&mut self, record: &mut Record) -> Result<bool> {
        if let Some(next) = self.ahead.pop_front() {
            *record = next;
            return Ok(true);
        }
        while self.feed.read(record, self.separator, self.marked_width.is_some())? {
            if record.is_marked {
                if self.marked_width != Some(record.len()) {
                    continue;
                }
                self.first_marked.get_or_insert(record.line);
                if self.skips_marked {
                    continue;
                }
            }
            record.drop_columns(self.empty_columns);
            if let Some(reshape) = &mut self.reshape {
                reshape(record);
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// Reads the next row that has something in it.
    #[inline]
    pub fn read(&mut self, record: &mut Record) -> Result<bool> {
        while self.read_any(record)? {
            if record.width() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// All that was assumed about the text and the table.
    pub fn into_notes(self) -> Vec<Notice> {
        let marked = self.first_marked.map(|line| match self.skips_marked {
            false => format!("took lines that start with # or % as rows, from line {line} on"),
            true => format!(
                "skipped lines that start with # or % as comments, from line {line} on; below a header, or in \
                 quotes, they are rows"
            ),
        });
        self.feed.lines.note().into_iter().chain(self.notes).chain(marked.map(|text| note!(text))).collect()
    }
}
