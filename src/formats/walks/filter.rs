//! `--where`: which rows or events are kept.

use super::reading::Filter;
use crate::engine::grouped;
use crate::formats::error::{Result, refuse};
use crate::formats::notation::{cited, counted};
use crate::formats::{Notice, Remedy, Setting, note, words};

/// How many of a column's values a message lists.
const LISTED: usize = 12;

/// All that is asked of one column.
struct Condition<'f> {
    column: &'f str,
    /// A cell cannot be two values at once, so any of these will do.
    wanted: Vec<&'f str>,
    unwanted: Vec<&'f str>,
    /// The column's first values, and one more if there are more.
    seen: Vec<String>,
}

impl Condition<'_> {
    fn holds(&self, cell: &str) -> bool {
        (self.wanted.is_empty() || self.wanted.contains(&cell)) && !self.unwanted.contains(&cell)
    }

    fn values(&self) -> String {
        let listed: Vec<String> = self.seen.iter().take(LISTED).map(|value| cited(value)).collect();
        let more = if self.seen.len() > LISTED { ", …" } else { "" };
        format!("{} holds {}{more}", cited(self.column), listed.join(", "))
    }
}

/// Applies the filters, and remembers enough to say what they did.
pub(super) struct Selection<'f> {
    conditions: Vec<Condition<'f>>,
    asked: usize,
    kept: usize,
}

impl<'f> Selection<'f> {
    pub fn new(filters: &'f [Filter]) -> Self {
        let mut conditions: Vec<Condition<'f>> = Vec::new();
        for Filter { column, value, is_negated } in filters {
            let index =
                conditions.iter().position(|known| known.column == column).unwrap_or(conditions.len());
            if index == conditions.len() {
                conditions.push(Condition {
                    column,
                    wanted: Vec::new(),
                    unwanted: Vec::new(),
                    seen: Vec::new(),
                });
            }
            let condition = &mut conditions[index];
            let values = if *is_negated { &mut condition.unwanted } else { &mut condition.wanted };
            values.push(value);
        }
        Self { conditions, asked: 0, kept: 0 }
    }

    /// The columns that are looked at, as the user named them.
    pub fn columns(&self) -> impl Iterator<Item = &'f str> {
        self.conditions.iter().map(|condition| condition.column)
    }

    /// Whether a row is kept, given its cells in the order of [`Self::columns`].
    #[inline]
    pub fn keeps<'c>(&mut self, cells: impl Iterator<Item = &'c str>) -> bool {
        let mut is_kept = true;
        for (condition, cell) in self.conditions.iter_mut().zip(cells) {
            if self.kept == 0
                && condition.seen.len() <= LISTED
                && !condition.seen.iter().any(|seen| seen == cell)
            {
                condition.seen.push(cell.into());
            }
            is_kept &= condition.holds(cell);
        }
        self.asked += 1;
        self.kept += usize::from(is_kept);
        is_kept
    }

    /// Notes how many of the `noun`s were kept, and fails if none was.
    pub fn finish(&self, noun: &str, notes: &mut Vec<Notice>) -> Result<()> {
        if self.conditions.is_empty() || self.asked == 0 {
            return Ok(());
        }
        if self.kept == 0 {
            let values: Vec<String> = self.conditions.iter().map(Condition::values).collect();
            refuse!(words!(Setting::Where, " keeps no {noun}: ", values.join("; ")));
        }
        notes.push(note!(Setting::Where, " kept ", grouped(self.kept), " of ", counted(self.asked, noun)));
        Ok(())
    }
}

/// The option that drops whatever has this value in this column.
pub(super) fn skipping(column: &str, value: &str) -> Remedy {
    /// A longer cell is a broken quote, not a value.
    const LONGEST: usize = 200;
    let value = if value.len() > LONGEST { "…" } else { value };
    Setting::Where.to(format!("{column}!={value}"))
}
