//! What the columns of a table of walks are used for.

use std::borrow::Cow;

use super::condition::Condition;
use super::time::read_count;
use crate::formats::error::Result;
use crate::formats::table::{DecimalMark, Header, Record};
use crate::formats::{Options, Remedy, Setting};

/// Each role has the columns that are joined or added for it, if it has any.
#[derive(Clone, Default)]
pub(super) struct Roles {
    pub case: Vec<usize>,
    pub step: Vec<usize>,
    pub previous: Vec<usize>,
    pub time: Vec<usize>,
    pub end_time: Vec<usize>,
    pub count: Vec<usize>,
    pub by: Vec<usize>,
    pub pick: Pick,
    /// One for each of the conditions.
    pub filtered: Vec<usize>,
    pub conditions: Vec<Condition>,
}

/// Which of a case's values in a column is the case's own.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Pick {
    #[default]
    Only,
    First,
    Last,
}

impl Pick {
    /// Parts the value of `--by` into the pick and the column.
    pub fn of(by: &str) -> (Self, &str) {
        let parted = |pick: Self| Some((pick, by.strip_prefix(pick.prefix())?));
        parted(Self::First).or(parted(Self::Last)).unwrap_or((Self::Only, by))
    }

    pub fn prefix(self) -> &'static str {
        match self {
            Self::Only => "",
            Self::First => "first:",
            Self::Last => "last:",
        }
    }
}

/// In place of a column or a separator, it says that the file has none.
pub(super) const NONE: &str = "none";

pub(super) fn is_none(names: &[String]) -> bool {
    names == [NONE]
}

impl Options {
    /// What parts the steps in a cell, if something does.
    pub(super) fn splitter(&self) -> Option<&str> {
        self.split.as_deref().filter(|&split| split != NONE)
    }
}

/// Finds the column that an option names.
pub(super) type Find<'f> = dyn FnMut(&str, Setting) -> Result<usize> + 'f;

impl Roles {
    /// Those that the options give.
    pub fn given(reading: &Options, header: &Record, find: &mut Find<'_>) -> Result<Self> {
        let mut conditions = Vec::new();
        for (setting, filters) in [
            (Setting::Having, &reading.having),
            (Setting::Lacking, &reading.lacking),
            (Setting::Where, &reading.filters),
        ] {
            for filter in filters {
                conditions
                    .push(Condition::new(setting, filter, header, reading, |name| find(name, setting))?);
            }
        }
        let by = reading
            .by
            .as_deref()
            .map(|by| if header.cells().any(|cell| cell == by) { (Pick::Only, by) } else { Pick::of(by) });
        let by_column = by.map(|(_, column)| find(column, Setting::By)).transpose()?;
        let mut all = |names: &[String], setting| {
            if is_none(names) && !matches!(setting, Setting::Case | Setting::Step) {
                return Ok(Vec::new());
            }
            names.iter().map(|name| find(name, setting)).collect::<Result<Vec<_>>>()
        };
        Ok(Self {
            case: all(&reading.case, Setting::Case)?,
            step: all(&reading.step, Setting::Step)?,
            previous: all(reading.previous.as_slice(), Setting::Previous)?,
            time: all(&reading.time, Setting::Time)?,
            count: all(&reading.count, Setting::Count)?,
            end_time: all(&reading.end_time, Setting::EndTime)?,
            by: Vec::from_iter(by_column),
            pick: by.map_or(Pick::Only, |(pick, _)| pick),
            filtered: conditions.iter().map(|condition| condition.column).collect(),
            conditions,
        })
    }

    pub fn all(&self) -> Vec<usize> {
        [
            &self.case,
            &self.step,
            &self.previous,
            &self.time,
            &self.end_time,
            &self.count,
            &self.by,
            &self.filtered,
        ]
        .into_iter()
        .flatten()
        .copied()
        .collect()
    }
}

/// The names in some columns, as one.
#[inline]
pub(super) fn joined<'r>(row: &'r Record, columns: &[usize], between: &str) -> Cow<'r, str> {
    match columns {
        [only] => row.name(*only).into(),
        _ => columns.iter().map(|&column| row.name(column)).collect::<Vec<_>>().join(between).into(),
    }
}

/// The sum of the counts in some columns.
pub(super) fn added(row: &Record, columns: &[usize], mark: Option<DecimalMark>) -> Result<u64> {
    columns
        .iter()
        .try_fold(0, |sum: u64, &column| Ok(sum.saturating_add(read_count(&row.numeral(column), mark)?)))
}

/// Such as `"date" and "time"`.
pub(super) fn titles(header: &Header, columns: &[usize]) -> String {
    columns.iter().map(|&column| header.title(column)).collect::<Vec<_>>().join(" and ")
}

/// Gives an option each of some columns.
pub(super) fn naming(setting: Setting, header: &Header, columns: &[usize]) -> Remedy {
    setting
        .to(header.name(columns[0]))
        .and(columns[1..].iter().map(|&column| setting.to(header.name(column))))
}
