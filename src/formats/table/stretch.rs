//! Rows of a frame that are read column by column, which spares a record for each.

use super::columns::{Cells, Column};
use super::record::Record;
use crate::engine::Job;
use crate::formats::Result;

/// A reader remembers 2 to the power of this many names.
const REMEMBERED_BITS: u32 = 10;

/// What takes in the rows of a table.
pub(crate) trait Intake {
    fn take_row(&mut self, row: &Record) -> Result<()>;

    /// Takes as many of the first rows as it can without their records, and says how many.
    fn take_stretch(&mut self, stretch: &Stretch<'_>) -> Result<usize>;
}

/// Some rows of a frame. They count from 0 here.
pub(crate) struct Stretch<'f> {
    pub(super) columns: &'f [(String, Cells)],
    pub(super) start: usize,
    pub height: usize,
    pub job: &'f Job,
}

impl<'f> Stretch<'f> {
    pub fn line(&self, row: usize) -> usize {
        // Lines count from 1, and the header has the first.
        self.start + row + 2
    }

    /// The cells of a column of [`Column::Instants`].
    pub fn instants(&self, column: usize) -> Option<&'f [i64]> {
        let (_, Cells::Plain(Column::Instants(cells))) = self.columns.get(column)? else { return None };
        Some(&cells[self.start..])
    }

    pub fn names(&self, column: usize) -> Option<NameReader<'f>> {
        let (_, cells) = self.columns.get(column)?;
        Some(NameReader { cells, start: self.start, record: Record::default(), remembered: Vec::new() })
    }
}

#[derive(Clone, Copy)]
struct Remembered {
    code: u128,
    number: u32,
}

/// Reads the cells of one column as [`Record::name`] does.
pub(crate) struct NameReader<'f> {
    cells: &'f Cells,
    start: usize,
    record: Record,
    remembered: Vec<Option<Remembered>>,
}

impl NameReader<'_> {
    /// None for a blank.
    #[inline]
    pub fn name(&mut self, row: usize) -> Option<&str> {
        self.record.clear();
        self.cells.push(self.start + row, &mut self.record);
        self.record.break_spaces(true);
        (!self.record.is_blank(0)).then(|| self.record.name(0))
    }

    /// What `number` makes of a row's name. It is seldom asked again about a name that the column has a code for.
    #[inline]
    pub fn numbered(&mut self, row: usize, number: impl FnOnce(Option<&str>) -> Option<u32>) -> Option<u32> {
        const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
        let Some(code) = self.cells.code(self.start + row) else { return number(self.name(row)) };
        let hash = ((code as u64).wrapping_mul(MIXER) ^ (code >> u64::BITS) as u64).wrapping_mul(MIXER);
        let slot = (hash >> (u64::BITS - REMEMBERED_BITS)) as usize;
        if let Some(Some(known)) = self.remembered.get(slot)
            && known.code == code
        {
            return Some(known.number);
        }
        let number = number(self.name(row))?;
        self.remembered.resize(1 << REMEMBERED_BITS, None);
        self.remembered[slot] = Some(Remembered { code, number });
        Some(number)
    }
}
