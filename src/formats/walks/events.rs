//! Event tables: a row for each visit, with a column for its case and one for its step.

use super::time::{Clock, looks_like_time};
use super::{Origin, WalkReading};
use crate::engine::{Names, Vertex, limits};
use crate::formats::error::{Error, Result, Setting, refuse};
use crate::formats::notation::{Vocabulary, cited, counted};
use crate::formats::text::{Record, Table, header_key};

/// The usual headers, the most telling first, as [`header_key`] spells them.
const CASES: &[&str] = &[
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
const STEPS: &[&str] = &[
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
const TIMES: &[&str] = &["timetimestamp", "timestamp", "time", "datetime", "date", "starttime", "eventtime"];

fn usual(header: &Record, keys: &[&str]) -> Option<usize> {
    let own: Vec<String> = header.cells().take(256).map(header_key).collect();
    keys.iter().find_map(|key| own.iter().position(|own| own == key))
}

fn column(header: &Record, given: &Option<String>, keys: &[&str]) -> Option<usize> {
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

fn unknown_column(header: &Record, cause: &str) -> Error {
    let columns: Vec<String> = header.cells().take(20).map(cited).collect();
    Error::new(format!("{cause}; choose --case and --step from {}", columns.join(", ")))
        .settled_by(Setting::EventColumns)
        .on_line(header.line)
}

pub(super) fn read(
    mut table: Table<'_>,
    columns: &WalkReading,
    mut vocabulary: Vocabulary<'_>,
    visit: &mut dyn FnMut(Vec<Vertex>, Origin<'_>) -> Result<()>,
) -> Result<Vec<String>> {
    let mut header = Record::default();
    if !table.read(&mut header)? {
        refuse!("the file has no rows; give it a header and a row for each event");
    }
    let find = |given: &Option<String>, keys, role: &str| {
        column(&header, given, keys).ok_or_else(|| match given {
            Some(given) => {
                unknown_column(&header, &format!("there is no column {} for --{role}", cited(given)))
            }
            None => unknown_column(&header, &format!("no header names the {role} column")),
        })
    };
    let (case, step) = (find(&columns.case, CASES, "case")?, find(&columns.step, STEPS, "step")?);
    let time = columns.time.as_ref().map(|_| find(&columns.time, TIMES, "time")).transpose()?;
    let mut notes = vec![format!(
        "read as events, with cases in {} and steps in {}",
        cited(header.get(case)),
        cited(header.get(step))
    )];
    if let Some(unused) = usual(&header, TIMES).filter(|_| time.is_none()) {
        notes.push(format!(
            "kept the order of the rows; --time {} would sort them",
            cited(header.get(unused))
        ));
    }

    let (mut cases, mut clock) = (Names::default(), Clock::new(columns.dates));
    // Each event's case, vertex and line.
    let mut events: Vec<(u32, Vertex, u32)> = Vec::new();
    let mut row = Record::default();
    while table.read(&mut row)? {
        let mut add = || {
            if let Some(blank) = [Some(case), Some(step), time]
                .into_iter()
                .flatten()
                .find(|&column| row.get(column).is_empty())
            {
                refuse!(
                    "the cell under {} is blank; fill it in, or delete the row",
                    cited(header.get(blank))
                );
            }
            limits::STEPS.check(events.len())?;
            events.push((cases.intern(row.name(case))?, vocabulary.vertex(row.name(step))?, row.line as u32));
            time.map_or(Ok(()), |time| clock.add(row.get(time), row.line))
        };
        add().map_err(|error| error.on_line(row.line))?;
    }
    let times = clock.finish(&mut notes)?;
    let mut order: Vec<usize> = (0..events.len()).collect();
    order.sort_by_key(|&event| (events[event].0, times.get(event)));
    let is_tie = |pair: &&[usize]| {
        events[pair[0]].0 == events[pair[1]].0 && time.is_some() && times[pair[0]] == times[pair[1]]
    };
    let ties = order.windows(2).filter(is_tie).count();
    notes.extend((ties > 0).then(|| {
        format!(
            "kept the order of the rows for {} at the same time as the one before",
            counted(ties, "event")
        )
    }));

    for own in order.chunk_by(|&a, &b| events[a].0 == events[b].0) {
        table.lines.job().check()?;
        let walk: Vec<Vertex> = own.iter().map(|&event| events[event].1).collect();
        let (case, line) = (cases.get(events[own[0]].0), |position: usize| events[own[position]].2 as usize);
        vocabulary.check_steps(&walk).map_err(|(error, step)| {
            let position = walk.windows(2).position(|own| own == step).map_or(0, |before| before + 1);
            error.reworded(|cause| format!("case {}: {cause}", cited(case))).on_line(line(position))
        })?;
        visit(walk, Origin { case: Some(case), ..Origin::on_line(line(0)) })?;
    }
    notes.extend(table.into_notes());
    Ok(notes)
}
