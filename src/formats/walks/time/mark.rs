//! What a condition such as `time<2024-03-01` compares with.

use std::cmp::Ordering;

use super::clock::conventions;
use super::instants::Instant;
use super::spelling::{Readings, TimeKind, looks_like_time, read, read_by};
use super::zones::Zoning;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;
use crate::formats::walks::reading::DateOrder;
use crate::formats::{Options, Setting, words};

/// A number or a time that cells are compared with.
#[derive(Clone)]
pub(in crate::formats::walks) struct Mark {
    kind: TimeKind,
    either: [Option<Instant>; 2],
    has_year_first: bool,
    pattern: Option<String>,
    /// Whether it says which clock it is on, and any abbreviation that says so unclearly.
    has_zone: bool,
    unclear_zone: Option<String>,
    /// Which conventions the options allow.
    allowed: [bool; 2],
}

impl Mark {
    pub fn new(text: &str, reading: &Options) -> Result<Self> {
        let has_year_first = reading.dates == Some(DateOrder::YearFirst);
        let pattern = reading.time_format.clone();
        let by_pattern = pattern.as_ref().and_then(|pattern| read_by(pattern, text).ok());
        let Readings { kind, either, zoning, .. } =
            match by_pattern.map_or_else(|| read(text, has_year_first), Ok) {
                Ok(readings) => readings,
                Err(fault) if looks_like_time(text) => return Err(fault.of(text)),
                Err(_) => refuse!("{} is no number and no time", cited(text)),
            };
        let (has_zone, unclear_zone) = (zoning != Zoning::Unsaid, zoning.unclear().map(String::from));
        Ok(Self {
            kind,
            either,
            has_year_first,
            pattern,
            has_zone,
            unclear_zone,
            allowed: conventions(kind, reading.dates, reading.decimal),
        })
    }

    /// How a cell stands to it. Fails if that depends on a convention that has not been given.
    pub fn compare(&self, cell: &str) -> Result<Ordering> {
        // The pattern may be meant for another column.
        let by_pattern = self.pattern.as_ref().and_then(|pattern| read_by(pattern, cell).ok());
        let found = match by_pattern
            .filter(|found| found.kind == self.kind)
            .map_or_else(|| read(cell, self.has_year_first), Ok)
        {
            Err(fault) if self.kind != TimeKind::Number && looks_like_time(cell) => {
                return Err(fault.of(cell));
            }
            found => found.ok(),
        };
        let Some(Readings { either, zoning, .. }) = found.filter(|found| found.kind == self.kind) else {
            refuse!(
                "{} is no {}; mend it, or compare with = or !=",
                cited(cell),
                if self.kind == TimeKind::Number { "number" } else { "such time" }
            );
        };
        if self.has_zone && zoning != Zoning::Unsaid && zoning.unclear() != self.unclear_zone.as_deref() {
            refuse!(
                "{} cannot be compared with a time in another zone, as an abbreviation may mean several offsets; write both alike",
                cited(cell)
            );
        }
        let order = |convention: usize| {
            let mark = self.either[convention].as_ref().or(self.either[1 - convention].as_ref())?;
            Some(either[convention].as_ref().filter(|_| self.allowed[convention])?.compare(mark))
        };
        let (setting, choices) = if self.kind == TimeKind::Number {
            (Setting::Decimal, ["point", "comma"])
        } else {
            (Setting::Dates, ["day-first", "month-first"])
        };
        match (order(0), order(1)) {
            // Without being told, a point is a decimal mark.
            (Some(first), Some(second))
                if first == second || (self.kind == TimeKind::Number && !cell.contains(',')) =>
            {
                Ok(first)
            }
            (Some(only), None) | (None, Some(only)) => Ok(only),
            _ => Err(Error::ambiguous(
                setting,
                words!(
                    cited(cell),
                    " can be read otherwise; say how with ",
                    setting.to(choices[0]),
                    " or ",
                    setting.to(choices[1])
                ),
            )),
        }
    }
}
