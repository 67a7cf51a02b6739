//! Event tables: a row for each visit, with a column for its case and one for its step.

use super::WalkReading;
use super::time::looks_like_time;
use crate::formats::error::{Error, Result, Setting};
use crate::formats::notation::cited;
use crate::formats::text::{Record, Table, header_key};

/// The usual headers, the most telling first, as [`header_key`] spells them.
pub(super) const CASES: &[&str] = &[
    "caseconceptname",
    "caseid",
    "case",
    "traceid",
    "trace",
    "sessionid",
    "session",
    "trajectoryid",
    "trajectory",
    "walkid",
    "walk",
    "visitid",
    "visit",
    "tripid",
    "trip",
    "episode",
    "run",
    "userid",
    "user",
    "visitorid",
    "visitor",
    "customerid",
    "customerno",
    "customer",
    "patientid",
    "patient",
    "subject",
    "id",
];
pub(super) const STEPS: &[&str] = &[
    "conceptname",
    "activity",
    "activityname",
    "state",
    "page",
    "vertex",
    "node",
    "event",
    "eventname",
    "eventtype",
    "action",
    "task",
    "location",
    "station",
    "screen",
    "url",
    "status",
    "step",
];
pub(super) const TIMES: &[&str] =
    &["timetimestamp", "timestamp", "time", "datetime", "date", "starttime", "eventtime"];

pub(super) fn usual(header: &Record, keys: &[&str]) -> Option<usize> {
    let own: Vec<String> = header.cells().take(256).map(header_key).collect();
    keys.iter().find_map(|key| own.iter().position(|own| own == key))
}

pub(super) fn column(header: &Record, given: &Option<String>, keys: &[&str]) -> Option<usize> {
    let Some(given) = given else { return usual(header, keys) };
    let by_number = || given.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < header.len());
    let by_key = || usual(header, &[&header_key(given)]).filter(|_| !header_key(given).is_empty());
    header.cells().position(|cell| cell == given).or_else(by_key).or_else(by_number)
}

impl WalkReading {
    pub fn are_given(&self) -> bool {
        self.case.is_some() || self.step.is_some() || self.time.is_some()
    }

    pub fn is_header(&self, row: &Record) -> bool {
        column(row, &self.case, CASES).and(column(row, &self.step, STEPS)).is_some()
    }

    /// Whether the table is one of events. Fails if it seems so, but its columns are not known.
    pub(super) fn apply_to(&self, table: &Table<'_>, extension: &str) -> Result<bool> {
        let Some(header) = table.sample().next() else { return Ok(false) };
        let rows = || table.sample().skip(1);
        // A walk may well pass through `user` and `page`, but then others will too.
        let recurs = |cell: &str| rows().any(|row| row.cells().any(|other| other == cell));
        let could_be_header = header.len() > 1
            && rows().all(|row| row.width() <= header.len())
            && !header.cells().take(256).any(recurs);
        let is_sheet = matches!(extension, "csv" | "tsv");
        if self.are_given() || (self.is_header(header) && (could_be_header || is_sheet)) {
            return Ok(true);
        }
        let heads_times = |column| {
            !looks_like_time(header.get(column)) && rows().all(|row| looks_like_time(row.get(column)))
        };
        let is_tabular = could_be_header && rows().count() > 1 && rows().all(|row| row.len() == header.len());
        let is_telling = [CASES, STEPS, TIMES].iter().any(|keys| usual(header, keys).is_some());
        if is_sheet && is_tabular && (is_telling || (0..header.len()).any(heads_times)) {
            return Err(unknown_column(
                header,
                "this looks like a table of events, but its case and step columns are not known",
            ));
        }
        Ok(false)
    }
}

pub(super) fn unknown_column(header: &Record, cause: &str) -> Error {
    let columns: Vec<String> = header.cells().take(20).map(cited).collect();
    Error::new(format!("{cause}; choose --case and --step from {}", columns.join(", ")))
        .settled_by(Setting::EventColumns)
        .on_line(header.line)
}
