//! Rows and columns of totals: their labels say so, and they hold the sums of those before them.

use super::entries::Entry;
use crate::engine::Vertex;
use crate::formats::notation::cited;
use crate::formats::table::{is_total_word, says_total};
use crate::formats::{Notice, note};

/// A total that a program added up in floats is this near to the sum, relatively.
const FLOAT_ERROR: f64 = 1e-9;
/// Small whole numbers are all within rounding of one another, so the misses must also be under this share.
const MOST_MISSED: f64 = 0.1;

#[derive(Clone, Copy)]
pub(super) enum Side {
    Row,
    Column,
}

impl Side {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Row => "row",
            Self::Column => "column",
        }
    }

    /// Which row, or which column, an entry is in.
    fn of(self, entry: &Entry) -> usize {
        let place: Vertex = match self {
            Self::Row => entry.row,
            Self::Column => entry.column,
        };
        place as usize
    }

    fn other(self) -> Self {
        match self {
            Self::Row => Self::Column,
            Self::Column => Self::Row,
        }
    }
}

/// How finely some numbers were printed: to a decimal place, or to a number of digits.
#[derive(Clone, Copy, Default)]
struct Precision {
    last_place: i32,
    digits: i32,
}

impl Precision {
    fn include(&mut self, number: f64) {
        let text = format!("{:e}", number.abs());
        let Some((digits, exponent)) = text.split_once('e') else { return };
        let digits = digits.bytes().filter(u8::is_ascii_digit).count() as i32;
        let exponent: i32 = exponent.parse().unwrap_or(0);
        self.last_place = self.last_place.min(exponent + 1 - digits);
        self.digits = self.digits.max(digits);
    }

    /// The most that rounding can have changed a number by.
    fn error(self, number: f64) -> f64 {
        let by_digits = number.abs().log10().floor() + 1.0 - f64::from(self.digits);
        0.5 * 10_f64.powf(by_digits.max(self.last_place.into()))
    }
}

#[derive(Clone, Copy, Default)]
struct Tally {
    sum: f64,
    total: f64,
    size: f64,
    /// What the rounding of large numbers adds to that of the last decimal place.
    coarseness: f64,
}

/// Whether the row at `place` holds the sums of the rows above it, in the first `span` columns. The same goes for
/// a column.
pub(super) fn holds_sums(entries: &[Entry], side: Side, place: usize, span: usize) -> bool {
    let involved = entries.iter().filter(|entry| side.of(entry) <= place && side.other().of(entry) < span);
    let value = |entry: &Entry| entry.weight.to_f64().unwrap_or(f64::NAN);
    let (mut of_all, mut of_totals) = (Precision::default(), Precision::default());
    for entry in involved.clone() {
        of_all.include(value(entry));
        if side.of(entry) == place {
            of_totals.include(value(entry));
        }
    }
    let mut tallies = vec![Tally::default(); span];
    for entry in involved {
        let (tally, value) = (&mut tallies[side.other().of(entry)], value(entry));
        tally.size += value.abs();
        if side.of(entry) == place {
            tally.total = value;
        } else {
            tally.sum += value;
            tally.coarseness += of_all.error(value) - of_all.error(0.0);
        }
    }
    let miss = |tally: &Tally| (tally.total - tally.sum).abs();
    let is_near = |tally: &Tally| {
        let rounding = place as f64 * of_all.error(0.0) + tally.coarseness + of_totals.error(tally.total);
        miss(tally) <= rounding + FLOAT_ERROR * tally.size
    };
    let size: f64 = tallies.iter().map(|tally| tally.size / 2.0).sum();
    place >= 2 && tallies.iter().all(is_near) && tallies.iter().map(miss).sum::<f64>() < MOST_MISSED * size
}

/// Drops the last row, or the last column, if it is one of totals. `across` are the labels of the other side.
pub(super) fn drop_last(
    side: Side,
    labels: &mut Vec<String>,
    across: &[String],
    entries: &mut Vec<Entry>,
) -> Option<Notice> {
    let label = labels.last().filter(|last| says_total(last))?;
    let (noun, name, last) = (side.noun(), cited(label), labels.len() - 1);
    // The cell where two lines of totals cross is often left blank.
    let span = across.len() - usize::from(across.last().is_some_and(|last| says_total(last)));
    if !holds_sums(entries, side, last, span) {
        return is_total_word(label)
            .then(|| note!("the {noun} {name} is not the sum of the others, so it is kept as a vertex"));
    }
    labels.pop();
    entries.retain(|entry| side.of(entry) != last);
    Some(note!("dropped the {noun} {name}, which is the sum of the others"))
}

/// The label of the first row of totals that has further rows below it.
pub(super) fn inner_row(rows: &[String], columns: usize, entries: &[Entry]) -> Option<String> {
    // Such a table's totals may be given only for the columns of its sectors.
    let is_totals =
        |&row: &usize| says_total(&rows[row]) && holds_sums(entries, Side::Row, row, row.min(columns));
    (0..rows.len().saturating_sub(1)).find(is_totals).map(|row| rows[row].clone())
}
