//! What the columns of a table of walks are used for.

use std::borrow::Cow;

use super::condition::Condition;
use super::grouping::{ByRows, Period, Pick};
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
    pub period: Option<Period>,
    /// One for each of the conditions.
    pub filtered: Vec<usize>,
    pub conditions: Vec<Condition>,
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
        let (mut by_column, mut pick, mut period) = (None, Pick::Only, None);
        match ByRows::of(reading, header) {
            Some(ByRows::Column(its_pick, column)) => {
                (by_column, pick) = (Some(find(column, Setting::By)?), its_pick)
            }
            Some(ByRows::Condition(filter)) => {
                conditions.push(Condition::new(Setting::By, &filter, header, reading, |name| {
                    find(name, Setting::By)
                })?)
            }
            Some(ByRows::Period(its_period)) => period = Some(its_period),
            None => {}
        }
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
            pick,
            period,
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
#[inline(always)]
pub(super) fn joined<'r>(row: &'r Record, columns: &[usize], between: &str) -> Cow<'r, str> {
    #[inline(never)]
    fn several(row: &Record, columns: &[usize], between: &str) -> String {
        columns.iter().map(|&column| row.name(column)).collect::<Vec<_>>().join(between)
    }
    match columns {
        [only] => row.name(*only).into(),
        _ => several(row, columns, between).into(),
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
