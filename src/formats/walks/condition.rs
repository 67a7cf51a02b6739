//! A condition on a row, such as `amount>=100`.

use std::cmp::Ordering;

use super::reading::Filter;
use super::time::Mark;
use crate::formats::error::Result;
use crate::formats::notation::cited;
use crate::formats::table::{Record, looks_numeric};
use crate::formats::{Options, Setting, words};

#[derive(Clone)]
pub(super) struct Condition {
    /// The option that gave it.
    pub setting: Setting,
    pub filter: Filter,
    pub column: usize,
    pub name: String,
    pub operator: &'static str,
    pub value: String,
    /// What a cell is compared with, unless its text is only to be equal, different or contained.
    mark: Option<Mark>,
}

impl Condition {
    pub fn new(
        setting: Setting,
        filter: &Filter,
        header: &Record,
        reading: &Options,
        find: impl FnOnce(&str) -> Result<usize>,
    ) -> Result<Self> {
        let (name, operator, value) = filter.parts(header);
        let column = find(name)?;
        let mark = (!matches!(operator, "=" | "!=" | "~")).then(|| Mark::new(value, reading)).transpose();
        let mark = mark.map_err(|error| {
            error.reworded(|cause| words!(cited(name), " cannot be compared: ", cause)).about(setting)
        })?;
        Ok(Self {
            setting,
            filter: filter.clone(),
            column,
            name: name.into(),
            operator,
            value: value.into(),
            mark,
        })
    }

    /// Whether it looks for some text. A number is no part of a longer number.
    pub fn seeks_a_word(&self) -> bool {
        matches!(self.operator, "=" | "~") && !self.value.is_empty() && !looks_numeric(&self.value)
    }

    /// A blank is neither more nor less than anything.
    #[inline]
    pub fn holds(&self, row: &Record) -> Result<bool> {
        let Some(mark) = &self.mark else {
            let cell = row.name(self.column);
            return Ok(match self.operator {
                "~" => cell.contains(&self.value),
                "=" => cell == self.value,
                _ => cell != self.value,
            });
        };
        if row.get(self.column).is_empty() {
            return Ok(false);
        }
        row.check([self.column])?;
        let order = mark.compare(&row.numeral(self.column));
        Ok(
            match order.map_err(|error| {
                error
                    .reworded(|cause| words!(self.setting, " compares ", cited(&self.name), ", but ", cause))
                    .on_line(row.line)
            })? {
                Ordering::Less => self.operator.starts_with('<'),
                Ordering::Equal => self.operator.ends_with('='),
                Ordering::Greater => self.operator.starts_with('>'),
            },
        )
    }
}
