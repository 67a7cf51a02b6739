//! The values of the options for a file of walks.

use std::fmt;
use std::str::FromStr;

use crate::formats::error::{Error, Result};
use crate::formats::refuse;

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

/// `COLUMN=VALUE`, or `COLUMN!=VALUE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Filter {
    pub column: String,
    pub value: String,
    pub is_negated: bool,
}

impl FromStr for Filter {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mend = "write COLUMN=VALUE or COLUMN!=VALUE, such as lifecycle=complete";
        let (left, value) = text.split_once('=').ok_or_else(|| Error::new(mend))?;
        let column = left.strip_suffix('!').unwrap_or(left).trim();
        if column.is_empty() {
            refuse!(mend);
        }
        Ok(Self { column: column.into(), value: value.trim().into(), is_negated: left.ends_with('!') })
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}={}", self.column, if self.is_negated { "!" } else { "" }, self.value)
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
