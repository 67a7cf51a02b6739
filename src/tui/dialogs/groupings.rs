//! The list of what a log's cases can be compared by. A choice reads the file again.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::finder::{Entry, Finder};
use super::shaping::entry;
use crate::engine::Job;
use crate::formats::text::xml::{self, Elements, Tag, Text};
use crate::formats::walks::{Filter, WalkFile};
use crate::formats::{Glimpse, Result, Setting, refuse};
use crate::tui::document::Document;

/// How many tags of an XES file are looked at, and how many values of a column are shown.
const MOST_TAGS: usize = 5_000;
const MOST_VALUES: usize = 8;

/// What the start of a file shows of a column or an attribute.
#[derive(Default)]
struct Column {
    values: IndexSet<String>,
    of_cases: FxHashMap<String, String>,
    changes_within_a_case: bool,
}

#[derive(Default)]
struct Columns(IndexMap<String, Column>);

impl Columns {
    fn see(&mut self, name: &str, case: &str, value: &str) {
        let column = self.0.entry(name.into()).or_default();
        if !value.is_empty() {
            column.values.insert(value.into());
            column.changes_within_a_case |=
                column.of_cases.insert(case.into(), value.into()).is_some_and(|before| before != value);
        }
    }

    fn of_table(glimpse: &Glimpse, file: &WalkFile) -> Self {
        let (mut columns, roles) = (Self::default(), glimpse.case_and_step(&file.reading));
        let Some((header, rows)) = glimpse.rows.split_first() else { return columns };
        for (number, row) in rows.iter().enumerate() {
            let case =
                roles.and_then(|(case, _)| row.get(case).cloned()).unwrap_or_else(|| number.to_string());
            header.iter().zip(row).for_each(|(name, value)| columns.see(name, &case, value));
        }
        columns
    }

    /// There are none if the file is not XES.
    fn of_xes(file: &WalkFile) -> Self {
        let (mut start, job) = (XesStart::default(), Job::new());
        // The reading is broken off on purpose, and what it has seen by then is all that is wanted.
        _ = file.source.lines(&job).and_then(|mut lines| xml::read(&mut lines, &mut start));
        start.columns
    }
}

/// Gathers the attributes of the first traces and their events.
#[derive(Default)]
struct XesStart {
    columns: Columns,
    open: Vec<String>,
    traces: usize,
    tags: usize,
}

impl Elements for XesStart {
    fn start(&mut self, tag: &Tag<'_>) -> Result<()> {
        self.tags += 1;
        if self.tags > MOST_TAGS || self.open.is_empty() && tag.name() != "log" {
            refuse!("there are no more attributes to offer");
        }
        self.traces += usize::from(tag.name() == "trace");
        let prefix = match self.open.last().map(String::as_str) {
            Some("trace") => Some("case:"),
            Some("event") => Some(""),
            _ => None,
        };
        if let (Some(prefix), Some(key), Some(value)) = (prefix, tag.get("key")?, tag.get("value")?) {
            self.columns.see(&format!("{prefix}{key}"), &self.traces.to_string(), &value);
        }
        self.open.push(tag.name().into());
        Ok(())
    }

    fn end(&mut self, _: &Text) -> Result<()> {
        self.open.pop();
        Ok(())
    }
}

fn by(value: &str, remark: &str) -> Entry {
    entry(value.into(), remark, Setting::By.to(value))
}

/// What typed text stands for, where it is more than a search of the list.
fn typed(text: &str) -> Vec<Entry> {
    let is_picked =
        ["first:", "last:"].iter().any(|pick| text.strip_prefix(pick).is_some_and(|name| !name.is_empty()));
    match text.parse::<Filter>() {
        Ok(_) => vec![by(text, "yes or no, for each case")],
        Err(_) => Vec::from_iter(is_picked.then(|| by(text, "one value of each case"))),
    }
}

pub(in crate::tui) fn splits(document: &Document) -> Finder {
    let loaded = document.loaded();
    let columns = loaded.scenario.source.input.walks.as_ref().map(|file| {
        let (of_xes, glimpse) = (Columns::of_xes(file), Glimpse::of(file, &Job::new()));
        if of_xes.0.is_empty() && glimpse.is_table { Columns::of_table(&glimpse, file) } else { of_xes }
    });
    let Columns(columns) = columns.unwrap_or_default();
    let is_split = loaded.log().is_some_and(|log| log.by().is_some());
    let mut entries = Vec::from_iter(is_split.then(|| entry("none".into(), "", Setting::By.dropped())));
    if loaded.log().is_some_and(|log| log.has_seconds()) {
        entries.extend(["(year)", "(month)"].map(|period| by(period, "in which the case starts")));
    }
    for (name, column) in &columns {
        let values = column.values.iter().take(MOST_VALUES).cloned().collect::<Vec<_>>().join(", ");
        let picks: &[&str] = if column.changes_within_a_case { &["first:", "last:"] } else { &[""] };
        entries.extend(picks.iter().map(|pick| by(&format!("{pick}{name}"), &values)));
    }
    let help = "Choose what to compare the cases by, or type a condition such as amount>100 or (duration)>14d, or first:COLUMN.";
    let finder = Finder::new("Compare by", help, entries);
    match columns.is_empty() {
        false => finder.or_typed(typed),
        true => finder.or_typed(|text| Vec::from_iter((!text.is_empty()).then(|| by(text, "as typed")))),
    }
}
