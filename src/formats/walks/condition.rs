//! A condition on a row, such as `amount>=100`.

use std::cmp::Ordering;

use super::reading::Filter;
use super::time::Mark;
use crate::formats::error::Result;
use crate::formats::notation::cited;
use crate::formats::table::Record;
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
    /// What a cell is compared with, unless it only has to be equal or not.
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
        let mark = (!matches!(operator, "=" | "!=")).then(|| Mark::new(value, reading)).transpose();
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

    /// A blank is neither more nor less than anything.
    #[inline]
    pub fn holds(&self, row: &Record) -> Result<bool> {
        let Some(mark) = &self.mark else {
            return Ok((row.name(self.column) == self.value) == (self.operator == "="));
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
