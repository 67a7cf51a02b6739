//! One row of a table, whose cells know their types.

use std::borrow::Cow;
use std::fmt::Write;
use std::sync::OnceLock;

use super::value::Value;
use crate::formats::Setting;
use crate::formats::error::{Error, Result};

const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];

/// Cells are trimmed, unless they are quoted.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    pub(super) text: String,
    pub(super) cells: Vec<Cell>,
    pub(super) values: Vec<Typed>,
    pub line: usize,
    /// Its line starts with `#` or `%`, so it may be a comment.
    pub(super) is_marked: bool,
    /// It is a header made of the keys of JSON.
    pub(super) is_of_keys: bool,
}

/// A value, and its text once that has been asked for.
#[derive(Clone, Debug)]
pub(super) struct Typed {
    value: Value,
    text: OnceLock<String>,
}

impl Typed {
    #[cold]
    fn text(&self) -> &str {
        self.text.get_or_init(|| self.value.text())
    }
}

/// Where a cell stands in its row's text.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cell {
    pub start: usize,
    pub end: usize,
    pub kind: CellType,
    /// Its place among the row's values, if it stands there instead.
    pub value: Option<u32>,
}

/// What the source says of a cell. Truths and times have no kinds, since they have texts that cannot be misread.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum CellType {
    #[default]
    Bare,
    Quoted,
    /// Its text has a decimal point, whatever mark the other cells have.
    Number,
    /// A spreadsheet's error such as `#N/A`, in this column of the sheet.
    Error(u16),
    /// A formula that was never calculated, likewise.
    Uncalculated(u16),
}

/// Such as `AB7`. The column counts from 0.
pub(super) fn address(line: usize, column: u32) -> String {
    let places = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    format!("{}{line}", letters.iter().rev().collect::<String>())
}

/// The number whose decimal point stands between these, with an exponent in its place.
#[inline(never)]
fn without_point(whole: &str, rest: &str) -> Option<String> {
    let (fraction, exponent) = rest.split_once(['e', 'E']).unwrap_or((rest, "0"));
    let exponent = i64::from(exponent.parse::<i32>().ok()?) - fraction.len() as i64;
    Some(format!("{whole}{fraction}e{exponent}"))
}

impl<S: AsRef<str>> FromIterator<S> for Record {
    fn from_iter<I: IntoIterator<Item = S>>(cells: I) -> Self {
        let mut record = Self::default();
        cells.into_iter().for_each(|cell| record.push(cell.as_ref(), CellType::Bare));
        record
    }
}

impl Record {
    pub fn on_line(cells: impl IntoIterator<Item: AsRef<str>>, line: usize) -> Self {
        Self { line, ..cells.into_iter().collect() }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.text.clear();
        self.cells.clear();
        self.values.clear();
    }

    #[inline]
    pub fn push(&mut self, text: &str, kind: CellType) {
        let start = self.text.len();
        self.text.push_str(text);
        self.cells.push(Cell { start, end: self.text.len(), kind, value: None });
    }

    #[inline(always)]
    pub(super) fn push_value(&mut self, value: Value) {
        let is_number = matches!(value, Value::Integer(_) | Value::Float(_));
        let kind = if is_number { CellType::Number } else { CellType::Bare };
        let start = self.text.len();
        // Whole numbers are often names, and a text that is made later takes an allocation.
        if let Value::Integer(number) = value {
            _ = write!(self.text, "{number}");
        }
        self.cells.push(Cell { start, end: self.text.len(), kind, value: Some(self.values.len() as u32) });
        self.values.push(Typed { value, text: OnceLock::new() });
    }

    /// The cell's number or time, if its source holds it as one.
    #[inline]
    pub fn value(&self, column: usize) -> Option<Value> {
        Some(self.values[self.cells.get(column)?.value? as usize].value)
    }

    /// It makes no text for a value, as [`Self::get`] would.
    #[inline]
    pub fn is_blank(&self, column: usize) -> bool {
        self.cells.get(column).is_none_or(|cell| cell.start == cell.end && cell.value.is_none())
    }

