//! The columns of a table of walks, by their usual headers or as the user names them.

use crate::formats::error::Error;
use crate::formats::notation::cited;
use crate::formats::table::{Record, header_key};
use crate::formats::{Options, Setting, Words, words};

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

pub(crate) fn column(header: &Record, given: &Option<String>, keys: &[&str]) -> Option<usize> {
    let Some(given) = given else { return usual(header, keys) };
    let by_number = || given.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < header.len());
    let by_key = || usual(header, &[&header_key(given)]).filter(|_| !header_key(given).is_empty());
    header.cells().position(|cell| cell == given).or_else(by_key).or_else(by_number)
}

impl Options {
    /// Whether a row heads the case and step columns of an event table.
    pub fn is_header(&self, row: &Record) -> bool {
        self.case_and_step(row).is_some()
    }

    pub fn case_and_step(&self, header: &Record) -> Option<(usize, usize)> {
        column(header, &self.case, CASES).zip(column(header, &self.step, STEPS))
    }
}

pub(super) fn unknown_column(header: &Record, cause: Words) -> Error {
    let columns: Vec<String> = header.cells().take(20).map(cited).collect();
    Error::new(words!(
        cause,
        "; choose ",
        Setting::Case,
        " and ",
        Setting::Step,
        " from ",
        columns.join(", ")
    ))
    .settled_by(Setting::Case)
    .on_line(header.line)
}
