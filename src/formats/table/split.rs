//! Splits lines into cells, as CSV and its looser relatives have them, and writes cells.

use std::borrow::Cow;

use crate::formats::text::position;

use super::record::{Cell, CellType, Record};
use crate::engine::limits;
use crate::formats::error::{Error, Result};
use crate::formats::text::Lines;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Spaces,
}

const BLANKS: [char; 3] = [' ', '\t', '\u{a0}'];

/// Whether a cell that starts or ends with this byte may be quoted, padded or a dictionary.
#[inline]
fn is_special_edge(byte: u8) -> bool {
    // The last two spell a no-break space.
    matches!(byte, b'"' | b'{' | b' ' | b'\t' | 0xc2 | 0xa0)
}

impl Record {
    /// Splits a lone cell of numbers, from a row that has spaces where the others have tabs.
    pub fn split_at_spaces(&mut self) {
        let text: String = self.cells().collect();
        if text.bytes().all(|byte| byte.is_ascii_digit() || matches!(byte, b' ' | b'.')) {
            self.clear();
            _ = self.split(&text, Separator::Spaces, false);
        }
    }

    /// Reads the next row that is neither empty nor a comment. With `keeps_marked`, a comment with no space after its mark is a row too, if it splits as one.
    pub(super) fn read(
        &mut self,
        lines: &mut Lines<'_>,
        separator: Separator,
        keeps_marked: bool,
    ) -> Result<bool> {
        self.clear();
        let mut in_quotes = false;
        loop {
            let number = lines.number() + 1;
            let Some(line) = lines.next()? else {
                let fault =
                    "a quote is opened here and never closed; close it, or double it to keep it in a name";
                return if in_quotes { Err(Error::new(fault).on_line(self.line)) } else { Ok(false) };
            };
            limits::ROW_BYTES.check(line.len()).map_err(|error| Error::from(error).on_line(number))?;
            if !in_quotes {
                let start = &line[line.bytes().take_while(|&byte| byte == b' ').count()..];
                self.line = number;
                self.is_marked = matches!(start.as_bytes(), [b'#' | b'%', ..]);
                if self.is_marked && keeps_marked && !start[1..].starts_with(BLANKS) {
                    if matches!(self.split(line, separator, false), Ok(false)) {
                        return Ok(true);
                    }
                    self.clear();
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
            if !is_plain_edge(cell.first())
                || !is_plain_edge(cell.last())
                || self.cells.len() as u64 >= limits::ROW_CELLS.most
            {
                self.cells.clear();
                return false;
            }
            self.cells.push(Cell { value: None, start, end, kind: CellType::Bare });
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
            limits::ROW_CELLS.check(self.cells.len() + 1)?;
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
            self.cells.push(Cell {
                value: None,
                start,
                end: self.text.len(),
                kind: if is_quoted { CellType::Quoted } else { CellType::Bare },
            });
            match end {
                Some(end) => rest = &rest[end + 1..],
                None => return Ok(false),
            }
        }
    }
}

/// Text as a cell of CSV. An apostrophe keeps it from becoming a spreadsheet's formula.
pub(crate) fn text_cell(text: &str) -> Cow<'_, str> {
    let is_number = text.ends_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok();
    if Record::needs_guard(text) && !(is_number && text.starts_with('-')) {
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