    pub fn replace(&mut self, column: usize, text: &str) {
        self.push(text, CellType::Bare);
        self.cells.swap_remove(column);
    }

    pub fn remove(&mut self, column: usize) {
        self.cells.remove(column);
    }

    /// A name with a no-break space looks the same as one without, and is meant to be.
    #[inline]
    pub(super) fn break_spaces(&mut self, even_in_quotes: bool) {
        if !self.text.is_ascii() && self.text.contains(NO_BREAK_SPACES) {
            self.replace_spaces(even_in_quotes);
        }
    }

    #[cold]
    fn replace_spaces(&mut self, even_in_quotes: bool) {
        for column in 0..self.len() {
            if self.get(column).contains(NO_BREAK_SPACES) && (even_in_quotes || !self.is_quoted(column)) {
                self.push(self.get(column).replace(NO_BREAK_SPACES, " ").trim(), self.kind(column));
                self.cells.swap_remove(column);
            }
        }
    }

    /// Gives a header the cell that R leaves out above its row names.
    pub fn prepend_blank(&mut self) {
        self.cells.insert(0, Cell::default());
    }

    /// The number of cells, blank ones included.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of cells up to the last that is not blank.
    #[inline]
    pub fn width(&self) -> usize {
        (0..self.len()).rfind(|&column| !self.is_blank(column)).map_or(0, |last| last + 1)
    }

    /// Blank past the last cell.
    #[inline(always)]
    pub fn get(&self, column: usize) -> &str {
        match self.cells.get(column) {
            Some(&Cell { value: Some(place), start, end, .. }) if start == end => {
                self.values[place as usize].text()
            }
            Some(cell) => &self.text[cell.start..cell.end],
            None => "",
        }
    }

    /// The cell as a name: without the apostrophe that keeps a spreadsheet from taking it as a formula.
    #[inline(always)]
    pub fn name(&self, column: usize) -> &str {
        let cell = self.get(column);
        cell.strip_prefix('\'').filter(|name| Self::needs_guard(name)).unwrap_or(cell)
    }

    /// Whether a name is written after an apostrophe.
    pub fn needs_guard(name: &str) -> bool {
        name.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
            || name.bytes().all(|byte| byte == b'\'')
    }

    #[inline]
    pub fn kind(&self, column: usize) -> CellType {
        self.cells.get(column).map_or(CellType::Bare, |cell| cell.kind)
    }

    pub fn is_quoted(&self, column: usize) -> bool {
        self.kind(column) == CellType::Quoted
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.width()).map(|column| self.get(column))
    }

    #[inline]
    pub fn drop_columns(&mut self, count: usize) {
        if count > 0 && (0..count).all(|column| self.is_blank(column)) {
            self.cells.drain(..count.min(self.cells.len()));
        }
    }

    /// Makes a cell the first, if the row has it.
    pub fn move_to_front(&mut self, column: usize) {
        if let Some(cells) = self.cells.get_mut(..=column) {
            cells.rotate_right(1);
        }
    }

    /// The cell as it is read for a number. A typed one has no decimal mark, so that none can be mistaken.
    #[inline]
    pub fn numeral(&self, column: usize) -> Cow<'_, str> {
        let cell = self.get(column);
        let Some((whole, rest)) =
            (self.kind(column) == CellType::Number).then(|| cell.split_once('.')).flatten()
        else {
            return cell.into();
        };
        without_point(whole, rest).map_or(cell.into(), Cow::from)
    }

    /// Refuses a cell of these columns that has no value.
    #[inline]
    pub fn check(&self, columns: impl IntoIterator<Item = usize>) -> Result<()> {
        for column in columns {
            let at = |in_sheet: u16| address(self.line, in_sheet.into());
            let fault = match self.kind(column) {
                CellType::Error(place) => {
                    format!("cell {} holds the error {}; mend it, or clear it", at(place), self.get(column))
                }
                CellType::Uncalculated(place) => format!(
                    "the formula in cell {} has no stored value; open the workbook in a spreadsheet and save it",
                    at(place)
                ),
                _ => continue,
            };
            return Err(Error::new(fault).settled_by(Setting::Sheet));
        }
        Ok(())
    }
}
