//! Columns whose headers promise counts, previous steps or sequence numbers. Only all the rows show whether they do.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::order::Gathered;
use crate::engine::Names;
use crate::formats::error::Result;
use crate::formats::table::{DecimalMark, Record};
use crate::formats::walks::time::read_count;

struct Tally {
    count: u64,
    rows: u64,
}

pub(in crate::formats::walks) struct CountHunch {
    pub column: usize,
    /// By the hash of each case. Filters do not apply, since they would hide that a count is the number of rows.
    tallies: FxHashMap<u64, Tally>,
}

impl CountHunch {
    pub fn new(column: usize) -> Self {
        Self { column, tallies: FxHashMap::default() }
    }

    /// The row's count, if it is a whole number, and that of the other rows of its case.
    pub(super) fn watch(
        &mut self,
        row: &Record,
        case: &str,
        mark: Option<DecimalMark>,
    ) -> Result<Option<u64>> {
        let cell = row.numeral(self.column);
        let count = match read_count(&cell, mark) {
            Ok(count) => count,
            Err(error) if error.words().remedies().next().is_some() => return Err(error.on_line(row.line)),
            Err(_) => return Ok(None),
        };
        let tally = self.tallies.entry(FxBuildHasher.hash_one(case)).or_insert(Tally { count, rows: 0 });
        tally.rows += 1;
        Ok(Some(count).filter(|&count| count == tally.count))
    }

    pub(super) fn counts_rows(&self) -> bool {
        self.tallies.values().all(|tally| tally.count == tally.rows)
    }
}

pub(in crate::formats::walks) struct PreviousHunch {
    pub column: usize,
    /// These stay out of the graph until the column proves to hold steps.
    pub(super) names: Names,
    /// For each row, the place among those of its cell, and of its step.
    pub(super) left: Vec<Option<u32>>,
    entered: Vec<u32>,
}

impl PreviousHunch {
    pub fn new(column: usize) -> Self {
        Self { column, names: Names::default(), left: Vec::new(), entered: Vec::new() }
    }

    pub(super) fn add(&mut self, row: &Record, step: &str) -> Result<()> {
        let cell = row.name(self.column);
        // A column that was made by shifting the steps down has one of these in the first row of a case.
        let is_blank = matches!(cell, "" | "NA" | "NaN" | "n/a" | "NULL" | "null");
        self.left.push(if is_blank { None } else { Some(self.names.intern(cell)?) });
        self.entered.push(self.names.intern(step)?);
        Ok(())
    }

    /// Whether, where the step changes between sorted rows, the column mostly repeats the step before.
    pub(super) fn holds(&self, cases: &Gathered) -> bool {
        let (mut changes, mut repeats) = (0, 0);
        for pair in cases.neighbours() {
            let (before, row) = (pair[0] as usize, pair[1] as usize);
            if self.entered[before] != self.entered[row] {
                changes += 1;
                repeats += usize::from(self.left[row] == Some(self.entered[before]));
            }
        }
        2 * repeats > changes
    }
}

pub(in crate::formats::walks) struct Sequence {
    pub column: usize,
    pub(super) numbers: Vec<f64>,
}

impl Sequence {
    pub fn new(column: usize) -> Self {
        Self { column, numbers: Vec::new() }
    }

    pub fn number(cell: &str) -> Option<f64> {
        cell.parse().ok().filter(|number: &f64| number.is_finite())
    }
}
