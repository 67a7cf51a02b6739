//! Typed columns, as a DataFrame has them.

use super::texts::Texts;
use super::time_texts::seconds_ahead;
use jiff::SignedDuration;
use jiff::tz::TimeZone;

use super::record::{CellType, Record};
use super::value::Value;
use crate::formats::notation::cited;
use crate::formats::{Result, refuse};

/// The cells of one column.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Column {
    /// Whole numbers.
    Integers(Vec<i64>),
    /// A NaN is a blank.
    Floats(Vec<f64>),
    /// Nanoseconds since 1970, in UTC. The least `i64` is a blank.
    Instants(Vec<i64>),
    /// Nanoseconds, which may be negative. The least `i64` is a blank.
    Durations(Vec<i64>),
    /// The place of each cell among some texts, and those. A negative place is a blank.
    Coded(Vec<i64>, Vec<String>),
}

impl Column {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Integers(cells)
            | Self::Instants(cells)
            | Self::Durations(cells)
            | Self::Coded(cells, _) => cells.len(),
            Self::Floats(cells) => cells.len(),
        }
    }

    pub(super) fn check(&self, header: &str, height: usize) -> Result<()> {
        match self {
            _ if self.len() != height => refuse!(
                "column {} has {} cells, and the first {height}; give each as many",
                cited(header),
                self.len()
            ),
            Self::Coded(cells, texts) if cells.iter().any(|&place| place >= texts.len() as i64) => {
                refuse!("column {} has a code with no text; give a text for each", cited(header))
            }
            _ => Ok(()),
        }
    }

    /// Adds a row's cell to its record.
    #[inline]
    fn push(&self, row: usize, record: &mut Record) {
        match self {
            Self::Integers(cells) => record.push_value(Value::Integer(cells[row])),
            Self::Floats(cells) if cells[row].is_finite() => record.push_value(Value::Float(cells[row])),
            Self::Floats(cells) if cells[row].is_infinite() => {
                record.push(&cells[row].to_string(), CellType::Number)
            }
            Self::Floats(_) => record.push("", CellType::Number),
            Self::Instants(cells) if cells[row] != i64::MIN => {
                record.push_value(Value::Instant(SignedDuration::from_nanos(cells[row])))
            }
            Self::Durations(cells) if cells[row] != i64::MIN => {
                record.push_value(Value::Duration(SignedDuration::from_nanos(cells[row])))
            }
            Self::Coded(cells, texts) if let Ok(place) = usize::try_from(cells[row]) => {
                record.push(texts[place].trim(), CellType::Bare)
            }
            _ => record.push("", CellType::Bare),
        }
    }
}

/// A column as a grid holds it.
#[derive(Debug)]
pub(super) enum Cells {
    Plain(Column),
    Texts(Texts),
    /// As [`Column::Instants`], with the zone whose clock shows them.
    Zoned(Vec<i64>, TimeZone),
}

impl Cells {
    pub fn len(&self) -> usize {
        match self {
            Self::Plain(column) => column.len(),
            Self::Texts(texts) => texts.len(),
            Self::Zoned(cells, _) => cells.len(),
        }
    }

    /// A number that only equal cells share, if the column has one at hand.
    #[inline]
    pub fn code(&self, row: usize) -> Option<u128> {
        match self {
            Self::Plain(Column::Coded(cells, _) | Column::Integers(cells)) => Some(cells[row] as u128),
            Self::Texts(texts) => texts.code(row),
            _ => None,
        }
    }

    /// Adds a row's cell to its record.
    #[inline]
    pub fn push(&self, row: usize, record: &mut Record) {
        match self {
            Self::Plain(column) => column.push(row, record),
            Self::Texts(texts) => record.push(trimmed(texts.get(row)), CellType::Bare),
            Self::Zoned(cells, _) if cells[row] == i64::MIN => record.push("", CellType::Bare),
            Self::Zoned(cells, zone) => {
                let since = SignedDuration::from_nanos(cells[row]);
                record.push_value(Value::Zoned { since, ahead: seconds_ahead(since.as_nanos(), zone) })
            }
        }
    }
}

/// Most cells have nothing to trim, which two bytes show.
#[inline]
fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => text.trim(),
    }
}
