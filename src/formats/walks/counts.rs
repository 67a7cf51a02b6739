//! The number of walks that a row stands for.

use super::time::read_count;
use crate::formats::error::Result;
use crate::formats::notation::counted;
use crate::formats::table::DecimalMark;
use crate::formats::{Notice, note};

pub(super) struct Counts {
    mark: Option<DecimalMark>,
    zeros: usize,
}

impl Counts {
    pub fn new(mark: Option<DecimalMark>) -> Self {
        Self { mark, zeros: 0 }
    }

    /// `None` for a row that stands for no walk.
    pub fn read(&mut self, cell: &str) -> Result<Option<u64>> {
        let count = read_count(cell, self.mark)?;
        self.zeros += usize::from(count == 0);
        Ok((count > 0).then_some(count))
    }

    pub fn note(&self) -> Option<Notice> {
        (self.zeros > 0).then(|| note!("skipped ", counted(self.zeros, "row"), " with a count of 0"))
    }
}
