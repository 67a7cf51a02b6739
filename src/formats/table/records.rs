//! Splits lines into cells, as CSV and its looser relatives have them.

use std::borrow::Cow;

use crate::formats::error::{Error, Result};
use crate::formats::text::Lines;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Spaces,
}

/// One row of a table. Cells are trimmed, unless they are quoted.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    text: String,
    cells: Vec<Cell>,
    pub line: usize,
    /// Its line starts with `#` or `%`, so it may be a comment.
    pub(super) is_marked: bool,
}

/// Where a cell stands in its row's text.
#[derive(Clone, Copy, Debug)]
struct Cell {
    start: usize,
    end: usize,
    is_quoted: bool,
}

const BLANKS: [char; 3] = [' ', '\t', '\u{a0}'];

/// Whether a cell that starts or ends with this byte may be quoted, padded or a dictionary.
#[inline]
fn is_special_edge(byte: u8) -> bool {
    // The last two spell a no-break space.
    matches!(byte, b'"' | b'{' | b' ' | b'\t' | 0xc2 | 0xa0)
}

/// The first place from `start` on that holds the byte, or else the end.
#[inline]
fn position(bytes: &[u8], mut start: usize, wanted: u8) -> usize {
    const ONES: u64 = u64::from_le_bytes([0x01; 8]);
    const HIGH_BITS: u64 = u64::from_le_bytes([0x80; 8]);
    // Eight bytes at once: a match becomes a zero byte, and the first of those borrows its high bit.
    while let Some(&chunk) = bytes[start..].first_chunk() {
        let word = u64::from_le_bytes(chunk) ^ (ONES * u64::from(wanted));
        let zeros = word.wrapping_sub(ONES) & !word & HIGH_BITS;
        if zeros != 0 {
            return start + zeros.trailing_zeros() as usize / 8;
        }
        start += chunk.len();
    }
    bytes[start..].iter().position(|&byte| byte == wanted).map_or(bytes.len(), |found| start + found)
}

impl Record {
    /// A header of the numbers from 1, for a table that has none.
    pub fn numbered(width: usize) -> Self {
        let mut record = Self::default();
        for number in 1..=width {
            let start = record.text.len();
            record.text.push_str(&number.to_string());
            record.cells.push(Cell { start, end: record.text.len(), is_quoted: false });
        }
        record
    }

    pub fn replace(&mut self, column: usize, text: &str) {
        let start = self.text.len();
        self.text.push_str(text);
        self.cells[column] = Cell { start, end: self.text.len(), is_quoted: false };
    }

    /// Gives a header the cell that R leaves out above its row names.
    pub(super) fn prepend_blank(&mut self) {
        self.cells.insert(0, Cell { start: 0, end: 0, is_quoted: false });
    }

    /// The number of cells, blank ones included.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of cells up to the last that is not blank.
    pub fn width(&self) -> usize {
        (0..self.len()).rfind(|&column| !self.get(column).is_empty()).map_or(0, |last| last + 1)
    }

