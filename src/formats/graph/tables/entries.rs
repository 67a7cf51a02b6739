//! The cells in the body of a matrix, read as weights.

use crate::engine::{Parameters, Vertex, Weight};
use crate::formats::error::{Error, Result};
use crate::formats::notation::{cited, counted};
use crate::formats::table::{DecimalMark, Decimals, Record, RowReader, Value, is_gap};
use crate::formats::{Notice, Options, note, words};

/// A weight that is not 0. Its row and column are counted without the labels.
pub(super) struct Entry {
    pub row: Vertex,
    pub column: Vertex,
    pub weight: Weight,
}

/// Reads the cells as weights, and counts the gaps.
pub(super) struct Entries<'r> {
    decimals: Decimals,
    parameters: &'r Parameters,
    gaps: usize,
    first_gap: Option<String>,
    /// Whether nothing suggests a decimal comma.
    has_points: bool,
}

impl<'r> Entries<'r> {
    /// For a table whose numbers start below `top` rows and after `left` columns.
    pub fn new(table: &RowReader<'_>, reading: &'r Options, top: usize, left: usize) -> Self {
        let numbers =
            table.sample().skip(top).flat_map(|row| (left..row.width()).map(|column| row.numeral(column)));
        let has_comma = |row: &Record| {
            (left..row.width()).any(|column| row.value(column).is_none() && row.get(column).contains(','))
        };
        let has_points = reading.decimal != Some(DecimalMark::Comma)
            && !table.has_semicolons()
            && !table.sample().skip(top).any(has_comma);
        let decimals = Decimals::new(reading.decimal, numbers, table.has_semicolons());
        Self { decimals, parameters: &reading.parameters, gaps: 0, first_gap: None, has_points }
    }

    /// The cells of a row from a column on, if each is blank or a plain number that a float can hold.
    pub fn read_floats(&self, row: &Record, first: usize) -> Option<Vec<f64>> {
        let float = |column| match row.value(column) {
            Some(Value::Float(number)) => Some(number).filter(|number| number.is_finite()),
            _ => match row.get(column) {
                "" | "0" => Some(0.0),
                // A number that underflows must not become no arc.
                cell => cell.parse().ok().filter(|number: &f64| {
                    number.is_normal()
                        || cell
                            .bytes()
                            .take_while(|byte| !byte.is_ascii_alphabetic())
                            .all(|byte| !matches!(byte, b'1'..=b'9'))
                            && number.is_finite()
                }),
            },
        };
        let mut floats = Vec::with_capacity(row.len() - first);
        for column in (first..row.len()).filter(|_| self.has_points) {
            floats.push(float(column)?);
        }
        self.has_points.then_some(floats)
    }

    /// A typed number is taken as it is.
    #[inline]
    pub fn read_cell(&mut self, row: &Record, column: usize, line: usize) -> Result<Option<Weight>> {
        match row.value(column).and_then(Value::weight) {
            Some(weight) => Ok((!weight.is_always_zero()).then_some(weight)),
            None => self.read(&row.numeral(column), column, line),
        }
    }

    #[inline]
    pub fn read(&mut self, cell: &str, column: usize, line: usize) -> Result<Option<Weight>> {
        if matches!(cell, "" | "0" | "0.0") {
            return Ok(None);
        } else if is_gap(cell) {
            self.gaps += 1;
            self.first_gap.get_or_insert_with(|| cited(cell));
            return Ok(None);
        }
        let placed =
            |error: Error| error.reworded(|cause| words!("column ", column + 1, ": ", cause)).on_line(line);
        let weight = self.decimals.weight(cell, self.parameters).map_err(placed)?;
        Ok((!weight.is_always_zero()).then_some(weight))
    }

    pub fn notes(&self) -> impl Iterator<Item = Notice> {
        let gaps = self
            .first_gap
            .as_ref()
            .map(|gap| note!("made no arc of ", counted(self.gaps, "gap"), ", such as {gap}"));
        gaps.into_iter().chain(self.decimals.note())
    }
}

pub(super) fn too_many_cells(cells: usize, expected: usize, line: usize) -> Error {
    let fault = format!(
        "this row has {cells} cells, but the header has room for {expected}; if a comma is a decimal mark, write a point or quote the number"
    );
    Error::new(fault).on_line(line)
}
