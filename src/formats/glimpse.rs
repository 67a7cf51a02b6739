//! The first rows of a file, for someone who is to say how it should be read.

use std::ops::RangeInclusive;

use super::Options;
use super::error::Result;
use super::graph::{language, names_ends};
use super::table::{Record, RowReader};
use super::walks::WalkFile;
use crate::engine::Job;

const MOST_ROWS: usize = 40;
const MOST_COLUMNS: usize = 200;
/// Of one cell, or of one line that has none.
const MOST_CHARACTERS: usize = 300;

/// It has no rows if the file is not text. The file's reader says why.
#[derive(Default)]
pub(crate) struct Glimpse {
    /// Otherwise each row is one line of the file.
    pub is_table: bool,
    pub rows: Vec<Vec<String>>,
    /// Of a workbook.
    pub sheets: Vec<String>,
    header: Record,
}

fn clipped(text: &str) -> String {
    text.chars().take(MOST_CHARACTERS).collect()
}

impl Glimpse {
    /// Only the start of the file is parsed.
    pub fn of(file: &WalkFile, job: &Job) -> Self {
        Self {
            sheets: file.source.sheets(job).unwrap_or_default(),
            ..Self::read(file, job).unwrap_or_default()
        }
    }

    fn read(file: &WalkFile, job: &Job) -> Result<Self> {
        let (source, reading) = (file.likeliest_sheet(job)?, &file.reading);
        if source.container(job)?.is_array() {
            return Ok(Self::default());
        }
        let feed = source.feed(job)?;
        if feed.grid.is_none() && language(feed.lines.ahead(), &source.extension()).is_some() {
            let rows = feed.lines.ahead().lines().take(MOST_ROWS).map(|line| vec![clipped(line)]);
            return Ok(Self { rows: rows.collect(), ..Self::default() });
        }
        let is_header = |row: &Record| names_ends(row).is_some() || reading.is_header(row);
        let table = RowReader::of_walks(feed, !reading.no_header, is_header)?;
        let header = table.header().unwrap_or_default();
        let rows = [&header].into_iter().chain(table.sample().skip(1)).take(MOST_ROWS);
        let rows = rows.map(|row| row.cells().take(MOST_COLUMNS).map(clipped).collect()).collect();
        Ok(Self { is_table: true, rows, header, ..Self::default() })
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The column with this header, or this number from 1.
    pub fn column(&self, name: &str) -> Option<usize> {
        self.header.column(name)
    }

    /// One column, or those of `A..B`.
    pub fn columns(&self, name: &str) -> Option<RangeInclusive<usize>> {
        let Some((first, last)) = name.split_once("..") else {
            return self.column(name).map(|only| only..=only);
        };
        let last = if last.trim().is_empty() { self.width() } else { self.column(last.trim())? };
        Some(self.column(first.trim())?..=last)
    }

    /// The columns whose headers say that they are the ends of arcs.
    pub fn ends(&self) -> Option<(usize, usize)> {
        names_ends(&self.header)
    }

    /// The columns of the case and the step, if the header is that of a table of events.
    pub fn case_and_step(&self, reading: &Options) -> Option<(usize, usize)> {
        reading.case_and_step(&self.header)
    }
}
