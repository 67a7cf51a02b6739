//! Typed columns, as a DataFrame has them.

use std::fmt::Write;

use chrono::{DateTime, Datelike, Timelike};

use super::record::{Cell, CellType, Record};
use crate::formats::notation::{cited, float};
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

/// In ISO 8601. It is written digit by digit, since a formatter would take longer than all the rest of the reading.
fn write_instant(nanoseconds: i64, text: &mut String) {
    let time = DateTime::from_timestamp_nanos(nanoseconds).naive_utc();
    let year = time.year() as u32;
    let pairs = [
        ("", year / 100),
        ("", year % 100),
        ("-", time.month()),
        ("-", time.day()),
        ("T", time.hour()),
        (":", time.minute()),
        (":", time.second()),
    ];
    for (mark, pair) in pairs {
        text.push_str(mark);
        text.extend([pair / 10, pair % 10].map(|digit| char::from(b'0' + digit as u8)));
    }
    if time.nanosecond() > 0 {
        _ = write!(text, ".{:09}", time.nanosecond());
    }
}

/// As hours, minutes and seconds.
fn write_duration(nanoseconds: i64, text: &mut String) {
    let size = std::time::Duration::from_nanos(nanoseconds.unsigned_abs());
    let (sign, seconds) = (if nanoseconds < 0 { "-" } else { "" }, size.as_secs());
    _ = write!(text, "{sign}{:02}:{:02}:{:02}", seconds / 3_600, seconds / 60 % 60, seconds % 60);
    if size.subsec_nanos() > 0 {
        _ = write!(text, ".{:09}", size.subsec_nanos());
    }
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
    pub(super) fn push(&self, row: usize, record: &mut Record) {
        let (start, text) = (record.text.len(), &mut record.text);
        match self {
            Self::Integers(cells) => _ = write!(text, "{}", cells[row]),
            Self::Floats(cells) if cells[row].is_finite() => text.push_str(&float(cells[row])),
            Self::Floats(cells) if cells[row].is_infinite() => _ = write!(text, "{}", cells[row]),
            Self::Instants(cells) if cells[row] != i64::MIN => write_instant(cells[row], text),
            Self::Durations(cells) if cells[row] != i64::MIN => write_duration(cells[row], text),
            Self::Coded(cells, texts) if let Ok(place) = usize::try_from(cells[row]) => {
                text.push_str(texts[place].trim())
            }
            _ => {}
        }
        let is_number = matches!(self, Self::Integers(_) | Self::Floats(_));
        record.cells.push(Cell {
            start,
            end: text.len(),
            kind: if is_number { CellType::Number } else { CellType::Bare },
        });
    }
}
