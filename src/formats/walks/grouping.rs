//! What `--by` compares the cases by.

use super::reading::{Filter, Pause};
use crate::engine::log::{Case, Origin};
use crate::formats::table::Record;
use crate::formats::{Error, Options, Result, Setting, refuse, words};

const DURATION: &str = "(duration)";

/// Which of a case's values in a column is the case's own.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Pick {
    #[default]
    Only,
    First,
    Last,
}

impl Pick {
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Only => "",
            Self::First => "first:",
            Self::Last => "last:",
        }
    }
}

/// The part of the calendar in which a case starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Period {
    Year,
    Month,
}

impl Period {
    fn of(by: &str) -> Option<Self> {
        match by {
            "(year)" => Some(Self::Year),
            "(month)" => Some(Self::Month),
            _ => None,
        }
    }

    pub fn name(self, (year, month): (i16, i8)) -> String {
        if self == Self::Year { format!("{year:04}") } else { format!("{year:04}-{month:02}") }
    }
}

/// A way to group cases that is settled while the rows are read.
pub(super) enum ByRows<'r> {
    Column(Pick, &'r str),
    /// Whether some row of the case meets it.
    Condition(Filter),
    Period(Period),
}

impl<'r> ByRows<'r> {
    /// A header that is spelled just so comes before any other meaning.
    pub fn of(reading: &'r Options, header: &Record) -> Option<Self> {
        let by = reading.by_of_rows()?;
        let picked = |pick: Pick| Some(Self::Column(pick, by.strip_prefix(pick.prefix())?));
        let special = || {
            Period::of(by)
                .map(Self::Period)
                .or_else(|| picked(Pick::First).or(picked(Pick::Last)))
                .or_else(|| by.parse().ok().map(Self::Condition))
        };
        let is_a_header = header.cells().any(|cell| cell == by);
        Some((!is_a_header).then(special).flatten().unwrap_or(Self::Column(Pick::Only, by)))
    }
}

impl Options {
    /// What `--by` says, unless it is about durations, which are known only once the cases are shaped.
    pub(super) fn by_of_rows(&self) -> Option<&str> {
        self.by.as_deref().filter(|by| !by.starts_with(DURATION))
    }
}

pub(super) fn answer(is_met: bool) -> &'static str {
    if is_met { "yes" } else { "no" }
}

/// A comparison of each case's duration, such as `(duration)>14d`.
pub(super) struct ByDuration<'r> {
    text: &'r str,
    operator: &'static str,
    limit: f64,
    has_unit: bool,
}

impl<'r> ByDuration<'r> {
    pub fn of(reading: &'r Options) -> Result<Option<Self>> {
        let Some(text) = reading.by.as_deref().filter(|by| by.starts_with(DURATION)) else { return Ok(None) };
        let wrong =
            || Error::new("compare the duration with a time, as in (duration)>14d").about(Setting::By);
        let filter: Filter = text.parse().map_err(|_| wrong())?;
        let (name, operator, time) = filter.parts(&Record::default());
        let Pause(limit) =
            time.parse().ok().filter(|_| name == DURATION && operator != "~").ok_or_else(wrong)?;
        Ok(Some(Self { text, operator, limit, has_unit: time.ends_with(char::is_alphabetic) }))
    }

    /// The case, with its group.
    pub fn grouped<'o>(&self, origin: Origin<'o>) -> Result<Origin<'o>>
    where
        'r: 'o,
    {
        let Some(seconds) = (Case { variant: 0, origin }).seconds() else {
            refuse!(words!(
                "cases with no times have no duration; name the column of times with ",
                Setting::Time
            ));
        };
        if self.has_unit && !origin.are_seconds {
            refuse!(words!("the times are plain numbers; say what they count with ", Setting::TimeUnit));
        }
        let is_met = match self.operator {
            "<" => seconds < self.limit,
            "<=" => seconds <= self.limit,
            ">" => seconds > self.limit,
            ">=" => seconds >= self.limit,
            "=" => seconds == self.limit,
            _ => seconds != self.limit,
        };
        Ok(Origin { by: Some((self.text, answer(is_met))), ..origin })
    }
}

/// Whether the groups of a log that is split so go in the order of their names, and not of their sizes.
pub(crate) fn is_by_calendar(by: &str) -> bool {
    Period::of(by).is_some()
}

/// Whether the groups of a log that is split so are `yes` and `no`.
pub(crate) fn is_by_condition(by: &str) -> bool {
    by.parse::<Filter>().is_ok()
}

/// The column that a value of `--by` names, if it names one.
pub(super) fn without_pick(by: &str) -> &str {
    by.strip_prefix(Pick::First.prefix()).or(by.strip_prefix(Pick::Last.prefix())).unwrap_or(by)
}
