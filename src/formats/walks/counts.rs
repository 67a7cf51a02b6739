//! Rows that stand for no walk.

use crate::formats::notation::counted;
use crate::formats::{Notice, note};

#[derive(Default)]
pub(super) struct Counts {
    zeros: usize,
}

impl Counts {
    pub fn keeps(&mut self, count: u64) -> bool {
        self.zeros += usize::from(count == 0);
        count > 0
    }

    pub fn note(&self) -> Option<Notice> {
        (self.zeros > 0).then(|| note!("skipped ", counted(self.zeros, "row"), " with a count of 0"))
    }
}
