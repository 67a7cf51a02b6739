//! The values of the options for a file of walks.

use std::fmt;
use std::str::FromStr;

use crate::formats::error::{Error, Result};
use crate::formats::refuse;
use crate::formats::table::Record;

/// How a file arranges its walks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// A walk on each line.
    Lines,
    /// A row for each visit.
    Events,
    /// A row for each walk, and a column for each step.
    Wide,
    /// One walk, with a state on each line.
    States,
    Xes,
}

/// A length of time, in seconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pause(pub f64);

const PAUSE_UNITS: [(&str, f64); 6] =
    [("d", 86_400.0), ("h", 3_600.0), ("m", 60.0), ("s", 1.0), ("min", 60.0), ("", 1.0)];

impl FromStr for Pause {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = text.trim_end_matches(char::is_alphabetic);
        match (number.trim().parse::<f64>(), PAUSE_UNITS.iter().find(|unit| unit.0 == &text[number.len()..]))
        {
            (Ok(count), Some((_, seconds))) if (0.0..f64::INFINITY).contains(&count) => {
                Ok(Self(count * seconds))
            }
            _ => refuse!("write a time in s, m, h or d, such as 30m"),
        }
    }
}

impl fmt::Display for Pause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (unit, seconds) =
            PAUSE_UNITS.into_iter().find(|unit| self.0 % unit.1 == 0.0).unwrap_or(("s", 1.0));
        write!(f, "{}{unit}", self.0 / seconds)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "they are the values of an option")]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// What times that are plain numbers count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TimeUnit {
    Seconds,
    Milliseconds,
    Microseconds,
    Nanoseconds,
    Days,
}

impl TimeUnit {
    pub(super) fn seconds(self, count: f64) -> f64 {
        match self {
            Self::Seconds => count,
            Self::Milliseconds => count / 1e3,
            Self::Microseconds => count / 1e6,
            Self::Nanoseconds => count / 1e9,
            Self::Days => count * 86_400.0,
        }
    }
}

/// The longer ones come first.
const OPERATORS: [&str; 7] = ["!=", "<=", ">=", "=", "<", ">", "~"];

/// A condition as it was typed. Where its column ends depends on the header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Filter(String);

impl FromStr for Filter {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let filter = Self(text.into());
        if filter.readings().next().is_none() {
            refuse!(
                "write COLUMN=VALUE, or with !=, <, <=, >, >=, or ~ for contains, such as lifecycle=complete"
            );
        }
        Ok(filter)
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Filter {
    /// Each way to part it into a column, an operator and a value, the shortest column first.
    fn readings(&self) -> impl Iterator<Item = (&str, &'static str, &str)> {
        let reading = |(at, _): (usize, char)| {
            let operator = OPERATORS.into_iter().find(|operator| self.0[at..].starts_with(operator))?;
            Some((self.0[..at].trim(), operator, self.0[at + operator.len()..].trim()))
                .filter(|reading| !reading.0.is_empty())
        };
        self.0.char_indices().filter_map(reading)
    }

    /// After the longest header that fits, or else at the first operator.
    pub(super) fn parts(&self, header: &Record) -> (&str, &'static str, &str) {
        let fitting = self.readings().filter(|reading| header.cells().any(|cell| cell == reading.0)).last();
        fitting.or(self.readings().next()).unwrap_or_default()
    }
}

/// What is made of the rows of a log that has a lifecycle column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LifecycleUse {
    /// A start and its completion are one event.
    Pairs,
    /// Each row is a step.
    Rows,
}
