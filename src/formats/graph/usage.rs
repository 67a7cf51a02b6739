//! The columns that some options use, whether the table is of arcs or of events.

use super::tables::names_ends;
use crate::formats::table::{Record, Usage, Used};
use crate::formats::{Options, Setting};

/// The options whose values are a column's name, or start with one.
const NAMING: [Setting; 13] = [
    Setting::Source,
    Setting::Target,
    Setting::Weights,
    Setting::Case,
    Setting::Step,
    Setting::Previous,
    Setting::Time,
    Setting::EndTime,
    Setting::Lacking,
    Setting::Count,
    Setting::Where,
    Setting::Having,
    Setting::By,
];

/// The column of `team`, `first:team` or `team=red`.
fn named(header: &Record, value: &str) -> Option<usize> {
    let name = value.strip_prefix("first:").or(value.strip_prefix("last:")).unwrap_or(value);
    header.column(value).or_else(|| header.column(name.split(['=', '!', '<', '>', '~']).next()?.trim()))
}

impl Options {
    pub(crate) fn usage(&self) -> Usage {
        let mut naming = Self::default();
        naming.copy_from(self, NAMING);
        let values = NAMING.map(|setting| self.texts(setting));
        Usage::new(format!("{values:?}"), move |header| {
            let pair = naming
                .case_and_step(header)
                .filter(|_| !naming.names_an_end())
                .or_else(|| names_ends(header));
            let given = values.iter().flatten().filter_map(|value| named(header, value));
            let has_ends = naming.source_column.is_some() && naming.target_column.is_some();
            Used {
                columns: given
                    .chain(pair.filter(|_| !has_ends).into_iter().flat_map(<[usize; 2]>::from))
                    .collect(),
                are_enough: pair.is_some() || has_ends || !naming.step.is_empty(),
            }
        })
    }
}