    /// Blank past the last cell.
    #[inline]
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &self.text[cell.start..cell.end])
    }

    /// The cell as a name: without the apostrophe that keeps a spreadsheet from taking it as a formula.
    #[inline]
    pub fn name(&self, column: usize) -> &str {
        let cell = self.get(column);
        cell.strip_prefix('\'').filter(|name| Self::needs_guard(name)).unwrap_or(cell)
    }

    /// Whether a name is written after an apostrophe.
    pub fn needs_guard(name: &str) -> bool {
        name.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
            || name.bytes().all(|byte| byte == b'\'')
    }

    pub fn is_quoted(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| cell.is_quoted)
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.width()).map(|column| self.get(column))
    }

    pub fn drop_columns(&mut self, count: usize) {
        if count > 0 && self.cells.iter().take(count).all(|cell| cell.start == cell.end) {
            self.cells.drain(..count.min(self.cells.len()));
        }
    }

    /// Makes a cell the first, if the row has it.
    pub(super) fn move_to_front(&mut self, column: usize) {
        if let Some(cells) = self.cells.get_mut(..=column) {
            cells.rotate_right(1);
        }
    }

    /// Splits a lone cell of numbers, from a row that has spaces where the others have tabs.
    pub fn split_at_spaces(&mut self) {
        let text: String = self.cells().collect();
        if text.bytes().all(|byte| byte.is_ascii_digit() || matches!(byte, b' ' | b'.')) {
            self.text.clear();
            self.cells.clear();
            _ = self.split(&text, Separator::Spaces, false);
        }
    }

    /// Reads the next row that is neither empty nor a comment.
    pub fn read(&mut self, lines: &mut Lines<'_>, separator: Separator) -> Result<bool> {
        self.read_with(lines, separator, false)
    }

    /// With `keeps_marked`, a comment with no space after its mark is a row too, if it splits as one.
    pub(super) fn read_with(
        &mut self,
        lines: &mut Lines<'_>,
        separator: Separator,
        keeps_marked: bool,
    ) -> Result<bool> {
        self.text.clear();
        self.cells.clear();
        let mut in_quotes = false;
        loop {
            let number = lines.number() + 1;
            let Some(line) = lines.next()? else {
                let fault =
                    "a quote is opened here and never closed; close it, or double it to keep it in a name";
                return if in_quotes { Err(Error::new(fault).on_line(self.line)) } else { Ok(false) };
            };
            if !in_quotes {
                let start = line.trim_start_matches(' ');
                self.line = number;
                self.is_marked = start.starts_with(['#', '%']);
                if self.is_marked && keeps_marked && !start[1..].starts_with(BLANKS) {
                    if matches!(self.split(line, separator, false), Ok(false)) {
                        return Ok(true);
                    }
                    self.text.clear();
                    self.cells.clear();
                }
                if start.is_empty() || self.is_marked {
                    continue;
                }
            }
            if !in_quotes && self.split_plain(line, separator) {
                return Ok(true);
            }
            in_quotes = self.split(line, separator, in_quotes).map_err(|error| error.on_line(number))?;
            if !in_quotes {
                return Ok(true);
            }
        }
    }

    /// The quick way through a line that has nothing to unquote or trim: one copy, and one pass.
    #[inline]
    fn split_plain(&mut self, line: &str, separator: Separator) -> bool {
        let Separator::Byte(separator) = separator else { return false };
        let bytes = line.as_bytes();
        let is_plain_edge = |byte: Option<&u8>| byte.is_none_or(|&byte| !is_special_edge(byte));
        let mut start = 0;
        loop {
            let end = position(bytes, start, separator);
            let cell = &bytes[start..end];
            if !is_plain_edge(cell.first()) || !is_plain_edge(cell.last()) {
                self.cells.clear();
                return false;
            }
            self.cells.push(Cell { start, end, is_quoted: false });
            if end == bytes.len() {
                self.text.push_str(line);
                return true;
            }
            start = end + 1;
        }
    }

    /// Adds the cells of one line, and says whether it ends inside quotes.
    fn split(&mut self, mut rest: &str, separator: Separator, mut in_quotes: bool) -> Result<bool> {
        let is_end = |byte: u8| match separator {
            Separator::Byte(separator) => byte == separator,
            Separator::Spaces => matches!(byte, b' ' | b'\t'),
        };
        let padding: &[char] = if separator == Separator::Byte(b'\t') { &[' '] } else { &BLANKS };
        loop {
            let start = self.cells.last().map_or(0, |before| before.end);
            if !in_quotes {
                rest = rest.trim_start_matches(padding);
                if rest.is_empty() && separator == Separator::Spaces {
                    return Ok(false);
                }
                in_quotes = rest.starts_with('"');
                rest = &rest[usize::from(in_quotes)..];
            }
            let is_quoted = in_quotes;
            while in_quotes {
                let Some((inside, after)) = rest.split_once('"') else {
                    self.text.extend([rest, "\n"]);
                    return Ok(true);
                };
                in_quotes = after.starts_with('"');
                self.text.extend([inside, if in_quotes { "\"" } else { "" }]);
                rest = &after[usize::from(in_quotes)..];
            }
            // NetworkX writes a dictionary, unquoted, as the third column.
            let is_dictionary = self.cells.len() == 2 && rest.starts_with("{'");
            let end = rest.bytes().position(is_end).filter(|_| !is_dictionary);
            let cell = rest[..end.unwrap_or(rest.len())].trim_end_matches(BLANKS);
            if is_quoted && !cell.is_empty() {
                return Err(Error::new(
                    "text follows a closing quote; quote the whole cell, and double the quotes in it",
                ));
            }
            self.text.push_str(cell);
            self.cells.push(Cell { start, end: self.text.len(), is_quoted });
            match end {
                Some(end) => rest = &rest[end + 1..],
                None => return Ok(false),
            }
        }
    }
}

/// Text as a cell of CSV. An apostrophe keeps it from becoming a spreadsheet's formula.
pub(crate) fn text_cell(text: &str) -> Cow<'_, str> {
    if Record::needs_guard(text) {
        quoted_cell(&format!("'{text}")).into_owned().into()
    } else {
        quoted_cell(text)
    }
}

/// In quotes, unless it needs none.
pub(crate) fn quoted_cell(text: &str) -> Cow<'_, str> {
    let is_plain = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_.-+/:".contains(c));
    if is_plain { text.into() } else { format!("\"{}\"", text.replace('"', "\"\"")).into() }
}
