//! A log with the names of its vertices, and the columns that its reports share.

use std::cmp::Reverse;
use std::sync::Arc;

use crate::engine;
use crate::engine::log::{Log, LogCell, Split};
use crate::engine::{Job, Names, Signature, Vertex, grouped};
use crate::formats::datum::Datum;
use crate::formats::notation::printable;
use crate::layout::figures::percent;
use crate::layout::table::{CSV, JSON, TEXT, Table, shown};

/// A log, and the names of its vertices.
#[derive(Clone)]
pub(crate) struct Recorded {
    pub log: Arc<Log>,
    pub names: Arc<Names>,
    /// Each value that it is split by, with its walks, the commonest first.
    pub values: Arc<[(u32, u64)]>,
    /// Of all its cases.
    pub seconds: Option<f64>,
}

impl Recorded {
    /// Linear in the cases.
    pub fn new(log: Arc<Log>, names: Arc<Names>) -> Self {
        let mut values = Vec::from_iter(log.split(0..log.cases().len() as u32));
        values.sort_by_key(|value| Reverse(value.1));
        Self { seconds: log.seconds(), values: values.into(), log, names }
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

/// For a pane to ask for the shares of the commonest values by. Text shows no more than these.
pub(crate) const SHARES: [&str; 4] = ["first_value", "second_value", "third_value", "fourth_value"];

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

/// The key of the whole log's split, if it has one.
pub(crate) fn by_field(Recorded { log, values, .. }: &Recorded) -> Option<(&'static str, Datum<'_>)> {
    log.by().map(|_| ("by", split(log, &values.iter().copied().collect())))
}

/// What the rows' shares are to be compared with.
pub(crate) fn by_text(Recorded { log, values, .. }: &Recorded) -> Option<String> {
    let share = |&(value, count): &(u32, u64)| {
        format!("{} {}", value_text(log, value), percent(count as f64 / log.walk_count() as f64, 1))
    };
    let more = values
        .len()
        .checked_sub(SHARES.len())
        .filter(|&more| more > 0)
        .map(|more| format!(", and {} more", grouped(more)));
    let shares: Vec<String> = values.iter().take(SHARES.len()).map(share).collect();
    log.by().map(|column| {
        format!("Of all walks, by {}: {}{}.", printable(column), shares.join(", "), more.unwrap_or_default())
    })
}

/// Adds each row's split: whole in JSON and CSV, and for people as the shares of the commonest values.
pub(crate) fn add_split<'a>(
    table: &mut Table<'a>,
    recorded: &'a Recorded,
    of_row: impl Fn(usize) -> &'a Split + Copy + 'a,
) {
    let log = &*recorded.log;
    table.column("by", JSON.only_if(log.by().is_some()), move |row| split(log, of_row(row)));
    for (place, &(value, _)) in recorded.values.iter().enumerate() {
        let count = move |row| of_row(row).get(&value).copied().unwrap_or(0);
        table.column("by", CSV, count).named(format!(
            "{}={}",
            log.by().unwrap_or_default(),
            log.values().get(value)
        ));
        if let Some(key) = SHARES.get(place) {
            let share = move |row| Datum::Share(count(row) as f64 / of_row(row).values().sum::<u64>() as f64);
            table.column(key, TEXT, share).headed(value_text(log, value));
        }
    }
}
