//! A table as people save it: any separator, a title above it, empty rows and columns.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Lines, Record, Separator, looks_numeric};
use crate::formats::error::Result;
use crate::formats::notation::cited;

/// How many rows the guesses rest on.
const SAMPLE: usize = 200;

pub(crate) struct Table<'j> {
    pub lines: Lines<'j>,
    pub separator: Separator,
    /// The rows that were read ahead and not yet handed out.
    ahead: VecDeque<Record>,
    empty_columns: usize,
    pub notes: Vec<String>,
    /// Whether lines above the header were skipped.
    pub has_title: bool,
    /// How many cells make a row of a line that starts with `#` or `%`, where any number does.
    marked_width: Option<usize>,
    /// The line of the first such row.
    first_marked: Option<usize>,
}

/// A header cell without its case, spaces and punctuation.
pub(crate) fn header_key(cell: &str) -> String {
    cell.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn sample(lines: &Lines<'_>, separator: Separator) -> Vec<Record> {
    let mut lines = Lines::of(lines.ahead(), lines.job());
    let next = || {
        let mut record = Record::default();
        match record.read(&mut lines, separator) {
            Ok(true) => Some(record),
            _ => None,
        }
    };
    std::iter::from_fn(next).filter(|record| record.width() > 0).take(SAMPLE).collect()
}

/// The separator that splits the most rows alike.
fn sniff(lines: &Lines<'_>) -> Separator {
    let spaced = sample(lines, Separator::Spaces);
    // The commas in NetworkX's dictionaries part nothing.
    if spaced
        .first()
        .is_some_and(|row| row.len() == 3 && row.get(2).starts_with('{') && !row.get(0).ends_with(','))
    {
        return Separator::Spaces;
    }
    let scored = b"|,;\t".map(Separator::Byte).map(|separator| {
        let rows = sample(lines, separator);
        let split: Vec<&Record> = rows.iter().filter(|row| row.len() > 1).collect();
        let alike =
            split.iter().map(|row| split.iter().filter(|other| other.len() == row.len()).count()).max();
        let is_spaced = match separator {
            // Columns of numbers often mix tabs and spaces.
            Separator::Byte(b'\t') => {
                rows.iter().all(|row| row.len() == row.cells().filter(|cell| !cell.is_empty()).count())
                    && spaced.iter().all(|row| row.cells().all(looks_numeric))
            }
            // The commas may all be decimal marks, as in `a b 0,5`.
            Separator::Byte(b',') => {
                let is_weighted = |row: &Record| {
                    let names = if row.cells().all(looks_numeric) { 0 } else { 2 };
                    let mut cells = row.cells().enumerate();
                    cells.all(|(column, cell)| {
                        !cell.contains(',')
                            || (row.len() > 2
                                && column >= names
                                && looks_numeric(cell)
                                && !cell.ends_with(','))
                    })
                };
                spaced.len() == rows.len() && spaced.iter().all(is_weighted)
            }
            _ => false,
        };
        (alike.filter(|_| 2 * split.len() >= rows.len() && !is_spaced), separator)
    });
    scored
        .into_iter()
        .filter(|(score, _)| score.is_some())
        .max_by_key(|&(score, _)| score)
        .map_or(Separator::Spaces, |(_, best)| best)
}

impl<'j> Table<'j> {
    /// `is_header` knows a header for certain, so that whatever stands above one is a title.
    pub fn new(lines: Lines<'j>, is_header: impl Fn(&Record) -> bool) -> Result<Self> {
        let mut table = Self::read_ahead(lines, false)?;
        table.trim(is_header);
        Ok(table)
    }

    /// As [`Self::new`], but below any header a line such as `#7,open` is a row if it has the table's width.
    pub fn of_walks(lines: Lines<'j>, has_header: bool, is_header: impl Fn(&Record) -> bool) -> Result<Self> {
        let mut table = Self::read_ahead(lines, true)?;
        let unmarked = || table.sample().filter(|row| !row.is_marked);
        let first = unmarked().find(|row| is_header(row)).or_else(|| unmarked().next());
        if let Some(first) = first {
            let width = first.len();
            let top = if has_header { first.line } else { 0 };
            table.ahead.retain(|row| !row.is_marked || (row.line > top && row.len() == width));
            table.marked_width = Some(width);
            table.first_marked = table.ahead.iter().find(|row| row.is_marked).map(|row| row.line);
        } else {
            table.ahead.clear();
        }
        table.trim(is_header);
        Ok(table)
    }

    fn read_ahead(mut lines: Lines<'j>, keeps_marked: bool) -> Result<Self> {
        // Excel names its separator on a line of its own.
        let separator = match *lines.ahead().lines().next().unwrap_or_default().trim_matches('"').as_bytes() {
            [b's', b'e', b'p', b'=', byte] if byte.is_ascii() => {
                lines.next().map(|_| Separator::Byte(byte))?
            }
            _ => sniff(&lines),
        };
        let mut table = Self {
            lines,
            separator,
            ahead: VecDeque::new(),
            empty_columns: 0,
            notes: Vec::new(),
            has_title: false,
            marked_width: None,
            first_marked: None,
        };
        let mut record = Record::default();
        while table.ahead.len() < SAMPLE && record.read_with(&mut table.lines, separator, keeps_marked)? {
            table.ahead.push_back(record.clone());
        }
        Ok(table)
    }

    /// Drops the title, and the empty columns at the left.
    fn trim(&mut self, is_header: impl Fn(&Record) -> bool) {
        self.drop_title(is_header);
        let indent = |row: &Record| row.cells().take_while(|cell| cell.is_empty()).count();
        // A matrix without labels may well have a first column of blanks.
        if self.sample().any(|row| row.cells().any(|cell| !cell.is_empty() && !looks_numeric(cell))) {
            self.empty_columns = self.sample().map(indent).min().unwrap_or(0);
        }
        for row in &mut self.ahead {
            row.drop_columns(self.empty_columns);
        }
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
            self.notes.push(format!(
                "skipped the title {} on line {}",
                cited(words.join(" ").trim()),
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
        while record.read_with(&mut self.lines, self.separator, self.marked_width.is_some())? {
            if record.is_marked {
                if self.marked_width != Some(record.len()) {
                    continue;
                }
                self.first_marked.get_or_insert(record.line);
            }
            record.drop_columns(self.empty_columns);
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
    pub fn into_notes(self) -> Vec<String> {
        let marked = self
            .first_marked
            .map(|line| format!("took lines that start with # or % as rows, from line {line} on"));
        self.lines.note().into_iter().chain(self.notes).chain(marked).collect()
    }
}
