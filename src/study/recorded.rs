//! A log with the names of its vertices, and the columns that its reports share.

use std::cmp::Reverse;
use std::sync::Arc;

use crate::engine;
use crate::engine::log::{Group, InGroup, Log, LogCell, Split, gap};
use crate::engine::{Job, Names, Signature, Vertex};
use crate::formats::datum::Datum;
use crate::formats::notation::{counted, printable};
use crate::formats::walks::{is_by_calendar, is_by_condition};
use crate::layout::figures::percent;
use crate::layout::table::{ALL, CSV, JSON, TEXT, Table, shown};

/// A log, and the names of its vertices.
#[derive(Clone)]
pub(crate) struct Recorded {
    pub log: Arc<Log>,
    pub names: Arc<Names>,
    /// The largest first; but `yes` comes before `no`, and years and months go in order.
    pub groups: Arc<[Group]>,
    /// Of all its cases.
    pub seconds: Option<f64>,
}

impl Recorded {
    /// Linear in the cases.
    pub fn new(log: Arc<Log>, names: Arc<Names>) -> Self {
        let (mut groups, by) = (log.groups(), log.by().unwrap_or_default());
        let name = |group: &Group| log.values().get(group.value);
        groups.retain(|group| group.cases > 0);
        if is_by_calendar(by) {
            groups.sort_by_key(name);
        } else if is_by_condition(by) && groups.iter().all(|group| matches!(name(group), "yes" | "no")) {
            groups.sort_by_key(|group| name(group) == "no");
        } else {
            groups.sort_by_key(|group| Reverse(group.cases));
        }
        Self { seconds: log.seconds(), groups: groups.into(), log, names }
    }

    /// How much longer a case of the first group takes than one of the second, if there are just two.
    pub fn gap(&self) -> Option<f64> {
        let [first, second] = &self.groups[..] else { return None };
        Some(first.mean_seconds? - second.mean_seconds?)
    }

    /// Of a group's column in CSV.
    fn heading(&self, group: &Group, figure: &str) -> String {
        format!("{}={}{figure}", self.log.by().unwrap_or_default(), self.log.values().get(group.value))
    }

    /// The probability of each of the first cells under the observed chain.
    pub fn expected(
        &self,
        cells: &[LogCell],
        most: usize,
        signature: &Signature,
        job: &Job,
    ) -> engine::Result<Vec<f64>> {
        let cores: Vec<&[Vertex]> = cells.iter().take(most).map(|cell| &cell.core[..]).collect();
        self.log.expected(&cores, signature, job)
    }
}

/// For a pane to ask for the rates in the first groups by. Text shows no more than these.
pub(crate) const RATES: [&str; 4] = ["first_value", "second_value", "third_value", "fourth_value"];

/// Times that were plain numbers have no unit to show.
pub(crate) fn elapsed<'d>(log: &Log, time: f64) -> Datum<'d> {
    if log.has_seconds() { Datum::Seconds(time) } else { time.into() }
}

pub(crate) fn elapsed_text(log: &Log, time: f64) -> String {
    shown(elapsed(log, time), Some(3))
}

pub(crate) fn value_text(log: &Log, value: u32) -> String {
    Some(log.values().get(value))
        .filter(|text| !text.is_empty())
        .map_or("(blank)".into(), |text| printable(text).into())
}

fn split<'a>(log: &'a Log, split: &Split) -> Datum<'a> {
    Datum::Record(split.iter().map(|(&value, &count)| (log.values().get(value), count.into())).collect())
}

/// The keys that say how the whole log is split, if it is.
pub(crate) fn group_fields(recorded: &Recorded) -> Vec<(&'static str, Datum<'_>)> {
    let Recorded { log, groups, .. } = recorded;
    let time = move |time: Option<f64>| Datum::from(time.map(|time| elapsed(log, time)));
    let record = move |group: &Group| {
        Datum::Record(vec![
            ("value", log.values().get(group.value).into()),
            ("cases", group.cases.into()),
            ("with_cycles", group.with_cycles.into()),
            ("mean_seconds", time(group.mean_seconds)),
            ("median_seconds", time(group.median_seconds)),
            ("p90_seconds", time(group.p90_seconds)),
        ])
    };
    let sizes = groups.iter().map(|group| (group.value, group.cases)).collect();
    let mut fields = vec![("by", split(log, &sizes)), ("groups", Datum::list(groups.iter().map(record)))];
    fields.extend(recorded.gap().map(|gap| ("gap", elapsed(log, gap))));
    if log.by().is_some() { fields } else { Vec::new() }
}

