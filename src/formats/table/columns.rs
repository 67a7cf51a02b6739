//! A table from typed columns, as a DataFrame has them.

use std::fmt::Write;

use chrono::DateTime;

use super::grid::Grid;
use super::record::Kind;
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
    /// The place of each cell among some texts, and those. A negative place is a blank.
    Coded(Vec<i64>, Vec<String>),
}

impl Column {
    fn len(&self) -> usize {
        match self {
            Self::Integers(cells) | Self::Instants(cells) | Self::Coded(cells, _) => cells.len(),
            Self::Floats(cells) => cells.len(),
        }
    }

    /// Writes a cell into an empty text.
    fn cell(&self, row: usize, text: &mut String) -> Result<Kind> {
        match self {
            Self::Integers(cells) => _ = write!(text, "{}", cells[row]),
            Self::Floats(cells) if !cells[row].is_nan() => *text = float(cells[row]),
            Self::Instants(cells) if cells[row] != i64::MIN => {
                _ = write!(text, "{:?}", DateTime::from_timestamp_nanos(cells[row]).naive_utc())
            }
            Self::Coded(cells, texts) if let Ok(place) = usize::try_from(cells[row]) => {
                let Some(cell) = texts.get(place) else {
                    refuse!("row {row} has the code {place}, for which there is no text")
                };
                text.push_str(cell);
            }
            _ => {}
        }
        Ok(if matches!(self, Self::Integers(_) | Self::Floats(_)) { Kind::Number } else { Kind::Bare })
    }
}

impl Grid {
    /// The headers are its first row.
    pub fn of_columns(columns: &[(String, Column)]) -> Result<Self> {
        let height = columns.first().map_or(0, |(_, column)| column.len());
        let mut grid = Self::default();
        for (place, (header, column)) in (0..).zip(columns) {
            if column.len() != height {
                refuse!(
                    "column {} has {} cells, and the first {height}; give each as many",
                    cited(header),
                    column.len()
                );
            }
            grid.put((0, place), header, Kind::Quoted)?;
        }
        let mut text = String::new();
        for row in 0..height {
            for (place, (_, column)) in (0..).zip(columns) {
                text.clear();
                let kind = column.cell(row, &mut text)?;
                grid.put((row as u32 + 1, place), &text, kind)?;
            }
        }
        grid.is_headed = true;
        grid.finished()
    }
}
