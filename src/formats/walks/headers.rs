//! The usual headers of tables of walks.

use crate::formats::Options;
use crate::formats::table::Record;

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
/// Those of the headers for cases and steps that only a log has. An edge list may well have `user` or `state`.
pub(super) const TELLING_CASES: &[&str] = CASES.split_at(11).0;
pub(super) const TELLING_STEPS: &[&str] = STEPS.split_at(3).0;
pub(super) const TIMES: &[&str] =
    &["timetimestamp", "timestamp", "time", "datetime", "date", "starttime", "eventtime", "ts"];

pub(super) const COUNTS: &[&str] =
    &["count", "counts", "frequency", "freq", "n", "visits", "cases", "occurrences"];
/// Those of the headers for counts that leave no doubt.
pub(super) const PLAIN_COUNTS: &[&str] = COUNTS.split_at(4).0;
/// Above the numbers that put the events of a case in order.
pub(super) const SEQUENCES: &[&str] = &[
    "seq",
    "sequence",
    "position",
    "pos",
    "seqno",
    "seqnr",
    "seqnum",
    "sequenceno",
    "sequencenr",
    "sequencenum",
    "sequencenumber",
    "eventseq",
    "eventsequence",
    "eventindex",
    "eventorder",
    "eventposition",
    "eventnumber",
    "stepno",
    "stepnumber",
    "stepindex",
    "steporder",
];
/// Above whole walks.
pub(super) const PATHS: &[&str] =
    &["path", "paths", "sequence", "seq", "journey", "variant", "route", "steps"];

/// The column that an option names first, or else the one with a usual header.
pub(super) fn column(header: &Record, given: &[String], keys: &[&str]) -> Option<usize> {
    given.first().map_or_else(|| header.usual(keys), |name| header.column(name))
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

/// The column with a usual header for cases, or else the row names that R and pandas write.
pub(super) fn id_column(header: &Record) -> Option<usize> {
    header.usual(CASES).or((header.width() > 1 && header.get(0).is_empty()).then_some(0))
}
