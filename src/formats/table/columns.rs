//! Typed columns, as a DataFrame has them.

use jiff::SignedDuration;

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
    pub(super) fn push(&self, row: usize, record: &mut Record) {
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
