//! What the user can say about a file of walks.

use std::str::FromStr;

use super::time::DateOrder;
use crate::formats::text::{DecimalMark, Decoding};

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

impl Layout {
    /// Each with the word that `--layout` takes.
    pub const NAMED: [(&str, Self); 5] = [
        ("lines", Self::Lines),
        ("events", Self::Events),
        ("wide", Self::Wide),
        ("states", Self::States),
        ("xes", Self::Xes),
    ];
}

/// The options for a file of walks. A column is named by its header, or by its number from 1.
#[derive(Clone, Debug, Default)]
pub(crate) struct WalkReading {
    /// In place of the detected one.
    pub layout: Option<Layout>,
    pub decoding: Decoding,
    pub case: Option<String>,
    /// One column, or in a wide table a range `A..B`.
    pub step: Option<String>,
    pub time: Option<String>,
    /// What parts the steps, where the step column holds a whole walk.
    pub split: Option<String>,
    /// The column that says how many walks a row stands for.
    pub count: Option<String>,
    /// The first row is data.
    pub no_header: bool,
    /// A row or an event is kept if it passes them all.
    pub filters: Vec<Filter>,
    pub dates: Option<DateOrder>,
    pub decimal: Option<DecimalMark>,
    /// Every walk gets a common first and last vertex.
    pub ends: bool,
    /// The weights of the observed graph will count, so it is worth a note that they lack the ends.
    pub is_chain: bool,
}

impl WalkReading {
    /// The options for a table's columns that were given.
    pub fn column_options(&self) -> impl Iterator<Item = &'static str> + use<> {
        let options = [
            ("--case", self.case.is_some()),
            ("--step", self.step.is_some()),
            ("--time", self.time.is_some()),
            ("--split", self.split.is_some()),
            ("--count", self.count.is_some()),
            ("--where", !self.filters.is_empty()),
        ];
        options.into_iter().filter(|&(_, is_given)| is_given).map(|(option, _)| option)
    }

    pub(super) fn names_columns(&self) -> bool {
        self.column_options().next().is_some()
    }
}

/// `COLUMN=VALUE`, or `COLUMN!=VALUE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Filter {
    pub column: String,
    pub value: String,
    pub is_negated: bool,
}

impl FromStr for Filter {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mend = "write COLUMN=VALUE or COLUMN!=VALUE, such as lifecycle=complete";
        let (left, value) = text.split_once('=').ok_or(mend)?;
        let column = left.strip_suffix('!').unwrap_or(left).trim();
        if column.is_empty() {
            return Err(mend);
        }
        Ok(Self { column: column.into(), value: value.trim().into(), is_negated: left.ends_with('!') })
    }
}