/// The size and the mean time of each of the first groups, and how many others there are.
pub(crate) fn sizes_text(Recorded { log, groups, .. }: &Recorded, most: usize) -> String {
    let size = |group: &Group| {
        let mean = group.mean_seconds.map(|mean| format!(", {} on average", elapsed_text(log, mean)));
        format!(
            "{} ({}{})",
            value_text(log, group.value),
            counted(group.cases as usize, "case"),
            mean.unwrap_or_default()
        )
    };
    let rest = (groups.len() > most).then(|| format!("and {}", counted(groups.len() - most, "more group")));
    groups.iter().take(most).map(size).chain(rest).collect::<Vec<_>>().join("; ")
}

/// A sentence with every group's size, and what the columns of rates mean.
pub(crate) fn by_text(recorded: &Recorded) -> Option<String> {
    let Recorded { log, groups, .. } = recorded;
    let (sizes, hidden) = (sizes_text(recorded, groups.len()), groups.len().saturating_sub(RATES.len()));
    let hidden =
        (hidden > 0).then(|| format!(" JSON and CSV also have the other {}.", counted(hidden, "group")));
    Some(format!(
        "By {}: {sizes}.\nUnder each group is the share of its cases that have the row.{}",
        printable(log.by()?),
        hidden.unwrap_or_default()
    ))
}

/// Such as `red 12.8%, blue 3.1%`, for the label of a bar.
pub(crate) fn rates_text(
    Recorded { log, groups, .. }: &Recorded,
    cases_in: impl Fn(&Group) -> u64,
) -> String {
    let rate = |group: &Group| {
        format!(
            "; {} {}",
            value_text(log, group.value),
            percent(cases_in(group) as f64 / group.cases as f64, 1)
        )
    };
    let hidden = groups.len().saturating_sub(RATES.len());
    let hidden = (hidden > 0).then(|| format!("; {hidden} more"));
    groups.iter().take(RATES.len()).map(rate).chain(hidden).collect()
}

/// Adds how many of each group's cases have a row: whole in JSON and CSV, and for people as rates.
pub(crate) fn add_split<'a>(
    table: &mut Table<'a>,
    recorded: &'a Recorded,
    of_row: impl Fn(usize) -> &'a Split + Copy + 'a,
) {
    let log = &*recorded.log;
    table.column("by", JSON.only_if(log.by().is_some()), move |row| split(log, of_row(row)));
    let count = move |row, group: &Group| of_row(row).get(&group.value).copied().unwrap_or(0);
    for group in recorded.groups.iter() {
        table.column("by", CSV, move |row| count(row, group)).named(recorded.heading(group, ""));
    }
    add_rates(table, recorded, count);
}

/// Adds, for people, the share of each of the first groups' cases that have a row.
pub(crate) fn add_rates<'a>(
    table: &mut Table<'a>,
    Recorded { log, groups, .. }: &'a Recorded,
    cases_in: impl Fn(usize, &Group) -> u64 + Copy + 'a,
) {
    for (key, group) in RATES.into_iter().zip(groups.iter()) {
        let rate = move |row| Datum::Share(cases_in(row, group) as f64 / group.cases as f64);
        table.column(key, TEXT, rate).headed(value_text(log, group.value));
    }
}

/// Adds each group's rate and mean time for programs, and the gap if there are two groups.
pub(crate) fn add_groups<'a>(
    table: &mut Table<'a>,
    recorded: &'a Recorded,
    of_row: impl Fn(usize) -> &'a [InGroup] + Copy + 'a,
) {
    let Recorded { log, groups, .. } = recorded;
    let mean = move |row, group: &Group| group.mean_of(of_row(row)).map(|mean| elapsed(log, mean));
    let record = move |row, group: &Group| {
        Datum::Record(vec![
            ("value", log.values().get(group.value).into()),
            ("rate", Datum::Share(group.rate(of_row(row)))),
            ("mean_seconds", mean(row, group).into()),
        ])
    };
    table.column("groups", JSON.only_if(log.by().is_some()), move |row| {
        Datum::list(groups.iter().map(move |group| record(row, group)))
    });
    for group in groups.iter() {
        table.column("rate", CSV, move |row| group.rate(of_row(row))).named(recorded.heading(group, " rate"));
        table
            .column("group_mean", CSV.only_if(log.has_times()), move |row| mean(row, group))
            .named(recorded.heading(group, " mean_seconds"));
    }
    table.column("gap", ALL.only_if(recorded.gap().is_some()), move |row| {
        gap(groups, of_row(row)).map(|gap| elapsed(log, gap))
    });
}
