//! Splits lines into cells, as CSV and its looser relatives have them.

use super::Lines;
use crate::formats::error::{Error, Result};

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
    /// Where each cell ends in `text`, and whether it was quoted.
    cells: Vec<(usize, bool)>,
    pub line: usize,
}

const BLANKS: [char; 3] = [' ', '\t', '\u{a0}'];

impl Record {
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
        let start = column.checked_sub(1).and_then(|before| self.cells.get(before)).map_or(0, |cell| cell.0);
        self.cells.get(column).map_or("", |cell| &self.text[start..cell.0])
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
        self.cells.get(column).is_some_and(|cell| cell.1)
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.width()).map(|column| self.get(column))
    }

    pub fn drop_columns(&mut self, count: usize) {
        if count > 0 && self.cells.iter().take(count).all(|cell| cell.0 == 0) {
            self.cells.drain(..count.min(self.cells.len()));
        }
    }

    /// Splits a lone cell of numbers, from a row that has spaces where the others have tabs.
    pub fn split_at_spaces(&mut self) {
        if self.text.bytes().all(|byte| byte.is_ascii_digit() || matches!(byte, b' ' | b'.')) {
            let text = std::mem::take(&mut self.text);
            self.cells.clear();
            _ = self.split(&text, Separator::Spaces, false);
        }
    }

    /// Reads the next row that is neither empty nor a comment.
    pub fn read(&mut self, lines: &mut Lines<'_>, separator: Separator) -> Result<bool> {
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
                if start.is_empty() || start.starts_with(['#', '%']) {
                    continue;
                }
                self.line = number;
            }
            in_quotes = self.split(line, separator, in_quotes).map_err(|error| error.on_line(number))?;
            if !in_quotes {
                return Ok(true);
            }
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
            self.cells.push((self.text.len(), is_quoted));
            match end {
                Some(end) => rest = &rest[end + 1..],
                None => return Ok(false),
            }
        }
    }
}
